"""What the toolbar shows on every page, and what it hands out."""

import re
from functools import cache
from typing import Any

from pumpbench.bench.messages import Question
from pumpbench.notation.numbers import decimal_mark
from pumpbench.notation.phrases import LANGUAGES, Phrase
from pumpbench.notation.reader import Reader
from pumpbench.scenario import link
from pumpbench.scenario.examples import EXAMPLES
from pumpbench.scenario.file import write_scenario
from pumpbench.scenario.json_file import MAX_FILE_BYTES
from pumpbench.scenario.library_file import write_library
from pumpbench.scenario.qr_code import qr_code
from pumpbench.visitor.address import unit_choices
from pumpbench.visitor.session import Session

_WORDS = {
    "examples": Phrase("Examples"),
    "undo": Phrase("Undo"),
    "redo": Phrase("Redo"),
    "reset": Phrase("Reset"),
    "pin": Phrase("Pin to compare"),
    "unpin": Phrase("Unpin"),
    "copy": Phrase("Copy link"),
    "copied": Phrase("The link is copied. It holds the whole bench."),
    "qr": Phrase("QR code"),
    "link": Phrase("Link to this bench"),
    "localOnly": Phrase(
        "This link works only on this computer. For a class, start the app with "
        "“pumpbench --host 0.0.0.0” and open the address that it prints."
    ),
    "copiedPage": Phrase("The link is copied. It holds this page as you have filled it in."),
    "notCopied": Phrase("The browser did not allow copying. Select the link below and copy it."),
    "framedDownload": Phrase(
        "If no file arrives, this course page blocks downloads. Copy the link and open it in a "
        "new tab."
    ),
    "storageFull": Phrase(
        "This is more than the browser can store, so a reload would lose your latest work. Save "
        "or download it before you leave."
    ),
    "storageDenied": Phrase(
        "This browser does not let the page store anything, so a reload keeps only what the "
        "address holds. Save or download the rest before you leave."
    ),
    "save": Phrase("Save"),
    "open": Phrase("Open"),
    "hasLink": Phrase("Open also takes a link."),
    "pasteLink": Phrase("Paste a link"),
    "units": Phrase("Units"),
    "close": Phrase("Close"),
    "hide": Phrase("Hide results"),
    "reveal": Phrase("Show results"),
    "veil": Phrase("What do you predict?"),
    "fullScreen": Phrase("Full screen"),
    "controls": Phrase("Controls"),
    "drawing": Phrase("Drawing of the installation"),
    "pumpAxis": Phrase("pump axis"),
    "idle": Phrase("no flow"),
    "dragHint": Phrase("Drag a tank, a pipe or a valve"),
    "moreResults": Phrase("More results"),
    "noData": Phrase("There are no pump data for this chart."),
    "branched": Phrase(
        "With several tanks, the static head is what the pumps face when they deliver nothing, and "
        "the head loss is what their flow adds to that. Each branch's own loss is in the table."
    ),
    "beyondData": Phrase("A dashed pump curve is an estimate beyond the pump's data."),
}
_STUDENTS_WORDS = {
    "copied": Phrase("The link for the students is copied."),
    "link": Phrase("Link for the students"),
}
_UNIT_LABELS = {"units": Phrase("System"), "flow": Phrase("Flow"), "power": Phrase("Power")}
_NO_QR = Phrase("This bench is too large for a QR code. Copy its link instead.")


def toolbar(session: Session) -> dict[str, Any]:
    reader, message = session.reader, session.message
    query = session.address.to_query() | session.page_query
    if not session.has_bench_tools:
        query[link.PARAMETER] = None
    if session.students_query:
        shared = dict.fromkeys(query) | session.students_query
    else:
        shared = query | {link.PARAMETER: session.token} | _private(query)
    return {
        **_for_reader(reader, bool(session.students_query)),
        "query": query,
        "commonQuery": {name: query[name] for name in session.address.to_query()},
        "linkQuery": shared,
        "hasBenchTools": session.has_bench_tools,
        "canUndo": session.can_undo,
        "canRedo": session.can_redo,
        "isPinned": session.pinned is not None,
        "message": message
        and {
            "text": reader.tell(message.phrase),
            "isFault": message.is_fault,
            "control": message.control,
        },
    }


@cache
def _for_reader(reader: Reader, is_for_students: bool) -> dict[str, Any]:
    wording = _WORDS | (_STUDENTS_WORDS if is_for_students else {})
    return {
        "language": reader.language,
        "languages": LANGUAGES,
        "decimalMark": decimal_mark(reader.language),
        "words": {key: reader.tell(words) for key, words in wording.items()},
        "maxFileBytes": MAX_FILE_BYTES,
        "examples": [
            {"key": key, "title": reader.tell(item.title), "summary": reader.tell(item.summary)}
            | {"source": item.source and reader.tell(item.source)}
            for key, item in EXAMPLES.items()
        ],
        "unitChoices": [
            {"parameter": name, "label": reader.tell(_UNIT_LABELS[name]), "options": options}
            for name, options in unit_choices(reader).items()
        ],
    }


def _private(query: dict[str, str | None]) -> dict[str, None]:
    """Returns the parameters to drop from a shared link: a draft would show its answers."""
    return dict.fromkeys(("draft", "room") if query.get("room") == "homework" else ("draft",))


def answer(session: Session, question: Question) -> dict[str, Any]:
    """Returns a QR code or a file to save. These are made only when they are asked for."""
    if question.kind == "link":  # which the toolbar of the same reply holds
        return {}
    if question.kind == "qr":
        code = qr_code(question.link)
        return {"image": code.data_uri} if code else {"problem": session.reader.tell(_NO_QR)}
    if question.kind == "library":
        return {"name": "pumpbench-library.json", "text": write_library(session.library)}
    scenario = session.scenario
    stem = re.sub(r"\W+", "-", scenario.name or scenario.example).strip("-")[:60]
    return {"name": f"{stem or 'bench'}.json", "text": write_scenario(scenario)}
