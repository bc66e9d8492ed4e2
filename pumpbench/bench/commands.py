"""Carries out what the browser asks. A refused command leaves the last good bench."""

import base64
from dataclasses import replace

from pumpbench.bench.messages import UNREADABLE, Command
from pumpbench.bench.state import BenchState
from pumpbench.bench.typed import read_typed
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.examples import EXAMPLES, example
from pumpbench.scenario.file import read_scenario
from pumpbench.scenario.library_file import read_library
from pumpbench.scenario.paths import with_value
from pumpbench.scenario.quantities import quantity_at
from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Message, Session


def carry_out(state: BenchState, command: Command, is_bench: bool) -> None:
    session, kind = state.session, command.kind
    before, session.message = session.scenario, None
    try:
        _do(state, command)
    except InputError as error:
        refuse(state, error, command.control)
        return
    is_same = session.scenario == before and kind not in ("reset", "example")
    state.advance(command.control if kind == "slide" else None, is_same or kind == "type")
    if kind == "restore" or (state.guide and state.guide.is_over):
        state.catch_up(is_bench)


def refuse(state: BenchState, error: InputError, control: str = "") -> None:
    state.session.message = Message(error.phrase, True, control)
    state.advance(holds_still=True)


def _do(state: BenchState, command: Command) -> None:
    session = state.session
    match command:
        case Command(kind="slide", control=path, value=float(value)):
            session.change(with_value(session.scenario, path, value))
        case Command(kind="type", control=path, value=str(text)) if path in state.fields:
            field, valid = state.fields[path], quantity_at(path).valid
            value = read_typed(session, path, text, field.label, field.display, valid)
            session.change(with_value(session.scenario, path, value))
        case Command(kind="act", control=id, value=given) if id in state.actions:
            if (changed := state.actions[id](session.scenario, given)) is not None:
                session.change(changed)
        case Command(kind="type" | "act"):
            pass  # its control went away while the command was on its way
        case Command(kind="undo"):
            session.undo()
        case Command(kind="redo"):
            session.redo()
        case Command(kind="reset"):
            _reset(session)
        case Command(kind="pin"):
            session.pinned = None if session.pinned else session.scenario
        case Command(kind="example", value=str(key)) if key in EXAMPLES:
            session.open(example(key))
        case Command(kind="open" | "openLibrary", value=str(content)):
            _open(session, command.name, _decoded(content), command.kind == "openLibrary")
        case Command(kind="prefer", value=dict(query)):
            chosen = Address.from_query(_given(session.address.to_query() | query))
            session.address = replace(session.address, language=chosen.language, units=chosen.units)
        case Command(kind="restore", value=dict(query)):
            session.go_to(Address.from_query(_given(query)))
        case _:
            raise InputError(UNREADABLE)


def _reset(session: Session) -> None:
    start = session.starting_point
    if start != session.opened:
        words = Phrase("This is now the example that the bench came from. Undo brings yours back.")
        session.message = Message(words)
    session.change(start)


def _given(query: dict[str, str | None]) -> dict[str, str]:
    return {name: value for name, value in query.items() if value is not None}


def _decoded(content: str) -> bytes:
    try:
        return base64.b64decode(content)
    except ValueError:
        raise InputError(UNREADABLE) from None


def _open(session: Session, name: str, content: bytes, is_library: bool) -> None:
    try:
        if is_library:
            session.library = session.library.joined(read_library(content))
        else:
            session.open(read_scenario(content))
    except InputError as error:
        words = Phrase("{name} was not opened. {problem}", name=name, problem=error.phrase)
        raise InputError(words) from None
    session.message = Message(Phrase("{name} is open.", name=name))
