"""Chooses the study to show. The address keeps the choice."""

from collections.abc import Callable

import streamlit as st

from pumpbench.energy.ui.bench_figures import drop_figures_of_another_bench
from pumpbench.energy.ui.control import show_control
from pumpbench.energy.ui.diameter import show_diameter
from pumpbench.energy.ui.ranking import show_ranking
from pumpbench.energy.ui.spells import start_year
from pumpbench.energy.ui.sweep import show_sweep
from pumpbench.locations import PACKAGE
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.pumps.ui.placing import show_way_back
from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import ask_pill
from pumpbench.widgets.markup import show_text

_STUDIES: dict[str, tuple[Phrase, Callable[[Session], None]]] = {
    "control": (Phrase("Throttle, slow down or trim"), show_control),
    "diameter": (Phrase("Economic diameter"), show_diameter),
    "ranking": (Phrase("What matters most"), show_ranking),
    "sweep": (Phrase("Sweep"), show_sweep),
}


def choose_study(session: Session) -> str:
    reader = session.reader
    st.html(PACKAGE / "energy" / "ui" / "page.css")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(reader.say("Energy"), anchor=False, width="content")
        names = {key: reader.tell(name) for key, (name, _) in _STUDIES.items()}
        return ask_pill(session, "study", reader.say("Study"), names)


def show_study(session: Session, study: str) -> None:
    reader = session.reader
    drop_figures_of_another_bench(session)
    start_year(session)
    try:
        with st.container(key=f"energy-{study}"):
            _STUDIES[study][1](session)
    except InputError as error:
        words = reader.say("This study needs a bench that delivers. {reason}", reason=error.phrase)
        show_text(words, "warning")
        show_way_back(reader)
