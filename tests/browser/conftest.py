"""A real server on loopback and a real Chromium. Any script error on a page fails its test."""

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.installed_app import serving_from_a_wheel
from tests.browser.rig import LOOPBACK_ONLY, find_chromium, serving
from tests.browser.tabs import empty_tab, open_tab
from tests.missing_tools import lacking

# This takes the place of Playwright's list, which would also deny another site's frame the
# separate storage that it has in users' browsers.
FEATURES_OFF = (
    # These would change a navigation, or close the browser with its last tab.
    *("HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "PaintHolding"),
    *("AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose"),
    # These would look for other computers.
    *("MediaRouter", "OptimizationHints", "NetworkTimeServiceQuerying", "PreconnectToSearch"),
    # These would start processes for each window, for parts of it that no test sees.
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "AimEnabled"),
    *("PreloadTopChromeWebUI", "InitialWebUI", "WebUIReloadButton", "LensOverlay"),
    "SpareRendererForSitePerProcess",
)


@pytest.fixture(scope="session")
def browser():
    chromium = find_chromium()
    if chromium is None:
        lacking("No Chromium or Chrome was found. Install one, or set CHROMIUM to its path.")
    with sync_playwright() as playwright:
        args = [*LOOPBACK_ONLY, f"--disable-features={','.join(FEATURES_OFF)}"]
        launched = playwright.chromium.launch(executable_path=chromium, args=args)
        yield launched
        launched.close()


@pytest.fixture(scope="session")
def server(browser):
    """The app's address, with no final slash."""
    with serving() as address:
        yield address


@pytest.fixture(scope="session")
def wheel_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("installed")


@pytest.fixture(scope="session")
def installed(browser, wheel_folder):
    """The address of the app as its users install it."""
    with serving_from_a_wheel(wheel_folder) as address:
        yield address


@pytest.fixture
def new_page(browser):
    """Opens a fresh browser, with any of Playwright's context options."""
    pages, errors = [], []

    def opened(**options):
        pages.append(open_tab(browser, errors, **options))
        return pages[-1]

    yield opened
    for page in pages:
        page.context.close()
    assert errors == []


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(scope="module")
def kept_tabs(browser):
    """A file's tabs by their options, and the script errors that no test has answered for yet."""
    tabs = {}
    yield tabs, []
    for page in tabs.values():
        page.context.close()


@pytest.fixture
def warm_page(browser, kept_tabs):
    """Like `new_page`, but gives the emptied tab of an earlier test with the same options.

    Most of a first visit goes into compiling Streamlit and Plotly, which such a tab has done.
    A test that adds a route, an init script or a clock needs `new_page`, as those would stay.
    """
    (tabs, errors), used = kept_tabs, {}

    def opened(**options):
        key = repr(options)
        assert key not in used, "A second visitor needs new_page."
        page = tabs.pop(key, None) or open_tab(browser, errors, **options)
        used[key] = page, page.viewport_size
        return page

    errors.clear()
    yield opened
    for key, (page, viewport) in used.items():
        empty_tab(page, viewport)
        tabs[key] = page
    assert errors == []
