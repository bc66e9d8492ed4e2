"""Solving for a speed, a trim or a valve's opening."""

import math

import pytest

from pumpbench import load, solve
from pumpbench.hydraulics.find import setting_for, with_setting
from pumpbench.hydraulics.fittings import valve_k
from pumpbench.notation.errors import InputError
from pumpbench.scenario.examples import example

GRAVITY, AREA = 9.80665, math.pi / 4 * 0.05**2
VALVE = "outlets.0.pipes.0.fittings.0.opening_pct"


def bench(lift=10.0, pumps=1, curve=(-0.05, 0, 30)):
    """With a fixed f, so that the system is exactly H = lift + RQ²."""
    pipe = {"length_m": 50, "diameter_mm": 50, "friction_factor": 0.02}
    outlet = {"level_m": lift, "pipes": [pipe | {"fittings": [{"kind": "gate_valve"}]}]}
    return load(
        {
            "version": 1,
            "fluid": {"water_temperature_c": 20},
            "source": {"level_m": 0},
            "pumps": [{"head_coefficients": list(curve)}] * pumps,
            "outlets": [outlet],
        }
    )


def velocity_head(flow_m3_h):
    return (flow_m3_h / 3600 / AREA) ** 2 / (2 * GRAVITY)


def needed_head(flow_m3_h):
    return 10 + (0.02 * 50 / 0.05 + 0.2 + 1) * velocity_head(flow_m3_h)


@pytest.mark.parametrize("key", ["speed_ratio", "trim_ratio"])
def test_speed_and_trim_follow_from_the_affinity_laws(key):
    expected = math.sqrt((needed_head(14) + 0.05 * 14**2) / 30)
    assert setting_for(bench(), [f"pumps.0.{key}"], 14 / 3600) == pytest.approx(expected, rel=1e-4)


def test_alike_pumps_in_parallel_each_take_half():
    expected = math.sqrt((needed_head(14) + 0.05 * 7**2) / 30)
    paths = ["pumps.0.speed_ratio", "pumps.1.speed_ratio"]
    assert setting_for(bench(pumps=2), paths, 14 / 3600) == pytest.approx(expected, rel=1e-4)


def test_the_valve_takes_up_the_head_that_is_left_over():
    opening = setting_for(bench(), [VALVE], 10 / 3600)
    left_over = 30 - 0.05 * 10**2 - needed_head(10)
    added_k = valve_k("gate_valve", opening / 100) - 0.2
    assert added_k * velocity_head(10) == pytest.approx(left_over, rel=1e-3)


def test_a_branched_bench_gets_its_flow():
    scenario, paths = example("two-tanks"), ["pumps.0.speed_ratio"]
    found = with_setting(scenario, paths, setting_for(scenario, paths, 8 / 3600))
    assert solve(found).to_dict()["flow_m3_h"] == pytest.approx(8, rel=1e-4)


@pytest.mark.parametrize(
    ("scenario", "path", "flow", "reason"),
    [
        (bench(), "pumps.0.speed_ratio", 40, "Even at 120 % speed"),
        (bench(lift=-20), "pumps.0.speed_ratio", 1, "all but stopped"),
        (bench(), "pumps.0.trim_ratio", 20, "full impeller"),
        (bench(), "pumps.0.trim_ratio", 2, "Trimmed to 75 %"),
        (bench(), VALVE, 20, "wide open"),
        (bench(curve=(-0.05, 1, 30)), "pumps.0.speed_ratio", 0.5, "jumps past"),
    ],
)
def test_a_flow_out_of_reach_is_explained(scenario, path, flow, reason):
    with pytest.raises(InputError, match=reason):
        setting_for(scenario, [path], flow / 3600)
