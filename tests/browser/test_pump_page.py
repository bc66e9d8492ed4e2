"""The Pump page, as a visitor uses it."""

import re
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from pumpbench.scenario import link
from pumpbench.scenario.catalogue import catalogue
from pumpbench.scenario.library_file import read_library
from tests.browser.rig import PHONE, free_port, serving
from tests.browser.views import enter, field, settle
from tests.pumps.curve_files import xlsx
from tests.pumps.sample_curves import FOLDER

POINTS = "0;24\n2;22\n4;16\n6;6"  # H = 24 − 0.5 Q²
LAST_WORDS = {  # of each source's controls
    "Catálogo": "Clique em uma curva",
    "Pontos": "Usar este exemplo",
    "Arquivo": "Ela também pode ter",
    "Equação": "Faixa de validade",
    "Um ponto de operação": "Rendimento em %, se conhecido",
    "Minha biblioteca": "Abrir uma biblioteca salva",
}


@pytest.fixture
def page(warm_page):
    return warm_page()


@pytest.fixture
def pump_page(page, server):
    page.goto(f"{server}/pump")
    expect(equation(page)).to_contain_text("H =")
    return page


def equation(page, curve="head"):
    return page.locator(f".st-key-pump-equation-{curve} .pb-title")


def open_source(page, name):
    pill = page.get_by_role("radio", name=name, exact=True)
    pill.click()
    expect(pill).to_be_checked()
    settle(page)


def press(page, name):
    page.get_by_role("button", name=name).click()


def pick(page, label, option):
    settle(page)
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option, exact=True).click()


def paste(page, text):
    page.locator("textarea").fill(text)
    press(page, "Fit the curve")


