import json
from pathlib import Path

import pytest

import pumpbench
from pumpbench.hydraulics.solve import duty
from tests.hydraulics.bench_builders import codes

FOLDER = Path(__file__).parents[1] / "cases"
CASES = {path.stem: json.loads(path.read_bytes()) for path in sorted(FOLDER.glob("*.json"))}
CHECKS = [
    pytest.param(case["scenario"], check, id=f"{name}-{index}")
    for name, case in CASES.items()
    for index, check in enumerate(case["checks"])
]


@pytest.mark.parametrize(("content", "check"), CHECKS)
def test_a_worked_case_gives_its_figures(content, check):
    scenario = pumpbench.load(content)
    if "duty_flow_m3_h" in check:
        results = duty(scenario, check["duty_flow_m3_h"])
    else:
        results = pumpbench.solve(scenario).to_dict()
    for path, expected in check["expect"].items():
        found = results
        for step in path.split("."):
            found = found[int(step) if step.isdigit() else step]
        assert found == pytest.approx(expected["value"], abs=expected["within"]), path


@pytest.mark.parametrize(
    ("name", "status", "named"),
    [
        ("humped-curve", "ok", {"two_crossings", "cannot_start", "pipe_too_short"}),
        ("too-slow-to-lift", "no_flow", {"no_flow"}),
        ("weak-pump-in-parallel", "ok", {"pump_idle"}),
        ("upper-tank-drains-back", "ok", {"drains_back"}),
        ("steel-line-k-method", "no_pump", {"no_pump"}),
        ("three-pipe-bench", "ok", set()),
    ],
)
def test_a_worked_case_names_its_state(name, status, named):
    results = pumpbench.solve(pumpbench.load(CASES[name]["scenario"])).to_dict()
    assert (results["status"], codes(results)) == (status, named)


def test_the_house_cistern_has_the_pipe_figures_that_the_thesis_prints():
    rows = duty(pumpbench.load(CASES["house-cistern-40c"]["scenario"]), 4.4)["components"]
    pipes = [row for row in rows if row["kind"] == "pipe"]
    assert [row["reynolds"] for row in pipes] == pytest.approx([53999.5, 67499.4], abs=0.05)
    assert [row["friction_factor"] for row in pipes] == pytest.approx([0.0291, 0.0304], abs=5e-5)
    suction = sum(row["loss_m"] for row in rows if row["path"].startswith("suction"))
    assert suction == pytest.approx(0.56, abs=0.005)
