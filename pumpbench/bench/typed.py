"""A number that someone typed into a field."""

from pumpbench.notation.typed import NumberField
from pumpbench.notation.units import Display
from pumpbench.scenario.quantities import Range
from pumpbench.visitor.session import Message, Session


def read_typed(
    session: Session, control: str, text: str, label: str, display: Display, valid: Range
) -> float:
    """Gives the value to store. One that could be read two ways is shown back as it was read."""
    value, remark = NumberField(label, display, valid).read(text, session.reader.language)
    if remark:
        session.message = Message(remark.phrase, control=control)
    return value
