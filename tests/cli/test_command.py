"""The `pumpbench` command."""

import json
import subprocess
import sys
from urllib.parse import parse_qs, urlsplit

import pytest

from pumpbench import load
from pumpbench.cli import main
from pumpbench.locations import DATA
from pumpbench.scenario import link

TUTORIAL = str(DATA / "examples" / "institute-tutorial.json")
COURSE = str(DATA / "examples" / "course-lift.json")


def answer(capsys, *arguments):
    assert main([*arguments, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_solve_gives_the_published_point(capsys):
    assert answer(capsys, "solve", TUTORIAL)["flow_m3_h"] == pytest.approx(45.4249, abs=0.1)


def test_solve_prints_for_a_person(capsys):
    assert main(["solve", TUTORIAL]) == 0
    assert "45.4" in capsys.readouterr().out


@pytest.mark.parametrize("flow", ["12.5", "12,5"])
def test_duty_gives_the_published_head_with_either_decimal_mark(capsys, flow):
    found = answer(capsys, "duty", COURSE, "--flow-m3-h", flow)
    assert found["head_m"] == pytest.approx(39.1, abs=0.12)


def test_no_flow_is_an_answer(capsys):
    assert answer(capsys, "solve", str(DATA / "examples" / "too-slow.json"))["status"] == "no_flow"


def test_link_prints_the_link_and_nothing_else(capsys):
    assert main(["link", TUTORIAL, "--base", "https://example.org/pumps/?lang=pt"]) == 0
    (line,) = capsys.readouterr().out.splitlines()
    query = parse_qs(urlsplit(line).query)
    assert line.startswith("https://example.org/pumps/?")
    assert query["lang"] == ["pt"]
    assert link.decode(query["bench"][0]) == load(TUTORIAL)


def test_bad_input_exits_2_and_names_the_field_and_what_is_allowed(tmp_path, capsys):
    content = load(TUTORIAL).to_dict()
    content["outlets"][0]["pipes"][0]["length_m"] = -3
    (tmp_path / "bad.json").write_text(json.dumps(content))
    assert main(["solve", str(tmp_path / "bad.json")]) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    assert "outlets.0.pipes.0.length_m" in printed.err
    assert "from 0.001" in printed.err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["duty", COURSE, "--flow-m3-h", "1,500"], "could be 1.500 or 1500"),
        (["duty", COURSE, "--flow-m3-h", "nan"], "must be a number"),
        (["--port", "70000"], "from 1 to 65535"),
        (["--base-path", "my pumps"], "letters, digits"),
    ],
)
def test_a_bad_option_exits_2(capsys, arguments, cause):
    with pytest.raises(SystemExit) as stopped:
        main(arguments)
    assert stopped.value.code == 2
    assert cause in capsys.readouterr().err


def test_fit_is_told_the_decimal_mark(tmp_path, capsys):
    file = tmp_path / "curve.csv"
    file.write_text("Q (L/h);H (m)\n0;24\n2.000;22\n4.000;16\n6.000;6\n")
    (curve,) = answer(capsys, "fit", str(file), "--decimal-mark", ",")["curves"]
    assert curve["head_coefficients"] == pytest.approx([-0.5, 0, 24], abs=1e-9)


def test_the_engine_runs_without_streamlit():
    script = (
        "import sys; from pumpbench.cli import main; main(sys.argv[1:]);"
        "sys.exit(any(name in sys.modules for name in ('streamlit', 'plotly')))"
    )
    run = subprocess.run([sys.executable, "-c", script, "solve", TUTORIAL], capture_output=True)
    assert run.returncode == 0, run.stderr
