"""Shows what each column was taken to be, and lets the user say otherwise."""

from itertools import islice

import streamlit as st

from pumpbench.notation.errors import excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.pumps.importer.cells import is_blank
from pumpbench.pumps.importer.corrections import Place, first_ambiguous, role_chosen, unit_chosen
from pumpbench.pumps.importer.headings import MEASURED, Role
from pumpbench.pumps.importer.table import Column, Table
from pumpbench.pumps.importer.units import symbols_of
from pumpbench.pumps.ui.answers import Answers
from pumpbench.widgets.fields import choice, picker
from pumpbench.widgets.markup import show_text

_ROLES: dict[Role | None, Phrase] = {
    "flow": Phrase("Flow"),
    "head": Phrase("Head"),
    "efficiency": Phrase("Efficiency"),
    "power": Phrase("Shaft power"),
    "npshr": Phrase("NPSH required"),
    "name": Phrase("Model or impeller"),
    "speed": Phrase("Speed"),
    "inlet": Phrase("Inlet gauge"),
    "outlet": Phrase("Outlet gauge"),
    "inlet_velocity": Phrase("Inlet velocity"),
    "outlet_velocity": Phrase("Outlet velocity"),
    "height": Phrase("Height between gauges"),
    "torque": Phrase("Torque"),
    None: Phrase("Not used"),
}
_AT_A_TIME = 8
_SAMPLES = 4


def ask_which_column(reader: Reader, tables: list[Table], role: Role, answers: Answers) -> None:
    """Asks for the one column that holds the flow or the head."""
    columns = {
        (at, column.index): _described(reader, tables, table, column)
        for at, table in enumerate(tables)
        for column in table.columns
        if column.role != "flow"
    }
    picker(
        reader.say("Which column holds the flow?")
        if role == "flow"
        else reader.say("Which column holds the head?"),
        f"{answers.source}-which-{role}",
        list(columns),
        None,
        columns.__getitem__,
        lambda place: answers.correct(role_chosen(tables, place, role)),
        placeholder=reader.say("Choose a column"),
    )
    if role == "head":
        words = reader.say("To work it out from two gauges, mark one of each kind below instead.")
        show_text(words, "caption")


def ask_columns(reader: Reader, tables: list[Table], answers: Answers) -> None:
    source = answers.source
    entries = [(at, column) for at, table in enumerate(tables) for column in table.columns]
    show_text(reader.say("What was understood"), "title")
    start = 0
    if len(entries) > _AT_A_TIME:
        start = choice(
            reader.say("Columns shown"),
            f"{source}-columns",
            range(0, len(entries), _AT_A_TIME),
            lambda first: reader.say(
                "{first} to {last} of {count}",
                first=first + 1,
                last=min(first + _AT_A_TIME, len(entries)),
                count=len(entries),
            ),
        )
    with st.container(gap="xsmall"):
        for at, column in entries[start : start + _AT_A_TIME]:
            with st.container(gap="xxsmall", key=f"{source}-column-{at}-{column.index}"):
                _ask_column(reader, tables, (at, column.index), column, answers)


def _ask_column(
    reader: Reader, tables: list[Table], place: Place, column: Column, answers: Answers
) -> None:
    key = f"{answers.source}-{place[0]}-{place[1]}"
    show_text(_described(reader, tables, tables[place[0]], column), "caption")
    number = column.index + 1  # a label is Markdown, so it cannot quote the heading
    left, right = st.columns([3, 2], gap="xsmall", wrap=False)
    with left:
        picker(
            reader.say("What column {number} holds", number=number),
            f"{key}-role",
            list(_ROLES),
            column.role,
            lambda role: reader.tell(_ROLES[role]),
            lambda role: answers.correct(role_chosen(tables, place, role)),
            is_labelled=False,
        )
    if column.role not in MEASURED:
        return
    with right:
        picker(
            reader.say("Unit of column {number}", number=number),
            f"{key}-unit",
            symbols_of(*MEASURED[column.role]),
            column.unit or ("%" if column.role == "efficiency" else None),
            str,
            lambda unit: answers.correct(unit_chosen(tables, place, unit)),
            placeholder=reader.say("Which unit?"),
            is_labelled=False,
        )


def _described(reader: Reader, tables: list[Table], table: Table, column: Column) -> str:
    name = reader.tell(table.name_of(column))
    if len({one.sheet.name for one in tables}) > 1:
        name = f"{excerpt(table.sheet.name, 30)}, {name}"
    return f"{name}: {_sample(reader, column)}"


def _sample(reader: Reader, column: Column) -> str:
    cells = list(islice((cell for cell in column.cells if not is_blank(cell)), _SAMPLES + 1))
    texts = [
        excerpt(cell, 8) if isinstance(cell, str) else reader.number(cell, 5) for cell in cells
    ]
    count = _SAMPLES if all(len(text) < 7 for text in texts) else _SAMPLES // 2
    return "; ".join(texts[:count] + ["…"] * (len(texts) > count))


def ask_decimal_mark(reader: Reader, tables: list[Table], answers: Answers) -> None:
    if (found := first_ambiguous(tables)) is None:
        return
    text, figure = found
    picker(
        reader.say("How to read numbers with three digits after the mark"),
        f"{answers.source}-mark",
        [".", ","],
        answers.said.decimal_mark,
        lambda mark: reader.tell(_meaning(text, figure.under(mark), mark in text)),
        lambda mark: answers.say(decimal_mark=mark),
        placeholder=reader.say("What does “{text}” mean?", text=text),
    )


def _meaning(text: str, value: float, is_decimal: bool) -> Phrase:
    if is_decimal:
        return Phrase("Decimals: “{text}” is {value}", text=text, value=value)
    return Phrase("Thousands: “{text}” is {value}", text=text, value=value)
