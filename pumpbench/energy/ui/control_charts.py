"""Where the power goes for each way, and the power at every flow beside the cube law."""

import math
from html import escape

import numpy as np
import streamlit as st

from pumpbench.charts import styles
from pumpbench.charts.traces import Axes
from pumpbench.energy.control import (
    MEANS,
    Means,
    Running,
    cube_law_power,
    full_flow,
    turndown_curves,
)
from pumpbench.energy.power import Efficiencies
from pumpbench.energy.ui.methods import CUBE_LAW, LINES, MARKERS, NAMES
from pumpbench.energy.ui.wording import chart_layout
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.scenario.model import Scenario
from pumpbench.widgets.plots import show_chart

_USES = {
    "lift": Phrase("Lifting the liquid"),
    "pipes": Phrase("Lost in the pipes"),
    "valve": Phrase("Lost in the valve"),
    "pump": Phrase("Lost in the pump"),
    "motor": Phrase("Lost in motor and drive"),
}


def show_budgets(reader: Reader, ways: dict[Means, Running]) -> None:
    """A column for each way, over a table that is also its legend."""
    parts = {
        use: [getattr(ways[means].power, use) if means in ways else math.nan for means in MEANS]
        for use in _USES
    }
    # Part of a column would pass for the whole.
    known = [means in ways and math.isfinite(ways[means].power.total) for means in MEANS]
    drawn = {use: np.where(known, np.maximum(parts[use], 0), 0).tolist() for use in parts}
    tallest = max(map(sum, zip(*drawn.values(), strict=True))) or 1
    columns = "".join(
        '<td><div class="pe-stack">'
        + "".join(
            f'<span class="pe-{use}" style="height:{drawn[use][index] / tallest:.2%}"></span>'
            for use in reversed(_USES)
        )
        + "</div></td>"
        for index in range(len(MEANS))
    )
    names = "".join(f'<th scope="col">{escape(reader.tell(NAMES[own]))}</th>' for own in MEANS)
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
    reader: Reader, bench: Scenario, efficiencies: Efficiencies, ways: dict[Means, Running]
) -> None:
    axes, traces = Axes(reader, "flow", "power"), []
    for means, curve in turndown_curves(bench, efficiencies).items():
        flows, powers = [own.flow for own in curve], [own.power.total for own in curve]
        measured = [math.nan if own.is_estimate else own.power.total for own in curve]
        traces.append(axes.line(flows, powers, styles.estimated(LINES[means])))
        traces.append(axes.line(flows, measured, LINES[means], reader.tell(NAMES[means])))
    flows = np.linspace(0, full_flow(bench, efficiencies).flow, 40).tolist()
    cubes = [cube_law_power(bench, flow, efficiencies) for flow in flows]
    traces.append(
        axes.line(flows, cubes, styles.LINES["static"] | {"width": 2.5}, reader.tell(CUBE_LAW))
    )
    for means, running in ways.items():
        name = "" if means in LINES else reader.tell(NAMES[means])
        traces.append(axes.points([running.flow], [running.power.total], MARKERS[means], name))
    power = Phrase("Electrical power")
    layout = chart_layout(
        reader, reader.heading(Phrase("Flow"), "flow"), reader.heading(power, "power")
    )
    show_chart(traces, layout, reader.say("{quantity} against flow.", quantity=power), 330)
