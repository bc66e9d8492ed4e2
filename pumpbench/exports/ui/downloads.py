"""The buttons that take a bench away. A file is made only when its button is clicked."""

import re
from collections.abc import Sequence
from functools import partial
from html import escape

import streamlit as st

from pumpbench.exports.kinds import EXPORTS, Order
from pumpbench.notation.errors import InputError
from pumpbench.notation.reader import Reader
from pumpbench.scenario.model import Scenario
from pumpbench.solution.writing.blocks import Chapter
from pumpbench.visitor.session import Session
from pumpbench.widgets.downloads import download_button
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.page_address import page_address

LONGEST_FILE_NAME = 60


def show_downloads(
    session: Session,
    scenario: Scenario,
    extra_chapters: Sequence[Chapter] = (),
    *,
    flow: float | None = None,
) -> None:
    """Shows a button for each kind of export.

    The report adds `extra_chapters`, and works a bench with no pump at `flow` [m³/s].
    """
    reader = session.reader
    query = session.address.to_query() | session.page_query | {"lang": reader.language}
    kept = {name: value for name, value in query.items() if value is not None}
    order = Order(scenario, reader, page_address(), kept, tuple(extra_chapters), flow)
    notes: list[str] = []
    refusals: list[str] = []
    with st.container(key="downloads", horizontal=True, gap="xsmall"):
        for ending, export in EXPORTS.items():
            try:
                notes += map(reader.tell, export.notes(scenario))
            except InputError as error:
                refusals.append(reader.tell(error.phrase))
                continue
            download_button(
                reader.tell(export.label),
                f"download-{ending[1:]}",
                _file_name(scenario) + ending,
                export.media_type,
                partial(export.make, order),
                primary=ending == ".html",
            )
    for refusal in refusals:
        show_text(refusal, "caption")
    if notes:
        _show_notes(notes, reader)


def _show_notes(notes: Sequence[str], reader: Reader) -> None:
    summary = escape(reader.say("How the EPANET file differs from this bench"))
    items = "".join(f"<li>{escape(note)}</li>" for note in notes)
    st.html(
        '<details class="pb-text pb-caption">'
        f"<summary>{summary}</summary><ul>{items}</ul></details>"
    )


def _file_name(scenario: Scenario) -> str:
    words = re.findall(r"[^\W_]+", scenario.name.lower())
    return "-".join(words)[:LONGEST_FILE_NAME].rstrip("-") or "pumpbench"
