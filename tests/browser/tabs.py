"""Tabs for tests: a new one in a new profile, or one that an earlier test has left."""

from urllib.parse import urlsplit

from tests.browser.rig import LAPTOP


def open_tab(browser, script_errors, **options):
    context = browser.new_context(**{"viewport": LAPTOP, "locale": "en-US", **options})
    page = context.new_page()
    page.on("pageerror", lambda error: script_errors.append(str(error)))
    return page


def empty_tab(page, viewport):
    """Forgets all that the app stored, and the history. The compiled scripts stay."""
    page.mouse.up()
    page.mouse.move(0, 0)
    scheme, host, *_ = urlsplit(page.url)
    if host:
        origin = f"{scheme}://{host}"
        page.goto(f"{origin}/_stcore/health")  # of the same site, so that its process is kept
        page.evaluate("sessionStorage.clear()")
        tools = page.context.new_cdp_session(page)
        tools.send("Storage.clearDataForOrigin", {"origin": origin, "storageTypes": "all"})
        tools.send("Page.resetNavigationHistory")
        tools.detach()
    page.emulate_media(color_scheme="light")
    page.set_viewport_size(viewport)
