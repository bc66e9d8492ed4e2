import math

import pytest

import pumpbench
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.hydraulics.profile import gauge_pressures, stretches
from pumpbench.hydraulics.solve import duty
from tests.hydraulics.bench_builders import PUMP, bench, codes, liquid, outlet, pipe, solved

approx = pytest.approx


def k_of(*fittings, bore=44, **tank):
    """What fittings add, in velocity heads, to 44 diameters of pipe with f = 1/44."""
    line = pipe(44 * bore / 1000, bore, friction_factor=1 / 44, fittings=list(fittings))
    scenario = bench(outlets=[outlet(0, line, **{"exit_k": 0, **tank})])
    return duty(scenario, 3600 * math.pi / 4 * (bore / 1000) ** 2)["head_m"] * 2 * 9.80665 - 1


@pytest.mark.parametrize(
    ("fitting", "k"),
    [
        ({"kind": "elbow_90", "count": 3}, 2.7),
        ({"kind": "elbow_90", "k": 0.3}, 0.3),
        ({"kind": "elbow_90", "by": "length"}, 3.2 / 0.044 / 44),
        ({"kind": "gate_valve", "opening_pct": 100}, 0.2),
        ({"kind": "gate_valve", "opening_pct": 50}, 5.6),
        ({"kind": "gate_valve", "opening_pct": 25}, 24),
        ({"kind": "globe_valve"}, 10),
        ({"kind": "filter", "k": 2, "clogged_pct": 50}, 8),
        ({"kind": "reducer", "from_diameter_mm": 22}, 9),  # Borda-Carnot: (4v − v)²/2g
        ({"kind": "reducer", "from_diameter_mm": 44}, 0),
    ],
)
def test_a_fitting_loses_its_tabled_figure(fitting, k):
    assert k_of(fitting) == approx(k, abs=1e-9)


def test_beyond_the_table_of_lengths_a_fitting_goes_by_k():
    assert k_of({"kind": "elbow_90", "by": "length"}, bore=300) == approx(0.9)


@pytest.mark.parametrize(
    ("fittings", "exit_k", "k"),
    [
        ([], 1, 1),
        ([{"kind": "exit"}], 1, 1),
        ([{"kind": "exit"}], 0, 1),
        ([{"kind": "exit"}], 2, 2),
        ([{"kind": "exit", "k": 1.1}], 1, 1.1),
        ([{"kind": "exit", "count": 0}], 1, 1),
    ],
)
def test_the_exit_is_counted_exactly_once(fittings, exit_k, k):
    assert k_of(*fittings, exit_k=exit_k) == approx(k)


def test_the_multiplier_applies_to_straight_length_only():
    fittings = [{"k": 3}, {"equivalent_length_m": 10}]
    multiplied = solved(
        model={"loss_multiplier": 1.5}, outlets=[outlet(15, pipe(40, fittings=fittings))]
    )
    longer = solved(outlets=[outlet(15, pipe(60, fittings=fittings))])
    assert multiplied["flow_m3_h"] == approx(longer["flow_m3_h"])


def test_a_shut_valve_is_no_flow_and_no_duty_can_pass_it():
    shut = {"outlets": [outlet(5, pipe(fittings=[{"kind": "gate_valve", "opening_pct": 0}]))]}
    results = solved(**shut)
    assert (results["status"], results["flow_m3_h"], results["head_m"]) == ("no_flow", 0, 30)
    assert "valve_shut" in codes(results)
    with pytest.raises(pumpbench.InputError, match="opening_pct is 0"):
        duty(bench(**shut), 1)


def test_tanks_drain_into_each_other_past_a_pump_that_cannot_lift():
    line = pipe(100, 50, friction_factor=0.02)
    results = solved(outlets=[outlet(50, line, exit_k=0), outlet(40, line, exit_k=0)])
    flow = 3600 * math.pi / 4 * 0.05**2 * math.sqrt(2 * 9.80665 * 5 / 40)
    assert results["status"] == "no_flow"
    assert [tank["flow_m3_h"] for tank in results["outlets"]] == approx([-flow, flow])


def test_a_check_valve_stops_a_tank_draining_only_while_there_is_one():
    high = outlet(29, pipe(fittings=[{"kind": "check_valve"}]))
    scenario = bench(outlets=[outlet(5), high])
    flows = pumpbench.sweep(scenario, "outlets.1.pipes.0.fittings.0.count", [0, 1])["flow_m3_h"]
    assert flows[0] == approx(solved(outlets=[outlet(5), outlet(29)])["flow_m3_h"])
    assert flows[1] == approx(solved(outlets=[outlet(5)])["flow_m3_h"])
    assert flows[0] < flows[1]


@pytest.mark.parametrize("pumps", [[PUMP], [PUMP, PUMP]])
def test_a_trickle_into_a_very_wide_branch_still_balances(pumps):
    rest = {"pumps": pumps, "discharge": [pipe(1000, 10)]}
    wide = outlet(14.75, pipe(1, 3000, friction_factor=0.01))
    branched = solved(outlets=[wide, outlet(40, check_valve=True)], **rest)
    assert branched["flow_m3_h"] == approx(solved(outlets=[wide], **rest)["flow_m3_h"], rel=1e-8)


def test_npsh_available_does_not_subtract_the_velocity_head():
    scenario = bench(
        fluid=liquid(1000, 1, 5),
        site={"atmospheric_pressure_kpa": 95, "gravity_m_s2": 10},
        source={"level_m": -3, "pressure_kpa": 20},
        suction=[pipe(5, 50, friction_factor=0.02)],
    )
    two_metres_a_second = 2 * 3600 * math.pi / 4 * 0.05**2
    assert duty(scenario, two_metres_a_second)["npsh_available_m"] == approx(11 - 3 - 0.4)


@pytest.mark.parametrize(
    ("level", "named"),
    [
        (-6.3, set()),
        (-6.5, {"low_npsh_margin"}),
        (-7.1, {"cavitation"}),
        (-10.1, {"cavitation", "boiling_in_pipe", "source_too_low"}),
    ],
)
def test_too_little_npsh_is_named_by_degrees(level, named):
    results = solved(  # 10 m above boiling at the surface, and 3 m required
        fluid=liquid(1000, 1),
        site={"atmospheric_pressure_kpa": 100, "gravity_m_s2": 10},
        source={"level_m": level},
        pumps=[PUMP | {"npshr_coefficients": [0, 0, 3]}],
        outlets=[outlet(8)],
    )
    assert codes(results) == named


def test_boiling_is_named_in_a_tank_and_at_the_top_of_a_siphon():
    assert "boiling_in_tank" in codes(solved(fluid={"water_temperature_c": 101}))
    siphon = outlet(0, pipe(45, end_level_m=40), pipe(45))
    assert "boiling_in_pipe" in codes(solved(outlets=[siphon]))


def test_gauges_give_the_pumps_head_and_the_grade_line_ends_at_the_tanks_surface():
    scenario = bench(fluid=liquid(1000, 1), suction=[pipe(5, 50)])
    operation = operate(assemble(scenario))
    inlet, outlet_pressure = gauge_pressures(operation)
    before, after = (operation.flow / (math.pi / 4 * bore**2) for bore in (0.05, 0.04))
    head = (outlet_pressure - inlet) / 9806.65 + (after**2 - before**2) / (2 * 9.80665)
    assert head == approx(operation.head)
    assert stretches(operation)["outlets.0.pipes.0"].end_pressure_head == approx(0, abs=1e-9)
