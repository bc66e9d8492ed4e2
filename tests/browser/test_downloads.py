"""The download buttons, and the report that they give, in a real browser."""

from playwright.sync_api import expect

import pumpbench
from pumpbench.exports.kinds import EXPORTS, Order
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from pumpbench.scenario import link
from tests.browser.rig import PHONE
from tests.solution.benches import BENCHES
from tests.solution.calculator import amount, rounds_to

A4_WITHIN_MARGINS = {"width": 680, "height": 1009}
SCROLLS_SIDEWAYS = "document.documentElement.scrollWidth > innerWidth"


def download(page, ending, folder):
    with page.expect_download() as started:
        page.locator(f".st-key-download-{ending[1:]} button").click()
    file = folder / started.value.suggested_filename
    started.value.save_as(file)
    return file


def test_each_button_gives_its_file_and_the_report_leads_back(page, server, tmp_path):
    scenario = BENCHES["rooftop"].model_copy(update={"name": "Caixa d'água / 2"})
    page.goto(f"{server}/solution?bench={link.encode(scenario)}&lang=pt&units=us")
    files = {ending: download(page, ending, tmp_path) for ending in EXPORTS}
    assert [file.name for file in files.values()] == [f"caixa-d-água-2{end}" for end in EXPORTS]
    order = Order(scenario, Reader("pt", Units("us")))
    for ending in (".csv", ".svg", ".inp"):
        assert files[ending].read_bytes() == EXPORTS[ending].make(order)
    page.goto(files[".html"].as_uri())
    page.get_by_role("link", name="Abrir esta bancada").click()
    expect(page.locator(".pw-page-title h1")).to_contain_text(scenario.name)
    shown = page.locator('[data-readout="head_m"]').text_content().replace(",", ".")
    assert rounds_to(pumpbench.solve(scenario).to_dict()["head_m"] / 0.3048, amount(shown)[0])


def test_with_no_pump_the_report_is_at_the_typed_flow_and_epanet_is_explained(
    page, server, tmp_path
):
    page.goto(f"{server}/solution?bench={link.encode(BENCHES['no-pump'])}")
    expect(page.get_by_text("An EPANET file needs a pump")).to_be_visible()
    page.get_by_label("Flow to work at").fill("2.25")
    page.keyboard.press("Enter")
    expect(page.locator(".pw-answer")).to_contain_text("2.25")
    page.get_by_role("button", name="Português").click()
    expect(page.locator(".pw-answer")).to_contain_text("2,25")
    expect(page.locator(".st-key-download-csv")).to_contain_text("Tabelas")
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    assert "Vazão;2,25;m³/h" in download(page, ".csv", tmp_path).read_text(encoding="utf-8")


def test_a_report_fits_a_phone_and_a_printed_page(new_page):
    html = EXPORTS[".html"].make(Order(BENCHES["three-tanks"], Reader("pt"))).decode()
    for viewport, media in ((PHONE, "screen"), (A4_WITHIN_MARGINS, "print")):
        page = new_page(viewport=viewport)
        page.emulate_media(media=media)
        page.set_content(html)
        assert not page.evaluate(SCROLLS_SIDEWAYS)
