"""What every parser owes its user: a value that works, or a message that they can read."""

import json
import re

from hypothesis import settings

import pumpbench
from pumpbench import InputError
from pumpbench.notation.phrases import LANGUAGES, Phrase, translations
from pumpbench.notation.reader import Reader
from tests.tally import tally

READERS = [Reader(language) for language in LANGUAGES]
LONGEST_MESSAGE = 1000

_QUOTED = re.compile("“.*”")  # the user's own words, which may be anything
_JARGON = re.compile(
    r"\{\w+\}|\b(?:None|True|False|nan|inf|Traceback|pydantic|[A-Z]\w+Error)\b"
    r"|\b(?:Phrase|Measure|array|float64)\(|<class|object at 0x|\['|\('|\{'"
)


def tries(count):
    """So many inputs in the quick profile, and in proportion in a longer one."""
    return settings(max_examples=count * settings().max_examples // 100)


def check_message(phrase):
    _check_translated(phrase)
    for reader in READERS:
        told = reader.tell(phrase)
        assert 0 < len(told.encode()) < LONGEST_MESSAGE, told
        ours = told.replace(_unknown_key(phrase), "", 1)
        assert not _JARGON.search(_QUOTED.sub("", ours)), told


def _unknown_key(phrase):
    """A key that the user made up is their own word too, though it is not quoted."""
    problem = phrase.values.get("problem")
    if not isinstance(problem, Phrase):
        return ""
    if problem.template.startswith("unknown key"):
        return phrase.values.get("path", "")
    return _unknown_key(problem)


def _check_translated(phrase):
    if re.search("[A-Za-z]", re.sub(r"\{\w+\}", "", phrase.template)):
        assert translations("pt").get(phrase.template), phrase.template
    for value in phrase.values.values():
        if isinstance(value, Phrase):
            _check_translated(value)


def attempt(step, *arguments):
    """The step's value, or None after a clear refusal. Each outcome is tallied."""
    try:
        value = step(*arguments)
    except InputError as error:
        check_message(error.phrase)
        tally(f"{step.__name__} refused")
        return None
    tally(f"{step.__name__} accepted")
    return value


def check_solves(scenario):
    results = pumpbench.solve(scenario).to_dict()
    json.dumps(results, allow_nan=False, ensure_ascii=False).encode()
    if results["status"] == "ok":
        assert results["flow_m3_h"] is not None
        assert results["head_m"] is not None
