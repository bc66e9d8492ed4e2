"""Inputs that the address keeps, so they outlive a reload and a change of language or units."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

import streamlit as st

from pumpbench.errors import InputError, excerpt
from pumpbench.notation.numbers import read_number
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC, Dimension, Display
from pumpbench.scenario.quantities import Range
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import forget_refusal, number_field, number_in, picker, pills
from pumpbench.widgets.markup import show_text

PLAIN = Display("")


@dataclass(frozen=True)
class Amount:
    """A number in the address, in metric units. Emptying its field brings back the default."""

    name: str
    label: Phrase
    default: float
    valid: Range
    display: Display = PLAIN

    def value(self, session: Session) -> float:
        kept = kept_number(session, self.name, self.valid)
        return self.default if kept is None else kept

    def ask(self, session: Session, is_labelled: bool = True) -> float:
        reader, key, state = session.reader, _key_of(self.name), st.session_state

        def take(text: str) -> None:
            remarks: list[Remark] = []
            keep_number(session, self.name, self._read(text, reader, remarks))
            state[f"{key}-remark"] = next((own.phrase for own in remarks if own.is_doubt), None)

        shown = reader.number(self.display.shown(self.value(session)), 6)
        unit = f" ({self.display.symbol})" if self.display.symbol else ""
        fault = number_field(
            f"{reader.tell(self.label)}{unit}",
            key,
            shown,
            take,
            label_visibility="visible" if is_labelled else "collapsed",
        )
        if fault:
            words = reader.say("{problem} Until then, {value} is used.", problem=fault, value=shown)
            show_text(words, "danger")
        elif remark := state.pop(f"{key}-remark", None):
            show_text(reader.tell(remark), "warning")
        return self.value(session)

    def _read(self, text: str, reader: Reader, remarks: list[Remark]) -> float | None:
        if not text:
            return None
        bare = text.removesuffix(self.display.symbol).strip()
        reading = read_number(bare, reader.language)
        value = math.nan if reading is None else self.display.stored(reading.value)
        if not self.valid[0] <= value <= self.valid[1]:
            low, high = (float(f"{self.display.shown(end):.6g}") for end in self.valid)
            raise InputError(
                Phrase(
                    "Type a number from {low} to {high} in place of “{text}”.",
                    low=low,
                    high=high,
                    text=excerpt(text, 30),
                )
            )
        number_in(bare, self.label, reader, remarks)  # says how it read the likes of 1,500
        return value


def kept_number(session: Session, name: str, valid: Range) -> float | None:
    """None where the address has no such number, or one that was edited out of range."""
    try:
        value = float(session.kept(name) or math.nan)
    except ValueError:
        return None
    return value if valid[0] <= value <= valid[1] else None


def keep_number(session: Session, name: str, value: float | None) -> None:
    session.keep(name, None if value is None else f"{value:.12g}")
    forget_refusal(_key_of(name))


def _key_of(name: str) -> str:
    return f"amount-{name}"


def display_of(reader: Reader, dimension: Dimension) -> Display:
    unit = reader.units[dimension]
    return Display(unit.symbol, METRIC[dimension].size / unit.size)


def kept_choice(session: Session, name: str, options: Mapping[str, object]) -> str:
    kept = session.kept(name)
    return kept if kept is not None and kept in options else next(iter(options))


def ask_choice(session: Session, name: str, label: str, options: Mapping[str, str]) -> str:
    """The key of one of `options`, whose values are their names. The first is the default."""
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
    """Like `ask_choice`, with every option in view. Their names must be our own words."""
    chosen, widget = kept_choice(session, name, options), f"pill-{name}-{session.reader.language}"
    pills(label, widget, options, chosen, partial(session.keep, name))
    return chosen
