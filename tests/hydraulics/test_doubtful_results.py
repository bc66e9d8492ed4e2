"""A result that leaves a curve's data, or rests on a poor fit, says so."""

import math

import numpy as np
import pytest

from pumpbench import solve, sweep
from pumpbench.hydraulics.assembly import assemble
from pumpbench.pumps.fit import describe_pump
from pumpbench.scenario.catalogue import catalogue
from pumpbench.scenario.paths import with_value
from tests.hydraulics.bench_builders import (
    HUMPED,
    PUMP,
    bench,
    codes,
    doubtful,
    liquid,
    outlet,
    pipe,
    solved,
)

approx = pytest.approx
LEVEL = "outlets.0.level_m"
RANGES = {"recirculation", "below_preferred_range", "above_preferred_range"}


def results_of(name, level=None, **pump_changes):
    scenario = doubtful(name, **pump_changes)
    return solve(scenario if level is None else with_value(scenario, LEVEL, level)).to_dict()


def message(results, code):
    return next(item["message"] for item in results["warnings"] if item["code"] == code)


def points(key, *pairs):
    return [{"flow_m3_h": flow, key: value} for flow, value in pairs]


def never_falls(values):
    known = values[np.isfinite(values)]
    return known.size > 1 and (known >= np.maximum.accumulate(known) * (1 - 1e-6)).all()


@pytest.mark.parametrize(
    ("name", "named"),
    [
        ("npshr-past-its-data", {"cavitation", "npshr_beyond_data"}),
        ("npsh-available-near-zero", {"low_npsh_available"}),
        ("one-npshr-unknown", {"npsh_margin_unknown"}),
        ("negative-npshr", {"npshr_negative"}),
        ("power-past-the-data", {"beyond_pump_data"}),
        ("flat-top-table", {"poor_fit", "top_not_in_data"}),
        ("rising-points", {"head_rises", "beyond_pump_data"}),
        ("trim-above-one", {"trim_above_one"}),
    ],
)
def test_each_doubt_is_named(name, named):
    assert codes(results_of(name)) - RANGES == named


def test_more_flow_never_cures_cavitation():
    table = sweep(doubtful("npshr-past-its-data"), LEVEL, np.linspace(18.3, 5, 200))
    assert table["flow_m3_h"].min() < 21 < 40 < table["flow_m3_h"].max()
    assert never_falls(table["npsh_required_m"].to_numpy(float))
    assert (table["npsh_required_m"] >= 3.2).all()
    assert (table["npsh_margin_m"] < 0).all()


def test_held_npsh_required_follows_the_square_of_the_speed():
    # The parabola through the three points tops out at 3.25 m.
    assert results_of("npshr-past-its-data", speed_ratio=0.9)["npsh_required_m"] == approx(
        0.81 * 3.25
    )


def test_npsh_required_is_held_only_until_its_fit_rises_again():
    curve = points("npshr_m", (2, 4), (4, 2.4), (6, 1.2 + 0.4))  # 0.1 (Q − 7)² + 1.5
    pump = assemble(bench(pumps=[PUMP | {"points": curve}])).pumps[0]
    assert pump.npsh_required(np.array([5, 7, 8, 10]) / 3600) == approx([1.9, 1.6, 1.6, 2.4])


def test_each_curve_has_its_own_range():
    below = results_of("npshr-past-its-data", level=22.5)
    assert 5 < below["flow_m3_h"] < 10
    assert "which start at 10 m³/h" in message(below, "npshr_below_data")
    assert "which end at 20 m³/h" in message(results_of("npshr-past-its-data"), "npshr_beyond_data")
    within = results_of("npshr-past-its-data", level=20.5)
    assert not {code for code in codes(within) if code.endswith("_data")}


def test_the_pump_whose_margin_is_unknown_is_named():
    results = results_of("one-npshr-unknown")
    assert results["npsh_margin_m"] == results["pumps"][0]["npsh_margin_m"]
    assert [item["path"] for item in results["warnings"]] == ["pumps.1"]


@pytest.mark.parametrize("oil", [False, True])
@pytest.mark.parametrize("name", catalogue())
def test_shaft_power_never_falls_past_the_data(name, oil):
    thick = {"fluid": liquid(900, 150), "model": {"viscosity_correction": True}} if oil else {}
    (pump,) = assemble(bench(pumps=[catalogue()[name].model_dump()], **thick)).pumps
    flows = np.linspace(1 + 1e-9, 2, 2000) * pump.data_range[1]
    power = pump.shaft_power(flows)
    assert np.isnan(power).all() or never_falls(power)


def test_held_power_and_efficiency_agree():
    results = results_of("power-past-the-data")
    assert 24.7 <= results["shaft_power_kw"] < 25
    useful = results["shaft_power_kw"] * results["efficiency_pct"] / 100
    assert useful == approx(
        998.2 * 9.80665 * results["flow_m3_h"] * results["head_m"] / 3.6e6, 1e-4
    )


