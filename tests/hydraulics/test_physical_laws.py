"""Laws that hold on any bench that the controls can reach."""

import json
import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pumpbench
from pumpbench.cli.plain_text import describe_results
from pumpbench.hydraulics.solve import duty
from pumpbench.scenario.model import pipes_of
from pumpbench.scenario.paths import value_at, with_value
from tests.hydraulics import bench_strategies as any_
from tests.hydraulics.bench_builders import codes, liquid, outlet, pipe, solved
from tests.tally import meets_at_least, tally


def close_to(expected, least=1e-6):
    return pytest.approx(expected, rel=1e-6, abs=least)


def surface_head(scenario, tank):
    weight = value_at(scenario, "fluid.density_kg_m3") * scenario.site.gravity_m_s2
    return tank.level_m + 1000 * tank.pressure_kpa / weight


def loss_along(results, *prefixes):
    rows = [row for row in results["components"] if row["path"].startswith(prefixes)]
    return sum(math.copysign(row["loss_m"], row["velocity_m_s"]) for row in rows)


def is_shut(pipes):
    return any(item.opening_pct == 0 and item.count for line in pipes for item in line.fittings)


def check_mass(scenario, results):
    flow, pumps = results["flow_m3_h"], [pump["flow_m3_h"] for pump in results["pumps"]]
    outlets = [tank["flow_m3_h"] for tank in results["outlets"]]
    assert min(pumps) >= 0
    assert (flow > 0) == (results["status"] == "ok")
    assert sum(outlets) == close_to(flow, 1e-6 * max(1, *outlets))
    if scenario.arrangement == "series":
        assert pumps == [flow] * len(pumps)
    else:
        assert sum(pumps) == close_to(flow)


def check_energy(scenario, results):
    """The junction has one head, whichever way it is reached."""
    heads = []
    if results["status"] == "ok":
        trunk = loss_along(results, "suction", "discharge")
        heads.append(surface_head(scenario, scenario.source) + results["head_m"] - trunk)
    for index, tank in enumerate(scenario.outlets):
        if results["outlets"][index]["flow_m3_h"]:
            heads.append(surface_head(scenario, tank) + loss_along(results, f"outlets.{index}"))
    assert heads == close_to(heads[:1] * len(heads), 1e-6 * max(1, abs(results["head_m"] or 0)))
    for tank, inflow in zip(scenario.outlets, results["outlets"], strict=True):
        assert inflow["flow_m3_h"] >= 0 or not tank.check_valve
        if heads and inflow["flow_m3_h"] == 0 and not is_shut(tank.pipes):
            assert surface_head(scenario, tank) >= heads[0] - 1e-6


def check_pipes(scenario, results):
    """Each row of the table follows from its own figures, as a student would check it."""
    rows = {row["path"]: row for row in results["components"]}
    for path, line in pipes_of(scenario):
        row, bore = rows[path], line.diameter_mm / 1000
        carried = results["outlets"][int(path[8])] if path.startswith("outlets") else results
        velocity = carried["flow_m3_h"] / 3600 / (math.pi * bore**2 / 4)
        viscosity = value_at(scenario, "fluid.kinematic_viscosity_cst") * 1e-6
        assert row["velocity_m_s"] == close_to(velocity)
        assert row["reynolds"] == close_to(abs(velocity) * bore / viscosity)
        slenderness = scenario.model.loss_multiplier * line.length_m / bore
        velocity_head = velocity**2 / (2 * scenario.site.gravity_m_s2)
        assert row["loss_m"] == close_to(
            (row["friction_factor"] or 0) * slenderness * velocity_head
        )


def check_pumps(scenario, results):
    running = [pump["head_m"] for pump in results["pumps"] if pump["flow_m3_h"] > 0]
    if running and scenario.arrangement == "series":
        assert sum(running) == close_to(results["head_m"])
    elif running:
        assert running == close_to([results["head_m"]] * len(running), 1e-4)
    for pump, point in zip(scenario.pumps, results["pumps"], strict=True):
        assert point["shaft_power_kw"] is None or point["shaft_power_kw"] > 0
        assert point["efficiency_pct"] is None or 0 <= point["efficiency_pct"] < 100
        (a, b, c), n = pump.head_coefficients, pump.speed_ratio * pump.trim_ratio
        flow = point["flow_m3_h"]
        if flow and not scenario.model.viscosity_correction and (a <= 0 or flow < -b * n / 2 / a):
            assert point["head_m"] == close_to(a * flow**2 + b * n * flow + c * n**2)


@meets_at_least(40, "ok", "no_flow")
@any_.examples(400)
@given(any_.benches())
def test_every_bench_balances_or_names_its_state(content):
    scenario = pumpbench.load(content)
    results = pumpbench.solve(scenario).to_dict()
    tally(results["status"])
    json.dumps(results, allow_nan=False)
    assert "nan" not in describe_results(scenario, results).lower().split()
    if results["status"] == "unsteady":
        assert results["flow_m3_h"] is None
        assert scenario.arrangement == "parallel"
        assert any(pump.head_coefficients[1] > 0 for pump in scenario.pumps)
        assert any(pump != scenario.pumps[0] for pump in scenario.pumps)
        return
    for check in (check_mass, check_energy, check_pipes, check_pumps):
        check(scenario, results)
    if results["status"] == "no_flow":
        assert codes(results) & {"no_flow", "valve_shut"}
        if "no_flow" in codes(results) and scenario.arrangement == "parallel":
            for pump in scenario.pumps:
                shut_off = pump.head_fit.c * (pump.speed_ratio * pump.trim_ratio) ** 2
                assert shut_off <= results["static_head_m"] + 1e-6
    else:
        assert duty(scenario, results["flow_m3_h"])["head_m"] == close_to(results["head_m"], 1e-4)


