"""Inputs that show what the page keeps, and results that are worked out only once."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import streamlit as st

from pumpbench.homework.assignment import Assignment
from pumpbench.homework.variants import Progress
from pumpbench.notation.reader import Reader
from pumpbench.widgets import fields

Result = TypeVar("Result")
File = tuple[str, bytes]


def remembered(name: str, inputs: object, work: Callable[[], Result]) -> Result:
    """Does `work` once for these inputs. The result is not shared, and ends with the tab."""
    key = f"hw-result-{name}"
    if key not in st.session_state or st.session_state[key][0] != inputs:
        st.session_state[key] = inputs, work()
    return st.session_state[key][1]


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


def download(label: str, key: str, name: str, mime: str, data: Any, **more: Any) -> None:
    more = {"on_click": "ignore", "icon": ":material/download:"} | more
    st.download_button(label, data, name, mime, key=f"hw-{key}", **more)


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    bar = st.progress(0.0, label)
    try:
        yield lambda share: bar.progress(share, label)
    finally:
        bar.empty()
