"""What a download or a copy gives straight after typing is what it gives on the settled page.

Fields and controls are found on each page. Every field is tried with a control, and every control
with a field that changes what it gives, unless the page's case says that none can.
"""

import re
from contextlib import suppress
from dataclasses import dataclass

import pytest
from playwright.sync_api import expect

from pumpbench.homework.files.assignment import assignment_link
from pumpbench.scenario.library_file import read_library
from pumpbench.scenario.link import link_to
from tests.app.pages import text_of
from tests.browser.homework_page import downloaded
from tests.browser.views import field, fill_in, open_source, settle, unfold, visit
from tests.homework.classes import saved_assignment
from tests.solution.benches import BENCHES

COPY_LINK, SAVE = "Copy link", "Save"
FIELDS = ":is(textarea, input[type=text]:not([role=combobox])):visible:enabled"
CONTROLS = ", ".join(
    [
        ".pd-button:visible",
        f'.pb-toolbar :is([title="{COPY_LINK}"], [title="{SAVE}"])',
        '.pb-panel button:text-is("Save my library")',
    ]
)
# An element's label, which of those with that label it is, and how far down the page it is.
PLACES = """(all) => {
  const names = all.map((node) => node.dataset.field || node.ariaLabel
    || node.closest(".pd-copy")?.ariaLabel || node.textContent);
  return all.map((node, at) => [
    names[at],
    names.slice(0, at).filter((name) => name === names[at]).length,
    node.getBoundingClientRect().top,
  ]);
}"""
REFUSALS = ".pb-danger:visible"
HAS_COPIED = "navigator.clipboard.readText().then((text) => text || null)"


@dataclass(frozen=True)
class Case:
    """The least that must be tried in a view, and the controls that none of its fields bears on."""

    fields: int
    changing_fields: int
    controls: int
    unmoved: tuple[str, ...] = (SAVE,)  # Save gives the bench, which only the Bench edits


CASES = {
    "bench": Case(40, 38, 3, ()),
    "solution": Case(1, 1, 4, (SAVE, "SVG drawing", "DXF for CAD")),
    "pump": Case(5, 0, 0, (SAVE, COPY_LINK)),
    "design": Case(26, 24, 7),
    "control": Case(5, 5, 3),
    "diameter": Case(8, 8, 3),
    "ranking": Case(1, 1, 3),
    "sweep": Case(2, 2, 3),
    "test": Case(2, 2, 3),
    "instructor": Case(12, 10, 10),
    "student": Case(5, 4, 1),
}


class Walk:
    def __init__(self, page):
        self.page = page
        self.tried, self.changing = set(), set()
        self._settled = {}  # what controls give, for as long as nothing is typed

    @property
    def fields(self):
        """Those that are there at present, since an edit can add or remove some."""
        return self._places(FIELDS)

    @property
    def controls(self):
        return self._places(CONTROLS)

    def _places(self, selector):
        found = self.page.locator(selector).evaluate_all(PLACES)
        return {(name, repeat): top for name, repeat, top in found}

    def _find(self, selector, place):
        return self.page.locator(selector).nth(list(self._places(selector)).index(place))

    def take(self, control, typing=lambda: None):
        """Returns what the control gives, or None if it says that it gave nothing."""
        page, button = self.page, self._find(CONTROLS, control)
        is_copy = button.text_content() in ("Copy", "Copied", COPY_LINK)
        page.evaluate("navigator.clipboard.writeText('')")
        files = []
        page.on("download", keep := lambda file: files.append(file))
        typing()
        button.click()
        for _ in range(1500):
            copied = is_copy and page.evaluate(HAS_COPIED)
            if copied or files or page.locator(".pd-failure").count():
                break
            page.wait_for_timeout(20)
        else:
            pytest.fail(f"{control} gave nothing, and did not say so.")
        page.remove_listener("download", keep)
        expect(page.locator(".pd-button[aria-busy=true]")).to_have_count(0)
        settle(page)
        page.evaluate("document.querySelector('.pd-failure button')?.click()")
        return content_of(*files) if files else copied or None

    def changes(self, place, control):
        """Types and clicks at once, checks the outcome, and says whether the edit changed it."""
        before = self._settled.get(control) or self.take(control)
        box = self._find(FIELDS, place)
        old, refusals = box.input_value(), self.page.locator(REFUSALS).count()
        for text in edits_of(place[0], old, box.evaluate("(node) => node.tagName") == "TEXTAREA"):
            at_once = self.take(control, lambda text=text: box.fill(text))
            is_refused = self.page.locator(REFUSALS).count() > refusals
            if at_once and not is_refused:
                break
            box.fill(old)
            box.blur()
            expect(self.page.locator(REFUSALS)).to_have_count(refusals)
            settle(self.page)
            if not is_refused:  # the edit replaced the control, which said so
                self.tried.add(place)
                self._settled = {}
                return False
        else:
            pytest.fail(f"{place} took none of the edits of {old!r}.")
        # A link that equals the settled page's address needs no second click to vouch for it.
        self._settled = {control: at_once if at_once == self.page.url else self.take(control)}
        assert at_once == self._settled[control], (place, control)
        self.tried.add(place)
        if at_once != before:
            self.changing.add(place)
        elif not place[0].endswith(".keep"):  # which empties once its name is in the library
            expect(self._find(FIELDS, place)).not_to_have_value(old)  # the click did not undo it
        return at_once != before


