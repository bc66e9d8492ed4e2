"""A design's brief as parameters of an address. docs/reference/addresses.md lists them."""

from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any

from pumpbench.design.brief import METHODS, NUMBERS, Brief
from pumpbench.design.sites import first_brief
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import link

VERSION_PARAMETER, VERSION = "design", "1"
PARAMETERS = (VERSION_PARAMETER, *(field.name for field in fields(Brief)))

_WORDS: dict[str, tuple[str, ...]] = {"series": ("pvc", "steel"), "means": METHODS}


def to_query(brief: Brief) -> dict[str, str | None]:
    """Writes defaults too, so that a link keeps its meaning if they change."""
    query: dict[str, str | None] = {VERSION_PARAMETER: VERSION}
    for field in fields(brief):
        if (value := getattr(brief, field.name)) is None or field.name == "site":
            query[field.name] = None
        else:
            query[field.name] = value if isinstance(value, str) else f"{value:.12g}"
    return query | {"site": link.encode(brief.site)}


def from_query(parameter: Callable[[str], str | None]) -> tuple[Brief, list[Phrase]]:
    """What cannot be read is reported and takes the example's value. The rest is kept."""
    brief, problems = first_brief(), []
    if parameter(VERSION_PARAMETER) not in (None, VERSION):
        return brief, [link.NEWER]
    for field in fields(brief):
        if (text := parameter(field.name)) is not None:
            try:
                brief = replace(brief, **{field.name: _value(field.name, text)})
            except InputError as error:
                problems.append(error.phrase)
    return brief, problems


def _value(name: str, text: str) -> Any:
    if name == "site":
        return link.decode(text)
    if name == "pump" or text in _WORDS.get(name, ()) or (name.endswith("_size") and text == "own"):
        return text
    if name in _WORDS:
        words = Phrase("The link asks for “{setting}”, which is not known.")
        raise InputError(words.given(setting=excerpt(f"{name}={text}")))
    try:
        return float(text)
    except ValueError:
        problem = Phrase("“{text}” is not a number.", text=excerpt(text))
        words = Phrase("{path}: {problem}", path=NUMBERS[name].label, problem=problem)
        raise InputError(words) from None
