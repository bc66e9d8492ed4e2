"""What a browser may say to its bench."""

from typing import Literal

from pydantic import BaseModel, ValidationError

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.visitor.storage import Arrival

UNREADABLE = Phrase("The bench did not understand the browser. Reload the page and try again.")


class Command(BaseModel):
    """A change to make. Its kind is checked later, so that a bad command holds up no other."""

    id: int
    kind: str
    control: str = ""
    value: bool | float | str | dict[str, str | None] | None = None
    name: str = ""  # of an uploaded file
    entries: dict[str, str] = {}  # what the browser had stored, to restore
    arrival: Arrival = "reconnected"


class Question(BaseModel):
    """A request for a link, a QR code or a file, answered once all commands are carried out."""

    id: int
    kind: Literal["link", "qr", "library", "scenario"]
    link: str = ""


class BrowserMessage(BaseModel):
    """Everything that the browser still awaits, since an earlier message may have been lost.

    One rising count numbers its commands, its questions and the messages themselves. A reply's
    `serial` therefore acknowledges every command up to that number.
    """

    session: str | None = None  # None until the first reply has named it
    serial: int = 0
    commands: tuple[Command, ...] = ()
    question: Question | None = None
    revision: int | None = None  # of the view that the browser holds
    stored: int | None = None  # the number of the last change to its storage
    want: str | None = None  # the path of a slider whose preview is needed
    chart: str | None = None  # the second chart of that preview


def read_message(content: object) -> BrowserMessage:
    try:
        return BrowserMessage.model_validate(content)
    except ValidationError:
        raise InputError(UNREADABLE) from None
