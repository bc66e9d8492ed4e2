"""The bench and the report draw the same named elements through the same points."""

import re
from collections import defaultdict
from html import unescape
from xml.etree import ElementTree

import numpy as np
import pytest

from pumpbench import solve
from pumpbench.charts.figures import traces_of
from pumpbench.charts.framing import window_for
from pumpbench.charts.performance import head_chart
from pumpbench.exports.kinds import EXPORTS, Order
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from pumpbench.scenario.examples import EXAMPLES, FIRST_VIEW, example
from pumpbench.scenario.paths import with_value
from tests.bench.visitor import Visitor, channel

NUMBER = r"-?\d+(?:\.\d+)?"
TICK_DROP = 4  # pixels from a level grid line down to the baseline of its number
PIXEL_TOLERANCE = 0.2  # the SVG rounds both the points and the ticks to a tenth of a pixel

PAIR = with_value(example("series"), "outlets.0.level_m", 8).model_copy(
    update={"arrangement": "parallel"}
)
SLOWED_PAIR = with_value(PAIR, "pumps.0.speed_ratio", 0.98)
SLOWED_PUMP = with_value(example(FIRST_VIEW), "pumps.0.speed_ratio", 0.9)
BENCHES = {key: example(key) for key in EXAMPLES}
BENCHES |= {"slowed-pair": SLOWED_PAIR, "slowed-pump": SLOWED_PUMP}


def numbers_in(text):
    return np.array(re.findall(NUMBER, text), float)


class PrintedChart:
    """A chart of the report, read as its reader would: against the numbers on its axes."""

    def __init__(self, svg, caption):
        root = ElementTree.fromstring(svg)
        self.legend = [unescape(text) for text in re.findall("</svg>(.*?)</span>", caption)]
        ticks = defaultdict(list)
        for text in root.findall("text"):
            if re.fullmatch(NUMBER, written := re.sub(r"\s", "", text.text).replace("−", "-")):
                x, y = numbers_in(text.get("transform"))
                is_across = text.get("text-anchor") == "middle"
                ticks[is_across].append((float(written), x if is_across else y - TICK_DROP))
        self.scales = [np.polyfit(*np.transpose(ticks[key]), 1) for key in (True, False)]
        self.pixels = defaultdict(list)
        for group in root.iter("g"):
            for path in group.findall("path"):
                marker = path.get("transform")
                points = numbers_in(marker)[:2] if marker else numbers_in(path.get("d"))
                self.pixels[group.get("data-element")] += points.reshape(-1, 2).tolist()

    def place(self, points):
        return np.transpose([*map(np.polyval, self.scales, np.transpose(points))])


def printed_charts(scenario, units="metric"):
    html = EXPORTS[".html"].make(Order(scenario, Reader("en", Units(units)))).decode()
    section = re.search("Charts</h2>(.*?)</section>", html)[1]
    parts = re.findall('pr-chart">(<svg.*?)<figcaption>(.*?)</figcaption>', section)
    return [PrintedChart(*part) for part in parts]


def live_charts(scenario, units):
    """For each chart of the bench that is not empty, its known points by name, and its legend."""
    view = Visitor(scenario, units=units).view
    for chart in view["charts"]:
        points, legend = defaultdict(list), set()
        for trace in sorted(chart["traces"], key=lambda trace: "marker" in trace["style"]):
            pairs = np.transpose([channel(view["frames"], trace[axis]) for axis in "xy"])
            if known := pairs[np.isfinite(pairs).all(axis=1)].tolist():
                points[trace["name"]] += known
                legend.add(trace["legend"])
        if points:
            yield points, legend - {""}


@pytest.mark.parametrize("units", ["metric", "us"])
@pytest.mark.parametrize("key", BENCHES)
def test_the_report_draws_what_the_bench_draws(key, units):
    printed = printed_charts(BENCHES[key], units)
    assert len(printed) >= 2
    for chart, (points, legend) in zip(printed, live_charts(BENCHES[key], units), strict=True):
        assert sorted(chart.legend) == sorted(legend)
        assert set(chart.pixels) == set(points)
        for name, values in points.items():
            np.testing.assert_allclose(
                chart.pixels[name], chart.place(values), 1e-3, PIXEL_TOLERANCE, err_msg=name
            )


def test_the_report_of_pumps_in_parallel_has_npsh_available_preferred_range_and_rated_curve():
    head, efficiency, _, npsh = printed_charts(SLOWED_PAIR)
    assert "Rated curve" in head.legend
    assert "Preferred range" in efficiency.legend
    assert "NPSH available, at the total flow" in npsh.legend
    answer = solve(SLOWED_PAIR).to_dict()
    (expected,) = npsh.place([(answer["flow_m3_h"], answer["npsh_available_m"])])
    *curve, marker = npsh.pixels["npsh_available"]
    assert marker == pytest.approx(expected, abs=PIXEL_TOLERANCE)
    assert np.interp(marker[0], *np.transpose(curve)) == pytest.approx(marker[1], abs=0.5)


def test_a_layer_is_switched_off_by_its_name():
    operation = operate(assemble(SLOWED_PUMP))
    chart = head_chart(operation, window_for(operation))

    def names(chart):
        return {trace["meta"] for trace in traces_of(chart, Reader())}

    for layer in ("rated_curve", "affinity_parabola", "equal_efficiency", "pump"):
        assert names(chart) - names(chart.without(layer)) == {layer}
