"""What a user's own curve does not say: the pump's name, and the speed at which it was tested."""

from dataclasses import dataclass, replace

import streamlit as st

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Remark
from pumpbench.notation.reader import Reader
from pumpbench.notation.typed import NumberField
from pumpbench.notation.units import Display
from pumpbench.pumps.ui.draft import Draft
from pumpbench.scenario.part import MAX_NAME_LENGTH
from pumpbench.scenario.pump import Pump
from pumpbench.scenario.quantities import QUANTITIES
from pumpbench.widgets.fields import text_field
from pumpbench.widgets.number_field import Note, session_number, set_session_number

_RATED = QUANTITIES["rated_speed_rpm"]
_SPEED = NumberField(_RATED.label, Display("rpm"), _RATED.valid)
_USUAL_SPEED = Pump.model_fields["rated_speed_rpm"].default


@dataclass(frozen=True)
class Nameplate:
    name: str
    speed: float | None
    note: Note | None  # on the speed's field
    edited: Pump | None  # the pump whose curve is being edited, which has more to it

    def on(self, draft: Draft, reader: Reader) -> Draft:
        remarks = draft.remarks + remarks_in([self.note])
        plate: dict[str, object] = {"name": self.name, "rated_speed_rpm": self.speed}
        if self.edited is not None:
            for key in ("stages", "rated_frequency_hz", "motor_efficiency_pct"):
                plate[key] = getattr(self.edited, key)
        fitted = replace(draft.fitted, pump=draft.fitted.pump.model_copy(update=plate))
        return replace(draft, fitted=fitted, remarks=remarks)


def remarks_in(notes: list[Note | None]) -> list[Remark]:
    """Gives the fields' doubts. A refusal is raised, so that no pump is made from an old figure."""
    for note in notes:
        if note and note.is_refusal:
            raise InputError(note.phrase)
    return [Remark("ambiguous_number", note.phrase) for note in notes if note]


def ask_nameplate(reader: Reader, source: str, name: str = "") -> Nameplate:
    """Asks for the name and the speed. `name` is used unless another is typed."""
    name = name or reader.say("My pump")
    left, right = st.columns(2, wrap=False)
    with left:
        typed = text_field(reader.say("Name"), f"{source}-name", "", name, MAX_NAME_LENGTH)
    with right:
        speed, note = session_number(
            reader, _SPEED, f"{source}-speed", _USUAL_SPEED, heading=reader.tell(_RATED.label)
        )
    return Nameplate(typed or name, speed, note, st.session_state.get(f"{source}-edited"))


def start_nameplate(source: str, pump: Pump | None, reader: Reader) -> None:
    """Fills the nameplate with that of `pump`, or clears it."""
    st.session_state[f"{source}-edited"] = pump
    set_session_number(f"{source}-speed", pump.rated_speed_rpm if pump else _USUAL_SPEED)
    # A changed curve must not pass for the maker's.
    name = reader.say("{name}, edited", name=pump.name) if pump and pump.name else ""
    st.session_state[f"{source}-name"] = name
