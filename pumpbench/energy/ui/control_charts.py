"""Where the power goes for each control method, and the power at every flow beside the cube law."""

import math
from html import escape

import numpy as np
import streamlit as st

from pumpbench.charts import styles
from pumpbench.charts.elements import Axis, Chart, curve, line, markers
from pumpbench.charts.performance import against_flow, flow_axis
from pumpbench.energy.control import (
    METHODS,
    Method,
    Running,
    Turndown,
    cube_law_power,
    full_flow,
)
from pumpbench.energy.power import Efficiencies
from pumpbench.energy.ui.methods import CUBE_LAW, LINES, MARKERS, NAMES, column_names
from pumpbench.hydraulics.curves import PumpCurve
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.scenario.model import Scenario
from pumpbench.widgets.plots import plot

_USES = {
    "lift": Phrase("Lifting the liquid"),
    "pipes": Phrase("Lost in the pipes"),
    "valve": Phrase("Lost in the valve"),
    "pump": Phrase("Lost in the pump"),
    "motor": Phrase("Lost in motor and drive"),
}


def show_budgets(reader: Reader, running: dict[Method, Running]) -> None:
    """Shows a stacked column for each control method, over a table that is also its legend."""
    parts = {
        use: [
            getattr(running[method].power, use) if method in running else math.nan
            for method in METHODS
        ]
        for use in _USES
    }
    # Part of a column would pass for the whole.
    known = [method in running and math.isfinite(running[method].power.total) for method in METHODS]
    drawn = {use: np.where(known, np.maximum(parts[use], 0), 0).tolist() for use in parts}
    tallest = max(map(sum, zip(*drawn.values(), strict=True))) or 1
    columns = "".join(
        '<td><div class="pe-stack">'
        + "".join(
            f'<span class="pe-{use}" style="height:{drawn[use][index] / tallest:.2%}"></span>'
            for use in reversed(_USES)
        )
        + "</div></td>"
        for index in range(len(METHODS))
    )
    names = "".join(
        f'<th scope="col">{escape(name)}</th>' for name in column_names(reader, running)
    )
    rows = "".join(
        f'<tr><th scope="row"><i class="pe-{use}"></i>{escape(reader.tell(_USES[use]))}</th>'
        + "".join(f"<td>{reader.figure(power, 'power')}</td>" for power in parts[use])
        + "</tr>"
        for use in reversed(_USES)
    )
    unit = escape(reader.heading(Phrase("Power"), "power"))
    st.html(
        f'<table class="pb-table pe-budget"><thead><tr aria-hidden="true"><td></td>{columns}</tr>'
        f'<tr><th scope="col">{unit}</th>{names}</tr></thead><tbody>{rows}</tbody></table>'
    )


def show_turndown(
    reader: Reader,
    bench: Scenario,
    efficiencies: Efficiencies,
    curves: dict[Method, Turndown],
    running: dict[Method, Running],
) -> None:
    elements = []
    for method, turndown in curves.items():
        measured = np.where(turndown.is_estimate, np.nan, turndown.powers)
        points = PumpCurve((turndown.flows, measured), (turndown.flows, turndown.powers))
        elements += curve(method, points, NAMES[method], LINES[method])
    flows = np.linspace(0, full_flow(bench, efficiencies).flow, 40)
    cubes = [cube_law_power(bench, flow, efficiencies) for flow in flows.tolist()]
    elements.append(line("cube_law", (flows, cubes), CUBE_LAW, styles.LINES["static"]))
    for method, run in running.items():
        elements.append(
            markers(method, (run.flow, run.power.total), NAMES[method], MARKERS[method])
        )
    power = Phrase("Electrical power")
    up = Axis(power, "power", options={"rangemode": "tozero"})
    plot(Chart("turndown", against_flow(power), flow_axis(), up, elements, 330), reader)
