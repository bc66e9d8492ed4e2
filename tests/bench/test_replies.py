"""What the server answers, through the component and through the socket for drags."""

import gc
import json

import pytest

from pumpbench import solve
from pumpbench.app import drag_socket
from pumpbench.bench.packing import pack, unpack
from pumpbench.bench.replies import bench_reply
from pumpbench.scenario.paths import with_value
from tests.bench.visitor import Visitor, channel

LEVEL = "outlets.0.level_m"


class Dragger(Visitor):
    """Keeps a view up to date from replies, as the browser does."""

    def __init__(self):
        super().__init__()
        self.state.catch_up()
        drag_socket.admit(self.state)
        self.view = unpack(pack(bench_reply(self.state, {})))["view"]

    def outbox(self, *commands, **more):
        numbered = [own | {"id": self.state.last_command + 1} for own in commands]
        known = {"session": self.session.id, "serial": 1, "revision": self.view["revision"]}
        return json.dumps(known | {"commands": numbered} | more)

    def slide(self, path, value, **more):
        command = {"kind": "slide", "control": path, "value": value}
        reply = unpack(drag_socket.respond(self.outbox(command, **more)))
        self.view |= reply["view"]
        return reply


def test_the_changes_that_are_sent_add_up_to_the_whole_view():
    visitor = Dragger()
    slides = [(LEVEL, 12), (LEVEL, 500), ("pumps.0.speed_ratio", 0.7), ("fluid.density_kg_m3", 850)]
    for path, value in slides:
        assert "base" in visitor.slide(path, value)["view"]
        whole = unpack(pack({"view": visitor.state.view()}))["view"]
        assert visitor.view == whole | {"base": whole["revision"] - 1}


def test_a_small_move_does_not_send_the_lists_of_stops_again():
    assert "shared" not in Dragger().slide(LEVEL, 12)["view"]


def test_a_browser_that_missed_a_view_gets_a_whole_one():
    visitor = Dragger()
    missed = visitor.view["revision"]
    visitor.slide(LEVEL, 12)
    view = visitor.slide(LEVEL, 11, revision=missed)["view"]
    assert view.keys() == visitor.state.view().keys()


def test_each_visitor_moves_and_sees_only_their_own_bench():
    first, second = Dragger(), Dragger()
    start = first.scenario
    for visitor, level in ((first, 4), (second, 13), (first, 6)):
        visitor.slide(LEVEL, level)
    for visitor, level in ((first, 6), (second, 13)):
        flow = solve(with_value(start, LEVEL, level)).to_dict()["flow_m3_h"]
        assert channel(visitor.view["frames"], "flow_m3_h")[0] == pytest.approx(flow, rel=1e-6)


def test_a_slide_that_comes_by_both_ways_is_done_once():
    visitor = Dragger()
    outbox = visitor.outbox({"kind": "slide", "control": LEVEL, "value": 12})
    start = visitor.scenario
    drag_socket.respond(outbox)
    visitor.do("undo")
    drag_socket.respond(outbox)
    assert visitor.scenario == start


@pytest.mark.parametrize(
    ("path", "value"), [(LEVEL, 1e300), (LEVEL, float("nan")), ("no.such.path", 1), ("", 1)]
)
def test_an_impossible_slide_is_refused_in_words(path, value):
    visitor = Dragger()
    start = visitor.scenario
    assert visitor.slide(path, value)["toolbar"]["message"]["isFault"]
    assert visitor.scenario == start


def test_the_socket_takes_nothing_but_drags_on_a_known_bench():
    visitor = Dragger()
    refused = [
        "",
        "[]",
        visitor.outbox(session="someone else"),
        visitor.outbox({"kind": "reset"}),
        visitor.outbox(want="x" * drag_socket.MAX_OUTBOX_LENGTH),
    ]
    assert [drag_socket.respond(text) for text in refused] == [None] * len(refused)
    assert drag_socket.respond(visitor.outbox()) is not None


def test_the_socket_keeps_no_bench_alive():
    outbox = Dragger().outbox()
    gc.collect()
    assert drag_socket.respond(outbox) is None
