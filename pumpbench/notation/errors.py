"""The one error that bad input raises."""

from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader


class InputError(ValueError):
    """A value, file or link that cannot be used. Its text names the cause, as a file would."""

    def __init__(self, phrase: Phrase) -> None:
        super().__init__(phrase)
        self.phrase = phrase

    def __str__(self) -> str:
        return Reader().tell(self.phrase.in_file)


def excerpt(value: object, limit: int = 60) -> str:
    """Makes someone's input short and printable enough to quote in a message."""
    text = str(value)
    shown = "".join(letter if letter.isprintable() else "?" for letter in text[:limit])
    return shown + "…" if len(text) > limit else shown
