"""A class's hand-ins as plain data, for a tab's storage of about 5 MB.

The browser may have altered what comes back, so all of it is checked again.
"""

from collections.abc import Sequence
from typing import Any

from pumpbench.homework.files.collected import check_count
from pumpbench.homework.files.hand_in import hand_in_content, hand_in_from
from pumpbench.homework.grading import PackedHandIn, Received
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase, translations
from pumpbench.notation.reader import Reader

_DAMAGED = Phrase("What this tab had stored is damaged. Remove it, and add the files again.")


def pack_hand_ins(received: Sequence[Received]) -> list[object]:
    """Returns the files as JSON data, in which each assignment is written only once."""
    check_count(received)
    tokens: dict[str, str] = {}

    def plain(content: PackedHandIn | Phrase | None) -> object:
        if isinstance(content, PackedHandIn):
            return hand_in_content(content, tokens.setdefault(content.token, str(len(tokens))))
        return content and _plain_phrase(content)

    files = [[file.file, plain(file.content)] for file in received]
    return [list(tokens), files]


def unpack_hand_ins(stored: Any) -> list[Received]:
    def content_of(plain: Any) -> PackedHandIn | Phrase | None:
        if isinstance(plain, dict):
            return hand_in_from(plain | {"assignment": tokens[int(plain["assignment"])]})
        return None if plain is None else _phrase_from(plain)

    try:
        tokens, files = stored
        received = [Received(excerpt(name, 200), content_of(plain)) for name, plain in files]
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError):
        raise InputError(_DAMAGED) from None
    check_count(received)
    return received


def _plain_phrase(phrase: Phrase) -> list[object]:
    """Returns a sentence's template and values, so that it can still be told in any language."""

    def plain(value: object) -> object:
        if isinstance(value, Phrase):
            return _plain_phrase(value)
        return value if isinstance(value, int | float) else str(value)

    return [phrase.template, {name: plain(value) for name, value in phrase.values.items()}]


def _phrase_from(plain: list[Any]) -> Phrase:
    template, values = plain
    # Only our own templates are filled in. A sentence that a later release has reworded is not.
    if template not in translations("pt") and template != "{path}: {problem}":
        return Phrase("This file could not be read.")
    values = {
        name: _phrase_from(value) if isinstance(value, list) else value
        for name, value in values.items()
    }
    phrase = Phrase(template, **values)
    Reader().tell(phrase)  # fails here, and not on the page, if a value is missing
    return phrase
