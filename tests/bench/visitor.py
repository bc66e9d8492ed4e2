"""Uses the bench as the browser does, without one."""

import base64

import numpy as np

from pumpbench.bench.commands import carry_out
from pumpbench.bench.state import BenchState
from pumpbench.scenario import link
from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Session


class Visitor:
    def __init__(self, scenario=None, **query):
        token = {} if scenario is None else {"bench": link.encode(scenario)}
        self.session = Session(Address.from_query(token | query))
        self.state = BenchState(self.session)
        self.view = self.state.view()

    @property
    def scenario(self):
        return self.session.scenario

    @property
    def message(self):
        message = self.session.message
        return message and self.session.reader.tell(message.phrase)

    def do(self, kind, control="", value=None, **more):
        command = {"kind": kind, "control": control, "value": value, **more}
        carry_out(self.state, [command | {"id": self.state.last_command + 1}])
        self.view = self.state.view()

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
