"""`pumpbench homework new` and `pumpbench homework key`."""

import json
from unittest.mock import patch

import pytest

import pumpbench
from pumpbench.cli import main
from pumpbench.homework.files.assignment import read_assignment, read_assignment_link
from pumpbench.locations import DATA
from pumpbench.scenario.model import Scenario
from tests.homework.classes import LENGTH, LEVEL

BENCH = str(DATA / "examples" / "rooftop.json")


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def ran(words, *more):
        try:
            code = main(["homework", *words.split(), *more])
        except SystemExit as refusal:
            code = refusal.code
        return code, *capsys.readouterr()

    return ran


def test_a_key_follows_the_roster_and_agrees_with_the_solver(run, tmp_path):
    ranges = f"--vary {LEVEL}=8:25 --vary source.level_m=-3:-1,5"
    code, out, err = run(
        f"new {ranges} --ask flow_m3_h --ask head_m --output a.json --base http://a.example --json",
        BENCH,
    )
    assert code == 0
    assert "% of your ranges works" in err
    saved = read_assignment((tmp_path / "a.json").read_bytes())
    assert json.loads(out)["link"].startswith("http://a.example/classroom?")
    assert read_assignment_link(json.loads(out)["link"]) == saved
    (tmp_path / "r.csv").write_bytes("matrícula\nZÉ9\n007\n zé9 \n".encode("cp1252"))
    code, out, _ = run("key a.json --roster r.csv --json --output key.csv")
    students = json.loads(out)["students"]
    assert [student["id"] for student in students] == ["ZÉ9", "007", "zé9"]
    assert students[0]["scenario"] == students[2]["scenario"] != students[1]["scenario"]
    for student in students:
        results = pumpbench.solve(pumpbench.load(student["scenario"])).to_dict()
        expected = {key: results[key] for key in ("flow_m3_h", "head_m")}
        assert student["answers"] == pytest.approx(expected, rel=1e-10)
        assert -3 <= student["scenario"]["source"]["level_m"] <= -1.5
    assert len((tmp_path / "key.csv").read_bytes().splitlines()) == 4
    assert "Flow (m³/h)" in run("key a.json --roster r.csv")[1]
    assert "overwrite" in run("key a.json --roster r.csv --output r.csv")[2]
    assert "a bench, not an assignment" in run("key --roster r.csv", BENCH)[2]


def test_an_unclear_roster_gets_a_question_that_an_option_answers(run, tmp_path):
    run(f"new --vary {LEVEL}=8:12 --ask head_m --output a.json", BENCH)
    (tmp_path / "r.csv").write_text("Name,Essay,Key\nAna,88,4001\nBia,70,4002\n")
    for option in ("", "--id-column Kye"):
        code, out, err = run(f"key a.json --roster r.csv {option}")
        assert (code, out) == (2, "")
        assert "--id-column: A: Name (Bia); B: Essay (70); C: Key (4002)" in err
    key = json.loads(run("key a.json --roster r.csv --id-column key --json")[1])
    assert [student["id"] for student in key["students"]] == ["4001", "4002"]
    assert key["id_column"] == "Key"
    assert "from column C: Key" in run("key a.json --roster r.csv --id-column 3")[1]


def test_an_input_is_not_overwritten_under_another_name(run, tmp_path):
    bench = tmp_path / "bench.json"
    bench.write_bytes(before := (DATA / "examples" / "rooftop.json").read_bytes())
    (tmp_path / "alias.json").hardlink_to(bench)
    assert "overwrite" in run("new bench.json --ask head_m --output alias.json")[2]
    assert bench.read_bytes() == before


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (f"--vary {LEVEL}=30:40", f"{LEVEL}: Almost no variant"),
        (f"--vary {LEVEL}=12:8", "above its high end"),
        (f"--vary {LEVEL}=8", "PATH=LOW:HIGH"),
        (f"--vary {LEVEL}=8:nan", "must be a number"),
        (f"--vary {LEVEL}=8:9 --vary {LEVEL}=9:10", "twice"),
        (f"--vary {LENGTH}=-1:5", "from 0.001"),
        ("--vary outlets.3.level_m=1:2", "no number at outlets.3.level_m"),
        ("--vary outlets.0.pipes.0.fittings.2.count=1:2.5", "whole number"),
        ("--vary fluid.water_temperature_c=9:20 --vary fluid.density_kg_m3=900:990", "only one"),
        ("--ask flow", "one of flow_m3_h"),
        ("--tolerance 0", "from 0.01 to 50"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(run, tmp_path, words, message):
    code, out, err = run(f"new --ask head_m --output a.json {words}", BENCH)
    assert (code, out) == (2, "")
    assert message in err
    assert not (tmp_path / "a.json").exists()


def test_only_a_key_in_json_writes_out_each_students_bench(run, tmp_path):
    run(f"new --vary {LEVEL}=8:12 --ask head_m --output a.json", BENCH)
    (tmp_path / "r.txt").write_text("4001\n4002\n4003\n")
    with patch.object(Scenario, "to_dict", autospec=True, return_value={}) as written:
        assert run("key a.json --roster r.txt")[0] == 0
        assert written.call_count == 0
        run("key a.json --roster r.txt --json")
        assert written.call_count == 3
