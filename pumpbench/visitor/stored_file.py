"""A file that the visitor opened, as data for `Session.store`."""

import base64
from collections.abc import Callable
from typing import TypeVar

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase

Content = TypeVar("Content")

_DAMAGED = Phrase("The browser's copy of the file is damaged. Open the file again.")


def stored_file(name: str, content: bytes) -> dict[str, str]:
    return {"name": name, "content": base64.b64encode(content).decode()}


def read_stored_file(file: object, read: Callable[[bytes], Content]) -> Content:
    """Passes `read` the content of what `stored_file` returned. A refusal names the file."""
    match file:
        case {"name": str(name), "content": str(content)}:
            try:
                return read(_decoded(content))
            except InputError as error:
                words = Phrase("{name} was not opened. {problem}", name=name, problem=error.phrase)
                raise InputError(words) from None
    raise InputError(_DAMAGED)


def _decoded(content: str) -> bytes:
    try:
        return base64.b64decode(content)
    except ValueError:
        raise InputError(_DAMAGED) from None
