"""The head chart with the hand iteration on it, and a closer look at its steps."""

from typing import Any

import numpy as np

from pumpbench.charts import styles
from pumpbench.charts.framing import window_for
from pumpbench.charts.traces import Axes, Figure, Trace
from pumpbench.hydraulics import curves
from pumpbench.hydraulics.arrays import Array, quietly
from pumpbench.hydraulics.curves import Window
from pumpbench.hydraulics.operation import impose
from pumpbench.hydraulics.results import RESULTS
from pumpbench.solution.chapters.pump_terms import alike_pumps, title_of
from pumpbench.solution.charts.iteration_steps import set_curve_within, staircase
from pumpbench.solution.hand_iteration import Round
from pumpbench.solution.working import Working

HEIGHT = 400
HELD = {"color": styles.ORANGE, "width": 1}
STEPS = {"color": styles.GREY, "width": 2}
ROUND = {"size": 10, "color": styles.GREY}
UNSTABLE = {"size": 12, "symbol": "circle-open", "color": styles.GREY, "line": {"width": 2}}
ROOM_FOR_A_LABEL = 0.04  # of a chart's width


@quietly
def head_charts(working: Working) -> tuple[list[Figure], str]:
    """The whole and, where there are steps to see, their close-up with a caption for both."""
    solved = working.solved
    rounds = tuple(own for own in working.rounds if own.trial.flowing.item())
    steps = staircase(rounds) if len(rounds) > 1 and solved.delivers else None
    if steps is None or np.ptp(steps[0]) < 1e-6 * steps[0].max():
        return [head_chart(working)], ""
    caption = solved.say(
        "With f held, each round has a thin system curve of its own, and its numbered point is "
        "where that meets the pump's. Updating f is the upright step to the next thin curve."
    )
    return [head_chart(working, rounds), _close_up(working, rounds, *steps)], caption


def head_chart(working: Working, rounds: tuple[Round, ...] = ()) -> Figure:
    solved, axes = working.solved, Axes(working.solved.reader, "flow", "length")
    say, installation, window = solved.say, solved.installation, window_of(working)
    static = solved.operation.static_head.item()
    traces = [
        axes.line([0, window.flow], [static, static], styles.LINES["static"], say("Static head")),
        axes.line(
            *curves.system_curve(installation, window), styles.LINES["system"], say("System")
        ),
    ]
    if len(installation.pumps) > 1:
        for alike in alike_pumps(solved):
            colour = styles.PUMP_COLOURS[alike[0].index % len(styles.PUMP_COLOURS)]
            own = curves.pump_curve(alike[0].pump, window)
            traces += pump_traces(axes, own, {"color": colour, "width": 1.5}, title_of(alike))
            traces += pump_numbers(axes, own, [duty.index for duty in alike], colour)
    if installation.pumps:
        name = say("Pumps together") if len(installation.pumps) > 1 else say("Pump")
        traces += pump_traces(
            axes, curves.set_curve(installation, window), styles.LINES["pump"], name
        )
    if rounds:
        guessed = curves.system_curve(rounds[0].trial.installation, window)
        traces.append(axes.line(*guessed, HELD))
        flows, heads = _found(rounds)
        labels = _labels(flows, window.flow, solved.operation.flow.item())
        traces.append(axes.points(flows, heads, ROUND, "", labels, "bottom left"))
    if installation.pumps and np.isfinite((other := solved.operation.other_crossing)[0]).all():
        traces.append(axes.points(*other, UNSTABLE, say("Unstable crossing")))
    traces += _answer(working, axes)
    layout = _layout(axes, (0, window.flow), (window.low_head, window.high_head))
    return Figure(traces, layout, say("Head against flow, for the pump and the system"), HEIGHT)


def window_of(working: Working) -> Window:
    solved = working.solved
    window = window_for(solved.operation)
    if solved.installation.pumps or not solved.delivers:
        return window
    flow = 1.6 * solved.flows.flow
    head = impose(solved.installation, flow)[1].item()
    return Window(flow.item(), window.low_head, max(1.05 * head, -window.low_head / 4) or 1.0)


def _close_up(working: Working, rounds: tuple[Round, ...], flows: Array, heads: Array) -> Figure:
    solved, axes = working.solved, Axes(working.solved.reader, "flow", "length")
    answer = solved.operation
    low, high = _around(np.append(flows, answer.flow))
    low = max(low, 0)
    bottom, top = _around(np.append(heads, answer.head))
    across = np.linspace(max(low, 1e-6 * high), high, 25)
    traces = [
        axes.line(across, impose(own.trial.installation, across)[1], HELD) for own in rounds[:6]
    ]
    traces[0] |= {"name": solved.say("System with f held"), "showlegend": True}
    traces += [
        axes.line(across, impose(solved.installation, across)[1], styles.LINES["system"]),
        axes.line(
            *set_curve_within(solved.installation, across, bottom, top), styles.LINES["pump"]
        ),
        axes.line(flows, heads, STEPS, solved.say("Steps, close up")),
    ]
    found, found_heads = _found(rounds)
    labels = _labels(found, high - low)
    traces.append(axes.points(found, found_heads, ROUND, "", labels, "bottom left"))
    traces += _answer(working, axes, named=False)
    description = solved.say("Steps, close up")
    return Figure(traces, _layout(axes, (low, high), (bottom, top)), description, HEIGHT)


def _found(rounds: tuple[Round, ...]) -> tuple[list[float], list[float]]:
    return [own.trial.flow.item() for own in rounds], [own.trial.head.item() for own in rounds]


def _labels(flows: list[float], width: float, avoided: float = np.inf) -> list[str]:
    """The rounds' numbers. Those that would be written over each other share one, as in 3–7."""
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


def pump_traces(
    axes: Axes, curve: curves.PumpCurve, style: dict[str, Any], name: str
) -> list[Trace]:
    beyond = styles.estimated(style) | {"width": min(2, style["width"])}
    return [axes.line(*curve.whole, beyond), axes.line(*curve.measured, style, name)]


def pump_numbers(
    axes: Axes, curve: curves.PumpCurve, indices: list[int], colour: str
) -> list[Trace]:
    """Written on the curve, so that colour is not the only way to tell whose it is."""
    flows, values = (np.ravel(own) for own in curve.measured)
    known = np.flatnonzero(np.isfinite(flows + values))
    if not known.size:
        return []
    places = [known[round(styles.number_place(index) * (known.size - 1))] for index in indices]
    labels = [str(index + 1) for index in indices]
    return [axes.points(flows[places], values[places], {"size": 1, "color": colour}, "", labels)]


def _answer(working: Working, axes: Axes, *, named: bool = True) -> list[Trace]:
    solved = working.solved
    if not solved.delivers:
        return []
    name = (
        solved.say("Operating point")
        if solved.installation.pumps
        else solved.say("Point worked out")
    )
    point = solved.flows.flow, solved.head
    return [axes.points(*point, styles.OPERATING_POINT, name if named else "")]


def _layout(axes: Axes, flows: tuple[float, float], heads: tuple[float, float]) -> dict[str, Any]:
    reader = axes.reader
    layout = styles.layout(
        reader,
        reader.heading(RESULTS["flow_m3_h"].label, "flow"),
        reader.heading(RESULTS["head_m"].label, "length"),
    )
    layout["xaxis"] |= {"range": axes.x(flows), "showgrid": True}
    layout["yaxis"] |= {"range": axes.y(heads)}
    return layout
