"""The app under a sub-path, and on a host that drops its routes."""

from playwright.sync_api import expect

from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.paths import with_value
from tests.browser.bench_page import LEVEL, BenchPage
from tests.browser.rig import STREAMLIT, serving

WITHOUT_ROUTES = """
import streamlit as st
from pumpbench.locations import PACKAGE
app = st.App(PACKAGE / "app" / "shell.py")
"""


def test_the_app_works_under_a_sub_path(page):
    with serving((*STREAMLIT, "app.py", "--server.baseUrlPath=pumps", "--server.port")) as host:
        page.goto(f"{host}/pumps/solution")
        expect(page.get_by_role("button", name="Copy link")).to_be_visible()
        bench = BenchPage(page, f"{host}/pumps")
        bench.type(LEVEL, "7")
        assert page.url.startswith(f"{host}/pumps/?bench=")
        assert bench.shows(with_value(example(FIRST_VIEW), LEVEL, 7))


def test_the_bench_draws_on_a_host_that_drops_its_routes(page, tmp_path):
    (tmp_path / "bare.py").write_text(WITHOUT_ROUTES)
    with serving((*STREAMLIT, str(tmp_path / "bare.py"), "--server.port")) as host:
        bench = BenchPage(page, host)
        bench.grab(bench.handle(LEVEL), 0, -20)
        bench.let_go()
        assert bench.scenario.outlets[0].level_m > 10
        assert bench.shows(bench.scenario)
