"""What the server answers to a browser's outbox, whichever way that came."""

from typing import Any

from pumpbench.bench.state import BenchState
from pumpbench.bench.toolbar import answer, toolbar

Outbox = dict[str, Any]

_LIKELIEST_DRAG = "outlets.0.level_m"


def toolbar_reply(state: BenchState, outbox: Outbox) -> dict[str, Any]:
    session, question = state.session, outbox.get("question")
    return {
        "session": session.id,
        "stamp": next(state.stamps),
        "serial": outbox.get("serial"),
        "lastCommand": state.last_command,
        "revision": state.revision,
        "toolbar": toolbar(session),
        "answer": question and answer(session, question) | {"id": question["id"]},
    }


def bench_reply(state: BenchState, outbox: Outbox) -> dict[str, Any]:
    reply = toolbar_reply(state, outbox)
    if outbox.get("revision") != state.revision:
        reply["view"] = state.view_after(outbox.get("revision"))
    if isinstance(outbox.get("want"), str):
        reply["preview"] = state.preview(outbox["want"], str(outbox.get("chart")))
    elif not outbox:  # a finger gives no hover to warn of a visitor's first drag
        reply["preview"] = state.preview(_LIKELIEST_DRAG, state.first_chart)
    return reply
