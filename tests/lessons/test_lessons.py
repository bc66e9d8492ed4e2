"""The lessons teach what hydraulics says, and an instructor's own are checked as they open."""

import json
import re

import pytest

from pumpbench import solve
from pumpbench.lessons.experiment import Experiment
from pumpbench.lessons.file import lesson_files, lesson_named, read_lesson
from pumpbench.locations import APP
from pumpbench.notation.errors import InputError
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units

# What a textbook answers to each question.
ANSWERS = {
    "own-flow": ["It falls", "It falls"],
    "valve": ["It rises", "It falls"],
    "diameter": ["One size wider: 35.2 mm"],
    "parallel": ["It rises by less than half"],
    "series-or-parallel": ["A second pump in series", "A second pump in parallel"],
    "affinity": ["About 80 %", "Well under 80 %"],
    "suction": ["Water at 80 °C", "The pump cavitates"],
    "viscosity": ["It falls a little", "It falls by over a fifth"],
}


def answer(question):
    experiment = Experiment(question)
    return experiment.say(question.predictions[experiment.answer], Reader())


def edited(key="own-flow", **changes):
    content = json.loads(lesson_files()[key])
    content["questions"][0] |= changes
    return json.dumps(content).encode()


def test_the_solver_gives_the_textbooks_answers():
    found = {key: list(map(answer, lesson_named(key).questions)) for key in lesson_files()}
    assert found == ANSWERS


@pytest.mark.parametrize("key", ANSWERS)
def test_every_text_is_in_both_languages_with_the_same_figures(key):
    texts = [lesson_named(key).title]
    for question in lesson_named(key).questions:
        texts += [question.ask, question.explain, *question.predictions]
        texts += [trial.text for trial in question.trials]
    for text in texts:
        assert text.en
        assert text.pt not in ("", text.en)
        assert sorted(re.findall("{.*?}", text.en)) == sorted(re.findall("{.*?}", text.pt))


@pytest.mark.parametrize(("index", "regime"), [(0, "turbulent"), (1, "laminar")])
def test_the_viscosity_lesson_is_in_the_regime_that_it_names(index, regime):
    for bench in Experiment(lesson_named("viscosity").questions[index]).benches.values():
        assert {row["regime"] for row in solve(bench).to_dict()["components"]} == {regime}


def test_figures_are_in_the_readers_language_and_units():
    question = lesson_named("own-flow").questions[0]
    said = Experiment(question).say(question.ask, Reader("pt", Units("us")))
    assert "de 32,8 ft para 49,2 ft" in said  # 10 m and 15 m


def test_changing_a_lessons_trial_changes_its_answer():
    lower = [{"name": "high", "text": "Lower it", "set": {"outlets.0.level_m": 5}}]
    assert answer(read_lesson(edited(trials=lower)).questions[0]) == "It rises"


@pytest.mark.parametrize(
    ("changes", "speeds"),
    [
        ({"pumps.0.speed_ratio": 0.9, "pump_count": 2}, [0.9, 0.9]),
        ({"pump_count": 2, "pumps.0.speed_ratio": 0.9}, [0.9, 1]),
    ],
)
def test_changes_are_made_in_the_order_written(changes, speeds):
    question = read_lesson(edited(set=changes)).questions[0]
    assert [pump.speed_ratio for pump in Experiment(question).start.pumps] == speeds


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_lesson_opens_as_editors_save_it(encoding):
    assert read_lesson(lesson_files()["valve"].decode().encode(encoding)) == lesson_named("valve")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"bench": "roof"}, "questions.0.bench: it must be one of rooftop"),
        ({"bench": {"version": 1, "fluyd": {}}}, "Did you mean fluid"),
        ({"result": "speed"}, "result: it must be one of flow_m3_h"),
        ({"explain": "{low.flow_m3_h}"}, "no trial named low"),
        ({"explain": "{start.pumps.0.name}"}, "no number at pumps.0.name"),
        ({"explain": "x" * 601}, "1 to 600 characters"),
        ({"set": {"outlets.0.level_m": 1e9}}, "level_m: it must be a number from"),
        ({"set": {"outlets.0.level_m": 30}}, "flow_m3_h must be above zero"),
        ({"set": {"pump_count": 0}}, "a whole number from 1 to 8"),
        ({"set": {"outlets.4.level_m": "high"}}, "no number at outlets.4"),
        ({"controls": ["nowhere"]}, "no number at nowhere"),
        ({"options": [{"text": "Only"}]}, "rising up_to"),
        ({"options": [{"text": "Less", "up_to": float("nan")}]}, "up_to: it must be a number"),
        ({"pick": "highest"}, "two or more trials"),
        ({"bench": "too-slow", "result": "efficiency_pct"}, "cannot be known"),
    ],
)
def test_a_fault_is_named_when_the_file_is_opened(changes, cause):
    with pytest.raises(InputError, match=cause):
        read_lesson(edited(**changes))


def test_the_manuals_lesson_opens():
    manual = (APP / "docs" / "reference" / "formats.md").read_text(encoding="utf-8")
    lesson = read_lesson(
        re.search("```json(.*?)```", manual.partition("## Lesson file")[2], re.DOTALL)[1].encode()
    )
    assert answer(lesson.questions[0]) == "It falls by less"
