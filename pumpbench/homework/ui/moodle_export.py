"""Exports variants for Moodle's question bank."""

import streamlit as st

from pumpbench.homework.assignment import Assignment
from pumpbench.homework.files.assignment import file_stem
from pumpbench.homework.files.moodle import MAX_VARIANTS, moodle_xml
from pumpbench.homework.ui.widgets import download, progress_bar
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.typed import NumberField
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.number_field import session_number

_MADE = "hw-moodle-made"
_COUNT = NumberField(Phrase("Number of variants"), valid=(1, MAX_VARIANTS))


def show_moodle_export(assignment: Assignment, reader: Reader) -> None:
    say = reader.say
    with st.expander(say("Export to Moodle"), key="hw-moodle"):
        how = say(
            "Import the file into the question bank as Moodle XML. Each asked result gets a "
            "category of numerical questions: add one random question from each to your quiz."
        )
        show_text(how, "caption")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            typed, note = session_number(reader, _COUNT, "hw-moodle-count", 30.0, width=150)
            with_drawing = st.checkbox(
                say("With the drawing"), True, key="hw-moodle-drawing", persist_state="session"
            )
            is_asked = st.button(say("Make the questions"))
        if note:
            note.show(reader)
        count = int(typed) if typed and typed.is_integer() else 0
        inputs = assignment, count, reader, with_drawing
        if is_asked:
            try:
                with progress_bar(say("Solving the variants…")) as progress:
                    st.session_state[_MADE] = inputs, moodle_xml(*inputs, progress)
            except InputError as error:
                show_text(reader.tell(error.phrase), "danger")
        made_from, content = st.session_state.get(_MADE, (None, b""))
        if made_from == inputs:
            name = f"{file_stem(assignment.title, 'moodle')}.xml"
            download("Moodle XML", "moodle-file", name, "application/xml", content, type="primary")
