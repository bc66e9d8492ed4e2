"""The answer key and the grades as sheets, in a reader's language and units."""

from collections import Counter
from collections.abc import Sequence

from pumpbench.homework.answer_key import KeyEntry
from pumpbench.homework.assignment import Assignment
from pumpbench.homework.drafting import label_at, to_shown
from pumpbench.homework.draws import Variant
from pumpbench.homework.grading import KINDS, PERCENT, Grade, Grading, Mark
from pumpbench.homework.questions import Question
from pumpbench.homework.students import Student, canonical_id
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.scenario.quantities import quantity_at
from pumpbench.tables.spreadsheet import Cell, Sheet, write_csv

_MARKS: dict[Mark, Phrase] = {
    "right": Phrase("Right"),
    "wrong": Phrase("Wrong"),
    "blank": Phrase("Blank"),
}


def key_sheet(
    assignment: Assignment,
    students: Sequence[Student],
    variants: Sequence[Variant | KeyEntry],
    reader: Reader,
) -> Sheet:
    units, questions = reader.units, assignment.questions
    headings = [reader.say("Student ID"), reader.say("Name")]
    headings += [reader.heading(question.label, question.dimension) for question in questions]
    headings += [
        reader.heading(
            label_at(assignment.scenario, varied.path), quantity_at(varied.path).dimension
        )
        for varied in assignment.vary
    ]
    rows: list[list[Cell]] = [
        [
            student.id,
            student.name,
            *(
                question.in_unit(variant.answers[question.key], units[question.dimension])
                for question in questions
            ),
            *(to_shown(path, value, units) for path, value in variant.givens.items()),
        ]
        for student, variant in zip(students, variants, strict=True)
    ]
    return Sheet(reader.say("Answer key"), headings, rows)


def shared_variants(
    students: Sequence[Student], variants: Sequence[Variant | KeyEntry]
) -> list[Phrase]:
    """Returns a warning if different students drew the same givens."""
    pairs = zip(students, variants, strict=True)
    drawn = {canonical_id(student.id): tuple(variant.givens.values()) for student, variant in pairs}
    count = sum(times for times in Counter(drawn.values()).values() if times > 1)
    words = Phrase("{count} students have the same givens as another.", count=count)
    return [words] if count else []


def grades_sheet(
    assignment: Assignment, grading: Grading, reader: Reader, scale: float = PERCENT
) -> Sheet:
    say, questions = reader.say, assignment.questions
    headings = [say("Student ID"), say("Name"), _grade_heading(scale, reader)]
    headings += [*map(reader.tell, _MARKS.values()), say("Remarks")]
    for question in questions:
        label = reader.heading(question.label, question.dimension)
        headings += [
            say("{question}: answered", question=label),
            say("{question}: expected", question=label),
            say("{question}: mark", question=question.label),
        ]
    rows = [_graded_row(questions, grade, scale, reader) for grade in grading.grades]
    return Sheet(say("Grades"), headings, rows)


def marks_sheet(assignment: Assignment, grading: Grading, reader: Reader, scale: float) -> Sheet:
    """Returns the grades in brief, for a screen."""
    say, questions = reader.say, assignment.questions
    headings = [say("Student ID"), say("Name"), _grade_heading(scale, reader)]
    headings += [*(reader.tell(question.label) for question in questions), say("Remarks")]
    rows: list[list[Cell]] = [
        [
            *_student_cells(grade, scale),
            *(_mark(grade, question.key, reader) for question in questions),
            _flags(grade, reader),
        ]
        for grade in grading.grades
    ]
    return Sheet(say("Grades"), headings, rows)


def gradebook_csv(assignment: Assignment, grading: Grading, reader: Reader, scale: float) -> bytes:
    """Returns the grades as a file for Moodle's gradebook to import.

    Moodle stops at an ID that it does not know, and an empty grade erases the one that it has. So
    those who are not on the roster, or did not hand in, are left out. Its form starts on commas
    and UTF-8, and a decimal point is the only mark that it reads in every case and language.
    """
    say = reader.say
    grades = [grade for grade in grading.grades if grade.marks and "unlisted" not in grade.flags]
    headings = [say("Student ID"), say("Name"), assignment.title or _grade_heading(scale, reader)]
    rows = [_student_cells(grade, scale) for grade in grades]
    if any(grade.student.email not in ("", grade.student.id) for grade in grades):
        headings.insert(2, say("Email address"))
        for row, grade in zip(rows, grades, strict=True):
            row.insert(2, grade.student.email)
    return write_csv(Sheet("", headings, rows), "en")


def remarks_sheet(grading: Grading, reader: Reader) -> Sheet:
    say = reader.say
    rows = [
        [reader.tell(KINDS[remark.kind]), remark.subject, reader.tell(remark.detail)]
        for remark in grading.remarks
    ]
    return Sheet(say("Remarks"), [say("Remark"), say("File or ID"), say("What happened")], rows)


def _graded_row(
    questions: list[Question], grade: Grade, scale: float, reader: Reader
) -> list[Cell]:
    row = _student_cells(grade, scale)
    row += [grade.count(mark) if grade.marks else None for mark in _MARKS]
    row.append(_flags(grade, reader))
    for question in questions:
        unit, given = reader.units[question.dimension], grade.given.get(question.key)
        row += [
            None if given is None else question.in_unit(given, unit),
            question.in_unit(grade.variant.answers[question.key], unit),
            _mark(grade, question.key, reader),
        ]
    return row


def _student_cells(grade: Grade, scale: float) -> list[Cell]:
    return [grade.student.id, grade.student.name, grade.out_of(scale)]


def _grade_heading(scale: float, reader: Reader) -> str:
    if scale == PERCENT:
        return reader.say("Grade (%)")
    return reader.say("Grade (out of {scale})", scale=float(scale))


def _mark(grade: Grade, key: str, reader: Reader) -> Cell:
    return reader.tell(_MARKS[grade.marks[key]]) if grade.marks else None


def _flags(grade: Grade, reader: Reader) -> str:
    return "; ".join(reader.tell(KINDS[flag]) for flag in grade.flags)
