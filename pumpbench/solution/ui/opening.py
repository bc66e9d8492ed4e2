"""The top of the page: what is solved, its answer, and the list of sections."""

from html import escape

import streamlit as st

from pumpbench.hydraulics.assembly import assemble
from pumpbench.locations import PACKAGE
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.quantities import QUANTITIES
from pumpbench.solution.working import Working, sample_flow
from pumpbench.solution.writing.blocks import Chapter
from pumpbench.solution.writing.html import STYLES, answer_html, blocks_html
from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import Amount

_FLOWS_M3_H = (0.001, QUANTITIES["flow_m3_h"].valid[1])


def show_title(scenario: Scenario, reader: Reader) -> None:
    for style in (*STYLES, PACKAGE / "solution" / "ui" / "page.css"):
        st.html(style)
    title = reader.say("Worked solution")
    if scenario.name:
        title = f"{title}: {scenario.name}"
    promise = reader.say(
        "Each equation is given in symbols and then with this bench's numbers. Type the numbers "
        "into a calculator as they stand, and you get the result shown. Results have four "
        "significant digits, and a line carries more where it needs them."
    )
    st.html(
        f'<div class="pw-page-title"><h1 class="pb-text">{escape(title)}</h1>'
        f'<p class="pb-text pb-caption">{escape(promise)}</p></div>'
    )


def ask_flow(session: Session) -> float | None:
    """Asks for the flow [m³/s] at which to work a bench that has no pump to set one."""
    scenario, reader = session.scenario, session.reader
    installation = None if scenario.pumps else assemble(scenario)
    if installation is None or installation.system.shut.item():
        return None
    unit, display = METRIC["flow"], reader.units.display("flow")
    usual = unit.from_si(sample_flow(installation, reader))
    flow = Amount("at_m3_h", Phrase("Flow to work at"), usual, _FLOWS_M3_H, display)
    with st.container():  # or a note under the field would have the whole page drawn anew
        return unit.to_si(flow.ask(session, width=260))


def show_answer(working: Working) -> None:
    language = working.solved.reader.language
    tiles = answer_html(working.answer, language) if working.answer else ""
    st.html(f'<div class="pw-blocks">{tiles}{blocks_html(working.warnings, language)}</div>')


def show_contents(chapters: list[Chapter], reader: Reader) -> None:
    items = "".join(
        f'<li><a href="#{chapter.name}">{escape(chapter.title)}</a></li>' for chapter in chapters
    )
    label = escape(reader.say("Sections"))
    st.html(f'<nav class="pw-contents" aria-label="{label}"><ol>{items}</ol></nav>')
