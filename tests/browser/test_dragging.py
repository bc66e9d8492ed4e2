"""The bench follows the hand: by mouse, finger and keyboard."""

import re

import pytest
from playwright.sync_api import expect

from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.link import link_to
from pumpbench.scenario.paths import value_at, with_value
from tests.browser.bench_page import LEVEL, BenchPage, centre
from tests.browser.rig import LAPTOP, PHONE

PIPE = "outlets.0.pipes.0"
SPEED = "pumps.0.speed_ratio"

# Where each trace's ink is on the screen, whoever drew it.
INK = """() => Array.from(document.querySelectorAll(".scatterlayer .trace"), (trace) => {
  const plot = trace.closest(".js-plotly-plot").getBoundingClientRect();
  const boxes = [...trace.querySelectorAll("path, text")].map((ink) => ink.getBoundingClientRect())
    .filter((box) => box.width + box.height > 0 && box.right > plot.left);
  const edge = (pick, side) => boxes.length ? pick(...boxes.map((box) => box[side])) : 0;
  return [edge(Math.min, "left"), edge(Math.min, "top"), edge(Math.max, "right"),
          edge(Math.max, "bottom")];
}).flat()"""


@pytest.fixture
def page(warm_page):
    return warm_page()


@pytest.fixture
def bench(page, server):
    return BenchPage(page, server)


def test_the_numbers_follow_the_tank_before_it_is_let_go(bench):
    start, (_, start_y) = bench.scenario, centre(bench.handle(LEVEL))
    bench.grab(bench.handle(LEVEL), 0, -30)
    level = float(bench.field(LEVEL).input_value())
    assert level > 12
    assert centre(bench.handle(LEVEL))[1] == pytest.approx(start_y - 30, abs=2)
    assert bench.scenario == start
    assert bench.shows(with_value(start, LEVEL, level))
    bench.let_go()
    assert bench.scenario == with_value(start, LEVEL, level)
    assert bench.shows(bench.scenario)


@pytest.mark.parametrize(
    ("key", "path", "across"),
    [(FIRST_VIEW, LEVEL, 20), (FIRST_VIEW, SPEED, 65), ("weak-partner", LEVEL, -60)],
)
def test_the_charts_in_a_drag_are_the_charts_that_plotly_draws_after_it(
    page, server, key, path, across
):
    bench = BenchPage(page, link_to(example(key), server))
    before = page.evaluate(INK)
    bench.grab(bench.slider(path), across, 0)
    moving = page.evaluate(INK)
    bench.let_go()
    assert moving != pytest.approx(before, abs=3)
    assert moving == pytest.approx(page.evaluate(INK), abs=1)


def test_the_chart_that_is_chosen_follows_a_drag_too(bench):
    bench.press("NPSH")
    before = bench.page.evaluate(INK)
    bench.grab(bench.handle(LEVEL), 0, -30)
    moving = bench.page.evaluate(INK)
    bench.let_go()
    assert moving != pytest.approx(before, abs=3)
    assert moving == pytest.approx(bench.page.evaluate(INK), abs=1)


def test_a_long_drag_asks_the_server_twice(new_page, server):
    page = new_page()
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    bench = BenchPage(page, server)
    sent.clear()
    bench.grab(bench.handle("source.level_m"), 0, -30)
    x, y = centre(bench.handle("source.level_m"))
    page.mouse.move(x, y + 70, steps=40)
    bench.let_go()
    assert sum("serial" in str(frame) for frame in sent) == 2


def test_frames_from_before_another_change_are_not_shown(bench):
    bench.grab(bench.handle(LEVEL), 0, -10)
    bench.let_go()
    bench.type(f"{PIPE}.length_m", "200")
    longer = bench.scenario
    bench.grab(bench.handle(LEVEL), 0, 25)
    assert bench.shows(with_value(longer, LEVEL, float(bench.field(LEVEL).input_value())))


@pytest.mark.parametrize(
    ("path", "across", "down", "flow_rises"),
    [
        (f"{PIPE}.length_m", 40, 0, False),
        (f"{PIPE}.diameter_mm", 0, -30, True),
        (f"{PIPE}.fittings.1.opening_pct", 0, 190, False),
        ("source.level_m", 0, -20, True),
        (SPEED, 0, -20, True),
    ],
)
def test_each_handle_changes_its_own_number(bench, path, across, down, flow_rises):
    start, flow = bench.scenario, bench.number("flow_m3_h")
    bench.grab(bench.handle(path), across, down)
    bench.let_go()
    assert bench.scenario == with_value(start, path, value_at(bench.scenario, path)) != start
    assert (bench.number("flow_m3_h") > flow) is flow_rises


