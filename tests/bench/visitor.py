"""Uses the bench as the browser does, without one."""

import base64

import numpy as np

from pumpbench.bench.replies import respond
from pumpbench.lessons.guides import bench_at
from pumpbench.scenario import link


class Visitor:
    def __init__(self, scenario=None, page="", **query):
        token = {} if scenario is None else {"bench": link.encode(scenario)}
        self.state = bench_at(page, token | query)
        self.session = self.state.session
        self.view, self.reply = {}, {"serial": 0}
        self.send(self.compose())

    def compose(self, *commands, **more):
        """The next message, as the browser would number it."""
        first = self.reply["serial"] + 1
        return {
            "session": self.session.id,
            "serial": first + len(commands),
            "revision": self.view.get("revision"),
            "commands": [command | {"id": id} for id, command in enumerate(commands, first)],
        } | more

    def send(self, message):
        return self.take(respond(self.state, message))

    def take(self, reply):
        self.reply, self.view = reply, self.view | reply.get("view", {})
        return reply

    @property
    def scenario(self):
        return self.session.scenario

    @property
    def message(self):
        message = self.session.message
        return message and self.session.reader.tell(message.phrase)

    def do(self, kind, control="", value=None, **more):
        self.send(self.compose({"kind": kind, "control": control, "value": value, **more}))

    def upload(self, kind, content):
        self.do(kind, value=base64.b64encode(content).decode(), name="mine.json")

    def controls(self, items=None):
        for item in self.view["panel"] if items is None else items:
            yield from self.controls(item["items"]) if item["type"] == "group" else [item]

    def control(self, id):
        return next(item for item in self.controls() if item["id"] == id)

    def options(self, id):
        groups = self.view["shared"][self.control(id)["options"]]
        return [key for _, entries in groups for key, _ in entries]

    def stops(self, path):
        return self.view["shared"][self.control(path)["stops"]]

    def number(self, name):
        return channel(self.view["frames"], name)[0]


def channel(frames, name, frame=0):
    offset, length, varies = frames["channels"][name]
    numbers = np.frombuffer(frames["numbers"], "<f4")
    start = offset + (frame * length if varies else 0)
    return numbers[start : start + length]
