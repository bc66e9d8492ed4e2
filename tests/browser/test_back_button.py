"""Back returns to a page as it was left, even after a phone has reloaded the tab elsewhere."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.homework_page import FLOW, enter
from tests.browser.views import field, settle, visit


@pytest.fixture
def page(warm_page):
    return warm_page()


def follow(page, name, shown):
    page.get_by_role("link", name=name, exact=True).click()
    expect(shown).to_be_visible()
    settle(page)


def answer(page, digits):
    enter(field(page, FLOW), digits)
    expect(page).to_have_url(re.compile(f"answers=.*%22{digits}%22"))
    settle(page)


def reload_on_the_bench(page):
    bench = page.locator(".pb-bench[aria-busy=false]")
    follow(page, "Bancada", bench)
    page.reload()
    expect(bench).to_be_visible()


def test_homework_comes_back_with_its_answers(page, server):
    visit(page, server, "student", "pt")
    answer(page, "25")
    reload_on_the_bench(page)
    page.go_back()
    expect(field(page, FLOW)).to_have_value("25")
    expect(field(page, "Matrícula")).to_have_value("2024001")


def test_a_design_comes_back_with_its_inputs(page, server):
    visit(page, server, "design", "pt")
    wanted = field(page, "Vazão desejada (m³/h)")
    enter(wanted, "7,5")
    expect(page).to_have_url(re.compile("wanted_m3_h=7.5"))
    settle(page)
    reload_on_the_bench(page)
    page.go_back()
    expect(wanted).to_have_value("7,5")


def test_an_older_address_does_not_undo_a_newer_answer(page, server):
    flow, bench = field(page, FLOW), page.locator(".pb-bench[aria-busy=false]")
    visit(page, server, "student", "pt")
    answer(page, "25")
    follow(page, "Bancada", bench)
    follow(page, "Sala de aula", flow)
    answer(page, "31")
    page.go_back()
    expect(bench).to_be_visible()
    page.go_back()
    expect(flow).to_have_value("31")
