"""The peer of the drag benchmark: the same bench with st.slider and st.plotly_chart."""

import plotly.graph_objects as go
import streamlit as st

from pumpbench.charts.framing import window_for
from pumpbench.hydraulics import curves
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.paths import with_value

level = st.slider("Upper tank level (m)", -2.0, 22.0, 10.0, 0.2)
installation = assemble(with_value(example(FIRST_VIEW), "outlets.0.level_m", level))
window = window_for(operate(installation))
pump = installation.pumps[0]
charts = [
    [curves.system_curve(installation, window), curves.set_curve(installation, window).whole],
    [curves.along_pump(pump, pump.efficiency, window).whole],
]
for index, (column, lines) in enumerate(zip(st.columns(2), charts, strict=True)):
    figure = go.Figure([go.Scatter(x=x.ravel(), y=y.ravel(), mode="lines") for x, y in lines])
    if index == 0:
        figure.update_yaxes(range=[window.low_head, window.high_head])
    column.plotly_chart(figure)
