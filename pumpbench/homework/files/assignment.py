"""An assignment as a JSON file, and as a link."""

import re
from collections.abc import Mapping
from urllib.parse import unquote

from pumpbench.homework.assignment import Assignment, validate_assignment
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import link
from pumpbench.scenario.json_file import read_json, write_json

PARAMETER = "assignment"

_NOT_AN_ASSIGNMENT = Phrase(
    "This is not an assignment, which is a JSON object with the key assignment_version."
)


def read_assignment(content: bytes) -> Assignment:
    parsed = read_json(content, _NOT_AN_ASSIGNMENT)
    if isinstance(parsed, dict) and "assignment_version" in parsed:
        return validate_assignment(parsed)
    if isinstance(parsed, dict) and "hand_in_version" in parsed:
        raise InputError(Phrase("This is a student's hand-in, not an assignment."))
    if isinstance(parsed, dict) and "outlets" in parsed:
        raise InputError(Phrase("This is a bench, not an assignment."))
    raise InputError(_NOT_AN_ASSIGNMENT)


def write_assignment(assignment: Assignment) -> str:
    return write_json(assignment)


def encode_assignment(assignment: Assignment) -> str:
    return link.pack(assignment.to_dict())


def decode_assignment(token: str) -> Assignment:
    return read_assignment(link.unpack(token))


def assignment_link(assignment: Assignment, page: str, extra: Mapping[str, str]) -> str:
    """`page` is the address of the app's Classroom page."""
    return link.address_with(page, {**extra, PARAMETER: encode_assignment(assignment)})


def read_assignment_link(text: str) -> Assignment:
    # Mail programs break a long link into lines, and some wrap it in a link of their own.
    found = re.search(rf"[?&]{PARAMETER}=([^&#]*)", unquote("".join(text.split())))
    if found is None:
        raise InputError(Phrase("This is not the link to an assignment."))
    return decode_assignment(found[1])


def file_stem(*words: str) -> str:
    """Returns a file name that every system takes.

    >>> file_stem("Lista 3: bombas", "../007")
    'Lista-3-bombas-007'
    """
    return "-".join(filter(None, (re.sub(r"\W+", "-", word)[:50].strip("-") for word in words)))
