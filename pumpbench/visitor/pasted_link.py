"""Finds the page and the parameters of a link in text that was copied from a message."""

import re
from urllib.parse import parse_qsl, unquote

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import link
from pumpbench.visitor.link_repair import (
    MAX_ESCAPES,
    TOKEN_PAGES,
    lasting_damage,
    repaired,
    unwrapped,
)

PAGES = ("solution", "pump", "design", "energy", "classroom")
MAX_PASTED_LENGTH = 200_000

_START = re.compile(r"https?[:%]|(?<!\S)[^\s?]*\?[\w;]+[=%]", re.IGNORECASE)
# Two words in a row. The lines of a wrapped link are longer than a word, and mix their cases.
_PROSE = re.compile(r"\s[^\W\d_][a-zà-ÿ']{0,14}[,.:!?]?\s+[^\W\d_]")
_ENTITY = re.compile(r"&(?:amp;|#0*38;|#x0*26;)+", re.IGNORECASE)
_REDIRECT = re.compile(r"[?&](?:\w+=)?(https?(?::|%(?:25)*3A).*)", re.IGNORECASE)
_PROOFPOINT_2 = re.compile(r"/v2/url\?u=([^&]*)")
_PROOFPOINT_3 = re.compile(r"https://[^/]+/v3/__(.*)__;")

_NOT_OURS = Phrase(
    "This is not a link to a bench or to another page of pumpbench. "
    "If it is a shortened link, open it, and copy the address that it leads to."
)


def read_link(text: str) -> tuple[str, dict[str, str]]:
    """Returns a link's page, which is "" for the bench, and its parameters, repaired.

    A link that is foreign, cut off or damaged raises an InputError. Nothing is fetched.

    >>> read_link("See <https://example.org/classroom?lang=pt&amp;lesson=cavitation>.")
    ('classroom', {'lang': 'pt', 'lesson': 'cavitation'})
    """
    if len(text) > MAX_PASTED_LENGTH:
        raise InputError(
            Phrase("The link is longer than {most} characters, the limit.", most=MAX_PASTED_LENGTH)
        )
    if (start := _START.search(text)) is None:
        raise InputError(_NOT_OURS)
    address = unwrapped(_PROSE.split(text[start.start() :], maxsplit=1)[0])
    for _ in range(MAX_ESCAPES):
        address = _destination(_ENTITY.sub("&", address))
    path, _, parameters = address.partition("#")[0].partition("?")
    query = repaired(parse_qsl(parameters, keep_blank_values=True))
    if damage := lasting_damage(query):
        raise InputError(damage)
    tokens = [name for name in TOKEN_PAGES if name in query]
    for name in tokens:
        link.unpack(query[name])
    if (page := re.sub(r"\W+$", "", path[-100:]).rpartition("/")[2]) in PAGES:
        return page, query
    if not tokens:
        raise InputError(_NOT_OURS)
    return TOKEN_PAGES[tokens[-1]], query


def _destination(address: str) -> str:
    """Takes off one layer: a redirect that a mail service added, or an escape of the whole link."""
    if found := _PROOFPOINT_2.search(address):
        return unquote(found[1].replace("-", "%").replace("_", "/"))
    if found := _PROOFPOINT_3.match(address):
        return found[1]
    if found := _REDIRECT.search(address):
        # An escaped link ends where the redirect's next parameter starts.
        escaped = found[1].partition("&")[0]
        return found[1] if "=" in escaped else unquote(escaped)
    return address if "?" in address else unquote(address)
