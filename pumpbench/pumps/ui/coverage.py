"""The whole catalogue on one chart, from which a pump can be picked."""

from collections.abc import Callable
from functools import cache
from html import escape
from typing import Any

import numpy as np
import streamlit as st

from pumpbench.charts import styles
from pumpbench.charts.styles import CONFIG
from pumpbench.notation.reader import Reader
from pumpbench.pumps.fit import describe_pump
from pumpbench.pumps.traces import Line, within_data
from pumpbench.pumps.ui.charts import flow_layout, shown
from pumpbench.scenario.catalogue import catalogue

_LEAST_FLOW_M3_H = 1.0  # a logarithmic axis has no zero
_TICKS = [step * 10**power for power in range(6) for step in (1, 2, 5)]


@cache
def _lines() -> dict[str, Line]:
    lines = {name: within_data(describe_pump(pump), "head") for name, pump in catalogue().items()}
    return {name: (flows[::3], heads[::3]) for name, (flows, heads) in lines.items()}


def show_coverage(
    reader: Reader, chosen: str, point: tuple[float, float] | None, on_pick: Callable[[str], None]
) -> None:
    """`point` is where the bench runs now."""
    names = list(_lines())
    traces = [_trace(reader, name, is_chosen=name == chosen) for name in names]
    flows = np.concatenate([trace["x"] for trace in traces])
    heads = np.concatenate([trace["y"] for trace in traces])
    if point is not None and min(point) > 0:
        traces.append(
            {
                "x": [shown(reader, point[0], "flow")],
                "y": [shown(reader, point[1], "length")],
                "mode": "markers",
                "marker": styles.OPERATING_POINT,
                "name": reader.say("The bench now"),
                "hoverinfo": "skip",
            }
        )
    layout = flow_layout(reader, "head")
    for axis, low, high in (
        ("xaxis", shown(reader, _LEAST_FLOW_M3_H, "flow"), 1.15 * flows.max()),
        ("yaxis", 3 * heads.min(), 1.15 * heads.max()),
    ):
        span = np.log10([low, high]).tolist()
        layout[axis] |= {"type": "log", "range": span, "tickvals": _TICKS, "showgrid": True}
    layout |= {"showlegend": True, "hovermode": "closest", "hoverdistance": 30}
    key = f"pump-coverage-{names.index(chosen)}"  # a new chart forgets its old selection

    def picked() -> None:
        points = st.session_state[key]["selection"]["points"]
        if points and points[0]["curve_number"] < len(names):
            on_pick(names[points[0]["curve_number"]])

    st.plotly_chart(
        {"data": traces, "layout": layout},
        height=340,
        key=key,
        on_select=picked,
        selection_mode="points",
        config=CONFIG,
        alt=reader.say("The head curves of all {count} pumps in the catalogue.", count=len(names)),
    )
    # A chart that lets a finger scroll the page reports no clicks from it. page.css shows one line.
    mouse = escape(reader.say("Click a curve to pick that pump."))
    finger = escape(reader.say("Tap a curve to see its name, and pick it in the list."))
    st.html(
        f'<p class="pb-text pb-caption pb-mouse">{mouse}</p>'
        f'<p class="pb-text pb-caption pb-finger">{finger}</p>'
    )


def _trace(reader: Reader, name: str, is_chosen: bool) -> dict[str, Any]:
    flows, heads = _lines()[name]
    return {
        "x": shown(reader, flows, "flow").round(3).tolist(),
        "y": shown(reader, heads, "length").round(2).tolist(),
        "mode": "lines+markers",  # only markers can be clicked
        "marker": {"opacity": 0},
        "line": styles.LINES["pump" if is_chosen else "guide"],
        "name": name,
        "showlegend": is_chosen,
        "hovertemplate": f"{name}<extra></extra>",
    }
