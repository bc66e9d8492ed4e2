"""Carries out what the browser asks. A refused command leaves the last good bench."""

from functools import partial

from pumpbench.bench.messages import UNREADABLE, Command
from pumpbench.bench.opening import open_file, open_library, open_link, read_stored_file
from pumpbench.bench.state import BenchState
from pumpbench.bench.typed import read_typed
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.examples import EXAMPLES, example
from pumpbench.scenario.paths import with_value
from pumpbench.scenario.quantities import quantity_at
from pumpbench.visitor.session import Message, Session
from pumpbench.visitor.storage import PREFERENCES, restore


def carry_out(state: BenchState, command: Command, is_bench: bool) -> None:
    session, kind = state.session, command.kind
    before = session.scenario
    if kind != "restore":  # what is wrong with the address has yet to be shown
        session.message = None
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
        case Command(kind="open" | "openLibrary", value=str(content), name=name):
            opening = open_file if command.kind == "open" else open_library
            read_stored_file({"name": name, "content": content}, partial(opening, session, name))
        case Command(kind="openLink", value=str(text)):
            open_link(session, text)
        case Command(kind="prefer", value=dict(query)):
            _prefer(session, query)
        case Command(kind="veil", value=bool(is_hidden)):
            session.keep("hide", "1" if is_hidden else None)
        case Command(kind="restore", value=dict(query)):
            restore(session, command.entries, _given(query), command.arrival)
            state.stored.start_from(session, command.entries)
        case _:
            raise InputError(UNREADABLE)


def _prefer(session: Session, query: dict[str, str | None]) -> None:
    session.read_as(query)
    chosen = session.address.to_query()
    for name, parameters in PREFERENCES.items():
        if not query.keys().isdisjoint(parameters):
            session.preferences[name] = {key: chosen[key] for key in parameters}


def _reset(session: Session) -> None:
    start = session.starting_point
    if start != session.opened:
        words = Phrase("This is now the example that the bench came from. Undo brings yours back.")
        session.message = Message(words)
    session.change(start)


def _given(query: dict[str, str | None]) -> dict[str, str]:
    return {name: value for name, value in query.items() if value is not None}
