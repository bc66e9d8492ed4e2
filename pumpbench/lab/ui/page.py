"""A pump test as in the laboratory: read, work out, fit."""

import streamlit as st

from pumpbench.lab.ui.answering import show_answering
from pumpbench.lab.ui.fitting import show_fitting
from pumpbench.lab.ui.measuring import show_rig
from pumpbench.lab.ui.state import open_test
from pumpbench.locations import PACKAGE
from pumpbench.solution.writing.html import STYLES
from pumpbench.visitor.session import Session
from pumpbench.widgets.markup import show_text


def show_pump_test(session: Session) -> None:
    reader = session.reader
    for style in (*STYLES, PACKAGE / "lab" / "ui" / "page.css"):
        st.html(style)
    test, problem = open_test(session)
    stages = (
        (reader.say("1. Close the valve step by step, and record"), show_rig),
        (reader.say("2. Work out head and efficiency"), show_answering),
        (reader.say("3. Fit the curves and compare"), show_fitting),
    )
    for title, show in stages:
        with st.container():
            st.html(f'<h2 class="pt-heading">{title}</h2>')
            show(test)
            if problem and show is show_rig:
                show_text(reader.tell(problem), "warning")
