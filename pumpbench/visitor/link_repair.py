"""Undoes what mail and chat programs do to the parameters of a link."""

import re
from collections.abc import Iterable, Iterator, Mapping
from urllib.parse import parse_qsl

from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.link import CUT_OFF, DAMAGED

# The parameters that hold a packed token, and the page that reads each.
TOKEN_PAGES = {
    "bench": "",
    "site": "design",
    "pumps": "design",
    "assignment": "classroom",
    "draft": "classroom",
    "tested": "classroom",
}
MAX_ESCAPES = 4

# Any character in these may be the visitor's own, so they are never changed.
_FREE_TEXT = ("student", "student_name", "answers")
# White space, the marks of a quoted reply, invisible hints to break a line, and Markdown's escapes.
_WRAPPING = re.compile(r"<wbr ?/?>|[\s>\u00ad\u200b-\u200f\u2060\ufeff]|\\(?=[_*.&=-])")
# JSON's escape, and what HTML makes of "&curren" when it takes that for an entity.
_AMPERSANDS = {"\\u0026": "&", "\\u003d": "=", "¤cy=": "&currency=", "?": "&"}
_ENTITY_ENDS = re.compile(r"^(?:amp;|#0*38;|#x0*26;)+", re.IGNORECASE)
_TRACKING = re.compile(r"utm_\w+|fbclid|gclid|igshid|mc_[ce]id")
_CLOSING_MARK = re.compile(r"""[)\]}<|"'`”’»]""")
_TOKEN = re.compile(r"[0-9]\.[A-Za-z0-9_-]{40,}")


def repaired(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Returns the parameters as they were sent, from the decoded names and values that arrived.

    >>> repaired([("lang", "pt&units=us"), ("amp;lesson", "cavi\\n> tation).")])
    {'lang': 'pt', 'units': 'us', 'lesson': 'cavitation'}
    """
    return {
        name: value if name in _FREE_TEXT else _bare_value(name, value)
        for pair in pairs
        for name, value in _unescaped(*pair, MAX_ESCAPES)
        if (re.fullmatch(r"[\w.-]+", name) or _TOKEN.search(name + value))
        and not _TRACKING.fullmatch(name)
    }


def lasting_damage(query: Mapping[str, str]) -> Phrase | None:
    """Names a loss that no page would notice, since the parameter that it reads is not there."""
    if query.keys().isdisjoint(TOKEN_PAGES) and any(map(_TOKEN.search, [*query, *query.values()])):
        return DAMAGED
    for name, value in list(query.items())[-1:]:
        if not value and name not in TOKEN_PAGES:
            is_half = any(whole.startswith(name) for whole in (*TOKEN_PAGES, "amp", "lesson"))
            return CUT_OFF if is_half else None
    return None


def unwrapped(text: str) -> str:
    return _WRAPPING.sub("", text)


def _unescaped(name: str, value: str, escapes_left: int) -> Iterator[tuple[str, str]]:
    """Yields the parameters in one pair, which holds several if their separators were escaped."""
    plain_name = _ENTITY_ENDS.sub("", unwrapped(name))
    if plain_name in _FREE_TEXT or not escapes_left or not re.search(r"[&?%=\\¤]", name + value):
        yield plain_name, value
        return
    text = f"{name}={value}" if value else name
    for escape, character in _AMPERSANDS.items():
        text = text.replace(escape, character)
    for pair in parse_qsl(text, keep_blank_values=True):
        yield from _unescaped(*pair, escapes_left - 1)


def _bare_value(name: str, value: str) -> str:
    """Drops the wrapping, and the marks of the sentence that the link stood in."""
    bare = _CLOSING_MARK.split(unwrapped(value), maxsplit=1)[0]
    if name not in TOKEN_PAGES:
        # A pump test's readings end in asterisks where answers are still to come.
        return bare.rstrip(".,;:!_~" if name == "readings" else ".,;:!_~*") or value
    # An editor joins two hyphens into a dash. A wrong guess would fail the token's checksum.
    version, point, body = re.sub("[–—]", "--", bare).partition(".")
    return version + point + re.split("[.,;:!…=*~]", body, maxsplit=1)[0] or value
