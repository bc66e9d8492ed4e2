"""Text and tables for Streamlit pages, in which whatever a user wrote stays text.

Streamlit reads Markdown in labels, captions and alerts, so those must not carry a user's words.
"""

import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import Literal

import streamlit as st

Tone = Literal["plain", "caption", "title", "hint", "warning", "danger"]


def hidden_label(text: str) -> str:
    """Drops the marks that Markdown reads, so a screen reader's label can hold a user's words.

    >>> hidden_label("![a](b) *c*")
    'a(b) c'
    """
    return re.sub(r"[][<>!$`*_~\\]", "", text)


def show_text(text: str, tone: Tone = "plain") -> None:
    role = ' role="alert"' if tone == "danger" else ""
    st.html(f'<p class="pb-text pb-{tone}"{role}>{escape(text)}</p>')


def show_table(
    headings: Sequence[str], rows: Iterable[Sequence[str]], second_is_text: bool = False
) -> None:
    """Shows a table whose rows are named by their first cells. A wide one scrolls by itself."""
    head = "".join(
        f'<th scope="col">{escape(heading)}</th>' if heading else "<td></td>"
        for heading in headings
    )
    body = "".join(
        f'<tr><th scope="row">{escape(name)}</th>'
        + "".join(f"<td>{escape(cell)}</td>" for cell in cells)
        + "</tr>"
        for name, *cells in rows
    )
    classes = "pb-table pb-second-is-text" if second_is_text else "pb-table"
    st.html(
        f'<div class="pb-scroll" tabindex="0"><table class="{classes}">'
        f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )
