"""Inputs whose content survives a reload, and a change of source, page or language."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.widgets.sessions import current

Option = TypeVar("Option", bound=Hashable)
PlainOption = TypeVar("PlainOption", str, int)  # which can be stored as JSON
_REFUSAL = "last-edit-refusal"


def set_field(key: str, value: str | float | None) -> None:
    """Fills a `text_field` or a `choice`, as if its user had. None brings back its `start`.

    Call it only when the user acts, since it replaces what a reload would have restored.
    """
    current().store(f"field.{key}", value)


def stored_field(key: str) -> object:
    """Returns what the tab has kept for a field, unchecked, or None if it was never filled."""
    return current().stored(f"field.{key}")


def text_field(
    label: str, key: str, start: str = "", placeholder: str = "", most: int | None = None
) -> str:
    """Shows a field whose text the tab keeps, and returns up to `most` characters of it."""
    stored = stored_field(key)
    text = (stored if isinstance(stored, str) else start).strip()[:most]
    keeping = bound(key, text, lambda typed: set_field(key, typed.strip()[:most]))
    st.text_input(label, placeholder=placeholder, autocomplete="off", **keeping)
    return text


def bound(key: str, value: object, on_change: Callable[[Any], None]) -> dict[str, Any]:
    """Gives the arguments that make a widget show `value` and report a new one."""
    # Setting it again when it is the same would wipe out what is being typed.
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value

    def changed() -> None:
        st.session_state[_REFUSAL] = None
        on_change(st.session_state[key])

    return {"key": key, "on_change": changed}


def refuse_edit(reason: Phrase) -> None:
    """Records, from the `on_change` of a bound widget, that its new value was not taken."""
    st.session_state[_REFUSAL] = reason


def last_edit_refusal() -> Phrase | None:
    """Returns why the latest edit of a bound widget was refused, or None if it was taken."""
    return st.session_state.get(_REFUSAL)


def choice(
    label: str,
    key: str,
    options: Sequence[PlainOption],
    name: Callable[[PlainOption], str] = str,
    start: PlainOption | None = None,
) -> PlainOption:
    """Shows a list whose choice the tab keeps.

    Returns the last option chosen while it is offered, or else `start`, or else the first.
    """
    wanted = (stored_field(key), start, options[0])
    chosen = next(option for value in wanted for option in options if option == value)
    picker(label, key, options, chosen, name, partial(set_field, key))
    return chosen


def picker(
    label: str,
    key: str,
    options: Sequence[Option],
    value: Option | None,
    name: Callable[[Option], str],
    on_pick: Callable[[Option], None],
    placeholder: str | None = None,
    is_labelled: bool = True,
) -> None:
    """Shows a list with `value` chosen, which the caller keeps. Its entries are plain text."""
    # The browser holds a choice by its words, which change with the language and the bench.
    by_name: dict[str, Option] = {}
    for number, option in enumerate(options, 1):
        words = name(option)
        by_name[f"{words} ({number})" if words in by_name else words] = option
    widget = f"{key}-list"
    st.session_state[widget] = next((words for words in by_name if by_name[words] == value), None)

    def picked() -> None:
        if st.session_state[widget] in by_name:
            on_pick(by_name[st.session_state[widget]])

    st.selectbox(
        label,
        list(by_name),
        index=0 if value in options else None,
        key=widget,
        on_change=picked,
        placeholder=placeholder,
        label_visibility="visible" if is_labelled else "collapsed",
        filter_mode="contains" if len(options) > 15 else None,  # else a phone opens its keyboard
    )


def pills(
    label: str, key: str, names: Mapping[str, str], value: str, on_pick: Callable[[str], None]
) -> None:
    """Shows every option as a button. The names are read as Markdown, so no user may write them."""
    by_name = {words: option for option, words in names.items()}
    st.pills(
        label,
        list(by_name),
        required=True,
        label_visibility="collapsed",
        wrap=True,
        **bound(key, names[value], lambda words: on_pick(by_name.get(words, value))),
    )


def upload(reader: Reader, label: str, key: str, on_change: Callable[[], None]) -> bool:
    """Shows a file picker and says whether it holds a file, which may have any extension."""
    # Streamlit's own words on the button are English in every language, so page.css swaps them.
    st.html(f'<style>:root {{ --pb-upload: "{reader.say("Choose a file")}"; }}</style>')
    return st.file_uploader(label, key=key, on_change=on_change) is not None
