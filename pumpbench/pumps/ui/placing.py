"""What can be done with the pump that is shown: put it on the bench, or keep it."""

import streamlit as st

from pumpbench.locations import APP
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.pumps.placing import Place, outcome, places, with_pump
from pumpbench.pumps.ui.draft import Draft
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.pump import Pump
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import picker, set_field, stored_field
from pumpbench.widgets.markup import show_text

BENCH_PAGE = APP / "pages" / "bench.py"

_PLACE_KEY, _PLACED_KEY, _FAULT_KEY = "pump-place", "pump-placed", "pump-fault"
_MOST_REMARKS = 6


def show_way_back(reader: Reader) -> None:
    st.page_link(BENCH_PAGE, label=reader.say("Back to the bench"), icon=":material/arrow_back:")


def show_actions(session: Session, draft: Draft) -> None:
    reader, pump = session.reader, draft.fitted.pump
    with st.container(key="pump-name"):
        show_text(pump.name or reader.say("Pump"), "title")
    _show_remarks(reader, draft)
    is_placed = st.session_state.get(_PLACED_KEY) == (pump, session.scenario)
    row, proposed = st.container(horizontal=True, vertical_alignment="center"), session.scenario
    with row:
        if is_placed and draft.bench_index is None:
            label = reader.say("See it on the bench")
            if st.button(label, type="primary", icon=":material/arrow_forward:"):
                st.switch_page(BENCH_PAGE)
        elif draft.bench_index is None:
            proposed = _offer_places(session, pump)
        _offer_to_keep(session, pump)
    if fault := st.session_state.pop(_FAULT_KEY, None):
        show_text(reader.tell(fault), "danger")
    if is_placed and draft.bench_index is None:
        show_text(reader.say("It is on the bench. {outcome}", outcome=outcome(proposed)), "hint")
    else:
        show_text(reader.tell(outcome(proposed)), "caption")


def _show_remarks(reader: Reader, draft: Draft) -> None:
    """Shows the remarks above the button, doubts first, so that they are read in time."""
    remarks = sorted(draft.remarks, key=lambda remark: not remark.is_doubt)
    lines = list({reader.tell(remark.phrase): remark.is_doubt for remark in remarks}.items())
    for text, is_doubt in lines[:_MOST_REMARKS]:
        show_text(text, "warning" if is_doubt else "hint")
    if len(lines) > _MOST_REMARKS:
        with st.expander(reader.say("More notes ({count})", count=len(lines) - _MOST_REMARKS)):
            for text, is_doubt in lines[_MOST_REMARKS:]:
                show_text(text, "warning" if is_doubt else "hint")


def _offer_places(session: Session, pump: Pump) -> Scenario:
    """Offers the places that the pump could take, and returns the bench as it would be."""
    reader, scenario = session.reader, session.scenario
    offered = places(scenario)
    place = next((one for one in offered if _code(one) == stored_field(_PLACE_KEY)), offered[0])
    if len(offered) > 1:
        picker(
            reader.say("Place on the bench"),
            _PLACE_KEY,
            offered,
            place,
            lambda option: reader.tell(_name(scenario, option)),
            lambda option: set_field(_PLACE_KEY, _code(option)),
            is_labelled=False,
        )
    proposed = with_pump(scenario, pump, place)

    # Not a callback, which would hold the pump from before a field that this press has just left.
    if st.button(reader.say("Use this pump"), "pump-use", type="primary", icon=":material/check:"):
        try:
            session.change(proposed)
            st.session_state[_PLACED_KEY] = (pump, proposed)
        except InputError as error:
            st.session_state[_FAULT_KEY] = error.phrase
        st.rerun()
    return proposed


def _code(place: Place) -> str:
    return f"{place.kind} {place.index}"


def _name(scenario: Scenario, place: Place) -> Phrase:
    number = place.index + 1
    if place.kind == "parallel":
        return Phrase("Add as pump {number}, in parallel", number=number)
    if place.kind == "series":
        return Phrase("Add as pump {number}, in series", number=number)
    if place.kind == "replace_all":
        return Phrase("Replace every pump")
    if len(scenario.pumps) == 1:
        return Phrase("Replace the bench's pump")
    if name := scenario.pumps[place.index].name:
        return Phrase("Replace pump {number} ({name})", number=number, name=name)
    return Phrase("Replace pump {number}", number=number)


def _offer_to_keep(session: Session, pump: Pump) -> None:
    reader, kept = session.reader, session.library.pumps
    if not pump.name.strip():
        pump = pump.model_copy(update={"name": reader.say("My pump")})

    if pump in kept:
        label, icon = reader.say("In my library"), ":material/bookmark_added:"
    elif any(other.name == pump.name for other in kept):
        label, icon = reader.say("Overwrite in my library"), ":material/bookmark:"
    else:
        label, icon = reader.say("Keep in my library"), ":material/bookmark_add:"
    # Never disabled, since the press may come straight from a field that makes it another pump.
    if st.button(label, "pump-keep", icon=icon):
        try:
            session.library = session.library.keeping(pump)
        except InputError as error:
            st.session_state[_FAULT_KEY] = error.phrase
        st.rerun()
