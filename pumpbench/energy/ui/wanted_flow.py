"""The flow at which the three ways are compared, as a slider and a field."""

from functools import partial

import streamlit as st

from pumpbench.energy.ui.wording import flow_amount
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.typed import NumberField
from pumpbench.notation.units import METRIC
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import bound
from pumpbench.widgets.kept_fields import keep_number, kept_number
from pumpbench.widgets.number_field import forget_refusals, number_field

FIRST_SHARE = 0.7  # of the full flow

_SHARES = (5, 100)  # %
_FIELD_KEY = "amount-flow_m3_h"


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

    def show_slider(self) -> None:
        def slid(share: int) -> None:
            keep_number(self._session, "share_pct", share)
            keep_number(self._session, self._amount.name, None)
            forget_refusals(_FIELD_KEY)

        share = min(max(round(100 * self.flow / self._full), _SHARES[0]), _SHARES[1])
        label = self._session.reader.say("Share of the full flow")
        st.slider(label, *_SHARES, format="%d %%", **bound("energy-share", share, slid))

    def show_field(self) -> None:
        session, reader, amount = self._session, self._session.reader, self._amount
        # Each position of the slider gets a field of its own. With one field, a quick second step
        # would arrive with the text from before the first, and that would pass for typing.
        key = _FIELD_KEY if self._share is None else f"{_FIELD_KEY}-{self._share:g}"
        note = number_field(
            reader,
            NumberField(amount.label, amount.display, amount.valid),
            key,
            reader.number(amount.display.shown(amount.value(session))),
            partial(keep_number, session, amount.name),
            may_be_empty=True,
        )
        if note:
            note.show(reader)

    def _first_flow(self) -> float:
        """Suggests the bench's own flow if it is already turned down, and else a usual share."""
        present = operate(assemble(self._session.scenario)).flow.item()
        return present if 0.05 < present / self._full < 0.98 else FIRST_SHARE * self._full