def nearest(top, places):
    return sorted(places, key=lambda place: abs(places[place] - top))


def edits_of(label, text, has_lines):
    """Small changes, of which a field takes at least one."""
    if "link" in label:
        other = saved_assignment().model_copy(update={"title": "Pasted"})
        return [assignment_link(other, "http://127.0.0.1/classroom", {})]
    if not text:
        return ["3", "70"]
    with suppress(ValueError):
        number = float(text)
        steps = (number + 1, number - 1) if number.is_integer() else ()
        return [f"{value:.9g}" for value in (*steps, number * 1.02, number * 0.98)]
    return [f"{text}\n{len(text)}" if has_lines else f"{text}7"]


def content_of(file):
    name, content = file.suggested_filename, file.path().read_bytes()
    if name.endswith((".xlsx", ".dxf")):  # which hold the time at which they were made
        return name, text_of(name[name.rindex(".") :], content)
    return name, re.sub(rb"\d{4}-\d\d-\d\dT[\d:.]+", b"", content)


def open_view(page, server, name):
    if name == "solution":  # which has a field only for a bench with no pump
        page.goto(link_to(BENCHES["no-pump"], f"{server}/solution"))
        expect(page.locator(".pd-button").first).to_be_attached()
    else:
        visit(page, server, name)
    fill_in(page, name)
    if name == "pump":
        open_source(page, "duty")
    if name == "instructor":  # the hand-in's student, whose grade goes to Moodle
        page.locator(".st-key-hw-roster textarea").fill("2024001\n007")
        page.keyboard.press("Control+Enter")
        expect(page.locator(".st-key-hw-key")).to_contain_text("007")
    unfold(page)


@pytest.mark.parametrize("name", CASES)
def test_every_field_and_control_hands_over_what_was_just_typed(warm_page, server, name):
    page = warm_page(permissions=["clipboard-read", "clipboard-write"], reduced_motion="reduce")
    open_view(page, server, name)
    case, walk = CASES[name], Walk(page)
    covered = set()

    def movable():
        return {place: top for place, top in walk.controls.items() if place[0] not in case.unmoved}

    def cover_controls():
        for control, top in reversed(movable().items()):
            present = (place for place in nearest(top, walk.fields) if place in walk.fields)
            assert control in covered or any(walk.changes(place, control) for place in present)
            covered.add(control)

    cover_controls()
    done = set(walk.changing)
    while left := [entry for entry in walk.fields.items() if entry[0] not in done]:
        place, top = left[-1]  # the lowest, since an edit is likelier to remove a field below it
        done.add(place)
        # The link holds most of a page's fields, and the control beside a field holds the rest.
        controls = [control for control in walk.controls if control[0] == COPY_LINK]
        controls = dict.fromkeys(controls + nearest(top, movable())[:1])
        any(walk.changes(place, control) for control in controls)
    cover_controls()  # those that the edits have brought out
    assert len(walk.tried) >= case.fields
    assert len(walk.changing) >= case.changing_fields
    assert len(covered) >= case.controls


def test_a_pump_that_is_kept_straight_after_typing_is_in_the_saved_library(warm_page, server):
    page = warm_page(permissions=["clipboard-read", "clipboard-write"], reduced_motion="reduce")
    open_view(page, server, "pump")
    field(page, "Name").fill("Just typed")
    page.get_by_role("button", name="Keep in my library").click()
    expect(page.get_by_role("button", name="In my library", exact=True)).to_be_visible()
    open_source(page, "library")
    _, content = downloaded(page, page.get_by_role("button", name="Save the library"))
    assert [pump.name for pump in read_library(content).pumps] == ["Just typed"]
