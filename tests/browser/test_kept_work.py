"""The tab's and the browser's storage, in a browser. tests/bench/test_storage.py has the rules."""

import json
import re

import pytest
from playwright.sync_api import expect

from pumpbench.scenario.examples import example
from pumpbench.scenario.link import link_to
from tests.browser.bench_page import LEVEL, BenchPage
from tests.browser.homework_page import FLOW, enter
from tests.browser.views import field, settle, visit

LIBRARY = {"library_version": 1, "materials": [{"name": "Bamboo", "roughness_mm": 0.4}]}


@pytest.fixture
def page(warm_page):
    return warm_page()


def open_library(bench):
    bench.unfold("library")
    with bench.page.expect_file_chooser() as chooser:
        bench.page.get_by_role("button", name="Open a library…").click()
    content = json.dumps(LIBRARY).encode()
    chooser.value.set_files({"name": "mine.json", "mimeType": "text/plain", "buffer": content})
    expect(bench.page.get_by_role("button", name="Remove “Bamboo”")).to_be_visible()


def test_a_reload_keeps_the_pin_and_undo_and_a_new_tab_has_the_library_and_language(page, server):
    bench = BenchPage(page, link_to(example("series"), server))
    open_library(bench)
    bench.press("Pin to compare")
    bench.grab(bench.handle(LEVEL), 0, -20)
    bench.let_go()
    page.reload()
    bench.wait_until_drawn()
    expect(page.get_by_role("button", name="Unpin")).to_be_visible()
    bench.press("Undo")
    assert bench.scenario == example("series")
    bench.press("Português")
    page.evaluate("sessionStorage.clear()")
    BenchPage(page, server).unfold("library")
    expect(page.get_by_role("button", name="Remover “Bamboo”")).to_be_visible()


def test_homework_outlives_a_reload_elsewhere_and_not_the_opening_of_its_link(page, server):
    visit(page, server, "student", "pt")
    class_link = re.sub(r"&?student=\w+", "", page.url)
    enter(field(page, FLOW), "25")
    expect(page).to_have_url(re.compile("answers="))
    settle(page)
    page.get_by_role("link", name="Bancada", exact=True).click()
    expect(page.locator(".pb-bench[aria-busy=false]")).to_be_visible()
    page.reload()
    page.locator(".st-key-homework-open a").click()
    expect(field(page, FLOW)).to_have_value("25")
    page.goto(class_link)
    expect(page.locator(".pb-toolbar button").first).to_be_visible()
    settle(page)
    expect(field(page, "Matrícula")).to_have_value("")
    assert "2024001" not in page.url + page.evaluate("JSON.stringify(sessionStorage)")


def test_full_storage_is_reported_and_the_work_stays_on_the_screen(page, server):
    bench = BenchPage(page, server)
    page.evaluate(
        """() => { for (let size = 1 << 22, key = 0; size; key++) {
          try { localStorage.setItem(key, "x".repeat(size)); } catch { size >>= 1; } } }"""
    )
    open_library(bench)
    expect(page.get_by_role("alert")).to_contain_text("more than the browser can store")
