"""How the charts follow a drag in headless Chromium: python -m benchmarks.drag"""

import asyncio
import math
import statistics
import time
from dataclasses import dataclass

from playwright.async_api import Browser, Page, async_playwright

from benchmarks.slow_network import delayed
from pumpbench.bench.state import BenchState
from pumpbench.scenario import edits
from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.link import link_to
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import with_value
from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Session
from tests.browser.rig import LAPTOP, STREAMLIT, find_chromium, serving

SECONDS = 2.0
DRAGS = 5
HOVER_MS = 300
MOVES_PER_SECOND = 120
TANK = '[data-handle="outlets.0.level_m"]'
PLAIN_SLIDER = '[data-testid="stSlider"] input[type="range"]'

# Looks at the head chart once in every frame that the browser paints.
WATCH = """() => {
  const drawn = () => Array.from(
    document.querySelector(".js-plotly-plot")?.querySelectorAll(".scatterlayer .js-line") ?? [],
    (line) => line.getAttribute("d")).join("");
  const log = (window.dragLog = { pressed: null, changes: [], frames: 0, blank: 0 });
  let last = drawn();
  addEventListener("pointerdown", (event) => (log.pressed = event.timeStamp), { capture: true });
  const look = () => {
    if (window.dragLog !== log) return;
    requestAnimationFrame(look);
    if (log.pressed === null) return;
    const now = drawn();
    log.frames++;
    if (!now) log.blank++;
    else if (now !== last) log.changes.push(performance.now() - log.pressed);
    last = now || last;
  };
  look();
}"""


@dataclass(frozen=True)
class Drag:
    updates_per_second: float
    blank_frames: int
    first_frame_ms: float


def largest_bench() -> Scenario:
    """Four humped pumps in parallel, each at its one_drag speed, and three outlets."""
    bench = example(FIRST_VIEW)
    for index, speed in enumerate((1.02, 1.04, 1.06), 1):
        bench = edits.with_item(bench, "pumps", bench.pumps[0])
        bench = with_value(bench, f"pumps.{index}.speed_ratio", speed)
    bench = edits.with_new_outlet(edits.with_new_outlet(bench))
    return edits.with_new_pipe(bench, "discharge", 0)


async def drag(page: Page, selector: str, swing: tuple[int, int], seconds: float = SECONDS) -> Drag:
    """Presses, and streams the moves without waiting for each."""
    box = await page.locator(selector).first.bounding_box()
    assert box is not None
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    await page.evaluate(WATCH)
    session = await page.context.new_cdp_session(page)
    sent = []

    def mouse(kind: str, share: float) -> None:
        place = {"x": x + share * swing[0], "y": y + share * swing[1]}
        event = {"type": kind, "button": "left", "buttons": 1, "clickCount": 1, **place}
        sent.append(asyncio.create_task(session.send("Input.dispatchMouseEvent", event)))

    mouse("mousePressed", 0)
    start = time.monotonic()
    while (elapsed := time.monotonic() - start) < seconds:
        # At a steady speed: a hand that paused at each turn would leave nothing to update.
        mouse("mouseMoved", math.asin(math.sin(2 * math.pi * elapsed)) * 2 / math.pi)
        await asyncio.sleep(1 / MOVES_PER_SECOND)
    mouse("mouseMoved", 0.1)
    mouse("mouseReleased", 0.1)
    await asyncio.gather(*sent)
    await page.mouse.move(0, 0)
    await page.wait_for_timeout(800)
    log = await page.evaluate("window.dragLog")
    during = [at for at in log["changes"] if at <= 1000 * seconds]
    rate = len(during) / (seconds - during[0] / 1000) if during else 0
    return Drag(rate, log["blank"], min(log["changes"], default=math.nan))


async def report(
    browser: Browser, name: str, address: str, selector: str, swing: tuple[int, int]
) -> None:
    drags, later, hovered = [], [], []
    for _ in range(DRAGS):
        page = await browser.new_page(viewport=LAPTOP)
        await page.goto(address)
        await page.wait_for_selector(".js-plotly-plot .js-line", state="attached", timeout=60_000)
        await page.wait_for_timeout(1000)
        drags.append(await drag(page, selector, swing))
        if selector != PLAIN_SLIDER:
            later.append(await next_drag(page, selector, swing, hovers=False))
            hovered.append(await next_drag(page, selector, swing, hovers=True))
        await page.close()
    rate = statistics.median(one_drag.updates_per_second for one_drag in drags)
    starts = ([one_drag.first_frame_ms for one_drag in drags], later, hovered)
    print(
        f"{name:44}{rate:10.0f}{sum(one_drag.blank_frames for one_drag in drags):7}",
        *(f"{statistics.median(times):11.0f}" for times in starts if times),
    )


async def next_drag(page: Page, selector: str, swing: tuple[int, int], hovers: bool) -> float:
    await page.get_by_role("button", name="Reset").click()  # which makes all frames stale
    await page.wait_for_timeout(600)
    if hovers:
        await page.locator(selector).hover()
        await page.wait_for_timeout(HOVER_MS)
    return (await drag(page, selector, swing, 0.6)).first_frame_ms


def report_frames() -> None:
    """From the scenario to packed frames, with their charts and warnings, for every slider."""
    session = Session(Address())
    for name, bench in (("first view", session.scenario), ("4 pumps, 3 outlets", largest_bench())):
        session.open(bench)
        state = BenchState(session)
        state.view()
        times = {}
        for path in (path for path, field in state.fields.items() if field.track):
            runs = []
            for _ in range(3):
                start = time.perf_counter()
                state.preview(path)
                runs.append(1000 * (time.perf_counter() - start))
            times[path] = statistics.median(runs)
        slowest = max(times, key=lambda path: times[path])
        print(
            f"One slider's frames, {name}: median {statistics.median(times.values()):.0f} ms "
            f"of {len(times)} sliders, slowest {times[slowest]:.0f} ms ({slowest})"
        )


async def report_drags() -> None:
    print(f"\nMedian of {DRAGS} pages; the last three columns are ms to the first moving frame")
    print(f"{'':44} updates/s  blank  first drag  later drag after hover")
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=find_chromium())
        with serving() as app:
            await report(
                browser, "Upper tank, whose frames come with the page", app, TANK, (0, -40)
            )
            source = '[data-handle="source.level_m"]'
            await report(browser, "Source tank", app, source, (0, -40))
            speed = '[data-control="pumps.0.speed_ratio"]'
            await report(browser, "Speed slider", app, speed, (100, 0))
            async with delayed(app, 0.2) as distant:
                await report(
                    browser, "Source tank, 200 ms of network delay", distant, source, (0, -40)
                )
            largest = link_to(largest_bench(), app)
            await report(browser, "Source tank, 4 pumps and 3 outlets", largest, source, (0, -40))
            await report(browser, "Speed slider, 4 pumps and 3 outlets", largest, speed, (100, 0))
        plain_page = (*STREAMLIT, "benchmarks/plain_page.py", "--server.port")
        with serving(plain_page) as plain:
            await report(
                browser, "Peer: st.slider and st.plotly_chart", plain, PLAIN_SLIDER, (200, 0)
            )
        await browser.close()


if __name__ == "__main__":
    report_frames()
    asyncio.run(report_drags())
