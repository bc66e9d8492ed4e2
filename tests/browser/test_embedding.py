"""The app inside another site's page, and on plain http, where browsers allow less."""

import json
from html import escape

import pytest
from playwright.sync_api import expect

from pumpbench import load
from pumpbench.homework.files.assignment import assignment_link
from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.file import write_scenario
from pumpbench.scenario.link import link_to
from pumpbench.scenario.paths import with_value
from tests.browser.bench_page import LEVEL, BenchPage
from tests.browser.course_page import PLAIN, STRICT, TYPICAL, Framed, course_site
from tests.browser.homework_page import FLOW, hand_in, open_as, press
from tests.browser.rig import PUMPBENCH, STREAMLIT, serving
from tests.browser.views import settle
from tests.homework.classes import saved_assignment


@pytest.fixture(scope="module")
def app(browser):
    with serving((*PUMPBENCH, "--port")) as address:
        yield address


@pytest.fixture(scope="module")
def course():
    """Another site than 127.0.0.1, and like it a secure context."""
    with course_site() as port:
        yield f"http://localhost:{port}"


def pasted(page):
    tab = page.context.new_page()
    tab.set_content("<input autofocus>")
    tab.locator("input").press("ControlOrMeta+V")
    text = tab.locator("input").input_value()
    tab.close()
    return text


def drag_and_copy(bench):
    bench.grab(bench.handle(LEVEL), 0, -20)
    bench.let_go()
    assert bench.scenario.outlets[0].level_m > example(FIRST_VIEW).outlets[0].level_m
    assert bench.shows(bench.scenario)
    bench.press("Copy link")
    expect(bench.page.locator(".pb-toast")).to_contain_text("The link is copied")
    return pasted(bench.page)


def save_and_open(bench):
    with bench.page.expect_download() as saved:
        bench.press("Save")
    assert load(saved.value.path()) == bench.scenario
    with bench.page.expect_file_chooser() as chooser:
        bench.press("Open")
    content = write_scenario(example("series")).encode()
    chooser.value.set_files({"name": "mine.json", "mimeType": "text/plain", "buffer": content})
    expect(bench.page.locator(".pb-toast")).to_contain_text("mine.json is open")
    assert bench.scenario == example("series")


@pytest.mark.parametrize(
    ("attributes", "query"), [(PLAIN, ""), (TYPICAL, "?embed=true")], ids=["plain", "sandbox"]
)
def test_a_framed_bench_is_dragged_shared_and_reloaded(page, app, course, attributes, query):
    frame = Framed(page, course, attributes)
    bench = BenchPage(frame, f"{app}/{query}")
    assert drag_and_copy(bench) == link_to(bench.scenario, app)
    for reload, level in ((frame.reload, "6"), (page.reload, "7"), (page.reload, None)):
        if level:
            bench.type(LEVEL, level)
        edited = bench.scenario
        reload()
        expect(bench.field(LEVEL)).to_have_value(level or "7")
        assert bench.scenario == edited
    save_and_open(bench)


def test_each_frame_returns_to_its_own_page_and_bench(page, app, course):
    frame = Framed(page, course)
    bench = BenchPage(frame, f"{app}/?embed=true")
    bench.type(LEVEL, "7")
    frame.get_by_role("link", name="Worked solution").first.click()
    frame.wait_for_url(lambda url: "/solution?" in url and "bench=" in url)
    assert BenchPage(frame, link_to(example("series"), app)).scenario == example("series")
    page.go_back()
    expect(frame.get_by_role("heading", name="Worked solution")).to_be_visible()
    assert bench.scenario == with_value(example(FIRST_VIEW), LEVEL, 7)


