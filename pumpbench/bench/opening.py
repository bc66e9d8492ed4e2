"""The toolbar's Open, which takes any file or link of ours to the page that shows it."""

import base64
from collections.abc import Callable
from typing import TypeVar

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase

Content = TypeVar("Content")

LESSON_FILE = "lessons.opened"


def stored_file(name: str, content: bytes) -> dict[str, str]:
    """Returns a file in the form that `Session.store` takes."""
    return {"name": name, "content": base64.b64encode(content).decode()}


def read_stored_file(file: object, read: Callable[[bytes], Content]) -> Content:
    """Reads what `stored_file` gave. A refusal names the file."""
    match file:
        case {"name": str(name), "content": str(content)}:
            try:
                return read(_decoded(content))
            except InputError as error:
                raise _not_opened(name, error) from None
    raise InputError(_DAMAGED)


def _decoded(content: str) -> bytes:
    try:
        return base64.b64decode(content)
    except ValueError:
        raise InputError(_DAMAGED) from None


def _not_opened(name: str, error: InputError) -> InputError:
    return InputError(Phrase("{name} was not opened. {problem}", name=name, problem=error.phrase))


_DAMAGED = Phrase("The browser's copy of the file is damaged. Open the file again.")
