"""The page's title, and its two columns: a source's inputs beside the curves that they give."""

import streamlit as st

from pumpbench.locations import PACKAGE
from pumpbench.notation.errors import InputError
from pumpbench.notation.reader import Reader
from pumpbench.pumps.ui.curves import show_curves, show_empty
from pumpbench.pumps.ui.placing import show_actions, show_way_back
from pumpbench.pumps.ui.sources import Source
from pumpbench.visitor.session import Session
from pumpbench.widgets.markup import show_text


def show_title(reader: Reader) -> None:
    st.html(PACKAGE / "pumps" / "ui" / "page.css")
    with st.container(
        horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"
    ):
        st.title(reader.say("Pump curves"), anchor=False, width="content")
        show_way_back(reader)


def show_inputs_and_curves(session: Session, source: Source) -> None:
    reader = session.reader
    inputs, results = st.columns([2, 3], gap="medium")
    results = results.container(key="pump-results", gap="xsmall")
    try:
        with inputs.container(key="pump-inputs"):
            draft = source(session)
    except InputError as error:
        with results:
            show_text(reader.tell(error.phrase), "danger")
        return
    with results:
        if draft is None:
            show_empty(reader)
        else:
            show_actions(session, draft)
            show_curves(reader, draft)
