"""The design point and the operating point on one chart."""

import math

from pumpbench.charts import styles
from pumpbench.charts.traces import Axes, Trace
from pumpbench.design.choice import bench_with
from pumpbench.design.plan import Plan
from pumpbench.design.ranking import Verdict
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.curves import PumpCurve, Window, pump_curve, system_curve
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.widgets.plots import show_chart

_MOST_RIVALS = 5
# Hollow and larger, so that it still shows when a trimmed pump runs right on it.
_DESIGN_POINT = {"size": 19, "symbol": "diamond-open", "color": styles.PURPLE, "line": {"width": 3}}


def show_design_chart(plan: Plan, reader: Reader) -> None:
    say, axes, duty, chosen = reader.say, Axes(reader, "flow", "length"), plan.duty, plan.chosen
    window = _window(plan)

    def curve_of(verdict: Verdict) -> PumpCurve:
        return pump_curve(assemble(bench_with(duty, verdict.trial.pump)).pumps[0], window)

    rivals = [own for own in plan.ranking.candidates if own is not plan.as_rated][:_MOST_RIVALS]
    legend = say("Other candidates")
    if chosen is None and duty.needs_pump:
        rivals, legend = plan.ranking.rejected[:_MOST_RIVALS], say("Nearest pumps")
    traces: list[Trace] = [
        axes.line(*curve_of(own).measured, styles.LINES["guide"], "" if at else legend)
        for at, own in enumerate(rivals)
    ]
    traces.append(
        axes.line(*system_curve(duty.installation, window), styles.LINES["system"], say("System"))
    )
    if plan.adjustment and plan.as_rated:
        thin = styles.LINES["pump"] | {"width": 2}
        traces.append(axes.line(*curve_of(plan.as_rated).measured, thin, say("Rated curve")))
    if chosen is not None:
        curve = curve_of(chosen)
        traces.append(axes.line(*curve.whole, styles.estimated(styles.LINES["pump"])))
        traces.append(axes.line(*curve.measured, styles.LINES["pump"], say("Pump")))
        if chosen.trial.flow > 0:
            point = chosen.trial.flow, chosen.trial.head
            traces.append(axes.points(*point, styles.OPERATING_POINT, say("Operating point")))
    traces.append(axes.points(duty.flow, duty.head, _DESIGN_POINT, say("Design point")))
    layout = styles.layout(
        reader, reader.heading(Phrase("Flow"), "flow"), reader.heading(Phrase("Head"), "length")
    )
    layout["xaxis"]["range"] = axes.x([0, window.flow])
    layout["yaxis"]["range"] = axes.y([window.low_head, window.high_head])
    description = say(
        "The system curve with its design point, and the pump's with its operating point."
    )
    show_chart(traces, layout, description, 340)


def _window(plan: Plan) -> Window:
    """Wide enough for every rival, so that it holds still from one of them to the next."""
    duty = plan.duty
    verdicts = [*plan.ranking.candidates[: _MOST_RIVALS + 1], *filter(None, [plan.as_rated])]
    flows = [1.8 * duty.flow, *(1.25 * own.trial.flow for own in verdicts)]
    static = duty.installation.system.static_head.item()
    heads = [duty.head, duty.head + (duty.head - static) / 2]
    fits = [own.trial.pump.head_fit for own in verdicts]
    heads += [0.85 * fit.at(max(fit.low, fit.peak_flow or 0)) for fit in fits]
    if not verdicts:  # room for the nearest pumps, which may pass above the design point
        heads.append(1.4 * duty.head)
    top = max(0.1, *(head for head in heads if math.isfinite(head)))
    return Window(max(flows), min(0, 1.1 * static), 1.25 * top)
