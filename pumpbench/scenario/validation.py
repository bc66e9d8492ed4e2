"""Turns plain data into a model, or into a message that names the field at fault."""

from collections.abc import Mapping
from difflib import get_close_matches
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.model import VERSION, Scenario
from pumpbench.scenario.part import MAX_NAME_LENGTH, FieldError, fault_at, must_be
from pumpbench.scenario.quantities import QUANTITIES, key_of

Model = TypeVar("Model", bound=BaseModel)

_EXPECTED = {
    "bool_type": Phrase("true or false"),
    "float_type": Phrase("a number"),
    "string_type": Phrase("text in quotation marks"),
    "tuple_type": Phrase("a list in square brackets"),
    "model_type": Phrase("an object in curly brackets"),
}


def validate(content: object) -> Scenario:
    if not isinstance(content, Mapping):
        raise InputError(Phrase("A scenario must be a JSON object, in curly brackets."))
    if "library_version" in content:
        raise InputError(Phrase("This file holds a library, not a bench. Open it as a library."))
    return validate_as(Scenario, content, "version")


def validate_as(model: type[Model], content: Mapping[str, Any], version_key: str = "") -> Model:
    """Validates any model made of Parts. `version_key` names a key that must be 1."""
    if version_key:
        _check_version(version_key, content.get(version_key, VERSION))
    try:
        return model.model_validate(dict(content))
    except ValidationError as error:
        # A misspelt key also leaves a required one missing, and the misspelling is the cause.
        first = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        path = ".".join(excerpt(part) for part in first["loc"])
        problem = _problem(model, first, key_of(path))
        words = fault_at(path, problem).phrase.in_file if path else problem
        inner = first.get("ctx", {}).get("error")
        if isinstance(inner, FieldError):
            raise FieldError(words, f"{path}.{inner.path}".strip("."), inner.plain) from None
        raise FieldError(words, path, _plain_problem(first) or problem) from None


def _check_version(key: str, version: object) -> None:
    if isinstance(version, bool) or not isinstance(version, int | float):
        raise fault_at(key, must_be(Phrase("the number 1"), version))
    if version != VERSION:
        raise InputError(
            Phrase(
                "{key}: this pumpbench reads version 1 only. "
                "A file with a higher version needs a newer pumpbench.",
                key=key,
            )
        )


def _problem(model: type[BaseModel], fault: ErrorDetails, key: str) -> Phrase:
    kind, context, found = fault["type"], fault.get("ctx", {}), fault["input"]
    if isinstance(error := context.get("error"), InputError):
        return error.phrase.in_file if isinstance(error, FieldError) else error.phrase
    if kind in ("extra_forbidden", "invalid_key"):
        return _unknown_key(model, fault["loc"])
    if key.endswith("_coefficients") and kind != "float_type":
        return Phrase("it must be a list of three numbers, [a, b, c].")
    if kind == "missing" and key in QUANTITIES:
        return Phrase("this key is missing. Give {allowed}.", allowed=QUANTITIES[key].allowed)
    if kind == "missing":
        return Phrase("this key is missing.")
    if kind == "too_long":
        return Phrase("the list can have at most {most} items.", most=context["max_length"])
    if kind == "too_short":
        return Phrase("the list needs at least one item.")
    if kind == "literal_error":
        options = context["expected"].replace(" or ", ", ").replace("'", "")
        return must_be(Phrase("one of {options}", options=options), found)
    if kind in ("string_too_long", "string_unicode"):
        return must_be(Phrase("text of at most {most} characters", most=MAX_NAME_LENGTH), found)
    if key in QUANTITIES:
        return must_be(QUANTITIES[key].allowed, found)
    return must_be(_EXPECTED.get(kind, _EXPECTED["model_type"]), found)


def _plain_problem(fault: ErrorDetails) -> Phrase | None:
    """Words the faults that a page's controls can cause, other than those of our own checks."""
    context = fault.get("ctx", {})
    if isinstance(context.get("error"), InputError):
        return context["error"].phrase
    if fault["type"] == "string_too_long":
        return Phrase("A name can have at most {most} characters.", most=MAX_NAME_LENGTH)
    if fault["type"] == "too_long":
        return Phrase("No more can be added: the limit is {most}.", most=context["max_length"])
    return None


def _unknown_key(model: Any, location: tuple[int | str, ...]) -> Phrase:
    for part in location[:-1]:
        if isinstance(part, str):
            annotation = model.model_fields[part].annotation
            is_model = isinstance(annotation, type) and issubclass(annotation, BaseModel)
            model = annotation if is_model else get_args(annotation)[0]
    known = list(model.model_fields)
    if close := get_close_matches(excerpt(location[-1]).lower(), known, n=1):
        return Phrase("unknown key. Did you mean {key}?", key=close[0])
    return Phrase("unknown key. The keys allowed here are {keys}.", keys=", ".join(known))
