"""Hands a chart to Plotly on a Streamlit page."""

from typing import Any

import streamlit as st

from pumpbench.charts.elements import Chart
from pumpbench.charts.figures import in_words, layout_of, traces_of
from pumpbench.charts.styles import CONFIG
from pumpbench.notation.reader import Reader

# Below the plot, a legend can take as many rows as a phone needs.
_LEGEND = {"orientation": "h", "x": 0, "xref": "container", "y": 0, "yref": "container"}


def plot(chart: Chart, reader: Reader, **options: Any) -> None:
    """Shows the chart, and passes any `options` on to `st.plotly_chart`."""
    layout = layout_of(chart, reader)
    layout |= {"legend": _LEGEND | {"yanchor": "bottom"}, "height": chart.height}
    for axis in ("xaxis", "yaxis"):
        layout[axis]["title"]["standoff"] = 14  # Streamlit's theme sets the ticks further out
    st.plotly_chart(
        {"data": traces_of(chart, reader), "layout": layout},
        height=chart.height,
        config=CONFIG,
        alt=in_words(chart.description, reader),
        **options,
    )
