"""Homework from start to end in Chromium, as an instructor and students would do it."""

import csv
import io
import re
import zipfile
from urllib.parse import parse_qs, urlsplit
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

import pumpbench
from pumpbench.homework.files.assignment import (
    assignment_link,
    read_assignment,
    read_assignment_link,
)
from pumpbench.homework.variants import variant_for
from pumpbench.scenario.qr_code import qr_code
from tests.browser.homework_page import (
    FLOW,
    HEAD,
    POWER,
    button,
    downloaded,
    enter,
    hand_in,
    open_as,
    press,
    reloaded,
    typed,
    upload,
)
from tests.browser.rig import PHONE, free_port, serving
from tests.browser.views import settle
from tests.homework.classes import SAVED, saved_assignment

TITLE = "Lista 3 <b>*bombas*</b>"
STATEMENT = "Ache o ponto de operação. <img src=x onerror=alert(1)> $x$ **já**"
LINK = ".st-key-hw-link code"


def given(page, label):
    row = page.locator(".hw-givens tr", has_text=label).last
    return float(row.locator("td").inner_text().split()[0].replace(",", "."))


def write_and_send(page, server):
    """Returns the copied link and the saved file. Each is clicked for straight after an edit."""
    page.goto(f"{server}/classroom?room=homework&lang=pt")
    expect(page.get_by_text("não uma prova supervisionada")).to_be_visible()
    expect(page.get_by_text("só funciona neste computador")).to_be_visible()
    first_link = page.locator(LINK).inner_text()
    reloaded(page, LINK)
    expect(page.locator(LINK)).to_have_text(first_link)

    for label, text in (("Título", TITLE), ("Enunciado", STATEMENT)):
        address = page.url
        typed(page, label, text)
        expect(page).not_to_have_url(address)  # after a pause, with the focus still in the field
        reloaded(page, LINK)
        expect(page.get_by_label(label)).to_have_value(text)

    typed(page, "Mínimo", "22,5")
    button(page, "Copiar").click()
    expect(page.get_by_text("O valor mínimo é maior que o máximo.").first).to_be_visible()
    expect(page.get_by_text("Nada foi copiado")).to_be_visible()
    enter(page.get_by_label("Máximo").first, "25")
    expect(page.get_by_text("Quase nenhuma variante funciona")).to_be_visible()
    enter(page.get_by_label("Mínimo").first, "9")
    expect(page.get_by_text("das suas faixas funciona")).to_be_visible()
    page.get_by_text("Modo de treino").click()
    settle(page)

    typed(page, "Tolerância", "5")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Abrir como aluno").click()
    expect(opened.value).to_have_url(re.compile("assignment="))
    assert read_assignment_link(opened.value.url).tolerance_pct == 5
    opened.value.close()

    typed(page, "Tolerância", "4")
    _, image = downloaded(page, button(page, "Código QR"))
    shown = page.locator(LINK).inner_text()
    assert (read_assignment_link(shown).tolerance_pct, image) == (4, qr_code(shown).png)
    expect(page.get_by_role("img", name="Código QR")).to_have_attribute(
        "src", qr_code(shown).data_uri
    )

    page.get_by_text("Exportar para o Moodle").click()
    typed(page, "Tolerância", "10")
    _, quiz = downloaded(page, button(page, "Baixar as questões"))
    answer = ElementTree.fromstring(quiz).find("question/answer")
    assert float(answer.findtext("tolerance")) == pytest.approx(float(answer.findtext("text")) / 10)

    typed(page, "Mínimo", "8,5")
    button(page, "Copiar").click()
    expect(button(page, "Copiado")).to_be_visible()
    link = page.evaluate("navigator.clipboard.readText()")
    reloaded(page, LINK)
    expect(page.locator(LINK)).to_have_text(link)
    page.locator(".pb-toolbar").get_by_role("button", name="Código QR").click()
    shared = page.get_by_role("dialog").get_by_label("Link para os alunos").input_value()
    assert parse_qs(urlsplit(shared).query) == parse_qs(urlsplit(link).query)
    page.keyboard.press("Escape")

    typed(page, "Tolerância", "2")
    file = downloaded(page, button(page, "Salvar a tarefa"))
    assignment = read_assignment(file[1])
    assert assignment == read_assignment_link(link).changed(tolerance_pct=2.0)
    assert (assignment.title, assignment.statement, assignment.practice) == (TITLE, STATEMENT, True)
    assert (assignment.vary[0].low, assignment.vary[0].high) == (8.5, 25)
    return link, file


