"""The instructor's form, run without a browser."""

from urllib.parse import urlencode

import pytest

from pumpbench.homework.files.assignment import (
    assignment_link,
    read_assignment,
    read_assignment_link,
    write_assignment,
)
from pumpbench.scenario import link
from pumpbench.scenario.examples import example
from pumpbench.scenario.paths import with_part, with_value
from tests.app.downloads import take
from tests.homework.classes import LENGTH, LEVEL, hand_in_file, saved_assignment
from tests.homework.room import Room, too_large_for_a_link

LOW, HIGH = f"hw-end-0-{LEVEL}", f"hw-end-1-{LEVEL}"
CLASSROOM = "https://pumps.example.org/classroom"


@pytest.mark.parametrize(
    ("scenario", "is_offered"),
    [
        (example("too-slow"), True),
        (example("two-tanks"), True),
        (example("oil-line"), True),
        (with_value(example("rooftop"), LEVEL, 90), False),
        (with_part(example("rooftop"), "pumps", []), False),
    ],
)
def test_a_link_is_offered_only_for_a_bench_that_can_work(scenario, is_offered):
    assert (Room(scenario).link is not None) == is_offered


def test_language_and_units_change_how_a_range_is_shown_and_nothing_else():
    room = Room()
    room.type(LOW, "7,62")
    before = room.assignment
    room.prefer(lang="pt", units="us")
    assert [room.app.text_input(key=key).value for key in (LOW, HIGH)] == ["25", "39,3701"]
    assert room.assignment == before
    room.type(HIGH, "40")
    assert (room.assignment.vary[0].low, room.assignment.vary[0].high) == (7.62, 12.192)


def test_a_refused_figure_stays_in_its_field_and_holds_back_the_link():
    room = Room()
    room.type(LOW, "oito")
    assert (room.app.text_input(key=LOW).value, room.link) == ("oito", None)
    room.type(LOW, "9")
    assert room.sent.vary[0].low == 9


def test_a_range_can_be_moved_past_its_other_end_and_takes_its_unit():
    room = Room()
    room.type(LOW, "12,5 m")
    assert room.link is None
    room.type(HIGH, "14 m")
    assert (room.assignment.vary[0].low, room.assignment.vary[0].high) == (12.5, 14)


def test_a_refused_tolerance_holds_back_the_link():
    room = Room()
    room.type("hw-tolerance", "90")
    assert (room.assignment.tolerance_pct, room.link) == (2, None)
    room.type("hw-tolerance", "1,5 %")
    assert room.sent.tolerance_pct == 1.5


def test_removing_a_given_drops_its_refused_figure():
    room = Room()
    room.type(LOW, "oito")
    room.app.button(key=f"hw-remove-{LEVEL}").click()
    room.run()
    assert room.link is not None


def test_a_given_can_be_added_and_removed():
    room = Room()
    room.app.selectbox(key="hw-add-list").select("Water temperature")
    room.run()
    room.app.button(key=f"hw-remove-{LEVEL}").click()
    room.run()
    paths = [varied.path for varied in room.assignment.vary]
    assert paths == ["outlets.0.pipes.0.length_m", "fluid.water_temperature_c"]


def test_an_edited_assignment_takes_a_new_bench_only_when_told_to():
    room = Room(example("series"))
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


def test_a_first_draft_whose_link_was_only_seen_outlasts_other_units_another_bench_and_a_reload():
    room = Room()
    seen = room.sent
    room.prefer(units="us")
    room.session.open(example("series"))
    room.run()
    assert room.sent == seen
    room.reload()
    assert room.sent == seen
    assert "The bench has changed" in room.text


def test_a_first_draft_that_had_no_link_follows_the_bench():
    room = Room(with_value(example("rooftop"), LEVEL, 90))
    room.session.open(example("series"))
    room.run()
    assert room.sent.scenario.example == "series"


def test_a_first_draft_takes_the_units_that_the_browser_had_stored():
    room = Room()
    room.prefer(units="us")
    room.open(room="homework")
    assert [room.app.text_input(key=key).value for key in (LOW, HIGH)] == ["26.2", "39.4"]


