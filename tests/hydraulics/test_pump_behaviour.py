import math

import numpy as np
import pytest

from pumpbench import sweep
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.solve import duty
from pumpbench.scenario.catalogue import catalogue
from pumpbench.scenario.paths import with_value
from tests.hydraulics.bench_builders import HUMPED, PUMP, bench, codes, liquid, outlet, pipe, solved

approx = pytest.approx
WEIGHT = 1000 * 9.80665


def at_lift(lift, resistance=0.0, **changes):
    """On the system curve H = lift + resistance × Q², in m and m³/h."""
    k = resistance * 2 * 9.80665 * (3600 * math.pi / 4 * 20**2) ** 2
    wide = pipe(0.001, 20_000, friction_factor=0.0001) | {
        "fittings": [{"k": k / 1e4, "count": 1e4}]
    }
    return solved(
        **{"fluid": liquid(1000, 1), "outlets": [outlet(lift, wide, exit_k=0)], **changes}
    )


def pump_of(content, **changes):
    return assemble(bench(pumps=[content], **changes)).pumps[0]


def test_powers_follow_from_flow_head_and_the_two_efficiencies():
    results = at_lift(20, pumps=[PUMP | {"motor_efficiency_pct": 80}])  # 10 m³/h at 70 %
    hydraulic = WEIGHT * 10 / 3600 * 20 / 1000
    assert results["hydraulic_power_kw"] == approx(hydraulic)
    assert results["shaft_power_kw"] == approx(hydraulic / 0.7)
    assert results["electrical_power_kw"] == approx(hydraulic / 0.7 / 0.8)
    assert results["overall_efficiency_pct"] == approx(56)


def test_with_a_lift_the_point_is_solved_again_and_not_scaled():
    results = at_lift(10, 0.1, pumps=[PUMP | {"speed_ratio": 0.8}])
    flow = math.sqrt((30 * 0.64 - 10) / 0.2)
    assert results["flow_m3_h"] == approx(flow)
    assert results["efficiency_pct"] == approx(-0.7 * (flow / 0.8) ** 2 + 14 * flow / 0.8)


def test_a_trim_scales_head_and_flow_as_speed_does_but_leaves_npsh_required():
    pump = PUMP | {"npshr_coefficients": [0.02, 0, 1]}
    trimmed, slowed = (
        at_lift(10, pumps=[pump | {key: 0.8}]) for key in ("trim_ratio", "speed_ratio")
    )
    assert trimmed["flow_m3_h"] == approx(slowed["flow_m3_h"]) == approx(math.sqrt(92))
    assert trimmed["npsh_required_m"] == approx(0.02 * 92 + 1)
    assert slowed["npsh_required_m"] == approx(0.02 * 92 + 0.64)


def test_a_sets_efficiency_is_its_total_useful_power_over_its_total_shaft_power():
    other = {"head_coefficients": [-0.2, 0, 25], "efficiency_coefficients": [-2, 20, 0]}
    results = at_lift(20, pumps=[PUMP, other])  # 10 m³/h at 70 %, and 5 m³/h at 50 %
    assert results["efficiency_pct"] == approx(100 * 15 / (10 / 0.7 + 5 / 0.5))


def test_in_series_the_second_pump_is_fed_by_the_first():
    pumps = [PUMP | {"npshr_coefficients": [0, 0, 3]}] * 2
    first, second = at_lift(40, pumps=pumps, arrangement="series")["pumps"]
    assert second["npsh_margin_m"] - first["npsh_margin_m"] == approx(20)


def test_no_flow_says_how_far_the_pump_falls_short():
    assert at_lift(34)["shortfall_m"] == approx(4)
    # −0.1 Q² + Q + 30 is greatest at 32.5 m.
    assert at_lift(33, 0.02, pumps=[HUMPED])["shortfall_m"] == approx(0.5)


def test_a_humped_pump_runs_at_the_stable_crossing_even_before_its_peak():
    results = at_lift(30.8, 0.12, pumps=[HUMPED])  # −0.2 Q² + Q − 0.8 has the roots 1 and 4
    assert results["flow_m3_h"] == approx(4)
    other = next(item for item in results["warnings"] if item["code"] == "two_crossings")
    assert "1 m³/h" in other["message"]


def test_a_hump_outside_the_data_is_not_presented_as_a_fact():
    results = at_lift(31, pumps=[HUMPED | {"min_flow_m3_h": 7, "max_flow_m3_h": 20}])
    assert not codes(results) & {"two_crossings", "cannot_start"}
    stopped = at_lift(40, pumps=[HUMPED | {"min_flow_m3_h": 7, "max_flow_m3_h": 20}])
    assert stopped["head_m"] is None
    assert "shut_off_unknown" in codes(stopped)