def test_a_sweep_of_the_curve_holds_each_benchs_own_power():
    scenario, path = doubtful("power-past-the-data"), "pumps.0.max_flow_m3_h"
    ends = [100, 140, 170]
    alone = [solve(with_value(scenario, path, end)).to_dict()["shaft_power_kw"] for end in ends]
    assert alone[0] > alone[1] > alone[2]
    assert list(sweep(scenario, path, ends)["shaft_power_kw"]) == approx(alone)


def test_an_axial_pumps_power_goes_on_falling():
    axial = {
        "head_coefficients": [0, -0.01, 15],
        "efficiency_coefficients": [-8e-5, 0.16, 0],
        "max_flow_m3_h": 1100,
    }
    (pump,) = assemble(bench(pumps=[axial], fluid=liquid(1000, 1))).pumps
    assert pump.shaft_power(np.array([1200 / 3600])) == approx(9806.65 * 1200 / 3600 * 3 / 0.768)


@pytest.mark.parametrize("level", [23.6, 24.3, 26])
def test_no_claim_rests_on_a_hump_that_a_flat_table_does_not_show(level):
    found = codes(results_of("flat-top-table", level))
    assert found - {"no_flow"} == {"poor_fit", "top_not_in_data"}


@pytest.mark.parametrize(("level", "words"), [(38, "They reach 49.7 m"), (52, "the pump falls")])
def test_no_flow_is_not_stated_as_a_fact_where_only_a_false_hump_stops_it(level, words):
    late = catalogue()["Schneider BC22-R1B, 170 mm"].model_dump()  # its fit starts at 33.6 m
    found = solved(pumps=[late], outlets=[outlet(level, pipe(80, 15))])
    assert found["status"] == "no_flow"
    assert words in message(found, "no_flow")


def test_far_from_a_false_hump_only_the_poor_fit_is_named():
    assert codes(results_of("flat-top-table", 10)) == {"poor_fit"}


def test_a_hump_that_the_points_show_keeps_its_warnings():
    table = points("head_m", *((flow, 30 + flow - 0.08 * flow**2) for flow in range(0, 21, 4)))
    found = solved(pumps=[{"points": table}], outlets=[outlet(30.6, pipe(35, 52.5))])
    assert codes(found) == {"two_crossings", "cannot_start"}


def test_an_idle_pumps_highest_head_is_no_fact_where_its_data_start_late():
    strong = {"head_coefficients": [-0.1, 0, 60]}
    late = HUMPED | {"min_flow_m3_h": 8, "max_flow_m3_h": 20}
    assert codes(solved(pumps=[strong, HUMPED], outlets=[outlet(40)])) == {"pump_idle"}
    assert "top_not_in_data" in codes(solved(pumps=[strong, late], outlets=[outlet(40)]))


def test_the_bench_and_the_pump_page_doubt_the_same_fits():
    table = points("efficiency_pct", (2, 30), (6, 65), (10, 50), (14, 66), (16, 40))
    table += points("npshr_m", (2, 1), (6, 1), (10, 1), (14, 1.2), (16, 5))
    erratic = bench(pumps=[{"head_coefficients": [-0.1, 0, 30], "points": table}])
    for scenario in (erratic, doubtful("flat-top-table"), doubtful("rising-points")):
        remarks = {remark.code for remark in describe_pump(scenario.pumps[0]).remarks}
        assert remarks
        assert remarks <= codes(solve(scenario).to_dict())


def test_a_warning_that_rests_on_an_extrapolated_best_flow_says_so():
    short = PUMP | {"max_flow_m3_h": 8}  # its efficiency tops out at 10 m³/h
    assert "best_flow_estimated" in codes(solved(pumps=[short], outlets=[outlet(27)]))
    assert "best_flow_estimated" not in codes(solved(outlets=[outlet(27)]))


def test_with_every_branch_shut_the_static_head_is_the_lowest_tanks():
    assert results_of("all-branches-shut")["static_head_m"] == approx(11.4)


def over_a_summit(level):
    climb = pipe(50, 50, friction_factor=0.02, end_level_m=level)
    return solved(outlets=[outlet(10, climb, pipe(50, 50, friction_factor=0.02))])


def test_a_summit_above_the_hydraulic_grade_line_is_named_with_its_height():
    velocity = over_a_summit(0)["flow_m3_h"] / 3600 / (math.pi / 4 * 0.05**2)
    line = 10 + 0.02 * 50 / 0.05 * velocity**2 / (2 * 9.80665)  # the tank, and the loss up to it
    assert "above_grade_line" not in codes(over_a_summit(line - 0.05))
    assert "stands 2.5 m above" in message(over_a_summit(line + 2.5), "above_grade_line")
    assert codes(over_a_summit(line + 11)) - RANGES == {"boiling_in_pipe"}


@pytest.mark.parametrize("exit_k", [0, 1])
def test_a_suction_lift_and_a_free_outlet_are_no_summits(exit_k):
    found = solved(
        source={"level_m": -4},
        suction=[pipe(3, 50, end_level_m=-1), pipe(3, 50)],
        outlets=[outlet(15, pipe(end_level_m=15), exit_k=exit_k)],
    )
    assert codes(found) == set()
