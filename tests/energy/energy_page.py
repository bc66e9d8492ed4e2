"""Opens the Energy page without a browser, and reads what it shows and hands over."""

import csv
import io
import re
from unittest.mock import patch

from streamlit.testing.v1 import AppTest

from pumpbench.locations import APP
from tests.app.downloads import take
from tests.app.pages import session_of


def opened(scenario, **query):
    page = AppTest.from_file(APP / "pages" / "energy.py", default_timeout=120)
    page.session_state.session = session_of(scenario, **{"lang": "en"} | query)
    page.session_state.session.enter("energy")
    return with_kept(page)


def with_kept(page, **query):
    for name, value in query.items():
        page.session_state.session.keep(name, value)
    with (
        patch("streamlit.page_link"),  # it needs the shell's list of pages
        patch("importlib.metadata.distributions", list),  # a slow search for components
    ):
        page.run()
    assert not page.exception
    return page


def reloaded(page):
    session = page.session_state.session
    return opened(
        session.scenario, **{name: text for name, text in session.page_query.items() if text}
    )


def words(page):
    bodies = (element.proto.body for element in page.get("html"))
    text = " ".join(re.sub("<[^>]*>", " ", body) for body in bodies if "<style" not in body)
    return " ".join(text.split())


def field(page, label):
    return next(item for item in page.text_input if item.label.startswith(label))


def click(page, label):
    next(item for item in page.button if item.label.startswith(label)).click().run()


def downloaded(page, file_stem):
    content = take(page, f"{file_stem}-CSV").content.decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(content)))
