"""One fitted curve, with its points and the ranges around the best-efficiency flow."""

import math
from typing import Any

import numpy as np
import streamlit as st

from pumpbench.charts import styles
from pumpbench.charts.styles import CONFIG
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC, Dimension, Value
from pumpbench.pumps.fit import DIMENSIONS, LABELS, BestPoint, Readings
from pumpbench.pumps.traces import (
    Line,
    head_beyond_data,
    last_flow,
    ranges_around,
    within_data,
)
from pumpbench.pumps.ui.draft import Draft
from pumpbench.scenario.pump import CurveName

_STYLES = {"head": "pump", "efficiency": "efficiency", "npshr": "npsh_required"}
_RECIRCULATION_FILL = "rgba(217, 48, 48, 0.08)"
_MOST_MARKERS = 400  # more only hide each other, and slow a phone
_FEW_MARKERS = 40


def shown(reader: Reader, value: Value, dimension: Dimension) -> Value:
    """From a scenario's unit to the reader's."""
    return reader.units[dimension].from_si(METRIC[dimension].to_si(value))


def flow_layout(reader: Reader, name: CurveName) -> dict[str, Any]:
    title = reader.heading(LABELS[name], DIMENSIONS[name])
    layout = styles.layout(reader, reader.heading(Phrase("Flow"), "flow"), title)
    layout["margin"] = {"l": 56, "r": 12, "t": 8, "b": 48, "pad": 0}
    for axis in ("xaxis", "yaxis"):
        layout[axis] |= {"ticklabelstandoff": 4, "title": layout[axis]["title"] | {"standoff": 12}}
    return layout


def show_chart(reader: Reader, draft: Draft, name: CurveName, height: int) -> None:
    fitted, dimension, style = draft.fitted, DIMENSIONS[name], styles.LINES[_STYLES[name]]
    curve, best = fitted.curves[name], fitted.best

    def trace(line: Line, label: str, /, **look: Any) -> dict[str, Any]:
        flows, values = shown(reader, line[0], "flow"), shown(reader, line[1], dimension)
        units = reader.units["flow"].symbol, reader.units[dimension].symbol
        hover = f"%{{x:.4~r}} {units[0]}<br>%{{y:.3~r}} {units[1]}<extra></extra>"
        points = {"x": flows.tolist(), "y": values.tolist()}
        return points | {"name": label, "mode": "lines", "hovertemplate": hover, **look}

    line, end = within_data(fitted, name), last_flow(fitted, to_zero_head=bool(draft.duty))
    label = reader.say("Assumed shape") if draft.duty else reader.say("Curve")
    traces = [trace(line, label, line=style)]
    if name == "head":
        traces += [
            trace(part, reader.say("Extrapolated"), line=styles.estimated(style), showlegend=not at)
            for at, part in enumerate(head_beyond_data(fitted, end))
        ]
    marker = {"color": "white", "size": 8, "line": {"color": style["color"], "width": 2}}
    if draft.duty and name == "head" and best is None:
        point = np.array(draft.duty[:1]), np.array(draft.duty[1:])
        traces.append(trace(point, reader.say("Duty point"), mode="markers", marker=marker))
    if curve.readings:
        is_dense = len(curve.readings) > _FEW_MARKERS  # so they go behind the curve
        if is_dense:
            marker = {"color": styles.GREY, "size": 7, "opacity": 0.4}
        worst = curve.quality.worst_flow if curve.quality else 0
        points = _thinned(curve.readings, worst)
        look = {"mode": "markers", "marker": marker, "cliponaxis": False}
        traces.insert(0 if is_dense else len(traces), trace(points, reader.say("Points"), **look))
    if best is not None and curve.fit.low <= best.flow_m3_h <= curve.fit.high:
        at_best = np.array([best.flow_m3_h]), np.array([curve.fit.at(best.flow_m3_h)])
        marker = {"symbol": "diamond", "size": 12, "color": styles.GREEN}
        marker["line"] = {"color": "white", "width": 1}
        traces.append(trace(at_best, reader.say("Best efficiency"), mode="markers", marker=marker))

    layout = flow_layout(reader, name)
    drawn = [y for one in traces for y in one["y"] if math.isfinite(y)]
    measured = [shown(reader, value, dimension) for _, value in curve.readings]
    layout["xaxis"] |= {"range": [0, shown(reader, end, "flow")], "showline": True}
    layout["yaxis"]["range"] = [1.1 * min([0, *measured]), 1.15 * max([1e-3, *drawn])]
    layout["showlegend"] = name == "head"
    if best is not None:
        layout["shapes"] = _bands(reader, best, is_labelled=name == "head")
    st.plotly_chart(
        {"data": traces, "layout": layout},
        height=height,
        key=f"pump-chart-{name}",
        config=CONFIG,
        alt=reader.say("{quantity} against flow.", quantity=LABELS[name]),
    )


def _thinned(readings: Readings, worst_flow: float) -> Line:
    """Evenly, but never without the worst miss."""
    step = math.ceil(len(readings) / _MOST_MARKERS)
    kept = [point for at, point in enumerate(readings) if at % step == 0 or point[0] == worst_flow]
    flows, values = np.array(kept).T
    return flows, values


def _bands(reader: Reader, best: BestPoint, is_labelled: bool) -> list[dict[str, Any]]:
    ranges = ranges_around(best)
    bands = (
        (0.0, ranges.recirculation_below, _RECIRCULATION_FILL, Phrase("Recirculation")),
        (
            ranges.preferred_from,
            ranges.preferred_to,
            styles.PREFERRED_FILL,
            Phrase("Preferred range"),
        ),
    )
    return [
        {
            "type": "rect",
            "layer": "below",
            "line": {"width": 0},
            "fillcolor": fill,
            "x0": shown(reader, low, "flow"),
            "x1": shown(reader, high, "flow"),
            "yref": "paper",
            "y0": 0,
            "y1": 1,
            "label": {
                "text": reader.tell(label).replace(" ", "<br>") if is_labelled else "",
                "textposition": "bottom center",
                "font": {"size": 11},
            },
        }
        for low, high, fill, label in bands
    ]
