"""Sweeps and the ranking, against algebra."""

import math

import pytest

from pumpbench.energy.parameters import parameters
from pumpbench.energy.sensitivity import ranking, swept
from pumpbench.notation.errors import InputError
from tests.energy.energy_benches import PIPE, PUMP, by_hand, full_flow_m3_h, resistance, watts
from tests.solution.benches import BENCHES


def effects(bench, step=0.1):
    return {effect.path: effect for effect in ranking(bench, step).effects}


def test_a_sweep_follows_the_hand_solution_and_marks_where_the_flow_stops():
    sweep = swept(by_hand(), "outlets.0.level_m", (0, 60), False)
    expected = [full_flow_m3_h(min(level, 40)) for level in sweep.values]
    assert sweep.results["flow_m3_h"] * 3600 == pytest.approx(expected)
    assert (sweep.stopped == (sweep.values >= 40)).all()


def test_a_sweep_marks_cavitation_where_the_margin_is_negative():
    sweep = swept(BENCHES["rooftop"], "fluid.water_temperature_c", (10, 99), False)
    assert 0 < sweep.boiling.sum() < sweep.values.size
    assert (sweep.boiling == (sweep.results["npsh_margin_m"] < 0)).all()


def test_each_effect_is_that_of_solving_again():
    found, now = effects(by_hand()), full_flow_m3_h()
    by_speed = [math.sqrt((40 * n * n - 20) / (0.1 + resistance())) for n in (0.9, 1.1)]
    by_bore = [math.sqrt(20 / (0.1 + resistance(bore))) for bore in (0.045, 0.055)]
    by_level = [full_flow_m3_h(20 + side * (40 - 0.1 * now**2)) for side in (-0.1, 0.1)]
    for path, flows in {
        "pumps.0.speed_ratio": by_speed,
        "outlets.0.pipes.0.diameter_mm": by_bore,
        "outlets.0.level_m": by_level,
    }.items():
        assert found[path].changes["flow"] == pytest.approx([flow / now - 1 for flow in flows])
    powers = [watts(flow, n) / watts(now) - 1 for flow, n in zip(by_speed, (0.9, 1.1), strict=True)]
    assert found["pumps.0.speed_ratio"].changes["power"] == pytest.approx(powers)


def test_density_moves_the_power_and_not_the_flow():
    density = effects(by_hand())["fluid.density_kg_m3"]
    assert density.changes["flow"] == pytest.approx((0, 0), abs=1e-12)
    assert density.changes["power"] == pytest.approx((-0.1, 0.1))


def test_speed_ranks_first_and_what_changes_nothing_is_left_out():
    order = [effect.path for effect in ranking(by_hand(), 0.1).by("power")]
    assert order[0] == "pumps.0.speed_ratio"
    assert not {"site.altitude_m", "fluid.viscosity_mpa_s"} & set(order)


def test_a_valve_and_an_impeller_do_not_step_past_full():
    found = effects(by_hand(fittings=[{"kind": "gate_valve"}]))
    assert found["outlets.0.pipes.0.fittings.0.opening_pct"].values == (90, 100)
    assert found["pumps.0.trim_ratio"].values == (0.9, 1)


def test_without_efficiency_the_liquids_power_is_ranked():
    bench = by_hand(pumps=[PUMP | {"efficiency_coefficients": None}])
    assert ranking(bench, 0.1).power_key == "hydraulic_power_kw"


def test_too_large_a_bench_is_refused():
    bench = by_hand(discharge=[PIPE | {"length_m": 1, "fittings": [{"k": 0.1}] * 2}] * 50)
    with pytest.raises(InputError, match=f"{len(parameters(bench))} parameters"):
        ranking(bench, 0.1)


def test_steel_is_ranked_by_age_and_new_plastic_is_not():
    age = "outlets.0.pipes.0.age_years"
    assert age in parameters(BENCHES["steel-line"])
    assert age not in parameters(BENCHES["rooftop"])
    assert age in parameters(BENCHES["aged"])
