"""Long work on a real server. A tab is a websocket here, since nothing needs to be drawn."""

import asyncio
import itertools
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from benchmarks.student import Student
from tests.browser.rig import STREAMLIT, serving

# Each step notes who took it. It is all sleep, so only the turns keep two tabs' steps apart.
ENDLESS = """
import time
import streamlit as st
from pumpbench.widgets.progress import progress_bar

name, steps = st.query_params["name"], int(st.query_params.get("steps", 10**6))
with open(st.query_params["notes"], "a", buffering=1) as notes:
    try:
        with progress_bar("Working") as progress:
            for _ in range(steps):
                progress(0.5)
                print(name, file=notes)
                time.sleep(0.005)
    finally:
        print(f"{name}-ended", file=notes)
"""


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    script = tmp_path_factory.mktemp("work") / "endless.py"
    script.write_text(ENDLESS)
    with serving((*STREAMLIT, str(script), "--server.port")) as address:
        yield address


async def started(host, query):
    """Opens a tab. Gives it, and whether a bar appeared before its script ended."""
    tab = Student(0)
    tab.socket = await tab.connect(f"{host}/_stcore/stream")
    request = tab.request()
    request.rerun_script.query_string = query
    await tab.socket.send(request.SerializeToString())
    while True:
        message = ForwardMsg.FromString(await asyncio.wait_for(tab.receive(tab.socket), 60))
        has_bar = message.delta.new_element.HasField("progress")
        if has_bar or message.HasField("script_finished"):
            return tab, has_bar


async def noted(notes, is_enough):
    deadline = time.monotonic() + 30
    while not is_enough(lines := notes.read_text().split()):
        assert time.monotonic() < deadline
        await asyncio.sleep(0.05)
    return lines


def run(steps):
    """Playwright's own loop may be running in this thread."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, steps).result()


def test_short_work_shows_no_bar(host, tmp_path):
    async def steps():
        tab, has_bar = await started(host, f"notes={tmp_path / 'notes'}&name=a&steps=1")
        await tab.leave()
        return has_bar

    assert not run(steps())


def test_long_work_shows_a_bar_takes_turns_and_ends_when_its_own_tab_closes(host, tmp_path):
    notes = tmp_path / "notes"

    async def steps():
        first, first_has_bar = await started(host, f"notes={notes}&name=a")
        second, second_has_bar = await started(host, f"notes={notes}&name=b")
        assert first_has_bar
        assert second_has_bar
        start = len(notes.read_text().split())
        lines = (await noted(notes, lambda lines: len(lines) > start + 200))[start:]
        turns = len(list(itertools.groupby(lines)))
        assert 2 < turns < len(lines) / 3  # side by side, nearly every step would be a change
        await first.leave()
        lines = await noted(notes, lambda lines: "a-ended" in lines[:-20])
        assert lines[-20:] == ["b"] * 20
        await second.leave()
        await noted(notes, lambda lines: "b-ended" in lines)

    run(steps())
