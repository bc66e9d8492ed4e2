"""What the server answers to a browser's outbox, whichever way that came."""

from typing import Any

from pumpbench.bench.state import Stage
from pumpbench.bench.toolbar import answer, toolbar

Outbox = dict[str, Any]

_LIKELIEST_DRAG = "outlets.0.level_m"


def toolbar_reply(stage: Stage, outbox: Outbox) -> dict[str, Any]:
    session, question = stage.session, outbox.get("question")
    return {
        "session": session.id,
        "stamp": next(stage.stamps),
        "serial": outbox.get("serial"),
        "lastCommand": stage.last_command,
        "revision": stage.revision,
        "toolbar": toolbar(session),
        "answer": question and answer(session, question) | {"id": question["id"]},
    }


def bench_reply(stage: Stage, outbox: Outbox) -> dict[str, Any]:
    reply = toolbar_reply(stage, outbox)
    if outbox.get("revision") != stage.revision:
        reply["view"] = stage.view_after(outbox.get("revision"))
    if isinstance(outbox.get("want"), str):
        reply["reel"] = stage.reel(outbox["want"], str(outbox.get("chart")))
    elif not outbox:  # a finger gives no hover to warn of a visitor's first drag
        reply["reel"] = stage.reel(_LIKELIEST_DRAG, stage.first_chart)
    return reply
