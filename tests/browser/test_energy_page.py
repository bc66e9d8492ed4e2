"""The Energy page in a real browser."""

import re

import pytest
from playwright.sync_api import expect

from pumpbench.scenario import link
from tests.browser.views import enter, field
from tests.energy.energy_benches import by_hand, full_flow_m3_h, speed_for, watts


@pytest.fixture
def page(warm_page):
    return warm_page()


def test_typed_figures_give_the_hand_solution_and_outlive_language_units_and_reload(page, server):
    page.goto(f"{server}/energy?{link.PARAMETER}={link.encode(by_hand())}&flows=1")
    enter(page, "Wanted flow (m³/h)", "7,5")
    tiles = page.locator(".pe-tiles")
    expect(tiles).to_contain_text(f"{watts(7.5) / 1000:.3g} kW")
    expect(tiles).to_contain_text(f"{watts(7.5, speed_for(7.5)) / 1000:.3g} kW")
    enter(page, "Flow (m³/h)", "8")
    expect(page).to_have_url(re.compile("flow1_m3_h=8"))
    enter(page, "Tariff ($/kWh)", "0,5")
    year = page.locator(".st-key-energy-year")
    expect(year).to_contain_text(f"{watts(8) * 0.5:.2f}")  # for the first 1000 hours
    page.get_by_role("button", name="Português").click()
    expect(field(page, "Tarifa ($/kWh)")).to_have_value("0,5")
    expect(page).to_have_url(re.compile("lang=pt"))
    page.goto(f"{page.url}&units=us")
    expect(field(page, "Vazão desejada (gpm)")).to_have_value("33,0215")
    expect(year).to_contain_text(f"{watts(8) * 0.5:.2f}".replace(".", ","))


def test_the_cheapest_size_goes_on_the_bench_and_stays_the_cheapest(page, server):
    page.goto(f"{server}/energy")
    page.get_by_role("radio", name="Economic diameter").click()
    verdict = page.get_by_text("The cheapest size is")
    before = verdict.text_content()
    page.get_by_role("button", name="Try it on the bench").click()
    expect(page.get_by_role("button", name="The bench has this size")).to_be_disabled()
    expect(verdict).to_have_text(before)
    with page.expect_download() as download:
        page.get_by_role("button", name="CSV").click()
    assert download.value.path().read_text("utf-8-sig").startswith("Size,Velocity (m/s)")


def test_a_pipes_name_stays_text(page, server):
    name = "<b>x</b> **y** $z$"
    pipe = {"name": name, "length_m": 100, "diameter_mm": 50, "roughness_mm": 0.1}
    address = f"{server}/energy?{link.PARAMETER}={link.encode(by_hand(discharge=[pipe]))}"
    page.goto(f"{address}&study=ranking")
    expect(page.locator(".pe-ranking")).to_contain_text(f"{name}: Length")
    page.goto(f"{address}&study=sweep&vary=discharge.0.length_m")
    expect(page.locator(".xtitle")).to_have_text(f"{name}: Length (m)")


def test_edits_that_outrun_the_server_leave_slider_fields_and_results_in_step(new_page, server):
    page, held, is_holding = new_page(), [], False

    def carry(socket):
        socket.connect_to_server().on_message(
            lambda reply: held.append((socket, reply)) if is_holding else socket.send(reply)
        )

    def with_no_reply_between(*edits):
        nonlocal is_holding
        is_holding = True
        for edit in edits:
            edit()
            page.wait_for_timeout(600)
        while held:
            socket, reply = held.pop(0)
            socket.send(reply)
        is_holding = False

    page.route_web_socket(re.compile("_stcore/stream"), carry)
    page.goto(f"{server}/energy?{link.PARAMETER}={link.encode(by_hand())}")
    expect(page.locator(".st-key-energy-year")).to_contain_text("Throttling")
    page.get_by_role("slider").focus()
    with_no_reply_between(*[lambda: page.keyboard.press("ArrowLeft")] * 3)
    flow = float(f"{0.67 * full_flow_m3_h():.4g}")
    expect(field(page, "Flow (m³/h)")).to_have_value(f"{flow:g}")
    expect(field(page, "Wanted flow (m³/h)")).to_have_value(f"{flow:g}")
    expect(page.locator(".pe-tiles")).to_contain_text(f"{watts(flow) / 1000:.3g} kW")
    expect(page.locator(".st-key-energy-share")).to_contain_text("67 %")
    expect(page).to_have_url(re.compile("share_pct=67"))
    assert "_m3_h" not in page.url
    with_no_reply_between(
        lambda: enter(page, "Wanted flow (m³/h)", "5"), lambda: enter(page, "Hours a year", "1000")
    )
    expect(page.locator(".st-key-energy-year")).to_contain_text(f"{watts(5) * 0.15:.2f}")
    expect(page.locator(".st-key-energy-share")).to_contain_text("48 %")
    expect(field(page, "Wanted flow (m³/h)")).to_have_value("5")
