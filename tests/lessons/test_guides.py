"""The address decides whether a lesson or the projector guides the bench."""

import pytest

from pumpbench.lessons.guides import Guides
from pumpbench.scenario.examples import example
from tests.bench.visitor import Visitor


def step(visitor):
    return visitor.view["focus"]["card"][0]["label"]


@pytest.mark.parametrize(
    ("page", "query"),
    [
        ("", {"lesson": "valve"}),
        ("", {"present": "none"}),
        ("classroom", {}),
        ("classroom", {"lesson": "valve", "assignment": "any"}),
    ],
)
def test_only_a_classroom_with_no_homework_is_guided(page, query):
    assert Visitor(page=page, **query).view["focus"] is None


def test_a_lesson_that_cannot_open_is_explained_and_leaves_the_address():
    session, guides = Visitor(page="classroom").session, Guides()
    session.keep("lesson", "vlave")
    session.keep("present", "1")
    assert guides.choose(session) is None
    assert "“vlave”" in session.reader.tell(guides.fault)
    assert set(session.page_query.values()) == {None}


def test_an_own_lesson_without_its_file_asks_for_it():
    session, guides = Visitor(page="classroom", lesson="own", present="1").session, Guides()
    assert guides.choose(session) is None
    assert "its file again" in session.reader.tell(guides.fault)


@pytest.mark.parametrize("query", [{}, {"lesson": "valve"}, {"lesson": "suction"}])
def test_a_restarted_server_is_brought_back_to_the_lessons_step(query):
    before = Visitor(page="classroom", lesson="valve", step="1-explain-0")
    after = Visitor(page="classroom", **query)
    after.do("restore", value=before.reply["toolbar"]["query"])
    assert step(after) == "Question 2 of 2: Explain"
    assert after.scenario == before.scenario


def test_a_lesson_keeps_a_slide_but_not_what_another_page_did():
    visitor = Visitor(page="classroom", lesson="own-flow", step="0-try-0")
    start = visitor.scenario
    visitor.do("slide", "outlets.0.level_m", 13)
    visitor.send(visitor.compose())
    assert visitor.scenario.outlets[0].level_m == 13
    visitor.session.open(example("series"))
    visitor.send(visitor.compose())
    assert (visitor.scenario, step(visitor)) == (start, "Question 1 of 2: Try it")
