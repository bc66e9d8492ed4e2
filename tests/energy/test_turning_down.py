"""Throttling, speed and trim, against algebra and against the bench itself."""

from dataclasses import astuple

import numpy as np
import pytest

import pumpbench
from pumpbench.energy.control import (
    METHODS,
    cube_law_power,
    flat_out,
    full_flow,
    turndown_curves,
    turned_down,
)
from pumpbench.energy.power import Efficiencies
from pumpbench.energy.year import Spell, kilowatt_hours, through_the_year
from pumpbench.hydraulics import solver
from pumpbench.hydraulics.find import setting_for
from pumpbench.hydraulics.solve import duty
from pumpbench.notation.errors import InputError
from pumpbench.notation.units import KILOWATT_HOUR
from pumpbench.scenario.paths import with_value
from tests.energy.energy_benches import (
    PUMP,
    WEIGHT,
    by_hand,
    full_flow_m3_h,
    resistance,
    speed_for,
    watts,
)
from tests.largest import largest_bench
from tests.solution.benches import BENCHES

USUAL = Efficiencies()
SETTING = 3e-4  # a setting gives its flow to 1e-4, and power goes with about its cube


def at(bench, method, flow_m3_h, efficiencies=USUAL):
    return turned_down(bench, method, flow_m3_h / 3600, efficiencies)


def test_throttling_splits_the_power_as_algebra_does():
    per_metre = WEIGHT * 8 / 3600
    head, loss = 40 - 0.1 * 64, resistance() * 64
    shaft = per_metre * head / 0.64
    expected = [20, loss, head - 20 - loss]
    expected = [*(per_metre * head for head in expected), 0.36 * shaft, shaft / 9]
    running = at(by_hand(), "throttle", 8)
    assert astuple(running.power) == pytest.approx(expected)
    assert running.energy_per_volume / KILOWATT_HOUR == pytest.approx(watts(8) / 1000 / 8)


@pytest.mark.parametrize("method", ["speed", "trim"])
def test_speed_and_trim_follow_the_affinity_laws_and_burn_nothing_in_a_valve(method):
    running = at(by_hand(), method, 8)
    assert running.setting == pytest.approx(speed_for(8), rel=SETTING)
    assert running.power.total == pytest.approx(watts(8, speed_for(8)), rel=SETTING)
    assert running.power.valve == 0


def test_the_cube_law_is_exact_with_no_static_head_and_too_hopeful_with_some():
    flat, lifting = by_hand(lift=0), by_hand(lift=20)
    half = full_flow_m3_h(0) / 2
    assert cube_law_power(flat, half / 3600, USUAL) == pytest.approx(watts(2 * half) / 8)
    assert at(flat, "speed", half).power.total == pytest.approx(watts(2 * half) / 8, rel=SETTING)
    assert cube_law_power(lifting, 5 / 3600, USUAL) < 0.5 * at(lifting, "speed", 5).power.total


def test_only_speed_control_pays_for_a_drive():
    lossy = Efficiencies(drive=0.95)
    ratios = [
        at(by_hand(), method, 8).power.total / at(by_hand(), method, 8, lossy).power.total
        for method in METHODS
    ]
    assert ratios == pytest.approx([1, 0.95, 1])


def test_throttling_agrees_with_closing_the_benchs_own_valve():
    bench, valve = BENCHES["rooftop"], "outlets.0.pipes.0.fittings.1.opening_pct"
    closed = with_value(bench, valve, setting_for(bench, [valve], 2 / 3600))
    expected = pumpbench.solve(closed).to_dict()["electrical_power_kw"]
    assert at(flat_out(closed), "throttle", 2).power.total / 1000 == pytest.approx(
        expected, rel=1e-4
    )


@pytest.mark.parametrize("name", ["series", "parallel", "three-tanks", "viscous", "two-tanks"])
def test_lift_and_pipes_take_what_the_system_needs_whatever_the_means(name):
    bench = flat_out(BENCHES[name])
    flow = 0.9 * full_flow(bench, USUAL).flow
    needed = duty(bench, flow * 3600)["head_m"]
    for method in METHODS:
        running = turned_down(bench, method, flow, USUAL)
        assert running.flow == pytest.approx(flow, rel=1e-4)
        assert running.head - running.valve_head == pytest.approx(needed, rel=SETTING)
        assert min(astuple(running.power)[1:]) >= 0


def test_a_pump_with_no_efficiency_curve_takes_the_assumed_one():
    bench = by_hand(pumps=[PUMP | {"efficiency_coefficients": None}])
    running = at(bench, "throttle", 8, Efficiencies(pump=0.5))
    assert running.power.total == pytest.approx(WEIGHT * 8 / 3600 * 33.6 / 0.5 / 0.9)


@pytest.mark.parametrize(
    ("method", "flow", "reason"),
    [("throttle", 11, "only lower"), ("trim", 2, "75 %"), ("speed", 30, "120 %")],
)
def test_a_flow_out_of_reach_is_refused_with_the_reason(method, flow, reason):
    with pytest.raises(InputError, match=reason):
        at(by_hand(), method, flow)


def test_a_bench_that_cannot_lift_says_by_how_much():
    with pytest.raises(InputError, match="5 m short"):
        full_flow(by_hand(lift=45), USUAL)


def test_the_charts_curves_lie_on_the_hand_solution():
    curves = turndown_curves(by_hand(), USUAL)
    speeds = {"throttle": lambda _: 1.0, "speed": speed_for}
    for method, curve in curves.items():
        sure = np.column_stack([curve.flows * 3600, curve.powers])[~curve.is_estimate]
        assert len(sure) > 10
        assert sure[-1][0] == pytest.approx(full_flow_m3_h())
        for flow, power in sure:
            assert power == pytest.approx(watts(flow, speeds[method](flow)))


def test_over_a_year_the_impeller_is_cut_once_and_then_throttled():
    spells, cut = [Spell(6 / 3600, 3000), Spell(9 / 3600, 1000)], speed_for(9)
    expected = {
        "throttle": 3 * watts(6) + watts(9),
        "speed": 3 * watts(6, speed_for(6)) + watts(9, cut),
        "trim": 3 * watts(6, cut) + watts(9, cut),
    }
    for method in METHODS:
        powers = [point.power.total for point in through_the_year(by_hand(), method, spells, USUAL)]
        assert kilowatt_hours(powers, spells) == pytest.approx(expected[method], rel=SETTING)


@pytest.mark.parametrize("method", METHODS)
def test_the_largest_bench_is_turned_down_in_a_few_solutions(method, monkeypatch):
    bench, solved = flat_out(largest_bench()), []
    flow, solve = 0.8 * full_flow(bench, USUAL).flow, solver.operating_point
    monkeypatch.setattr(solver, "operating_point", lambda *args: solved.append(1) or solve(*args))
    assert turned_down(bench, method, flow, USUAL).flow == pytest.approx(flow, rel=1e-4)
    assert 1 <= len(solved) <= 3
