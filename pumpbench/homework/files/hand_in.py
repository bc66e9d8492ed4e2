"""The small JSON file that a student hands in. It holds their answers, and no result or grade."""

import json
import sys
from datetime import UTC, datetime
from typing import Annotated, Literal

from pydantic import ConfigDict, Field, Strict

from pumpbench.homework.files.assignment import encode_assignment
from pumpbench.homework.grading import HandIn, PackedHandIn
from pumpbench.homework.students import Student, check_id
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.json_file import read_json
from pumpbench.scenario.part import Name, Part, fault_at, must_be
from pumpbench.scenario.validation import validate_as

MAX_HAND_IN_BYTES = 100_000

TOO_LARGE = Phrase(
    "The file is larger than {kilobytes} kB, so it is not a hand-in.",
    kilobytes=MAX_HAND_IN_BYTES // 1000,
)
_NOT_A_HAND_IN = Phrase("This is not a hand-in file from the assignment's page.")
_LARGEST = 1e100
_MOST_KEYS = 100  # more than an assignment can ask or vary


class _File(Part):
    model_config = ConfigDict(extra="ignore")  # a grade that someone adds changes nothing

    hand_in_version: Literal[1]
    id: Name
    name: Name = ""
    saved: Name
    answers: dict[Name, object] = Field(max_length=_MOST_KEYS)
    givens: dict[Name, object] = Field(default_factory=dict, max_length=_MOST_KEYS)
    assignment: Annotated[str, Strict()]


def write_hand_in(hand_in: HandIn) -> str:
    content = hand_in_content(hand_in, encode_assignment(hand_in.assignment))
    return json.dumps(content, indent=2, ensure_ascii=False) + "\n"


def hand_in_content(hand_in: HandIn | PackedHandIn, token: str) -> dict[str, object]:
    return {
        "hand_in_version": 1,
        "id": hand_in.student.id,
        "name": hand_in.student.name,
        "saved": hand_in.saved.isoformat(timespec="seconds"),
        "answers": hand_in.answers,
        "givens": hand_in.givens,
        "assignment": token,
    }


def read_hand_in(content: bytes) -> PackedHandIn:
    if len(content) > MAX_HAND_IN_BYTES:
        raise InputError(TOO_LARGE)
    return hand_in_from(read_json(content, _NOT_A_HAND_IN))


def hand_in_from(parsed: object) -> PackedHandIn:
    if not (isinstance(parsed, dict) and "hand_in_version" in parsed):
        raise InputError(_NOT_A_HAND_IN)
    file = validate_as(_File, parsed, "hand_in_version")
    check_id(file.id)
    # A class repeats one assignment and its keys in every file, so each is held only once.
    return PackedHandIn(
        Student(file.id.strip(), file.name.strip()),
        sys.intern(file.assignment),
        {sys.intern(key): given for key, given in file.givens.items() if isinstance(given, float)},
        {sys.intern(key): _answer(key, given) for key, given in file.answers.items()},
        _moment(file.saved),
    )


def _answer(key: str, given: object) -> float | None:
    if given is None or (isinstance(given, float) and abs(given) < _LARGEST):
        return given
    problem = must_be(Phrase("a number, or null for a blank"), given)
    raise fault_at(f"answers.{key}", problem)


def _moment(text: str) -> datetime:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        problem = must_be(Phrase("a date and time"), excerpt(text))
        raise fault_at("saved", problem) from None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)