def test_the_present_bench_brings_ranges_around_its_own_values():
    room = Room()
    room.type(f"hw-end-1-{LENGTH}", "77")
    room.session.change(with_value(room.session.scenario, LEVEL, 5))
    room.run()
    room.press("Use the present bench")
    level, length = room.sent.vary
    assert (level.low, level.high, length.high) == (4, 6, 77)
    assert "The bench has changed" not in room.text


def test_the_present_bench_keeps_the_givens_and_questions_that_were_chosen():
    room = Room()
    room.app.selectbox(key="hw-add-list").select("Water temperature")
    room.app.multiselect(key="hw-ask").set_value(["Static head"])
    room.run()
    room.session.open(example("series"))
    room.run()
    room.press("Use the present bench")
    assert room.sent.ask == ("static_head_m",)
    assert room.sent.vary[-1].path == "fluid.water_temperature_c"


@pytest.mark.parametrize("arrival", ["reloaded", "reconnected"])
def test_a_draft_too_large_for_the_address_outlives_a_reload_and_the_server(arrival):
    room, large = Room(), too_large_for_a_link()
    first_query = room.query if arrival == "reconnected" else None
    room.hand_over("large.json", write_assignment(large).encode())
    room.type("hw-title", "Week 9")
    room.reload(arrival, first_query)
    assert read_assignment(take(room.app, "hw-save").content) == large.changed(title="Week 9")
    assert "Shorten the statement" in room.text
    assert "Open its file" not in room.text
    assert "Open its file" in Room(**room.query).text  # in another tab


def test_an_opened_address_outranks_the_stored_draft_which_fills_an_empty_one():
    room, other = Room(), Room()
    room.type("hw-title", "Stored")
    other.type("hw-title", "Opened")
    room.open(**other.query)
    assert room.sent.title == "Opened"
    room.open(room="homework")
    assert room.sent.title == "Stored"


def test_a_cut_off_draft_is_named():
    room = Room(draft=Room().query["draft"][:-20])
    room.run()
    assert "cut off" in room.text


def test_a_pasted_link_may_be_the_students_or_the_instructors():
    author, room = Room(example("series")), Room()
    author.type("hw-title", "Mine")
    room.type("hw-old-link", f"<{CLASSROOM}?{urlencode(author.query).replace('&', '&amp;')}>.")
    assert room.sent == author.sent
    room.type("hw-old-link", assignment_link(saved_assignment(), CLASSROOM, {}))
    assert room.sent == saved_assignment()
    room.type("hw-old-link", CLASSROOM)
    assert room.app.text_input(key="hw-old-link").value == CLASSROOM
    assert "not the link to an assignment" in room.text


def test_a_released_address_with_no_draft_gives_the_first_draft_that_it_showed():
    query = {"room": "homework", "units": "us", "bench": link.encode(example("series"))}
    assert read_assignment_link(f"{CLASSROOM}?{urlencode(query)}") == Room(**query).sent


def test_the_toolbars_open_brings_an_assignment_a_hand_in_or_a_named_fault():
    room, saved = Room(), saved_assignment()
    room.hand_over("week.json", write_assignment(saved).encode())
    assert (room.sent, room.session.stored("homework.opened")) == (saved, None)
    room.hand_over("1.json", hand_in_file(saved, "1", (1, 1, 1)))
    assert "Students graded: 1" in room.text
    room.hand_over("empty.json", b'{"assignment_version": 1}')
    assert "empty.json was not opened" in room.text
    assert room.sent == saved


def test_nothing_is_graded_or_exported_with_a_tolerance_that_is_not_on_the_screen():
    room = Room()
    room.hand_over("1.json", hand_in_file(room.sent, "1", (1, 1, 1)))
    room.type("hw-tolerance", "90")
    assert "Students graded" not in room.text
    assert take(room.app, "hw-moodle-file").problem == "Correct the field in red first."
