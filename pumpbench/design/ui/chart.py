"""The design point and the operating point on one chart."""

import math
from dataclasses import replace

from pumpbench.charts import styles
from pumpbench.charts.elements import line, markers
from pumpbench.charts.performance import head_chart
from pumpbench.design.choice import bench_with
from pumpbench.design.plan import Plan
from pumpbench.design.ranking import Verdict
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.curves import Window, pump_curve
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.operation import operate
from pumpbench.notation.reader import Reader
from pumpbench.widgets.plots import plot

_MOST_RIVALS = 5
# Hollow and larger, so that it still shows when a trimmed pump runs right on it.
_DESIGN_POINT = {"size": 19, "symbol": "diamond-open", "color": styles.PURPLE, "line": {"width": 3}}


def show_design_chart(plan: Plan, reader: Reader) -> None:
    say, duty, window = reader.say, plan.duty, _window(plan)

    def installed(verdict: Verdict) -> Installation:
        return assemble(bench_with(duty, verdict.candidate.pump))

    rivals = [verdict for verdict in plan.ranking.candidates if verdict is not plan.as_rated]
    legend = say("Other candidates")
    if plan.chosen is None and duty.needs_pump:
        rivals, legend = list(plan.ranking.rejected), say("Nearest pumps")
    curves = [pump_curve(installed(rival).pumps[0], window) for rival in rivals[:_MOST_RIVALS]]
    installation = installed(plan.chosen) if plan.chosen else replace(duty.installation, pumps=())
    # These thin lines would be taken for the other candidates.
    chart = head_chart(operate(installation), window).without(
        "guide", "equal_efficiency", "affinity_parabola"
    )
    elements = [
        *(line("rivals", curve.measured, legend, styles.LINES["guide"]) for curve in curves),
        *chart.elements,
        markers("design_point", (duty.flow, duty.head), say("Design point"), _DESIGN_POINT),
    ]
    description = say(
        "The system curve with its design point, and the pump's with its operating point."
    )
    plot(replace(chart, description=description, elements=elements, height=340), reader)


def _window(plan: Plan) -> Window:
    """Returns ranges that hold every candidate, so the axes stay still when another is chosen."""
    duty = plan.duty
    verdicts = [*plan.ranking.candidates[: _MOST_RIVALS + 1], *filter(None, [plan.as_rated])]
    flows = [1.8 * duty.flow, *(1.25 * verdict.candidate.flow for verdict in verdicts)]
    static = duty.installation.system.static_head.item()
    heads = [duty.head, duty.head + (duty.head - static) / 2]
    fits = [verdict.candidate.pump.head_fit for verdict in verdicts]
    heads += [0.85 * fit.at(max(fit.low, fit.peak_flow or 0)) for fit in fits]
    if not verdicts:  # room for the nearest pumps, which may pass above the design point
        heads.append(1.4 * duty.head)
    top = max(0.1, *(head for head in heads if math.isfinite(head)))
    return Window(max(flows), min(0, 1.1 * static), 1.25 * top)
