"""A pump from a table: typed, pasted or in a file."""

import base64
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import PurePath

import streamlit as st

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.pumps.fit import Readings, describe_pump
from pumpbench.pumps.importer.assembly import Imported, assemble
from pumpbench.pumps.importer.corrections import corrected, lacking_units
from pumpbench.pumps.importer.curve import ImportedCurve
from pumpbench.pumps.importer.decimals import AmbiguousNumberError
from pumpbench.pumps.importer.instruments import Setup
from pumpbench.pumps.importer.layout import find_tables
from pumpbench.pumps.importer.questions import Question
from pumpbench.pumps.importer.table import Table
from pumpbench.pumps.importer.writing import write_points
from pumpbench.pumps.ui.answers import Answers, forget_answers, forget_decimal_mark
from pumpbench.pumps.ui.columns import ask_columns, ask_decimal_mark, ask_which_column
from pumpbench.pumps.ui.draft import Draft, show_source
from pumpbench.pumps.ui.nameplate import ask_nameplate, remarks_in, set_speed, start_nameplate
from pumpbench.pumps.ui.setup import ask_inlet_scale, ask_setup, forget_setup
from pumpbench.scenario.pump import CurveName, Pump
from pumpbench.tables.grid import MAX_BYTES, TOO_LARGE
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import bound, picker, set_field, stored_field, upload
from pumpbench.widgets.markup import show_text

_POINTS, _FILE = "pump-points", "pump-file"
_DAMAGED = Phrase("The copy of this file that the tab had stored is damaged. Open the file again.")
_EXAMPLE_HEADS: Readings = [(0, 24.0), (1.5, 23.2), (3, 20.1), (4.5, 14.6), (6, 7.3)]
_EXAMPLE_EFFICIENCIES: Readings = [(0, 0), (1.5, 33), (3, 47), (4.5, 45), (6, 25)]


@dataclass(frozen=True)
class _Read:
    """A visitor's text or file, with the tables that were found in it."""

    stored: str
    tables: list[Table]
    fault: Phrase | None = None


def from_points(session: Session) -> Draft | None:
    reader, key = session.reader, f"{_POINTS}-text"
    example = write_points({"head": _EXAMPLE_HEADS, "efficiency": _EXAMPLE_EFFICIENCIES}, reader)
    text = stored if isinstance(stored := stored_field(key), str) else ""

    def typed(text: str) -> None:
        set_field(key, text)
        forget_decimal_mark(session, _POINTS)

    st.text_area(
        reader.say("Type a point on each line, or paste cells from a spreadsheet"),
        # After a quick visit to another page, the browser draws the field anew from this default.
        value=text if st.session_state.get(key) == text else "",
        height=190,
        placeholder=example,
        **bound(key, text, typed),
    )
    with st.container(horizontal=True):
        st.button(reader.say("Fit the curve"))  # pressing it leaves the field, which sends the text
        if not text.strip():
            st.button(reader.say("Fill in this example"), on_click=typed, args=(example,))
            return None
    read = _read_once(_POINTS, text, lambda: text.encode(errors="replace"))
    return _from_table(session, _POINTS, read, reader.say("My pump"))


def start_from(pump: Pump, session: Session) -> None:
    """Fills the field with a pump's points. A curve that has none gets them from its equation."""
    curves = describe_pump(pump).curves
    flows = [flow for flow, _ in curves["head"].readings]
    readings = {
        name: curve.readings
        or [(flow, value) for flow in flows if (value := curve.fit.at(flow)) >= 0]
        for name, curve in curves.items()
    }
    start_from_readings(readings, pump, session)


def start_from_readings(
    readings: dict[CurveName, Readings], pump: Pump, session: Session, name: str | None = None
) -> None:
    """Opens the field of points, filled with readings that were taken on `pump`."""
    set_field(f"{_POINTS}-text", write_points(readings, session.reader))
    forget_answers(session, _POINTS)
    start_nameplate(_POINTS, pump, session.reader, name)
    show_source("points")


