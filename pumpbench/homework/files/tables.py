"""The answer key and the grades as sheets, in a reader's language and units."""

from collections import Counter
from collections.abc import Sequence

from pumpbench.homework.assignment import Assignment
from pumpbench.homework.drafting import label_at, to_shown
from pumpbench.homework.draws import Variant
from pumpbench.homework.grading import KINDS, Grade, Grading, Mark
from pumpbench.homework.students import Student, canonical_id
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.scenario.quantities import quantity_at
from pumpbench.tables.spreadsheet import Cell, Sheet

_MARKS: dict[Mark, Phrase] = {
    "right": Phrase("Right"),
    "wrong": Phrase("Wrong"),
    "blank": Phrase("Blank"),
}


def key_sheet(
    assignment: Assignment, students: Sequence[Student], variants: Sequence[Variant], reader: Reader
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


def shared_variants(students: Sequence[Student], variants: Sequence[Variant]) -> list[Phrase]:
    """Returns a warning if different students drew the same givens."""
    pairs = zip(students, variants, strict=True)
    drawn = {canonical_id(student.id): tuple(variant.givens.values()) for student, variant in pairs}
    count = sum(times for times in Counter(drawn.values()).values() if times > 1)
    words = Phrase("{count} students have the same givens as another.", count=count)
    return [words] if count else []


def grades_sheet(assignment: Assignment, grading: Grading, reader: Reader) -> Sheet:
    say = reader.say
    headings = [say("Student ID"), say("Name"), say("Grade (%)")]
    headings += [*map(reader.tell, _MARKS.values()), say("Remarks")]
    for question in assignment.questions:
        label = reader.heading(question.label, question.dimension)
        headings += [
            say("{question}: answered", question=label),
            say("{question}: expected", question=label),
            say("{question}: mark", question=question.label),
        ]
    rows = [_graded_row(assignment, grade, reader) for grade in grading.grades]
    return Sheet(say("Grades"), headings, rows)


def marks_sheet(assignment: Assignment, grading: Grading, reader: Reader) -> Sheet:
    """Returns the grades in brief, for a screen."""
    say, questions = reader.say, assignment.questions
    headings = [say("Student ID"), say("Name"), say("Grade (%)")]
    headings += [*(reader.tell(question.label) for question in questions), say("Remarks")]
    rows: list[list[Cell]] = [
        [
            *_student_cells(grade),
            *(_mark(grade, question.key, reader) for question in questions),
            _flags(grade, reader),
        ]
        for grade in grading.grades
    ]
    return Sheet(say("Grades"), headings, rows)


def remarks_sheet(grading: Grading, reader: Reader) -> Sheet:
    say = reader.say
    rows = [
        [reader.tell(KINDS[remark.kind]), remark.subject, reader.tell(remark.detail)]
        for remark in grading.remarks
    ]
    return Sheet(say("Remarks"), [say("Remark"), say("File or ID"), say("What happened")], rows)


def _graded_row(assignment: Assignment, grade: Grade, reader: Reader) -> list[Cell]:
    row = _student_cells(grade)
    row += [grade.count(mark) if grade.marks else None for mark in _MARKS]
    row.append(_flags(grade, reader))
    for question in assignment.questions:
        unit, given = reader.units[question.dimension], grade.given.get(question.key)
        row += [
            None if given is None else question.in_unit(given, unit),
            question.in_unit(grade.variant.answers[question.key], unit),
            _mark(grade, question.key, reader),
        ]
    return row


def _student_cells(grade: Grade) -> list[Cell]:
    percent = None if grade.percent is None else round(grade.percent, 1)
    return [grade.student.id, grade.student.name, percent]


def _mark(grade: Grade, key: str, reader: Reader) -> Cell:
    return reader.tell(_MARKS[grade.marks[key]]) if grade.marks else None


def _flags(grade: Grade, reader: Reader) -> str:
    return "; ".join(reader.tell(KINDS[flag]) for flag in grade.flags)
