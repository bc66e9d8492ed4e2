"""A tab on the Classroom page, run without a browser."""

import random
from html import unescape
from unittest.mock import patch

from streamlit.testing.v1 import AppTest

from pumpbench.bench.opening import stored_file
from pumpbench.homework.files.assignment import read_assignment_link
from pumpbench.scenario import link
from pumpbench.scenario.paths import with_part
from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Session
from pumpbench.visitor.storage import entries_of, restore, text_of
from tests.app.downloads import offered
from tests.homework.classes import saved_assignment

SCRIPT = """
import streamlit as st
from pumpbench.app.classroom import show_classroom
st.session_state.session.enter("classroom")
show_classroom(st.session_state.session)
"""


class Room:
    def __init__(self, scenario=None, **query):
        self.session, self.stored = None, {}
        bench = {"bench": link.encode(scenario)} if scenario else {}
        self.open(**({} if "assignment" in query else {"room": "homework"}) | bench | query)

    def open(self, arrival="opened", first_query=None, **query):
        """Starts a new session, to which the storage arrives after its first run.

        After a restart, that run has the `first_query` with which the page was once opened.
        """
        if self.session:
            self.stored |= {name: text_of(item) for name, item in entries_of(self.session).items()}
        self.session = Session(Address.from_query(first_query or query))
        self.app = AppTest.from_string(SCRIPT, default_timeout=60)
        self.app.session_state["session"] = self.session
        self.run()
        if self.stored:
            restore(self.session, self.stored, query, arrival)
            self.run()

    def reload(self, arrival="reloaded", first_query=None):
        self.open(arrival, first_query, **self.query)

    def run(self):
        with patch("importlib.metadata.distributions", list):  # a slow search for components
            assert not self.app.run().exception

    def type(self, key, text):
        self.app.text_input(key=key).set_value(text)
        self.run()

    def field(self, label):
        return next(field for field in self.app.text_input if field.label == label)

    def fill(self, label, text):
        self.type(self.field(label).key, text)

    def press(self, label):
        next(button for button in self.app.button if button.label == label).click()
        self.run()

    def prefer(self, **query):
        """Does what the toolbar does with a choice of units."""
        self.session.read_as(query)
        self.session.preferences["units"] = query
        self.run()

    def hand_over(self, name, content):
        """Does what the toolbar's Open does with a file."""
        self.session.store("homework.opened", stored_file(name, content))
        self.run()

    @property
    def query(self):
        query = self.session.address.to_query() | self.session.page_query
        return {name: value for name, value in query.items() if value}

    @property
    def text(self):
        return unescape("\n".join(element.proto.body for element in self.app.get("html")))

    @property
    def assignment(self):
        return self.app.session_state["hw-draft"].assignment

    @property
    def link(self):
        return offered(self.app).get("hw-copy", {}).get("text")

    @property
    def sent(self):
        return read_assignment_link(self.link)


def too_large_for_a_link():
    """Random characters in the statement and in the fittings' names, which do not compress."""
    chance, saved = random.Random(1), saved_assignment()

    def noise(length):
        return "".join(chr(chance.randrange(0x20000, 0x2A000)) for _ in range(length))

    fittings = [{"k": 0.01, "name": noise(200)} for _ in range(28)]
    scenario = with_part(saved.scenario, "outlets.0.pipes.0.fittings", fittings)
    return saved.changed(scenario=scenario, statement=noise(5000))
