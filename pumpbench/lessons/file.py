"""Lessons as JSON files: those that come with the app, and an instructor's own."""

from functools import cache

from pumpbench.lessons.experiment import Experiment
from pumpbench.lessons.model import Lesson
from pumpbench.locations import DATA
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.json_file import read_json
from pumpbench.scenario.part import fault_at
from pumpbench.scenario.validation import validate_as

_NOT_A_LESSON = Phrase(
    "This is not a lesson file, which is a JSON object with the key lesson_version."
)


def read_lesson(content: bytes) -> Lesson:
    """Reads a lesson and solves every question, so that no fault appears in front of a class."""
    parsed = read_json(content, _NOT_A_LESSON)
    if not isinstance(parsed, dict) or "lesson_version" not in parsed:
        raise InputError(_NOT_A_LESSON)
    lesson = validate_as(Lesson, parsed, "lesson_version")
    for index, question in enumerate(lesson.questions):
        try:
            Experiment(question)
        except InputError as error:
            raise fault_at(f"questions.{index}", error.phrase) from None
    return lesson


@cache
def lesson_files() -> dict[str, bytes]:
    """Returns the bundled lessons' files in order, keyed by their names without the number."""
    paths = sorted((DATA / "lessons").glob("*.json"))
    return {path.stem.partition("-")[2]: path.read_bytes() for path in paths}


@cache
def lesson_named(key: str) -> Lesson:
    return read_lesson(lesson_files()[key])
