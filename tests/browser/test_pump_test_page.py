"""A whole pump test in a real browser, in Portuguese on a phone."""

import math
import re

import pytest
from playwright.sync_api import expect

from tests.browser.rig import PHONE
from tests.browser.views import FITS, enter


def press(page, name):
    page.get_by_role("button", name=name).click()


def instrument(page, name):
    figure = page.locator(f'[data-instrument="{name}"]').text_content().split()[0]
    return float(figure.replace(",", ".").replace("−", "-"))


def test_a_student_measures_works_out_reloads_and_takes_the_curve_on(new_page, server):
    page = new_page(viewport=PHONE, locale="pt-BR")
    page.goto(f"{server}/classroom?room=test")
    rows, flow = (
        page.locator(".st-key-test-table tbody tr"),
        page.locator('[data-instrument="flow"]'),
    )
    first = [
        instrument(page, name) for name in ("flow", "inlet_pressure", "outlet_pressure", "power")
    ]
    for count in range(1, 5):
        press(page, "Anotar a leitura")
        expect(rows).to_have_count(count)
        before = flow.text_content()
        press(page, "Fechar um pouco")
        expect(flow).not_to_have_text(before)

    # From what the page shows, and nothing else:
    q, inlet, outlet, power = first[0] / 3600, *(1000 * kpa for kpa in first[1:])
    v1, v2 = (4 * q / (math.pi * bore**2) for bore in (0.029, 0.022))
    head = (outlet - inlet) / 9789 + (v2**2 - v1**2) / (2 * 9.807) + 0.9 - 0.2
    enter(page, "H (m)", f"{head - 0.7:.2f}".replace(".", ","))
    expect(page.get_by_text("Falta o desnível")).to_be_visible()
    enter(page, "H (m)", f"{head:.2f}".replace(".", ","))
    expect(rows.first).to_contain_text("✓")
    enter(page, "η (%)", f"{100 * 9789 * q * head / (0.85 * power):.1f}")
    expect(rows.first).to_contain_text(re.compile("✓.*✓"))

    press(page, "Calcular o que falta")
    expect(page).to_have_url(re.compile(r"readings=1(_[^_&]*\d){4}(&|$)"))
    page.reload()
    expect(page.locator(".js-plotly-plot .scatterlayer")).to_have_count(2)
    expect(rows).to_have_count(4)
    assert page.evaluate(FITS)

    with page.expect_download() as download:
        press(page, "CSV")
    headings, cells, *_ = download.value.path().read_text("utf-8-sig").splitlines()
    assert headings.startswith("Vazão (m³/h);")
    assert [float(cell.replace(",", ".")) for cell in cells.split(";")[:4]] == pytest.approx(first)

    press(page, "Abrir na página Bomba")
    expect(page.locator(".st-key-pump-name")).to_have_text("Schneider BC98, 107 mm, ensaiada")
    expect(page.locator(".st-key-pump-equation-head")).to_contain_text("4 pontos")
    expect(page.get_by_role("button", name="Usar esta bomba")).to_be_visible()

    page.reload()
    expect(page.locator(".st-key-pump-name")).to_have_text("Schneider BC98, 107 mm, ensaiada")
    page.get_by_role("link", name="Sala de aula").first.click()
    expect(rows).to_have_count(4)
