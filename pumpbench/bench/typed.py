"""A number that someone typed into a field."""

from pumpbench.errors import InputError
from pumpbench.notation.numbers import read_number
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Display
from pumpbench.scenario.quantities import Range
from pumpbench.visitor.session import Message, Session


def read_typed(
    session: Session, control: str, text: str, label: str, display: Display, valid: Range
) -> float:
    """The value to store. One that could be read two ways is shown back as it was read."""
    reading = read_number(text.strip().removesuffix(display.symbol), session.reader.language)
    low, high = (float(f"{display.shown(end):.6g}") for end in valid)
    unit = f" {display.symbol}".rstrip()
    if reading is None or not valid[0] <= display.stored(reading.value) <= valid[1]:
        raise InputError(
            Phrase(
                "{label} must be a number from {low} to {high}{unit}.",
                label=label,
                low=low,
                high=high,
                unit=unit,
            )
        )
    if reading.ambiguous:
        words = Phrase(
            "“{text}” was read as {value}{unit}.", text=text.strip(), value=reading.value, unit=unit
        )
        session.message = Message(words, control=control)
    return display.stored(reading.value)
