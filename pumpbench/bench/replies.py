"""The one function through which every host talks to a bench."""

from typing import Any

from pumpbench.bench.commands import carry_out, refuse
from pumpbench.bench.messages import BrowserMessage, read_message
from pumpbench.bench.state import BenchState
from pumpbench.bench.toolbar import answer, toolbar
from pumpbench.notation.errors import InputError

Reply = dict[str, Any]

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
    session = state.session
    with session.lock:
        state.catch_up(is_bench)
        message = _read(state, content)
        for command in message.commands:
            if command.id > state.serial:
                state.serial = command.id
                carry_out(state, command, is_bench)
        state.serial = max(state.serial, message.serial)
        question = message.question
        return {
            "session": session.id,
            "stamp": next(state.stamps),
            "serial": state.serial,
            "revision": state.revision,
            "isBench": is_bench,
            "toolbar": toolbar(session),
            "answer": question and answer(session, question) | {"id": question.id},
            **(_view_and_preview(state, message) if is_bench else {}),
        }


def _read(state: BenchState, content: object) -> BrowserMessage:
    """Returns an empty message in place of one that is unreadable or meant for another session.

    After a server's restart, the reply's new `session` makes the browser send its bench again.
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
