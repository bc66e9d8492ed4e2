"""The flows of a year, and the hours at each."""

import math
import re

import streamlit as st

from pumpbench.energy.diameter import USUAL_HOURS
from pumpbench.energy.ui.bench_figures import drop_figures, kept_names
from pumpbench.energy.ui.wanted_flow import ask_following
from pumpbench.energy.ui.wording import flow_amount
from pumpbench.energy.year import HOURS_IN_A_YEAR, Spell
from pumpbench.hydraulics.find import CLOSE_ENOUGH
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import METRIC, Measure
from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import Amount, keep_number, kept_number
from pumpbench.widgets.markup import show_text

# Shares of the full flow, and hours in a year. An address without `year=compared` starts from the
# first three rows, and the rows that a user adds start with no hours.
_SUGGESTED = (
    (0.9, 1000),
    (0.75, 2000),
    (0.6, 1000),
    *((tenths / 10, 0) for tenths in range(5, 0, -1)),
)
_FIRST_ROWS = 3
_OF_THE_YEAR = re.compile(r"flows|flow\d_m3_h|hours\d")


def start_year(session: Session) -> None:
    """Has a new visitor's year follow the compared flow.

    Every stored address that has shown a year names its currency, and it keeps that year.
    """
    if session.kept("currency") is None and not kept_names(session, _OF_THE_YEAR):
        session.keep("year", "compared")


def ask_spells(session: Session, full: float, compared: float) -> list[Spell]:
    """Asks for the rows of the year, given the full flow and the compared flow [m³/s]."""
    follows = session.kept("year") == "compared"
    count = int(
        kept_number(session, "flows", (1, len(_SUGGESTED))) or (1 if follows else _FIRST_ROWS)
    )
    spells = []
    for number, (share, hours) in enumerate(_SUGGESTED[:count], 1):
        if follows and number == 1:
            spells.append(_ask_spell(session, number, Spell(compared, USUAL_HOURS), digits=17))
        else:
            spells.append(_ask_spell(session, number, Spell(share * full, 0 if follows else hours)))
    with st.container(horizontal=True):
        steps = (
            (session.reader.say("Add a flow"), ":material/add:", count + 1),
            (session.reader.say("Remove the last"), ":material/remove:", count - 1),
        )
        for label, icon, rows in steps:
            st.button(
                label,
                icon=icon,
                type="tertiary",
                disabled=not 1 <= rows <= len(_SUGGESTED),
                on_click=keep_number,
                args=(session, "flows", rows),
            )
    return spells


def offer_compared_flow(session: Session, spells: list[Spell], compared: float) -> None:
    """Says so if the year has no hours at the compared flow, and offers a year at that flow."""
    if any(math.isclose(spell.flow, compared, rel_tol=CLOSE_ENOUGH) for spell in spells):
        return

    def follow() -> None:
        drop_figures(session, _OF_THE_YEAR)
        session.keep("year", "compared")

    words = session.reader.say(
        "This year has flows of its own, and no hours at the {flow} that is compared above.",
        flow=Measure(compared, "flow", 4),
    )
    show_text(words, "hint")
    st.button(session.reader.say("Use the compared flow all year"), on_click=follow)


def _ask_spell(session: Session, number: int, usual: Spell, digits: int = 3) -> Spell:
    is_first = number == 1
    flow_label = Phrase("Flow") if is_first else Phrase("Flow {number}", number=number)
    flow = flow_amount(session.reader, f"flow{number}_m3_h", flow_label, usual.flow, digits)
    hours = Amount(
        f"hours{number}",
        Phrase("Hours a year")
        if is_first
        else Phrase("Hours a year at flow {number}", number=number),
        usual.hours,
        (0, HOURS_IN_A_YEAR),
    )
    left, right = st.columns(2, wrap=False)
    with left:
        at = METRIC["flow"].to_si(
            ask_following(session, flow) if is_first else flow.ask(session, False)
        )
    with right:
        return Spell(at, hours.ask(session, is_first))
