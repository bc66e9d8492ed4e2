"""An assignment as a JSON file, and as a link."""

import hashlib
import re
from collections.abc import Mapping

from pumpbench.homework.assignment import Assignment, validate_assignment
from pumpbench.homework.drafting import first_draft
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import link
from pumpbench.scenario.json_file import read_json, write_json
from pumpbench.visitor.address import Address
from pumpbench.visitor.pasted_link import read_link

PARAMETER = "assignment"  # in the students' link
DRAFT = "draft"  # in the instructor's address
DRAFT_PLACE = "draft_in"  # in its place, where the draft is too large for the address

IS_A_HAND_IN = Phrase("This is a student's hand-in, not an assignment.")
IN_ITS_TAB = Phrase(
    "That assignment is too large for the instructor's address, so only the tab that it was "
    "written in has it. Open its file instead."
)
_TOO_LARGE = Phrase(
    "This assignment is too large for a link, which holds at most {most} characters. Shorten the "
    "statement or the names, or give the pump's curve with fewer points.",
    most=link.MAX_TOKEN_LENGTH,
)
_NOT_AN_ASSIGNMENT = Phrase(
    "This is not an assignment, which is a JSON object with the key assignment_version."
)


def read_assignment(content: bytes) -> Assignment:
    parsed = read_json(content, _NOT_AN_ASSIGNMENT)
    if isinstance(parsed, dict) and "assignment_version" in parsed:
        return validate_assignment(parsed)
    if isinstance(parsed, dict) and "hand_in_version" in parsed:
        raise InputError(IS_A_HAND_IN)
    if isinstance(parsed, dict) and "outlets" in parsed:
        raise InputError(Phrase("This is a bench, not an assignment."))
    raise InputError(_NOT_AN_ASSIGNMENT)


def write_assignment(assignment: Assignment) -> str:
    return write_json(assignment)


def assignment_code(assignment: Assignment) -> str:
    """Returns six characters that tell an assignment from others, whatever their titles."""
    content = write_assignment(assignment.model_copy(update={"practice": False}))
    return hashlib.sha256(content.encode()).hexdigest()[:6].upper()


def encode_assignment(assignment: Assignment) -> str:
    try:
        return link.pack(assignment.to_dict())
    except InputError:
        raise InputError(_TOO_LARGE) from None


def decode_assignment(token: str) -> Assignment:
    return read_assignment(link.unpack(token))


def assignment_link(assignment: Assignment, page: str, extra: Mapping[str, str]) -> str:
    """Returns the students' link, where `page` is the address of the app's Classroom page."""
    return link.address_with(page, {**extra, PARAMETER: encode_assignment(assignment)})


def read_assignment_link(text: str) -> Assignment:
    """Returns the assignment of a pasted link, which is the students' or the instructor's."""
    _, query = read_link(text)
    for name in (PARAMETER, DRAFT):
        if name in query:
            return decode_assignment(query[name])
    if DRAFT_PLACE in query:
        raise InputError(IN_ITS_TAB)
    if query.get("room") == "homework" and link.PARAMETER in query:
        return first_draft(link.decode(query[link.PARAMETER]), Address.from_query(query).units)
    raise InputError(Phrase("This is not the link to an assignment."))


def file_stem(*words: str) -> str:
    """Returns a file name that every system takes.

    >>> file_stem("Lista 3: bombas", "../007")
    'Lista-3-bombas-007'
    """
    return "-".join(filter(None, (re.sub(r"\W+", "-", word)[:50].strip("-") for word in words)))
