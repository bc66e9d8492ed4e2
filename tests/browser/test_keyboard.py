"""Each page's main task, with nothing but a keyboard."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.bench_page import LEVEL, BenchPage
from tests.browser.views import settle, visit

MOST_TABS = 120
# As on a slow phone, the component arrives well after its run has ended, and is drawn later still.
DRAW_LATE = """() => {
    const loading = window.pumpbench;
    const [then, frame] = [loading.then.bind(loading), window.requestAnimationFrame];
    loading.then = (mount) => setTimeout(() => then(mount), 400);
    window.requestAnimationFrame = (draw) => setTimeout(() => frame(draw), 400);
}"""


@pytest.fixture
def page(warm_page):
    return warm_page()


def tab_to(control, key="Tab"):
    expect(control).to_be_attached()
    for _ in range(MOST_TABS):
        if control.evaluate("(node) => node === document.activeElement"):
            return control
        control.page.keyboard.press(key)
    raise AssertionError(f"{key} never reaches {control}")


def button(page, name):
    return page.get_by_test_id("stMain").get_by_role("button", name=name).first


def press(page, name, key="Tab"):
    tab_to(button(page, name), key)
    page.keyboard.press("Enter")


def enter(page, label, text):
    field = tab_to(page.get_by_role("textbox", name=label).first)
    page.keyboard.press("ControlOrMeta+A")
    page.keyboard.type(text)
    page.keyboard.press("Enter")
    return field


def expect_focus_within(place):
    expect(place.locator(":focus:enabled, [tabindex]:focus")).to_have_count(1)


def test_the_bench_is_moved_and_undone(page, server):
    bench = BenchPage(page, server)
    flow = bench.number("flow_m3_h")
    tab_to(bench.handle(LEVEL))
    page.keyboard.press("PageUp")
    expect(button(page, "Undo")).to_be_enabled()
    assert bench.number("flow_m3_h") < flow
    expect(bench.handle(LEVEL)).to_be_focused()
    press(page, "Undo", "Shift+Tab")
    expect(button(page, "Redo")).to_be_focused()  # since Undo is now disabled
    field = enter(page, "Upper tank: level", "12")
    bench.settle()
    assert bench.scenario.outlets[0].level_m == 12
    expect(field).to_be_focused()


def test_the_worked_solution_is_taken_away_and_a_section_reached(new_page, server):
    page = new_page()
    page.clock.install()
    visit(page, server, "solution")
    with page.expect_download():
        press(page, "Report")
    charts = page.get_by_test_id("stPlotlyChart")  # one that came late would move the section
    expect(charts.filter(has_not=page.locator(".js-line"))).to_have_count(0)
    link = tab_to(page.get_by_role("link", name="Moody chart"), "Shift+Tab")
    page.keyboard.press("Enter")
    heading = page.get_by_role("heading", name="Moody chart")
    expect(heading).to_be_in_viewport()
    settle(page)
    page.clock.run_for(1000)  # fires any timer that would take the focus back to the link
    expect(link).not_to_be_focused()
    expect(heading).to_be_in_viewport()


def test_a_pump_is_picked_from_the_catalogue_without_its_chart(page, server):
    visit(page, server, "pump")
    press(page, "Choose another")
    models = page.get_by_role("combobox", name="Model and impeller")
    expect(page.locator(":focus")).to_have_accessible_name("Model and impeller")
    page.keyboard.press("ControlOrMeta+A")
    page.keyboard.type("ME-1")
    expect(page.get_by_role("option").first).to_contain_text("ME-1")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator(".st-key-pump-name")).to_contain_text("ME-1")
    expect(models).to_be_focused()
    settle(page)
    press(page, "Use this pump")
    expect(button(page, "See it on the bench")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator(".pb-bench")).to_be_visible()
    assert "ME-1" in BenchPage(page, page.url).scenario.pumps[0].name


def test_a_design_is_changed_with_no_tool_of_the_bench_in_the_way(page, server):
    visit(page, server, "design")
    tools = page.locator(".pb-toolbar").get_by_role("button")
    expect(tools).to_have_text(["Copy link", "QR code", "Units", "Português"])
    field = enter(page, "Wanted flow", "much")
    expect(page.get_by_role("alert").filter(has_text="much")).to_be_visible()
    enter(page, "Wanted flow", "5")
    expect(page).to_have_url(re.compile("wanted_m3_h=5"))
    expect(field).to_be_focused()
    press(page, "Remove this fitting: Foot valve")
    expect(button(page, "Remove this fitting: Foot valve")).to_have_count(0)
    expect_focus_within(page.locator(".st-key-design-questions"))
    press(page, "Open it on the bench")
    expect(button(page, "Undo")).to_be_visible()


def test_the_flow_is_turned_down_and_the_cheapest_pipe_is_tried(page, server):
    visit(page, server, "control")
    slider = tab_to(page.get_by_role("slider"))
    page.keyboard.press("ArrowLeft")
    expect(page).to_have_url(re.compile("share_pct=69"))
    expect(slider).to_be_focused()
    expect(slider).to_have_attribute("aria-valuetext", "69 %")
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Space")
    press(page, "Try it on the bench")
    expect(button(page, "The bench has this size")).to_be_disabled()
    expect(button(page, "CSV")).to_be_focused()


def test_a_lesson_is_followed_with_the_focus_on_its_card(page, server):
    visit(page, server, "lessons")
    press(page, "The pump does not choose")
    expect_focus_within(page.locator(".pb-bench"))
    for name in ("It falls", "Explain", "Next question"):
        press(page, name)
        expect(button(page, name)).to_have_count(0)
        expect_focus_within(page.locator(".pb-lesson"))
    expect(page.locator(".pb-lesson")).to_contain_text("Question 2 of 2")


def test_the_focus_waits_for_a_bench_that_is_drawn_late(page, server):
    visit(page, server, "lessons")
    page.evaluate(DRAW_LATE)
    for lesson in ("The pump does not choose", "Series or parallel"):  # the second reuses the bench
        press(page, lesson)
        expect_focus_within(page.locator(".pb-focus-bar"))
        press(page, "Close")
        expect(page.get_by_role("radio", name="Lessons")).to_be_focused()


def test_the_bench_is_projected_and_its_results_are_hidden(page, server):
    visit(page, server, "project")
    press(page, "Project")
    expect_focus_within(page.locator(".pb-projected"))
    page.keyboard.press("h")
    expect(page.locator('[data-readout="flow_m3_h"]')).to_contain_text("?")


def test_a_reading_is_recorded_and_worked_out(page, server):
    visit(page, server, "test")
    slider = tab_to(page.get_by_role("slider"))
    page.keyboard.press("Home")
    expect(button(page, "Close a step")).to_be_disabled()
    expect(slider).to_have_attribute("aria-valuetext", "0 %")
    press(page, "Record the reading")
    field = enter(page, "H (m)", "3")
    expect(page.locator(".st-key-test-table")).to_contain_text("✗")
    expect(field).to_be_focused()


def test_an_instructor_edits_a_range_and_a_student_hands_in(page, server):
    visit(page, server, "instructor")
    enter(page, "Lowest: Level", "999")
    expect(page.get_by_role("alert").filter(has_text="above the highest")).to_be_visible()
    press(page, "Remove: Level")
    expect(page.get_by_role("alert").filter(has_text="above the highest")).to_have_count(0)
    expect_focus_within(page.locator(".st-key-hw-ranges"))
    with page.expect_file_chooser():
        press(page, "Choose files")
    visit(page, server, "student")
    enter(page, "Flow (m³/h)", "3")
    with page.expect_download() as download:
        press(page, "Download")
    assert '"flow_m3_h": 3' in download.value.path().read_text()
