"""What a tab and its browser keep through a reload, a restart and the opening of another link."""

import base64
import os
import zlib

import pytest

from pumpbench.bench.opening import LESSON_FILE, stored_file
from pumpbench.homework.ui.answer_sheet import AnswerSheet
from pumpbench.lessons.file import lesson_files
from pumpbench.scenario import link
from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.library import Material
from pumpbench.visitor.history import UNDO_STEPS
from tests.bench.tab import Tab

LEVEL = "outlets.0.level_m"
STUDENT = {"assignment": "1.x", "student": "007", "student_name": "Ana", "answers": "{}"}
RETURNS = pytest.mark.parametrize("arrival", ["reloaded", "reconnected"])


def level(tab):
    return tab.scenario.outlets[0].level_m


def keep_material(tab, name):
    tab.session.library = tab.session.library.keeping(Material(name=name, roughness_mm=0.1))
    tab.send(tab.compose())


def names(tab):
    return [entry.name for entry in tab.session.library.entries]


@RETURNS
def test_the_pin_undo_redo_and_reset_survive(arrival):
    tab = Tab(example("series"))
    tab.do("slide", LEVEL, 11)
    tab.do("pin")
    for value in (12, 13):
        tab.do("slide", LEVEL, value)
    tab.do("undo")
    tab.reload(arrival)
    assert (level(tab), tab.session.pinned.outlets[0].level_m) == (12, 11)
    levels = []
    for kind in ("redo", "undo", "undo"):
        tab.do(kind)
        levels.append(level(tab))
    assert levels == [13, 12, 11]
    assert tab.session.opened == example("series")


@RETURNS
def test_work_and_the_parameters_of_other_pages_survive(arrival):
    tab = Tab(page="classroom", **STUDENT)
    tab.go_to("design")
    tab.session.keep("wanted_m3_h", "7.5")
    tab.session.store("homework.roster", {"ids": ["ação"] * 3000})
    tab.go_to("")
    tab.reload(arrival)
    assert tab.session.stored("homework.roster") == {"ids": ["ação"] * 3000}
    assert tab.session.kept_on("design", "wanted_m3_h") == "7.5"
    assert {name: tab.session.kept_on("classroom", name) for name in STUDENT} == STUDENT


def test_what_was_dropped_stays_dropped():
    tab = Tab()
    tab.session.store("roster", [1])
    tab.do("pin")
    tab.session.store("roster", None)
    tab.do("pin")
    tab.reload()
    assert (tab.session.stored("roster"), tab.session.pinned) == (None, None)


def test_an_opened_address_outranks_the_stored_bench_which_undo_brings_back():
    tab = Tab(example("series"), "design", wanted_m3_h="7.5", hours="3")
    tab.do("pin")
    tab.open(example("parallel"), "design", wanted_m3_h="2")
    assert (tab.scenario, tab.session.pinned) == (example("parallel"), None)
    assert (tab.session.kept("wanted_m3_h"), tab.session.kept("hours")) == ("2", None)
    tab.do("undo")
    assert tab.scenario == example("series")
    tab.open()
    assert tab.scenario == example(FIRST_VIEW)


@pytest.mark.parametrize(("page", "query"), [("classroom", {"assignment": "1.x"}), ("", {})])
def test_opening_a_link_forgets_the_last_student(page, query):
    tab = Tab(page="classroom", **STUDENT)
    AnswerSheet(tab.session).keep_name("Ana")
    tab.reload()
    tab.open(None, page, **query)
    tab.reload()
    tab.go_to("classroom")
    assert not {"student", "student_name", "answers"} & tab.query.keys()
    assert "Ana" not in str(tab.stored)


def test_a_broken_link_is_still_explained_in_a_tab_with_stored_work():
    tab = Tab(example("series"))
    tab.open(bench=link.encode(example("parallel"))[:-30])
    assert "cut off" in tab.message
    assert tab.scenario == example(FIRST_VIEW)


def test_two_tabs_keep_each_others_library_entries():
    browser = {}
    first, second = Tab(browser=browser), Tab(browser=browser)
    for tab, name in ((first, "Bamboo"), (second, "Clay"), (first, "Lead")):
        keep_material(tab, name)
    first.do("act", "library.0")
    assert names(Tab(browser=browser)) == ["Clay", "Lead"]


def test_chosen_units_and_language_apply_to_a_link_that_names_none():
    browser = {}
    tab = Tab(browser=browser)
    tab.do("prefer", value={"lang": "pt"})
    tab.do("prefer", value={"units": "us"})

    def reading(**query):
        reader = Tab(browser=browser, **query).session.reader
        return reader.language, reader.units.system

    assert reading(lang="en") == ("en", "us")
    assert reading(units="metric") == ("pt", "metric")
    assert reading() == ("pt", "us")