@meets_at_least(15, "flows at first")
@any_.examples(80)
@given(any_.benches(), st.sampled_from(["gate_valve", "globe_valve", "angle_valve"]))
def test_closing_a_valve_never_raises_the_flow(content, kind):
    content["discharge"].append(pipe(1, 50, hazen_williams_c=140, fittings=[{"kind": kind}]))
    path = f"discharge.{len(content['discharge']) - 1}.fittings.0.opening_pct"
    table = pumpbench.sweep(pumpbench.load(content), path, np.linspace(100, 0, 21))
    flows = table["flow_m3_h"].dropna().tolist()
    assert all(after <= before * (1 + 1e-7) for before, after in pairwise(flows))
    assert flows[-1] == 0
    tally("flows at first" if flows[0] > 0 else "never flows")


SWEPT = {
    "outlets.0.level_m": [-10, 5, 20, 45, 100],
    "outlets.0.pipes.0.diameter_mm": [10, 30, 150],
    "pumps.0.speed_ratio": [0.3, 0.8, 1.2],
    "fluid.viscosity_mpa_s": [0.2, 30, 2000],
    "fluid.water_temperature_c": [0, 60, 100],
    "site.gravity_m_s2": [1, 25],
    "source.pressure_kpa": [-50, 250],
    "pumps.0.stages": [1, 5],
}


@meets_at_least(30, "ok", "no_flow")
@any_.examples(80)
@given(any_.benches(), st.sampled_from(list(SWEPT)))
def test_a_sweep_gives_what_its_benches_give_one_by_one(content, path):
    scenario = pumpbench.load(content)
    for row in pumpbench.sweep(scenario, path, SWEPT[path]).to_dict("records"):
        alone = pumpbench.solve(with_value(scenario, path, row.pop(path))).to_dict()
        assert row.pop("status") == alone["status"]
        tally(alone["status"])
        for key, value in row.items():
            assert value == (None if alone[key] is None else close_to(alone[key], 1e-4)), key


@meets_at_least(15, "no flow")
@any_.examples(60)
@given(any_.benches(most_outlets=1), any_.between(0.95, 1.15))
def test_no_flow_is_reported_only_where_the_curves_do_not_meet(content, share):
    """The tank is put near the shut-off head, where a humped curve may or may not reach it."""
    content["arrangement"], content["model"]["viscosity_correction"] = "series", False
    scenario = pumpbench.load(content)
    scales = [pump.speed_ratio * pump.trim_ratio for pump in scenario.pumps]

    def given_head(flow):
        return sum(
            n * n * pump.head_fit.at(min(flow / n, pump.head_fit.trough_flow or math.inf))
            for pump, n in zip(scenario.pumps, scales, strict=True)
        )

    (tank,) = scenario.outlets
    lift = surface_head(scenario, tank) - surface_head(scenario, scenario.source)
    level = tank.level_m + share * given_head(0) - lift
    scenario = with_value(scenario, "outlets.0.level_m", level)
    results = pumpbench.solve(scenario).to_dict()
    if "no_flow" not in codes(results):
        return
    tally("no flow")
    assert results["shortfall_m"] >= 0  # zero where the curves touch at shut-off
    for pump, scale in zip(scenario.pumps, scales, strict=True):
        for flow in np.linspace(0, (pump.head_fit.peak_flow or 0) * scale, 4).tolist():
            shortfall = duty(scenario, flow)["head_m"] - given_head(flow)
            assert shortfall >= results["shortfall_m"] - 1e-6


@any_.examples(40)
@given(st.sampled_from(any_.CATALOGUE), any_.slider("speed_ratio"), any_.between(0.1, 0.9))
def test_with_no_lift_and_a_fixed_f_the_point_follows_the_affinity_laws(pump, speed, share):
    flow = share * pump["max_flow_m3_h"]
    k = np.polyval(pump["head_coefficients"], flow) * 2 * 9.80665 / (flow / 3600 / 0.00785) ** 2
    level = outlet(0, pipe(0.1, 100, friction_factor=0.02, fittings=[{"k": float(k)}]))
    rated, changed = (
        solved(pumps=[pump | {"speed_ratio": n}], outlets=[level]) for n in (1, speed)
    )
    powers = {"flow_m3_h": 1, "head_m": 2, "npsh_required_m": 2, "shaft_power_kw": 3}
    for key, power in (powers | {"efficiency_pct": 0}).items():
        assert changed[key] == close_to(rated[key] * speed**power), key


@meets_at_least(10, "ok")
@any_.examples(60)
@given(st.sampled_from(any_.CATALOGUE), st.integers(2, 4), any_.between(0, 1.1), any_.pipes)
def test_alike_pumps_in_parallel_act_as_one_pump_of_their_joint_flow(pump, count, share, line):
    a, b, c = pump["head_coefficients"]
    peak = c - b * b / (4 * a) if b > 0 else c
    rest = {"fluid": liquid(1000, 1), "outlets": [outlet(share * peak + 1e-3, line)]}
    together = solved(pumps=[pump] * count, **rest)
    joint = solved(pumps=[{"head_coefficients": [a / count**2, b / count, c]}], **rest)
    assert together["status"] == joint["status"]
    tally(joint["status"])
    flows = [each["flow_m3_h"] for each in together["pumps"]]
    assert flows == close_to([joint["flow_m3_h"] / count] * count)
