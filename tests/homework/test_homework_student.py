"""The student's page, run without a browser."""

import json

from pumpbench.bench.opening import open_link
from pumpbench.homework.files.assignment import assignment_link, encode_assignment
from tests.app.downloads import offered, take
from tests.homework.classes import saved_assignment
from tests.homework.room import Room

CLASS_LINK = {"assignment": encode_assignment(saved_assignment())}
ID, NAME, FLOW = "Student ID", "Your name (optional)", "Flow (m³/h)"


def anas_page():
    page = Room(**CLASS_LINK)
    for label, text in ((ID, "ab1"), (NAME, "Ana"), (FLOW, "2,5")):
        page.fill(label, text)
    return page


def work_on(page):
    return page.field(NAME).value, page.field(FLOW).value


def hand_in(page):
    (key,) = offered(page.app)
    return take(page.app, key)


def test_another_id_starts_blank_and_the_last_one_gets_its_work_back():
    page = anas_page()
    page.fill(ID, "ab2")
    assert work_on(page) == ("", "")
    assert set(page.query) == {"bench", "assignment", "student"}
    handed = json.loads(hand_in(page).content)
    assert (handed["id"], handed["name"], set(handed["answers"].values())) == ("ab2", "", {None})
    page.fill(FLOW, "9")
    page.reload()
    page.fill(ID, "ab1")
    assert work_on(page) == ("Ana", "2,5")


def test_another_way_of_typing_the_same_id_keeps_the_work():
    page = anas_page()
    page.fill(ID, " AB1")
    assert work_on(page) == ("Ana", "2,5")


def test_the_classs_link_shows_nothing_of_the_last_student():
    page = anas_page()
    page.open(**CLASS_LINK)
    assert [field.value for field in page.app.text_input] == [""]
    page.fill(ID, "ab2")
    assert work_on(page) == ("", "")


def test_the_classs_link_through_the_toolbars_open_shows_nothing_either():
    page = anas_page()
    open_link(page.session, assignment_link(saved_assignment(), "http://a.test/classroom", {}))
    page.run()
    assert [field.value for field in page.app.text_input] == [""]


def test_an_address_with_answers_opens_them_for_its_own_id_only():
    answers = '{"flow_m3_h":["2,5","m³/h"]}'
    page = Room(**CLASS_LINK, student="ab1", student_name="Ana", answers=answers)
    assert work_on(page) == ("Ana", "2,5")
    page.fill(ID, "ab2")
    assert work_on(page) == ("", "")
    page.fill(ID, "ab1")
    assert work_on(page) == ("Ana", "2,5")


def test_a_hand_in_takes_one_click_and_the_page_says_where_it_falls_short():
    page = anas_page()
    assert json.loads(hand_in(page).content)["answers"]["flow_m3_h"] == 2.5
    assert "Blank answers in your file: 2." in page.text
    page.fill(FLOW, "much")
    assert "Download it again" in page.text
    assert hand_in(page).problem == "Correct or clear the answers in red first."


def test_the_students_link_leads_the_instructor_to_the_editor():
    page = Room(**CLASS_LINK)
    page.press("For the instructor: edit or grade")
    page.reload()
    assert page.sent == saved_assignment()
    assert "The bench has changed" not in page.text
