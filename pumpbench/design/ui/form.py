"""Fields that edit the brief. The brief lives in the address, and a field only shows it."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

import streamlit as st

from pumpbench.design import link as design_link
from pumpbench.design.brief import NUMBERS, Brief
from pumpbench.errors import InputError
from pumpbench.notation.numbers import tidy
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.notation.units import Measure
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import value_at, with_value
from pumpbench.scenario.quantities import Quantity, quantity_at
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import forget_refusals, number_field, number_in, picker
from pumpbench.widgets.markup import Tone, show_text

Option = TypeVar("Option", bound=Hashable)


class Form:
    def __init__(self, session: Session) -> None:
        self.session, self.reader = session, session.reader
        self.brief, self.link_problems = design_link.from_query(session.kept)
        self._notes: dict[str, Phrase] = st.session_state.setdefault("design-notes", {})
        self._unsaid: list[tuple[Phrase, Tone]] = []

    def save(self, brief: Brief) -> None:
        for name, value in design_link.to_query(brief).items():
            self.session.keep(name, value)
        self.brief = brief

    def forget_typing(self, prefix: str = "") -> None:
        """For when the fields under a key's prefix come to stand for something else."""
        forget_refusals(f"design-{prefix}")

    def edit(self, key: str, change: Callable[[Brief], Brief]) -> None:
        try:
            self._change(change)
        except InputError as error:
            self._notes[key] = error.phrase

    def edit_site(self, key: str, change: Callable[[Scenario], Scenario]) -> None:
        self.edit(key, lambda brief: replace(brief, site=change(brief.site)))

    def own_number(self, name: str, if_empty: str | None = None) -> None:
        """One of the brief's numbers. It may be left empty if `if_empty` says what that means."""
        self.number(
            name,
            NUMBERS[name],
            getattr(self.brief, name),
            lambda brief, value: replace(brief, **{name: value}),
            if_empty,
        )

    def site_number(self, path: str, label: Phrase | None = None, *, is_bare: bool = False) -> None:
        quantity = quantity_at(path)
        self.number(
            path,
            replace(quantity, label=label or quantity.label),
            value_at(self.brief.site, path),
            lambda brief, value: replace(brief, site=with_value(brief.site, path, value)),
            is_bare=is_bare,
        )

    def number(
        self,
        key: str,
        quantity: Quantity,
        value: float | None,
        put: Callable[[Brief, Any], Brief],
        if_empty: str | None = None,
        *,
        is_bare: bool = False,
    ) -> None:
        reader, dimension = self.reader, quantity.dimension
        fault = number_field(
            reader.heading(quantity.label, dimension),
            f"design-{key}",
            "" if value is None else reader.figure(quantity.unit.to_si(value), dimension, 6),
            lambda text: self._take(key, text, quantity, put, may_be_empty=if_empty is not None),
            placeholder=if_empty,
            label_visibility="collapsed" if is_bare else "visible",
            width=64 if is_bare else "stretch",
        )
        if fault is not None:
            kept = Phrase("{problem} The last valid value is in use.", problem=fault)
            self._unsaid.append((kept, "danger"))
        self.mention(key)

    def pick(
        self,
        key: str,
        label: str,
        names: dict[Option, str],
        value: Option | None,
        put: Callable[[Brief, Option], Brief],
        placeholder: str | None = None,
    ) -> None:
        options: Sequence[Option] = list(names)

        def picked(option: Option) -> None:
            self.edit(key, lambda brief: put(brief, option))

        picker(label, f"design-{key}", options, value, names.__getitem__, picked, placeholder)
        self.mention(key)

    def mention(self, key: str) -> None:
        """Queues what there is to say about an input, for `show_notes`."""
        if (note := self._notes.pop(key, None)) is not None:
            self._unsaid.append((note, "warning"))

    def show_notes(self) -> None:
        """Below a row of fields, where a sentence has room."""
        for phrase, tone in self._unsaid:
            show_text(self.reader.tell(phrase), tone)
        self._unsaid.clear()

    def _change(self, change: Callable[[Brief], Brief]) -> None:
        """Several fields can change in one run, so each starts from the latest brief."""
        self.save(change(design_link.from_query(self.session.kept)[0]))

    def _take(
        self,
        key: str,
        text: str,
        quantity: Quantity,
        put: Callable[[Brief, Any], Brief],
        may_be_empty: bool,
    ) -> None:
        remarks: list[Remark] = []
        typed = number_in(text, quantity.label, self.reader, remarks)
        value = None if typed is None and may_be_empty else self._in_range(typed, quantity)
        self._change(lambda brief: put(brief, value))
        if doubts := [remark.phrase for remark in remarks if remark.is_doubt]:
            self._notes[key] = doubts[0]

    def _in_range(self, typed: float | None, quantity: Quantity) -> float:
        """In the scenario's unit."""
        if typed is not None:
            value = tidy(quantity.unit.from_si(self.reader.units[quantity.dimension].to_si(typed)))
            if quantity.allows(value):
                return value
        low, high = (
            Measure(quantity.unit.to_si(float(end)), quantity.dimension, 6)
            for end in quantity.valid
        )
        allowed = Phrase("a number from {low} to {high}{unit}", low=low, high=high, unit="")
        raise InputError(Phrase("{label}: give {allowed}.", label=quantity.label, allowed=allowed))
