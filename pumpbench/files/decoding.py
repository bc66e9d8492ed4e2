"""Bytes as text, in whichever usual encoding they were saved."""

import codecs
import re
from contextlib import suppress

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Excel writes as "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)".
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_EXPECTED_LETTERS = re.compile(r"[a-z][áâãçéêíñóôõú]|[A-Z][ÁÂÃÇÉÊÍÑÓÔÕÚ][A-Z]|m[²³]|Ø ?[0-9]")


def decode(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    start = content[:2000]
    if start.count(0) > len(start) / 3:
        is_little = start[1::2].count(0) > start[::2].count(0)
        return content.decode("utf-16-le" if is_little else "utf-16-be", errors="replace")
    try:
        text = content.decode("utf-8-sig")
    except UnicodeDecodeError:
        page = max(_CODE_PAGES, key=lambda page: _plausibility(content[:20_000], page))
        return nearly_utf_8(content) or content.decode(page, errors="replace")
    with suppress(UnicodeError):  # UTF-8 that was opened as Windows text, and saved again
        text = text.encode("cp1252").decode("utf-8-sig")
    return text


def nearly_utf_8(content: bytes) -> str | None:
    """Returns the text if it is UTF-8 but for a few stray bytes, or else None.

    One stray byte must not garble every accent of a file, and so change the IDs in it.
    """
    text = content.decode("utf-8-sig", errors="replace")
    return text if 2 * text.count("\ufffd") < sum(not letter.isascii() for letter in text) else None


def _plausibility(content: bytes, page: str) -> int:
    return len(_EXPECTED_LETTERS.findall(content.decode(page, errors="replace")))
