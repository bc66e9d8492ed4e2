"""Chooses the part of the Classroom page to show. The address keeps the choice."""

from collections.abc import Callable

import streamlit as st

from pumpbench.app.component import show_bench
from pumpbench.homework.ui.page import show_instructor, show_student
from pumpbench.lab.ui.page import show_pump_test
from pumpbench.lessons.ui.listing import current_guides, show_lessons
from pumpbench.lessons.ui.projector import show_setup
from pumpbench.locations import PACKAGE
from pumpbench.notation.phrases import Phrase
from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import ask_pill

_ROOMS: dict[str, tuple[Phrase, Callable[[Session], None]]] = {
    "lessons": (Phrase("Lessons"), show_lessons),
    "project": (Phrase("Project the bench"), show_setup),
    "test": (Phrase("Pump test"), show_pump_test),
    "homework": (Phrase("Homework"), show_instructor),
}


def show_classroom(session: Session) -> None:
    with session.lock:
        guide = current_guides().choose(session)
    if guide is not None:
        show_bench(is_guided=True)
    elif session.kept("assignment") is not None:
        session.has_bench_tools = False
        show_student(session)
    else:
        st.html(PACKAGE / "app" / "classroom.css")
        title = session.reader.say("Classroom")
        st.title(title, anchor=False)
        names = {key: session.reader.tell(name) for key, (name, _) in _ROOMS.items()}
        _ROOMS[ask_pill(session, "room", title, names)][1](session)
