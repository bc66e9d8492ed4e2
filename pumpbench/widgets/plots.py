"""Hands a chart's traces to Plotly."""

from typing import Any

import streamlit as st

from pumpbench.charts.styles import (
    CONFIG,
)
from pumpbench.charts.traces import Trace


def show_chart(traces: list[Trace], layout: dict[str, Any], description: str, height: int) -> None:
    # Below the plot, a legend can take as many rows as a phone needs.
    legend = {"orientation": "h", "x": 0, "xref": "container", "y": 0, "yref": "container"}
    layout = layout | {"legend": legend | {"yanchor": "bottom"}, "height": height}
    st.plotly_chart(
        {"data": traces, "layout": layout}, height=height, config=CONFIG, alt=description
    )
