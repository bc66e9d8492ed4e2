"""Drags go by a socket of their own, and lose nothing when that fails."""

import pytest
from playwright.sync_api import expect

from tests.browser.bench_page import LEVEL, BenchPage

SOURCE = "source.level_m"
DRAGS = "**/bench-assets/drags"
# Counts the socket's replies once the page has dealt with them. Long timers are stretched, or on a
# busy computer the page would give the socket up before its held replies came.
COUNT_REPLIES = """
window.replies = 0;
const later = window.setTimeout;
window.setTimeout = (act, delay, ...rest) => later(act, delay >= 5000 ? 600000 : delay, ...rest);
window.WebSocket = class extends WebSocket {
  constructor(address, ...rest) {
    super(address, ...rest);
    if (String(address).endsWith("/drags"))
      this.addEventListener("message", () => later(() => window.replies++));
  }
};"""


def raise_source(bench):
    before = bench.scenario.source.level_m
    bench.grab(bench.handle(SOURCE), 0, -20)
    bench.let_go()
    assert bench.scenario.source.level_m > before
    assert bench.shows(bench.scenario)


def test_a_drag_runs_no_script_and_the_other_pages_see_it(page, server):
    sent = []

    def watch(socket):
        socket.on("framesent", lambda _: sent.append(socket.url.rpartition("/")[2]))

    page.on("websocket", watch)
    bench = BenchPage(page, server)
    sent.clear()
    raise_source(bench)
    assert sent == ["drags", "drags"]
    dragged = bench.scenario
    page.get_by_role("link", name="Energy").first.click()
    expect(page.get_by_role("heading", name="Energy")).to_be_visible()
    page.get_by_role("link", name="Bench").first.click()
    bench.wait_until_drawn()
    assert bench.scenario == dragged
    assert bench.shows(dragged)


@pytest.mark.parametrize("fault", ["refused", "closed on use", "silent"])
def test_a_drag_is_kept_when_its_socket_fails(page, server, fault):
    failed = []

    def fail(socket):
        failed.append(socket)
        if fault == "refused":
            socket.close()
        socket.on_message(lambda _: fault == "silent" or socket.close())

    page.route_web_socket(DRAGS, fail)
    raise_source(BenchPage(page, server))
    assert failed


def test_a_reply_that_was_overtaken_does_not_bring_the_old_bench_back(page, server):
    held = []

    def hold_replies(socket):
        socket.connect_to_server().on_message(lambda reply: held.append((socket, reply)))

    page.route_web_socket(DRAGS, hold_replies)
    page.add_init_script(COUNT_REPLIES)
    bench = BenchPage(page, server)
    bench.grab(bench.handle(LEVEL), 0, -20)
    page.mouse.up()
    bench.type(LEVEL, "7")  # by the component, with the slide that still awaits its reply
    assert held
    overtaken = held.copy()
    for socket, reply in overtaken:
        socket.send(reply)
    page.wait_for_function("(count) => window.replies === count", arg=len(overtaken))
    bench.next_frame()
    assert bench.scenario.outlets[0].level_m == 7
    assert bench.shows(bench.scenario)
