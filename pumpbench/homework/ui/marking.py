"""From a roster to an answer key, and from hand-ins to grades."""

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import partial

import streamlit as st

from pumpbench.homework.assignment import Assignment
from pumpbench.homework.draws import Variant
from pumpbench.homework.files import collected, tables
from pumpbench.homework.files.assignment import file_stem
from pumpbench.homework.files.roster import Roster, read_roster
from pumpbench.homework.files.roster_cells import MAX_ROSTER_BYTES, MAX_STUDENTS
from pumpbench.homework.grading import Grading, HandIn, Received, grade
from pumpbench.homework.students import Student
from pumpbench.homework.ui.draft import Draft
from pumpbench.homework.ui.problem import show_sheet
from pumpbench.homework.ui.widgets import (
    File,
    bound,
    download,
    progress_bar,
    remembered,
    take_files,
    variants_key,
)
from pumpbench.homework.variants import variants_for
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.tables.spreadsheet import CSV_TYPE, XLSX_TYPE, Sheet, write_csv, write_xlsx
from pumpbench.widgets.markup import show_text


@dataclass
class Desk:
    """What the instructor has brought. It lasts as long as their tab."""

    pasted: str = ""
    roster_file: File | None = None
    received: list[Received] = field(default_factory=list)
    fault: Phrase | None = None

    def paste(self, text: str) -> None:
        self.pasted, self.roster_file = text, None

    def take_roster(self, files: list[File]) -> None:
        self.roster_file = files[0]

    def drop_roster_file(self) -> None:
        self.roster_file = None

    def take_hand_ins(self, files: list[File]) -> None:
        try:
            received = self.received + collected.read_hand_ins(files)
            if len(received) > collected.MAX_FILES:
                raise InputError(collected.TOO_MANY)
            self.received, self.fault = received, None
        except InputError as error:
            self.fault = error.phrase

    def drop_hand_ins(self) -> None:
        self.received, self.fault = [], None


def show_marking(draft: Draft, is_workable: bool) -> None:
    reader, assignment = draft.session.reader, draft.assignment
    desk: Desk = st.session_state.setdefault("hw-desk", Desk())
    for_roster, for_hand_ins = st.columns([5, 4], gap="medium")
    with for_roster.container(gap="xsmall", key="hw-roster"):
        students = _take_roster(desk, reader)
    with for_hand_ins.container(gap="xsmall", key="hw-hand-ins"):
        _take_hand_ins(desk, reader)
        _offer_their_assignment(draft, desk.received)
    try:
        with st.container(gap="xsmall", key="hw-grades"):
            if is_workable and desk.received:
                _show_grades(assignment, students, desk.received, reader)
        with st.container(gap="xsmall", key="hw-key"):
            if is_workable and students:
                _show_key(assignment, students, reader)
    except InputError as error:
        show_text(reader.tell(error.phrase), "danger")


def _take_roster(desk: Desk, reader: Reader) -> list[Student]:
    say = reader.say
    st.text_area(
        say("Paste the roster: an ID a line, and the name if you like"),
        placeholder="2024001\n2024002",
        height=100,
        **bound("roster-text", desk.pasted, desk.paste),
    )
    label = say(
        "Or upload it: CSV, TXT, XLSX, XLS or ODS, up to {megabytes} MB and {most} students",
        megabytes=MAX_ROSTER_BYTES // 1_000_000,
        most=MAX_STUDENTS,
    )
    take_files(reader, label, "roster", desk.take_roster)
    content = desk.pasted.encode(errors="replace")
    if desk.roster_file is not None:
        name, content = desk.roster_file
        with st.container(horizontal=True, vertical_alignment="center"):
            show_text(say("The roster in use is {name}.", name=excerpt(name)))
            st.button(say("Remove"), "hw-drop-roster", on_click=desk.drop_roster_file)
    elif not desk.pasted.strip():
        return []
    try:
        roster: Roster = remembered("roster", content, lambda: read_roster(content))
    except InputError as error:
        show_text(reader.tell(error.phrase), "danger")
        return []
    for warning in roster.warnings:
        show_text(reader.tell(warning), "warning")
    return roster.students


def _take_hand_ins(desk: Desk, reader: Reader) -> None:
    say = reader.say
    label = say("The students' hand-in files, or a zip of them")
    take_files(reader, label, "hand-ins", desk.take_hand_ins, many=True)
    show_text(reader.tell(collected.LIMITS), "caption")
    if desk.fault is not None:
        show_text(reader.tell(desk.fault), "danger")
    if desk.received:
        with st.container(horizontal=True, vertical_alignment="center"):
            show_text(say("Files received: {count}", count=len(desk.received)))
            st.button(say("Remove"), "hw-drop-hand-ins", on_click=desk.drop_hand_ins)


def _offer_their_assignment(draft: Draft, received: list[Received]) -> None:
    """Offers to open the hand-ins' assignment, for an instructor who lacks its file or link."""
    answered = Counter(
        file.content.assignment for file in received if isinstance(file.content, HandIn)
    )
    for usual, _ in answered.most_common(1):
        if usual.problem != draft.assignment.problem:
            say = draft.session.reader.say
            words = say(
                "Most of these files answer another assignment than the one above. Open the one "
                "that you sent, or take it from them and check its tolerance."
            )
            show_text(words, "warning")
            st.button(say("Open their assignment"), on_click=draft.open, args=(usual,))


def _show_key(assignment: Assignment, students: list[Student], reader: Reader) -> None:
    def solved() -> list[Variant]:
        with progress_bar(reader.say("Solving the variants…")) as progress:
            return variants_for(assignment, [student.id for student in students], progress)

    with st.container():
        variants = remembered("key", (variants_key(assignment), students), solved)
    sheet = tables.key_sheet(assignment, students, variants, reader)
    title = reader.say("Answer key. Students: {count}", count=len(students))
    _show_downloads(title, "key", assignment, [sheet], reader)
    for warning in tables.shared_variants(students, variants):
        show_text(reader.tell(warning), "hint")
    show_sheet(sheet, reader)


def _show_grades(
    assignment: Assignment, students: list[Student], received: list[Received], reader: Reader
) -> None:
    def graded() -> Grading:
        with progress_bar(reader.say("Solving the variants…")) as progress:
            return grade(assignment, students, received, progress)

    with st.container():
        grading = remembered("grades", (assignment, students, received), graded)
    grades = tables.grades_sheet(assignment, grading, reader)
    remarks = tables.remarks_sheet(grading, reader)
    count = sum(bool(grade.marks) for grade in grading.grades)
    title = reader.say("Grades. Students graded: {count}", count=count)
    _show_downloads(title, "grades", assignment, [grades, remarks], reader)
    if not students:
        show_text(reader.say("Add the roster to see who has not handed in."), "caption")
    if grades.rows:
        show_sheet(tables.marks_sheet(assignment, grading, reader), reader)
    # The grades already show who has not handed in.
    if others := [remark for remark in grading.remarks if remark.kind != "missing"]:
        with st.container(key="hw-remarks"):
            show_sheet(tables.remarks_sheet(replace(grading, remarks=others), reader), reader)


def _show_downloads(
    title: str, key: str, assignment: Assignment, sheets: list[Sheet], reader: Reader
) -> None:
    stem = file_stem(assignment.title, sheets[0].title)
    as_csv = partial(write_csv, sheets[0], reader.language)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        show_text(title, "title")
        download("XLSX", f"{key}-xlsx", f"{stem}.xlsx", XLSX_TYPE, partial(write_xlsx, sheets))
        download("CSV", f"{key}-csv", f"{stem}.csv", CSV_TYPE, as_csv)
