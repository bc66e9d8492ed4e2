"""Every page for a screen reader, a keyboard and a colour-blind eye, in both themes."""

import re
from itertools import combinations

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from pumpbench.exports.kinds import EXPORTS, Order
from pumpbench.notation.reader import Reader
from pumpbench.scenario.examples import example
from tests.browser.bench_page import LEVEL, BenchPage
from tests.browser.rig import LAPTOP
from tests.browser.test_colours import PALETTE
from tests.browser.views import SOURCES, bench, fill_in, open_source, unfold, views, visit

PAPER = {"light": "rgb(255, 255, 255)", "dark": "rgb(17, 22, 29)"}
NAMED = {"button", "checkbox", "combobox", "figure", "link", "radio", "slider", "switch", "textbox"}
# A name that ends in a unit, or that of a field for words or for a pure number.
UNIT_OR_NONE = re.compile(
    r"(\)|m³/h)$|name|title|statement|paste|number of|count|exponent|hours"
    r"|coefficient|multiplier|factor|\b(K|ID)\b|Williams|Keep|stages",
    re.IGNORECASE,
)
FOCUSED = """() => {
  const own = document.activeElement;
  if (own === document.body || own.dataset.visited) return null;
  own.dataset.visited = "yes";
  const frame = own.closest("[data-testid=stSlider], [data-testid=stCheckbox]");
  const grip = own.dataset.handle && own.querySelector(".pb-grip");
  const box = own.getBoundingClientRect();
  const [x, y] = [box.x + box.width / 2, Math.max(box.y, 0) + Math.min(box.height / 2, 60)];
  const cover = document.elementFromPoint(x, y)?.closest("[data-testid=stHeader], .pb-projected");
  const field = own.closest("[data-testid$=RootElement], div[role=group][data-rac]:has(input)");
  return {
    name: own.ariaLabel || own.textContent.slice(0, 40) || own.outerHTML.slice(0, 200),
    hasRing: grip ? getComputedStyle(grip).stroke !== "none"
      : getComputedStyle(frame ?? field ?? own).outlineStyle !== "none",
    isInSight: y < innerHeight && (!cover || cover.contains(own)),
  };
}"""
CURVES = """() => Array.from(document.querySelectorAll(".js-plotly-plot"), (plot) => plot.data
  .filter((own) => own.name && own.showlegend !== false && own.mode.includes("lines"))
  .filter((own) => own.line.width && own.hoverinfo !== "none"))"""


def faults(page, rule=None):
    options = {"resultTypes": ["violations"]} | ({"runOnly": [rule]} if rule else {})
    return [
        (violation["id"], node["html"][:200], node["failureSummary"])
        for violation in Axe().run(page, options=options).response["violations"]
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]


def switch_to(page, theme):
    page.emulate_media(color_scheme=theme)
    expect(page.get_by_test_id("stApp")).to_have_css("background-color", PAPER[theme])
    page.evaluate("Promise.allSettled(document.getAnimations().map((own) => own.finished))")


def faults_in_both_themes(page):
    switch_to(page, "dark")
    dark = faults(page, "color-contrast")  # the markup is the same
    switch_to(page, "light")
    return faults(page) + dark


def as_read_aloud(page):
    """The role and name of all that Chromium offers to a screen reader."""
    nodes = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
    heard = (own for own in nodes if not own["ignored"])
    return [(own["role"]["value"], own.get("name", {}).get("value", "")) for own in heard]


@pytest.fixture(scope="module", params=views())
def view(request, browser, server):
    context = browser.new_context(viewport=LAPTOP, locale="en-US", reduced_motion="reduce")
    page = context.new_page()
    visit(page, server, request.param)
    fill_in(page, request.param)
    yield page
    context.close()


def test_tab_goes_round_the_page_with_its_ring_always_in_sight(view):
    view.evaluate("document.body.tabIndex = -1; document.body.focus()")
    stops = []
    while view.keyboard.press("Tab") or (stop := view.evaluate(FOCUSED)):
        stops.append(stop)
    assert [own for own in stops if not (own["hasRing"] and own["isInSight"])] == []
    controls = view.locator("[data-testid=stMain]").locator(
        "button:enabled, input:enabled, select, textarea, summary, [role=slider]"
    )
    missed = controls.evaluate_all(
        "(all) => all.filter((own) => !own.dataset.visited && own.tabIndex >= 0"
        " && !own.closest('[role=radiogroup]') && own.checkVisibility({visibilityProperty: true}))"
        ".map((own) => own.outerHTML)"
    )
    assert missed == []


