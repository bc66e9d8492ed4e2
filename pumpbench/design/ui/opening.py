"""The top of the page: its title, and the places to start from."""

from html import escape

import streamlit as st

from pumpbench.design import link as design_link
from pumpbench.design.brief import Brief
from pumpbench.design.sites import first_brief, starting_from
from pumpbench.design.ui.form import Form
from pumpbench.design.ui.layout import ANSWER, show_link
from pumpbench.locations import PACKAGE
from pumpbench.notation.errors import InputError
from pumpbench.solution.writing.html import STYLES
from pumpbench.widgets.markup import show_text

_BEFORE = "design.before"


def show_opening(form: Form) -> None:
    say = form.reader.say
    for style in (*STYLES, PACKAGE / "design" / "ui" / "page.css"):
        st.html(style)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.html(f'<h1 class="pd-title">{escape(say("Pipes, pump and motor for a flow"))}</h1>')
        from_bench = st.button(say("Start from the bench"), "design-from-bench")
        from_example = st.button(say("Start from the example"), "design-from-example")
        before = _brief_before(form)
        goes_back = before is not None and st.button(say("Bring back my inputs"), "design-back")
        with st.container(key="design-jump", width="content"):  # shown on phones only
            show_link(say("Your design"), ANSWER)
    kept = say("Your design is kept in this page's address, so use Copy link to keep it.")
    show_text(kept, "caption")
    try:
        if from_bench:
            _start(form, starting_from(form.session.scenario, form.brief))
        if from_example:
            _start(form, first_brief())
        if before and goes_back:
            is_unedited = form.brief in (
                first_brief(),
                starting_from(form.session.scenario, before),
            )
            _start(form, before, may_return=not is_unedited)
    except InputError as error:
        show_text(form.reader.tell(error.phrase), "danger")
    for problem in form.link_problems:
        show_text(say("{problem} The example's value is in use.", problem=problem), "danger")
    if lost_pumps := form.pumps.problem:
        show_text(form.reader.tell(lost_pumps), "danger")


def _brief_before(form: Form) -> Brief | None:
    """Returns the inputs that the last fresh start replaced."""
    query = form.session.stored(_BEFORE)
    if not (
        isinstance(query, dict) and all(isinstance(text, str | None) for text in query.values())
    ):
        return None
    return design_link.from_query(query.get)[0]


def _start(form: Form, brief: Brief, may_return: bool = True) -> None:
    if form.brief != brief:
        form.session.store(_BEFORE, design_link.to_query(form.brief) if may_return else None)
    form.save(brief)
    form.forget_typing()
    form.earlier.forget()
    st.rerun()
