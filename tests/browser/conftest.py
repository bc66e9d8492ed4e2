"""A real server on loopback and a real Chromium. Any script error on a page fails its test."""

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.rig import LAPTOP, LOOPBACK_ONLY, find_chromium, serving
from tests.missing_tools import lacking


@pytest.fixture(scope="session")
def browser():
    chromium = find_chromium()
    if chromium is None:
        lacking("No Chromium or Chrome was found. Install one, or set CHROMIUM to its path.")
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium, args=LOOPBACK_ONLY)
        yield launched
        launched.close()


@pytest.fixture(scope="session")
def server(browser):
    """The app's address, with no final slash."""
    with serving() as address:
        yield address


@pytest.fixture
def new_page(browser):
    """Opens a fresh browser, with any of Playwright's context options."""
    contexts, errors = [], []

    def opened(**options):
        context = browser.new_context(**{"viewport": LAPTOP, "locale": "en-US", **options})
        contexts.append(context)
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        return page

    yield opened
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def page(new_page):
    return new_page()