@pytest.mark.parametrize(
    ("flow", "status"), [(8.2, "ok"), (8.4, "unsteady"), (14.5, "unsteady"), (14.6, "ok")]
)
def test_unlike_pumps_are_unsteady_only_across_the_step_at_the_weaker_peak(flow, status):
    # At that peak, 33.125 m, the stronger pump gives 8.29 m³/h and the weaker 6.25 or nothing.
    pumps = [{"head_coefficients": [-0.1, 0, 40]}, HUMPED]
    results = at_lift(20, 13.125 / flow**2, pumps=pumps)
    assert results["status"] == status
    assert (results["flow_m3_h"] is None) == (status == "unsteady")


def test_a_humped_pump_that_cannot_lift_does_not_hide_a_partner_that_can():
    pumps = [HUMPED, {"head_coefficients": [-0.1, 0, 32]}]
    assert at_lift(31, 0.35, pumps=pumps[:1])["status"] == "no_flow"
    assert at_lift(31, 0.35, pumps=pumps)["status"] == "unsteady"


def test_a_convex_fit_is_not_followed_up_again():
    results = at_lift(5, 0.01, pumps=[{"head_coefficients": [0.1, -2, 30]}])  # least at 10, 20 m
    assert results["head_m"] == approx(20, abs=1e-3)
    assert "curve_turns_up" in codes(results)


def test_a_downhill_system_drives_the_pump_past_zero_head():
    results = at_lift(-10)
    assert (results["flow_m3_h"], results["head_m"]) == approx((20, -10))
    assert results["shaft_power_kw"] is None
    assert "negative_head" in codes(results)


@pytest.mark.parametrize(
    ("flow", "named"),
    [
        (4.9, {"recirculation", "below_pump_data"}),
        (5.1, {"below_preferred_range"}),
        (7.1, set()),
        (11.9, set()),
        (12.1, {"above_preferred_range"}),
        (14.1, {"above_preferred_range", "beyond_pump_data"}),
    ],
)
def test_the_ranges_around_the_best_flow_are_named(flow, named):
    results = at_lift(30 - 0.1 * flow**2, pumps=[PUMP | {"min_flow_m3_h": 5, "max_flow_m3_h": 14}])
    assert codes(results) - {"pipe_too_short", "fixed_friction_in_laminar_flow"} == named


def test_the_course_efficiency_points_give_the_courses_parabola():
    flows = [4.5, 5.7, 6.49, 7.2, 7.7, 9.75, 10.3, 10.8, 11.4, 12.1]
    efficiencies = [47, 52, 54, 55.5, 56, 56, 55, 53.5, 51.5, 48]
    points = [
        {"flow_m3_h": q, "efficiency_pct": e} for q, e in zip(flows, efficiencies, strict=True)
    ]
    fit = bench(pumps=[HUMPED | {"points": points}]).pumps[0].fit("efficiency")
    assert (fit.a, fit.b, fit.c) == approx((-0.6278, 10.642, 11.622), abs=5e-4)
    assert fit.peak_flow == approx(8.48, abs=0.005)


@pytest.mark.parametrize("name", catalogue())
def test_a_catalogue_pump_draws_a_credible_power_from_shut_off_to_run_out(name):
    pump = pump_of(catalogue()[name].model_dump())
    flows = np.linspace(0, 1, 400) * pump.flow_at(np.zeros(1))
    share = pump.shaft_power(flows) / pump.shaft_power(pump.best_flow)
    efficiency = pump.efficiency(flows)
    assert np.isfinite(share[flows <= pump.data_range[1]]).all()
    assert 0.3 < share[0] < 0.9  # radial pumps draw about half their best-point power at shut-off
    assert 0.3 < np.nanmin(share) < np.nanmax(share) < 2
    assert np.nanmax(np.abs(np.diff(share))) < 0.05
    assert np.nanmin(efficiency) == 0
    assert np.nanmax(efficiency) <= pump.efficiency(pump.best_flow) + 1e-9


# The worked example of ANSI/HI 9.6.7: 110 m³/h, 77 m and 68 % on water, at 2950 rpm.
STANDARD_PUMP = {
    "head_coefficients": [-18 / 110**2, 0, 95],
    "efficiency_coefficients": [-68 / 110**2, 2 * 68 / 110, 0],
    "rated_speed_rpm": 2950,
}
CORRECTED = {"model": {"viscosity_correction": True}}


