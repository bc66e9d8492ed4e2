"""The `pumpbench` command."""

import errno
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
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


@pytest.mark.parametrize("alias", [None, os.symlink, os.link], ids=["name", "symlink", "hard link"])
def test_export_never_overwrites_its_input(tmp_path, capsys, alias):
    source = output = shutil.copy(TUTORIAL, tmp_path / "bench.inp")
    if alias:
        alias(source, output := tmp_path / "other.inp")
    assert main(["export", str(source), "--output", str(output)]) == 2
    assert "would overwrite" in capsys.readouterr().err
    assert load(source) == load(TUTORIAL)


def test_a_write_that_fails_halfway_leaves_the_old_file_and_no_other(tmp_path, capsys):
    resource = pytest.importorskip("resource")
    (output := tmp_path / "bench.inp").write_text("last week's")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
    try:
        status = main(["export", TUTORIAL, "--output", str(output)])
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert (status, output.read_text(), list(tmp_path.iterdir())) == (2, "last week's", [output])
    assert os.strerror(errno.EFBIG) in capsys.readouterr().err


def test_a_replaced_file_keeps_its_permissions_and_the_links_to_it(tmp_path):
    (output := tmp_path / "bench.inp").touch(0o600)
    (alias := tmp_path / "alias.inp").symlink_to(output)
    assert main(["export", TUTORIAL, "--output", str(alias)]) == 0
    assert ("[TITLE]" in output.read_text(), output.stat().st_mode & 0o777) == (True, 0o600)


def test_ctrl_c_stops_a_command_with_one_line(monkeypatch, capsys):
    def interrupted(_):
        raise KeyboardInterrupt

    monkeypatch.setattr("pumpbench.cli.bench.solve", interrupted)
    assert main(["solve", TUTORIAL]) == 130
    assert capsys.readouterr().err == "pumpbench: Interrupted.\n"


def run_into(output, *arguments, errors=subprocess.PIPE):
    command = [sys.executable, "-m", "pumpbench", *arguments]
    buffered = os.environ | {"PYTHONUNBUFFERED": ""}
    run = subprocess.run(command, stdout=output, stderr=errors, text=True, env=buffered)
    return run.returncode, run.stderr


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs the device that is always full")
def test_output_to_a_full_disk_is_one_line_and_a_failure():
    with Path("/dev/full").open("w") as full:
        assert run_into(full, "solve", TUTORIAL) == (
            2,
            f"pumpbench: The command could not finish: {os.strerror(errno.ENOSPC)}.\n",
        )


def test_a_closed_pipe_is_no_fault_and_hides_none():
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "w") as pipe:
        assert run_into(pipe, "--help") == (0, "")
        assert run_into(pipe, "solve", "missing.json", errors=pipe) == (2, None)
