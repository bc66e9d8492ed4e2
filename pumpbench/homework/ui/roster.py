"""The roster's fields. The tab's storage keeps the roster and its chosen column."""

from functools import partial

import streamlit as st

from pumpbench.bench.opening import read_stored_file, stored_file
from pumpbench.homework.files.roster import IdColumnError, Roster, read_roster
from pumpbench.homework.files.roster_cells import MAX_ROSTER_BYTES, MAX_STUDENTS
from pumpbench.homework.files.roster_columns import Column
from pumpbench.homework.students import Student
from pumpbench.homework.ui.widgets import File, bound, take_files
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import picker
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.remembered import remembered

_PASTED, _FILE, _COLUMN = "homework.roster_text", "homework.roster_file", "homework.id_column"


def ask_roster(session: Session) -> list[Student]:
    """Shows the fields, and returns the students. A file outranks the pasted text."""
    reader, pasted, file = session.reader, _pasted(session), session.stored(_FILE)
    st.text_area(
        reader.say("Paste the roster: an ID a line, and the name if you like"),
        placeholder="2024001\n2024002",
        height=100,
        **bound("roster-text", pasted, partial(_paste, session)),
    )
    label = reader.say(
        "Or upload it: CSV, TXT, XLSX, XLS or ODS, up to {megabytes} MB and {most} students",
        megabytes=MAX_ROSTER_BYTES // 1_000_000,
        most=MAX_STUDENTS,
    )
    take_files(reader, label, "roster", lambda files: _keep_file(session, files[0]))
    if isinstance(file, dict):
        with st.container(horizontal=True, vertical_alignment="center"):
            show_text(reader.say("The roster in use is {name}.", name=excerpt(file.get("name"))))
            st.button(
                reader.say("Remove"), "hw-drop-roster", on_click=_keep_file, args=(session, None)
            )
    elif not pasted.strip():
        return []
    column = session.stored(_COLUMN)
    roster = remembered("roster", (file, pasted, column), lambda: _read(file, pasted, column))
    if isinstance(roster, Roster):
        _ask_column(session, roster.columns, roster.id_column)
        for warning in roster.warnings:
            show_text(reader.tell(warning), "warning")
        return roster.students
    is_question = isinstance(roster, IdColumnError) and roster.tried is None
    if isinstance(roster, IdColumnError):
        _ask_column(session, roster.columns, roster.tried)
    show_text(reader.tell(roster.phrase), "warning" if is_question else "danger")
    return []


def _read(file: object, pasted: str, column: object) -> Roster | InputError:
    try:
        content = pasted.encode(errors="replace")
        if isinstance(file, dict):
            content = read_stored_file(file, bytes)
        return read_roster(content, column if isinstance(column, int) else None)
    except InputError as error:
        return error.with_traceback(None)


def _ask_column(session: Session, columns: list[Column], taken: Column | None) -> None:
    if len(columns) > 1:
        picker(
            session.reader.say("Column with the IDs that students type"),
            "hw-id-column",
            columns,
            taken,
            lambda column: column.label,
            lambda column: session.store(_COLUMN, column.index),
            placeholder=session.reader.say("Choose a column"),
        )


def _pasted(session: Session) -> str:
    text = session.stored(_PASTED)
    return text if isinstance(text, str) else ""


def _paste(session: Session, text: str) -> None:
    # The chosen column still holds after a student is added, but not for another table.
    if session.stored(_FILE) or text.partition("\n")[0] != _pasted(session).partition("\n")[0]:
        _keep_file(session, None)
    session.store(_PASTED, text[: MAX_ROSTER_BYTES + 1] or None)


def _keep_file(session: Session, file: File | None) -> None:
    session.store(_COLUMN, None)
    # One byte past the limit is enough for the file to be refused.
    session.store(_FILE, file and stored_file(file[0], file[1][: MAX_ROSTER_BYTES + 1]))