def test_the_viscous_correction_gives_the_standards_example():
    pump = pump_of(STANDARD_PUMP, fluid=liquid(900, 108), **CORRECTED)
    best = pump.best_flow
    assert best * 3600 == approx(103.2, abs=0.05)
    assert pump.head(best) == approx(72.2, abs=0.05)
    assert pump.efficiency(best) / 0.68 == approx(0.738, abs=5e-4)
    assert pump.shaft_power(best) / 1000 == approx(36.4, abs=0.05)
    assert pump.head(0 * best) == approx(95)
    assert pump.flow_at(pump.head(best)) == approx(best)


def test_a_best_flow_past_the_end_of_the_head_is_no_best_flow():
    # The parabola is below zero from 30 to 50 m³/h, and back at 96 m by the efficiency's peak.
    dipping = STANDARD_PUMP | {"head_coefficients": [0.02, -1.6, 30]}
    oil = liquid(900, 108)
    assert np.isnan(pump_of(dipping, fluid=oil).best_flow)
    found = at_lift(16, pumps=[dipping], fluid=oil, **CORRECTED)
    assert found["flow_m3_h"] == approx(10, rel=1e-4)  # 0.02 × 10² − 1.6 × 10 + 30 = 16


def test_pumps_in_parallel_balance_where_the_correction_dents_their_hump():
    pump = catalogue()["Schneider BC22-R112, 186 mm"].model_dump()
    scenario = bench(pumps=[pump] * 3, fluid=liquid(900, 80), **CORRECTED)
    levels = np.linspace(40, 68, 15)
    for row in sweep(scenario, "outlets.0.level_m", levels).to_dict("records"):
        assert row["status"] != "unsteady"
        if row["status"] == "ok":
            raised = with_value(scenario, "outlets.0.level_m", row["outlets.0.level_m"])
            assert duty(raised, row["flow_m3_h"])["head_m"] == approx(row["head_m"])


def test_the_correction_works_on_the_head_of_one_stage():
    doubled = {"head_coefficients": [-36 / 110**2, 0, 190], "stages": 2}
    pump = pump_of(STANDARD_PUMP | doubled, fluid=liquid(900, 108), **CORRECTED)
    assert pump.correction.b == approx(5.52, abs=0.005)


def test_nothing_is_corrected_below_a_b_of_one():
    assert at_lift(77, pumps=[STANDARD_PUMP], **CORRECTED)["flow_m3_h"] == approx(110)


def test_a_thick_liquid_is_named_with_the_correction_off_and_past_its_limit():
    thick = {"pumps": [STANDARD_PUMP], "fluid": liquid(900, 9000)}
    assert "water_curve" in codes(at_lift(20, **thick))
    assert "too_viscous" in codes(at_lift(20, **thick, **CORRECTED))


@pytest.mark.parametrize("count", [1, 2])
def test_a_lift_equal_to_the_shut_off_head_gives_no_flow(count):
    slowed = PUMP | {"speed_ratio": 0.8}  # 30 m × 0.8², which rounding puts just above 19.2 m
    found = solved(pumps=[slowed] * count, outlets=[outlet(19.2)])
    assert (found["status"], found["flow_m3_h"]) == ("no_flow", 0)


def test_no_pump_draws_water_from_deeper_than_the_atmosphere_can_push_it():
    most = (101_325 - 2_339) / (998.2 * 9.80665)
    assert "source_too_low" not in codes(solved(source={"level_m": 0.01 - most}))
    found = solved(source={"level_m": -0.01 - most}, outlets=[outlet(25)])
    assert [warning["code"] for warning in found["warnings"]][:2] == ["source_too_low", "no_flow"]


def test_the_viscous_correction_on_water_is_pointed_out():
    corrected = {"viscosity_correction": True}
    assert "water_corrected" in codes(solved(model=corrected))
    assert "water_corrected" not in codes(solved(model=corrected, fluid=liquid(900, 50)))


def test_curves_measured_on_earth_are_pointed_out_under_another_gravity():
    assert "other_gravity" not in codes(solved(site={"gravity_m_s2": 10}))
    on_the_moon = {
        warning["code"]: warning for warning in solved(site={"gravity_m_s2": 1.62})["warnings"]
    }
    assert "6.05 times" in on_the_moon["other_gravity"]["message"]


def test_water_that_only_just_boils_is_told_by_how_much():
    (first, *_) = solved(fluid=liquid(958, 0.28, vapor_pressure=101.42))["warnings"]
    assert "is 0.095 kPa below the vapor pressure" in first["message"]
