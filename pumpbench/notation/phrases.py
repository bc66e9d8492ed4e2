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

    @property
    def in_file(self) -> "Phrase":
        """Returns the sentence for a file or a command, where things go by their paths and keys."""
        inner = {key: item.in_file for key, item in self.values.items() if isinstance(item, Phrase)}
        return Phrase(self.template, **self.values | inner)

    def __repr__(self) -> str:
        return f"Phrase({self.template!r}, **{self.values!r})"


class PagePhrase(Phrase):
    """A sentence in a page's words, with the one that a file or a command has in its place."""

    def __init__(self, words: Phrase, in_file: Phrase) -> None:
        super().__init__(words.template, **words.values)
        self._in_file = in_file

    @property
    def in_file(self) -> Phrase:
        return self._in_file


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
