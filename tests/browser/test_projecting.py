"""Lessons and the presenter's view, in a browser."""

import json
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from pumpbench.lessons.file import lesson_files
from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.link import link_to
from pumpbench.scenario.paths import with_value
from tests.browser.bench_page import LEVEL, BenchPage

SPEED = "pumps.0.speed_ratio"


@pytest.fixture
def page(warm_page):
    return warm_page()


def card(bench):
    return bench.page.locator(".pb-lesson")


def test_a_lesson_goes_predict_try_explain_and_outlives_a_reload(page, server):
    bench = BenchPage(page, f"{server}/classroom?lesson=own-flow&lang=pt")
    expect(page.locator("[data-control], [data-handle]")).to_have_count(0)
    bench.press("Aumenta")
    bench.grab(bench.handle(LEVEL), 0, -25)
    bench.let_go()
    expect(page.locator('[data-change="flow_m3_h"]')).to_contain_text("−")
    bench.press("Explicação")
    page.reload()
    bench.wait_until_drawn()
    expect(card(bench)).to_contain_text("Não foi dessa vez. A resposta é “Diminui”.")
    assert bench.shows(with_value(example(FIRST_VIEW), LEVEL, 15))
    bench.press("Próxima pergunta")
    bench.press("Diminui")
    bench.press("Explicação")
    expect(card(bench)).to_contain_text("Certo")


def test_an_instructors_lesson_opens_as_text_and_gives_their_bench_back(page, server):
    lesson = json.loads(lesson_files()["parallel"]) | {"title": "<img src=x> **mine**"}
    page.goto(link_to(example("series"), f"{server}/classroom"))
    page.get_by_text("Write a lesson of your own").click()
    file = {"name": "mine.json", "mimeType": "text/plain", "buffer": json.dumps(lesson).encode()}
    page.locator("[data-testid=stFileUploader] input").set_input_files(file)
    expect(page.locator(".pb-focus-bar h1")).to_have_text(lesson["title"])
    page.reload()
    expect(page.locator(".pb-focus-bar h1")).to_have_text(lesson["title"])
    page.get_by_role("button", name="Close").click()
    expect(page.get_by_text("Write a lesson of your own")).to_be_visible()
    page.get_by_role("link", name="Bench", exact=True).click()
    expect(page.locator(".pb-heading")).to_contain_text("Two pumps in series")


@pytest.mark.parametrize("size", [(1280, 720), (1920, 1080)])
@pytest.mark.parametrize(
    "query", [f"present={LEVEL},{SPEED}&chart=npsh", "present=1&lesson=viscosity&step=1-explain-0"]
)
def test_projecting_fills_the_screen_in_large_type(page, server, size, query):
    page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
    bench = BenchPage(page, f"{server}/classroom?lang=pt&{query}")
    whole = page.locator(".pb-bench")
    assert tuple(whole.bounding_box().values()) == (0, 0, *size)
    assert whole.evaluate("(node) => [node.scrollWidth, node.scrollHeight]") == list(size)
    assert bench.readout("flow_m3_h").bounding_box()["height"] > size[1] / 24
    assert page.locator(".pb-canvas").bounding_box()["height"] > size[1] / 4
    sliders = page.locator("[data-control]").all()
    assert sliders
    for slider in sliders:
        expect(slider).to_be_in_viewport(ratio=1)


def test_the_presenter_offers_the_chosen_controls_hides_results_and_hands_on_the_bench(
    page, new_page, server
):
    page.goto(f"{server}/classroom?room=project")
    page.get_by_text("Start with the results hidden").click()
    page.wait_for_function("JSON.stringify(sessionStorage).includes('projector.hides')")
    page.reload()
    expect(page.get_by_label("Start with the results hidden")).to_be_checked()
    page.get_by_test_id("stBaseButton-primary").click()
    expect(page.get_by_text("What do you predict?").first).to_be_visible()
    bench = BenchPage(page, page.url)
    expect(page.locator("[data-control]")).to_have_count(3)
    expect(bench.handle(SPEED)).to_have_count(0)
    bench.type(LEVEL, "13")
    expect(bench.readout("flow_m3_h")).to_contain_text("?")
    expect(page.locator(".js-plotly-plot").first).to_be_hidden()
    page.keyboard.press("h")  # with the focus still in the field
    expect(bench.field(LEVEL)).to_have_value("13")
    page.wait_for_url(lambda url: "hide=" not in url)
    page.keyboard.press("h")
    page.wait_for_url(lambda url: "hide=" in url)
    page.reload()
    bench.press("Show results")
    assert bench.shows(with_value(example(FIRST_VIEW), LEVEL, 13))
    page.locator(".pb-focus-bar").get_by_role("button", name="QR code").click()
    handed = page.get_by_label("Link to this bench").input_value()
    assert urlsplit(handed).path == "/"
    assert BenchPage(new_page(), handed).scenario == bench.scenario