def answer_rightly(page, link, assignment):
    frames = []
    page.on(
        "websocket", lambda socket: socket.on("framereceived", lambda sent: frames.append(sent))
    )
    open_as(page, link, " ab007 ")
    reloaded(page, ".hw-givens")
    expect(page.get_by_role("heading", name=TITLE)).to_be_visible()
    expect(page.locator(".hw-statement")).to_have_text(STATEMENT)
    bench = variant_for(assignment, "AB007").scenario
    assert given(page, "superior: nível") == bench.outlets[0].level_m
    assert given(page, "Comprimento, L") == bench.outlets[0].pipes[0].length_m
    right = pumpbench.solve(bench).to_dict()
    typed(page, FLOW, f"{right['flow_m3_h'] / 3.6:.3f}")
    press(page, "Conferir minhas respostas")
    expect(page.get_by_text("Estaria certo em L/s")).to_be_visible()
    expect(page.get_by_text("Ainda sem resposta")).to_have_count(2)
    sent = b"".join(frame if isinstance(frame, bytes) else frame.encode() for frame in frames)
    assert b"Colebrook" in sent
    for key in assignment.ask:
        digits = re.escape(f"{right[key]:.8f}"[:6]).replace(r"\.", "[.,]")
        assert not re.search(digits.encode(), sent + page.content().encode())

    flow = f"{right['flow_m3_h']:.2f}".replace(".", ",")
    typed(page, "Seu nome", "Ana")
    typed(page, FLOW, flow)
    typed(page, HEAD, f"{right['head_m']:.3f}")
    expect(page).to_have_url(re.compile("answers=.*head_m"))
    reloaded(page, ".hw-givens")
    expect(page.get_by_label(FLOW)).to_have_value(flow)
    expect(page.get_by_label("Matrícula")).to_have_value(" ab007 ")
    typed(page, POWER, f"{right['shaft_power_kw']:.4f}")
    return hand_in(page)


def answer_next_on_the_same_phone(page, assignment):
    typed(page, "Matrícula", "0042")
    press(page, "Ver meu problema")
    expect(page.get_by_label(FLOW)).to_have_value("")
    reloaded(page, ".hw-givens")
    expect(page.get_by_label("Seu nome")).to_have_value("")
    variant = variant_for(assignment, "0042")
    assert given(page, "superior: nível") == variant.scenario.outlets[0].level_m
    assert page.evaluate(
        "() => [...document.querySelectorAll('[data-testid=stMain], html')]"
        ".every((part) => part.scrollWidth <= part.clientWidth)"
    )
    typed(page, FLOW, f"{variant.answers['flow_m3_h']:.3f}")
    typed(page, HEAD, f"{variant.answers['head_m'] * 1.04:.3f}")
    file = hand_in(page)
    expect(page.get_by_text("Respostas em branco no seu arquivo: 1")).to_be_visible()
    return file


def grade(page, link, hand_ins):
    """Starts from the students' link, whose tolerance of 10 % would pass the second's head."""
    page.goto(link)
    press(page, "Para o professor")
    expect(page).to_have_url(re.compile("draft="))
    reloaded(page, LINK)
    expect(page.get_by_label("Título")).to_have_value(TITLE)

    typed(page, "Cole a lista", "Matrícula;Nome\nAB007;=1+1 <i>ção</i>\n0042;\n2024003;\n")
    page.get_by_text("3. Obtenha").click()
    expect(page.locator(".st-key-hw-key")).to_contain_text("=1+1 <i>ção</i>")
    reloaded(page, ".st-key-hw-key table")

    upload(page, "hand-ins", hand_ins)
    remarks = page.locator(".st-key-hw-remarks tbody th")
    expect(remarks).to_have_text(["Arquivo ilegível", "Outra tarefa"])
    reloaded(page, ".st-key-hw-remarks table")
    marks = page.locator(".st-key-hw-grades tbody").first.locator("tr")
    expect(marks.nth(1).locator("td")).to_have_text(["", "66,7", "Certa", "Certa", "Em branco", ""])
    expect(marks.nth(2)).to_contain_text("Não entregou")

    typed(page, "Tolerância", "2")
    _, table = downloaded(page, page.locator(".st-key-hw-grades-csv button"))
    reloaded(page, ".st-key-hw-remarks table")
    _, book = downloaded(page, page.locator(".st-key-hw-grades-xlsx button"))
    return table, book


def test_an_assignment_comes_back_as_grades_with_no_enter_and_a_reload_at_each_step(
    server, new_page
):
    instructor = new_page(
        locale="pt-BR", permissions=["clipboard-read", "clipboard-write"], reduced_motion="reduce"
    )
    link, file = write_and_send(instructor, server)
    assignment = read_assignment(file[1])

    phone = new_page(viewport=PHONE, reduced_motion="reduce")
    first = answer_rightly(phone, link, assignment)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr(*answer_next_on_the_same_phone(phone, assignment))
        archive.writestr("cortado.json", first[1][:80])

    foreign = "outra.json", (SAVED / "hand-in-v1.json").read_bytes()
    table, book = grade(instructor, link, [first, ("entregas.zip", packed.getvalue()), foreign])
    rows = list(csv.reader(io.StringIO(table.decode("utf-8-sig")), delimiter=";"))
    assert [row[2] for row in rows] == ["Nota (%)", "100", "33,3", ""]
    grades = CalamineWorkbook.from_filelike(io.BytesIO(book)).get_sheet_by_index(0).to_python()
    assert [row[:6] for row in grades[1:]] == [
        ["AB007", "=1+1 <i>ção</i>", 100, 3, 0, 0],
        ["0042", "", 33.3, 1, 1, 1],
        ["2024003", "", "", "", "", ""],
    ]


def test_a_large_moodle_export_shows_its_progress(server, page):
    page.goto(f"{server}/classroom?room=homework")
    page.get_by_text("Export to Moodle").click()
    typed(page, "Number of variants", "2000")
    button(page, "Download the questions").click()
    expect(page.locator(".st-key-hw-moodle").get_by_text("Solving the variants")).to_be_visible()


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
