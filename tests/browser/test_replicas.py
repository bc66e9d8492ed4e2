"""Two replicas under /pumps/, behind the shipped nginx configuration, on plain http."""

import json
from collections import Counter
from http.cookiejar import CookieJar
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest
from playwright.sync_api import expect

from pumpbench.homework.files.assignment import assignment_link, write_assignment
from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.link import MAX_TOKEN_LENGTH, link_to
from pumpbench.scenario.paths import with_value
from tests.browser.bench_page import LEVEL, BenchPage
from tests.browser.course_page import TYPICAL, Framed, course_site
from tests.browser.homework_page import (
    FLOW,
    HEAD,
    downloaded,
    enter,
    hand_in,
    open_as,
    press,
    upload,
)
from tests.browser.proxy import nginx, replicas_behind_nginx
from tests.browser.rig import mock_site
from tests.browser.views import settle
from tests.homework.classes import saved_assignment


@pytest.fixture(scope="module")
def hosted(browser, tmp_path_factory):
    with replicas_behind_nginx(tmp_path_factory.mktemp("nginx")) as replicas:
        yield replicas


@pytest.fixture
def replicas(hosted):
    hosted.start_all()
    return hosted


def open_the_saved_assignment(page, padding=0):
    assignment = saved_assignment().changed(title="Enviada")
    page.get_by_text("Abrir uma tarefa que você já criou").click()
    content = write_assignment(assignment).encode() + b" " * padding
    upload(page, "assignment", [("tarefa.json", content)])
    expect(page.get_by_label("Título")).to_have_value("Enviada")
    settle(page)


def test_a_hall_on_one_ip_address_spreads_and_each_browser_keeps_its_replica(tmp_path):
    with (
        mock_site(lambda _: "first") as first,
        mock_site(lambda _: "second") as second,
        nginx(tmp_path, (first, second)) as (port, _),
    ):
        homes = Counter()
        for _ in range(100):
            browser = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))
            paths = ("", "_stcore/health", "media/file", "classroom?student=2024001")
            (home,) = {
                browser.open(f"http://127.0.0.1:{port}/pumps/{path}").read() for path in paths
            }
            homes[home] += 1
    assert min(homes[b"first"], homes[b"second"]) >= 20  # by chance, under one run in a million
    assert "2024001" not in "".join(log.read_text() for log in tmp_path.glob("*.log"))


def test_links_and_files_work_under_the_sub_path(page, replicas):
    scenario = with_value(example(FIRST_VIEW), LEVEL, 7)
    bench = BenchPage(page, link_to(scenario, replicas.address))  # without its final slash
    assert bench.shows(scenario)
    bench.press("QR code")
    link = link_to(scenario, f"{replicas.address}/")
    expect(page.get_by_label("Link to this bench")).to_have_value(link)
    expect(page.get_by_text("only on this computer")).to_have_count(0)

    page.goto(link_to(scenario, f"{replicas.address}/solution"))
    _, report = downloaded(page, page.locator(".st-key-download-html button:visible"))
    assert f'href="{replicas.address}/solution?'.encode() in report

    page.goto(f"{replicas.address}/?bench=1.{'A' * (MAX_TOKEN_LENGTH - 2)}")
    expect(page.get_by_role("alert")).to_contain_text("The link is damaged")


def test_a_drag_is_kept_when_its_replica_is_killed(page, replicas):
    bench = BenchPage(page, replicas.address)
    bench.type("source.level_m", "-1")
    before, first = bench.scenario, replicas.in_use()
    bench.grab(bench.handle(LEVEL), 0, -20)
    level = float(bench.field(LEVEL).input_value())
    assert level > before.outlets[0].level_m
    replicas.kill(first)
    bench.let_go()
    assert replicas.in_use() != first
    assert bench.scenario == with_value(before, LEVEL, level)
    assert bench.shows(bench.scenario)


def test_answers_and_files_outlive_a_replica_and_its_return(page, replicas):
    classroom = f"{replicas.address}/classroom"
    open_as(page, assignment_link(saved_assignment(), classroom, {"lang": "pt"}), "2024001")
    page.get_by_label(FLOW).fill("3,6")
    page.wait_for_url(lambda url: "answers=" in url)
    teacher = page.context.new_page()  # with the same cookie, and so the same replica
    teacher.goto(f"{classroom}?room=homework&lang=pt")
    teacher.wait_for_url(lambda url: "draft=" in url)
    untitled = teacher.url
    enter(teacher.get_by_label("Título"), "Rascunho")
    expect(teacher).not_to_have_url(untitled)
    first = replicas.in_use()

    with page.expect_websocket():
        replicas.kill(first)
    page.get_by_label(HEAD).fill("12")
    page.wait_for_url(lambda url: "head_m" in url)
    press(teacher, "Unidades")
    teacher.get_by_label("L/s").check()
    teacher.wait_for_url(lambda url: "flow=L_s" in url)
    teacher.keyboard.press("Escape")
    expect(teacher.get_by_label("Título")).to_have_value("Rascunho")
    replicas.start_all()  # the cookie leads there again, but the websockets have moved
    assert replicas.in_use() != first

    handed = json.loads(hand_in(page)[1])
    answers = handed["answers"]
    assert (handed["id"], answers["flow_m3_h"], answers["head_m"]) == ("2024001", 3.6, 12)
    open_the_saved_assignment(teacher, padding=4_900_000)


def test_files_find_their_replica_from_a_frame_that_gets_no_cookie(page, replicas):
    with course_site() as port:
        frame = Framed(page, f"http://course.test:{port}", TYPICAL)
        frame.goto(f"{replicas.address}/classroom?room=homework&lang=pt")
        open_the_saved_assignment(frame)
        assert page.context.cookies() == []
        for _ in range(5):  # each is sent to either replica
            _, file = downloaded(frame, frame.get_by_role("button", name="Salvar a tarefa"))
            assert json.loads(file)["title"] == "Enviada"
            page.context.clear_cookies()  # a download does get one


def test_a_homework_link_made_in_a_frame_of_the_same_site_leads_to_the_app(page, replicas):
    course = replicas.address.removesuffix("/pumps") + "/course/view"
    frame = '<iframe src="/pumps/classroom?room=homework" width="1200" height="700"></iframe>'
    page.goto(f"{replicas.address}/_stcore/health")
    page.evaluate("(address) => history.replaceState(null, '', address)", course)
    page.set_content(frame)
    link = page.frame_locator("iframe").locator(".st-key-hw-link code")
    expect(link).to_contain_text(f"{replicas.address}/classroom?")
