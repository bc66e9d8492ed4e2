"""What a user's own curve does not say: the pump's name, and the speed at which it was tested."""

from contextlib import suppress
from dataclasses import dataclass, replace

import streamlit as st
from pydantic import ValidationError

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.notation.reader import Reader
from pumpbench.notation.typed import NumberField
from pumpbench.notation.units import Display
from pumpbench.pumps.ui.draft import Draft
from pumpbench.scenario.part import MAX_NAME_LENGTH
from pumpbench.scenario.pump import Pump
from pumpbench.scenario.quantities import QUANTITIES
from pumpbench.widgets.fields import set_field, text_field
from pumpbench.widgets.number_field import Note, forget_refusal, session_number
from pumpbench.widgets.sessions import current

_RATED = QUANTITIES["rated_speed_rpm"]
_SPEED = NumberField(_RATED.label, Display("rpm"), _RATED.valid)
_USUAL_SPEED = Pump.model_fields["rated_speed_rpm"].default
_CARRIED_OVER = ("stages", "rated_frequency_hz", "motor_efficiency_pct")  # to an edited curve


@dataclass(frozen=True)
class Nameplate:
    name: str
    speed: float | None
    note: Note | None  # on the speed's field
    stated_speed: float | None  # by the file
    edited: object  # the stored figures of the pump whose curve is being edited

    def on(self, draft: Draft, reader: Reader) -> Draft:
        remarks = draft.remarks + remarks_in([self.note])
        if self.stated_speed is not None:
            remarks.append(self._speed_remark())
        pump = draft.fitted.pump
        pump = pump.model_copy(update={"name": self.name, "rated_speed_rpm": self.speed})
        if isinstance(self.edited, dict):
            carried = {key: self.edited[key] for key in _CARRIED_OVER if key in self.edited}
            with suppress(ValidationError):
                pump = Pump.model_validate(pump.model_dump() | carried)
        return replace(draft, fitted=replace(draft.fitted, pump=pump), remarks=remarks)

    def _speed_remark(self) -> Remark:
        if self.speed == self.stated_speed:
            words = Phrase("The rated speed is that of these readings, {speed} rpm.")
            return Remark("speed_stated", words.given(speed=self.speed), is_doubt=False)
        words = Phrase("These readings are for {stated} rpm, but the rated speed is {speed} rpm.")
        return Remark("speed_differs", words.given(stated=self.stated_speed, speed=self.speed))


def remarks_in(notes: list[Note | None]) -> list[Remark]:
    """Gives the fields' doubts. A refusal is raised, so that no pump is made from an old figure."""
    for note in notes:
        if note and note.is_refusal:
            raise InputError(note.phrase)
    return [Remark("ambiguous_number", note.phrase) for note in notes if note]


def ask_nameplate(
    reader: Reader, source: str, name: str = "", stated_speed: float | None = None
) -> Nameplate:
    """Asks for the name and the speed. The given ones are used unless others are typed."""
    name = name or reader.say("My pump")
    left, right = st.columns(2, wrap=False)
    with left:
        typed = text_field(reader.say("Name"), f"{source}-name", "", name, MAX_NAME_LENGTH)
    with right:
        speed, note = session_number(
            reader,
            _SPEED,
            f"{source}-speed",
            stated_speed or _USUAL_SPEED,
            heading=reader.tell(_RATED.label),
        )
    return Nameplate(typed or name, speed, note, stated_speed, current().stored(f"{source}.edited"))


def start_nameplate(
    source: str, pump: Pump | None, reader: Reader, name: str | None = None
) -> None:
    """Fills the nameplate with that of `pump`, or clears it."""
    current().store(f"{source}.edited", pump and {key: getattr(pump, key) for key in _CARRIED_OVER})
    set_speed(source, pump.rated_speed_rpm if pump else None)
    if name is None and pump and pump.name:  # a changed curve must not pass for the maker's
        name = reader.say("{name}, edited", name=pump.name)
    set_field(f"{source}-name", name)


def set_speed(source: str, speed: float | None) -> None:
    """Fills the speed's field. With None, it shows the stated speed or the usual one."""
    set_field(f"{source}-speed", speed)
    forget_refusal(f"{source}-speed")
