"""A chart marks the flows below a curve's data, and draws no hump that the data do not show."""

import numpy as np
import pytest

from pumpbench import solve
from pumpbench.charts.figures import traces_of
from pumpbench.charts.framing import tops_for, window_for
from pumpbench.charts.performance import performance_charts
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.notation.reader import Reader
from pumpbench.pumps.fit import describe_pump
from pumpbench.pumps.ui import charts as pump_page
from pumpbench.pumps.ui.draft import Draft
from pumpbench.scenario.catalogue import catalogue
from pumpbench.scenario.examples import FIRST_VIEW, example
from tests.hydraulics.bench_builders import bench, doubtful, outlet, pipe

approx = pytest.approx
# Its data start at 7.63 m³/h and 49.7 m, and its fit falls from there to 33.6 m at shut-off.
LATE = catalogue()["Schneider BC22-R1B, 170 mm"]
FIRST_FLOW = 7.63


def charts_of(scenario):
    operation = operate(assemble(scenario))
    window = window_for(operation)
    charts = performance_charts(operation, window, tops_for([operation], window))
    return {chart.name: chart for chart in charts}


def drawn(chart, name, is_solid=False):
    """The flows [m³/h] and values of a layer's lines."""
    points = [
        point
        for trace in traces_of(chart, Reader())
        if trace["meta"] == name and "line" in trace and not (is_solid and "dash" in trace["line"])
        for point in zip(trace["x"], trace["y"], strict=True)
        if None not in point
    ]
    return np.reshape(points, (-1, 2)).T


def late_pumps(level, length, count=1, arrangement="parallel"):
    pumps = [LATE.model_dump()] * count
    return bench(pumps=pumps, arrangement=arrangement, outlets=[outlet(level, pipe(length, 50))])


SETS = pytest.mark.parametrize(
    ("count", "arrangement", "in_parallel"),
    [(1, "series", 1), (2, "series", 1), (2, "parallel", 2)],
)


@SETS
def test_the_curve_starts_at_its_data_and_the_flows_before_are_marked(
    count, arrangement, in_parallel
):
    charts = charts_of(late_pumps(44 * count / in_parallel, 10, count, arrangement))
    flows, _ = drawn(charts["head"], "pump")
    assert flows.min() == approx(in_parallel * FIRST_FLOW)
    assert drawn(charts["npsh"], "npsh_required")[0].min() == approx(FIRST_FLOW)
    for chart in charts.values():
        band, _ = drawn(chart, "no_data")
        assert (band.min(), band.max()) == approx((0, FIRST_FLOW))


@SETS
def test_below_its_data_the_curve_is_dashed_and_ends_at_the_operating_point(
    count, arrangement, in_parallel
):
    scenario = late_pumps(10, 9000, count, arrangement)
    flow = solve(scenario).to_dict()["flow_m3_h"]
    assert 0 < flow < FIRST_FLOW
    head = charts_of(scenario)["head"]
    assert drawn(head, "pump")[0].min() == approx(flow)
    assert drawn(head, "pump", is_solid=True)[0].min() == approx(in_parallel * FIRST_FLOW)


def test_a_pump_that_cannot_lift_is_drawn_only_from_its_data():
    assert drawn(charts_of(late_pumps(60, 10))["head"], "pump")[0].min() == approx(FIRST_FLOW)


def test_each_curve_is_marked_below_its_own_data():
    charts = charts_of(doubtful("npshr-past-its-data"))
    assert drawn(charts["npsh"], "no_data")[0].max() == approx(10)
    assert drawn(charts["head"], "no_data").size == 0


def test_a_hump_above_every_reading_is_dashed():
    head = charts_of(doubtful("flat-top-table"))["head"]
    assert drawn(head, "pump", is_solid=True)[1].max() == approx(24)


def test_the_first_screen_has_no_such_band():
    charts = charts_of(example(FIRST_VIEW))
    assert drawn(charts["head"], "pump")[0].min() == 0
    assert all(drawn(chart, "no_data").size == 0 for chart in charts.values())


def test_the_pump_page_marks_the_same_flows(monkeypatch):
    shown = []
    monkeypatch.setattr(pump_page, "plot", lambda chart, *_, **__: shown.append(chart))
    pump_page.show_chart(Reader(), Draft(describe_pump(LATE)), "head", 300)
    assert drawn(shown[0], "pump")[0].min() == approx(FIRST_FLOW)
    assert drawn(shown[0], "no_data")[0].max() == approx(FIRST_FLOW)
