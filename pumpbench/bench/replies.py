"""The one function through which every host talks to a bench."""

from typing import Any

from pumpbench.bench.commands import carry_out, refuse
from pumpbench.bench.messages import BrowserMessage, Command, read_message
from pumpbench.bench.state import BenchState
from pumpbench.bench.toolbar import answer, toolbar
from pumpbench.notation.errors import InputError

Reply = dict[str, Any]

# The browser sends the rest again, and other visitors get their turn in between.
COMMANDS_AT_ONCE = 10

_LIKELIEST_DRAG = "outlets.0.level_m"


def respond(state: BenchState, content: object, *, is_bench: bool = True) -> Reply:
    """Carries out a browser's message, given as plain JSON data, and returns the reply.

    The first message is empty. One that is repeated does nothing twice, and one that cannot be
    read changes nothing and is refused in the reply. A page that shows only the toolbar passes
    `is_bench=False`, and gets no view. `pack` turns the reply into bytes.

    >>> from pumpbench.visitor.address import Address
    >>> from pumpbench.visitor.session import Session
    >>> state = BenchState(Session(Address()))
    >>> session = respond(state, {})["session"]
    >>> pin = {"id": 1, "kind": "pin"}
    >>> reply = respond(state, {"session": session, "serial": 2, "commands": [pin]})
    >>> reply["serial"], reply["toolbar"]["isPinned"]
    (2, True)
    """
    with state.session.lock:
        return reply_to(state, take(state, content, is_bench=is_bench), is_bench=is_bench)


def take(state: BenchState, content: object, *, is_bench: bool) -> BrowserMessage:
    """Does the first half of `respond`, for a host that draws a page before it replies."""
    with state.session.lock:
        state.catch_up(is_bench)
        message = _read(state, content)
        if message.serial > state.serial and message.stored is not None:
            state.stored.held = message.stored
        for command in _waiting(state, message)[:COMMANDS_AT_ONCE]:
            state.serial = command.id
            carry_out(state, command, is_bench)
        if not _waiting(state, message):
            state.serial = max(state.serial, message.serial)
        return message


def reply_to(state: BenchState, message: BrowserMessage, *, is_bench: bool) -> Reply:
    session = state.session
    with session.lock:
        if not is_bench:  # the page may have changed the bench
            state.catch_up(is_bench)
        is_unfinished = bool(_waiting(state, message))
        question = None if is_unfinished else message.question
        if question and question.id > state.answered:
            state.answered = question.id
            if question.kind == "link":
                session.on_shared()
        return {
            "session": session.id,
            "stamp": next(state.stamps),
            "serial": state.serial,
            "isUnfinished": is_unfinished,
            "revision": state.revision,
            "isBench": is_bench,
            "toolbar": toolbar(session),
            "answer": question and answer(session, question) | {"id": question.id},
            **(_view_and_preview(state, message) if is_bench else {}),
            "storage": state.stored.changes(session),
        }


def _waiting(state: BenchState, message: BrowserMessage) -> list[Command]:
    return [command for command in message.commands if command.id > state.serial]


def _read(state: BenchState, content: object) -> BrowserMessage:
    """Returns an empty message in place of one that is unreadable or meant for another session.

    After a server's restart, the reply's new `session` makes the browser send its work again.
    """
    try:
        message = read_message(content)
    except InputError as error:
        refuse(state, error)
        return BrowserMessage()
    return message if message.session == state.session.id else BrowserMessage()


def _view_and_preview(state: BenchState, message: BrowserMessage) -> Reply:
    parts: Reply = {}
    if message.revision != state.revision:
        parts["view"] = state.view_after(message.revision)
    if message.want is not None:
        parts["preview"] = state.preview(message.want, message.chart or state.first_chart)
    elif message.session is None:  # a finger gives no hover to warn of a visitor's first drag
        parts["preview"] = state.preview(_LIKELIEST_DRAG, state.first_chart)
    return parts
