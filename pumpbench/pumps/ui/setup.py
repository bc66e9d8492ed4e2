"""Asks what a file of a test's raw readings does not say about its instruments."""

import streamlit as st

from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.typed import NumberField
from pumpbench.notation.units import Display
from pumpbench.pumps.importer.instruments import InletScale, Setup
from pumpbench.pumps.importer.speeds import shaft_speeds
from pumpbench.pumps.importer.table import Table
from pumpbench.pumps.ui.answers import Answers
from pumpbench.widgets.fields import picker
from pumpbench.widgets.number_field import Note, session_number, set_session_number

_SCALES: dict[InletScale, Phrase] = {
    "vacuum": Phrase("A vacuum: below atmospheric"),
    "pressure": Phrase("A pressure above atmospheric"),
    "absolute": Phrase("An absolute pressure"),
}


def ask_inlet_scale(reader: Reader, answers: Answers) -> None:
    picker(
        reader.say("What a positive number on the inlet gauge is"),
        f"{answers.source}-inlet",
        list(_SCALES),
        answers.said.inlet_scale,
        lambda scale: reader.tell(_SCALES[scale]),
        lambda scale: answers.say(inlet_scale=scale),
        placeholder=reader.say("Vacuum or pressure?"),
    )


def ask_setup(
    reader: Reader, tables: list[Table], answers: Answers
) -> tuple[Setup, list[Note | None]]:
    """Asks for the figures that the tables need and lack, and gives the notes on their fields."""
    figures: dict[str, float | None] = {}
    notes = []

    def ask(name: str, label: Phrase, display: Display) -> None:
        field, key = NumberField(label, display, Setup.FIGURES[name]), f"{answers.source}-{name}"
        figures[name], note = session_number(reader, field, key, may_be_empty=True)
        notes.append(note)

    gauged = [table for table in tables if table.gauges]
    if not all(table.having("height") for table in gauged):
        label = Phrase("Height of the outlet gauge above the inlet gauge")
        ask("gauge_height_m", label, reader.units.display("length"))
    if not all(table.has_velocities for table in gauged):
        left, right = st.columns(2, wrap=False, vertical_alignment="bottom")
        with left:
            ask("inlet_bore_mm", Phrase("Bore at the inlet"), reader.units.display("bore"))
        with right:
            ask("outlet_bore_mm", Phrase("Bore at the outlet"), reader.units.display("bore"))
    if any(table.having("torque") and not any(shaft_speeds(table)) for table in tables):
        ask("speed_rpm", Phrase("Speed during the test"), Display("rpm"))
    return Setup(answers.said.inlet_scale, **figures), notes


def forget_setup(source: str) -> None:
    for name in Setup.FIGURES:
        set_session_number(f"{source}-{name}", None)
