"""Files that are named on the command line or in a program."""

import os
from pathlib import Path

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase


def read_file(path: str | os.PathLike[str], limit: int) -> bytes:
    """Reads at most one byte past the limit, which is enough for the caller to refuse the file."""
    name = excerpt(path, 200)
    try:
        with Path(path).open("rb") as file:
            return file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(Phrase("There is no file {name}.", name=name)) from None
    except (OSError, ValueError) as error:
        raise InputError(
            Phrase("The file {name} cannot be read: {reason}.", name=name, reason=_reason(error))
        ) from None


def write_file(path: str | os.PathLike[str], content: bytes) -> None:
    try:
        Path(path).write_bytes(content)
    except (OSError, ValueError) as error:
        name = excerpt(path, 200)
        raise InputError(
            Phrase("The file {name} cannot be written: {reason}.", name=name, reason=_reason(error))
        ) from None


def _reason(error: Exception) -> object:
    return getattr(error, "strerror", None) or error
