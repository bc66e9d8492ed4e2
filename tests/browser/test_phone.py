"""Every page on a phone, by touch, in Portuguese, whose words are the longer."""

import re

import pytest
from playwright.sync_api import expect

from pumpbench.scenario.paths import with_value
from tests.browser.bench_page import LEVEL, BenchPage
from tests.browser.homework_page import FLOW, enter
from tests.browser.rig import PHONE
from tests.browser.views import FITS, SOURCES, fill_in, open_source, settle, unfold, views, visit

LENGTH = "outlets.0.pipes.0.length_m"
STUDIES = ("control", "diameter", "ranking", "sweep")  # whose tables fit without scrolling
LEAST_TARGET = 24  # pixels each way, as WCAG 2.2 asks
SIDEWAYS = """() => [...document.querySelectorAll("html, [data-testid=stMain]")]
  .map((node) => node.scrollWidth - node.clientWidth)"""
TARGETS = """(all) => all.filter((node) => node.checkVisibility({visibilityProperty: true}))
  .filter((node) => node.type !== "file" && !node.closest("[data-testid=stSlider]"))
  .map((node) => {
    const {width, height} = (node.closest("label") ?? node).getBoundingClientRect();
    return [node.ariaLabel || node.textContent, Math.min(width, height)];
  })"""
LEAST_FONT = 16  # pixels, below which an iPhone zooms in on a field
FIELDS = "textarea, select, input:not([type=range], [type=checkbox], [type=radio], [type=file])"
FONTS = """(all) => all.map((node) =>
  [node.ariaLabel, Number.parseFloat(getComputedStyle(node).fontSize)])"""
HEAD_CHART = ".pb-head .js-plotly-plot"
# A view's slider, what must stay in sight while it moves, and a figure that follows it.
SLIDERS = {
    "bench": ('[data-control$=".diameter_mm"]:visible', HEAD_CHART, ".pb-brief"),
    "lesson": (f'[data-control="{LEVEL}"]', HEAD_CHART, ".pb-brief"),
    "projector": (f'[data-control="{LEVEL}"]', ".js-plotly-plot", ".pb-brief"),
    "control": ("[data-testid=stSlider] input", ".js-plotly-plot", ".pe-tiles"),
    "test": ("[data-testid=stSlider] input", ".pt-rig svg", '[data-instrument="flow"]'),
}


@pytest.fixture
def phone(warm_page):
    return warm_page(viewport=PHONE, has_touch=True, is_mobile=True, reduced_motion="reduce")


def thumb_of(slider):
    return slider.evaluate(
        """(node) => {
          node.scrollIntoView({block: "center"});
          const box = node.getBoundingClientRect();
          const share = node.dataset.control ? node.value / node.max : 0.5;
          const inset = node.dataset.control ? 12 : 0;
          return [box.x + inset + share * (box.width - 2 * inset), box.y + box.height / 2];
        }"""
    )


def slide_with_the_chart_in_sight(page, slider, charts, figure):
    before, touch = page.locator(figure).text_content(), page.context.new_cdp_session(page)
    slider = page.locator(slider).first
    if slider.get_attribute("data-control") is None:  # with its chart, as one would scroll to it
        page.locator(charts).evaluate("(node) => node.scrollIntoView()")
        box = slider.bounding_box()
        x, y = box["x"], box["y"]  # Streamlit's unseen input starts at the thumb
    else:
        x, y = thumb_of(slider)
    for kind, left in (("Start", 0), ("Move", 20), ("Move", 40), ("Move", 60), ("End", None)):
        points = [] if left is None else [{"x": x - left, "y": y}]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
        shown = page.locator(charts).all()
        assert shown
        for chart in shown:
            expect(chart).to_be_in_viewport(ratio=0.99)
    expect(page.locator(figure)).not_to_have_text(before)
    settle(page)


@pytest.mark.parametrize("name", views())
def test_a_page_fits_takes_a_finger_and_keeps_its_chart_in_sight(phone, server, name):
    visit(phone, server, name, "pt")
    if name in STUDIES:
        assert phone.evaluate(FITS)
    if name in SLIDERS:
        slide_with_the_chart_in_sight(phone, *SLIDERS[name])
    fill_in(phone, name)
    unfold(phone)
    assert phone.evaluate(SIDEWAYS) == [0, 0]
    controls = phone.get_by_test_id("stMain").locator(
        "a[href], button, input, select, textarea, summary, [role=slider]"
    )
    targets = controls.evaluate_all(TARGETS)
    assert len(targets) >= 3
    assert [(label, size) for label, size in targets if size < LEAST_TARGET] == []
    assert small_fields(phone) == []


def small_fields(page):
    fonts = page.locator(FIELDS).evaluate_all(FONTS)
    return [(label, size) for label, size in fonts if size < LEAST_FONT]


def test_no_field_of_a_dialog_or_of_the_pump_page_makes_an_iphone_zoom(phone, server):
    visit(phone, server, "pump")
    for source in SOURCES:
        open_source(phone, source)
        assert small_fields(phone) == []
    phone.get_by_role("button", name="QR code", exact=True).tap()
    expect(phone.locator("dialog[open]").locator(FIELDS).first).to_be_visible()
    assert small_fields(phone) == []


def test_taps_lead_from_the_bench_through_a_lesson(phone, server):
    visit(phone, server, "bench", "pt")
    phone.get_by_role("link", name="Sala de aula").tap()
    phone.locator(".st-key-lesson-own-flow button").tap()
    for name in ("Diminui", "Explicação"):
        phone.get_by_role("button", name=name).tap()
    expect(phone.locator(".pb-lesson")).to_contain_text("Certo")


def test_a_scroll_that_starts_on_a_slider_leaves_the_bench_alone(phone, server):
    bench = BenchPage(phone, server)
    before, slider = bench.scenario, bench.slider(LEVEL)
    x, y = thumb_of(slider)
    slider.evaluate("(node) => node.addEventListener('input', () => { window.slid = true; })")
    touch = phone.context.new_cdp_session(phone)
    for kind, up in (("Start", 0), *(("Move", 20 * step) for step in range(1, 6)), ("End", None)):
        points = [] if up is None else [{"x": x - 100, "y": y - up}]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    assert slider.bounding_box()["y"] < y - 50
    assert phone.evaluate("window.slid")  # the finger did land on the track
    bench.type(LENGTH, "55")  # changes arrive in order, so a slide would arrive before this one
    assert bench.scenario == with_value(before, LENGTH, 55)


def test_on_its_side_a_phone_keeps_the_chart_beside_the_sliders(phone, server):
    phone.set_viewport_size({"width": PHONE["height"], "height": PHONE["width"]})
    visit(phone, server, "bench", "pt")
    slide_with_the_chart_in_sight(phone, *SLIDERS["bench"])


def test_a_student_gets_a_number_pad_a_way_back_and_the_hand_in_in_sight(phone, server):
    visit(phone, server, "student", "pt")
    flow = phone.get_by_label(FLOW)
    flow.tap()
    expect(flow).to_have_attribute("inputmode", "decimal")
    enter(flow, "2,5")
    expect(phone).to_have_url(re.compile("answers="))
    phone.get_by_role("link", name="Resolução").tap()
    expect(phone.get_by_text("não tem os números da sua tarefa")).to_be_in_viewport()
    phone.get_by_role("link", name="Voltar à tarefa").tap()
    expect(flow).to_have_value("2,5")
    settle(phone)
    phone.get_by_role("button", name="Baixar o arquivo de entrega").tap()
    expect(phone.locator(".pb-hint, .pb-warning").filter(has_text="não envia")).to_be_in_viewport()
