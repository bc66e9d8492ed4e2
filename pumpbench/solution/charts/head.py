"""The head chart with the hand iteration on it, and a closer look at its steps."""

from dataclasses import replace

import numpy as np

from pumpbench.charts import styles
from pumpbench.charts.elements import Chart, Element, line, markers
from pumpbench.charts.framing import window_for
from pumpbench.charts.performance import head_chart
from pumpbench.hydraulics import curves
from pumpbench.hydraulics.arrays import Array, quietly
from pumpbench.hydraulics.curves import Window
from pumpbench.hydraulics.doubts import estimated
from pumpbench.hydraulics.findings import findings
from pumpbench.hydraulics.operation import impose
from pumpbench.notation.phrases import Phrase
from pumpbench.solution.charts.iteration_steps import set_curve_within, staircase
from pumpbench.solution.hand_iteration import Round
from pumpbench.solution.working import Working

HELD = {"color": styles.ORANGE, "width": 1}
STEPS = {"color": styles.GREY, "width": 2}
ROUND = {"size": 10, "color": styles.GREY}
ROOM_FOR_A_LABEL = 0.04  # of a chart's width


@quietly
def head_charts(working: Working) -> tuple[list[Chart], str]:
    """Returns the head chart and, where there are steps to see, their close-up and a caption."""
    solved, window = working.solved, window_of(working)
    # These thin lines would be taken for the rounds' system curves.
    chart = head_chart(solved.operation, window).without("equal_efficiency", "affinity_parabola")
    chart = with_worked_point(chart, working)
    rounds = tuple(round_ for round_ in working.rounds if round_.estimate.flowing.item())
    steps = staircase(rounds) if len(rounds) > 1 and solved.delivers else None
    if steps is None or np.ptp(steps[0]) < 1e-6 * steps[0].max():
        return [chart], ""
    *behind, answer = chart.elements
    elements = [
        *behind,
        line(
            "held_system", curves.system_curve(rounds[0].estimate.installation, window), style=HELD
        ),
        _numbered(rounds, window.flow, solved.operation.flow.item()),
        answer,
    ]
    caption = solved.say(
        "With f held, each round has a thin system curve of its own, and its numbered point is "
        "where that meets the pump's. Updating f is the upright step to the next thin curve."
    )
    return [replace(chart, elements=elements), _close_up(chart, working, rounds, *steps)], caption


def with_worked_point(chart: Chart, working: Working) -> Chart:
    """Marks on a head chart the flow at which a bench with no pump is worked out."""
    solved = working.solved
    if solved.installation.pumps or not solved.delivers:
        return chart
    point = markers("operating_point", (solved.flows.flow, solved.head), Phrase("Point worked out"))
    return replace(chart, elements=[*chart.elements, point])


def window_of(working: Working) -> Window:
    solved = working.solved
    window = window_for(solved.operation)
    if solved.installation.pumps or not solved.delivers:
        return window
    flow = 1.6 * solved.flows.flow
    head = impose(solved.installation, flow)[1].item()
    return Window(flow.item(), window.low_head, max(1.05 * head, -window.low_head / 4) or 1.0)


def _close_up(
    whole: Chart, working: Working, rounds: tuple[Round, ...], flows: Array, heads: Array
) -> Chart:
    installation, answer = working.solved.installation, working.solved.operation
    low, high = _around(np.append(flows, answer.flow))
    low = max(low, 0)
    bottom, top = _around(np.append(heads, answer.head))
    across = np.linspace(max(low, 1e-6 * high), high, 25)
    title, held = Phrase("Steps, close up"), Phrase("System with f held")
    pump_style = styles.LINES["pump"]
    if "head_m" in estimated(findings(answer)):
        pump_style = styles.estimated(pump_style)
    elements = [
        *(
            line(
                "held_system", (across, impose(round_.estimate.installation, across)[1]), held, HELD
            )
            for round_ in rounds[:6]
        ),
        line("system", (across, impose(installation, across)[1])),
        line("pump", set_curve_within(installation, across, bottom, top), style=pump_style),
        line("steps", (flows, heads), title, STEPS),
        _numbered(rounds, high - low),
        markers("operating_point", (answer.flow, answer.head)),
    ]
    axes = replace(whole.x, span=(low, high)), replace(whole.y, span=(bottom, top))
    return Chart("close_up", title, *axes, elements)


def _numbered(rounds: tuple[Round, ...], width: float, avoided: float = np.inf) -> Element:
    """Returns the point that each round found, numbered unless it is too near `avoided`."""
    flows = [round_.estimate.flow.item() for round_ in rounds]
    heads = [round_.estimate.head.item() for round_ in rounds]
    labels = _labels(flows, width, avoided)
    return markers("rounds", (flows, heads), style=ROUND, labels=labels, label_place="bottom left")


def _labels(flows: list[float], width: float, avoided: float) -> list[str]:
    """Returns the rounds' numbers. Those that would overlap share one label, as in 3–7."""
    room, labels, shown = ROOM_FOR_A_LABEL * width, [""] * len(flows), list[int]()
    for index, flow in enumerate(flows):
        if all(abs(flow - other) > room for other in (avoided, *(flows[at] for at in shown))):
            labels[index] = str(index + 1)
            shown.append(index)
    if shown and (last := shown[-1]) < len(flows) - 1 and np.ptp(flows[last:]) <= room:
        labels[last] += f"–{len(flows)}"
    return labels


def _around(values: Array) -> tuple[float, float]:
    margin = 0.25 * float(np.ptp(values)) or 0.01
    return float(values.min()) - margin, float(values.max()) + margin
