"""The page's headings, rows of fields and blocks of working."""

from collections.abc import Callable, Iterable
from html import escape

import streamlit as st

from pumpbench.design.ui.form import Form
from pumpbench.notation.reader import Reader
from pumpbench.solution.writing.blocks import Block, Step
from pumpbench.solution.writing.html import answer_html, blocks_html

ANSWER, DOWNLOADS = "design-answer", "design-downloads"  # places that a link leads to


def show_heading(title: str, anchor: str = "") -> None:
    place = f' id="{anchor}"' if anchor else ""
    st.html(f'<h2 class="pd-heading"{place}>{escape(title)}</h2>')


def show_link(words: str, anchor: str) -> None:
    st.html(f'<a class="pd-link" href="#{anchor}">{escape(words)} ↓</a>')


def show_fields(form: Form, *fields: Callable[[], None]) -> None:
    """Shows the fields two to a row, also on a phone."""
    for start in range(0, len(fields), 2):
        columns = st.columns(2, gap="xsmall", vertical_alignment="bottom", wrap=False)
        for column, field in zip(columns, fields[start : start + 2], strict=False):
            with column:
                field()
        form.show_notes()


def show_blocks(reader: Reader, blocks: Iterable[Block], tiles: Iterable[Step] = ()) -> None:
    steps = list(tiles)
    html = answer_html(steps, reader.language) if steps else ""
    if html := html + blocks_html(blocks, reader.language):
        st.html(f'<div class="pw-blocks">{html}</div>')
