"""Inputs that show what the page keeps."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from pumpbench.homework.assignment import Assignment
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.widgets import fields

File = tuple[str, bytes]

SOLVING = Phrase("Solving the variants…")


def variants_key(assignment: Assignment) -> object:
    return assignment.scenario, assignment.vary, assignment.ask


def bound(key: str, value: object, on_change: Callable[[Any], None]) -> dict[str, Any]:
    return fields.bound(f"hw-{key}", value, on_change)


def take_files(
    reader: Reader, label: str, name: str, take: Callable[[list[File]], None], many: bool = False
) -> None:
    """Hands over each upload and empties itself, since it would not outlive a change of page."""
    counter = f"hw-uploads-{name}"
    key = f"hw-upload-{name}-{st.session_state.setdefault(counter, 0)}"

    def taken() -> None:
        if files := st.session_state[key]:
            st.session_state[counter] += 1
            take([(file.name, file.getvalue()) for file in (files if many else [files])])

    words = reader.say("Choose files") if many else reader.say("Choose a file")
    st.html(f'<style>.st-key-{key} {{ --pb-upload: "{words}"; }}</style>')
    if many:
        st.file_uploader(label, key=key, on_change=taken, accept_multiple_files=True)
    else:
        st.file_uploader(label, key=key, on_change=taken)
