"""The form in which an instructor writes an assignment, or opens one."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import cast

import streamlit as st

from pumpbench.homework.assignment import MAX_VARIED, TOLERANCE_RANGE_PCT, Assignment
from pumpbench.homework.drafting import (
    from_shown,
    label_at,
    to_shown,
    usual_paths,
    usual_range,
)
from pumpbench.homework.files.assignment import read_assignment, read_assignment_link
from pumpbench.homework.givens import given_figure
from pumpbench.homework.questions import distinct_labels, usual_questions
from pumpbench.homework.ui.draft import Draft
from pumpbench.homework.ui.widgets import File, bound, take_files
from pumpbench.locations import PACKAGE
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.typed import NumberField
from pumpbench.notation.units import Display
from pumpbench.scenario.json_file import MAX_FILE_BYTES
from pumpbench.scenario.quantities import quantity_at
from pumpbench.widgets.fields import picker
from pumpbench.widgets.markup import hidden_label, show_text
from pumpbench.widgets.number_field import Note, forget_refusal, number_field

_TOLERANCE = NumberField(Phrase("Tolerance"), Display("%"), TOLERANCE_RANGE_PCT)
_TYPING = PACKAGE / "homework" / "ui" / "typing.js"


def show_opener(draft: Draft) -> None:
    reader = draft.session.reader
    say = reader.say

    def attempt(read: Callable[[], Assignment]) -> None:
        try:
            draft.open(read())
        except InputError as error:
            draft.problem = error.phrase

    def from_file(files: list[File]) -> None:
        attempt(lambda: read_assignment(files[0][1]))

    def from_link(text: str) -> None:
        draft.problem, draft.refused["link"] = None, text  # until an assignment is opened
        if text.strip():
            attempt(lambda: read_assignment_link(text))

    with st.container(gap="xsmall"):
        with st.expander(say("Open an assignment that you made before"), key="hw-opener"):
            by_file, by_link = st.columns(2)
            with by_file:
                megabytes = MAX_FILE_BYTES // 1_000_000
                label = say("Its file, of up to {megabytes} MB", megabytes=megabytes)
                take_files(reader, label, "assignment", from_file)
            pasted = bound("old-link", draft.refused.get("link", ""), from_link)
            by_link.text_input(say("Or paste its link"), autocomplete="off", live=True, **pasted)
        if draft.problem:
            show_text(reader.tell(draft.problem), "danger")
        if draft.is_behind_the_bench:
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                behind = say("The bench has changed, and this assignment keeps the old one.")
                show_text(behind, "warning")
                st.button(say("Use the present bench"), on_click=draft.take_the_bench)


def show_editor(draft: Draft) -> None:
    say, draft.has_refused_number = draft.session.reader.say, False
    title, statement = (
        bound(key, draft.shown(key), partial(draft.set, key)) for key in ("title", "statement")
    )
    with st.container(gap="xsmall"):
        st.text_input(
            say("Title"), placeholder=say("Homework"), autocomplete="off", live=True, **title
        )
        _show_fault(draft, "title")
    with st.container(gap="xsmall"):
        hint = say("Optional. The drawing, the givens and the questions are added for you.")
        st.text_area(say("Statement"), placeholder=hint, height=100, **statement)
        _show_fault(draft, "statement")
    with st.container(gap="xsmall", key="hw-ranges"):
        _show_ranges(draft)
    with st.container(gap="xsmall"):
        _show_questions(draft)
    with st.container(gap="xsmall"):
        _show_marking_rules(draft)
        st.html(f"<script>{_TYPING.read_text('utf-8')}</script>", unsafe_allow_javascript=True)


def _show_fault(draft: Draft, name: str) -> None:
    if name in draft.faults:
        show_text(draft.session.reader.tell(draft.faults[name]), "danger")


def _show_note(draft: Draft, note: Note | None) -> None:
    if note:
        replace(note, in_use="").show(draft.session.reader)  # no link is offered meanwhile
        draft.has_refused_number |= note.is_refusal


def _show_ranges(draft: Draft) -> None:
    reader, scenario = draft.session.reader, draft.assignment.scenario
    show_text(reader.say("Givens that differ by student"), "title")
    for path, low, high in draft.ranges:
        with st.container(key=f"hw-range-{path}", gap="xsmall"):
            _show_range(draft, path, cast(list[float], draft.refused.get(path, [low, high])))
            _show_fault(draft, path)

    def add(path: str | None) -> None:
        if path is not None:
            ranges = [*draft.ranges, (path, *usual_range(scenario, path, reader.units))]
            draft.edit(path, None, lambda: draft.with_ranges(ranges))
            st.session_state["hw-adding-fault"] = draft.faults.get(path)
            draft.forget(path)

    varied = {path for path, *_ in draft.ranges}
    if len(varied) < MAX_VARIED:
        label = reader.say("Vary another given")
        others = [path for path in usual_paths(scenario) if path not in varied]

        def name(path: str) -> str:
            return reader.tell(label_at(scenario, path))

        picker(label, "hw-add", others, None, name, add, label, is_labelled=False)
    if fault := st.session_state.pop("hw-adding-fault", None):
        show_text(reader.tell(fault), "danger")


def _show_range(draft: Draft, path: str, ends: list[float]) -> None:
    reader, quantity = draft.session.reader, quantity_at(path)
    keys, units = [f"hw-end-{index}-{path}" for index in (0, 1)], reader.units

    def keep(index: int, shown: float) -> None:
        ends[index] = from_shown(path, shown, units)
        draft.edit(path, ends, lambda: _with_range(draft, path, *ends))

    def remove() -> None:
        for key in keys:
            forget_refusal(key)
        rest = [varied for varied in draft.ranges if varied[0] != path]
        draft.edit(path, ends, lambda: draft.with_ranges(rest))

    label = label_at(draft.assignment.scenario, path)
    heading = reader.heading(label, quantity.dimension)
    # The field stays in the author's unit, since variants depend on how `from_shown` rounds.
    least, most = (to_shown(path, end, units) for end in quantity.valid)
    field = NumberField(label, Display(units[quantity.dimension].symbol), (least, most))
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        show_text(heading)
        notes = [
            number_field(
                reader,
                field,
                keys[index],
                given_figure(to_shown(path, ends[index], units), reader),
                partial(keep, index),
                heading=hidden_label(f"{name}: {heading}"),
                placeholder=name,
                label_visibility="collapsed",
                width=84,
            )
            for index, name in enumerate((reader.say("Lowest"), reader.say("Highest")))
        ]
        st.button(
            hidden_label(f"{reader.say('Remove')}: {reader.tell(label)}"),
            key=f"hw-remove-{path}",
            on_click=remove,
            type="tertiary",
            icon=":material/close:",
        )
    for note in notes:
        _show_note(draft, note)


def _with_range(draft: Draft, path: str, low: float, high: float) -> Assignment:
    if low > high:
        raise InputError(Phrase("The lowest value is above the highest."))
    return draft.with_ranges([(path, low, high) if old[0] == path else old for old in draft.ranges])


def _show_questions(draft: Draft) -> None:
    reader, assignment = draft.session.reader, draft.assignment
    offered = [*usual_questions(assignment.scenario).values(), *assignment.questions]
    words = distinct_labels(offered, reader)
    by_words = {label: key for key, label in words.items()}

    def picked(chosen: list[str]) -> None:
        draft.set("ask", [by_words[label] for label in chosen if label in by_words])

    st.multiselect(
        reader.say("Results to ask for"),
        list(by_words),
        placeholder="",
        select_all=False,
        filter_mode=None,
        **bound("ask", [words[key] for key in cast(list[str], draft.shown("ask"))], picked),
    )
    _show_fault(draft, "ask")


def _show_marking_rules(draft: Draft) -> None:
    reader = draft.session.reader
    shown, keep = reader.number(draft.assignment.tolerance_pct), partial(draft.set, "tolerance_pct")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        note = number_field(reader, _TOLERANCE, "hw-tolerance", shown, keep, width=110)
        practice = bound("practice", draft.assignment.practice, partial(draft.set, "practice"))
        st.checkbox(reader.say("Practice mode: students can check answers"), **practice)
    _show_note(draft, note)
