"""The toolbar's Open takes every file and link of ours."""

import base64
import json

import pytest

from pumpbench.homework.files.assignment import write_assignment
from pumpbench.lessons.file import lesson_files
from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.link import link_to
from tests.bench.tab import Tab
from tests.homework.classes import saved_assignment


def follow(tab):
    tab.go_to(tab.session.destination)
    return tab.session.page


def test_a_library_is_added_and_the_page_stays():
    tab = Tab(page="design")
    library = {"library_version": 1, "materials": [{"name": "Clay", "roughness_mm": 1}]}
    tab.upload("open", json.dumps(library).encode())
    assert [entry.name for entry in tab.session.library.entries] == ["Clay"]
    assert tab.session.destination is None


def test_a_lesson_starts_and_a_second_one_takes_its_place():
    tab = Tab(example("series"))
    for title in ("First", "Second"):
        lesson = json.loads(lesson_files()["valve"]) | {"title": title}
        tab.upload("open", json.dumps(lesson).encode())
        assert (follow(tab), tab.view["focus"]["title"]) == ("classroom", title)
        tab.go_to("")
    tab.go_to("classroom")
    tab.press("Close")
    assert tab.scenario == example("series")


@pytest.mark.parametrize(
    "content", [write_assignment(saved_assignment()).encode(), b'{"hand_in_version": 1}']
)
def test_homework_goes_to_the_instructors_room_which_keeps_its_draft(content):
    tab = Tab(page="classroom", assignment="1.x", student="007", draft="1.y")
    tab.go_to("")
    tab.upload("open", content)
    assert follow(tab) == "classroom"
    assert {name: tab.query[name] for name in tab.query.keys() - {"bench"}} == {
        "room": "homework",
        "draft": "1.y",
    }
    assert base64.b64decode(tab.session.stored("homework.opened")["content"]) == content


@pytest.mark.parametrize("encoding", [None, "utf-8", "utf-16"])
def test_a_link_brings_its_page_bench_units_and_parameters_and_no_older_ones(encoding):
    tab = Tab(page="energy", study="sweep", tariff="9")
    tab.go_to("")
    link = link_to(example("series"), "https://a.test/energy", {"study": "ranking", "units": "us"})
    if encoding:
        tab.upload("open", f"[InternetShortcut]\nURL={link}\n".encode(encoding))
    else:
        tab.do("openLink", value=f"See {link}.")
    assert (follow(tab), tab.scenario) == ("energy", example("series"))
    assert [tab.query.get(name) for name in ("study", "tariff", "units")] == ["ranking", None, "us"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Q,H\n0,20", "opens on the Pump page"),
        ("https://a.test/news", "not a link to a bench"),
        (link_to(example("series"), "https://a.test/energy")[:-30], "cut off"),
    ],
)
def test_anything_else_is_explained_and_changes_nothing(text, cause):
    tab = Tab()
    tab.upload("open", text.encode())
    assert cause in tab.message
    assert (tab.scenario, tab.session.destination) == (example(FIRST_VIEW), None)


def test_a_setting_that_an_address_gets_wrong_is_named():
    assert "units=furlongs" in Tab(units="furlongs").message
