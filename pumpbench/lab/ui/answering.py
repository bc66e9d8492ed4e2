"""The table of readings, and the student's head and efficiency for each."""

import streamlit as st

from pumpbench.lab.comparison import student_points
from pumpbench.lab.logbook import Entry, completed
from pumpbench.lab.reduction import Verdict, judge_efficiency, judge_head
from pumpbench.lab.rig import Rig
from pumpbench.lab.ui.readouts import figures_of, readings_sheet
from pumpbench.lab.ui.state import PumpTest
from pumpbench.lab.working import work_reading
from pumpbench.notation.reader import Reader
from pumpbench.notation.typed import NumberField
from pumpbench.notation.units import Dimension, Measure
from pumpbench.pumps.fit import DIMENSIONS, LABELS, POINT_KEYS
from pumpbench.scenario.pump import CurveName
from pumpbench.scenario.quantities import QUANTITIES
from pumpbench.solution.writing.html import blocks_html
from pumpbench.solution.writing.terms import coherent_term
from pumpbench.widgets.kept_fields import ask_choice, kept_choice
from pumpbench.widgets.markup import show_table, show_text
from pumpbench.widgets.number_field import Note, forget_refusals, number_field
from pumpbench.widgets.sheets import offer_sheet

_ANSWERS: tuple[CurveName, ...] = ("head", "efficiency")
_SYMBOLS = ("Q", "p₁", "p₂", "Pₑₗ", "H", "η")
_DIMENSIONS: tuple[Dimension, ...] = ("flow", "pressure", "pressure", "power", "length", "percent")


def show_answering(test: PumpTest) -> None:
    reader, entries = test.session.reader, test.entries
    if not entries:
        forget_refusals("test-")
        show_text(reader.say("Your readings will appear here."), "caption")
        return
    numbers = {
        str(at): reader.say("Reading {number}", number=at) for at in range(1, len(entries) + 1)
    }
    index = int(kept_choice(test.session, "reading", numbers)) - 1
    table, form = st.columns([11, 9], gap="medium")
    with table.container(key="test-table", gap="xsmall"):
        _show_readings(test, index)
        with st.container(horizontal=True):
            offer_sheet(reader, readings_sheet(entries, reader), "pump-test")
        if "head" not in student_points(entries):
            words = reader.say("The Pump page can read these files once they have three heads.")
            show_text(words, "caption")
    with form.container(key="test-answers", gap="xsmall"):
        _show_givens(test.rig, reader)
        choice, *fields = st.columns(3, wrap=False, vertical_alignment="bottom")
        with choice:
            ask_choice(test.session, "reading", reader.say("Work on"), numbers)
        notes = {}
        for name, field in zip(_ANSWERS, fields, strict=True):
            with field:
                notes[name] = _ask_answer(test, index, name)
        _show_verdicts(test, index, notes)
        _offer_shortcuts(test, index)
    with st.expander(reader.say("How reading {number} is worked out", number=index + 1)):
        blocks = work_reading(test.rig, entries[index].shown, reader)
        st.html(f'<div class="pw-blocks">{blocks_html(blocks, reader.language)}</div>')


def verdicts_on(rig: Rig, entry: Entry) -> dict[CurveName, Verdict]:
    verdicts: dict[CurveName, Verdict] = {}
    if entry.head is not None:
        verdicts["head"] = judge_head(rig, entry.shown, entry.head)
    if entry.efficiency is not None:
        verdicts["efficiency"] = judge_efficiency(rig, entry.shown, entry.efficiency, entry.head)
    return verdicts


def _show_readings(test: PumpTest, chosen: int) -> None:
    reader, rows = test.session.reader, []
    for index, entry in enumerate(test.entries):
        answers = dict.fromkeys(_ANSWERS, "?")
        for name, verdict in verdicts_on(test.rig, entry).items():
            figure = reader.figure(getattr(entry, name), DIMENSIONS[name], 4)
            answers[name] = f"{figure} {'✓' if verdict.is_right else '✗'}"
        number = f"{index + 1}\u00a0◂" if index == chosen else str(index + 1)
        rows.append([number, *figures_of(test.rig, entry.shown, reader), *answers.values()])
    columns = zip(_SYMBOLS, _DIMENSIONS, strict=True)
    show_table(
        ["#", *(f"{name} ({reader.units[dimension].symbol})" for name, dimension in columns)], rows
    )


def _show_givens(rig: Rig, reader: Reader) -> None:
    weight = coherent_term("γ", rig.specific_weight, "specific_weight", reader.units)
    show_text("H = (p₂ − p₁)/γ + (v₂² − v₁²)/2g + z₂ − z₁", "title")
    givens = reader.say(
        "The pump's efficiency is γQH over the shaft power. Water at {temperature} has "
        "γ = {weight}, g is {gravity}, and the motor's efficiency is {motor}. The drawing gives "
        "the bores and heights.",
        temperature=Measure(293.15, "temperature"),
        weight=f"{reader.number(weight.value, 4)}\u00a0{weight.unit.symbol}",
        gravity=Measure(rig.installation.gravity.item(), "acceleration", 4),
        motor=Measure(rig.motor_efficiency, "percent", 4),
    )
    show_text(givens, "caption")


def _ask_answer(test: PumpTest, index: int, name: CurveName) -> Note | None:
    reader, quantity = test.session.reader, QUANTITIES[POINT_KEYS[name]]
    answer, display = getattr(test.entries[index], name), reader.units.display(quantity.dimension)

    def keep(value: float | None) -> None:
        test.answer(index, **{name: None if value is None else quantity.unit.to_si(value)})

    return number_field(
        reader,
        NumberField(LABELS[name], display, quantity.valid, is_below_thousands=True),
        f"test-{name}-{index}",
        "" if answer is None else reader.figure(answer, quantity.dimension, 6),
        keep,
        heading=f"{'H' if name == 'head' else 'η'} ({display.symbol})",
        may_be_empty=True,
    )


def _show_verdicts(test: PumpTest, index: int, notes: dict[CurveName, Note | None]) -> None:
    reader, verdicts = test.session.reader, verdicts_on(test.rig, test.entries[index])
    for name, note in notes.items():
        if note:
            note.show(reader)
        if (verdict := verdicts.get(name)) and not (note and note.is_refusal):
            mark = "✓" if verdict.is_right else "✗"
            words = f"{mark} {reader.tell(LABELS[name])} — {reader.tell(verdict.words)}"
            show_text(words, "hint" if verdict.is_right else "warning")


def _offer_shortcuts(test: PumpTest, index: int) -> None:
    session, reader, entries = test.session, test.session.reader, test.entries

    def remove() -> None:
        forget_refusals("test-")
        test.write([entry for at, entry in enumerate(test.entries) if at != index])
        session.keep("reading", str(max(index, 1)))

    with st.container(horizontal=True):
        st.button(reader.say("Check my answers"), "test-check")  # leaving a field sends its text
        st.button(
            reader.say("Next reading"),
            "test-next",
            disabled=index + 1 == len(entries),
            on_click=session.keep,
            args=("reading", str(index + 2)),
        )
    with st.container(horizontal=True):
        st.button(
            reader.say("Fill in the blanks for me"),
            "test-fill",
            type="tertiary",
            icon=":material/calculate:",
            disabled=all(None not in (entry.head, entry.efficiency) for entry in entries),
            on_click=lambda: test.write([completed(test.rig, entry) for entry in test.entries]),
        )
        label = reader.say("Remove this reading")
        st.button(label, "test-remove", type="tertiary", icon=":material/delete:", on_click=remove)
