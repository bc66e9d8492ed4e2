"""Every page and room, each in a state that shows as much as it can."""

from functools import cache

from playwright.sync_api import expect

from pumpbench.homework.files.assignment import PARAMETER, encode_assignment
from pumpbench.scenario import link
from pumpbench.scenario.examples import example
from tests.browser.bench_page import LEVEL
from tests.homework.classes import SAVED, saved_assignment

CHART = ".js-plotly-plot .js-line"
LAST_BUTTON = "[class*=st-key-][class*=XLSX] button"
FITS = """() => [...document.querySelectorAll('[data-testid="stMain"], .pb-scroll')]
    .every((node) => node.scrollWidth <= node.clientWidth)"""
SOURCES = {
    "bench": ".st-key-pump-inputs button[kind=primary]",
    "catalogue": ".st-key-pump-inputs .js-line",
    "points": ".st-key-pump-inputs textarea",
    "file": ".st-key-pump-inputs input[type=file]",
    "equation": ".st-key-pump-equation-head-a",
    "duty": ".st-key-pump-duty-flow",
    "library": ".st-key-pump-library-file",
}


def bench(name):
    return f"{link.PARAMETER}={link.encode(example(name))}"


@cache
def views():
    """A view's address, and something that is drawn late in it."""
    assignment = encode_assignment(saved_assignment())
    return {
        "bench": (f"?{bench('rooftop')}", CHART),
        "solution": (f"solution?{bench('three-pipes')}", CHART),
        "pump": ("pump?", CHART),
        "design": ("design?", ".st-key-downloads button"),
        "control": ("energy?study=control", LAST_BUTTON),
        "diameter": ("energy?study=diameter", LAST_BUTTON),
        "ranking": ("energy?study=ranking", LAST_BUTTON),
        "sweep": ("energy?study=sweep", LAST_BUTTON),
        "lessons": ("classroom?room=lessons", ".st-key-lesson-list button"),
        "lesson": ("classroom?lesson=own-flow&step=0-explain-0", CHART),
        "project": ("classroom?room=project", "[data-testid=stBaseButton-primary]"),
        "projector": (f"classroom?present={LEVEL},pumps.0.speed_ratio&chart=npsh", CHART),
        "test": ("classroom?room=test", ".st-key-test-record button"),
        "instructor": (f"classroom?room=homework&draft={assignment}", ".st-key-hw-roster"),
        "student": (f"classroom?{PARAMETER}={assignment}&student=2024001", ".hw-givens"),
    }


def field(page, label):
    return page.get_by_role("textbox", name=label, exact=True)


def enter(page, label, text):
    field(page, label).fill(text)
    field(page, label).press("Enter")


def settle(page):
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.locator(".pb-toolbar button").first).to_be_attached()  # mounted after the run
    expect(page.locator("[data-testid=stSkeleton], .pb-bench[aria-busy=true]")).to_have_count(0)


def visit(page, server, name, language="en"):
    address, late = views()[name]
    page.goto(f"{server}/{address}&lang={language}")
    expect(page.locator(late).first).to_be_attached()
    settle(page)


def open_source(page, name):
    """One of the Pump page's, by its place in the row."""
    pill = page.get_by_role("radio").nth(list(SOURCES).index(name))
    pill.click()
    expect(page.locator(SOURCES[name]).first).to_be_attached()
    settle(page)


def fill_in(page, name):
    """Brings out what a view shows only after some work."""
    if name == "test":
        for count in range(1, 4):
            page.locator(".st-key-test-record button").click()
            expect(page.locator(".st-key-test-table tbody tr")).to_have_count(count)
            before = page.locator('[data-instrument="flow"]').text_content()
            page.locator(".st-key-test-close button").click()
            expect(page.locator('[data-instrument="flow"]')).not_to_have_text(before)
        page.locator(".st-key-test-fill button").click()
        expect(page.locator(CHART).first).to_be_attached()
    if name == "instructor":
        page.locator(".st-key-hw-roster textarea").fill("2024001\n2024002")
        page.keyboard.press("Control+Enter")
        expect(page.locator(".st-key-hw-key table")).to_be_attached()
        picker = page.locator(".st-key-hw-hand-ins input[type=file]")
        picker.set_input_files(SAVED / "hand-in-v1.json")
        expect(page.locator(".st-key-hw-grades table").first).to_be_attached()
    settle(page)


def unfold(page):
    folded = page.locator("[data-testid=stExpander] details:not([open]) > summary")
    for summary in reversed(folded.all()):
        summary.click()
    page.evaluate("document.querySelectorAll('details').forEach((fold) => { fold.open = true; })")
    settle(page)
