"""Fields that edit the brief. The brief lives in the address, and a field only shows it."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

import streamlit as st

from pumpbench.design import link as design_link
from pumpbench.design.brief import NUMBERS, Brief
from pumpbench.design.linked_pumps import LinkedPumps
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.typed import NumberField
from pumpbench.scenario.paths import value_at, with_value
from pumpbench.scenario.quantities import Quantity, quantity_at
from pumpbench.visitor.earlier_values import EarlierValues
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import picker
from pumpbench.widgets.number_field import Note, forget_refusals, number_field

Option = TypeVar("Option", bound=Hashable)


class Form:
    def __init__(self, session: Session) -> None:
        self.session, self.reader = session, session.reader
        self.brief, self.link_problems = design_link.from_query(session.kept)
        self.pumps, self.earlier = LinkedPumps(session), EarlierValues(session, "design")
        self.refusal: Note | None = None  # of a field whose text is not in use
        self._notes: dict[str, Phrase] = st.session_state.setdefault("design-notes", {})
        self._unsaid: list[Note] = []

    def save(self, brief: Brief) -> None:
        self.pumps.adopt(design_link.to_query(brief))
        self.brief = brief

    def forget_typing(self, prefix: str = "") -> None:
        """Drops the refused text of the fields under a prefix, once their meaning changes."""
        forget_refusals(f"design-{prefix}")

    def edit(self, key: str, change: Callable[[Brief], Brief]) -> None:
        try:
            self._change(change)
        except InputError as error:
            self._notes[key] = error.phrase

    def button(self, key: str, label: str, change: Callable[[Brief], Brief], **look: Any) -> None:
        """Shows a button that edits the brief once this run's typed values are in it."""
        if st.button(label, f"design-{key}", **look):
            self.edit(key, change)
            st.rerun()
        self.mention(key)

    def with_earlier(
        self, brief: Brief, leaving: str, entering: str, names: Sequence[str]
    ) -> Brief:
        """Notes the brief's `names` under one choice, and gives them as they were under another."""
        query = design_link.to_query(brief)
        self.earlier.keep(leaving, {name: query[name] for name in names})
        kept = self.earlier.kept(entering)
        query |= {name: text if isinstance(text := kept.get(name), str) else None for name in names}
        return design_link.from_query(query.get)[0]

    def brief_number(self, name: str, if_empty: str | None = None) -> None:
        """Asks for one of the brief's numbers. It may be empty if `if_empty` explains that."""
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
        note = number_field(
            reader,
            NumberField(quantity.label, reader.units.display(dimension), quantity.valid),
            f"design-{key}",
            "" if value is None else reader.figure(quantity.unit.to_si(value), dimension, 6),
            lambda typed: self._change(lambda brief: put(brief, typed)),
            may_be_empty=if_empty is not None,
            placeholder=if_empty,
            label_visibility="collapsed" if is_bare else "visible",
            width=64 if is_bare else "stretch",
        )
        if note:
            self._unsaid.append(note)
            self.refusal = note if note.is_refusal else self.refusal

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
            self._unsaid.append(Note(note))

    def show_notes(self) -> None:
        """Shows the queued notes. It is called below a row of fields, where a sentence has room."""
        for note in self._unsaid:
            note.show(self.reader)
        self._unsaid.clear()

    def _change(self, change: Callable[[Brief], Brief]) -> None:
        """Applies a change to the latest brief, since several fields can change in one run."""
        self.save(change(design_link.from_query(self.session.kept)[0]))