def test_a_pipe_itself_is_stretched_sideways_and_widened_upwards(bench):
    for key, move in (("length_m", (30, 0)), ("diameter_mm", (0, -30))):
        before = value_at(bench.scenario, f"{PIPE}.{key}")
        box = bench.page.locator(f'[data-pipe="{PIPE}"]').bounding_box()
        x, y = box["x"] + box["width"] - 13, box["y"] + box["height"] / 2
        bench.page.mouse.move(x, y)
        bench.page.mouse.down()
        bench.page.mouse.move(x + move[0], y + move[1], steps=6)
        bench.let_go()
        assert value_at(bench.scenario, f"{PIPE}.{key}") > 1.3 * before


@pytest.mark.parametrize("control", [BenchPage.handle, BenchPage.slider])
def test_arrow_keys_play_the_frames_and_make_one_step_to_undo(bench, control):
    control(bench, LEVEL).focus()
    bench.next_frame()
    for _ in range(5):
        bench.page.keyboard.press("ArrowUp")
    bench.settle()
    assert bench.scenario.outlets[0].level_m == 11
    assert bench.shows(bench.scenario)
    bench.press("Undo")
    assert bench.scenario.outlets[0].level_m < 11


def test_a_finger_drags_the_tank_and_not_the_page(warm_page, server):
    page = warm_page(viewport=PHONE, has_touch=True, is_mobile=True)
    bench = BenchPage(page, server)
    touch = page.context.new_cdp_session(page)
    x, y = centre(bench.handle(LEVEL))
    chart = page.locator(".pb-head").bounding_box()
    for kind, up in (("Start", 0), ("Move", 10), ("Move", 20), ("Move", 25), ("End", None)):
        points = [] if up is None else [{"x": x, "y": y - up}]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    bench.settle()
    assert bench.scenario.outlets[0].level_m > 13
    assert page.locator(".pb-head").bounding_box() == chart


def test_a_tank_out_of_reach_says_by_how_much(bench):
    bench.handle(LEVEL).press("End")
    lift = float(bench.handle(LEVEL).get_attribute("aria-valuemax")) + 2
    shortfall = lift - 19.839  # the pump's shut-off head, which its slight hump hardly exceeds
    notice = bench.page.locator("[data-notice=danger]")
    expect(notice).to_contain_text("No flow")
    said = float(re.search(r"falls ([\d.]+)", notice.inner_text())[1])
    assert said == pytest.approx(shortfall, abs=0.015)
    assert bench.number("flow_m3_h") == 0


def test_a_pipe_shorter_than_its_climb_is_pointed_out(bench):
    bench.type(f"{PIPE}.length_m", "6")
    expect(bench.page.locator(".pb-notices")).to_contain_text("6 m cannot climb 10 m")


def test_a_pinned_bench_stays_as_faint_curves_with_each_change_against_it(bench):
    traces, flow = bench.page.locator(".scatterlayer .trace").count(), bench.number("flow_m3_h")
    bench.press("Pin to compare")
    bench.grab(bench.handle(LEVEL), 0, -30)
    change = bench.page.locator('[data-change="flow_m3_h"]').inner_text()
    assert float(change.partition("−")[2]) == pytest.approx(
        flow - bench.number("flow_m3_h"), abs=0.011
    )
    assert bench.page.locator(".scatterlayer .trace").count() > traces


@pytest.mark.parametrize("language", ["en", "pt"])
def test_a_laptop_shows_it_all_at_once(page, server, language):
    bench = BenchPage(page, f"{server}/?lang={language}")
    parts = [bench.slider(LEVEL), bench.slider(f"{PIPE}.diameter_mm"), page.locator(".pb-canvas")]
    parts += [bench.readout("flow_m3_h"), *page.locator(".js-plotly-plot").all()]
    assert len(parts) == 6
    for part in parts:
        box = part.bounding_box()
        assert 0 < box["y"] < box["y"] + box["height"] <= LAPTOP["height"]
    expect(page.locator("[data-notice]")).to_have_count(0)


@pytest.mark.parametrize("language", ["en", "pt"])
def test_a_phone_keeps_the_chart_above_its_sliders_and_never_scrolls_sideways(
    warm_page, server, language
):
    page = warm_page(viewport=PHONE, has_touch=True, is_mobile=True)
    bench = BenchPage(page, f"{server}/?lang={language}")
    bench.slider(f"{PIPE}.roughness_mm").scroll_into_view_if_needed()
    expect(page.locator(".js-plotly-plot").first).to_be_in_viewport(ratio=0.99)
    assert page.get_by_test_id("stMain").evaluate("(main) => main.scrollWidth") <= PHONE["width"]
