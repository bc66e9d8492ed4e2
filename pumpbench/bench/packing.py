"""A reply as bytes: the length of its JSON, that JSON, and then its frames' numbers as they are."""

import json
from typing import Any

_WORD = 4  # bytes; a browser reads floats only from a multiple of their size


def pack(reply: dict[str, Any]) -> bytes:
    """Returns the reply as bytes. Bytes within it follow the JSON, which holds their offsets."""
    tail = bytearray()

    def append(content: bytes) -> tuple[int, int]:
        tail.extend(content)
        return len(tail) - len(content), len(tail)

    text = json.dumps(reply, separators=(",", ":"), allow_nan=False, default=append).encode()
    text += b" " * (-len(text) % _WORD)
    return len(text).to_bytes(_WORD, "little") + text + tail


def unpack(packed: bytes) -> dict[str, Any]:
    """Reads a packed reply, as `packing.js` does in the browser.

    >>> unpack(pack({"preview": {"frames": {"numbers": b"1234"}}}))
    {'preview': {'frames': {'numbers': b'1234'}}}
    """
    end = _WORD + int.from_bytes(packed[:_WORD], "little")
    reply = json.loads(packed[_WORD:end])
    for part in (reply.get("view"), reply.get("preview")):
        if part and "frames" in part:
            first, last = part["frames"]["numbers"]
            part["frames"]["numbers"] = packed[end + first : end + last]
    return reply
