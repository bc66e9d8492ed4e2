"""Homework from start to end in Chromium, as an instructor and students would do it."""

import csv
import io
import re
import zipfile
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

import pumpbench
from pumpbench.homework.files.assignment import assignment_link, read_assignment
from pumpbench.homework.variants import variant_for
from tests.browser.homework_page import (
    FLOW,
    HEAD,
    POWER,
    downloaded,
    enter,
    hand_in,
    open_as,
    press,
    upload,
)
from tests.browser.rig import PHONE, free_port, serving
from tests.browser.views import settle
from tests.homework.classes import SAVED, saved_assignment

TITLE = "Lista 3 <b>*bombas*</b>"
STATEMENT = "Ache o ponto de operação. <img src=x onerror=alert(1)> $x$ **já**"


def given(page, label):
    row = page.locator(".hw-givens tr", has_text=label).last
    return float(row.locator("td").inner_text().split()[0].replace(",", "."))


def write_assignment(page, server):
    page.goto(f"{server}/classroom?room=homework&lang=pt")
    expect(page.get_by_text("não uma prova supervisionada")).to_be_visible()
    expect(page.get_by_text("só funciona neste computador")).to_be_visible()
    enter(page.get_by_label("Título"), TITLE)
    enter(page.get_by_label("Enunciado"), STATEMENT)
    enter(page.get_by_label("Mínimo").first, "22,5")
    expect(page.get_by_text("O valor mínimo é maior que o máximo.")).to_be_visible()
    enter(page.get_by_label("Máximo").first, "25")
    expect(page.get_by_text("Quase nenhuma variante funciona")).to_be_visible()
    enter(page.get_by_label("Mínimo").first, "8,5")
    expect(page.get_by_text("das suas faixas funciona")).to_be_visible()
    before = page.locator(".st-key-hw-link code").inner_text()
    page.get_by_text("Modo de treino").click()
    expect(page.locator(".st-key-hw-link code")).not_to_have_text(before)
    expect(page.get_by_role("img", name="Código QR")).to_be_visible()
    settle(page)
    file = downloaded(page, page.get_by_role("button", name="Salvar a tarefa"))
    return page.locator(".st-key-hw-link code").inner_text(), file


