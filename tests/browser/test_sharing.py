"""Links, files, languages and units."""

import json
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from pumpbench import load, solve
from pumpbench.homework.files.assignment import decode_assignment
from pumpbench.lessons.file import lesson_files
from pumpbench.scenario import edits
from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.file import write_scenario
from pumpbench.scenario.link import link_to
from pumpbench.scenario.paths import with_part, with_value
from tests.browser.bench_page import LEVEL, BenchPage
from tests.browser.rig import PHONE, free_port, serving

MARKUP = '<img src=x onerror="window.hit=1"> **{part}** $&'


@pytest.fixture
def page(warm_page):
    return warm_page()


@pytest.fixture
def bench(page, server):
    return BenchPage(page, server)


def upload(bench, content):
    with bench.page.expect_file_chooser() as chooser:
        bench.page.get_by_role("button", name="Open", exact=True).click()
    chooser.value.set_files({"name": "mine.json", "mimeType": "text/plain", "buffer": content})
    expect(bench.page.locator(".pb-toast")).to_contain_text("mine.json")
    bench.settle()


def test_a_reload_gives_the_same_bench_and_edits_leave_the_back_button_alone(bench):
    entries = bench.page.evaluate("history.length")
    bench.type(LEVEL, "7,5")
    bench.type("outlets.0.pipes.0.length_m", "55")
    edited = bench.scenario
    bench.page.reload()
    bench.wait_until_drawn()
    expect(bench.field(LEVEL)).to_have_value("7.5")
    assert bench.scenario == edited
    assert bench.shows(edited)
    assert bench.page.evaluate("history.length") == entries


def test_a_deep_link_opens_on_a_cold_server(new_page):
    page = new_page()
    scenario = with_value(example("series"), LEVEL, 21.5)
    with serving() as cold:
        page.goto(link_to(scenario, f"{cold}/solution", {"lang": "pt"}))
        flow = page.locator('[data-readout="flow_m3_h"]').first
        expect(flow).to_be_visible()
        shown = float(flow.inner_text().split()[0].replace(",", "."))
        assert shown == pytest.approx(solve(scenario).to_dict()["flow_m3_h"], rel=2e-3)
        page.get_by_role("link", name="Bancada").click()
        expect(page.locator(f'[data-field="{LEVEL}"]')).to_have_value("21,5")


@pytest.mark.parametrize("options", [{}, {"viewport": PHONE, "has_touch": True}])
def test_the_address_holds_the_bench_on_every_page(new_page, server, options):
    bench = BenchPage(new_page(**options), server)
    bench.type(LEVEL, "8")
    edited = bench.scenario
    for name, path in (("Worked solution", "/solution"), ("Pump", "/pump"), ("Bench", "/")):
        bench.page.get_by_role("link", name=name, exact=True).first.click()
        bench.page.wait_for_url(
            lambda url, path=path: urlsplit(url).path == path and "bench=" in url
        )
        assert bench.scenario == edited
    bench.wait_until_drawn()
    bench.type(LEVEL, "9")
    assert bench.shows(with_value(edited, LEVEL, 9))


def test_the_bench_outlives_a_restart_of_the_server(new_page):
    page = new_page()
    port = free_port()
    with serving(port=port) as address:
        bench = BenchPage(page, address)
        bench.type(LEVEL, "7")
        bench.press("Pin to compare")
    bench.field("source.level_m").fill("-1")
    bench.field("source.level_m").press("Enter")
    with serving(port=port):
        bench.settle()
        assert (bench.scenario.outlets[0].level_m, bench.scenario.source.level_m) == (7, -1)
        expect(page.get_by_role("button", name="Unpin")).to_be_visible()
        assert bench.shows(bench.scenario)


def test_a_cut_off_link_says_so_and_stays_in_the_address(page, server):
    address = link_to(example("series"), server)[:-40]
    bench = BenchPage(page, address)
    expect(page.get_by_role("alert")).to_contain_text("The link is cut off")
    assert bench.shows(example(FIRST_VIEW))
    assert page.url == address


def test_a_wrong_value_stays_in_its_field_with_the_reason(bench):
    path = "outlets.0.pipes.0.diameter_mm"
    bench.type(path, "-5")
    expect(bench.page.get_by_role("alert")).to_contain_text("Inner diameter must be a number")
    expect(bench.field(path)).to_have_value("-5")
    assert bench.shows(example(FIRST_VIEW))
    bench.type(path, "30")
    expect(bench.page.get_by_role("alert")).to_have_count(0)


def test_the_browsers_language_is_the_default_and_switching_keeps_the_bench(new_page, server):
    bench = BenchPage(new_page(locale="pt-BR"), server)
    expect(bench.page.locator(".pb-readouts").first).to_contain_text("Altura manométrica")
    bench.type("outlets.0.pipes.0.length_m", "1.500")
    expect(bench.page.get_by_role("alert")).to_have_text("“1.500” foi lido como 1500 m.")
    edited, flow = bench.scenario, bench.number("flow_m3_h")
    bench.press("English")
    expect(bench.page.get_by_role("link", name="Worked solution")).to_be_visible()
    bench.press("Units")
    bench.page.get_by_label("US customary").check()
    expect(bench.readout("flow_m3_h")).to_contain_text("gpm")
    assert bench.number("flow_m3_h") == pytest.approx(4.402868 * flow, rel=5e-3)
    assert bench.scenario == edited
    bench.page.reload()
    expect(bench.page.locator(".pb-readouts").first).to_contain_text("Head")
    expect(bench.readout("head_m")).to_contain_text("ft")


