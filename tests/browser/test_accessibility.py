"""Every page for a screen reader, a keyboard and a colour-blind eye, in both themes."""

import re
from itertools import combinations
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from pumpbench.exports.kinds import EXPORTS, Order
from pumpbench.notation.reader import Reader
from pumpbench.scenario.examples import example
from tests.browser.bench_page import LEVEL, BenchPage
from tests.browser.test_colours import PALETTE
from tests.browser.views import SOURCES, bench, fill_in, open_source, unfold, views, visit

PAPER = {"light": "rgb(255, 255, 255)", "dark": "rgb(17, 22, 29)"}
NAMED = {"button", "checkbox", "combobox", "figure", "link", "radio", "slider", "switch", "textbox"}
# A name that ends in a unit, or that of a field for words or for a pure number.
UNIT_OR_NONE = re.compile(
    r"(\)|m³/h)$|name|title|statement|paste|number of|count|exponent|hours"
    r"|coefficient|multiplier|factor|\b(K|ID)\b|Williams|Keep|stages|grade",
    re.IGNORECASE,
)
FOCUSED = """() => {
  const node = document.activeElement;
  if (node === document.body || node.dataset.visited) return null;
  node.dataset.visited = "yes";
  const frame = node.closest("[data-testid=stSlider], [data-testid=stCheckbox]");
  const grip = node.dataset.handle && node.querySelector(".pb-grip");
  const box = node.getBoundingClientRect();
  const [x, y] = [box.x + box.width / 2, Math.max(box.y, 0) + Math.min(box.height / 2, 60)];
  const cover = document.elementFromPoint(x, y)?.closest("[data-testid=stHeader], .pb-projected");
  const field = node.closest("[data-testid$=RootElement], div[role=group][data-rac]:has(input)");
  return {
    name: node.ariaLabel || node.textContent.slice(0, 40) || node.outerHTML.slice(0, 200),
    hasRing: grip ? getComputedStyle(grip).stroke !== "none"
      : getComputedStyle(frame ?? field ?? node).outlineStyle !== "none",
    isInSight: y < innerHeight && (!cover || cover.contains(node)),
  };
}"""
CURVES = """() => Array.from(document.querySelectorAll(".js-plotly-plot"), (plot) => plot.data
  .filter((trace) => trace.name && trace.showlegend !== false && trace.mode.includes("lines"))
  .filter((trace) => trace.line.width && trace.hoverinfo !== "none"))"""

WITHOUT_CURVES = {"ranking", "lessons", "project", "instructor", "student"}
NOT_VISITED = """(all) => all.filter((control) => !control.dataset.visited && control.tabIndex >= 0
  && !control.closest("[role=radiogroup]") && control.checkVisibility({visibilityProperty: true}))
  .map((control) => control.outerHTML)"""
# Counted over frames and not over a time, in which a busy computer may draw none.
MOVEMENTS = """async () => {
  let changes = 0;
  const watcher = new MutationObserver(() => changes++);
  for (const layer of document.querySelectorAll(".pb-moving"))
    watcher.observe(layer, {attributes: true, subtree: true});
  for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
  return changes + document.getAnimations().filter((running) => running.animationName).length;
}"""
FOR_DEVELOPERS = "[data-testid=stException], [data-testid=stAppDeployButton], #MainMenu"


def hosts_asked_by(page):
    """A set that grows as the page makes requests."""
    hosts = set()
    page.context.on("request", lambda request: hosts.add(urlsplit(request.url).netloc))
    page.on("websocket", lambda socket: hosts.add(urlsplit(socket.url).netloc))
    return hosts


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
    page.evaluate("Promise.allSettled(document.getAnimations().map((fade) => fade.finished))")


def faults_in_both_themes(page):
    switch_to(page, "dark")
    dark = faults(page, "color-contrast")  # the markup is the same
    switch_to(page, "light")
    return faults(page) + dark


def as_read_aloud(page):
    """The role and name of all that Chromium offers to a screen reader."""
    nodes = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
    heard = (node for node in nodes if not node["ignored"])
    return [(node["role"]["value"], node.get("name", {}).get("value", "")) for node in heard]