def upload(page, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator(".st-key-pump-inputs input[type=file]").set_input_files(file)


def use(page):
    """Puts the pump on the bench, and then shows what the bench holds."""
    settle(page)
    press(page, "Use this pump")
    expect(page.get_by_text("It is on the bench.")).to_be_visible()
    open_source(page, "On the bench")
    expect(page.get_by_text("This pump is on the bench now.")).to_be_visible()


def test_units_are_asked_for_and_the_pump_reaches_the_bench(pump_page):
    page = pump_page
    open_source(page, "Points")
    paste(page, POINTS)
    expect(page.get_by_text("No known unit is stated for column A")).to_be_visible()
    expect(page.get_by_role("button", name="Use this pump")).to_have_count(0)
    pick(page, "Unit of column 1", "m³/h")
    expect(page.get_by_text("No known unit is stated for column A")).to_have_count(0)
    pick(page, "Unit of column 2", "m")
    expect(equation(page)).to_have_text("H = −0.5 Q² + 24")
    expect(page.get_by_text("No efficiency is given.")).to_be_visible()
    use(page)
    expect(equation(page)).to_have_text("H = −0.5 Q² + 24")


def test_the_bench_and_its_link_take_the_new_pump(pump_page):
    page = pump_page
    open_source(page, "Equation")
    press(page, "Use this pump")
    press(page, "See it on the bench")
    page.wait_for_url(re.compile(r"[0-9]/\?.*bench="))
    (pump,) = link.decode(parse_qs(urlsplit(page.url).query)["bench"][0]).pumps
    assert pump.head_coefficients == (-0.5, 0, 24)


def test_a_bad_cell_is_named_and_the_text_outlasts_a_change_of_page_and_a_reload(pump_page):
    page, text = pump_page, "Q (m3/h);H (m)\n0;24\n2;2z\n4;16"
    open_source(page, "Points")
    paste(page, text)
    expect(page.get_by_role("alert")).to_contain_text("row 3, column B: “2z” is not a number")
    settle(page)
    page.get_by_role("link", name="Back to the bench").click()
    expect(page.locator("textarea")).to_have_count(0)
    page.get_by_role("link", name="Pump", exact=True).first.click()
    expect(page.locator("textarea")).to_have_value(text)
    page.reload()
    expect(page.locator("textarea")).to_have_value(text)


def test_an_ambiguous_number_is_asked_about(pump_page):
    page = pump_page
    open_source(page, "Points")
    paste(page, "Q (L/h);H (m)\n0;24\n2.000;22\n4.000;16")
    expect(page.get_by_text("The decimal mark is unclear in row 3")).to_be_visible()
    pick(page, "How to read numbers", "Thousands: “2.000” is 2000")
    expect(equation(page)).to_have_text("H = −0.5 Q² + 24")


def test_a_workbooks_second_impeller_is_corrected_and_added_in_series(pump_page):
    page = pump_page
    rows = [["Q (m3/h)", "H 100 (m)", "H 120 (ft)"], [0, 24, 30], [2, 22, 28], [4, 16, 22]]
    open_source(page, "File")
    upload(page, "maker.xlsx", xlsx({"Curves": rows}))
    expect(equation(page)).to_have_text("H = −0.5 Q² + 24")
    pick(page, "Which of the 2 curves", "120")
    expect(equation(page)).to_have_text("H = −0.1524 Q² + 9.144")
    pick(page, "Unit of column 3", "m")
    expect(equation(page)).to_have_text("H = −0.5 Q² + 30")
    pick(page, "Place on the bench", "Add as pump 2, in series")
    use(page)
    expect(page.locator(".st-key-pump-name")).to_contain_text("Schneider")
    pick(page, "Pump", "Pump 2: 120")
    expect(equation(page)).to_have_text("H = −0.5 Q² + 30")


def test_a_file_and_its_answers_outlive_a_restart_and_a_reload_with_no_enter(new_page):
    page, port, name = new_page(), free_port(), "gauges-and-power-factor.csv"
    with serving(port=port) as server:
        page.goto(f"{server}/pump")
        open_source(page, "File")
        upload(page, name, (FOLDER / name).read_bytes())
        pick(page, "What a positive number", "A vacuum: below atmospheric")
        field(page, "Name").fill("Rig 2")
        press(page, "Keep in my library")
        expect(page.get_by_text("In my library", exact=True)).to_be_visible()
        settle(page)
    with serving(port=port):
        expect(page.get_by_test_id("stApp")).to_have_attribute(
            "data-test-connection-state", "CONNECTED"
        )
        settle(page)
        # The warning above the button goes when the height arrives, so the button moves.
        field(page, "Height of the outlet gauge above the inlet gauge (m)").fill("0.5")
        page.get_by_role("button", name="Use this pump").click(delay=400)
        expect(page.get_by_text("It is on the bench.")).to_be_visible()
        settle(page)
        page.reload()
        expect(page.get_by_text(f"Still open: {name}")).to_be_visible()
        expect(page.locator(".st-key-pump-name")).to_have_text("Rig 2")
    (pump,) = link.decode(parse_qs(urlsplit(page.url).query)["bench"][0]).pumps
    assert (pump.name, pump.points[0].head_m) == ("Rig 2", pytest.approx(21.54, abs=0.005))


def test_a_decimal_comma_is_read_and_the_last_thing_typed_is_used(pump_page):
    page = pump_page
    open_source(page, "Equation")
    enter(page, "a (H)", "-0,25")
    expect(equation(page)).to_have_text("H = −0.25 Q² + 24")
    page.get_by_role("textbox", name="c (H)").fill("22,5")
    use(page)
    expect(equation(page)).to_have_text("H = −0.25 Q² + 22.5")


def test_an_impossible_equation_says_why_and_cannot_be_used(pump_page):
    page = pump_page
    open_source(page, "Equation")
    enter(page, "a (H)", "0.5")
    expect(page.get_by_role("alert")).to_contain_text("make a or b negative")
    expect(page.get_by_role("button", name="Use this pump")).to_have_count(0)


def test_a_duty_point_says_what_shape_is_assumed(pump_page):
    page = pump_page
    open_source(page, "One duty point")
    enter(page, "Flow (m³/h)", "10")
    enter(page, "Head (m)", "30")
    expect(equation(page)).to_have_text("H = −0.1 Q² + 40")
    expect(page.get_by_text("its shape is assumed")).to_be_visible()


def test_editing_starts_from_the_benchs_own_curves(pump_page):
    page = pump_page
    before = [equation(page, curve).inner_text() for curve in ("head", "efficiency", "npshr")]
    press(page, "Edit this curve")
    expect(page.locator(".st-key-pump-name")).to_contain_text("edited")
    assert [
        equation(page, curve).inner_text() for curve in ("head", "efficiency", "npshr")
    ] == before


def test_a_click_on_the_coverage_chart_picks_that_pump(pump_page):
    page, (index, name) = pump_page, list(enumerate(catalogue()))[9]
    open_source(page, "Catalogue")
    expect(page.get_by_text("Toguti")).to_be_visible()
    traces = page.locator(".st-key-pump-inputs .scatterlayer .trace")
    point = traces.nth(index).locator(".point").nth(10)
    # Plotly takes a click only on the point that it has already seen hovered, once it is laid out.
    label = page.locator(".st-key-pump-inputs .hovertext", has_text=name)
    for _ in range(20):
        point.hover(force=True)
        page.wait_for_timeout(250)
        if label.count():
            break
        page.mouse.move(0, 0)
    expect(label).to_be_visible()
    point.click(force=True)
    expect(page.locator(".st-key-pump-name")).to_have_text(name)
    use(page)
    expect(page.locator(".st-key-pump-name")).to_have_text(name)


def test_a_kept_pump_is_saved_and_reopened_and_its_name_stays_text(pump_page, new_page, server):
    page, name = pump_page, "<i>A</i> **B** :red[C] $d$"
    open_source(page, "Equation")
    enter(page, "Name", name)
    expect(page.locator(".st-key-pump-name")).to_have_text(name)
    press(page, "Keep in my library")
    expect(page.get_by_text("In my library", exact=True)).to_be_visible()
    open_source(page, "My library")
    with page.expect_download() as download:
        press(page, "Save the library")
    content = download.value.path().read_bytes()
    assert [pump.name for pump in read_library(content).pumps] == [name]
    other = new_page()
    other.goto(f"{server}/pump")
    open_source(other, "My library")
    expect(other.get_by_text("No pump is kept yet.")).to_be_visible()
    upload(other, "library.json", content)
    expect(other.locator(".st-key-pump-name")).to_have_text(name)


def test_every_source_fits_a_phone_in_portuguese(new_page, server):
    page = new_page(viewport=PHONE)
    page.goto(f"{server}/pump?lang=pt")
    expect(page.get_by_text("Rendimento máximo: ")).to_be_visible()
    expect(equation(page)).to_contain_text(",")
    controls = page.locator(".st-key-pump-inputs :is(input, textarea, button)")
    for source, words in LAST_WORDS.items():
        open_source(page, source)
        expect(page.get_by_text(words)).to_be_visible()
        expect(controls.first).to_be_attached()
        expect(page.get_by_test_id("stException")).to_have_count(0)
        edges = controls.evaluate_all("all => all.map(one => one.getBoundingClientRect().right)")
        assert max(edges) <= PHONE["width"], source
