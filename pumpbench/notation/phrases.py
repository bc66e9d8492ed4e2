"""Sentences that wait for a reader, and their translations."""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from babel.messages.pofile import read_po

LANGUAGES = {"en": "English", "pt": "Português"}


class Phrase:
    """An English sentence with named placeholders, and the values that fill them."""

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    def given(self, **values: object) -> "Phrase":
        return Phrase(self.template, **self.values, **values)

    def __repr__(self) -> str:
        return f"Phrase({self.template!r}, **{self.values!r})"


@cache
def translations(language: str) -> dict[str, str]:
    """Maps English templates to their counterparts, read from .po files with no compile step."""
    if language == "en":
        return {}
    found: dict[str, str] = {}
    for path in (files("pumpbench") / "locales" / language).iterdir():
        with path.open("rb") as file:
            found |= {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id}
    return found


def language_of(tag: str | None) -> str | None:
    """Gives our language for a tag such as a browser sends, or None if we lack it.

    >>> language_of("pt-BR"), language_of("de")
    ('pt', None)
    """
    language = (tag or "").replace("_", "-").partition("-")[0].lower()
    return language if language in LANGUAGES else None


@dataclass(frozen=True)
class Remark:
    code: str
    phrase: Phrase
    is_doubt: bool = True  # otherwise it only says what was done