def test_the_copied_link_and_the_qr_code_hold_the_bench(new_page, server):
    bench = BenchPage(new_page(permissions=["clipboard-read", "clipboard-write"]), server)
    bench.field(LEVEL).fill("6")  # not yet confirmed when the button is pressed
    bench.press("Copy link")
    expect(bench.page.locator(".pb-toast")).to_contain_text("The link is copied")
    expected = link_to(with_value(example(FIRST_VIEW), LEVEL, 6), server)
    assert bench.page.evaluate("navigator.clipboard.readText()") == expected
    bench.press("QR code")
    expect(bench.page.get_by_label("Link to this bench")).to_have_value(expected)
    expect(bench.page.get_by_role("img", name="QR code")).to_be_visible()


def test_a_bench_is_saved_and_opened_as_a_file(bench):
    bench.type(LEVEL, "6")
    with bench.page.expect_download() as saved:
        bench.press("Save")
    assert load(saved.value.path()) == bench.scenario
    upload(bench, write_scenario(example("two-tanks")).encode("utf-16"))
    assert bench.scenario == example("two-tanks")
    assert bench.shows(example("two-tanks"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "The file is empty"),
        (json.dumps({"version": 1, "fluido": {}}).encode(), "Did you mean fluid"),
        (b" " * 6_000_000, "larger than 5 MB"),
    ],
    ids=["empty", "misspelt", "huge"],
)
def test_a_bad_file_is_explained_and_the_bench_stays(bench, content, cause):
    upload(bench, content)
    expect(bench.page.get_by_role("alert")).to_contain_text(cause)
    assert bench.shows(example(FIRST_VIEW))


def test_names_stay_text(page, server):
    scenario = with_part(example(FIRST_VIEW), "name", MARKUP)
    scenario = edits.with_keys(scenario, "outlets.0.pipes.0", name=MARKUP, length_m=5.0)
    scenario = edits.with_keys(scenario, "outlets.0", name=MARKUP)
    BenchPage(page, link_to(scenario, server))
    for place in (".pb-heading", ".pb-notices", ".pb-panel", ".pb-table"):
        expect(page.locator(place)).to_contain_text(MARKUP)
    assert page.locator(".pb img").count() == 0


def test_pumps_tanks_and_fittings_are_added_live(bench):
    bench.unfold("pumps", "tanks", "outlets.0.pipes.0.fittings")
    bench.page.locator('[data-choice="outlets.0.pipes.0.fittings.add"]').select_option("filter")
    for name in ("Add a pump", "Add a tank"):
        bench.press(name)
    assert bench.scenario.outlets[0].pipes[0].fittings[-1].kind == "filter"
    assert bench.shows(bench.scenario)
    bench.grab(bench.handle("outlets.1.level_m"), 0, -15)
    bench.let_go()
    for part in ("pumps", "outlets"):
        flows = [bench.number(f"{part}.{index}.flow_m3_h") for index in (0, 1)]
        assert sum(flows) == pytest.approx(bench.number("flow_m3_h"), abs=0.015)


def test_the_toolbars_link_never_holds_an_instructors_draft(page, server):
    page.goto(f"{server}/classroom?room=homework")
    page.get_by_label("Title").fill("Week 3")
    page.get_by_label("Title").blur()
    page.wait_for_url(lambda url: "draft=" in url)
    page.locator(".pb-toolbar").get_by_role("button", name="QR code").click()
    shared = page.get_by_role("textbox", name="Link for the students").input_value()
    query = dict(parse_qsl(urlsplit(shared).query))
    assert set(query) == {"lang", "assignment"}
    assert decode_assignment(query["assignment"]).title == "Week 3"


def test_a_link_copied_straight_after_typing_on_another_page_holds_the_text(page, server):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.goto(f"{server}/design")
    copy = page.locator(".pb-toolbar").get_by_role("button", name="Copy link")
    expect(copy).to_be_visible()
    page.get_by_label("Wanted flow").fill("7.5")
    copy.click()
    expect(page.locator(".pb-toast")).to_contain_text("The link is copied")
    assert "wanted_m3_h=7.5" in page.evaluate("navigator.clipboard.readText()")


def test_open_goes_to_the_page_of_a_pasted_link_and_of_a_file(bench):
    page = bench.page
    with page.expect_file_chooser() as chooser:
        bench.press("Open")
    chooser.value.element.dispatch_event("cancel")
    bench.press("Paste a link")
    link = link_to(example("series"), "https://elsewhere.test/energy", {"study": "ranking"})
    page.get_by_role("textbox", name="Paste a link").fill(link)
    page.keyboard.press("Enter")
    page.wait_for_url(lambda url: "/energy?" in url and "study=ranking" in url)
    assert bench.scenario == example("series")
    with page.expect_file_chooser() as chooser:
        page.locator(".pb-toolbar").get_by_role("button", name="Open").click()
    content = lesson_files()["valve"]
    chooser.value.set_files({"name": "mine.json", "mimeType": "text/plain", "buffer": content})
    expect(page.locator(".pb-focus-bar h1")).to_contain_text("A valve moves")
    page.wait_for_url(lambda url: "/classroom?" in url and "study" not in url)
