"""JSON data as the text of one entry in a browser's storage. Long data are compressed."""

import base64
import json
import zlib
from typing import Any

MAX_TEXT_LENGTH = 5_000_000  # about all that a browser stores for a site
MAX_JSON_LENGTH = 30_000_000
TOO_LARGE = ""  # stands for data that no browser would store

_COMPRESSED = "z"  # no JSON starts with it
_COMPRESS_FROM = 2_000


def to_text(value: Any) -> str:
    text = json.dumps(value, separators=(",", ":"))
    if len(text) > MAX_JSON_LENGTH:
        return TOO_LARGE
    if len(text) >= _COMPRESS_FROM:
        text = _COMPRESSED + base64.b64encode(zlib.compress(text.encode())).decode()
    return text if len(text) <= MAX_TEXT_LENGTH else TOO_LARGE


def to_json(text: str, most: int = MAX_JSON_LENGTH) -> bytes:
    """Returns the JSON that an entry holds. Raises ValueError if it is damaged or over `most`.

    >>> json.loads(to_json(to_text(["pump"] * 1000))) == ["pump"] * 1000
    True
    """
    if not text.startswith(_COMPRESSED):
        return text.encode()
    inflater = zlib.decompressobj()
    try:
        content = inflater.decompress(base64.b64decode(text[1:]), max(most, 1))
    except zlib.error as error:
        raise ValueError(error) from None
    if not inflater.eof:
        raise ValueError("The entry is cut off or too large.")
    return content
