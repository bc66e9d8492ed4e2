"""Who a problem is for."""

import unicodedata
from dataclasses import dataclass

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase

MAX_ID_LENGTH = 100

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u202a\u202c\u2060\u00ad"))


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""
    email: str = ""  # from a roster, for a gradebook that does not know the ID


def canonical_id(text: str) -> str:
    """Returns one form for every way of typing an ID.

    Variants are drawn from it, so it cannot change.

    >>> canonical_id("  Ab 007 "), canonical_id("JOSÉ-1") == canonical_id("jose\u0301-1")
    ('ab 007', True)
    """
    folded = unicodedata.normalize("NFKC", text.translate(_INVISIBLE)).casefold()
    return " ".join(unicodedata.normalize("NFKC", folded).split())


def check_id(text: str) -> None:
    key = canonical_id(text)
    if not (key and key.isprintable()) or "\ufffd" in key or len(text) > MAX_ID_LENGTH:
        raise InputError(
            Phrase(
                "An ID must have from 1 to {most} printable characters, and “{text}” does not.",
                most=MAX_ID_LENGTH,
                text=excerpt(text),
            )
        )
