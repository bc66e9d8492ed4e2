"""Marks hand-ins against variants that are drawn and solved again."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cache
from typing import Literal

from pumpbench.homework.answer_key import AnswerKey, KeyEntry
from pumpbench.homework.assignment import Assignment
from pumpbench.homework.files.assignment import decode_assignment, read_assignment
from pumpbench.homework.questions import Question
from pumpbench.homework.students import Student, canonical_id
from pumpbench.notation.errors import InputError
from pumpbench.notation.numbers import rounded
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.progress import Progress, unreported
from pumpbench.scenario import link

Mark = Literal["right", "wrong", "blank"]
Kind = Literal["broken", "foreign", "repeated", "missing", "unlisted", "altered", "passed_over"]

KINDS: dict[Kind, Phrase] = {
    "broken": Phrase("Broken file"),
    "foreign": Phrase("Another assignment"),
    "repeated": Phrase("Repeated hand-in"),
    "missing": Phrase("No hand-in"),
    "unlisted": Phrase("Not on the roster"),
    "altered": Phrase("Other givens"),
    "passed_over": Phrase("Not a hand-in"),
}
PERCENT = 100.0  # the scale of the grades, unless the instructor picks another

_ROOM_FOR_WORDS = 50_000  # bytes of title, statement and names, by which one problem may differ
_PASSED_OVER = Phrase("It is another kind of file, so it was passed over.")


@dataclass(frozen=True)
class HandIn:
    student: Student
    assignment: Assignment
    givens: dict[str, float]  # as the student saw them; only compared, never solved
    answers: dict[str, float | None]  # in the unit that each key names; None is a blank
    saved: datetime


@dataclass(frozen=True)
class PackedHandIn:
    """A hand-in as it is read. Its assignment stays a link's token, since opening one is slow."""

    student: Student
    token: str
    givens: dict[str, float]
    answers: dict[str, float | None]
    saved: datetime

    @property
    def assignment(self) -> Assignment:
        return decode_assignment(self.token)


@dataclass(frozen=True)
class Received:
    file: str
    content: PackedHandIn | Phrase | None  # or why it could not be read, or None for a photo, say


@dataclass(frozen=True)
class Remark:
    kind: Kind
    subject: str  # a file's name or an ID
    detail: Phrase


@dataclass(frozen=True)
class Grade:
    student: Student
    variant: KeyEntry
    given: dict[str, float | None] = field(default_factory=dict)
    marks: dict[str, Mark] = field(default_factory=dict)  # empty with no hand-in
    flags: tuple[Kind, ...] = ()

    def count(self, mark: Mark) -> int:
        return list(self.marks.values()).count(mark)

    def out_of(self, scale: float) -> float | None:
        """Returns the share of right answers times `scale`, to three digits, if it has marks."""
        if not self.marks:
            return None
        share = self.count("right") / len(self.marks)
        return scale if share == 1 else float(rounded(share * scale, 3))


@dataclass(frozen=True)
class Grading:
    grades: list[Grade]  # the roster in its order, and then anyone else
    remarks: list[Remark]


def grade(
    assignment: Assignment,
    roster: Sequence[Student],
    hand_ins: Sequence[Received],
    progress: Progress = unreported,
    answer_key: AnswerKey | None = None,
) -> Grading:
    """Grades the hand-ins. An `answer_key` of this assignment saves solving its variants again."""
    by_id, remarks = _sorted_out(assignment, hand_ins, lambda share: progress(share / 10))
    listed: dict[str, Student] = {}
    for student in roster:
        listed.setdefault(canonical_id(student.id), student)
    others = {key: by_id[key][-1][1].student for key in sorted(by_id) if key not in listed}
    absent = {_loosely(key): student for key, student in listed.items() if key not in by_id}
    students, grades = listed | others, []
    answer_key, questions = answer_key or AnswerKey(assignment), assignment.questions
    variants = answer_key.of(list(students), lambda share: progress(0.1 + 0.9 * share))
    for (key, student), variant in zip(students.items(), variants, strict=True):
        if key not in by_id:
            about = [Remark("missing", student.id, Phrase("No file has this ID."))]
            grades.append(Grade(student, variant, flags=("missing",)))
        else:
            about = _about(student, variant, by_id[key])
            if roster and key in others:
                about.append(_unlisted(student, absent.get(_loosely(key))))
            hand_in = by_id[key][-1][1]
            marks = _marks(questions, assignment.tolerance_pct, variant, hand_in)
            named = replace(student, name=student.name or hand_in.student.name)
            flags = tuple(dict.fromkeys(remark.kind for remark in about))
            grades.append(Grade(named, variant, hand_in.answers, marks, flags))
        remarks += about
    return Grading(grades, sorted(remarks, key=lambda remark: list(KINDS).index(remark.kind)))


