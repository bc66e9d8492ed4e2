"""The instructor's form, run without a browser."""

import pytest
from streamlit.testing.v1 import AppTest

from pumpbench.scenario.examples import example
from pumpbench.scenario.paths import with_part, with_value
from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Session
from tests.homework.classes import LEVEL, hand_in_file, saved_assignment

SCRIPT = """
import streamlit as st
from pumpbench.homework.ui.page import show_instructor
show_instructor(st.session_state.session)
"""
LOW, HIGH = f"hw-end-0-{LEVEL}", f"hw-end-1-{LEVEL}"


class Room:
    def __init__(self, scenario=None):
        self.session = Session(Address())
        self.session.open(scenario or example("rooftop"))
        self.app = AppTest.from_string(SCRIPT, default_timeout=60)
        self.app.session_state["session"] = self.session
        self.run()

    def run(self):
        assert not self.app.run().exception

    def type(self, key, text):
        self.app.text_input(key=key).set_value(text)
        self.run()

    def press(self, label):
        next(button for button in self.app.button if button.label == label).click()
        self.run()

    @property
    def assignment(self):
        return self.app.session_state["hw-draft"].assignment


@pytest.mark.parametrize(
    ("scenario", "links"),
    [
        (example("too-slow"), 1),
        (example("two-tanks"), 1),
        (example("oil-line"), 1),
        (with_value(example("rooftop"), LEVEL, 90), 0),
        (with_part(example("rooftop"), "pumps", []), 0),
    ],
)
def test_a_link_is_offered_only_for_a_bench_that_can_work(scenario, links):
    assert len(Room(scenario).app.code) == links


def test_language_and_units_change_how_a_range_is_shown_and_nothing_else():
    room = Room()
    room.type(LOW, "7,62")
    before = room.assignment
    room.session.address = Address.from_query({"lang": "pt", "units": "us"})
    room.run()
    assert [room.app.text_input(key=key).value for key in (LOW, HIGH)] == ["25", "39,3701"]
    assert room.assignment == before
    room.type(HIGH, "40")
    assert (room.assignment.vary[0].low, room.assignment.vary[0].high) == (7.62, 12.192)


def test_a_refused_figure_stays_in_its_field_and_holds_back_the_link():
    room = Room()
    room.type(LOW, "oito")
    assert (room.app.text_input(key=LOW).value, len(room.app.code)) == ("oito", 0)
    room.type(LOW, "9")
    assert (room.assignment.vary[0].low, len(room.app.code)) == (9, 1)


def test_a_range_can_be_moved_past_its_other_end_and_takes_its_unit():
    room = Room()
    room.type(LOW, "12,5 m")
    assert len(room.app.code) == 0
    room.type(HIGH, "14 m")
    assert (room.assignment.vary[0].low, room.assignment.vary[0].high) == (12.5, 14)


def test_a_refused_tolerance_holds_back_the_link():
    room = Room()
    room.type("hw-tolerance", "90")
    assert (room.assignment.tolerance_pct, len(room.app.code)) == (2, 0)
    room.type("hw-tolerance", "1,5 %")
    assert (room.assignment.tolerance_pct, len(room.app.code)) == (1.5, 1)


def test_removing_a_given_drops_its_refused_figure():
    room = Room()
    room.type(LOW, "oito")
    room.app.button(key=f"hw-remove-{LEVEL}").click()
    room.run()
    assert len(room.app.code) == 1


def test_a_given_can_be_added_and_removed():
    room = Room()
    room.app.selectbox(key="hw-add-list").select("Water temperature")
    room.run()
    room.app.button(key=f"hw-remove-{LEVEL}").click()
    room.run()
    paths = [varied.path for varied in room.assignment.vary]
    assert paths == ["outlets.0.pipes.0.length_m", "fluid.water_temperature_c"]


def test_an_edited_assignment_takes_a_new_bench_only_when_told_to():
    room = Room()
    room.session.open(example("series"))
    room.run()
    room.type("hw-title", "Mine")
    room.session.open(example("two-tanks"))
    room.run()
    assert room.assignment.scenario.example == "series"
    room.press("Use the present bench")
    assert (room.assignment.title, room.assignment.scenario.example) == ("Mine", "two-tanks")


def test_a_lost_assignment_is_recovered_from_its_hand_ins():
    room, lost = Room(), saved_assignment()
    room.app.session_state["hw-waiting-hand-ins"] = [("a", hand_in_file(lost, "1", (1, 1, 1)))]
    room.run()
    room.press("Open their assignment")
    assert room.assignment == lost
