"""The top of the page: what is solved, its answer, and the list of sections."""

from html import escape

import streamlit as st

from pumpbench.errors import InputError
from pumpbench.hydraulics.assembly import assemble
from pumpbench.locations import PACKAGE
from pumpbench.notation.numbers import read_number
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Measure
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.quantities import QUANTITIES
from pumpbench.solution.working import Working, sample_flow
from pumpbench.solution.writing.blocks import Chapter
from pumpbench.solution.writing.html import STYLES, answer_html, blocks_html
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import number_field
from pumpbench.widgets.markup import show_text

LEAST_FLOW = 1e-3 / 3600  # m³/s, a litre an hour
MOST_FLOW = QUANTITIES["flow_m3_h"].unit.to_si(float(QUANTITIES["flow_m3_h"].valid[1]))
KEPT_FLOW = "at_m3_h"  # in the address, where it outlives a change of language or units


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
    """The flow [m³/s] at which to work a bench that has no pump to set one."""
    scenario, reader = session.scenario, session.reader
    installation = None if scenario.pumps else assemble(scenario)
    if installation is None or installation.system.shut.item():
        return None
    unit, kept = reader.units["flow"], _flow_in(session.kept(KEPT_FLOW) or "", Reader())
    flow = kept or sample_flow(installation, reader)
    problem = Phrase(
        "Type a flow from {least} to {most}. Until then, this is worked at {flow}.",
        least=Measure(LEAST_FLOW, "flow"),
        most=Measure(MOST_FLOW, "flow"),
        flow=Measure(flow, "flow"),
    )

    def take(text: str) -> None:
        if (wanted := _flow_in(text, reader)) is None:
            raise InputError(problem)
        session.keep(KEPT_FLOW, Reader().figure(wanted, "flow", 12))

    label = reader.say("Flow to work at ({unit})", unit=unit.symbol)
    if number_field(label, "work-at", reader.figure(flow, "flow", 6), take, width=260):
        show_text(reader.tell(problem), "danger")
    return flow


def _flow_in(text: str, reader: Reader) -> float | None:
    reading = read_number(text, reader.language)
    flow = reader.units["flow"].to_si(reading.value) if reading else 0
    return flow if LEAST_FLOW <= flow <= MOST_FLOW else None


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
