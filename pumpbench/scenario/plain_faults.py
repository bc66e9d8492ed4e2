"""Words a fault in a bench for a page, which shows neither paths nor the keys of a file."""

from contextlib import suppress

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import PagePhrase, Phrase
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.names import name_of
from pumpbench.scenario.part import FieldError
from pumpbench.scenario.paths import part_at


def in_plain_words(error: InputError, scenario: Scenario) -> InputError:
    """Returns the error with the name of its part in `scenario`. Its text keeps the path."""
    if not isinstance(error, FieldError):
        return error
    words = error.plain
    if (name := _name_of_owner(scenario, error.path)) is not None:
        words = Phrase("{path}: {problem}", path=name, problem=words)
    return InputError(PagePhrase(words, error.phrase.in_file))


def _name_of_owner(scenario: Scenario, path: str) -> Phrase | str | None:
    """Names the nearest tank, pipe, pump or fitting at or above a path."""
    while path:
        with suppress(InputError):  # the refused edit may have been adding it
            if hasattr(part_at(scenario, path), "name"):
                pipe, is_fitting, _ = path.partition(".fittings.")
                name = name_of(scenario, path)
                if is_fitting:
                    return Phrase("{name} ({pipe})", name=name, pipe=name_of(scenario, pipe))
                return name
        path = path.rpartition(".")[0]
    return None
