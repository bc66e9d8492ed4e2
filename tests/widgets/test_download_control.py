"""A download or a copy is made by the run that sees its request."""

import pytest
from streamlit.testing.v1 import AppTest

from pumpbench.widgets import downloads
from tests.app.downloads import offered, take


def script():
    import streamlit as st

    from pumpbench.notation.errors import InputError
    from pumpbench.notation.phrases import Phrase
    from pumpbench.notation.typed import NumberField
    from pumpbench.widgets.downloads import copy_field, download_button
    from pumpbench.widgets.number_field import session_number
    from pumpbench.widgets.sessions import current

    calls = st.session_state.setdefault("calls", [])
    field = NumberField(Phrase("Flow"), valid=(0, 100))
    flow, _ = session_number(current().reader, field, "flow", 1.0)

    def make():
        calls.append("made")
        if flow == 0:
            raise InputError(Phrase("Give both the flow and the head."))
        return f"flow\n{flow:g}".encode()

    def on_taken():
        calls.append("taken")

    download_button("Save", "save", f"{flow:g}.txt", "text/plain", make, on_taken=on_taken)
    copy_field("Link", "link", f"?vazão={flow:g}")


@pytest.fixture
def page():
    return AppTest.from_function(script, default_timeout=60).run()


def test_nothing_is_made_before_a_click(page):
    assert offered(page)["save"]["label"] == "Save"
    assert offered(page)["link"]["text"] == "?vazão=1"
    assert page.session_state.calls == []


def test_an_edit_that_arrives_with_the_click_is_in_the_file_and_in_its_name(page):
    page.text_input("flow").set_value("7")
    taken = take(page, "save", follows_edit=True)
    assert (taken.name, taken.content) == ("7.txt", b"flow\n7")
    page.text_input("flow").set_value("8")
    assert take(page, "link", follows_edit=True).content.decode() == "?vazão=8"


def test_a_file_in_parts_is_made_once_and_is_not_kept_afterwards(page, monkeypatch):
    monkeypatch.setattr(downloads, "PART_BYTES", 2)
    assert take(page, "save").content == b"flow\n1"
    assert page.session_state.calls == ["made", "taken"]
    assert "save-answer" not in page.session_state


def test_a_refused_edit_stops_the_click_that_sent_it_but_not_a_later_one(page):
    page.text_input("flow").set_value("many")
    refused = take(page, "save", follows_edit=True)
    assert "many" in refused.problem
    assert (refused.content, page.session_state.calls) == (b"", [])
    assert take(page, "save").content == b"flow\n1"


def test_a_file_that_cannot_be_made_gives_its_reason_and_does_not_count_as_taken(page):
    page.text_input("flow").set_value("0")
    assert take(page, "save").problem == "Give both the flow and the head."
    assert page.session_state.calls == ["made"]
