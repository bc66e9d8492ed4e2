"""Carries out what the browser asks. A refused command leaves the last good bench."""

import base64
from dataclasses import replace
from typing import Any

from pumpbench.bench.state import BenchState
from pumpbench.bench.typed import read_typed
from pumpbench.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.examples import EXAMPLES, example
from pumpbench.scenario.file import read_scenario
from pumpbench.scenario.library_file import read_library
from pumpbench.scenario.paths import with_value
from pumpbench.scenario.quantities import quantity_at
from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Message, Session

Command = dict[str, Any]


def carry_out(state: BenchState, commands: list[Command]) -> None:
    """The browser repeats commands until they are acknowledged, and each is done only once."""
    session = state.session
    for command in commands:
        if command["id"] <= state.last_command:
            continue
        state.last_command, session.message = command["id"], None
        before = session.scenario
        try:
            _do(state, command)
        except InputError as error:
            session.message = Message(error.phrase, True, command.get("control", ""))
            state.advance(holds_still=True)
        else:
            slid = command["control"] if command["kind"] == "slide" else None
            is_same = session.scenario == before and command["kind"] not in ("reset", "example")
            state.advance(slid, holds_still=is_same or command["kind"] == "type")


def _do(state: BenchState, command: Command) -> None:
    session = state.session
    match command:
        case {"kind": "slide", "control": str(path), "value": int(value) | float(value)}:
            session.change(with_value(session.scenario, path, float(value)))
        case {"kind": "type", "control": str(path), "value": str(text)} if path in state.fields:
            field, valid = state.fields[path], quantity_at(path).valid
            value = read_typed(session, path, text, field.label, field.display, valid)
            session.change(with_value(session.scenario, path, value))
        case {"kind": "act", "control": str(id), "value": given} if id in state.actions:
            if (changed := state.actions[id](session.scenario, given)) is not None:
                session.change(changed)
        case {"kind": "undo"}:
            session.undo()
        case {"kind": "redo"}:
            session.redo()
        case {"kind": "reset"}:
            _reset(session)
        case {"kind": "pin"}:
            session.pinned = None if session.pinned else session.scenario
        case {"kind": "example", "value": str(key)} if key in EXAMPLES:
            session.open(example(key))
        case {"kind": "open", "value": str(content), "name": str(name)}:
            _open(session, name, base64.b64decode(content), is_library=False)
        case {"kind": "openLibrary", "value": str(content), "name": str(name)}:
            _open(session, name, base64.b64decode(content), is_library=True)
        case {"kind": "prefer", "value": dict(query)}:
            chosen = Address.from_query(_given(session.address.to_query() | query))
            session.address = replace(session.address, language=chosen.language, units=chosen.units)
        case {"kind": "restore", "value": dict(query)}:
            session.go_to(Address.from_query(_given(query)))


def _reset(session: Session) -> None:
    start = session.starting_point
    if start != session.opened:
        words = Phrase("This is now the example that the bench came from. Undo brings yours back.")
        session.message = Message(words)
    session.change(start)


def _given(query: dict[str, Any]) -> dict[str, str]:
    return {name: value for name, value in query.items() if isinstance(value, str)}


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
