"""Installed from a wheel, the command runs the whole app from any folder."""

from playwright.sync_api import expect

from pumpbench.scenario.examples import FIRST_VIEW, example
from tests.browser.bench_page import BenchPage


def test_the_wheel_holds_the_pages_the_theme_and_the_settings(page, installed, wheel_folder):
    bench = BenchPage(page, f"{installed}/?lang=pt")
    assert bench.shows(example(FIRST_VIEW))
    expect(page.locator(".pb")).to_have_css("color", "rgb(28, 39, 51)")
    page.get_by_role("link", name="Bomba", exact=True).click()
    expect(page.get_by_text("Catálogo", exact=True)).to_be_visible()
    assert (wheel_folder / "seen.txt").read_text() == "[False, '127.0.0.1'] site"


def test_a_fault_shows_no_traceback(page, installed):
    page.goto(f"{installed}/pump?fail=1")
    fault = page.get_by_test_id("stException")
    expect(fault).to_be_visible()
    for detail in ("LookupError", "for developers", "Traceback", "pump.py"):
        assert detail not in fault.inner_text()
    assert fault.get_by_role("link").count() == 0
