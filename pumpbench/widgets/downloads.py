"""The one control for downloads and copies, which hands over what is on the screen.

A field sends its text when it loses focus, so the click that takes the focus away must not use
what the previous run made. Instead, the button leaves a request in its component's state. The run
that sees the request has seen every earlier edit, and sends the file or the text back.
"""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import streamlit as st

from pumpbench.locations import PACKAGE
from pumpbench.notation.errors import InputError
from pumpbench.widgets.fields import last_edit_refusal
from pumpbench.widgets.sessions import current

# A larger file goes in parts, since one long message would time out on a slow connection.
PART_BYTES = 8_000_000


@dataclass(frozen=True)
class _Answer:
    """What was made for a request, kept until the browser has all of it."""

    request: str
    content: bytes = b""
    problem: str = ""


def download_button(
    label: str,
    key: str,
    file_name: str,
    media_type: str,
    make: Callable[[], bytes],
    *,
    primary: bool = False,
    on_taken: Callable[[], None] | None = None,
) -> None:
    """Shows a button that downloads what `make` returns, and then calls `on_taken`.

    `make` is called only after a click. It may show progress, or refuse with an InputError.
    """
    say = current().reader.say
    look = {
        "label": label,
        "isPrimary": primary,
        "fileName": file_name,
        "mediaType": media_type,
        "failed": say("No file was made."),
    }
    _show(key, look, make, on_taken)


def copy_field(
    label: str, key: str, text: str, *, on_taken: Callable[[], None] | None = None
) -> None:
    """Shows `text` under its label, with a button that copies it and then calls `on_taken`."""
    say = current().reader.say
    look = {
        "label": say("Copy"),
        "title": label,
        "text": text,
        "copied": say("Copied"),
        "failed": say("Nothing was copied."),
        "denied": say("The browser did not allow it. Click Copy again, or copy the selected text."),
    }
    _show(key, look, text.encode, on_taken)


def _show(
    key: str, look: dict[str, Any], make: Callable[[], bytes], on_taken: Callable[[], None] | None
) -> None:
    say = current().reader.say
    header = look | {
        "key": key,
        "gone": say("The page changed first. Check your last entry, and try again."),
        "close": say("Close"),
    }
    part = b""
    match st.session_state.get(key):
        case {"request": {"id": str(request), "start": int(start), "followsEdit": follows_edit}}:
            answer = st.session_state.get(f"{key}-answer")
            if answer is None or answer.request != request:
                answer, start = _answer(request, bool(follows_edit), make), 0
                st.session_state[f"{key}-answer"] = answer
                if on_taken and not answer.problem:
                    on_taken()
            part = answer.content[start : start + PART_BYTES]
            size = len(answer.content)
            header["answer"] = {
                "id": request,
                "start": start,
                "size": size,
                "problem": answer.problem,
            }
        case _:
            st.session_state.pop(f"{key}-answer", None)
    _component()(
        key=key,
        data=json.dumps(header).encode() + b"\n" + part,
        width="stretch" if "text" in look else "content",
        on_request_change=lambda: None,
    )


def _answer(request: str, follows_edit: bool, make: Callable[[], bytes]) -> _Answer:
    """Makes the content, unless the click came before its user could see that an edit failed."""
    reader = current().reader
    if follows_edit and (refusal := last_edit_refusal()):
        return _Answer(request, problem=reader.tell(refusal))
    try:
        return _Answer(request, make())
    except InputError as error:
        return _Answer(request, problem=reader.tell(error.phrase))


@cache
def _component() -> Callable[..., object]:
    script = (PACKAGE / "widgets" / "downloads.js").read_text(encoding="utf-8")
    return st.components.v2.component("pumpbench_download", js=script, isolate_styles=False)
