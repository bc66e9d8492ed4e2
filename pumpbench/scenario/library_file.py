"""A user's own materials, fittings and pumps as a JSON file."""

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.json_file import read_json, write_json
from pumpbench.scenario.library import Library
from pumpbench.scenario.validation import validate_as

_NOT_A_LIBRARY = Phrase(
    "This is not a library file, which is a JSON object with the key library_version."
)


def read_library(content: bytes) -> Library:
    parsed = read_json(content, _NOT_A_LIBRARY)
    if not isinstance(parsed, dict):
        raise InputError(_NOT_A_LIBRARY)
    if "library_version" not in parsed and "outlets" in parsed:
        raise InputError(Phrase("This file holds a bench, not a library. Open it as a bench."))
    return validate_as(Library, parsed, "library_version")


def write_library(library: Library) -> str:
    return write_json(library)
