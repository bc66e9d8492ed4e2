"""The list of lessons, and the one that the address asks for."""

from functools import partial

import streamlit as st

from pumpbench.errors import InputError, excerpt
from pumpbench.lessons.file import lesson_files, lesson_named, read_lesson
from pumpbench.lessons.run import OWN, LessonRun
from pumpbench.notation.phrases import Phrase
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import choice, upload
from pumpbench.widgets.markup import show_text

_FILE, _FAULT, _OWN_LESSON, _RUN = "lesson-file", "lesson-fault", "lesson-own", "lesson-run"


def lesson_under_way(session: Session) -> LessonRun | None:
    key, run = session.kept("lesson"), st.session_state.get(_RUN)
    if key is not None and run is not None and run.key == key:
        run.resume()
        return run
    st.session_state[_RUN] = None
    if key is None:
        return None
    lesson = lesson_named(key) if key in lesson_files() else None
    if key == OWN:
        lesson = st.session_state.get(_OWN_LESSON)
    if lesson is not None:
        st.session_state[_RUN] = LessonRun(session, key, lesson)
        return st.session_state[_RUN]
    for name in ("lesson", "step", "present"):
        session.keep(name, None)
    st.session_state[_FAULT] = (
        Phrase("A lesson of your own is not kept in the address. Open its file again.")
        if key == OWN
        else Phrase("There is no lesson named “{name}”. Choose one here.", name=excerpt(key))
    )
    return None


def show_lessons(session: Session) -> None:
    reader = session.reader
    if (fault := st.session_state.get(_FAULT)) is not None:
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
        st.download_button(
            reader.say("Download this lesson"),
            lesson_files()[key],
            f"{key}.json",
            "application/json",
            icon=":material/download:",
            on_click="ignore",
        )
        upload(reader, reader.say("Open a lesson file"), _FILE, partial(_open, session))


def _start(session: Session, key: str) -> None:
    st.session_state[_FAULT] = None
    session.keep("lesson", key)


def _open(session: Session) -> None:
    st.session_state[_FAULT] = None
    if (file := st.session_state[_FILE]) is None:
        return
    try:
        st.session_state[_OWN_LESSON] = read_lesson(file.getvalue())
    except InputError as error:
        words = Phrase("{name} was not opened. {problem}", name=file.name, problem=error.phrase)
        st.session_state[_FAULT] = words
    else:
        _start(session, OWN)
