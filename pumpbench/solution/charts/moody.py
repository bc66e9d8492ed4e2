"""Moody's chart, drawn from the engine's own formula, with a point for each pipe."""

import math
from typing import Any

import numpy as np

from pumpbench.charts import styles
from pumpbench.charts.traces import Axes, Figure, Trace
from pumpbench.hydraulics.arrays import one
from pumpbench.hydraulics.friction import (
    LAMINAR_LIMIT,
    TURBULENT_FORMULAS,
    TURBULENT_LIMIT,
    darcy_factor,
)
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.working import Working
from pumpbench.solution.writing.figures import figure

ROUGHNESSES = (0, 1e-5, 1e-4, 5e-4, 0.002, 0.005, 0.01, 0.02, 0.05)
REYNOLDS_RANGE = (600.0, 1e8)
FACTOR_RANGE = (0.0055, 0.11)
FACTOR_TICKS = (0.006, 0.008, 0.01, 0.015, 0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1)
COLOURS = (styles.ORANGE, styles.PURPLE, styles.GREEN, styles.WINE, styles.BLUE)
SHAPES = ("circle", "square", "diamond", "triangle-up")
SIZES = (18, 12, 12, 10)  # pipes of one bore share a point, and the first must still show
NAMED_PIPES = 8  # in the legend; any others have their number
NAME_LENGTH = 36


def moody_chart(working: Working) -> Figure:
    solved, axes = working.solved, Axes(working.solved.reader, "ratio", "ratio")
    states = [solved.flows.pipes[pipe.path] for pipe in solved.flowing_pipes]
    across = _holding(REYNOLDS_RANGE, [state.reynolds.item() for state in states], 2)
    up = _holding(FACTOR_RANGE, [state.friction_factor.item() for state in states], 1.5)
    chosen = solved.scenario.model.friction
    formula = chosen if chosen in TURBULENT_FORMULAS else "colebrook"
    turbulent = np.geomspace(TURBULENT_LIMIT, across[1], 60)
    laminar = np.array([across[0], LAMINAR_LIMIT])

    family = [darcy_factor(turbulent, one(roughness), formula) for roughness in ROUGHNESSES]
    traces = [axes.line(turbulent, factors, styles.LINES["guide"]) for factors in family]
    on_line = darcy_factor(laminar, one(0), formula)
    traces.append(axes.line(laminar, on_line, {"color": styles.GREY, "width": 2}))
    blended = np.concatenate([np.geomspace(LAMINAR_LIMIT, TURBULENT_LIMIT, 8), turbulent])
    marks: list[Trace] = []
    for index, state in enumerate(states):
        pipe, colour = state.pipe, COLOURS[index % len(COLOURS)]
        if pipe.uses_roughness:
            own = darcy_factor(blended, pipe.relative_roughness, formula)
            traces.append(axes.line(blended, own, {"color": colour, "width": 1.5}))
        shape = SHAPES[index % len(SHAPES)] + ("" if pipe.uses_roughness else "-open")
        edge = {"width": 1, "color": "white"} if pipe.uses_roughness else {"width": 2}
        marks.append(
            axes.points(
                state.reynolds,
                state.friction_factor,
                {"size": SIZES[index % len(SIZES)], "color": colour, "symbol": shape, "line": edge},
                solved.pipe_title(pipe, NAME_LENGTH) if index < NAMED_PIPES else "",
                [solved.pipe_mark(pipe)],
                ("top center", "bottom center", "top right", "bottom left")[index % 4],
            )
            | {"textfont": {"size": 15, "color": colour}}
        )
    layout = _layout(solved, across, up, [factors[-1] for factors in family])
    return Figure([*traces, *marks], layout, solved.say("Moody chart"), 470)


def _holding(usual: tuple[float, float], values: list[float], room: float) -> tuple[float, float]:
    return min(usual[0], min(values) / room), max(usual[1], max(values) * room)


def _layout(
    solved: SolvedBench, across: tuple[float, float], up: tuple[float, float], ends: list[float]
) -> dict[str, Any]:
    say, language = solved.say, solved.reader.language
    layout = styles.layout(solved.reader, say("Reynolds number"), say("Friction factor"))
    x_range, y_range = ([math.log10(end) for end in span] for span in (across, up))
    powers = range(math.ceil(x_range[0]), math.floor(x_range[1]) + 1)
    layout["xaxis"] |= {
        "type": "log",
        "range": x_range,
        "showgrid": True,
        "tickangle": 0,
        "tickvals": [10.0**power for power in powers],
        "ticktext": [f"10<sup>{power}</sup>" for power in powers],
    }
    decades = y_range[1] - y_range[0]
    ticks = list(FACTOR_TICKS)
    if decades > 1.5:
        tens = range(math.floor(y_range[0]), math.ceil(y_range[1]) + 1)
        ticks = [step * 10.0**power for power in tens for step in ((1, 2, 5), (1,))[decades > 4]]
    layout["yaxis"] |= {
        "type": "log",
        "range": y_range,
        "tickvals": ticks,
        "ticktext": [figure(tick, language) for tick in ticks],
    }
    band = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "layer": "below"}
    band |= {"x0": LAMINAR_LIMIT, "x1": TURBULENT_LIMIT, "line": {"width": 0}}
    layout["shapes"] = [band | {"fillcolor": "rgba(125, 136, 150, 0.18)"}]
    layout["margin"] |= {"r": 58, "t": 22}
    layout["annotations"] = [*_regimes(solved, x_range), *_roughnesses(solved, ends, decades)]
    return layout


def _regimes(solved: SolvedBench, x_range: list[float]) -> list[dict[str, Any]]:
    low, high = math.log10(LAMINAR_LIMIT), math.log10(TURBULENT_LIMIT)
    places = {
        solved.say("laminar"): ((x_range[0] + low) / 2, -90),
        solved.say("transitional"): ((low + high) / 2, -90),
        solved.say("turbulent"): ((high + 5.5) / 2, 0),
    }
    low_down = {"yref": "paper", "y": 0.01, "yanchor": "bottom", "showarrow": False}
    return [
        low_down | {"text": text, "x": x, "textangle": turn} for text, (x, turn) in places.items()
    ]


def _roughnesses(solved: SolvedBench, ends: list[float], decades: float) -> list[dict[str, Any]]:
    """Each curve's ε/D at its right end, as far as there is room."""
    beside = {"xref": "paper", "x": 1, "xanchor": "left", "showarrow": False, "font": {"size": 12}}
    labels = [beside | {"text": "<b>ε/D</b>", "yref": "paper", "y": 1, "yanchor": "bottom"}]
    last = -math.inf
    for roughness, end in zip(ROUGHNESSES, ends, strict=True):
        if math.log10(end) - last > decades / 26:
            last = math.log10(end)
            text = solved.reader.number(float(roughness)) if roughness else solved.say("smooth")
            labels.append(beside | {"text": text, "y": last})
    return labels