def test_a_drag_sends_one_step_and_nothing_is_sent_twice():
    tab = Tab()
    tab.session.store("homework.roster", list(range(3000)))
    keep_material(tab, "Clay")
    tab.reload()
    assert (tab.reply["storage"]["tab"], tab.reply["storage"]["browser"]) == ({}, {})
    tab.session.store("homework.roster", list(range(3000)))
    tab.do("slide", LEVEL, 11)
    assert tab.reply["storage"]["tab"].keys() == {"position", "step.1"}
    assert tab.send(tab.compose())["storage"]["tab"] == {}


def test_a_browser_that_missed_a_change_is_sent_it_again():
    tab = Tab()
    held = tab.reply["storage"]["until"]
    tab.do("pin")
    assert tab.send(tab.compose())["storage"]["since"] > held
    assert "pin" in tab.send(tab.compose(stored=held))["storage"]["tab"]


def test_storage_holds_no_more_steps_than_undo_does():
    tab = Tab()
    for index in range(UNDO_STEPS + 20):
        tab.session.change(tab.scenario.model_copy(update={"name": str(index)}))
    tab.send(tab.compose())
    assert sum(name.startswith("step.") for name in tab.stored) == UNDO_STEPS + 1


def test_what_no_browser_could_store_is_not_sent():
    tab = Tab()
    tab.session.store("file", base64.b64encode(os.urandom(4_000_000)).decode())
    assert tab.send(tab.compose())["storage"]["tab"] == {"work.file": ""}


@pytest.mark.parametrize(
    "text",
    [
        *("", "{", "null", "[1]", '{"a":3}', "-7", "1.AAAA", "zAAAA", "z\ud83d", "[" * 5000),
        "z" + base64.b64encode(zlib.compress(b" " * 31_000_000)).decode(),
    ],
    ids=lambda text: ascii(text[:8]),
)
def test_a_damaged_entry_spoils_no_other(text):
    whole = Tab(page="design", hours="3")
    whole.do("slide", LEVEL, 11)
    whole.do("prefer", value={"lang": "en", "units": "metric"})
    whole.session.store("roster", [1])
    whole.do("pin")
    for name in ("Clay", "Lead"):
        keep_material(whole, name)
    for name in [*whole.stored, "language", "units", "library.materials.Lead", "aside", "other"]:
        tab = Tab()
        tab.stored = whole.browser | whole.stored | {name: text}
        tab.open(whole.scenario, arrival="opened" if name in whole.browser else "reloaded")
        assert (level(tab), names(tab)[0]) == (11, "Clay")
        assert name == "work.roster" or tab.session.stored("roster") == [1]
        tab.do("undo")
        assert tab.view["readouts"]


def test_damage_is_reported_once():
    tab = Tab()
    tab.stored["work.roster"] = "{"
    tab.reload()
    assert "damaged" in tab.message
    tab.reload()
    assert tab.message is None


def test_version_1_of_the_entries_opens():
    tab = Tab()
    tab.stored = {
        "position": "4",
        "step.3": link.encode(example("series")),
        "step.4": link.encode(example("parallel")),
        "page.design": '{"hours":"3","pump":null}',
        "work.short": '{"a":1}',
        "work.long": "z" + base64.b64encode(zlib.compress(b"[1,2]")).decode(),
        "library.materials.Clay": '{"name":"Clay","roughness_mm":0.1}',
    }
    tab.open(arrival="reloaded")
    session = tab.session
    assert (tab.scenario, session.can_undo, names(tab)) == (example("parallel"), True, ["Clay"])
    assert (session.stored("short"), session.stored("long")) == ({"a": 1}, [1, 2])
    assert session.kept_on("design", "hours") == "3"


@RETURNS
@pytest.mark.parametrize("key", ["valve", "own"])
def test_a_lesson_keeps_its_step_and_the_visitors_bench(arrival, key):
    tab = Tab(example("series"), "classroom")
    tab.session.store(LESSON_FILE, stored_file("mine.json", lesson_files()["valve"]))
    tab.session.keep("lesson", key)
    tab.session.keep("step", "1-explain-0")
    for _ in range(2):
        tab.reload(arrival)
        assert tab.view["focus"]["card"][0]["label"] == "Question 2 of 2: Explain"
        assert tab.session.pinned is not None
    tab.press("Close")
    assert tab.scenario == example("series")


def test_a_lessons_link_sets_aside_the_bench_that_the_tab_held():
    tab = Tab(example("series"))
    tab.open(None, "classroom", lesson="valve")
    assert tab.scenario != example("series")
    tab.press("Close")
    assert tab.scenario == example("series")


def test_results_stay_hidden_or_shown_on_a_reloaded_projector():
    tab = Tab(page="classroom", present=LEVEL)
    for is_hidden in (True, False):
        tab.do("veil", value=is_hidden)
        tab.reload()
        assert tab.view["focus"]["startsHidden"] is is_hidden
        assert [slider["id"] for slider in tab.view["focus"]["sliders"]] == [LEVEL]
