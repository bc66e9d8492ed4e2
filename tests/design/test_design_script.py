"""The page's script and its address. No browser is needed."""

from random import Random
from unittest.mock import patch

import pytest
from streamlit.testing.v1 import AppTest

from pumpbench.design import link as design_link
from pumpbench.design.plan import plan_for
from pumpbench.locations import APP
from pumpbench.scenario import link
from pumpbench.scenario.examples import EXAMPLES, example
from pumpbench.scenario.library import Library
from pumpbench.scenario.pump import Point, Pump
from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Session
from tests.design.briefs import THRIFTY, brief, case
from tests.largest import largest_bench
from tests.saved.saved_files import saved_query
from tests.solution.calculator import Printed


def opened(*library, **query):
    page = AppTest.from_file(APP / "pages" / "design.py", default_timeout=120)
    page.session_state.session = Session(Address.from_query(query))
    page.session_state.session.library = Library(library_version=1, pumps=library)
    page.session_state.session.enter("design")
    return settled(page)


def settled(page):
    page.run()
    assert not page.exception
    return page


def typed(page, key, text):
    page.text_input(f"design-{key}").set_value(text)
    return settled(page)


def pressed(page, key):
    page.button(f"design-{key}").click()
    return settled(page)


def picked(page, key, words):
    page.selectbox(f"design-{key}-list").set_value(words)
    return settled(page)


def shown(page):
    return Printed("".join(element.proto.body for element in page.get("html")))


def brief_of(page):
    return design_link.from_query(page.session_state.session.kept)[0]


@pytest.mark.parametrize("name", EXAMPLES)
def test_it_starts_from_every_example(name):
    page = pressed(opened(bench=link.encode(example(name)), lang="pt"), "from-bench")
    assert brief_of(page).site.source == example(name).source
    assert "design_head_m" in dict(shown(page).readouts)


def test_an_impossible_duty_is_explained_and_its_inputs_stay():
    page = typed(typed(opened(), "wanted_m3_h", "2,5"), "source.level_m", "-12")
    assert "No pump can draw from here" in shown(page).text
    assert "Set the pump" in shown(page).text
    assert page.text_input("design-wanted_m3_h").value == "2.5"
    assert (brief_of(page).wanted_m3_h, brief_of(page).site.source.level_m) == (2.5, -12)


@pytest.mark.parametrize(
    ("text", "words"),
    [("four", "“four” is not a number"), ("25", "from 0.1 to 24"), ("", "from 0.1 to 24")],
)
def test_what_is_refused_stays_in_its_field_until_it_is_mended(text, words):
    page = typed(typed(opened(), "hours", text), "wanted_m3_h", "5")
    assert words in shown(page).text
    assert (page.text_input("design-hours").value, brief_of(page).hours) == (text, 6)
    assert words not in shown(typed(page, "hours", "3")).text


def test_a_field_takes_its_unit_after_the_number_and_no_other():
    page = typed(opened(), "outlets.0.level_m", "12 m")
    assert brief_of(page).site.outlets[0].level_m == 12
    assert "“15 mm” is not a number in m." in shown(typed(page, "outlets.0.level_m", "15 mm")).text
    assert brief_of(page).site.outlets[0].level_m == 12


def test_thousands_that_could_be_decimals_are_shown_back():
    page = typed(opened(lang="pt"), "outlets.0.pipes.0.length_m", "1.500")
    assert "“1.500” foi lido como 1500 m." in shown(page).text


def test_us_units_are_read_as_such():
    page = typed(opened(units="us"), "outlets.0.level_m", "100")
    assert brief_of(page).site.outlets[0].level_m == pytest.approx(30.48)


def test_a_size_that_the_roughness_would_fill_can_be_taken_back():
    page = picked(typed(opened(), "wall", "9"), "discharge_size", "20 mm (1/2″)")
    assert "would fill a bore of 17 mm" in shown(page).text
    assert "design_head_m" in dict(shown(picked(page, "discharge_size", "60 mm (2″)")).readouts)


def test_fittings_are_added_counted_and_removed():
    page = picked(picked(opened(), "suction.0.add", "90° bend"), "suction.0.add", "My own K")
    page = pressed(typed(page, "suction.0.fittings.2.k", "3,5"), "remove-suction.0.fittings.0")
    fittings = brief_of(page).site.suction[0].fittings
    assert [(fitting.kind, fitting.count, fitting.k) for fitting in fittings] == [
        ("bend_90", 2, None),
        (None, 1, 3.5),
    ]
    assert page.text_input("design-suction.0.fittings.0.count").value == "2"


