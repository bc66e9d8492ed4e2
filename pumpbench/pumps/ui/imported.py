"""A pump from a table: typed, pasted or in a file."""

from dataclasses import dataclass, field
from pathlib import PurePath

import streamlit as st

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.pumps.fit import Readings, describe_pump
from pumpbench.pumps.importer.assembly import Imported, assemble
from pumpbench.pumps.importer.corrections import corrected, lacking_units
from pumpbench.pumps.importer.decimals import AmbiguousNumberError
from pumpbench.pumps.importer.layout import find_tables
from pumpbench.pumps.importer.table import Table
from pumpbench.pumps.importer.writing import write_points
from pumpbench.pumps.ui.columns import Answers, ask_columns, ask_decimal_mark
from pumpbench.pumps.ui.draft import Draft
from pumpbench.pumps.ui.nameplate import ask_nameplate, start_nameplate
from pumpbench.scenario.pump import CurveName, Pump
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import choice, upload
from pumpbench.widgets.markup import show_text

_POINTS, _FILE = "pump-points", "pump-file"
_EXAMPLE_HEADS: Readings = [(0, 24.0), (1.5, 23.2), (3, 20.1), (4.5, 14.6), (6, 7.3)]
_EXAMPLE_EFFICIENCIES: Readings = [(0, 0), (1.5, 33), (3, 47), (4.5, 45), (6, 25)]


@dataclass
class _Table:
    """A visitor's text or file, read once, with their answers about it."""

    content: bytes
    name: str = ""
    tables: list[Table] = field(default_factory=list)
    fault: Phrase | None = None
    answers: Answers = field(default_factory=Answers)

    def __post_init__(self) -> None:
        try:
            self.tables = find_tables(self.content)
        except InputError as error:
            self.fault = error.phrase

    @property
    def outline(self) -> list[list[tuple[int, str]]]:
        return [[(one.index, one.heading) for one in table.columns] for table in self.tables]


def from_points(session: Session) -> Draft | None:
    reader, key = session.reader, f"{_POINTS}-text"
    example = write_points({"head": _EXAMPLE_HEADS, "efficiency": _EXAMPLE_EFFICIENCIES}, reader)
    text = st.text_area(
        reader.say("Type a point on each line, or paste cells from a spreadsheet"),
        key=key,
        height=190,
        placeholder=example,
        persist_state="session",
    )
    with st.container(horizontal=True):
        st.button(reader.say("Fit the curve"))  # pressing it leaves the field, which sends the text
        if not text.strip():
            label = reader.say("Fill in this example")
            st.button(label, on_click=lambda: st.session_state.update({key: example}))
            return None
    content, before = text.encode(errors="replace"), st.session_state.get(_POINTS)
    if before is None or before.content != content:
        st.session_state[_POINTS] = read = _Table(content)
        if before is not None and before.outline == read.outline:  # only numbers were changed
            read.answers.columns = before.answers.columns
    return _from_table(reader, _POINTS, st.session_state[_POINTS])


def start_from(pump: Pump, reader: Reader) -> None:
    """Fills the field with a pump's points. A curve that has none gets them from its equation."""
    curves = describe_pump(pump).curves
    flows = [flow for flow, _ in curves["head"].readings]
    readings = {
        name: curve.readings
        or [(flow, value) for flow in flows if (value := curve.fit.at(flow)) >= 0]
        for name, curve in curves.items()
    }
    start_from_readings(readings, pump, reader)


def start_from_readings(
    readings: dict[CurveName, Readings], pump: Pump, reader: Reader, name: str | None = None
) -> None:
    """Fills the field with readings that were taken on `pump`."""
    st.session_state[f"{_POINTS}-text"] = write_points(readings, reader)
    st.session_state.pop(_POINTS, None)
    start_nameplate(_POINTS, pump, reader)
    if name is not None:
        st.session_state[f"{_POINTS}-name"] = name


def from_file(session: Session) -> Draft | None:
    reader, key = session.reader, f"{_FILE}-upload"

    def opened() -> None:
        file = st.session_state[key]
        st.session_state[_FILE] = file and _Table(file.getvalue(), file.name)
        st.session_state[f"{_FILE}-curve"] = 0
        start_nameplate(_FILE, None, reader)

    label = reader.say("A table of flow and head: CSV, TXT, XLSX, XLS or ODS, up to 5 MB")
    holds_file = upload(reader, label, key, opened)
    if (read := st.session_state.get(_FILE)) is None:
        show_text(
            reader.say(
                "It may also have efficiency or shaft power, NPSH required, and several "
                "impellers. You will see what was understood before anything is used."
            ),
            "caption",
        )
        return None
    if not holds_file:  # the control empties when it leaves the screen
        show_text(reader.say("Still open: {name}", name=excerpt(read.name)), "caption")
    return _from_table(reader, _FILE, read)


def _from_table(reader: Reader, source: str, read: _Table) -> Draft | None:
    if read.fault is not None:
        show_text(reader.tell(read.fault), "danger")
        return None
    tables = corrected(read.tables, read.answers.columns)
    with st.container():  # always there, so that the controls below keep their place and focus
        imported = _imported(reader, source, read, tables)
        curves, index = imported.curves if imported else [], 0
        if len(curves) > 1:
            label = reader.say("Which of the {count} curves", count=len(curves))
            index = choice(label, f"{source}-curve", range(len(curves)), lambda at: curves[at].name)
    ask_columns(reader, source, tables, read.answers)
    if imported is None:
        return None
    curve = curves[index]
    plate = ask_nameplate(reader, source, curve.name)
    return plate.on(Draft(curve.fitted, imported.remarks + curve.remarks), reader)


def _imported(reader: Reader, source: str, read: _Table, tables: list[Table]) -> Imported | None:
    """Returns the curves, or else shows the question or fault that stands in their way."""
    if lacking := lacking_units(tables):
        for table, column in lacking.values():
            question = Phrase(
                "No known unit is stated for {column}. Choose it below.",
                column=table.name_of(column),
            )
            show_text(reader.tell(question), "warning")
        return None
    name = PurePath(read.name).stem or reader.say("My pump")
    try:
        imported = assemble(tables, name, read.answers.decimal_mark)
    except AmbiguousNumberError as error:
        show_text(
            reader.say("The decimal mark is unclear in {place}.", place=error.place), "warning"
        )
        ask_decimal_mark(reader, source, tables, read.answers)
        return None
    except InputError as error:
        show_text(reader.tell(error.phrase), "danger")
        imported = None
    codes = [remark.code for remark in imported.remarks] if imported else []
    if read.answers.decimal_mark or "ambiguous_number" in codes:
        ask_decimal_mark(reader, source, tables, read.answers)
    return imported