def test_an_assignment_goes_out_and_comes_back_as_grades(server, new_page):
    author = new_page(locale="pt-BR")
    link, file = write_assignment(author, server)
    author.reload()
    expect(author.locator(".st-key-hw-link code")).to_have_text(link)
    author.locator(".pb-toolbar").get_by_role("button", name="Código QR").click()
    shared = author.get_by_role("dialog").get_by_label("Link para os alunos").input_value()
    assert parse_qs(urlsplit(shared).query) == parse_qs(urlsplit(link).query)
    assignment = read_assignment(file[1])
    assert (assignment.vary[0].low, assignment.vary[0].high) == (8.5, 25)

    first, frames = new_page(), []
    first.on(
        "websocket", lambda socket: socket.on("framereceived", lambda sent: frames.append(sent))
    )
    open_as(first, link, " ab007 ")
    expect(first.get_by_role("heading", name=TITLE)).to_be_visible()
    expect(first.locator(".hw-statement")).to_have_text(STATEMENT)
    bench = variant_for(assignment, "AB007").scenario
    assert given(first, "superior: nível") == bench.outlets[0].level_m
    assert given(first, "Comprimento, L") == bench.outlets[0].pipes[0].length_m
    right = pumpbench.solve(bench).to_dict()
    first.get_by_label(FLOW).fill(f"{right['flow_m3_h'] / 3.6:.3f}")
    press(first, "Conferir minhas respostas")
    expect(first.get_by_text("Estaria certo em L/s")).to_be_visible()
    expect(first.get_by_text("Ainda sem resposta")).to_have_count(2)
    sent = b"".join(frame if isinstance(frame, bytes) else frame.encode() for frame in frames)
    assert b"Colebrook" in sent
    for key in assignment.ask:
        digits = re.escape(f"{right[key]:.8f}"[:6]).replace(r"\.", "[.,]")
        assert not re.search(digits.encode(), sent + first.content().encode())
    flow = f"{right['flow_m3_h']:.2f}".replace(".", ",")
    first.get_by_label(FLOW).fill(flow)
    first.get_by_label(HEAD).fill(f"{right['head_m']:.3f}")
    expect(first).to_have_url(re.compile("answers=.*head_m"))
    first.reload()
    expect(first.get_by_label(FLOW)).to_have_value(flow)
    expect(first.get_by_label("Matrícula")).to_have_value(" ab007 ")
    first.get_by_label(POWER).fill(f"{right['shaft_power_kw']:.4f}")
    first_file = hand_in(first)

    second = new_page(viewport=PHONE)
    open_as(second, link, "0042")
    assert given(second, "superior: nível") != bench.outlets[0].level_m
    assert second.evaluate(
        "() => [...document.querySelectorAll('[data-testid=stMain], html')]"
        ".every((part) => part.scrollWidth <= part.clientWidth)"
    )
    second.get_by_label(FLOW).fill(f"{variant_for(assignment, '0042').answers['flow_m3_h']:.3f}")
    second.get_by_label(HEAD).fill("99")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr(*hand_in(second))
        archive.writestr("cortado.json", first_file[1][:80])

    marker = new_page(locale="pt-BR")
    marker.goto(f"{server}/classroom?room=homework")
    marker.get_by_text("Abrir uma tarefa que você já criou").click()
    upload(marker, "assignment", [file])
    expect(marker.get_by_label("Título")).to_have_value(TITLE)
    roster = "Matrícula;Nome\nAB007;=1+1 <i>ção</i>\n0042;\n2024003;\n"
    upload(marker, "roster", [("turma.csv", roster.encode("cp1252"))])
    expect(marker.locator(".st-key-hw-key")).to_contain_text("=1+1 <i>ção</i>")
    foreign = "outra.json", (SAVED / "hand-in-v1.json").read_bytes()
    upload(marker, "hand-ins", [first_file, ("entregas.zip", packed.getvalue()), foreign])
    remarks = marker.locator(".st-key-hw-remarks tbody th")
    expect(remarks).to_have_text(["Arquivo ilegível", "Outra tarefa"])
    marks = marker.locator(".st-key-hw-grades tbody").first.locator("tr")
    expect(marks.nth(1).locator("td")).to_have_text(["", "33,3", "Acerto", "Erro", "Em branco", ""])
    expect(marks.nth(2)).to_contain_text("Não entregou")
    _, table = downloaded(marker, marker.locator(".st-key-hw-grades-csv button:visible"))
    rows = list(csv.reader(io.StringIO(table.decode("utf-8-sig")), delimiter=";"))
    assert [row[2] for row in rows] == ["Nota (%)", "100", "33,3", ""]
    _, book = downloaded(marker, marker.locator(".st-key-hw-grades-xlsx button:visible"))
    grades = CalamineWorkbook.from_filelike(io.BytesIO(book)).get_sheet_by_index(0).to_python()
    assert [row[:6] for row in grades[1:]] == [
        ["AB007", "=1+1 <i>ção</i>", 100, 3, 0, 0],
        ["0042", "", 33.3, 1, 1, 1],
        ["2024003", "", "", "", "", ""],
    ]


def test_a_large_key_shows_its_progress(server, page):
    frames = []  # a fast server can finish before the browser has drawn the bar
    page.on(
        "websocket", lambda socket: socket.on("framereceived", lambda sent: frames.append(sent))
    )
    page.goto(f"{server}/classroom?room=homework")
    enter(page.get_by_label("Paste the roster"), "\n".join(map(str, range(2024001, 2024601))))
    expect(page.get_by_text("Answer key. Students: 600")).to_be_visible()
    assert any(b"Solving the variants" in frame for frame in frames)


def test_answers_outlive_the_server_and_keep_their_meaning_in_other_units(page):
    port = free_port()
    with serving(port=port) as server:
        link = assignment_link(saved_assignment(), f"{server}/classroom", {"lang": "pt"})
        open_as(page, link, "2024001")
        page.get_by_label(FLOW).fill("3,6")
        expect(page).to_have_url(re.compile("answers="))
        page.get_by_label(HEAD).fill("12")  # the server stops before this can reach it
    with serving(port=port):
        page.get_by_label("NPSH disponível (m)").fill("7", timeout=90_000)
        expect(page).to_have_url(re.compile("answers=.*flow_m3_h.*head_m.*npsh"))
        expect(page.get_by_label(FLOW)).to_have_value("3,6")
        press(page, "Unidades")
        page.get_by_label("L/s").check()
        page.keyboard.press("Escape")
        expect(page.get_by_label("Vazão (L/s)")).to_have_value("1")
        _, content = hand_in(page)
    assert float(re.search(rb'"flow_m3_h": ([0-9.]+)', content)[1]) == pytest.approx(3.6)
