"""A websocket of the app's own for drags, which spares each of them two runs of a script.

It only asks for frames and commits sliders, since those change nothing that Streamlit draws. The
browser sends all else through the component, and these too whenever this socket is not open.
"""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Literal
from weakref import WeakValueDictionary

from pydantic import BaseModel, ValidationError
from starlette.status import WS_1008_POLICY_VIOLATION
from starlette.websockets import WebSocket, WebSocketDisconnect

from pumpbench.bench.commands import carry_out
from pumpbench.bench.packing import pack
from pumpbench.bench.replies import bench_reply
from pumpbench.bench.state import BenchState

MAX_OUTBOX_LENGTH = 100_000

# By their session's id, which is a secret of one browser. Streamlit decides how long they live.
_states: WeakValueDictionary[str, BenchState] = WeakValueDictionary()
# More threads only fight over the interpreter. The second keeps one huge bench from blocking all.
_workers = ThreadPoolExecutor(2, "drags")


class _Slide(BaseModel):
    id: int
    kind: Literal["slide"]
    control: str
    value: float


class _Outbox(BaseModel):
    session: str
    serial: int
    revision: int | None
    commands: list[_Slide]
    want: str | None = None
    chart: str | None = None


def admit(state: BenchState) -> None:
    _states[state.session.id] = state


async def serve(socket: WebSocket) -> None:
    await socket.accept()
    loop = asyncio.get_running_loop()
    with suppress(WebSocketDisconnect):
        while (message := await socket.receive())["type"] == "websocket.receive":
            reply = await loop.run_in_executor(_workers, respond, message.get("text") or "")
            if reply is None:
                await socket.close(WS_1008_POLICY_VIOLATION)
                break
            await socket.send_bytes(reply)


def respond(text: str) -> bytes | None:
    """None for anything but a drag on a bench that this server holds."""
    if len(text) > MAX_OUTBOX_LENGTH:
        return None
    try:
        outbox = _Outbox.model_validate_json(text).model_dump()
    except ValidationError:
        return None
    if (state := _states.get(outbox["session"])) is None:
        return None
    with state.session.lock:
        state.catch_up()
        carry_out(state, outbox["commands"])
        return pack(bench_reply(state, outbox))
