"""Exports variants for Moodle's question bank."""

from functools import partial

import streamlit as st

from pumpbench.homework.files.assignment import file_stem
from pumpbench.homework.files.moodle import MAX_VARIANTS, category_name, moodle_xml
from pumpbench.homework.ui.draft import CORRECT_FIRST, Draft
from pumpbench.homework.ui.widgets import SOLVING, bound
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.typed import NumberField
from pumpbench.widgets.downloads import download_button
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.number_field import session_number
from pumpbench.widgets.progress import progress_bar

_DRAWING = "homework.moodle_drawing"
_COUNT = NumberField(Phrase("Number of variants"), valid=(1, MAX_VARIANTS))


def show_moodle_export(draft: Draft) -> None:
    reader, assignment = draft.session.reader, draft.assignment
    say, category = reader.say, category_name(assignment, reader)
    with st.expander(say("Export to Moodle"), key="hw-moodle"):
        how = say(
            "Import the file into the question bank as Moodle XML. Under “{category}”, each asked "
            "result gets a category of numerical questions: add one random question from each to "
            "your quiz.",
            category=category,
        )
        show_text(how, "caption")
        row = st.container(horizontal=True, vertical_alignment="bottom")
        with row:
            typed, note = session_number(reader, _COUNT, "hw-moodle-count", 30.0, width=150)
            with_drawing = draft.session.stored(_DRAWING) is not False
            keeping = bound("moodle-drawing", with_drawing, partial(draft.session.store, _DRAWING))
            st.checkbox(say("With the drawing"), **keeping)
        with st.container():
            if note:
                note.show(reader)
            with progress_bar(reader.tell(SOLVING)) as progress, row:

                def questions() -> bytes:
                    if draft.has_refused_field:
                        raise InputError(CORRECT_FIRST)
                    count = int(typed) if typed and typed.is_integer() else 0
                    return moodle_xml(assignment, count, reader, with_drawing, progress)

                download_button(
                    say("Download the questions"),
                    "hw-moodle-file",
                    f"{file_stem(category, 'moodle')}.xml",
                    "application/xml",
                    questions,
                    on_taken=draft.hold,
                )
