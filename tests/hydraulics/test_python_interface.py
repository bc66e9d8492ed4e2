import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import pumpbench
from pumpbench import InputError
from pumpbench.cli.plain_text import describe_results
from pumpbench.hydraulics.solve import duty
from pumpbench.scenario.paths import value_at, with_value
from tests.hydraulics.bench_builders import HUMPED, PUMP, bench, liquid, outlet, pipe, solved


def test_a_sweep_has_a_row_for_each_value_and_no_nan():
    scenario = bench(pumps=[HUMPED])
    table = pumpbench.sweep(scenario, "outlets.0.level_m", (level for level in (10, 40)))
    assert table["outlets.0.level_m"].tolist() == [10, 40]
    assert table["status"].tolist() == ["ok", "no_flow"]
    assert table["flow_m3_h"][1] == 0
    assert table["efficiency_pct"][0] is pd.NA
    assert pumpbench.sweep(scenario, "outlets.0.level_m", []).columns.equals(table.columns)


@pytest.mark.parametrize("outlets", [[outlet()], [outlet(10), outlet(25)]])
@pytest.mark.parametrize("pumps", [[HUMPED], [HUMPED, PUMP]])
def test_a_long_sweep_gives_what_its_benches_give_one_by_one(pumps, outlets):
    scenario = bench(pumps=pumps, outlets=outlets)
    viscosities = np.geomspace(0.2, 2000, 2000)
    flows = pumpbench.sweep(scenario, "fluid.viscosity_mpa_s", viscosities)["flow_m3_h"]
    for row in range(0, 2000, 111):
        alone = pumpbench.solve(with_value(scenario, "fluid.viscosity_mpa_s", viscosities[row]))
        assert flows[row] == pytest.approx(alone.to_dict()["flow_m3_h"], rel=1e-7)


def test_a_pumps_coefficient_can_be_swept():
    table = pumpbench.sweep(bench(), "pumps.0.head_coefficients.2", [10, 40])
    other = solved(pumps=[PUMP | {"head_coefficients": [-0.1, 0, 40]}])
    assert table["flow_m3_h"].tolist() == pytest.approx([0, other["flow_m3_h"]])


@pytest.mark.parametrize(
    ("path", "values", "message"),
    [
        ("outlets.1.level_m", [1], "no number at outlets.1.level_m"),
        ("outlets.0", [1], "no number at"),
        ("outlets.0.pipes.0.diameter_mm", [40, -1, 50], "diameter_mm: it must be"),
        ("outlets.0.level_m", [1, float("nan")], "finite"),
        ("outlets.0.level_m", ["2,5"], "list of numbers"),
        ("outlets.0.level_m", 5, "list of numbers"),
        ("pumps.0.stages", [1, 1.5, 2], "whole number"),
    ],
)
def test_a_bad_sweep_is_refused_and_never_clamped(path, values, message):
    with pytest.raises(InputError, match=message):
        pumpbench.sweep(bench(), path, values)


def test_a_negative_duty_is_refused():
    with pytest.raises(InputError, match="flow_m3_h: it must be a number from 0"):
        duty(bench(), -1)


def test_setting_a_property_of_water_keeps_its_others():
    fluid = with_value(bench(), "fluid.density_kg_m3", 1200).fluid
    assert (fluid.water_temperature_c, fluid.density_kg_m3) == (None, 1200)
    assert (fluid.viscosity_mpa_s, fluid.vapor_pressure_kpa) == pytest.approx(
        (1.002, 2.339), abs=5e-4
    )


def test_setting_one_of_two_rival_keys_drops_the_other():
    changed = with_value(bench(fluid=liquid(800, 4)), "fluid.kinematic_viscosity_cst", 10)
    assert value_at(changed, "fluid.viscosity_mpa_s") == pytest.approx(8)
    fixed = with_value(bench(), "outlets.0.pipes.0.friction_factor", 0.03)
    assert fixed == bench(outlets=[outlet(15, pipe(friction_factor=0.03))])


def test_results_for_a_person_carry_units_and_warnings():
    scenario = bench(outlets=[outlet(35)])
    text = describe_results(scenario, pumpbench.solve(scenario).to_dict())
    assert "0 m³/h" in text
    assert "falls 5 m short" in text


def test_threads_that_share_benches_get_the_same_results_and_no_warnings():
    scenarios = [
        bench(pumps=[PUMP, HUMPED], outlets=[outlet(level), outlet(31)])
        for level in range(0, 40, 5)
    ]

    def answer(scenario):
        return pumpbench.solve(scenario).to_dict(), np.geterr()["divide"]

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            together = list(pool.map(answer, scenarios * 8))
    finally:
        sys.setswitchinterval(interval)
    assert together == [(answer(scenario)[0], "warn") for scenario in scenarios] * 8


def test_the_engine_loads_without_the_user_interface():
    code = "import sys, pumpbench; assert not {'streamlit', 'plotly', 'pandas'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
