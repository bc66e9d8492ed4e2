"""Hand-ins as an instructor has them: loose files and zips. One bad file spoils no other."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from pumpbench.homework.files.hand_in import MAX_HAND_IN_BYTES, TOO_LARGE, read_hand_in
from pumpbench.homework.grading import Received
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.progress import Progress, unreported

MAX_ZIP_BYTES = 50_000_000  # a course platform's zip also has whatever else students sent
MAX_INFLATED_BYTES = 20_000_000  # of the files that may be hand-ins
MAX_FILES = 3000
MAX_ENTRIES = 15_000  # with the folders, and the files that are passed over

LIMITS = Phrase(
    "At most {files} hand-ins, and {megabytes} MB a zip. Photos and other files are passed over.",
    files=MAX_FILES,
    megabytes=MAX_ZIP_BYTES // 1_000_000,
)

_DEEPEST = 2  # a student's own zip, inside the course platform's
_DOCUMENT_PARTS = {"[Content_Types].xml", "mimetype"}  # Word and ODF files are zips too
_CLUTTER = (".ds_store", "thumbs.db", "desktop.ini")
_DIRECTORY_ENTRY = b"PK\x01\x02"
_JSON_START = re.compile(rb"[\s\0\xef\xbb\xbf\xfe\xff]*\{")  # in any Unicode encoding
_START_BYTES = 1000
_ZIP_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    OverflowError,
    ValueError,
    NotImplementedError,
)
_TOO_MANY = Phrase("There are more than {most} files, the limit.")
_ZIP_TOO_LARGE = Phrase(
    "The zip is larger than {megabytes} MB, the limit.", megabytes=MAX_ZIP_BYTES // 1_000_000
)
_INFLATES_TOO_FAR = Phrase("The zip unpacks to more than {megabytes} MB, the limit.")
_DAMAGED = Phrase("The zip is damaged or cut off.")
_UNUSUAL = Phrase("The zip has a password or an unusual compression. Make a plain one.")

_Member = bytes | Phrase | None  # a file's content, why it cannot be read, or None to pass it over


def read_hand_ins(
    files: Sequence[tuple[str, bytes]], progress: Progress = unreported
) -> list[Received]:
    hand_ins: list[Received] = []
    for done, (name, content) in enumerate(files):
        unpacker, found = _Unpacker(), list[Received]()
        try:
            for path, member in unpacker.files_in(name, content):
                progress((done + len(found) / max(unpacker.entries, len(found), 1)) / len(files))
                found.append(_received(path, member))
            check_count(found)
        except InputError as error:
            found = [_received(name, error.phrase)]
        hand_ins += found
    check_count(hand_ins)
    return hand_ins


def check_count(received: Sequence[Received]) -> None:
    if sum(file.content is not None for file in received) > MAX_FILES:
        raise InputError(_TOO_MANY.given(most=MAX_FILES))
    if len(received) > MAX_ENTRIES:
        raise InputError(_TOO_MANY.given(most=MAX_ENTRIES))


def _received(path: str, member: _Member) -> Received:
    shown = excerpt(path if len(path) <= 200 else f"…{path[-199:]}", 200)
    try:
        return Received(shown, read_hand_in(member) if isinstance(member, bytes) else member)
    except InputError as error:
        return Received(shown, error.phrase)


def _may_be_hand_in(name: str, start: bytes) -> bool:
    """Says whether a file has a hand-in's ending or its first character, as a renamed one does."""
    return name.lower().endswith(".json") or _JSON_START.match(start) is not None


class _Unpacker:
    """Counts what one upload unpacks to, over all of its layers."""

    def __init__(self) -> None:
        self.entries = self._file_bytes = self._zip_bytes = 0

    def files_in(self, name: str, content: bytes, depth: int = 0) -> Iterator[tuple[str, _Member]]:
        if not content.startswith(b"PK") or depth == _DEEPEST:
            yield name, content if _may_be_hand_in(name, content[:_START_BYTES]) else None
            return
        if len(content) > MAX_ZIP_BYTES:
            raise InputError(_ZIP_TOO_LARGE)
        if content.count(_DIRECTORY_ENTRY) > 2 * MAX_ENTRIES:  # even listing them would be slow
            raise InputError(_TOO_MANY.given(most=MAX_ENTRIES))
        try:
            archive = zipfile.ZipFile(io.BytesIO(content))
        except _ZIP_FAULTS:
            yield name, _DAMAGED
            return
        self.entries += len(archive.infolist())
        if self.entries > MAX_ENTRIES:
            raise InputError(_TOO_MANY.given(most=MAX_ENTRIES))
        if _DOCUMENT_PARTS.intersection(archive.namelist()):
            yield name, None
            return
        entries = [entry for entry in archive.infolist() if not _is_clutter(entry.filename)]
        if not entries:
            yield name, Phrase("The zip holds no files.")
        for entry in entries:
            path, member = f"{name}/{entry.filename}", self._read(archive, entry)
            if isinstance(member, bytes):
                yield from self.files_in(path, member, depth + 1)
            else:
                yield path, member

    def _read(self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> _Member:
        name, size = entry.filename.lower(), entry.file_size
        if size > MAX_HAND_IN_BYTES and not name.endswith(".zip"):
            return TOO_LARGE if name.endswith(".json") else None
        # Python can bound the output of deflate only, whatever size the zip declares.
        is_plain = entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
        if entry.flag_bits & 1 or not is_plain:
            return _UNUSUAL
        try:
            with archive.open(entry) as file:
                start = file.read(_START_BYTES)
                if start.startswith(b"PK"):
                    if self._zip_bytes + size > MAX_ZIP_BYTES:
                        return _INFLATES_TOO_FAR.given(megabytes=MAX_ZIP_BYTES // 1_000_000)
                    self._zip_bytes += size
                elif _may_be_hand_in(name, start):
                    self._file_bytes += size
                else:
                    return None
                if self._file_bytes <= MAX_INFLATED_BYTES:
                    file.seek(0)
                    return file.read(size + 1)
        except _ZIP_FAULTS:
            return _DAMAGED
        raise InputError(_INFLATES_TOO_FAR.given(megabytes=MAX_INFLATED_BYTES // 1_000_000))


def _is_clutter(path: str) -> bool:
    name = PurePosixPath(path.replace("\\", "/")).name.lower()
    return path.endswith(("/", "\\")) or name.startswith("._") or name in _CLUTTER
