"""What a drag shows is what the solver gives, and a frame is never used once it is stale."""

import numpy as np
import pytest

from pumpbench import solve
from pumpbench.bench.packing import pack
from pumpbench.hydraulics.results import RESULTS
from pumpbench.scenario import edits
from pumpbench.scenario.examples import EXAMPLES, FIRST_VIEW, example
from pumpbench.scenario.paths import with_value
from tests.bench.visitor import Visitor, channel
from tests.hydraulics.bench_builders import doubtful

LEVEL, BORE = "outlets.0.level_m", "outlets.0.pipes.0.diameter_mm"


def sliders(visitor):
    return [item["id"] for item in visitor.controls() if item.get("stops") is not None]


def curve(view, frames, legend, frame=0):
    trace = next(trace for trace in view["charts"][0]["traces"] if trace["legend"] == legend)
    return channel(frames, trace["x"], frame), channel(frames, trace["y"], frame)


@pytest.mark.parametrize("key", EXAMPLES)
def test_both_ends_of_every_slider_show_what_solving_that_bench_gives(key):
    visitor = Visitor(example(key))
    assert len(sliders(visitor)) == len(set(sliders(visitor)))
    for path in sliders(visitor):
        preview = visitor.state.preview(path)
        pack({"preview": preview})  # refuses NaN outside the frames
        for frame in (0, len(preview["values"]) - 1):
            solved = solve(with_value(visitor.scenario, path, preview["values"][frame])).to_dict()
            shown = [channel(preview["frames"], name, frame)[0] for name in RESULTS]
            expected = [np.nan if solved[name] is None else solved[name] for name in RESULTS]
            np.testing.assert_allclose(shown, expected, rtol=1e-5, atol=1e-6, err_msg=path)


@pytest.mark.parametrize("key", [key for key in EXAMPLES if key != "too-slow"])
def test_the_point_is_drawn_where_the_curves_cross(key):
    visitor = Visitor(example(key))
    view, frames = visitor.view, visitor.view["frames"]
    (flow,), (head,) = curve(view, frames, "Operating point")
    pumps = "Pump" if len(visitor.scenario.pumps) == 1 else "Pumps together"
    top = view["charts"][0]["layout"]["yaxis"]["range"][1]
    for legend in ("System", pumps):
        flows, heads = curve(view, frames, legend)
        # Within a pixel or so: the curves are drawn as short straight lines.
        assert np.interp(flow, flows, heads) == pytest.approx(head, abs=top / 300)


def test_a_sliders_frames_hold_while_only_it_moves():
    visitor = Visitor()
    first = visitor.view["revision"]
    visitor.do("slide", LEVEL, 12)
    visitor.do("slide", LEVEL, 5)
    assert visitor.view["run"] == {"path": LEVEL, "since": first}
    visitor.do("type", BORE, "30")
    assert visitor.view["run"] is None
    visitor.do("slide", LEVEL, 6)
    assert visitor.view["run"]["since"] > first + 2


def test_the_axes_hold_still_over_the_whole_of_the_level_slider():
    visitor = Visitor()
    before = [chart["layout"] for chart in visitor.view["charts"]]
    for level in (visitor.stops(LEVEL)[0], visitor.stops(LEVEL)[-1]):
        visitor.do("slide", LEVEL, level)
        assert [chart["layout"] for chart in visitor.view["charts"]] == before
    assert visitor.number("flow_m3_h") == 0


def test_the_axes_grow_for_a_bench_that_has_left_them():
    visitor = Visitor()
    visitor.do("type", LEVEL, "200")
    assert visitor.view["charts"][0]["layout"]["yaxis"]["range"][1] > 202


def test_a_value_outside_a_slider_widens_it():
    visitor = Visitor()
    for path, text, value in ((LEVEL, "-75,25", -75.25), (BORE, "1234.5", 1234.5)):
        visitor.do("type", path, text)
        assert visitor.stops(path)[0] < value < visitor.stops(path)[-1]
        assert value in visitor.stops(path)


def test_a_preview_leaves_out_the_bores_that_the_roughness_would_fill():
    rough = with_value(example(FIRST_VIEW), "outlets.0.pipes.0.roughness_mm", 10)
    assert Visitor(rough).state.preview(BORE)["values"][0] == 20


def test_us_sliders_stop_at_round_feet_and_show_gallons():
    metric, us = Visitor(), Visitor(units="us")
    feet = [level / 0.3048 for level in us.stops(LEVEL) if level != 10]
    assert np.allclose(np.round(feet, 1), feet)
    assert us.number("flow_m3_h") == pytest.approx(4.402868 * metric.number("flow_m3_h"))


def test_a_bench_with_no_pump_shows_its_system_curve():
    visitor = Visitor(edits.without(example(FIRST_VIEW), "pumps.0"))
    _, heads = curve(visitor.view, visitor.view["frames"], "System")
    assert heads[0] == 12
    assert np.all(np.diff(heads) > 0)
    assert np.isnan(channel(visitor.state.preview(LEVEL)["frames"], "flow_m3_h")[0])


def test_efficiency_is_the_same_along_each_line_of_equal_efficiency():
    visitor = Visitor(with_value(example(FIRST_VIEW), "pumps.0.speed_ratio", 0.9))
    frames, pump = visitor.view["frames"], visitor.scenario.pumps[0]
    lines = [
        trace
        for trace in visitor.view["charts"][0]["traces"]
        if trace["name"] == "equal_efficiency"
    ]
    assert len(lines) == 3
    for trace in lines:
        flows, heads = (channel(frames, trace[axis]) for axis in "xy")
        assert heads[-1] == pytest.approx(pump.head_fit.at(flows[-1]), rel=1e-5)
        assert heads == pytest.approx(heads[-1] * (flows / flows[-1]) ** 2, rel=1e-5)
        rated = pump.fit("efficiency").at(flows[-1])
        assert channel(frames, trace["tag"]["percent"])[0] == pytest.approx(rated, rel=1e-5)


def test_the_gauges_show_only_what_real_ones_would():
    visitor = Visitor()
    visitor.do("slide", "outlets.0.pipes.0.fittings.1.opening_pct", 0)
    weight = 998.2 * 9.80665 / 1000
    assert visitor.number("gauge.0") == pytest.approx(-2 * weight, rel=1e-4)
    assert visitor.number("gauge.1") == pytest.approx((19.839 - 2) * weight, rel=1e-4)
    visitor.do("reset")
    visitor.do("type", LEVEL, "30")
    assert np.isnan(visitor.number("gauge.1"))
    visitor.do("type", "source.level_m", "-12")
    assert np.isnan(visitor.number("gauge.0"))


def test_a_drag_marks_each_result_as_an_estimate_once_it_leaves_its_own_data():
    preview = Visitor(doubtful("npshr-past-its-data")).state.preview(LEVEL)
    frames, seen = preview["frames"], set()
    for frame in range(len(preview["values"])):
        flow, past_head, past_npsh = (
            channel(frames, name, frame)[0]
            for name in ("flow_m3_h", "head_m.estimate", "npsh_margin_m.estimate")
        )
        assert (past_head, past_npsh) == (flow > 40, 0 < flow < 10 or flow > 20)
        seen.add((past_head, past_npsh))
    assert len(seen) == 3


def test_a_sound_bench_has_no_estimates():
    assert not [name for name in Visitor().view["frames"]["channels"] if "estimate" in name]
