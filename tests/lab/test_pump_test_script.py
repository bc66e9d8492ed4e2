"""The pump test's script for every example and for broken addresses. No browser is needed."""

import pytest
from streamlit.testing.v1 import AppTest

from pumpbench.scenario import link
from pumpbench.scenario.examples import EXAMPLES, example

SCRIPT = """
from pumpbench.lab.ui.page import show_pump_test
from pumpbench.widgets.sessions import current

current().enter("classroom")
show_pump_test(current())
"""


def opened(name="rooftop", **query):
    page = AppTest.from_string(SCRIPT, default_timeout=120)
    page.query_params.update({link.PARAMETER: link.encode(example(name)), "lang": "en", **query})
    return page.run()


def press(page, *keys):
    for key in keys:
        page.button(key=f"test-{key}").click().run()
        assert not page.exception


def words(page):
    return " ".join(element.proto.body for element in page.get("html"))


@pytest.mark.parametrize("name", [*EXAMPLES])
def test_three_readings_give_two_curves_from_any_example(name):
    page = opened(name, noise="on")
    press(page, "record", "close", "record", "close", "record", "fill")
    assert len(page.get("plotly_chart")) == 2
    assert words(page).count("✓</td>") == 6


def test_a_bench_pump_that_cannot_be_tested_is_replaced_with_the_reason():
    assert "because its data do not reach shut-off" in words(opened("course-lift"))


def test_readings_stay_with_their_pump_when_the_bench_changes():
    page = opened()
    press(page, "record")
    page.session_state.session.open(example("parallel"))
    assert "On test: Schneider BC98" in words(page.run())


def test_an_answer_that_is_no_number_stays_in_its_field():
    page = opened()
    press(page, "record")
    page.text_input(key="test-head-0").set_value("three").run()
    assert "“three” is not a number" in words(page)
    assert page.text_input(key="test-head-0").value == "three"
    press(page, "remove")
    assert "Your readings will appear here" in words(page)


def test_a_head_is_never_read_as_thousands():
    page = opened()
    press(page, "record")
    page.text_input(key="test-head-0").set_value("15,470 m").run()
    assert page.text_input(key="test-head-0").value == "15.47"


def test_broken_addresses_say_what_is_wrong():
    assert "cannot be read" in words(opened(tested="1.cut", readings="1_0*0*1*1*1**"))
    tested = link.encode(example("rooftop"))
    assert "damaged" in words(opened(tested=tested, readings="1_0*0", valve="99", reading="7"))
