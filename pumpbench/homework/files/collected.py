"""Hand-ins as an instructor has them: loose files and zips. One bad file spoils no other."""

import io
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import PurePosixPath

from pumpbench.homework.files.assignment import decode_assignment
from pumpbench.homework.files.hand_in import MAX_HAND_IN_BYTES, TOO_LARGE, read_hand_in
from pumpbench.homework.grading import Received
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase

MAX_ZIP_BYTES = 5_000_000
MAX_INFLATED_BYTES = 20_000_000
MAX_FILES = 3000

LIMITS = Phrase(
    "At most {files} files of {kilobytes} kB each. A zip can have {packed} MB, and unpack to "
    "{unpacked} MB.",
    files=MAX_FILES,
    kilobytes=MAX_HAND_IN_BYTES // 1000,
    packed=MAX_ZIP_BYTES // 1_000_000,
    unpacked=MAX_INFLATED_BYTES // 1_000_000,
)
TOO_MANY = Phrase("There are more than {most} files, the limit.", most=MAX_FILES)

_DEEPEST = 2  # a student's own zip, inside the course platform's
_DOCUMENT_PARTS = {"[Content_Types].xml", "mimetype"}  # Word and ODF files are zips too
_CLUTTER = (".ds_store", "thumbs.db", "desktop.ini")
_ZIP_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    OverflowError,
    ValueError,
    NotImplementedError,
)
_DAMAGED = Phrase("The zip is damaged or cut off.")
_UNUSUAL = Phrase("The zip has a password or an unusual compression. Make a plain one.")


def read_hand_ins(files: Iterable[tuple[str, bytes]]) -> list[Received]:
    decode = cache(decode_assignment)  # a class hands in the same one many times
    hand_ins = []
    for name, content in files:
        try:
            entries = list(_Unpacker().files_in(name, content))
        except InputError as error:
            entries = [(name, error.phrase)]
        for path, member in entries:
            shown = _short(path)
            try:
                read = member if isinstance(member, Phrase) else read_hand_in(member, decode)
            except InputError as error:
                read = error.phrase
            hand_ins.append(Received(shown, read))
        if len(hand_ins) > MAX_FILES:
            raise InputError(TOO_MANY)
    return hand_ins


def _short(path: str) -> str:
    return excerpt(path if len(path) <= 200 else f"…{path[-199:]}", 200)


class _Unpacker:
    """Counts what one upload unpacks to, over all of its layers."""

    def __init__(self) -> None:
        self.bytes = self.files = 0

    def files_in(
        self, name: str, content: bytes, depth: int = 0
    ) -> Iterator[tuple[str, bytes | Phrase]]:
        if not content.startswith(b"PK") or depth == _DEEPEST:
            yield name, content
            return
        if len(content) > MAX_ZIP_BYTES:
            words = Phrase("The zip is larger than {megabytes} MB, the limit.")
            raise InputError(words.given(megabytes=MAX_ZIP_BYTES // 1_000_000))
        try:
            archive = zipfile.ZipFile(io.BytesIO(content))
        except _ZIP_FAULTS:
            yield name, _DAMAGED
            return
        if _DOCUMENT_PARTS.intersection(archive.namelist()):
            yield name, content
            return
        entries = [entry for entry in archive.infolist() if not _is_clutter(entry.filename)]
        self._count(entries)
        if not entries:
            yield name, Phrase("The zip holds no files.")
        for entry in entries:
            path, member = f"{name}/{entry.filename}", _read(archive, entry)
            if isinstance(member, Phrase):
                yield path, member
            else:
                yield from self.files_in(path, member, depth + 1)

    def _count(self, entries: list[zipfile.ZipInfo]) -> None:
        self.files += len(entries)
        self.bytes += sum(entry.file_size for entry in entries)
        if self.files > MAX_FILES:
            raise InputError(TOO_MANY)
        if self.bytes > MAX_INFLATED_BYTES:
            words = Phrase("The zip unpacks to more than {megabytes} MB, the limit.")
            raise InputError(words.given(megabytes=MAX_INFLATED_BYTES // 1_000_000))


def _is_clutter(path: str) -> bool:
    name = PurePosixPath(path.replace("\\", "/")).name.lower()
    return path.endswith(("/", "\\")) or name.startswith("._") or name in _CLUTTER


def _read(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes | Phrase:
    # Python can bound the output of deflate only, whatever size the zip declares.
    if entry.flag_bits & 1 or entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return _UNUSUAL
    if entry.file_size > MAX_HAND_IN_BYTES and not entry.filename.lower().endswith(".zip"):
        return TOO_LARGE
    try:
        with archive.open(entry) as file:
            return file.read(entry.file_size + 1)
    except _ZIP_FAULTS:
        return _DAMAGED
