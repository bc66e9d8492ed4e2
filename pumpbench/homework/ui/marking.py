"""From a roster to an answer key, and from hand-ins to grades."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from pumpbench.homework.answer_key import AnswerKey
from pumpbench.homework.assignment import Assignment
from pumpbench.homework.files import tables
from pumpbench.homework.files.assignment import file_stem
from pumpbench.homework.grading import PERCENT, Grading, Received, grade
from pumpbench.homework.students import Student
from pumpbench.homework.ui.draft import Draft
from pumpbench.homework.ui.hand_ins import ask_hand_ins
from pumpbench.homework.ui.problem import show_sheet
from pumpbench.homework.ui.roster import ask_roster
from pumpbench.homework.ui.widgets import SOLVING, variants_key
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.typed import NumberField
from pumpbench.tables.spreadsheet import CSV_TYPE, XLSX_TYPE, Sheet, write_csv, write_xlsx
from pumpbench.visitor.session import Session
from pumpbench.widgets.downloads import download_button
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.number_field import number_field
from pumpbench.widgets.progress import progress_bar
from pumpbench.widgets.remembered import remembered

_ROWS_SHOWN = 200
_SCALE = "homework.scale"
_SCALE_FIELD = NumberField(Phrase("Highest grade"), valid=(0.1, 1000.0))


def show_marking(draft: Draft, is_workable: bool) -> None:
    session, assignment = draft.session, draft.assignment
    for_roster, for_hand_ins = st.columns([5, 4], gap="medium")
    with for_roster.container(gap="xsmall", key="hw-roster"):
        students = ask_roster(session)
    with for_hand_ins.container(gap="xsmall", key="hw-hand-ins"):
        received = ask_hand_ins(draft)
    try:
        with st.container(gap="xsmall", key="hw-grades"):
            if is_workable and received:
                _show_grades(session, assignment, students, received)
        with st.container(gap="xsmall", key="hw-key"):
            if is_workable and students:
                _show_key(assignment, students, session.reader)
    except InputError as error:
        show_text(session.reader.tell(error.phrase), "danger")


def _answer_key(assignment: Assignment) -> AnswerKey:
    return remembered("answer-key", variants_key(assignment), lambda: AnswerKey(assignment))


def _show_key(assignment: Assignment, students: list[Student], reader: Reader) -> None:
    with progress_bar(reader.tell(SOLVING)) as progress:
        variants = _answer_key(assignment).of([student.id for student in students], progress)

    def sheet(rows: int | None = None) -> Sheet:
        return tables.key_sheet(assignment, students[:rows], variants[:rows], reader)

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        show_text(reader.say("Answer key. Students: {count}", count=len(students)), "title")
        stem = file_stem(assignment.title, reader.say("Answer key"))
        _offer_sheets("key", stem, lambda: [sheet()], reader)
    for warning in tables.shared_variants(students, variants):
        show_text(reader.tell(warning), "hint")
    _show_first_rows(sheet(_ROWS_SHOWN), len(students), reader)


def _show_grades(
    session: Session, assignment: Assignment, students: list[Student], received: list[Received]
) -> None:
    reader = session.reader
    with progress_bar(reader.tell(SOLVING)) as progress:
        grading = remembered(
            "grades",
            (variants_key(assignment), assignment.tolerance_pct, students, received),
            partial(grade, assignment, students, received, progress, _answer_key(assignment)),
        )
    scale = _ask_scale(session)
    _offer_grades(assignment, grading, scale, reader)
    if not students:
        show_text(reader.say("Add the roster to see who has not handed in."), "caption")
    # The grades already show who has not handed in.
    remarks = [remark for remark in grading.remarks if remark.kind != "missing"]
    shown = replace(grading, grades=grading.grades[:_ROWS_SHOWN], remarks=remarks[:_ROWS_SHOWN])
    if grading.grades:
        marks = tables.marks_sheet(assignment, shown, reader, scale)
        _show_first_rows(marks, len(grading.grades), reader)
    if remarks:
        with st.container(key="hw-remarks"):
            _show_first_rows(tables.remarks_sheet(shown, reader), len(remarks), reader)


def _ask_scale(session: Session) -> float:
    reader, stored, (low, high) = session.reader, session.stored(_SCALE), _SCALE_FIELD.valid
    scale = float(stored) if isinstance(stored, int | float) and low <= stored <= high else PERCENT
    keep = partial(session.store, _SCALE)
    note = number_field(
        reader, _SCALE_FIELD, "hw-scale", reader.number(scale), keep, may_be_empty=True, width=140
    )
    if note:
        note.show(reader)
    return scale


def _offer_grades(assignment: Assignment, grading: Grading, scale: float, reader: Reader) -> None:
    def sheets() -> list[Sheet]:
        grades = tables.grades_sheet(assignment, grading, reader, scale)
        return [grades, tables.remarks_sheet(grading, reader)]

    say, count = reader.say, sum(bool(grade.marks) for grade in grading.grades)
    stem = file_stem(assignment.title, say("Grades"))
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        show_text(say("Grades. Students graded: {count}", count=count), "title")
        _offer_sheets("grades", stem, sheets, reader)
        if count:
            make = partial(tables.gradebook_csv, assignment, grading, reader, scale)
            download_button("Moodle", "hw-grades-moodle", f"{stem}-Moodle.csv", CSV_TYPE, make)
    if count:
        words = say(
            "The Moodle file is for Grades › Import › CSV file. It leaves out anyone who did not "
            "hand in, or is not on the roster."
        )
        show_text(words, "caption")


def _offer_sheets(key: str, stem: str, sheets: Callable[[], list[Sheet]], reader: Reader) -> None:
    """Shows two download buttons. The whole sheets are made only when one is clicked."""
    files = (
        ("xlsx", XLSX_TYPE, lambda: write_xlsx(sheets())),
        ("csv", CSV_TYPE, lambda: write_csv(sheets()[0], reader.language)),
    )
    for kind, media_type, make in files:
        download_button(kind.upper(), f"hw-{key}-{kind}", f"{stem}.{kind}", media_type, make)


def _show_first_rows(sheet: Sheet, count: int, reader: Reader) -> None:
    show_sheet(sheet, reader)
    if len(sheet.rows) < count:
        words = reader.say(
            "These are the first {shown} of {count} rows. The download has them all.",
            shown=len(sheet.rows),
            count=count,
        )
        show_text(words, "caption")
