"""The field for a number, on every page."""

from collections.abc import Callable
from dataclasses import dataclass
from sys import float_info
from typing import Any

import streamlit as st

from pumpbench.notation.errors import InputError
from pumpbench.notation.numbers import MOST_DIGITS
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.typed import NumberField
from pumpbench.widgets.fields import bound, refuse_edit, set_field, stored_field
from pumpbench.widgets.markup import show_text


@dataclass(frozen=True)
class Note:
    """Why a field's text was refused, or a doubt about how it was read."""

    phrase: Phrase
    is_refusal: bool = False
    in_use: str = ""  # the figure that holds while the text is refused

    def show(self, reader: Reader) -> None:
        words = self.phrase
        if self.in_use:
            words = Phrase("{problem} Until it is corrected, {value} is used.")
            words = words.given(problem=self.phrase, value=self.in_use)
        show_text(reader.tell(words), "danger" if self.is_refusal else "warning")


def number_field(
    reader: Reader,
    field: NumberField,
    key: str,
    shown: str,
    keep: Callable[[Any], None],
    *,
    heading: str | None = None,
    may_be_empty: bool = False,
    **look: Any,
) -> Note | None:
    """Shows a figure that the caller keeps, and hands `keep` a typed value, or None for no text.

    Text that `field` or `keep` refuses stays in the field. The caller places the returned note,
    since a sentence seldom fits under a narrow field.
    """
    refusals, doubt_key, symbol = _refusals(), f"{key}-doubt", field.display.symbol

    def typed(text: str) -> None:
        refusals.pop(key, None)
        is_cleared = may_be_empty and not text.strip()
        try:
            value, remark = (None, None) if is_cleared else field.read(text, reader.language)
            keep(value)
        except InputError as error:
            refusals[key] = text, error.phrase
            refuse_edit(error.phrase)
        else:
            st.session_state[doubt_key] = remark and remark.is_doubt and Note(remark.phrase)

    if heading is None:
        heading = reader.say("{name}", name=field.label) + (f" ({symbol})" if symbol else "")
    text, fault = refusals.get(key, (shown, None))
    st.text_input(heading, autocomplete="off", **bound(key, text, typed), **look)
    doubt = st.session_state.pop(doubt_key, None) or None
    return Note(fault, True, shown and f"{shown} {symbol}".strip()) if fault else doubt


def session_number(
    reader: Reader, field: NumberField, key: str, start: float | None = None, **options: Any
) -> tuple[float | None, Note | None]:
    """Shows a number field whose value the tab keeps, and returns that value with its note."""
    value, (low, high) = start, field.valid
    match stored_field(key):
        case int(stored) | float(stored) if low <= stored <= high and abs(stored) <= float_info.max:
            value = float(stored)
        case "":
            value = None
    shown = "" if value is None else reader.number(field.display.shown(value), MOST_DIGITS)
    note = number_field(
        reader, field, key, shown, lambda typed: set_session_number(key, typed), **options
    )
    return value, note


def set_session_number(key: str, value: float | None) -> None:
    """Fills a `session_number`, or empties it. Call it only when the user acts."""
    set_field(key, "" if value is None else value)
    forget_refusal(key)


def forget_refusal(key: str) -> None:
    _refusals().pop(key, None)


def forget_refusals(prefix: str) -> None:
    """Drops the refused text of the fields under a prefix, once they stand for something else."""
    for key in [key for key in _refusals() if key.startswith(prefix)]:
        forget_refusal(key)


def _refusals() -> dict[str, tuple[str, Phrase]]:
    return st.session_state.setdefault("refusals", {})
