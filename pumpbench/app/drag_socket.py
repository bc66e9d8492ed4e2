"""A websocket of the app's own for drags, which spares each of them two runs of a script.

It carries only requests for previews and the values of sliders, since those change nothing that
Streamlit draws. The browser sends all else through the component, and these too whenever this
socket is not open.
"""

import asyncio
import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Literal
from weakref import WeakValueDictionary

from pydantic import BaseModel
from starlette.status import WS_1008_POLICY_VIOLATION
from starlette.websockets import WebSocket, WebSocketDisconnect

from pumpbench.bench.packing import pack
from pumpbench.bench.replies import respond
from pumpbench.bench.state import BenchState

MAX_MESSAGE_LENGTH = 100_000

# By their session's id, which is a secret of one browser. Streamlit decides how long they live.
_states: WeakValueDictionary[str, BenchState] = WeakValueDictionary()
# More threads only fight over the interpreter. The second keeps one huge bench from blocking all.
_workers = ThreadPoolExecutor(2, "drags")


class _Slide(BaseModel):
    kind: Literal["slide"]


class _Drag(BaseModel):
    """What the socket must know to deliver a message. The bench checks the rest."""

    session: str
    commands: list[_Slide]
    question: None = None


def admit(state: BenchState) -> None:
    _states[state.session.id] = state


async def serve(socket: WebSocket) -> None:
    await socket.accept()
    loop = asyncio.get_running_loop()
    with suppress(WebSocketDisconnect):
        while (message := await socket.receive())["type"] == "websocket.receive":
            reply = await loop.run_in_executor(_workers, deliver, message.get("text") or "")
            if reply is None:
                await socket.close(WS_1008_POLICY_VIOLATION)
                break
            await socket.send_bytes(reply)


def deliver(text: str) -> bytes | None:
    """Returns the packed reply, or None for anything but a drag on a bench of this server."""
    if len(text) > MAX_MESSAGE_LENGTH:
        return None
    try:
        state = _states.get(_Drag.model_validate_json(text).session)
        message = json.loads(text)
    except ValueError:
        return None
    return None if state is None else pack(respond(state, message))
