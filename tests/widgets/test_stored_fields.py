"""The fields that hold their own value keep it in the tab's storage."""

import json

import pytest
from streamlit.testing.v1 import AppTest

NAMES = ("field.name", "field.unit", "field.speed")
STARTS = ("Mine", "ft", 1750)


def script():
    import streamlit as st

    from pumpbench.notation.phrases import Phrase
    from pumpbench.notation.typed import NumberField
    from pumpbench.widgets.fields import choice, text_field
    from pumpbench.widgets.number_field import session_number
    from pumpbench.widgets.sessions import current

    speed = NumberField(Phrase("Speed"), valid=(1, 9000))
    st.session_state.shown = (
        text_field("Name", "name", "Mine", most=8),
        choice("Unit", "unit", ["m", "ft", "yd"], start="ft"),
        session_number(current().reader, speed, "speed", 1750, may_be_empty=True)[0],
    )


def opened():
    return AppTest.from_function(script, default_timeout=60).run()


def restored(values):
    """A new session, to which the browser's values come one run late."""
    page = opened()
    for name, value in zip(NAMES, values, strict=True):
        page.session_state.session.store(name, value)
    return page.run()


def stored(page):
    return json.loads(json.dumps([page.session_state.session.stored(name) for name in NAMES]))


def test_showing_a_field_stores_nothing():
    page = opened().run()
    assert (page.session_state.shown, stored(page)) == (STARTS, [None] * 3)


@pytest.mark.parametrize(
    ("name", "speed", "shown"), [("P-1", "3500", ("P-1", "yd", 3500)), ("", "", ("", "yd", None))]
)
def test_what_was_entered_or_emptied_comes_back_in_a_new_session(name, speed, shown):
    page = opened()
    page.text_input("name").set_value(name)
    page.selectbox("unit-list").set_value("yd")
    page.text_input("speed").set_value(speed)
    again = restored(stored(page.run()))
    assert again.session_state.shown == shown
    assert [field.value for field in again.text_input] == [name, speed]
    assert again.selectbox("unit-list").value == "yd"


@pytest.mark.parametrize("values", [([1], {"a": 1}, "fast"), (5, "km", 0), ({}, [], 10**400)])
def test_altered_values_give_way_to_the_starts(values):
    assert restored(values).session_state.shown == STARTS
