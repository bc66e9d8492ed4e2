"""The list of lessons."""

from functools import partial

import streamlit as st

from pumpbench.bench.opening import LESSON_FILE, OWN_LESSON, stored_file
from pumpbench.lessons.file import lesson_files, lesson_named
from pumpbench.lessons.guides import Guides
from pumpbench.lessons.run import leave_lesson
from pumpbench.visitor.session import Session
from pumpbench.widgets.downloads import download_button
from pumpbench.widgets.fields import choice, upload
from pumpbench.widgets.markup import show_text

_FILE = "lesson-file"


def current_guides() -> Guides:
    return st.session_state.setdefault("guides", Guides())


def show_lessons(session: Session) -> None:
    reader = session.reader
    if (fault := current_guides().fault) is not None:
        show_text(reader.tell(fault), "danger")
    show_text(
        reader.say(
            "Each takes a few minutes: predict, try it on the live bench, then see why. Work "
            "through one alone, or project it."
        )
    )
    titles = {key: lesson_named(key).title.of(reader.language) for key in lesson_files()}
    with st.container(key="lesson-list", horizontal=True):
        for number, (key, title) in enumerate(titles.items(), 1):
            label = f"**{number}** · {title}"
            st.button(label, key=f"lesson-{key}", on_click=partial(_start, session, key))
    with st.expander(reader.say("Write a lesson of your own")):
        show_text(
            reader.say(
                "A lesson is a JSON file. Download one, change its bench and its words, and open "
                "it here. The right answer and every figure come from the solver."
            )
        )
        key = choice(reader.say("Start from"), "lesson-model", list(titles), titles.__getitem__)
        download_button(
            reader.say("Download this lesson"),
            "lesson",
            f"{key}.json",
            "application/json",
            lambda: lesson_files()[key],
        )
        upload(reader, reader.say("Open a lesson file"), _FILE, partial(_open, session))


def _start(session: Session, key: str) -> None:
    leave_lesson(session)
    session.keep("lesson", key)


def _open(session: Session) -> None:
    current_guides().fault = None
    if (file := st.session_state[_FILE]) is not None:
        session.store(LESSON_FILE, stored_file(file.name, file.getvalue()))
        _start(session, OWN_LESSON)
