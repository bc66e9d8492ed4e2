"""A tab that is used again must hold nothing of the test before."""

from tests.browser.bench_page import LEVEL, BenchPage
from tests.browser.rig import LAPTOP
from tests.browser.tabs import empty_tab

HELD = "[localStorage.length, sessionStorage.length, document.cookie, history.length]"


def test_an_emptied_tab_has_no_storage_cookie_or_history(page, server):
    BenchPage(page, server).type(LEVEL, "7")
    page.evaluate("localStorage.left = sessionStorage.left = document.cookie = 'left=1'")
    empty_tab(page, LAPTOP)
    assert page.evaluate(HELD) == [0, 0, "", 1]
