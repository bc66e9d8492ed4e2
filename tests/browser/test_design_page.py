"""The Design page in a real browser."""

import re

import pytest
from playwright.sync_api import expect

from pumpbench.scenario import link
from pumpbench.scenario.examples import example
from tests.browser.bench_page import BenchPage
from tests.browser.rig import PHONE
from tests.browser.views import field, settle
from tests.design.briefs import THRIFTY
from tests.solution.calculator import Printed, wrong_lines

LEVEL = "Upper tank: level (m)"


@pytest.fixture
def page(warm_page):
    return warm_page()


def enter(page, label, text):
    field(page, label).fill(text)
    field(page, label).press("Tab")


def readout(page, key):
    return page.locator(f'[data-readout="{key}"]')


def press(page, name):
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    page.get_by_role("button", name=name).first.click()


def test_a_student_ends_with_a_report_and_the_design_on_the_bench(page, server):
    page.goto(f"{server}/design")
    enter(page, LEVEL, "24")
    enter(page, "Wanted flow (m³/h)", "7,5")
    expect(readout(page, "design_flow_m3_h")).to_have_text("8.250 m³/h")
    expect(page).to_have_url(re.compile("wanted_m3_h=7.5"))
    flow = float(readout(page, "flow_m3_h").inner_text().split()[0])
    pump = page.locator(".pd-summary dd").nth(2).inner_text()
    marked = page.locator(".js-plotly-plot").evaluate(
        "(chart) => Object.fromEntries(chart.data.map((trace) => [trace.name, trace.x[0]]))"
    )
    assert marked["Design point"] == pytest.approx(8.25)
    assert marked["Operating point"] == pytest.approx(flow, rel=1e-3)

    with page.expect_download() as download:
        page.locator(".st-key-download-html button").first.click()
    html = download.value.path().read_text("utf-8")
    working = Printed(html[html.index("<body") : html.index("</body>")])
    assert working.line("Design flow").results[0] == "8.25\u00a0m³/h"
    assert f'<th scope="row">Pump</th><td>{pump}</td>' in html
    assert wrong_lines(working) == []

    press(page, "Open it on the bench")
    expect(page.locator(".pb-bench")).to_be_visible()
    expect(page).not_to_have_url(re.compile("wanted_m3_h"))
    bench = BenchPage(page, page.url)
    assert bench.scenario.pumps[0].name == pump
    assert bench.number("flow_m3_h") == pytest.approx(flow, rel=5e-3)


def test_inputs_outlive_another_page_a_reload_a_language_and_other_units(page, server):
    page.goto(f"{server}/design")
    enter(page, LEVEL, "3048")
    expect(page.locator(".st-key-design-answers .pb-danger")).to_contain_text(
        "None of the 46 pumps"
    )
    page.get_by_role("link", name="Pump", exact=True).click()
    expect(page.get_by_role("heading", name="Pump curves")).to_be_visible()
    page.get_by_role("link", name="Design", exact=True).click()
    expect(field(page, LEVEL)).to_have_value("3048")
    expect(page).to_have_url(re.compile("site="))
    page.reload()
    expect(field(page, LEVEL)).to_have_value("3048")
    press(page, "Units")
    page.get_by_label("US customary").check()
    expect(field(page, "Upper tank: level (ft)")).to_have_value("10000")
    page.keyboard.press("Escape")
    press(page, "Português")
    expect(field(page, "Reservatório superior: nível (ft)")).to_have_value("10000")
    expect(field(page, "Vazão desejada (gpm)")).to_have_value("17,6115")


def test_on_a_phone_a_remedy_is_one_tap_and_nothing_scrolls_sideways(new_page, server):
    page = new_page(viewport=PHONE)
    page.goto(f"{server}/design?lang=pt&design=1&wanted_m3_h=60")
    expect(page.locator(".st-key-design-answers .pb-danger")).to_contain_text(
        "Nenhuma das 46 bombas"
    )
    press(page, "Aplicar")
    expect(page.locator(".pd-summary")).to_contain_text("Rotor cortado")
    expect(readout(page, "flow_m3_h")).to_have_text(re.compile(r"^(66,0|65,99)"))
    page.evaluate("document.querySelectorAll('.pw-group').forEach((node) => node.open = true)")
    assert page.get_by_test_id("stMain").evaluate("(main) => main.scrollWidth <= main.clientWidth")


def test_a_link_from_a_mail_opens_its_design_and_leaves_a_clean_address(page, server):
    pumps = link.pack({"library_version": 1, "pumps": [THRIFTY.to_dict()]})
    wrapped = f"{pumps[:70]}%0D%0A%3E%20{pumps[70:]}"
    page.goto(f"{server}/design?hours=5&amp;pumps={wrapped}&amp;amp;units=us).")
    expect(page.locator(".pd-summary")).to_contain_text("Thrifty")
    expect(field(page, "Wanted flow (gpm)")).to_be_visible()
    expect(page).not_to_have_url(re.compile("amp;|amp%3B|%"))
    field(page, "Upper tank: level (ft)").fill("95")
    page.get_by_role("button", name="Open it on the bench").click()
    expect(page.locator(".pb-bench")).to_be_visible()
    expect(page).not_to_have_url(re.compile("pumps="))
    scenario = BenchPage(page, page.url).scenario
    assert (scenario.pumps[0].name, scenario.outlets[0].level_m) == ("Thrifty", 28.956)


def test_a_link_whose_bench_cannot_be_found_says_so(page, server):
    page.goto(f"{server}/design?units=usbench={link.encode(example('series'))}")
    settle(page)
    expect(page.locator(".pb-toast")).to_contain_text("The link is damaged")
