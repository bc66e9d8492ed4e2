"""The bench, the lessons and the projector work where the heavy libraries cannot be imported."""

import json
import subprocess
import sys

import pytest

from pumpbench.locations import APP
from tests.lessons.test_lessons import ANSWERS

ABSENT = ("streamlit", "scipy", "pandas", "plotly", "starlette")


def run_bare(code):
    """Python refuses to import a module whose entry in sys.modules is None."""
    script = f"import runpy, sys; sys.modules.update(dict.fromkeys({ABSENT})); {code}"
    return subprocess.run([sys.executable, "-c", script], cwd=APP, capture_output=True, text=True)


@pytest.fixture(scope="module")
def found():
    done = run_bare("runpy.run_module('tests.bench.bare_host', run_name='__main__')")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.parametrize("module", ["scipy.optimize", "pumpbench.app.component"])
def test_the_libraries_are_really_out_of_reach(module):
    assert "ModuleNotFoundError" in run_bare(f"import {module}").stderr


def test_every_kind_of_command_and_question_is_answered(found):
    assert found["commands_and_questions"] == {
        "slide": 12,
        "type": 7.5,
        "undo": 12,
        "redo": 7.5,
        "reset": 10,
        "open": 7.5,
        "pin": True,
        "qr": "data:image/svg+xml",
        "openLibrary": "own Mine",
        "example": "Two pumps in series",
        "restore": 7.5,
        "prefer": ["Desfazer", "ft"],
    }


def test_every_control_works(found):
    used = set(found["every_control"]["used"])
    assert used > {"arrangement", "fluid.water_temperature_c", "model.friction", "pumps.model"}
    assert len(used) > 60
    unnamed_fitting = "Give it a name first, to find it by in your library."
    assert found["every_control"]["faults"] == [unnamed_fitting]


def test_a_wanted_flow_is_reached_by_speed_trim_and_valve(found):
    assert len(found["wanted_flows"]) >= 3
    assert found["wanted_flows"] == pytest.approx([2.5] * len(found["wanted_flows"]), rel=1e-4)


@pytest.mark.parametrize("key", ANSWERS)
def test_a_lesson_gives_its_answers_and_then_the_visitors_bench_back(found, key):
    lesson = found["lessons"][key]
    assert [verdict.partition("“")[2][:-2] for verdict in lesson["verdicts"]] == ANSWERS[key]
    assert lesson["after"] == ["Two pumps in series", True]


def test_the_projector_shows_what_its_address_asks_for(found):
    assert found["projector"] == {
        "sliders": {"outlets.0.level_m": 13},
        "look": [True, "npsh", True],
        "after": None,
    }
