"""Moody's chart, drawn from the engine's own formula, with a point for each pipe."""

import math
from typing import Any

import numpy as np

from pumpbench.charts import styles
from pumpbench.charts.elements import Axis, Chart, band, line, markers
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
LAMINAR = {"color": styles.GREY, "width": 2}
NAMED_PIPES = 8  # in the legend; any others have their number
NAME_LENGTH = 36


def moody_chart(working: Working) -> Chart:
    solved = working.solved
    states = [solved.flows.pipes[pipe.path] for pipe in solved.flowing_pipes]
    across = _holding(REYNOLDS_RANGE, [state.reynolds.item() for state in states], 2)
    up = _holding(FACTOR_RANGE, [state.friction_factor.item() for state in states], 1.5)
    chosen = solved.scenario.model.friction
    formula = chosen if chosen in TURBULENT_FORMULAS else "colebrook"
    turbulent = np.geomspace(TURBULENT_LIMIT, across[1], 60)
    laminar = np.array([across[0], LAMINAR_LIMIT])

    family = [darcy_factor(turbulent, one(roughness), formula) for roughness in ROUGHNESSES]
    lines = [
        band("transitional", (LAMINAR_LIMIT, TURBULENT_LIMIT), up),
        *(line("guide", (turbulent, factors)) for factors in family),
        line("laminar", (laminar, darcy_factor(laminar, one(0), formula)), style=LAMINAR),
    ]
    blended = np.concatenate([np.geomspace(LAMINAR_LIMIT, TURBULENT_LIMIT, 8), turbulent])
    marks = []
    for index, state in enumerate(states):
        pipe, colour = state.pipe, COLOURS[index % len(COLOURS)]
        if pipe.uses_roughness:
            factors = darcy_factor(blended, pipe.relative_roughness, formula)
            lines.append(line("pipe", (blended, factors), style={"color": colour, "width": 1.5}))
        shape = SHAPES[index % len(SHAPES)] + ("" if pipe.uses_roughness else "-open")
        edge = {"width": 1, "color": "white"} if pipe.uses_roughness else {"width": 2}
        marks.append(
            markers(
                "pipe",
                (state.reynolds, state.friction_factor),
                solved.pipe_title(pipe, NAME_LENGTH) if index < NAMED_PIPES else "",
                {"size": SIZES[index % len(SIZES)], "color": colour, "symbol": shape, "line": edge},
                labels=[solved.pipe_mark(pipe)],
                label_place=("top center", "bottom center", "top right", "bottom left")[index % 4],
                options={"textfont": {"size": 15, "color": colour}},
            )
        )
    decades, ends = math.log10(up[1] / up[0]), [factors[-1] for factors in family]
    notes = [*_regimes(solved, across[0]), *_roughnesses(solved, ends, decades)]
    options = {"annotations": notes, "margin": {"l": 52, "r": 58, "t": 22, "b": 40}}
    axes = _reynolds_axis(solved, across), _factor_axis(solved, up)
    return Chart("moody", solved.say("Moody chart"), *axes, [*lines, *marks], 470, options)


def _holding(usual: tuple[float, float], values: list[float], room: float) -> tuple[float, float]:
    return min(usual[0], min(values) / room), max(usual[1], max(values) * room)


def _reynolds_axis(solved: SolvedBench, span: tuple[float, float]) -> Axis:
    powers = range(math.ceil(math.log10(span[0])), math.floor(math.log10(span[1])) + 1)
    ticks = {
        "tickangle": 0,
        "tickvals": [10.0**power for power in powers],
        "ticktext": [f"10<sup>{power}</sup>" for power in powers],
    }
    return Axis(solved.say("Reynolds number"), "ratio", span, is_logarithmic=True, options=ticks)


def _factor_axis(solved: SolvedBench, span: tuple[float, float]) -> Axis:
    low, high = map(math.log10, span)
    values = list(FACTOR_TICKS)
    if high - low > 1.5:
        tens, steps = (
            range(math.floor(low), math.ceil(high) + 1),
            (1,) if high - low > 4 else (1, 2, 5),
        )
        values = [step * 10.0**power for power in tens for step in steps]
    ticks = {"tickvals": values, "ticktext": [figure(at, solved.reader.language) for at in values]}
    return Axis(solved.say("Friction factor"), "ratio", span, is_logarithmic=True, options=ticks)


def _regimes(solved: SolvedBench, least_reynolds: float) -> list[dict[str, Any]]:
    low, high = math.log10(LAMINAR_LIMIT), math.log10(TURBULENT_LIMIT)
    places = {
        solved.say("laminar"): ((math.log10(least_reynolds) + low) / 2, -90),
        solved.say("transitional"): ((low + high) / 2, -90),
        solved.say("turbulent"): ((high + 5.5) / 2, 0),
    }
    low_down = {"yref": "paper", "y": 0.01, "yanchor": "bottom", "showarrow": False}
    return [
        low_down | {"text": text, "x": x, "textangle": turn} for text, (x, turn) in places.items()
    ]


def _roughnesses(solved: SolvedBench, ends: list[float], decades: float) -> list[dict[str, Any]]:
    """Returns a label with each curve's ε/D for its right end, as far as there is room."""
    beside = {"xref": "paper", "x": 1, "xanchor": "left", "showarrow": False, "font": {"size": 12}}
    labels = [beside | {"text": "<b>ε/D</b>", "yref": "paper", "y": 1, "yanchor": "bottom"}]
    last = -math.inf
    for roughness, end in zip(ROUGHNESSES, ends, strict=True):
        if math.log10(end) - last > decades / 26:
            last = math.log10(end)
            text = solved.reader.number(float(roughness)) if roughness else solved.say("smooth")
            labels.append(beside | {"text": text, "y": last})
    return labels