def check_tab_goes_round_with_its_ring_in_sight(page):
    page.evaluate("document.body.tabIndex = -1; document.body.focus()")
    stops = []
    while page.keyboard.press("Tab") or (stop := page.evaluate(FOCUSED)):
        stops.append(stop)
    assert len(stops) >= 3
    assert [stop for stop in stops if not (stop["hasRing"] and stop["isInSight"])] == []
    controls = page.locator("[data-testid=stMain]").locator(
        "button:enabled, input:enabled, select, textarea, summary, [role=slider]"
    )
    assert controls.count() > 0
    assert controls.evaluate_all(NOT_VISITED) == []


def check_names_and_units(page):
    heard = as_read_aloud(page)
    assert "button" in dict(heard)
    assert [role for role, name in heard if role in NAMED and not name.strip()] == []
    fields = [name for role, name in heard if role == "textbox"]
    assert bool(fields) == bool(page.get_by_role("textbox").count())
    assert [name for name in fields if not UNIT_OR_NONE.search(name)] == []
    charts = [name for role, name in heard if role in ("figure", "image") and " " in name]
    assert len(charts) >= page.locator(".js-plotly-plot:visible").count()
    values = page.locator("input[type=range]:not(.pb-unset), [role=slider]").evaluate_all(
        "(all) => all.map((slider) => slider.ariaValueText)"
    )
    assert [value for value in values if not re.search(r"\d", value or "")] == []


def look_alike(first, second):
    """Whether two curves would, with no colour."""
    thin, thick = sorted(curve["line"]["width"] for curve in (first, second))
    cues = [
        (curve["line"].get("dash"), "".join(curve.get("text", "")), curve.get("opacity", 1) < 0.5)
        for curve in (first, second)
    ]
    return thick < 1.5 * thin and cues[0] == cues[1]


def check_curves(page, has_curves):
    """They keep to the palette, and differ by more than colour."""
    charts = page.evaluate(CURVES)
    assert any(charts) == has_curves
    for curves in charts:
        assert {curve["line"]["color"] for curve in curves} <= set(PALETTE)
        pairs = combinations(curves, 2)
        assert [(a["name"], b["name"]) for a, b in pairs if look_alike(a, b)] == []


def movements(page):
    page.get_by_test_id("stMain").evaluate("(main) => main.scrollTo(0, 0)")
    return page.evaluate(MOVEMENTS)


@pytest.mark.parametrize("name", views())
def test_a_view_is_accessible_and_asks_no_other_host(warm_page, installed, name):
    """Opening a view costs more than all its checks, so they share one visit, in a fixed order.

    The app is the one installed from a wheel, which shows that the wheel holds every view.
    """
    page = warm_page(reduced_motion="reduce")
    hosts = hosts_asked_by(page)
    visit(page, installed, name)
    fill_in(page, name)
    check_tab_goes_round_with_its_ring_in_sight(page)
    unfold(page)
    assert faults_in_both_themes(page) == []
    check_names_and_units(page)
    check_curves(page, has_curves=name not in WITHOUT_CURVES)
    assert movements(page) == 0
    assert hosts - {""} == {urlsplit(installed).netloc}
    assert page.locator(FOR_DEVELOPERS).count() == 0


def test_the_water_moves_until_less_motion_is_asked_for(new_page, server):
    page = new_page(reduced_motion="no-preference")
    BenchPage(page, server)
    assert movements(page) > 0
    page.emulate_media(reduced_motion="reduce")
    assert movements(page) == 0


def test_axe_notices_a_planted_fault(page):
    page.set_content('<html lang="en"><title>t</title><input><p style="color: #ddd">pale')
    assert {rule for rule, *_ in faults(page)} == {"label", "color-contrast"}


def test_axe_finds_nothing_serious_in_the_dialogs_or_a_refused_value(warm_page, server):
    page = warm_page(reduced_motion="reduce")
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


def test_axe_finds_nothing_serious_in_any_source_of_a_pump(warm_page, server):
    page = warm_page(reduced_motion="reduce")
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