@pytest.mark.parametrize("is_same_site", [True, False])
def test_a_link_opened_again_in_a_frame_shows_nothing_of_the_last_student(
    page, app, course, is_same_site
):
    link = assignment_link(saved_assignment(), f"{app}/classroom", {"lang": "pt"})
    if is_same_site:  # as on Community Cloud
        course, outer = app, f'<iframe src="{escape(link)}" width="1300" height="700"></iframe>'
        page.route(
            f"{app}/course/view?*",
            lambda route: route.fulfill(body=outer, content_type="text/html"),
        )
    frame = Framed(page, course)
    open_as(frame, link, "2024001")
    frame.wait_for_url(lambda url: "student=2024001" in url)
    page.reload()
    expect(frame.get_by_label("Matrícula")).to_have_value("2024001")
    page.goto("about:blank")
    frame.goto(link)
    expect(frame.locator(".pb-toolbar button").first).to_be_visible()
    settle(frame)
    expect(frame.get_by_label("Matrícula")).to_have_value("")


def test_a_frame_denied_clipboard_and_storage_shows_the_link_instead(page, app, course):
    page.add_init_script(
        "document.execCommand = () => false; Object.defineProperty(window, 'sessionStorage', "
        "{ get() { throw new DOMException('Denied', 'SecurityError'); } });"
    )
    bench = BenchPage(Framed(page, course, STRICT), f"{app}/?embed=true")
    bench.type(LEVEL, "7")
    bench.press("Pin to compare")
    expect(bench.page.get_by_role("alert")).to_contain_text("does not let the page store")
    bench.press("Copy link")
    expect(bench.page.get_by_role("dialog")).to_contain_text("did not allow copying")
    expect(bench.page.get_by_label("Link to this bench")).to_have_value(
        link_to(with_value(example(FIRST_VIEW), LEVEL, 7), app)
    )


def test_framed_answers_outlive_reloads_and_move_to_a_tab_of_their_own(page, app, course):
    frame = Framed(page, course, STRICT)
    query = {"lang": "pt", "embed": "true"}
    open_as(frame, assignment_link(saved_assignment(), f"{app}/classroom", query), "2024001")
    for reload, flow in ((frame.reload, "3,5"), (page.reload, "3,6")):
        frame.get_by_label(FLOW).fill(flow)
        frame.wait_for_url(lambda url, flow=flow: flow.replace(",", "%2C") in url)
        reload()
        expect(frame.get_by_label(FLOW)).to_have_value(flow)
    press(frame, "Baixar o arquivo de entrega")
    expect(frame.locator(".pb-toast")).to_contain_text("bloqueia downloads")
    expect(frame.locator(".pb-toolbar")).to_contain_text("Copiar link")
    press(frame.locator(".pb-toast"), "Copiar link")
    expect(frame.locator(".pb-toast")).to_contain_text("copiado")
    page.goto(pasted(page))
    handed = json.loads(hand_in(page)[1])
    assert (handed["id"], handed["answers"]["flow_m3_h"]) == ("2024001", 3.6)


def test_the_bench_is_shared_over_plain_http(page, app):
    address = app.replace("127.0.0.1", "laptop.test")
    bench = BenchPage(page, address)
    assert not page.evaluate("isSecureContext")
    assert drag_and_copy(bench) == link_to(bench.scenario, address)
    expect(page.locator(".pb-toast")).not_to_contain_text("only on this computer")
    save_and_open(bench)


def test_under_community_clouds_path_links_and_the_address_bar_follow_the_bench(page):
    outer = """<iframe src="/~/+/" width="1300" height="700"></iframe><script>
    onmessage = ({ data }) => {
      if (data.type === "SET_QUERY_PARAM") history.replaceState(null, "", data.queryParams);
    };</script>"""
    with serving((*STREAMLIT, "app.py", "--server.baseUrlPath=~/+", "--server.port")) as host:
        page.route(
            f"{host}/course/view?*",
            lambda route: route.fulfill(body=outer, content_type="text/html"),
        )
        bench = BenchPage(Framed(page, host), "")
        assert drag_and_copy(bench) == link_to(bench.scenario, host)
        assert page.url == link_to(bench.scenario, f"{host}/course/view")
