"""Inputs whose content survives a change of source, page or language."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any, TypeVar

import streamlit as st

from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader

Option = TypeVar("Option", bound=Hashable)
_REFUSAL = "last-edit-refusal"


def text_field(
    label: str, key: str, start: str = "", placeholder: str = "", most: int | None = None
) -> str:
    st.session_state.setdefault(key, start)
    typed = st.text_input(
        label, key=key, placeholder=placeholder, autocomplete="off", persist_state="session"
    )
    return (typed or "").strip()[:most]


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
    label: str, key: str, options: Sequence[Option], name: Callable[[Option], str] = str
) -> Option:
    """Shows a list, and gives the last option chosen while it is offered, or else the first."""
    if st.session_state.get(key) not in options:
        st.session_state[key] = options[0]

    def keep(option: Option | None) -> None:
        st.session_state[key] = option

    picker(label, key, options, st.session_state[key], name, keep)
    return st.session_state[key]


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
