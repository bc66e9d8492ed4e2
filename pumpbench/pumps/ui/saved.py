"""Pumps that are ready to use: on the bench, in the catalogue, or in the user's library."""

import streamlit as st

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.notation.units import Measure
from pumpbench.pumps.fit import describe_pump
from pumpbench.pumps.placing import as_rated, operating_point
from pumpbench.pumps.ui import imported, typed
from pumpbench.pumps.ui.coverage import show_coverage
from pumpbench.pumps.ui.draft import Draft, show_source
from pumpbench.scenario.catalogue import CREDIT, catalogue
from pumpbench.scenario.library_file import read_library, write_library
from pumpbench.scenario.pump import Pump
from pumpbench.visitor.session import Session
from pumpbench.widgets.downloads import download_button
from pumpbench.widgets.fields import choice, set_field, upload
from pumpbench.widgets.markup import show_text

_CATALOGUE_KEY = "pump-catalogue"


def from_bench(session: Session) -> Draft:
    reader, pumps = session.reader, session.scenario.pumps

    def name(index: int) -> str:
        number = reader.say("Pump {number}", number=index + 1)
        return f"{number}: {pumps[index].name}" if pumps[index].name else number

    index = 0
    if len(pumps) > 1:
        index = choice(reader.say("Pump"), "pump-on-bench", range(len(pumps)), name)
    pump, remarks = pumps[index], []
    show_text(
        reader.say(
            "This pump is on the bench now. For another, open the catalogue or give your own "
            "curve: as points, a file, an equation or one duty point."
        )
    )
    if pump != as_rated(pump):
        note = Phrase(
            "These are its rated curves. On the bench it runs at {speed} of rated speed, with "
            "{trim} of the impeller's diameter.",
            speed=Measure(pump.speed_ratio, "percent"),
            trim=Measure(pump.trim_ratio, "percent"),
        )
        remarks.append(Remark("rated_curves", note, is_doubt=False))
    fitted = describe_pump(as_rated(pump))
    with st.container(horizontal=True):
        st.button(
            reader.say("Choose another"),
            type="primary",
            icon=":material/swap_horiz:",
            on_click=lambda: show_source("catalogue"),
        )
        st.button(
            reader.say("Edit this curve"),
            icon=":material/edit:",
            on_click=_edit,
            args=(session, pump),
        )
    if (known := catalogue().get(pump.name)) and known.head_fit == pump.head_fit:
        show_text(reader.tell(CREDIT), "caption")
    return Draft(fitted, remarks + fitted.remarks, bench_index=index)


def _edit(session: Session, pump: Pump) -> None:
    if pump.head_coefficients is None:
        imported.start_from(pump, session)
    else:
        typed.start_from(pump, session.reader)
        show_source("equation")


def from_catalogue(session: Session) -> Draft:
    reader, pumps = session.reader, catalogue()
    in_use = [pump.name for pump in session.scenario.pumps if pump.name in pumps]
    start = next(iter(in_use or pumps))
    name = choice(reader.say("Model and impeller"), _CATALOGUE_KEY, list(pumps), start=start)
    show_coverage(
        reader,
        name,
        operating_point(session.scenario),
        on_pick=lambda picked: set_field(_CATALOGUE_KEY, picked),
    )
    show_text(reader.tell(CREDIT), "caption")
    fitted = describe_pump(pumps[name])
    return Draft(fitted, fitted.remarks)


def from_library(session: Session) -> Draft | None:
    reader, slot = session.reader, st.container()
    _open_library(session)
    pumps = {pump.name: pump for pump in session.library.pumps}
    with slot:
        if not pumps:
            show_text(reader.say("No pump is kept yet. Keep one with the button above its curves."))
            return None
        pump = pumps[choice(reader.say("Pump"), "pump-kept", list(pumps))]
        show_text(
            reader.say("This browser keeps the library. Save it as a file to take it elsewhere."),
            "caption",
        )
        with st.container(horizontal=True):
            download_button(
                reader.say("Save the library"),
                "pump-library-save",
                "pumpbench-library.json",
                "application/json",
                lambda: write_library(session.library).encode(),
            )
            st.button(
                reader.say("Remove this pump"),
                icon=":material/delete:",
                on_click=lambda: setattr(session, "library", session.library.without(pump)),
            )
    fitted = describe_pump(as_rated(pump))
    return Draft(fitted, fitted.remarks)


def _open_library(session: Session) -> None:
    """Adds the entries of a library file to those that are kept already."""
    key = "pump-library-file"

    def opened() -> None:
        st.session_state[f"{key}-fault"] = None
        if (file := st.session_state[key]) is None:
            return
        try:
            session.library = session.library.joined(read_library(file.getvalue()))
        except InputError as error:
            st.session_state[f"{key}-fault"] = error.phrase

    label = session.reader.say("Open a saved library")
    file = upload(session.reader, label, key, opened)
    if file and (fault := st.session_state.get(f"{key}-fault")):
        show_text(session.reader.tell(fault), "danger")