def test_axe_finds_nothing_serious(view):
    unfold(view)
    assert faults_in_both_themes(view) == []


def test_controls_and_charts_have_names_and_numbers_have_units(view):
    unfold(view)
    heard = as_read_aloud(view)
    assert [role for role, name in heard if role in NAMED and not name.strip()] == []
    fields = [name for role, name in heard if role == "textbox"]
    assert [own for own in fields if not UNIT_OR_NONE.search(own)] == []
    charts = [name for role, name in heard if role in ("figure", "image") and " " in name]
    assert len(charts) >= view.locator(".js-plotly-plot:visible").count()
    values = view.locator("input[type=range]:not(.pb-unset), [role=slider]").evaluate_all(
        "(all) => all.map((own) => own.ariaValueText)"
    )
    assert [own for own in values if not re.search(r"\d", own or "")] == []


def look_alike(first, second):
    """Whether two curves would, with no colour."""
    thin, thick = sorted(own["line"]["width"] for own in (first, second))
    cues = [
        (own["line"].get("dash"), "".join(own.get("text", "")), own.get("opacity", 1) < 0.5)
        for own in (first, second)
    ]
    return thick < 1.5 * thin and cues[0] == cues[1]


def check_curves(page):
    for curves in page.evaluate(CURVES):
        assert {own["line"]["color"] for own in curves} <= set(PALETTE)
        pairs = combinations(curves, 2)
        assert [(a["name"], b["name"]) for a, b in pairs if look_alike(a, b)] == []


def test_curves_keep_to_the_palette_and_differ_by_more_than_colour(view):
    check_curves(view)


def test_nothing_moves_by_itself_for_those_who_ask_for_less_motion(view):
    moved = """async () => {
      let changes = 0;
      const watcher = new MutationObserver(() => changes++);
      for (const own of document.querySelectorAll(".pb-moving"))
        watcher.observe(own, {attributes: true, subtree: true});
      await new Promise((done) => setTimeout(done, 150));
      return changes + document.getAnimations().filter((own) => own.animationName).length;
    }"""
    view.get_by_test_id("stMain").evaluate("(main) => main.scrollTo(0, 0)")
    assert view.evaluate(moved) == 0


def test_axe_notices_a_planted_fault(page):
    page.set_content('<html lang="en"><title>t</title><input><p style="color: #ddd">pale')
    assert {rule for rule, *_ in faults(page)} == {"label", "color-contrast"}


def test_axe_finds_nothing_serious_in_the_dialogs_or_a_refused_value(new_page, server):
    page = new_page(reduced_motion="reduce")
    live = BenchPage(page, f"{server}/?{bench('weak-partner')}")
    live.type(LEVEL, "high")
    expect(page.get_by_role("alert").filter(has_text="number")).to_be_visible()
    assert faults_in_both_themes(page) == []
    for name in ("Examples", "Units", "QR code"):
        opener = page.get_by_role("button", name=name)
        opener.press("Enter")
        expect(page.get_by_role("dialog", name=name)).to_be_visible()
        assert faults_in_both_themes(page) == []
        page.keyboard.press("Escape")
        expect(opener).to_be_focused()


def test_axe_finds_nothing_serious_in_any_source_of_a_pump(new_page, server):
    page = new_page(reduced_motion="reduce")
    visit(page, server, "pump")
    for source in list(SOURCES)[1:]:
        open_source(page, source)
        assert faults_in_both_themes(page) == []


def test_axe_finds_nothing_serious_in_the_report_whose_dangers_are_alerts(page):
    page.set_content(EXPORTS[".html"].make(Order(example("hot-well"), Reader())).decode())
    expect(page.get_by_role("alert").first).to_contain_text("cavitation")
    assert faults(page) == []


def test_the_operating_point_and_its_warning_are_announced_on_release_only(page, server):
    live = BenchPage(page, server)
    spoken = page.locator(".pb-bench").get_by_role("status")
    before, flow = spoken.text_content(), live.number("flow_m3_h")
    live.grab(live.slider(LEVEL), 70, 0)
    assert live.number("flow_m3_h") < flow
    assert spoken.text_content() == before
    live.let_go()
    expect(spoken).to_contain_text(f"Flow {live.readout('flow_m3_h').inner_text()}")
    expect(spoken).to_contain_text(page.locator("[data-notice]").first.inner_text())
