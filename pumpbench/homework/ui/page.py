"""Homework: the instructor's room, and the page that the link opens for a student."""

from functools import partial

import streamlit as st

from pumpbench.homework.files.assignment import PARAMETER, decode_assignment
from pumpbench.homework.survey import NOT_AN_EXAM, survey
from pumpbench.homework.ui.draft import CANNOT_OPEN, CORRECT_FIRST, current_draft
from pumpbench.homework.ui.editor import show_editor, show_opener
from pumpbench.homework.ui.marking import show_marking
from pumpbench.homework.ui.moodle_export import show_moodle_export
from pumpbench.homework.ui.sending import show_preview, show_sending
from pumpbench.homework.ui.student import show_assignment
from pumpbench.homework.ui.widgets import SOLVING, variants_key
from pumpbench.locations import PACKAGE
from pumpbench.notation.errors import InputError
from pumpbench.visitor.session import Session
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.progress import progress_bar
from pumpbench.widgets.remembered import remembered

_STYLES = PACKAGE / "homework" / "ui" / "page.css"


def show_instructor(session: Session) -> None:
    reader = session.reader
    try:
        draft = current_draft(session)
    except InputError as error:  # rounding a bench to the printed digits can make it impossible
        show_text(reader.tell(error.phrase), "danger")
        return
    say, assignment = reader.say, draft.assignment
    st.html(_STYLES)
    with st.container(key="homework"):
        introduction = say("One link gives each student their own numbers for this bench.")
        show_text(f"{introduction} {reader.tell(NOT_AN_EXAM)}")
        show_opener(draft)
        writing, sending = st.columns([5, 4], gap="medium")
        with writing:
            st.subheader(say("1. Write the problem"), anchor=False)
            show_editor(draft)
        with sending:
            st.subheader(say("2. Send it"), anchor=False)
            try:
                with progress_bar(reader.tell(SOLVING)) as progress:
                    work = partial(survey, assignment, progress)
                    found = remembered("survey", variants_key(assignment), work)
            except InputError as error:
                found = None
                show_text(reader.tell(error.phrase), "danger")
            if found is not None:
                show_sending(draft, found)
        with st.container():
            if found is not None:
                show_preview(assignment, reader)
                show_moodle_export(draft)
        with st.container(gap="xsmall"):
            st.subheader(say("3. Get the key and the grades"), anchor=False)
            if draft.has_refused_field:  # or they would rest on a figure that is not on the screen
                show_text(reader.tell(CORRECT_FIRST), "hint")
        show_marking(draft, is_workable=found is not None and not draft.has_refused_field)


def show_student(session: Session) -> None:
    token = session.kept(PARAMETER) or ""
    st.html(_STYLES)
    with st.container(key="homework"):
        try:
            show_assignment(session, remembered("opened", token, lambda: decode_assignment(token)))
        except InputError as error:
            show_text(session.reader.tell(CANNOT_OPEN.given(problem=error.phrase)), "danger")
