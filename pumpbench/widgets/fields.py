"""Inputs whose content survives a change of source, page or language."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any, TypeVar

import streamlit as st

from pumpbench.errors import InputError, excerpt
from pumpbench.notation.numbers import MAX_TYPED_LENGTH, read_number
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.notation.reader import Reader

Option = TypeVar("Option", bound=Hashable)


def text_field(
    label: str, key: str, start: str = "", placeholder: str = "", most: int | None = None
) -> str:
    st.session_state.setdefault(key, start)
    typed = st.text_input(
        label, key=key, placeholder=placeholder, autocomplete="off", persist_state="session"
    )
    return (typed or "").strip()[:most]


def bound(key: str, value: object, on_change: Callable[[Any], None]) -> dict[str, Any]:
    """The arguments that make a widget show `value` and report a new one."""
    # Setting it again when it is the same would wipe out what is being typed.
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: on_change(st.session_state[key])}


def number_field(
    label: str, key: str, shown: str, take: Callable[[str], None], **look: Any
) -> Phrase | None:
    """Shows a figure that the caller keeps, and hands what is typed to `take`.

    Text for which that raises InputError stays in the field, and the reason is returned.
    """
    refusals = _refusals()

    def typed(text: str) -> None:
        refusals.pop(key, None)
        try:
            take(text.strip())
        except InputError as error:
            refusals[key] = text, error.phrase

    text, fault = refusals.get(key, (shown, None))
    st.text_input(label, autocomplete="off", **bound(key, text, typed), **look)
    return fault


def forget_refusal(key: str) -> None:
    _refusals().pop(key, None)


def forget_refusals(prefix: str) -> None:
    """For when the number fields under a key's prefix come to stand for something else."""
    for key in [key for key in _refusals() if key.startswith(prefix)]:
        forget_refusal(key)


def _refusals() -> dict[str, tuple[str, Phrase]]:
    return st.session_state.setdefault("refusals", {})


def choice(
    label: str, key: str, options: Sequence[Option], name: Callable[[Option], str] = str
) -> Option:
    """One of `options`: the last one chosen while it is offered, and else the first."""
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
    """A list that shows `value`, which the caller keeps. Its entries are plain text."""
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
    """Like `picker`, with every option in view. Their names must be our own words."""
    by_name = {words: option for option, words in names.items()}
    st.pills(
        label,
        list(by_name),
        required=True,
        label_visibility="collapsed",
        wrap=True,
        **bound(key, names[value], lambda words: on_pick(by_name.get(words, value))),
    )


def number_in(text: str, label: Phrase, reader: Reader, remarks: list[Remark]) -> float | None:
    """None for an empty field."""
    if not text:
        return None
    reading = read_number(text[: MAX_TYPED_LENGTH + 1], reader.language)
    if reading is None:
        raise InputError(
            Phrase("{label}: “{text}” is not a number.", label=label, text=excerpt(text))
        )
    if reading.ambiguous:
        other = read_number(text, "en" if reader.language == "pt" else "pt") or reading
        is_thousands = abs(reading.value) > abs(other.value)
        doubt = Phrase(
            "{label}: “{text}” was read as {value}. If you meant {other}, type that.",
            label=label,
            text=text,
            value=reading.value,
            other=other.value,
        )
        remarks.append(Remark("ambiguous_number", doubt, is_doubt=is_thousands))
    return reading.value


def upload(reader: Reader, label: str, key: str, on_change: Callable[[], None]) -> bool:
    """Whether it holds a file. Any extension is taken, since files are told by their content."""
    # Streamlit's own words on the button are English in every language, so page.css swaps them.
    st.html(f'<style>:root {{ --pb-upload: "{reader.say("Choose a file")}"; }}</style>')
    return st.file_uploader(label, key=key, on_change=on_change) is not None
