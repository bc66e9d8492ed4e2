"""The top of the page: its title, and the places to start from."""

from html import escape

import streamlit as st

from pumpbench.design.brief import Brief
from pumpbench.design.sites import first_brief, starting_from
from pumpbench.design.ui.form import Form
from pumpbench.design.ui.layout import ANSWER, show_link
from pumpbench.locations import PACKAGE
from pumpbench.notation.errors import InputError
from pumpbench.solution.writing.html import STYLES
from pumpbench.widgets.markup import show_text

_BEFORE = "design-before"


def show_opening(form: Form) -> None:
    say = form.reader.say
    for style in (*STYLES, PACKAGE / "design" / "ui" / "page.css"):
        st.html(style)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.html(f'<h1 class="pd-title">{escape(say("Pipes, pump and motor for a flow"))}</h1>')
        from_bench = st.button(say("Start from the bench"), "design-from-bench")
        from_example = st.button(say("Start from the example"), "design-from-example")
        before, after = st.session_state.get(_BEFORE, (None, None))
        if after == form.brief and st.button(say("Bring back my inputs"), "design-back"):
            _start(form, before, may_return=False)
        with st.container(key="design-jump", width="content"):  # shown on phones only
            show_link(say("Your design"), ANSWER)
    kept = say("Your design is kept in this page's address, so use Copy link to keep it.")
    show_text(kept, "caption")
    try:
        if from_bench:
            _start(form, starting_from(form.session.scenario, form.brief))
        if from_example:
            _start(form, first_brief())
    except InputError as error:
        show_text(form.reader.tell(error.phrase), "danger")
    for problem in form.link_problems:
        show_text(say("{problem} The example's value is in use.", problem=problem), "danger")


def _start(form: Form, brief: Brief, may_return: bool = True) -> None:
    before = form.brief
    form.save(brief)
    form.forget_typing()
    if before != brief:
        st.session_state[_BEFORE] = (before, brief) if may_return else (None, None)
    st.rerun()