def problem_test(assignment: Assignment) -> Callable[[str], bool | Phrase]:
    """Returns a function that says whether a token holds this problem, or why it cannot be read."""
    problem = assignment.problem
    longest = len(assignment.model_dump_json()) + _ROOM_FOR_WORDS

    @cache
    def holds_the_problem(token: str) -> bool | Phrase:
        try:
            content = link.unpack(token)
            # A short token can hold a huge assignment, which would be slow to validate.
            return len(content) <= longest and read_assignment(content).problem == problem
        except InputError as error:
            return error.phrase

    return holds_the_problem


def _sorted_out(
    assignment: Assignment, hand_ins: Sequence[Received], progress: Progress
) -> tuple[dict[str, list[tuple[str, PackedHandIn]]], list[Remark]]:
    """Returns each ID's files, the latest last, and a remark on each that cannot be graded."""
    by_id, remarks, holds_the_problem = defaultdict(list), [], problem_test(assignment)
    for done, received in enumerate(hand_ins):
        progress(done / len(hand_ins))
        content = received.content
        if content is None:
            remarks.append(Remark("passed_over", received.file, _PASSED_OVER))
        elif isinstance(content, Phrase):
            remarks.append(Remark("broken", received.file, content))
        elif isinstance(verdict := holds_the_problem(content.token), Phrase):
            remarks.append(Remark("broken", received.file, verdict))
        elif verdict:
            by_id[canonical_id(content.student.id)].append((received.file, content))
        else:
            words = Phrase(
                "{id} answered another bench, other ranges or other questions.",
                id=content.student.id,
            )
            remarks.append(Remark("foreign", received.file, words))
    for files in by_id.values():
        files.sort(key=lambda file: (file[1].saved, file[0]))
    return dict(by_id), remarks


def _about(
    student: Student, variant: KeyEntry, files: list[tuple[str, PackedHandIn]]
) -> list[Remark]:
    *earlier, (graded, hand_in) = files
    remarks = []
    for name, other in earlier:
        if other.answers == hand_in.answers:
            words = Phrase("{file} has the same answers as {graded}.")
        else:
            words = Phrase("{file} has other answers. The one saved last, {graded}, was graded.")
        remarks.append(Remark("repeated", student.id, words.given(file=name, graded=graded)))
    if hand_in.givens != variant.givens:
        words = Phrase(
            "The givens in {file} are not this ID's. It was graded against the ID's own.",
            file=graded,
        )
        remarks.append(Remark("altered", student.id, words))
    return remarks


def _unlisted(student: Student, alike: Student | None) -> Remark:
    words = Phrase("It was graded on its own variant.")
    if alike is not None:
        words = Phrase("It was graded on its own variant, and may be {id} mistyped.", id=alike.id)
    return Remark("unlisted", student.id, words)


def _loosely(key: str) -> str:
    return re.sub(r"[\W_]", "", key).lstrip("0")


def _marks(
    questions: list[Question], tolerance_pct: float, variant: KeyEntry, hand_in: PackedHandIn
) -> dict[str, Mark]:
    marks: dict[str, Mark] = {}
    for question in questions:
        given, answer = hand_in.answers.get(question.key), variant.answers[question.key]
        if given is None:
            marks[question.key] = "blank"
        else:
            is_right = question.accepts(given, answer, tolerance_pct)
            marks[question.key] = "right" if is_right else "wrong"
    return marks