def from_file(session: Session) -> Draft | None:
    reader, key = session.reader, f"{_FILE}-upload"

    def opened() -> None:
        kept = None
        if file := st.session_state[key]:
            kept = {"name": file.name}
            if file.size <= MAX_BYTES:
                kept["content"] = base64.b64encode(file.getvalue()).decode()
        session.store(_FILE, kept)
        forget_answers(session, _FILE)
        forget_setup(_FILE)
        start_nameplate(_FILE, None, reader)

    label = reader.say(
        "A table of flow and head (CSV, TXT, XLSX, XLS or ODS) or an EPANET file, up to 5 MB"
    )
    holds_file = upload(reader, label, key, opened)
    match session.stored(_FILE):
        case {"name": str(name), "content": str(content)}:
            read = _read_once(_FILE, content, lambda: base64.b64decode(content))
        case {"name": str(name)}:
            read = _Read("", [], TOO_LARGE)
        case _:
            words = reader.say(
                "It may also have efficiency or shaft power, NPSH required, and several "
                "impellers. You will see what was understood before anything is used."
            )
            show_text(words, "caption")
            return None
    if not holds_file:  # the control empties when it leaves the screen
        show_text(reader.say("Still open: {name}", name=excerpt(name)), "caption")
    return _from_table(session, _FILE, read, PurePath(name).stem or reader.say("My pump"))


def _read_once(source: str, stored: str, content: Callable[[], bytes]) -> _Read:
    """Finds the tables in what is stored, unless the last run did."""
    key = f"{source}-read"
    if key not in st.session_state or st.session_state[key].stored != stored:
        try:
            st.session_state[key] = _Read(stored, find_tables(content()))
        except InputError as error:
            st.session_state[key] = _Read(stored, [], error.phrase)
        except ValueError:  # it is not Base64
            st.session_state[key] = _Read(stored, [], _DAMAGED)
    return st.session_state[key]


def _from_table(session: Session, source: str, read: _Read, name: str) -> Draft | None:
    reader = session.reader
    if read.fault is not None:
        show_text(reader.tell(read.fault), "danger")
        return None
    answers = Answers.about(session, source, read.tables)
    tables = corrected(read.tables, answers.corrections)
    with st.container():  # always there, so that the controls below keep their place and focus
        questions = st.container()
        setup, notes = ask_setup(reader, tables, answers)
        with questions:
            imported = _imported(reader, name, tables, answers, setup)
            curve = imported and _ask_curve(reader, imported.curves, answers)
    ask_columns(reader, tables, answers)
    doubts = remarks_in(notes)
    if not (imported and curve):
        return None
    plate = ask_nameplate(reader, source, curve.name, curve.head.speed)
    return plate.on(Draft(curve.fitted, doubts + imported.remarks + curve.remarks), reader)


def _ask_curve(reader: Reader, curves: list[ImportedCurve], answers: Answers) -> ImportedCurve:
    index = answers.said.curve if 0 <= answers.said.curve < len(curves) else 0

    def pick(chosen: int) -> None:
        answers.say(curve=chosen)
        if curves[chosen].head.speed != curves[index].head.speed:
            set_speed(answers.source, None)

    if len(curves) > 1:
        label, key = reader.say("Which of the {count} curves", count=len(curves)), answers.source
        picker(label, f"{key}-curve", range(len(curves)), index, lambda at: curves[at].name, pick)
    show_text(reader.tell(curves[index].source), "caption")
    return curves[index]


def _imported(
    reader: Reader, name: str, tables: list[Table], answers: Answers, setup: Setup
) -> Imported | None:
    """Returns the curves, or else shows the question or fault that stands in their way."""
    if lacking := lacking_units(tables):
        for table, column in lacking.values():
            question = Phrase(
                "No known unit is stated for {column}. Choose it below.",
                column=table.name_of(column),
            )
            show_text(reader.tell(question), "warning")
        return None
    imported, mark = None, answers.said.decimal_mark
    asks_mark, asks_scale = bool(mark), setup.inlet_scale and any(one.gauges for one in tables)
    try:
        imported = assemble(tables, name, mark, setup)
        asks_mark |= any(remark.code == "ambiguous_number" for remark in imported.remarks)
    except AmbiguousNumberError as error:
        words = reader.say("The decimal mark is unclear in {place}.", place=error.place)
        show_text(words, "warning")
        asks_mark = True
    except Question as question:
        show_text(reader.tell(question.phrase), "warning")
        if question.subject == "inlet_scale":
            asks_scale = True
        else:
            ask_which_column(reader, tables, question.subject, answers)
    except InputError as error:
        show_text(reader.tell(error.phrase), "danger")
    if asks_mark:
        ask_decimal_mark(reader, tables, answers)
    if asks_scale:
        ask_inlet_scale(reader, answers)
    return imported
