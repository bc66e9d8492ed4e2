"""Scenario, library, lesson and assignment files."""

from hypothesis import example, given

from pumpbench.homework.draws import Draws, Variant
from pumpbench.homework.files.assignment import (
    decode_assignment,
    encode_assignment,
    read_assignment,
    write_assignment,
)
from pumpbench.homework.files.tables import key_sheet
from pumpbench.homework.givens import givens
from pumpbench.homework.students import Student
from pumpbench.homework.variants import draw
from pumpbench.lessons.experiment import Experiment
from pumpbench.lessons.file import read_lesson
from pumpbench.pumps.fit import describe_pump
from pumpbench.scenario.file import read_scenario, write_scenario
from pumpbench.scenario.library_file import read_library, write_library
from pumpbench.scenario.paths import with_part
from pumpbench.tables.spreadsheet import write_csv
from tests.hydraulics.bench_builders import bench
from tests.parsers.mutations import as_json, json_files
from tests.parsers.outcomes import READERS, attempt, check_message, check_solves, tries
from tests.parsers.seeds import ASSIGNMENTS, BENCHES, LESSONS, LIBRARIES, VOCABULARY
from tests.tally import meets_at_least, tally


@meets_at_least(30, "read_scenario accepted", "read_scenario refused")
@tries(300)
@given(json_files(BENCHES, VOCABULARY))
def test_any_scenario_file_is_refused_or_solves_and_saves_unchanged(file):
    if scenario := attempt(read_scenario, file):
        check_solves(scenario)
        assert read_scenario(write_scenario(scenario).encode()) == scenario


@meets_at_least(10, "read_library accepted", "read_library refused")
@tries(100)
@given(json_files(LIBRARIES, VOCABULARY))
def test_any_library_file_is_refused_or_has_parts_that_work(file):
    if library := attempt(read_library, file):
        assert read_library(write_library(library).encode()) == library
        for pump in library.pumps:
            for remark in describe_pump(pump).remarks:
                check_message(remark.phrase)
        fitted = with_part(bench(), "outlets.0.pipes.0.fittings", library.fittings)
        check_solves(with_part(fitted, "pumps", library.pumps))


@meets_at_least(8, "read_lesson accepted", "read_lesson refused")
@tries(100)
@example(as_json(LESSONS[0]).replace(b"An eighth", rb"\ud800").replace(b"What", rb"\udc00"))
@given(json_files(LESSONS, VOCABULARY))
def test_any_lesson_file_is_refused_or_can_be_taught(file):
    if lesson := attempt(read_lesson, file):
        for question in lesson.questions:
            experiment = Experiment(question)
            for text in (question.ask, question.predictions[experiment.answer], question.explain):
                assert all(experiment.say(text, reader).encode() for reader in READERS)


@meets_at_least(15, "read_assignment refused", "variant set")
@tries(150)
@example(as_json({**ASSIGNMENTS[0], "{'": 1}))
@given(json_files(ASSIGNMENTS, VOCABULARY))
def test_any_assignment_file_is_refused_or_sets_problems_and_travels_unchanged(file):
    if not (assignment := attempt(read_assignment, file)):
        return
    assert read_assignment(write_assignment(assignment).encode()) == assignment
    assert decode_assignment(encode_assignment(assignment)) == assignment
    if not (draws := attempt(Draws, assignment)):
        return
    for outcome in draws.of([draw(assignment, "007", number) for number in range(2)]):
        if not isinstance(outcome, Variant):
            check_message(outcome)
            continue
        tally("variant set")
        for reader in READERS:
            assert givens(assignment, outcome.scenario, reader)
            key = key_sheet(assignment, [Student("007")], [outcome], reader)
            assert write_csv(key, reader.language).count(b"\n") == 2
