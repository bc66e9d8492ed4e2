"""A field of the bench and its results agree, whatever follows the typing."""

import pytest
from playwright.sync_api import expect

from pumpbench.scenario.paths import value_at
from tests.browser.bench_page import LEVEL, BenchPage, centre
from tests.browser.rig import PHONE


def assert_all_agree_on(bench, level):
    bench.settle()
    expect(bench.field(LEVEL)).to_have_value(f"{level:g}")
    assert value_at(bench.scenario, LEVEL) == level
    assert bench.shows(bench.scenario)


def test_a_drag_by_finger_outranks_the_text_that_was_typed_before_it(warm_page, server):
    page = warm_page(viewport=PHONE, has_touch=True, is_mobile=True, reduced_motion="reduce")
    bench = BenchPage(page, server)
    start = value_at(bench.scenario, LEVEL)
    bench.field(LEVEL).fill("5")
    bench.handle(LEVEL).scroll_into_view_if_needed()
    (x, y), touch = centre(bench.handle(LEVEL)), page.context.new_cdp_session(page)
    for kind, up in (("Start", 0), ("Move", 15), ("Move", 30), ("End", None)):
        points = [] if up is None else [{"x": x, "y": y - up}]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    bench.settle()
    dragged = value_at(bench.scenario, LEVEL)
    assert dragged > start > 5
    page.get_by_role("button", name="Copy link").tap()
    expect(page.locator(".pb-toast")).not_to_be_empty()
    assert_all_agree_on(bench, dragged)


@pytest.mark.parametrize("unsent", ["", "3"])
def test_ctrl_z_in_a_field_drops_unsent_text_and_then_undoes_the_bench(warm_page, server, unsent):
    bench = BenchPage(warm_page(), server)
    start, keyboard = value_at(bench.scenario, LEVEL), bench.page.keyboard
    bench.type(LEVEL, "7")
    if unsent:
        keyboard.type(unsent)
        keyboard.press("Control+z")
        assert_all_agree_on(bench, 7)
    keyboard.press("Control+z")
    assert_all_agree_on(bench, start)
    keyboard.press("Control+Shift+z")
    assert_all_agree_on(bench, 7)
