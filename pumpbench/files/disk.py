"""Files that are named on the command line or in a program."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase

FilePath = str | os.PathLike[str]


def read_file(path: FilePath, limit: int) -> bytes:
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


def write_file(path: FilePath, content: bytes, inputs: Iterable[FilePath] = ()) -> None:
    """Writes the whole file, or leaves what was there. It refuses to replace one of `inputs`."""
    if any(_is_same_file(path, source) for source in inputs):
        raise InputError(Phrase("--output would overwrite a file that this command reads."))
    try:
        if (
            Path(path).exists() and not Path(path).is_file()
        ):  # a pipe or a device has no old content
            Path(path).write_bytes(content)
        else:
            _replace(Path(os.path.realpath(path)), content)
    except (OSError, ValueError) as error:
        name = excerpt(path, 200)
        raise InputError(
            Phrase("The file {name} cannot be written: {reason}.", name=name, reason=_reason(error))
        ) from None


def _is_same_file(first: FilePath, second: FilePath) -> bool:
    try:
        return Path(first).samefile(second)
    except (OSError, ValueError):
        return False


def _replace(target: Path, content: bytes) -> None:
    """Fills a file beside the target, and then gives it the target's name in one step."""
    if target.exists() and not os.access(target, os.W_OK):  # renaming would ignore its protection
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    unfinished = target.with_name(f".pumpbench-{secrets.token_hex(8)}.tmp")
    try:
        with unfinished.open("xb") as file:
            if target.exists():
                with suppress(OSError):  # a memory stick has no permissions to copy
                    shutil.copymode(target, unfinished)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        unfinished.replace(target)
    finally:
        unfinished.unlink(missing_ok=True)


def _reason(error: Exception) -> object:
    return getattr(error, "strerror", None) or error
