"""`pumpbench select`, as another program would use it."""

import json

import pytest

import pumpbench
from pumpbench.cli import main
from tests.design.briefs import CV, case

HOUSE = case("house-cistern-40c").to_dict()


@pytest.fixture
def select(tmp_path, capsys):
    def run(*options, scenario=HOUSE):
        file = tmp_path / "site.json"
        file.write_text(json.dumps(scenario), "utf-8")
        return main(["select", str(file), *options]), *capsys.readouterr()

    return run


def test_it_gives_the_thesis_s_duty_and_pumps_that_run_as_it_says(select):
    code, out, _ = select("--flow-m3-h", "4", "--json")
    report = json.loads(out)
    assert (code, report["design_flow_m3_h"]) == (0, 4.4)
    assert report["head_m"] == pytest.approx(39.42, abs=0.005)
    assert report["least_motor_kw"] * 1000 / CV == pytest.approx(1.02, abs=0.005)
    assert len(report["candidates"]) + len(report["rejected"]) == 46
    assert all(entry["reasons"] for entry in report["rejected"])
    assert report["candidates"]
    for entry in report["candidates"]:
        point = pumpbench.solve(pumpbench.load(HOUSE | {"pumps": [entry["pump"]]})).to_dict()
        assert entry["flow_m3_h"] == pytest.approx(point["flow_m3_h"])
        assert entry["motor_kw"] >= entry["least_motor_kw"]
        assert entry["least_motor_kw"] == pytest.approx(1.2 * point["shaft_power_kw"])


def test_the_file_s_own_pipes_are_kept_however_narrow(select):
    report = json.loads(select("--flow-m3-h", "30", "--flow-margin-pct", "0", "--json")[1])
    assert report["head_m"] > 500
    assert report["candidates"] == []
    assert {"nothing_fits", "no_npsh"} & {warning["code"] for warning in report["warnings"]}
    assert report["remedies"]


def test_a_library_s_pump_of_points_comes_back_as_coefficients(select, tmp_path):
    points = [
        {"flow_m3_h": q, "head_m": 52 - 0.4 * q * q, "efficiency_pct": 32 * q - 3.2 * q * q}
        for q in (1, 3, 5, 7)
    ]
    library = tmp_path / "library.json"
    library.write_text(
        json.dumps({"library_version": 1, "pumps": [{"name": "A", "points": points}]})
    )
    best = json.loads(select("--flow-m3-h", "4", "--library", str(library), "--json")[1])
    pump = best["candidates"][0]["pump"]
    assert pump["head_coefficients"] == pytest.approx([-0.4, 0, 52], abs=1e-9)
    assert (pump["min_flow_m3_h"], pump["max_flow_m3_h"], "points" in pump) == (1, 7, False)


def test_a_person_gets_the_duty_the_ranking_and_the_reasons(select):
    out = select("--flow-m3-h", "4")[1]
    assert out.index("39.42 m") < out.index("ME-1, 3 × 107") < out.index("Too large")


@pytest.mark.parametrize(
    ("options", "named"),
    [
        (["--flow-m3-h", "0"], "flow_m3_h: it must be a number from 0.001"),
        (["--flow-m3-h", "1e9"], "flow_m3_h"),
        (["--flow-m3-h", "4", "--assumed-efficiency-pct", "0.75"], "assumed_efficiency_pct"),
        (["--flow-m3-h", "4", "--library", "missing.json"], "missing.json"),
    ],
)
def test_bad_input_exits_2_and_names_its_cause(select, options, named):
    code, out, error = select(*options)
    assert (code, out) == (2, "")
    assert named in error
