"""The Worked solution page in a real browser."""

import pytest
from playwright.sync_api import expect

import pumpbench
from pumpbench.hydraulics.solve import duty
from pumpbench.scenario import link
from tests.browser.rig import PHONE
from tests.solution.benches import BENCHES, bench, pipe, tank
from tests.solution.calculator import Printed, amount, rounds_to, wrong_lines

CHART = ".js-plotly-plot"
OVERFLOWING = """() => {
    const main = document.querySelector('[data-testid="stMain"]');
    const edge = main.clientWidth;
    const cut = [...main.querySelectorAll(".pw-equation span, .pw-bars, .pw-answer dd")]
        .filter((node) => node.getBoundingClientRect().right > edge)
        .map((node) => node.textContent);
    return main.scrollWidth > edge ? ["the page", ...cut] : cut;
}"""


@pytest.fixture
def page(warm_page):
    return warm_page()


def open_bench(page, server, scenario, charts, query=""):
    page.goto(f"{server}/solution?{link.PARAMETER}={link.encode(scenario)}{query}")
    expect(page.locator(f"{CHART} .scatterlayer")).to_have_count(charts)
    expect(page.locator("h2.pw-chapter")).to_have_count(page.locator(".pw-contents a").count())
    expect(page.get_by_test_id("stException")).to_have_count(0)


def trace(page, chart, name):
    found = "(chart, name) => chart.data.find((trace) => trace.name === name)"
    return page.locator(CHART).nth(chart).evaluate(found, name)


def test_a_cold_link_shows_the_solvers_answer_and_equations_that_give_it(page, server):
    open_bench(page, server, BENCHES["rooftop"], charts=4)
    answer = pumpbench.solve(BENCHES["rooftop"]).to_dict()
    for key in ("flow_m3_h", "head_m", "efficiency_pct", "shaft_power_kw", "npsh_available_m"):
        shown = page.locator(f'[data-readout="{key}"]').text_content()
        assert rounds_to(answer[key], amount(shown)[0])
    blocks = page.locator(".pw-blocks").evaluate_all("(all) => all.map((node) => node.innerHTML)")
    shown = Printed("".join(blocks))
    assert len(shown.lines) > 50
    assert wrong_lines(shown) == []


def test_the_charts_carry_the_solvers_figures_in_the_readers_units(page, server):
    open_bench(page, server, BENCHES["rooftop"], charts=4, query="&units=us")
    answer = pumpbench.solve(BENCHES["rooftop"]).to_dict()
    point = [answer["flow_m3_h"] / 0.2271247, answer["head_m"] / 0.3048]
    marked, steps = trace(page, 0, "Operating point"), trace(page, 1, "Steps, close up")
    assert [*marked["x"], *marked["y"]] == pytest.approx(point)
    assert [steps["x"][-1], steps["y"][-1]] == pytest.approx(point, rel=1e-4)
    suction, on_moody = answer["components"][0], trace(page, 2, "Suction pipe (1)")
    expected = [suction["reynolds"], suction["friction_factor"]]
    assert [*on_moody["x"], *on_moody["y"]] == pytest.approx(expected)
    energy = trace(page, 3, "Energy line")
    assert [energy["x"][-1], energy["y"][-1]] == pytest.approx([45 / 0.3048, 10 / 0.3048])


@pytest.mark.parametrize(
    ("name", "charts", "query"),
    [
        ("fittings", 4, "&lang=pt"),
        ("three-tanks", 4, "&lang=pt&units=us"),
        ("viscous-pair", 4, "&lang=en&units=us"),
        ("throttled", 4, "&lang=pt"),
        ("unsteady", 1, "&lang=en"),
    ],
)
def test_nothing_runs_off_a_phones_screen(warm_page, server, name, charts, query):
    page = warm_page(viewport=PHONE)
    open_bench(page, server, BENCHES[name], charts, query)
    page.locator(".pw-group").evaluate_all("(all) => all.forEach((node) => { node.open = true; })")
    assert page.evaluate(OVERFLOWING) == []


def test_a_brazilian_browser_gets_portuguese_and_decimal_commas(new_page, server):
    page = new_page(locale="pt-BR")
    open_bench(page, server, BENCHES["too-slow"], charts=1)
    expect(page.locator('[data-readout="shortfall_m"]')).to_have_text("0,8000 m")  # 20 − 30 × 0.8²
    expect(page.get_by_role("heading", name="Altura estática")).to_be_visible()


def test_the_list_of_sections_scrolls_to_one_and_keeps_the_bench(page, server):
    open_bench(page, server, BENCHES["series"], charts=4)
    page.get_by_role("link", name="Moody chart").click()
    expect(page.get_by_role("heading", name="Moody chart")).to_be_in_viewport()
    assert link.encode(BENCHES["series"]) in page.url


def test_a_bench_with_no_pump_is_worked_at_a_typed_flow(page, server):
    open_bench(page, server, BENCHES["no-pump"], charts=2)
    field = page.get_by_label("Flow to work at")
    field.fill("2,5")
    field.press("Enter")
    needed = duty(BENCHES["no-pump"], 2.5)["head_m"]
    expect(page.locator(".pw-answer")).to_contain_text(f"{needed:.2f} m")
    field.fill("lots")
    field.press("Enter")
    expect(page.get_by_role("alert").filter(has_text="must be a number from")).to_be_visible()


def test_a_name_stays_text_on_the_page_and_in_a_legend(page, server):
    name = "<b>x</b> **y** $z$"
    open_bench(page, server, bench(name=name, outlets=[tank(10, pipe(name=name))]), charts=4)
    expect(page.get_by_role("heading", level=1)).to_contain_text(name)
    expect(page.locator(".legendtext", has_text="(2)")).to_have_text(f"{name} (2)")
    expect(page.locator(".pw-blocks b, .pw-blocks strong, .katex")).to_have_count(0)
