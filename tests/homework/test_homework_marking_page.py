"""The roster, the hand-ins and the grades on the instructor's page, run without a browser."""

import base64
import json

import pytest
from streamlit.testing.v1 import AppTest

from pumpbench.homework import answer_key
from pumpbench.homework.files.assignment import encode_assignment
from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Session
from tests.app.downloads import take
from tests.homework.classes import CLASS_FILES, assignment_on, hand_in_file, zipped

SCRIPT = """
import streamlit as st
from pumpbench.homework.ui.page import show_instructor
show_instructor(st.session_state.session)
"""
ASSIGNMENT = assignment_on()
UNCLEAR = "Name,Essay,Key\nAna,88,4001\nBia,70,4002"
ENTRIES = [
    f"homework.{name}" for name in ("roster_text", "roster_file", "id_column", "hand_ins", "scale")
]


class Page:
    def __init__(self, stored=None):
        self.session = Session(Address())
        self.session.keep("draft", encode_assignment(ASSIGNMENT))
        for name, value in (stored or {}).items():
            self.session.store(name, value)
        self.app = AppTest.from_string(SCRIPT, default_timeout=60)
        self.app.session_state["session"] = self.session
        self.run()

    def run(self):
        assert not self.app.run().exception

    def paste(self, text):
        self.app.text_area(key="hw-roster-text").set_value(text)
        self.run()

    def choose(self, letter):
        columns = self.app.selectbox(key="hw-id-column-list")
        columns.select(next(label for label in columns.options if label.startswith(letter)))
        self.run()

    def type(self, key, text):
        self.app.text_input(key=key).set_value(text)
        self.run()

    def upload(self, field, name, content):
        uploader = next(one for one in self.app.file_uploader if f"-{field}-" in one.key)
        uploader.upload(name, content)
        self.run()

    def restarted(self):
        """Returns the page on a new server, which has only what the tab stored."""
        return Page(json.loads(json.dumps({name: self.session.stored(name) for name in ENTRIES})))

    @property
    def text(self):
        return " ".join(element.proto.body for element in self.app.get("html"))


def test_the_roster_its_column_the_scale_and_the_hand_ins_outlive_the_server():
    page = Page()
    page.upload("roster", "class.csv", UNCLEAR.encode())
    assert "which column" in page.text
    assert "Answer key" not in page.text
    page.choose("C")
    files = {"a.json": hand_in_file(ASSIGNMENT, "4001", (1, 2)), "b.jpg": b"\xff", "c.json": b"{"}
    page.upload("hand-ins", "all.zip", zipped(files))
    page.type("hw-scale", "7")
    for text in (page.text, page.restarted().text):
        assert "Grade (out of 7)" in text
        assert "4001</th><td>Ana</td><td>3.5</td>" in text
        assert "not hand-ins: 1" in text
        assert "at line 1: it is cut off" in text


def test_a_download_has_the_scale_that_was_just_typed():
    page = Page({"homework.roster_text": "1 Ana\n2 Bia"})
    page.upload("hand-ins", "a.json", hand_in_file(ASSIGNMENT, "1", (1, 2)))
    page.app.text_input(key="hw-scale").set_value("2,5")
    lines = take(page.app, "hw-grades-moodle").content.decode("utf-8-sig").splitlines()
    assert lines == ["Student ID,Name,Grade (out of 2.5)", "1,Ana,1.25"]
    assert b"1,Ana,1.25," in take(page.app, "hw-grades-csv").content


def test_the_column_that_was_taken_is_shown_and_can_be_changed():
    page = Page()
    page.paste((CLASS_FILES / "canvas.csv").read_text())
    assert page.app.selectbox(key="hw-id-column-list").value.startswith("C: SIS Login ID")
    page.choose("B")
    assert ">3010</th>" in page.restarted().text


def test_a_chosen_column_holds_for_one_more_student_but_not_for_another_roster():
    page = Page()
    page.paste(UNCLEAR)
    page.choose("C")
    page.paste(f"{UNCLEAR}\nCai,60,4003")
    assert ">4003</th>" in page.text
    page.paste("ID,Name,Essay\n5001,Ana,88")
    assert ">5001</th>" in page.text


def test_a_hand_in_from_the_toolbar_is_taken_once():
    content = base64.b64encode(hand_in_file(ASSIGNMENT, "1").decode().encode("utf-16")).decode()
    page = Page({"homework.opened": {"name": "1.json", "content": content}})
    page.run()
    assert "Files received: 1" in page.text
    assert "Students graded: 1" in page.text


def test_each_variant_is_solved_once_and_only_the_first_rows_are_drawn(monkeypatch):
    solved, variants_for = [], answer_key.variants_for

    def watched(assignment, ids, progress):
        solved.extend(ids)
        return variants_for(assignment, ids, progress)

    monkeypatch.setattr(answer_key, "variants_for", watched)
    page = Page({"homework.roster_text": "\n".join(map(str, range(1000, 1350)))})
    page.upload("hand-ins", "a.json", hand_in_file(ASSIGNMENT, "1000", (1.03, 1)))
    assert "<td>50</td>" in page.text
    page.type("hw-tolerance", "5")
    assert "<td>100</td>" in page.text
    assert len(solved) == 350
    assert page.text.count("first 200 of 350 rows") == 2
    assert ">1200</th>" not in page.text
    assert len(take(page.app, "hw-key-csv").content.splitlines()) == 351


@pytest.mark.parametrize(
    "junk",
    ["x", -1, {"content": "A"}, [[], [["a", {"assignment": 3}]]], [[], [["a", ["{x}", {}]]]]],
)
def test_altered_storage_does_not_stop_the_page(junk):
    page = Page(dict.fromkeys(ENTRIES, junk))
    page.app.button(key="hw-drop-hand-ins").click()
    page.paste("1")
    assert "Answer key. Students: 1" in page.text
    assert "damaged" not in page.text