def test_starting_over_can_be_taken_back():
    page = pressed(typed(opened(), "wanted_m3_h", "7"), "from-bench")
    assert brief_of(page).wanted_m3_h != 7
    assert pressed(page, "back").text_input("design-wanted_m3_h").value == "7"


def test_the_steel_line_s_92_metres_can_be_found_on_the_page():
    page = pressed(opened(bench=link.encode(case("steel-line-k-method")), power="W"), "from-bench")
    page = picked(page, "discharge_size", "My own bore")
    for key, text in {"power_kw": "372.48", "efficiency_pct": "55", "flow_m3_h": "4.5"}.items():
        typed(page, f"given_{key}", text)
    assert round(float(dict(shown(page).readouts)["longest_pipe_m"].split()[0]), 1) == 92.0
    assert "cannot even lift" in shown(typed(page, "given_power_kw", "200")).text


def test_a_brief_comes_back_from_its_address():
    whole = brief(
        {"site.altitude_m": 800},
        motor_margin_pct=12.5,
        series="steel",
        suction_size="own",
        discharge_size=40.94,
        pump="12e45678",
        means="speed_ratio",
        given_power_kw=0.37248,
    )
    assert design_link.from_query(design_link.to_query(whole).get) == (whole, [])


@pytest.mark.parametrize(
    "fault", [{"hours": "nan"}, {"hours": "x"}, {"series": "gold"}, {"site": "1.AAAA"}]
)
def test_a_damaged_address_loses_only_what_is_damaged(fault):
    found, problems = design_link.from_query({"wanted_m3_h": "7", **fault}.get)
    assert (found, len(problems)) == (brief(wanted_m3_h=7), 1)


def address_of(page):
    return {name: text for name, text in page.session_state.session.page_query.items() if text}


def answer_of(page):
    bodies = (element.proto.body for element in page.get("html"))
    return Printed(next(body for body in bodies if '"pw-answer pd-summary"' in body)).text


def test_a_design_whose_best_pump_is_the_librarys_is_the_same_from_its_link():
    sent = opened(THRIFTY)
    received = opened(**address_of(sent))
    assert "Thrifty" in answer_of(sent)
    assert answer_of(received) == answer_of(sent)
    assert shown(received).readouts == shown(sent).readouts
    assert "Thrifty" not in answer_of(typed(received, "wanted_m3_h", "40"))
    assert answer_of(typed(received, "wanted_m3_h", "4")) == answer_of(sent)


def test_the_receivers_library_changes_a_linked_design_only_when_they_ask():
    sent = opened()
    received = opened(THRIFTY, **address_of(sent))
    assert answer_of(received) == answer_of(sent)
    assert "without your library's pumps" in shown(received).text
    assert "Thrifty" in answer_of(pressed(received, "rank-mine"))
    assert "Thrifty" in answer_of(opened(**address_of(received)))


def test_a_pump_that_leaves_the_library_leaves_the_design():
    page = opened(THRIFTY)
    page.session_state.session.library = Library(library_version=1)
    assert "Thrifty" not in shown(settled(page)).text


def test_a_released_link_is_ranked_with_the_library_as_it_was():
    assert "Thrifty" in shown(opened(THRIFTY, **saved_query("design"))).text


def test_pumps_that_a_link_cannot_hold_or_has_lost_are_reported():
    noise = Random(0).random
    flows = (9 * noise() for _ in range(1500))
    points = tuple(Point(flow_m3_h=q, head_m=48 - 0.4 * q**2 + noise() / 100) for q in flows)
    logged = Pump(**dict(THRIFTY) | {"head_coefficients": None, "points": points})
    assert "link has no room for Thrifty" in shown(opened(logged)).text
    cut = address_of(opened(THRIFTY))["pumps"][:-9]
    assert "is cut off" in shown(opened(pumps=cut)).text


def test_every_list_switched_away_and_back_leaves_the_design_as_it_was():
    site = {"fluid.water_temperature_c": 45.0, "suction.0.roughness_mm": 0.07}
    start = brief(site, discharge_size=44.0, means="speed_ratio")
    page = opened(**{name: text for name, text in design_link.to_query(start).items() if text})
    keys = [box.key.removeprefix("design-")[:-5] for box in page.selectbox if box.value]
    assert {"liquid", "friction", "series", "pump", "tables"} <= set(keys)
    for key in keys:
        box = page.selectbox(f"design-{key}-list")
        before, other = box.value, next(words for words in box.options[::-1] if words != box.value)
        assert brief_of(picked(page, key, other)) != start, key
        assert brief_of(picked(page, key, before)) == start, key


