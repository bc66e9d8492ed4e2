"""A student's browser, reduced to what it says on its websockets."""

import json
import random
import time
from collections.abc import Iterator
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from pumpbench.bench.packing import unpack

SLIDERS = (
    "outlets.0.level_m",
    "source.level_m",
    "outlets.0.pipes.0.fittings.1.opening_pct",
    "pumps.0.speed_ratio",
    "outlets.0.pipes.0.length_m",
    "outlets.0.pipes.0.diameter_mm",
)


class Student:
    """A student on the plain page, where a drag is one new value of its slider."""

    socket: ClientConnection

    def __init__(self, seed: int) -> None:
        self.chance = random.Random(seed)
        self.cookie = f"pumpbench={self.chance.getrandbits(128):032x}"  # as nginx would set it
        self.waits: list[float] = []
        self.bytes_received = 0
        self.widget = self.fragment = self.page = ""

    async def join(self, address: str) -> None:
        self.socket = await self.connect(f"{address}/_stcore/stream")
        await self.run(self.request())

    async def connect(self, address: str) -> ClientConnection:
        return await connect(
            address.replace("http", "ws", 1),
            additional_headers={"Cookie": self.cookie},
            max_size=None,
            open_timeout=60,
            ping_interval=None,
            proxy=None,
        )

    async def leave(self) -> None:
        await self.socket.close()

    async def drag(self) -> None:
        request = self.request()
        state = request.rerun_script.widget_states.widgets.add(id=self.widget)
        state.double_array_value.data.append(self.chance.randrange(-10, 110) / 5)
        await self.timed(request)

    def request(self) -> BackMsg:
        request = BackMsg()
        request.rerun_script.page_script_hash = self.page
        request.rerun_script.fragment_id = self.fragment
        return request

    async def timed(self, request: BackMsg) -> None:
        start = time.perf_counter()
        await self.run(request)
        self.waits.append(time.perf_counter() - start)

    async def run(self, request: BackMsg) -> None:
        await self.socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await self.receive(self.socket))
            if message.HasField("script_finished"):
                return
            if message.HasField("navigation"):
                self.page = message.navigation.page_script_hash
            element = message.delta.new_element
            if element.HasField("exception"):
                raise RuntimeError("The page failed.")
            if element.HasField("slider"):
                self.widget = element.slider.id
            if element.HasField("bidi_component"):
                self.widget, self.fragment = element.bidi_component.id, message.delta.fragment_id
                self.read(element.bidi_component.bytes)

    async def receive(self, socket: ClientConnection) -> bytes:
        content = await socket.recv(decode=False)
        self.bytes_received += len(content)
        return content

    def read(self, reply: bytes) -> None:
        pass


class ComponentStudent(Student):
    """A student whose host drops the app's routes. A drag asks for frames, then sends a value."""

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.reply: dict[str, Any] = {}
        self.view: dict[str, Any] = {}
        self.slid_values: dict[str, float] = {}
        self.serial = 0

    def read(self, reply: bytes) -> None:
        self.reply = unpack(reply)
        self.view |= self.reply.get("view", {})

    async def drag(self) -> None:
        path = self.chance.choice(SLIDERS)
        await self.post(self.message(want=path, commands=[]))
        value = self.slid_values[path] = self.chance.choice(self.reply["preview"]["values"])
        slide = {"kind": "slide", "control": path, "value": value}
        await self.post(self.message(commands=[slide | {"id": self.serial + 1}]))
        shown = dict(_values(self.view["panel"]))
        if any(shown[path] != value for path, value in self.slid_values.items()):
            raise RuntimeError("A student was shown a bench that is not their own.")

    def message(self, **content: object) -> dict[str, object]:
        self.serial += 2  # which leaves a number for a command
        known = {name: self.reply[name] for name in ("session", "revision")}
        return known | {"serial": self.serial, "chart": "efficiency"} | content

    async def post(self, message: dict[str, object]) -> None:
        request = self.request()
        state = request.rerun_script.widget_states.widgets.add(id=self.widget)
        state.json_value = json.dumps({"message": message})
        await self.timed(request)


class BenchStudent(ComponentStudent):
    """A student whose drags go by the app's socket."""

    drags: ClientConnection

    async def join(self, address: str) -> None:
        await super().join(address)
        self.drags = await self.connect(f"{address}/bench-assets/drags")

    async def leave(self) -> None:
        await self.drags.close()
        await super().leave()

    async def post(self, message: dict[str, object]) -> None:
        start = time.perf_counter()
        await self.drags.send(json.dumps(message))
        self.read(await self.receive(self.drags))
        self.waits.append(time.perf_counter() - start)


def _values(items: list[dict[str, Any]]) -> Iterator[tuple[str, object]]:
    for item in items:
        yield item["id"], item.get("value")
        yield from _values(item.get("items", []))
