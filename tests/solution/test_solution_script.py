"""The page's script, charts included, for every feature and state. No browser is needed."""

import json

import pytest
from streamlit.testing.v1 import AppTest

from pumpbench.locations import APP
from pumpbench.scenario import link
from tests.solution.benches import BENCHES


@pytest.mark.parametrize("name", BENCHES)
def test_the_page_runs_and_its_charts_have_finite_axes(name):
    page = AppTest.from_file(APP / "pages" / "solution.py", default_timeout=120)
    page.query_params.update({link.PARAMETER: link.encode(BENCHES[name]), "lang": "pt"})
    page.run()
    assert not page.exception
    assert page.session_state.session.scenario == BENCHES[name]
    charts = [json.loads(chart.proto.spec) for chart in page.get("plotly_chart")]
    assert charts
    for layout in (chart["layout"] for chart in charts):
        for axis in (layout["xaxis"], layout["yaxis"]):
            low, high = axis.get("range", (0, 1))
            assert low < high