def test_hazen_williams_follows_the_roughness_typed_since_it_was_last_chosen():
    page = picked(picked(opened(), "friction", "Hazen-Williams"), "friction", "Haaland")
    page = picked(typed(page, "wall", "0.26"), "friction", "Hazen-Williams")
    assert page.text_input("design-wall").value == "130"


def test_each_figure_that_came_from_the_bench_and_counts_has_a_field():
    site = {"suction.0.age_years": 30.0, "outlets.0.pipes.0.friction_factor": 0.05}
    site |= {"outlets.0.exit_k": 9.0, "outlets.0.pipes.0.fittings.1.opening_pct": 40.0}
    page = opened(site=link.encode(brief(site).site))
    assert {path: float(page.text_input(f"design-{path}").value) for path in site} == site


def test_buttons_act_on_what_was_typed_just_before_the_click():
    page = opened()
    page.text_input("design-suction.0.fittings.1.count").set_value("3")
    (bend,) = brief_of(pressed(page, "remove-suction.0.fittings.0")).site.suction[0].fittings
    assert (bend.kind, bend.count) == ("bend_90", 3)
    page.text_input("design-hours").set_value("25")
    assert "from 0.1 to 24. Correct it first." in shown(pressed(page, "open")).text
    pressed(page, "from-example").text_input("design-hours").set_value("5")
    assert len(brief_of(pressed(page, "back")).site.suction[0].fittings) == 1
    assert brief_of(pressed(page, "back")).hours == 5


def test_a_fault_names_the_part_in_the_readers_words_and_units():
    page = typed(opened(units="us", hours="25"), "outlets.0.pipes.0.fittings.2.count", "2.5")
    assert "90° elbow (Discharge pipe): Count must be a whole number" in shown(page).text
    text = shown(typed(page, "wall", "1")).text
    assert "Suction pipe: A roughness of 1 in would fill a bore of 1.732 in." in text
    assert "Hours a day must be a number from 0.1 to 24. The example" in text


def pipes_with_fields(page):
    keys = (field.key.removeprefix("design-") for field in page.text_input)
    return [key.removesuffix(".length_m") for key in keys if key.endswith(".length_m")]


def test_an_ordinary_site_shows_all_its_pipes():
    page = opened()
    assert pipes_with_fields(page) == ["suction.0", "outlets.0.pipes.0"]
    assert "Pipe to edit" not in [field.label for field in page.selectbox]


@pytest.mark.parametrize(("pipes", "fittings"), [(13, 0), (10, 50)])
def test_a_large_site_is_edited_one_pipe_at_a_time(pipes, fittings):
    page = opened(site=link.encode(largest_bench(pipes, fittings)))
    assert pipes_with_fields(page) == ["suction.0"]
    names = page.selectbox("design-shown-pipe-list").options
    assert len(names) == pipes
    typed(picked(page, "shown-pipe", names[-1]), "outlets.7.pipes.0.length_m", "9")
    assert pipes_with_fields(page) == ["outlets.7.pipes.0"]
    assert [outlet.pipes[0].length_m for outlet in brief_of(page).site.outlets] == [4] * 7 + [9]


def test_a_design_is_worked_out_again_only_when_its_brief_or_pumps_change():
    with patch("pumpbench.design.plan.plan_for", wraps=plan_for) as planning:
        page = settled(opened())
        assert planning.call_count == 1
        typed(page, "wanted_m3_h", "5")
        assert planning.call_count == 2
        page.session_state.session.library = Library(library_version=1, pumps=[THRIFTY])
        assert THRIFTY.name in shown(settled(page)).text
        assert planning.call_count == 3


def test_the_page_shows_the_progress_of_its_design():
    with patch("pumpbench.widgets.progress.progress_bar") as bar:
        opened(wanted_m3_h="900")
    shares = [call.args[0] for call in bar.return_value.__enter__.return_value.call_args_list]
    assert len(set(shares)) > 10
    assert shares == sorted(shares)
    assert 0 == shares[0] < shares[-1] <= 1
