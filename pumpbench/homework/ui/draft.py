"""The assignment that an instructor is writing, which is always valid.

The address holds it from the moment that its link is on the screen, since a link can be read off
a projector without any click. The tab's storage also holds one that the instructor has worked on.
"""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field

import streamlit as st

from pumpbench.bench.opening import read_stored_file
from pumpbench.homework.assignment import Assignment
from pumpbench.homework.drafting import (
    Ranges,
    as_printed,
    first_draft,
    on_bench,
    ranges_of,
    variations,
)
from pumpbench.homework.files.assignment import (
    DRAFT,
    DRAFT_PLACE,
    IN_ITS_TAB,
    IS_A_HAND_IN,
    decode_assignment,
    encode_assignment,
    read_assignment,
)
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Units
from pumpbench.scenario.link import MAX_TOKEN_LENGTH
from pumpbench.scenario.plain_faults import in_plain_words
from pumpbench.visitor.session import Session
from pumpbench.widgets.number_field import forget_refusals

CANNOT_OPEN = Phrase("This assignment cannot be opened. {problem}")
CORRECT_FIRST = Phrase("Correct the field in red first.")

_STORED, _OPENED = "homework.draft", "homework.opened"


@dataclass
class Draft:
    session: Session
    assignment: Assignment
    first_units: Units | None = None  # of a first draft that the instructor has not worked on
    is_in_address: bool = False
    token: str | None = None  # as it was last put there
    problem: Phrase | None = None  # why another assignment did not take this one's place
    # What was refused stays in its field, beside the reason, until it is corrected.
    refused: dict[str, object] = field(default_factory=dict)
    faults: dict[str, Phrase] = field(default_factory=dict)
    has_refused_number: bool = False  # in the form as it was last drawn

    @property
    def ranges(self) -> list[tuple[str, float, float]]:
        return ranges_of(self.assignment)

    @property
    def has_refused_field(self) -> bool:
        return bool(self.faults) or self.has_refused_number

    @property
    def is_behind_the_bench(self) -> bool:
        bench = self.session.scenario
        with suppress(InputError):  # rounding can make a bench impossible
            return self.assignment.scenario not in (bench, as_printed(bench))
        return self.assignment.scenario != bench

    def put_in_address(self) -> None:
        """Writes the draft into the address, which stops it from following the bench."""
        token = None
        with suppress(InputError):  # one too large for a link can still be saved as a file
            token = encode_assignment(self.assignment)
        fits = token is not None and len(token + self.session.token) <= MAX_TOKEN_LENGTH
        self.is_in_address, self.token = True, token if fits else None
        self.session.keep(DRAFT, self.token)
        self.session.keep(DRAFT_PLACE, None if fits else "tab")

    def hold(self) -> None:
        """Keeps the draft as the instructor's work, once they have edited, opened or sent it."""
        self.first_units = self.problem = None
        self.session.store(_STORED, self.assignment.to_dict())
        self.put_in_address()

    def edit(self, name: str, typed: object, change: Callable[[], Assignment]) -> None:
        try:
            self.assignment = change()
        except InputError as error:
            self.refused[name] = typed
            self.faults[name] = in_plain_words(error, self.assignment.scenario).phrase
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
        session = self.session
        try:
            self._replace(on_bench(self.assignment, session.scenario, session.reader.units))
        except InputError as error:
            self.problem = error.phrase

    def _replace(self, assignment: Assignment) -> None:
        self.assignment, self.refused, self.faults = assignment, {}, {}
        self.hold()
        forget_refusals("hw-")


def current_draft(session: Session) -> Draft:
    """Returns an opened file's assignment, or else the address's, the stored or the first one."""
    draft: Draft | None = st.session_state.get("hw-draft")
    problem = draft.problem if draft else None
    try:
        if kept := _kept_assignment(session, draft):
            draft, problem = Draft(session, kept), None if problem == IN_ITS_TAB else problem
            forget_refusals("hw-")
    except InputError as error:
        problem = CANNOT_OPEN.given(problem=error.phrase)
    if draft is None and session.kept(DRAFT_PLACE):
        problem = IN_ITS_TAB  # unless the tab's storage, which arrives a run later, has it
    if draft is None or _is_outdated(draft):
        units = session.reader.units
        draft = Draft(session, first_draft(session.scenario, units), units)
    draft.problem = problem
    _take_opened_file(draft)
    if draft.is_in_address or draft.first_units is None:
        draft.put_in_address()
    st.session_state["hw-draft"] = draft
    return draft


def open_as_draft(session: Session, assignment: Assignment) -> None:
    draft = st.session_state["hw-draft"] = Draft(session, assignment)
    draft.open(assignment)


def _kept_assignment(session: Session, draft: Draft | None) -> Assignment | None:
    """Returns the assignment that the address or the storage has, if it outranks `draft`."""
    token, stored = session.kept(DRAFT), session.stored(_STORED)
    if token is not None and (draft is None or token != draft.token):
        return decode_assignment(token)
    # A restarted server first gets the address as the page was opened, with an older draft.
    is_superseded = draft and draft.token and session.kept(DRAFT_PLACE)
    if stored is not None and (draft is None or draft.first_units or is_superseded):
        return read_assignment(json.dumps(stored).encode())
    return None


def _is_outdated(draft: Draft) -> bool:
    """Says whether a first draft is to be made again."""
    session = draft.session
    if draft.first_units is None:
        return False
    if draft.is_behind_the_bench:
        return not draft.is_in_address
    # Units that were not chosen in this tab are the browser's, which arrive after the first run.
    return draft.first_units != session.reader.units and "units" not in session.preferences


def _take_opened_file(draft: Draft) -> None:
    """Takes the file that the toolbar's Open has left, unless it is a hand-in to be graded."""

    def unless_hand_in(content: bytes) -> Assignment | None:
        try:
            return read_assignment(content)
        except InputError as error:
            if error.phrase == IS_A_HAND_IN:
                return None
            raise

    if (file := draft.session.stored(_OPENED)) is None:
        return
    try:
        if (assignment := read_stored_file(file, unless_hand_in)) is None:
            return
        draft.open(assignment)
    except InputError as error:
        draft.problem = error.phrase
    draft.session.store(_OPENED, None)
