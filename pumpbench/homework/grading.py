"""Marks hand-ins against variants that are drawn and solved again."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from pumpbench.homework.assignment import Assignment
from pumpbench.homework.draws import Variant
from pumpbench.homework.students import Student, canonical_id
from pumpbench.homework.variants import Progress, variants_for
from pumpbench.notation.phrases import Phrase

Mark = Literal["right", "wrong", "blank"]
Kind = Literal["broken", "foreign", "repeated", "missing", "unlisted", "altered"]

KINDS: dict[Kind, Phrase] = {
    "broken": Phrase("Broken file"),
    "foreign": Phrase("Another assignment"),
    "repeated": Phrase("Repeated hand-in"),
    "missing": Phrase("No hand-in"),
    "unlisted": Phrase("Not on the roster"),
    "altered": Phrase("Other givens"),
}


@dataclass(frozen=True)
class HandIn:
    student: Student
    assignment: Assignment
    givens: dict[str, float]  # as the student saw them; only compared, never solved
    answers: dict[str, float | None]  # in the unit that each key names; None is a blank
    saved: datetime


@dataclass(frozen=True)
class Received:
    file: str
    content: HandIn | Phrase  # or why it could not be read


@dataclass(frozen=True)
class Remark:
    kind: Kind
    subject: str  # a file's name or an ID
    detail: Phrase


@dataclass(frozen=True)
class Grade:
    student: Student
    variant: Variant
    given: dict[str, float | None] = field(default_factory=dict)
    marks: dict[str, Mark] = field(default_factory=dict)  # empty with no hand-in
    flags: tuple[Kind, ...] = ()

    def count(self, mark: Mark) -> int:
        return list(self.marks.values()).count(mark)

    @property
    def percent(self) -> float | None:
        return 100 * self.count("right") / len(self.marks) if self.marks else None


@dataclass(frozen=True)
class Grading:
    grades: list[Grade]  # the roster in its order, and then anyone else
    remarks: list[Remark]


def grade(
    assignment: Assignment,
    roster: Sequence[Student],
    hand_ins: Sequence[Received],
    progress: Progress | None = None,
) -> Grading:
    by_id, remarks = _sorted_out(assignment, hand_ins)
    listed: dict[str, Student] = {}
    for student in roster:
        listed.setdefault(canonical_id(student.id), student)
    others = {key: by_id[key][-1][1].student for key in sorted(by_id) if key not in listed}
    absent = {_loosely(key): student for key, student in listed.items() if key not in by_id}
    students, grades = listed | others, []
    variants = variants_for(assignment, list(students), progress)
    for (key, student), variant in zip(students.items(), variants, strict=True):
        if key not in by_id:
            about = [Remark("missing", student.id, Phrase("No file has this ID."))]
            grades.append(Grade(student, variant, flags=("missing",)))
        else:
            about = _about(student, variant, by_id[key])
            if roster and key in others:
                about.append(_unlisted(student, absent.get(_loosely(key))))
            grades.append(_marked(assignment, student, variant, by_id[key][-1][1], about))
        remarks += about
    return Grading(grades, sorted(remarks, key=lambda remark: list(KINDS).index(remark.kind)))


def _sorted_out(
    assignment: Assignment, hand_ins: Sequence[Received]
) -> tuple[dict[str, list[tuple[str, HandIn]]], list[Remark]]:
    """Returns each ID's files, the latest last, and a remark on each that cannot be graded."""
    by_id, remarks, problem = defaultdict(list), [], assignment.problem
    for received in hand_ins:
        content = received.content
        if isinstance(content, Phrase):
            remarks.append(Remark("broken", received.file, content))
        elif content.assignment.problem != problem:
            words = Phrase(
                "{id} answered another bench, other ranges or other questions.",
                id=content.student.id,
            )
            remarks.append(Remark("foreign", received.file, words))
        else:
            by_id[canonical_id(content.student.id)].append((received.file, content))
    for files in by_id.values():
        files.sort(key=lambda file: (file[1].saved, file[0]))
    return dict(by_id), remarks


def _about(student: Student, variant: Variant, files: list[tuple[str, HandIn]]) -> list[Remark]:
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


def _marked(
    assignment: Assignment,
    student: Student,
    variant: Variant,
    hand_in: HandIn,
    remarks: list[Remark],
) -> Grade:
    marks: dict[str, Mark] = {}
    for question in assignment.questions:
        given, answer = hand_in.answers.get(question.key), variant.answers[question.key]
        if given is None:
            marks[question.key] = "blank"
        else:
            is_right = question.accepts(given, answer, assignment.tolerance_pct)
            marks[question.key] = "right" if is_right else "wrong"
    named = Student(student.id, student.name or hand_in.student.name)
    flags = tuple(dict.fromkeys(remark.kind for remark in remarks))
    return Grade(named, variant, hand_in.answers, marks, flags)
