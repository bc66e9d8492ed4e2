"""The assignment that an instructor is writing. It is always valid, and the address keeps it."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field

import streamlit as st

from pumpbench.homework.assignment import Assignment
from pumpbench.homework.drafting import (
    Ranges,
    as_printed,
    first_draft,
    usual_paths,
    variations,
)
from pumpbench.homework.files.assignment import decode_assignment, encode_assignment
from pumpbench.homework.questions import usual_questions
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.link import MAX_TOKEN_LENGTH
from pumpbench.scenario.model import Scenario
from pumpbench.visitor.session import Session
from pumpbench.widgets.number_field import forget_refusals

PARAMETER = "draft"


@dataclass
class Draft:
    session: Session
    assignment: Assignment
    bench: Scenario  # as it was when the assignment last took it
    is_edited: bool = False  # from then on, playing with the bench must not change it
    token: str | None = None
    # What was refused stays in its field, beside the reason, until it is corrected.
    refused: dict[str, object] = field(default_factory=dict)
    faults: dict[str, Phrase] = field(default_factory=dict)
    has_refused_number: bool = False  # in the form as it was last drawn

    @property
    def ranges(self) -> list[tuple[str, float, float]]:
        return [(varied.path, varied.low, varied.high) for varied in self.assignment.vary]

    @property
    def is_behind_the_bench(self) -> bool:
        return self.session.scenario not in (self.bench, self.assignment.scenario)

    def hold(self) -> None:
        self.is_edited, self.token = True, None
        with suppress(InputError):  # one too large for a link can still be saved as a file
            token = encode_assignment(self.assignment)
            self.token = token if len(token + self.session.token) <= MAX_TOKEN_LENGTH else None
        self.session.keep(PARAMETER, self.token)

    def edit(self, name: str, typed: object, change: Callable[[], Assignment]) -> None:
        try:
            self.assignment = change()
        except InputError as error:
            self.refused[name], self.faults[name] = typed, error.phrase
        else:
            self.forget(name)
        self.hold()

    def set(self, key: str, value: object) -> None:
        self.edit(key, value, lambda: self.assignment.changed(**{key: value}))

    def shown(self, key: str) -> object:
        return self.refused.get(key, getattr(self.assignment, key))

    def forget(self, name: str) -> None:
        self.refused.pop(name, None)
        self.faults.pop(name, None)

    def with_ranges(self, ranges: Ranges) -> Assignment:
        if list(ranges) == self.ranges:  # new steps would give every student another variant
            return self.assignment
        scenario, units = self.assignment.scenario, self.session.reader.units
        return self.assignment.changed(vary=variations(scenario, ranges, units))

    def open(self, assignment: Assignment) -> None:
        with suppress(InputError):  # a bench too large for a link stays in the assignment only
            self.session.open(assignment.scenario)
        self._replace(assignment)

    def take_the_bench(self) -> None:
        """Moves to the present bench, with the words, and the ranges and questions that fit."""
        scenario, old = as_printed(self.session.scenario), self.assignment
        fresh = first_draft(scenario, self.session.reader.units)
        paths, questions = set(usual_paths(scenario)), usual_questions(scenario)
        keys = {
            "scenario": scenario,
            "vary": [varied for varied in old.vary if varied.path in paths] or fresh.vary,
            "ask": [key for key in old.ask if key in questions] or fresh.ask,
        }
        try:
            self._replace(old.changed(**keys))
        except InputError:
            self._replace(old.changed(**keys | {"vary": fresh.vary}))

    def _replace(self, assignment: Assignment) -> None:
        self.assignment, self.bench = assignment, self.session.scenario
        self.refused, self.faults = {}, {}
        forget_refusals("hw-")
        self.hold()


def current_draft(session: Session) -> Draft:
    draft: Draft | None = st.session_state.get("hw-draft")
    token = session.kept(PARAMETER)
    if token is not None and (draft is None or token != draft.token):
        with suppress(InputError):
            assignment = decode_assignment(token)
            is_same = as_printed(session.scenario) == assignment.scenario
            bench = session.scenario if is_same else assignment.scenario
            draft = Draft(session, assignment, bench, is_edited=True, token=token)
    if draft is None or (draft.is_behind_the_bench and not draft.is_edited):
        assignment = first_draft(session.scenario, session.reader.units)
        draft = Draft(session, assignment, session.scenario)
    st.session_state["hw-draft"] = draft
    return draft
