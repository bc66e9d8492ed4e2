"""What a user's own curve does not say: the pump's name, and the speed at which it was tested."""

from dataclasses import dataclass, replace

import streamlit as st

from pumpbench.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.pumps.ui.draft import Draft
from pumpbench.scenario.part import MAX_NAME_LENGTH
from pumpbench.scenario.pump import Pump
from pumpbench.scenario.quantities import QUANTITIES
from pumpbench.widgets.fields import number_in, text_field

_SPEED = QUANTITIES["rated_speed_rpm"]
_USUAL_SPEED = Pump.model_fields["rated_speed_rpm"].default


@dataclass(frozen=True)
class Nameplate:
    name: str
    speed: str
    edited: Pump | None  # the pump whose curve is being edited, which has more to it

    def on(self, draft: Draft, reader: Reader) -> Draft:
        remarks = list(draft.remarks)
        speed = number_in(self.speed, _SPEED.label, reader, remarks)
        if speed is None or not _SPEED.allows(speed):
            raise InputError(
                Phrase("{label}: give {allowed}.", label=_SPEED.label, allowed=_SPEED.allowed)
            )
        plate: dict[str, object] = {"name": self.name, "rated_speed_rpm": speed}
        if self.edited is not None:
            for key in ("stages", "rated_frequency_hz", "motor_efficiency_pct"):
                plate[key] = getattr(self.edited, key)
        fitted = replace(draft.fitted, pump=draft.fitted.pump.model_copy(update=plate))
        return replace(draft, fitted=fitted, remarks=remarks)


def ask_nameplate(reader: Reader, source: str, name: str = "") -> Nameplate:
    """`name` is used unless another is typed."""
    name = name or reader.say("My pump")
    left, right = st.columns(2, wrap=False)
    with left:
        typed = text_field(reader.say("Name"), f"{source}-name", "", name, MAX_NAME_LENGTH)
    with right:
        speed = text_field(
            reader.tell(_SPEED.label), f"{source}-speed", reader.number(_USUAL_SPEED)
        )
    return Nameplate(typed or name, speed, st.session_state.get(f"{source}-edited"))


def start_nameplate(source: str, pump: Pump | None, reader: Reader) -> None:
    """As that of `pump`, or else blank."""
    st.session_state[f"{source}-edited"] = pump
    st.session_state[f"{source}-speed"] = reader.number(
        pump.rated_speed_rpm if pump else _USUAL_SPEED
    )
    # A changed curve must not pass for the maker's.
    name = reader.say("{name}, edited", name=pump.name) if pump and pump.name else ""
    st.session_state[f"{source}-name"] = name
