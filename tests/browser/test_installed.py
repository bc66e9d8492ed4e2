"""Installed from a wheel, the command runs the whole app from any folder, and keeps to itself."""

import subprocess
import sys
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from pumpbench.scenario.examples import FIRST_VIEW, example
from tests.browser.bench_page import BenchPage
from tests.browser.rig import ROOT, serving
from tests.browser.views import unfold, views, visit

# The wheel's own command, which also notes the settings that Streamlit ends up with.
LAUNCHER = """
import sys, threading, time
from importlib.metadata import distribution
from pathlib import Path
sys.path.insert(0, "site")
import pumpbench, streamlit

def note():
    while not streamlit.runtime.exists():
        time.sleep(0.05)
    options = [streamlit.get_option(name) for name in ("runner.postScriptGC", "server.address")]
    Path("seen.txt").write_text(f"{options} {Path(pumpbench.__file__).resolve().parents[1].name}")

threading.Thread(target=note, daemon=True).start()
distribution("pumpbench").entry_points["pumpbench"].load()()
"""
FAULT = """
import streamlit
if "fail" in streamlit.query_params:
    raise LookupError("a detail for developers")
"""
FOR_DEVELOPERS = "[data-testid=stException], [data-testid=stAppDeployButton], #MainMenu"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("installed")


@pytest.fixture(scope="module")
def installed(browser, folder):
    python = (sys.executable, "-m")
    subprocess.run(
        [*python, "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True
    )
    (wheel,) = folder.glob("*.whl")
    install = ("pip", "install", "--no-deps", "--no-index", "--target", "site", wheel)
    subprocess.run([*python, *install], cwd=folder, check=True)
    with (folder / "site/pumpbench/_app/pages/pump.py").open("a") as script:
        script.write(FAULT)
    with serving((sys.executable, "-c", LAUNCHER, "--port"), folder) as address:
        yield address


def test_the_wheel_holds_the_pages_the_theme_and_the_settings(page, installed, folder):
    bench = BenchPage(page, f"{installed}/?lang=pt")
    assert bench.shows(example(FIRST_VIEW))
    expect(page.locator(".pb")).to_have_css("color", "rgb(28, 39, 51)")
    page.get_by_role("link", name="Bomba", exact=True).click()
    expect(page.get_by_text("Catálogo", exact=True)).to_be_visible()
    assert (folder / "seen.txt").read_text() == "[False, '127.0.0.1'] site"


def test_no_view_asks_another_host_or_shows_developers_tools(page, installed):
    hosts = set()
    page.context.on("request", lambda request: hosts.add(urlsplit(request.url).netloc))
    page.on("websocket", lambda socket: hosts.add(urlsplit(socket.url).netloc))
    for name in views():
        visit(page, installed, name)
        unfold(page)
        assert hosts - {""} == {urlsplit(installed).netloc}, name
        assert page.locator(FOR_DEVELOPERS).count() == 0, name


def test_a_fault_shows_no_traceback(page, installed):
    page.goto(f"{installed}/pump?fail=1")
    fault = page.get_by_test_id("stException")
    expect(fault).to_be_visible()
    for detail in ("LookupError", "for developers", "Traceback", "pump.py"):
        assert detail not in fault.inner_text()
    assert fault.get_by_role("link").count() == 0
