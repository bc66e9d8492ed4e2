"""Every release opens what version 1 saved, whole and with the same results."""

import pytest
from pytest import approx

import pumpbench
from pumpbench.design import link as design_link
from pumpbench.homework.files.assignment import read_assignment, read_assignment_link
from pumpbench.homework.files.collected import read_hand_ins
from pumpbench.homework.grading import grade
from pumpbench.homework.variants import draw, variant_for
from pumpbench.lessons.experiment import Experiment
from pumpbench.lessons.file import read_lesson
from pumpbench.notation.reader import Reader
from pumpbench.scenario import link
from pumpbench.scenario.file import read_scenario
from pumpbench.scenario.library_file import read_library
from tests.design.briefs import planned
from tests.saved.saved_files import saved_bytes, saved_content, saved_link, saved_query

# Students hold these problems: each ID's givens, and its answers.
VARIANTS = {
    "2024008": ((11.2, 54.7, 32.1), (2.44472, 16.534, 7.73965)),
    "2024002": ((9.3, 31.3, 11.4), (3.01389, 14.7332, 7.95666)),
    "007": ((11.9, 55.8, 17.8), (2.25995, 17.0349, 7.99968)),
    "João-Ç 5": ((12.8, 43.0, 13.9), (2.18495, 17.2265, 8.04593)),
    "2024005": ((13.6, 46.5, 37.6), (2.02012, 17.6237, 7.63117)),
}


@pytest.mark.parametrize("source", ["file", "link"])
def test_a_bench_gives_the_results_that_it_always_has(source):
    if source == "file":
        scenario = read_scenario(saved_bytes("scenario"))
    else:
        scenario = link.decode(saved_query("bench")["bench"])
    assert scenario.to_dict() == saved_content("scenario")
    results = pumpbench.solve(scenario).to_dict()
    assert results["status"] == "ok"
    for path, expected in saved_content("results").items():
        found = results
        for step in path.split("."):
            found = found[int(step) if step.isdigit() else step]
        assert found == approx(expected, rel=1e-5), path


@pytest.mark.parametrize("source", ["file", "link"])
def test_an_assignment_gives_the_variants_that_it_always_has(source):
    if source == "file":
        assignment = read_assignment(saved_bytes("assignment"))
    else:
        assignment = read_assignment_link(saved_link("assignment"))
    assert assignment.to_dict() == saved_content("assignment")
    for student_id, (givens, answers) in VARIANTS.items():
        variant = variant_for(assignment, student_id)
        assert tuple(variant.givens.values()) == givens
        assert tuple(variant.answers.values()) == approx(answers, rel=1e-5)


def test_the_pinned_ids_include_one_that_is_drawn_again():
    assignment = read_assignment(saved_bytes("assignment"))
    assert any(draw(assignment, student, 0) != VARIANTS[student][0] for student in VARIANTS)


def test_a_hand_in_keeps_its_marks():
    hand_ins = read_hand_ins([("007.json", saved_bytes("hand-in"))])
    grading = grade(read_assignment(saved_bytes("assignment")), [], hand_ins)
    (graded,) = grading.grades
    assert (graded.student.id, graded.given) == ("007", saved_content("hand-in")["answers"])
    assert list(graded.marks.values()) == ["right", "wrong", "blank"]
    assert grading.remarks == []


def test_a_design_link_gives_the_design_that_it_always_has():
    query = saved_query("design")
    brief, problems = design_link.from_query(query.get)
    assert problems == []
    again = design_link.to_query(brief)
    assert all(again[name] == query[name] for name in query if name != "site")
    plan = planned(brief)
    assert plan.duty.head == approx(39.42, abs=0.005)  # as printed for this house: see tests/cases
    assert plan.asked_for.candidate.pump.name == "Schneider ME-1, 4 × 107 mm"
    assert plan.chosen.candidate.pump.speed_ratio == approx(0.86475, rel=1e-5)


def test_a_library_keeps_every_entry():
    library = read_library(saved_bytes("library"))
    assert library.to_dict() == saved_content("library")
    assert library.pumps[0].head_fit.at(10) == approx(20)


def test_a_lesson_keeps_its_answers_and_its_words():
    lesson = read_lesson(saved_bytes("lesson"))
    assert lesson.title.of("pt") == "Um circuito fechado"
    assert lesson.questions[0].to_dict() == saved_content("lesson")["questions"][0]
    slowed, doubled = map(Experiment, lesson.questions)
    assert (slowed.answer, doubled.answer) == (1, 1)
    # With no lift and a fixed friction factor, the affinity laws hold exactly.
    assert slowed.say(slowed.question.explain, Reader()) == "At 50 %, 25 % is left."
