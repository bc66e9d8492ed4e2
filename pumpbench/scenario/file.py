"""A bench as a JSON file."""

import os
from collections.abc import Mapping
from typing import Any

from pumpbench.files.disk import read_file
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.json_file import MAX_FILE_BYTES, read_json, write_json
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.validation import validate

_NOT_JSON = Phrase("This is not a scenario file, which is JSON and starts with a curly bracket.")


def load(path_or_dict: str | os.PathLike[str] | Mapping[str, Any]) -> Scenario:
    """Reads a scenario from a JSON file, or from the same content as a dictionary."""
    if not isinstance(path_or_dict, str | os.PathLike):
        return validate(path_or_dict)
    return read_scenario(read_file(path_or_dict, MAX_FILE_BYTES))


def read_scenario(content: bytes) -> Scenario:
    return validate(read_json(content, _NOT_JSON))


def write_scenario(scenario: Scenario) -> str:
    return write_json(scenario)
