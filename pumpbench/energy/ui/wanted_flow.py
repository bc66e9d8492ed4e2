"""The flow at which the three ways are compared, as a slider and a field.

A browser sends every widget's value with each edit. So an edit that is made before the reply to the
last one brings old values, and Streamlit reports those as edits too. This file tells them apart.
"""

import time
from collections.abc import Callable

import streamlit as st

from pumpbench.energy.ui.wording import flow_amount
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.typed import NumberField
from pumpbench.notation.units import METRIC
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import bound
from pumpbench.widgets.kept_fields import Amount, keep_number, kept_number
from pumpbench.widgets.number_field import forget_refusals, number_field

FIRST_SHARE = 0.7  # of the full flow

_SHARES = (5, 100)  # %
_LEFT_BEHIND = "energy-share-before-typing"
_REPLY_SECONDS = 3  # within which a browser may still hold the slider's old position


class WantedFlow:
    """The slider keeps a share, which suits any bench, and a typed figure outranks it."""

    def __init__(self, session: Session, full: float) -> None:
        self._session, self._full = session, full
        self._share = share = kept_number(session, "share_pct", _SHARES)
        suggested = self._first_flow() if share is None else share / 100 * full
        self._amount = flow_amount(session.reader, "flow_m3_h", Phrase("Wanted flow"), suggested, 4)

    @property
    def flow(self) -> float:
        """Returns the flow in m³/s."""
        typed = kept_number(self._session, self._amount.name, self._amount.valid)
        if typed is None and self._share == _SHARES[1]:
            return self._full  # rounded for its field, it could be more than the bench gives
        return METRIC["flow"].to_si(self._amount.value(self._session))

    @property
    def _position(self) -> int:
        return min(max(round(100 * self.flow / self._full), _SHARES[0]), _SHARES[1])

    def show_slider(self) -> None:
        def slid(share: int) -> None:
            old_share, until = st.session_state.get(_LEFT_BEHIND, (None, 0))
            if share == old_share and time.monotonic() < until:
                return
            st.session_state.pop(_LEFT_BEHIND, None)
            keep_number(self._session, "share_pct", share)
            keep_number(self._session, self._amount.name, None)
            forget_refusals(f"amount-{self._amount.name}")

        label = self._session.reader.say("Share of the full flow")
        st.slider(label, *_SHARES, format="%d %%", **bound("energy-share", self._position, slid))

    def show_field(self) -> None:
        position = self._position

        def typed() -> None:
            st.session_state[_LEFT_BEHIND] = position, time.monotonic() + _REPLY_SECONDS

        ask_following(self._session, self._amount, typed)

    def _first_flow(self) -> float:
        """Suggests the bench's own flow if it is already turned down, and else a usual share."""
        present = operate(assemble(self._session.scenario)).flow.item()
        return present if 0.05 < present / self._full < 0.98 else FIRST_SHARE * self._full


def ask_following(
    session: Session, amount: Amount, on_typed: Callable[[], None] = lambda: None
) -> float:
    """Asks for an amount whose default follows the slider.

    Each default gets a field of its own, so an old field that repeats its own text was not edited.
    """
    reader, value = session.reader, amount.value(session)

    def written(figure: float) -> str:
        return reader.number(amount.display.shown(figure))

    def keep(typed: float | None) -> None:
        if typed is None or written(typed) != written(value):
            keep_number(session, amount.name, typed)
            on_typed()

    field = NumberField(amount.label, amount.display, amount.valid)
    key = f"amount-{amount.name}-{amount.default:.9g}"
    if note := number_field(reader, field, key, written(value), keep, may_be_empty=True):
        note.show(reader)
    return value
