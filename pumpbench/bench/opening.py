"""The toolbar's Open, which takes any file or link of ours to the page that shows it."""

import base64
import re
from collections.abc import Callable
from typing import TypeVar

from pumpbench.files.decoding import decode
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import link
from pumpbench.scenario.file import read_scenario
from pumpbench.scenario.json_file import read_json
from pumpbench.scenario.library_file import read_library
from pumpbench.visitor.address import Address
from pumpbench.visitor.pasted_link import MAX_PASTED_LENGTH, read_link
from pumpbench.visitor.session import Message, Session

Content = TypeVar("Content")

CLASSROOM = "classroom"
LESSON_FILE = "lessons.opened"
OWN_LESSON = "own"  # the key of a lesson from a file

# By the key that marks a file: where its page finds it, and the parameters that show that page.
_CLASSROOM_FILES = {
    "lesson_version": (LESSON_FILE, {"room": "lessons", "lesson": OWN_LESSON}),
    "assignment_version": ("homework.opened", {"room": "homework"}),
    "hand_in_version": ("homework.opened", {"room": "homework"}),
}
# Each of these would show a student's homework, a lesson or the projector in place of a room.
_NO_GUIDE: dict[str, str | None] = dict.fromkeys(
    ("assignment", "student", "student_name", "answers", "lesson", "step", "present")
)
_NOT_OURS = Phrase(
    "This is not a bench, a library, a lesson, an assignment, a hand-in or a link. "
    "A pump's curve opens on the Pump page, under File."
)
_DAMAGED = Phrase("The browser's copy of the file is damaged. Open the file again.")


def stored_file(name: str, content: bytes) -> dict[str, str]:
    """Returns a file in the form that `Session.store` takes."""
    return {"name": name, "content": base64.b64encode(content).decode()}


def read_stored_file(file: object, read: Callable[[bytes], Content]) -> Content:
    """Passes `read` the content of what `stored_file` returned. A refusal names the file."""
    match file:
        case {"name": str(name), "content": str(content)}:
            try:
                return read(_decoded(content))
            except InputError as error:
                words = Phrase("{name} was not opened. {problem}", name=name, problem=error.phrase)
                raise InputError(words) from None
    raise InputError(_DAMAGED)


def open_file(session: Session, name: str, content: bytes) -> None:
    if len(content) <= MAX_PASTED_LENGTH and _holds_link(text := decode(content)):
        open_link(session, text)
        return
    parsed = read_json(content, _NOT_OURS)
    keys = parsed if isinstance(parsed, dict) else {}
    for key, (entry, query) in _CLASSROOM_FILES.items():
        if key in keys:  # its page reads it, and reports any fault
            session.store(entry, stored_file(name, content))
            session.send_to(CLASSROOM, _NO_GUIDE | query)
            return
    if "library_version" in keys:
        open_library(session, name, content)
    else:
        session.open(read_scenario(content))
        _tell_opened(session, name)


def open_library(session: Session, name: str, content: bytes) -> None:
    session.library = session.library.joined(read_library(content))
    _tell_opened(session, name)


def open_link(session: Session, text: str) -> None:
    """Shows what a link holds on this app, whichever host it names."""
    page, query = read_link(text)
    address = Address.from_query(query)
    if address.token is not None:
        session.open(link.decode(address.token))
    if "units" in query:  # a system brings its own units of flow and power
        session.read_as({"flow": None, "power": None})
    session.read_as({name: query[name] for name in address.to_query() if name in query})
    session.send_to(page, dict.fromkeys(session.page_queries.get(page, {})) | dict(address.others))
    is_fault = address.problem is not None
    session.message = Message(address.problem or Phrase("The link is open."), is_fault)


def _decoded(content: str) -> bytes:
    try:
        return base64.b64decode(content)
    except ValueError:
        raise InputError(_DAMAGED) from None


def _holds_link(text: str) -> bool:
    is_json = re.match(r'\s*(\{|\[\s*[{\["\d])', text)
    return not is_json and re.search("https?[:%]", text, re.IGNORECASE) is not None


def _tell_opened(session: Session, name: str) -> None:
    session.message = Message(Phrase("{name} is open.", name=name))
