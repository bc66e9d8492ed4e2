"""JSON files as editors save them, read within limits."""

import json
import re
from typing import Any

from pumpbench.files.decoding import nearly_utf_8
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.part import Part

MAX_FILE_BYTES = 5_000_000
MAX_VALUES = 150_000  # room for the largest curve; far more would take seconds to find fault with

_HALF_CHARACTER = re.compile("[\ud800-\udfff]")

TOO_LARGE = Phrase(
    "The file is larger than {megabytes} MB, the limit.", megabytes=MAX_FILE_BYTES // 1_000_000
)


def read_json(content: bytes, not_json: Phrase) -> Any:
    """Reads JSON with every number as a float. `not_json` is the error for other content."""
    if len(content) > MAX_FILE_BYTES:
        raise InputError(TOO_LARGE)
    if content.count(b",") > MAX_VALUES:
        raise InputError(
            Phrase("The file holds more than {most} values, the limit.", most=MAX_VALUES)
        )
    try:
        return _parse(content)
    except json.JSONDecodeError as error:
        raise InputError(_syntax_fault(error, not_json)) from None
    except RecursionError:
        raise InputError(Phrase("The file's brackets are nested too deeply.")) from None


def write_json(part: Part) -> str:
    return json.dumps(part.to_dict(), indent=2, ensure_ascii=False) + "\n"


def _parse(content: bytes) -> Any:
    # Whole numbers are read as floats, since Python refuses integers of thousands of digits.
    options: dict[str, Any] = {"object_pairs_hook": _object_of, "parse_int": float}
    try:
        return json.loads(content, **options)  # detects UTF-8, -16 and -32, marked or not
    except UnicodeDecodeError:
        if b"\0" in content:  # UTF-16 that ends halfway through a character
            return json.loads(content[:-1].decode("utf-16", errors="replace"), **options)
        # Keys and numbers are ASCII, so only a name could suffer from the wrong code page.
        text = nearly_utf_8(content) or content.decode("cp1252", errors="replace")
        return json.loads(text, **options)


def _object_of(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content: dict[str, Any] = {}
    for key, value in pairs:
        if key in content:
            raise InputError(Phrase("The key {key} is given twice in one place.", key=excerpt(key)))
        # JSON can spell half of a character, which no page or file could then hold.
        content[key] = _HALF_CHARACTER.sub("\ufffd", value) if isinstance(value, str) else value
    return content


def _syntax_fault(error: json.JSONDecodeError, not_json: Phrase) -> Phrase:
    text = error.doc.strip()
    if not text:
        return Phrase("The file is empty.")
    if not text.startswith(("{", "[")):
        return not_json
    if text.count("{") > text.count("}"):
        return Phrase(
            "The file is not valid JSON at line {line}: it is cut off, or lacks a closing bracket.",
            line=error.lineno,
        )
    return Phrase(
        "The file is not valid JSON at line {line}, column {column}, near “{text}”. "
        "Check commas and quotes, and write decimals with a point.",
        line=error.lineno,
        column=error.colno,
        text=excerpt(" ".join(error.doc[max(0, error.pos - 20) : error.pos + 20].split())),
    )
