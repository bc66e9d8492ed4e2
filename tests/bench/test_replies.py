"""What the server answers, through the component and through the socket for drags."""

import gc
import json

import pytest

from pumpbench import solve
from pumpbench.app import drag_socket
from pumpbench.bench.packing import pack, unpack
from pumpbench.bench.replies import COMMANDS_AT_ONCE, respond
from pumpbench.scenario.paths import with_value
from tests.bench.visitor import Visitor, channel

LEVEL = "outlets.0.level_m"


class Dragger(Visitor):
    """Sends slides through the socket."""

    def __init__(self):
        super().__init__()
        drag_socket.admit(self.state)
        self.take(unpack(pack(respond(self.state, {}))))

    def text(self, *commands, **more):
        return json.dumps(self.compose(*commands, **more))

    def slide(self, path, value, **more):
        command = {"kind": "slide", "control": path, "value": value}
        return self.take(unpack(drag_socket.deliver(self.text(command, **more))))


def test_the_changes_that_are_sent_add_up_to_the_whole_view():
    visitor = Dragger()
    slides = [(LEVEL, 12), (LEVEL, 500), ("pumps.0.speed_ratio", 0.7), ("fluid.density_kg_m3", 850)]
    for path, value in slides:
        assert visitor.view.keys() > visitor.slide(path, value)["view"].keys()
        whole = unpack(pack({"view": visitor.state.view()}))["view"]
        assert visitor.view == whole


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
    text = visitor.text({"kind": "slide", "control": LEVEL, "value": 12})
    start = visitor.scenario
    visitor.take(unpack(drag_socket.deliver(text)))
    visitor.do("undo")
    drag_socket.deliver(text)
    assert visitor.scenario == start


@pytest.mark.parametrize(
    ("path", "value"), [(LEVEL, 1e300), (LEVEL, float("nan")), ("no.such.path", 1), ("", 1)]
)
def test_an_impossible_slide_is_refused_in_words(path, value):
    visitor = Dragger()
    start = visitor.scenario
    assert visitor.slide(path, value)["toolbar"]["message"]["isFault"]
    assert visitor.scenario == start


def test_a_message_that_was_overtaken_undoes_nothing_and_acknowledges_the_later_one():
    visitor = Visitor()
    slides = [{"kind": "slide", "control": LEVEL, "value": level} for level in (12, 7)]
    early = visitor.compose(slides[0])
    late = early | {"serial": 9, "commands": [*early["commands"], slides[1] | {"id": 8}]}
    first, second = visitor.send(late), visitor.send(early)
    assert visitor.scenario.outlets[0].level_m == 7
    assert first["serial"] == second["serial"] == 9
    assert second["stamp"] > first["stamp"]


def test_a_message_for_a_server_that_has_restarted_is_not_carried_out():
    before, after = Visitor(), Visitor()
    reply = after.send(before.compose({"kind": "pin"}, serial=50))
    assert (reply["session"], reply["serial"]) == (after.session.id, 1)
    assert not reply["toolbar"]["isPinned"]


def test_a_page_with_only_the_toolbar_gets_no_view():
    assert not {"view", "preview"} & respond(Visitor().state, {}, is_bench=False).keys()


@pytest.mark.parametrize(
    "fault",
    [{"serial": "x"}, {"commands": [{}]}, {"commands": 3}, {"want": 1}, {"question": {"id": 1}}],
)
def test_a_message_that_cannot_be_read_is_refused_whole(fault):
    visitor = Visitor()
    reply = visitor.send(visitor.compose({"kind": "pin"}) | fault)
    assert "did not understand" in reply["toolbar"]["message"]["text"]
    assert not reply["toolbar"]["isPinned"]


@pytest.mark.parametrize(
    "command",
    [
        {"kind": "fly"},
        {"kind": "slide", "control": LEVEL, "value": None},
        {"kind": "slide", "control": LEVEL, "value": True},
        {"kind": "act", "control": "name", "value": 3},
        {"kind": "act", "control": "model.friction", "value": {}},
        {"kind": "type", "control": LEVEL, "value": "\ud83d"},
        {"kind": "example", "value": "no such example"},
        {"kind": "open", "value": "não é base 64", "name": "mine.json"},
    ],
)
def test_a_bad_command_is_refused_and_holds_up_no_other(command):
    visitor = Visitor()
    start, message = visitor.scenario, visitor.compose({"kind": "pin"}, command)
    reply = visitor.send(message)
    assert reply["toolbar"]["message"]["isFault"]
    assert (reply["serial"], reply["toolbar"]["isPinned"]) == (message["serial"], True)
    assert visitor.scenario == start


def test_the_socket_takes_nothing_but_drags_on_a_known_bench():
    visitor = Dragger()
    refused = [
        "",
        "[]",
        visitor.text(session="someone else"),
        visitor.text({"kind": "reset"}),
        visitor.text(question={"id": 1, "kind": "scenario"}),
        visitor.text(want="x" * drag_socket.MAX_MESSAGE_LENGTH),
    ]
    assert [drag_socket.deliver(text) for text in refused] == [None] * len(refused)
    assert drag_socket.deliver(visitor.text()) is not None


def test_the_socket_keeps_no_bench_alive():
    text = Dragger().text()
    gc.collect()
    assert drag_socket.deliver(text) is None


def test_a_long_message_is_carried_out_a_part_at_a_time():
    visitor = Dragger()
    slides = [{"kind": "slide", "control": LEVEL, "value": index / 10} for index in range(1, 301)]
    reply = unpack(drag_socket.deliver(visitor.text(*slides)))
    assert reply["isUnfinished"]
    assert visitor.scenario.outlets[0].level_m == COMMANDS_AT_ONCE / 10


def test_a_question_waits_for_every_command_before_it():
    visitor = Visitor()
    slides = [{"kind": "slide", "control": LEVEL, "value": index} for index in range(1, 16)]
    message = visitor.compose(*slides, question={"id": 99, "kind": "scenario"})
    assert visitor.send(message)["answer"] is None
    reply = visitor.send(message)
    assert json.loads(reply["answer"]["text"])["outlets"][0]["level_m"] == 15
    assert (reply["serial"], reply["isUnfinished"]) == (message["serial"], False)


def test_a_page_hears_once_of_each_link_that_is_handed_out():
    visitor, heard = Visitor(), []
    visitor.session.on_shared = lambda: heard.append(True)
    message = visitor.compose(question={"id": 1, "kind": "link"})
    for _ in range(2):
        visitor.send(message)
    assert heard == [True]
