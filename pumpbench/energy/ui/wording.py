"""Small pieces that the page's studies share."""

import math
from collections.abc import Iterable
from html import escape

import streamlit as st

from pumpbench.notation.numbers import write_places
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import UNKNOWN, Reader
from pumpbench.notation.units import Display
from pumpbench.scenario.quantities import QUANTITIES
from pumpbench.widgets.kept_fields import Amount
from pumpbench.widgets.markup import show_text

PERCENT = Display("%")
LEAST_FLOW_M3_H = 1e-4
WARNINGS = Phrase("Warnings")


def flow_amount(reader: Reader, name: str, label: Phrase, suggested: float, digits: int) -> Amount:
    """Builds a flow's field, whose default is `suggested` [m³/s] rounded in the reader's unit."""
    display = reader.units.display("flow")
    default = display.stored(float(f"{reader.units['flow'].from_si(suggested):.{digits}g}"))
    return Amount(
        name, label, default, (LEAST_FLOW_M3_H, QUANTITIES["flow_m3_h"].valid[1]), display
    )


def share_of(share: float, reader: Reader, places: int = 1, is_signed: bool = False) -> str:
    """Writes a fraction in per cent.

    >>> share_of(-0.0421, Reader("pt")).split(), share_of(0.5, Reader(), 2, True).split()
    (['−4,2', '%'], ['+50.00', '%'])
    """
    if not math.isfinite(share):
        return UNKNOWN
    text = write_places(100 * share, reader.language, places)
    is_gain = is_signed and share > 0 and text.strip("0.,")
    return f"{'+' if is_gain else ''}{text}\u00a0%"


def show_heading(text: str) -> None:
    st.html(f'<h2 class="pe-heading">{escape(text)}</h2>')


def starred(text: str, is_estimate: bool) -> str:
    return f"{text}\u00a0*" if is_estimate else text


def explain_stars(reader: Reader) -> None:
    show_text(reader.say("A * marks an estimate, which rests on doubtful pump data."), "caption")


def in_one_cell(reader: Reader, warnings: Iterable[Phrase]) -> str:
    return " ".join(dict.fromkeys(map(reader.tell, warnings)))
