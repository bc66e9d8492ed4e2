"""The control for downloads and copies, on a page that changes under it."""

import pytest
from playwright.sync_api import expect

from tests.browser.bench_page import centre
from tests.browser.homework_page import downloaded
from tests.browser.rig import STREAMLIT, serving
from tests.browser.views import field, settle

# Safari opens the clipboard only while the click is being handled.
SAFARI = """
const isInClick = () => window.event?.type === "click";
const execCommand = document.execCommand.bind(document);
document.execCommand = (name) => isInClick() && execCommand(name);
if (navigator.clipboard) {
  const write = navigator.clipboard.write.bind(navigator.clipboard);
  navigator.clipboard.write = (items) => (isInClick() ? write(items) : Promise.reject(Error()));
}"""


@pytest.fixture(scope="module")
def address(browser):
    with serving((*STREAMLIT, "tests/browser/download_app.py", "--server.port")) as served:
        yield served


def opened(page, address):
    page.goto(address)
    expect(page.get_by_role("button", name="Take first")).to_be_visible()
    settle(page)
    return page


@pytest.fixture
def page(warm_page, address):
    return opened(warm_page(), address)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def pasted(page):
    page.evaluate("document.body.append(document.createElement('textarea'))")
    page.locator("body > textarea").last.focus()
    page.keyboard.press("ControlOrMeta+v")
    return page.locator("body > textarea").last.input_value()


def test_a_renamed_button_gives_the_new_file_once_and_keeps_the_focus(page):
    files = []
    page.on("download", lambda file: files.append(file.suggested_filename))
    page.evaluate("addEventListener('pumpbench-download', () => { window.told = true; })")
    field(page, "Word").fill("second")
    with page.expect_download() as started:
        button(page, "Take first").dblclick()
        expect(page.locator(".pd-button[aria-busy=true]")).to_have_count(1)
    assert started.value.path().read_bytes() == b"second"
    expect(button(page, "Take second")).to_be_focused()
    button(page, "Echo").click()
    expect(page.get_by_text("Echoed: second")).to_be_visible()
    assert files == ["second.txt"]
    assert page.evaluate("window.told")


def press_while_the_page_moves(page, name):
    field(page, "Word").fill("moved")
    x, y = centre(button(page, name))
    page.mouse.move(x, y)
    page.mouse.down()
    expect(button(page, "Take moved")).to_be_visible()
    settle(page)
    assert page.evaluate("([x, y]) => !document.elementFromPoint(x, y).closest('button')", [x, y])
    page.mouse.up()


def test_a_download_counts_though_its_button_moves_between_press_and_release(page):
    with page.expect_download() as started:
        press_while_the_page_moves(page, "Take first")
    assert started.value.path().read_bytes() == b"moved"


def test_any_other_button_counts_though_it_moves_between_press_and_release(page):
    press_while_the_page_moves(page, "Echo")
    expect(page.get_by_text("Echoed: moved")).to_be_visible()


def test_an_edit_that_removes_the_button_is_reported_and_no_file_comes_later(page):
    files = []
    page.on("download", lambda file: files.append(file.suggested_filename))
    field(page, "Word").fill("gone")
    button(page, "Take first").click()
    expect(page.get_by_role("alert")).to_contain_text("No file was made.")
    field(page, "Word").fill("back")
    page.keyboard.press("Enter")
    assert downloaded(page, button(page, "Take back")) == ("back.txt", b"back")
    assert files == ["back.txt"]
    expect(page.get_by_role("alert")).to_have_count(0)


def test_a_file_of_several_parts_arrives_whole(page):
    field(page, "Word").fill("large")
    with page.expect_download() as started:
        button(page, "Take first").click()
    is_whole = started.value.path().read_bytes() == bytes(range(250)) * 80_000
    assert is_whole


@pytest.mark.parametrize(
    ("host", "rules"), [("127.0.0.1", SAFARI), ("classroom.test", "")], ids=["safari", "http"]
)
def test_the_new_text_is_copied_under_safaris_rule_and_on_plain_http(
    new_page, address, host, rules
):
    page = new_page()
    page.add_init_script(rules)
    opened(page, address.replace("127.0.0.1", host))
    field(page, "Word").fill(host)
    button(page, "Copy").click()
    expect(button(page, "Copied")).to_be_visible()
    assert pasted(page) == f"link to {host}"


def test_safari_on_plain_http_is_asked_for_a_second_click(new_page, address):
    page = new_page()
    page.add_init_script(SAFARI)
    opened(page, address.replace("127.0.0.1", "classroom.test"))
    field(page, "Word").fill("again")
    button(page, "Copy").click()
    expect(page.get_by_role("alert")).to_contain_text("Click Copy again")
    button(page, "Copy").click()
    expect(button(page, "Copied")).to_be_visible()
    assert pasted(page) == "link to again"
