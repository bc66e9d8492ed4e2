"""Inputs that the address keeps, so they outlive a reload and a change of language or units."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from pumpbench.notation.numbers import read_number
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.typed import NO_UNIT, NumberField
from pumpbench.notation.units import Display
from pumpbench.scenario.quantities import Range
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import picker, pills
from pumpbench.widgets.number_field import forget_refusal, number_field


@dataclass(frozen=True)
class Amount:
    """A number in the address, in metric units. Emptying its field brings back the default."""

    name: str
    label: Phrase
    default: float
    valid: Range
    display: Display = NO_UNIT

    def value(self, session: Session) -> float:
        kept = kept_number(session, self.name, self.valid)
        return self.default if kept is None else kept

    def ask(self, session: Session, is_labelled: bool = True, **look: Any) -> float:
        reader, value = session.reader, self.value(session)
        note = number_field(
            reader,
            NumberField(self.label, self.display, self.valid),
            _key_of(self.name),
            reader.number(self.display.shown(value)),
            partial(keep_number, session, self.name),
            may_be_empty=True,
            label_visibility="visible" if is_labelled else "collapsed",
            **look,
        )
        if note:
            note.show(reader)
        return value


def kept_number(session: Session, name: str, valid: Range) -> float | None:
    """Gives None where the address has no such number, or one that was edited out of range."""
    reading = read_number(session.kept(name) or "", "en")
    return reading.value if reading and valid[0] <= reading.value <= valid[1] else None


def keep_number(session: Session, name: str, value: float | None) -> None:
    session.keep(name, None if value is None else f"{value:.12g}")
    forget_refusal(_key_of(name))


def _key_of(name: str) -> str:
    return f"amount-{name}"


def kept_choice(session: Session, name: str, options: Mapping[str, object]) -> str:
    kept = session.kept(name)
    return kept if kept is not None and kept in options else next(iter(options))


def ask_choice(session: Session, name: str, label: str, options: Mapping[str, str]) -> str:
    """Shows a list of the values of `options`, and gives the chosen key, by default the first."""
    chosen = kept_choice(session, name, options)
    picker(
        label,
        f"choice-{name}",
        list(options),
        chosen,
        options.__getitem__,
        lambda option: session.keep(name, option),
    )
    return chosen


def ask_pill(session: Session, name: str, label: str, options: Mapping[str, str]) -> str:
    """Works as `ask_choice` does, with a button for each option. No user may write the names."""
    chosen, widget = kept_choice(session, name, options), f"pill-{name}-{session.reader.language}"
    pills(label, widget, options, chosen, partial(session.keep, name))
    return chosen
