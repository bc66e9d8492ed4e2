"""A host with no Streamlit: python -m tests.bench.bare_host prints what it found, as JSON.

It talks to the bench through `respond` alone, with JSON one way and bytes the other.
"""

import json
import sys

from pumpbench.bench.packing import pack, unpack
from pumpbench.bench.replies import respond
from pumpbench.lessons.file import lesson_files
from pumpbench.scenario.examples import EXAMPLES, example
from tests.bench.visitor import Visitor

LEVEL = "outlets.0.level_m"


class Guest(Visitor):
    def send(self, message):
        return self.take(unpack(pack(respond(self.state, json.loads(json.dumps(message))))))

    @property
    def toolbar(self):
        return self.reply["toolbar"]

    def ask(self, kind, **more):
        return self.send(self.compose(question={"id": 0, "kind": kind, **more}))["answer"]

    def preview(self, path, chart="efficiency"):
        return self.send(self.compose(want=path, chart=chart))["preview"]

    def press(self, label):
        focus = self.view["focus"]
        (button,) = (item for item in focus["card"] + focus["tools"] if item["label"] == label)
        self.do("act", button["id"])


def commands_and_questions():
    guest, found = Guest(), {}

    def level():
        return guest.control(LEVEL)["value"]

    guest.do("slide", LEVEL, 12)
    found["slide"] = level()
    guest.do("type", LEVEL, "7,5")
    found["type"], saved, address = level(), guest.ask("scenario"), guest.toolbar["query"]
    for kind in ("undo", "redo", "reset"):
        guest.do(kind)
        found[kind] = level()
    guest.upload("open", saved["text"].encode())
    found["open"] = level()
    guest.do("pin")
    found["pin"] = guest.toolbar["isPinned"]
    guest.do("act", "pumps.0.name", "Mine")
    guest.do("act", "pumps.0.keep")
    library = guest.ask("library")["text"]
    found["qr"] = guest.ask("qr", link="http://localhost/")["image"].partition(";")[0]

    guest = Guest()
    guest.upload("openLibrary", library.encode())
    found["openLibrary"] = guest.options("pumps.0.model")[0]
    guest.do("example", value="series")
    found["example"] = guest.view["about"]["title"]
    guest.do("restore", value=address)
    found["restore"] = level()
    guest.do("prefer", value={"lang": "pt", "units": "us"})
    found["prefer"] = [guest.toolbar["words"]["undo"], guest.control(LEVEL)["unit"]]
    return found


def use(guest, item):
    id = item["id"]
    match item["type"]:
        case "number":
            guest.do("type", id, repr((item["value"] or 1) * item["scale"] + item["offset"]))
            if item["stops"] is not None:
                values = guest.preview(id)["values"]
                guest.do("slide", id, values[len(values) // 2])
        case "select":
            options = guest.options(id)
            for key in options if len(options) < 6 else (options[0], options[-1]):
                guest.do("act", id, key)
        case "toggle":
            guest.do("act", id, not item["value"])
        case "text":
            guest.do("act", id, "3")
        case "button":
            guest.do("act", id)


def every_control():
    """Uses each kind of control that any example offers, on the first example that offers it."""
    used, faults = set(), set()
    for key in EXAMPLES:
        start = Guest(example(key))
        for chart in ("power", "npsh"):
            start.preview(LEVEL, chart)
        for item in start.controls():
            kind = ".".join(step for step in item["id"].split(".") if not step.isdigit())
            if kind in used or kind == "wanted.solve" or item["type"] in ("note", "tool"):
                continue
            used.add(kind)
            use(guest := Guest(example(key)), item)
            if (message := guest.toolbar["message"]) and message["isFault"]:
                faults.add(message["text"])
    return {"used": sorted(used), "faults": sorted(faults)}


def wanted_flows():
    flows = []
    for method in Guest().options("wanted.method"):
        guest = Guest()
        guest.do("act", "wanted.flow", "2.5")
        guest.do("act", "wanted.method", method)
        guest.do("act", "wanted.solve")
        flows.append(float(guest.number("flow_m3_h")))
    return flows


def lessons():
    """Predicts the first option of every question, and notes each verdict."""
    found = {}
    for key in lesson_files():
        guest, verdicts = Guest(example("series"), "classroom", lesson=key), []
        while guest.view["focus"]:
            guest.press(guest.view["focus"]["card"][2]["label"])
            for slider in guest.view["focus"]["sliders"]:
                guest.do("slide", slider["id"], guest.preview(slider["id"])["values"][-1])
            guest.press("Explain")
            _, verdict, *_, onward = guest.view["focus"]["card"]
            verdicts.append(verdict["label"])
            guest.press(onward["label"])
        after = [guest.view["about"]["title"], guest.toolbar["hasBenchTools"]]
        found[key] = {"verdicts": verdicts, "after": after}
    return found


def projector():
    guest = Guest(page="classroom", present=LEVEL, chart="npsh", hide="1")
    guest.do("slide", LEVEL, 13)
    focus = guest.view["focus"]
    guest.press("Stop projecting")
    return {
        "sliders": {item["id"]: item["value"] for item in focus["sliders"]},
        "look": [focus["isProjected"], focus["chart"], focus["startsHidden"]],
        "after": guest.view["focus"],
    }


if __name__ == "__main__":
    walks = (commands_and_questions, every_control, wanted_flows, lessons, projector)
    json.dump({walk.__name__: walk() for walk in walks}, sys.stdout)
