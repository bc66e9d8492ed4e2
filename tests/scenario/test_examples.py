"""Each example does what the gallery says of it."""

import pytest

from pumpbench import solve
from pumpbench.locations import DATA
from pumpbench.notation.units import FOOT, US
from pumpbench.scenario import edits
from pumpbench.scenario.catalogue import catalogue
from pumpbench.scenario.examples import EXAMPLES, FIRST_VIEW, example
from pumpbench.scenario.paths import with_value


def results(scenario):
    return solve(example(scenario) if isinstance(scenario, str) else scenario).to_dict()


def codes(scenario):
    return {warning["code"] for warning in results(scenario)["warnings"]}


def test_the_gallery_lists_every_file():
    assert {path.stem for path in (DATA / "examples").iterdir()} == set(EXAMPLES)


def test_the_first_view_is_a_real_pump_near_its_best_point_with_no_warning():
    (pump,) = example(FIRST_VIEW).pumps
    assert pump == catalogue()[pump.name]
    assert pump.min_flow_m3_h < 0.02 * pump.max_flow_m3_h
    best_flow = pump.fit("efficiency").peak_flow
    assert results(FIRST_VIEW)["flow_m3_h"] == pytest.approx(best_flow, rel=0.05)
    assert codes(FIRST_VIEW) == set()


@pytest.mark.parametrize(
    ("key", "code", "path", "cure"),
    [
        ("hot-well", "cavitation", "fluid.water_temperature_c", 20),
        ("hot-well", "cavitation", "source.level_m", 0),
        ("too-slow", "no_flow", "pumps.0.speed_ratio", 0.9),
        ("weak-partner", "pump_idle", "outlets.0.level_m", 10),
        ("two-tanks", "drains_back", "outlets.1.level_m", 11),
        ("humped-curve", "two_crossings", "outlets.0.level_m", 25),
        ("humped-curve", "cannot_start", "outlets.0.level_m", 25),
    ],
)
def test_a_trouble_shows_and_its_advice_cures_it(key, code, path, cure):
    assert code in codes(key)
    assert code not in codes(with_value(example(key), path, cure))


def test_neither_pump_in_series_reaches_the_tank_alone():
    assert results("series")["status"] == "ok"
    for index in (0, 1):
        assert results(edits.without(example("series"), f"pumps.{index}"))["status"] == "no_flow"


def test_the_second_large_pump_adds_three_per_cent():
    alone = results(edits.without(example("parallel"), "pumps.1"))["flow_m3_h"]
    assert round(100 * (results("parallel")["flow_m3_h"] / alone - 1)) == 3


def test_the_high_lift_runs_at_the_published_point():
    found = results("institute-tutorial")
    assert round(US["flow"].from_si(found["flow_m3_h"] / 3600)) == 200
    assert round(found["head_m"] / FOOT) == 296


def test_the_oil_is_laminar_and_within_its_pumps_data():
    assert results("oil-line")["components"][0]["regime"] == "laminar"
    assert "beyond_pump_data" not in codes("oil-line")


def test_the_steel_lines_fittings_lose_almost_as_much_as_its_pipe():
    pipe, *fittings = results("steel-line")["components"]
    assert 0.8 < sum(fitting["loss_m"] for fitting in fittings) / pipe["loss_m"] < 1
