"""A lesson as its file gives it: version 1."""

import math
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, Strict, model_validator

from pumpbench.hydraulics.results import RESULTS
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.examples import EXAMPLES, example
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.part import Name, Part, must_be

MAX_TEXT_LENGTH = 600  # about as much as a projected screen holds
MAX_QUESTIONS = 10
MAX_OPTIONS = 5
MAX_CONTROLS = 6


def _in_any_language(value: Any) -> Any:
    return {"en": value} if isinstance(value, str) else value


def _finite(value: Any) -> Any:
    if value is not None and not (type(value) in (int, float) and math.isfinite(value)):
        raise InputError(must_be(Phrase("a number"), value))
    return value


def _named_example(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    if value not in EXAMPLES:
        raise InputError(must_be(Phrase("one of {options}", options=", ".join(EXAMPLES)), value))
    return example(value)


class Translations(Part):
    en: Annotated[str, Strict()] = ""
    pt: Annotated[str, Strict()] = ""

    def of(self, language: str) -> str:
        return getattr(self, language, "") or self.en or self.pt

    @model_validator(mode="after")
    def _check_length(self) -> Self:
        if not 0 < max(len(self.en), len(self.pt)) <= MAX_TEXT_LENGTH:
            raise InputError(Phrase("give a text of 1 to {most} characters.", most=MAX_TEXT_LENGTH))
        return self


Text = Annotated[Translations, BeforeValidator(_in_any_language)]
Changes = Annotated[dict[str, Any], Field(max_length=50)]


class Trial(Part):
    """One thing to do to the bench."""

    name: Name
    text: Text
    set: Changes


class Option(Part):
    """A prediction: that the result ends at no more than `up_to` times its value at the start."""

    text: Text
    up_to: Annotated[float | None, BeforeValidator(_finite)] = None


class Question(Part):
    bench: Annotated[Scenario, BeforeValidator(_named_example)]
    set: Changes = Field(default_factory=dict)
    ask: Text
    result: Name
    trials: Annotated[tuple[Trial, ...], Field(min_length=1, max_length=MAX_OPTIONS)]
    # With "ratio" the options are outcomes of one trial. Otherwise they are the trials themselves.
    pick: Literal["ratio", "highest", "lowest"] = "ratio"
    options: Annotated[tuple[Option, ...], Field(max_length=MAX_OPTIONS)] = ()
    controls: Annotated[tuple[Name, ...], Field(max_length=MAX_CONTROLS)] = ()
    chart: Literal["none", "efficiency", "power", "npsh"] = "none"
    explain: Text

    @property
    def predictions(self) -> list[Translations]:
        return [item.text for item in self.options or self.trials]

    @model_validator(mode="after")
    def _check_shape(self) -> Self:
        if self.result not in RESULTS:
            allowed = must_be(Phrase("one of {options}", options=", ".join(RESULTS)), self.result)
            raise InputError(Phrase("{path}: {problem}", path="result", problem=allowed))
        names = ["start", *(trial.name for trial in self.trials)]
        if len(set(names)) < len(names):
            raise InputError(Phrase("each trial needs a name of its own, other than start."))
        if self.pick != "ratio":
            if self.options or len(self.trials) < 2:
                raise InputError(Phrase("to compare, give two or more trials and no options."))
            return self
        limits = [option.up_to for option in self.options]
        given = [limit for limit in limits if limit is not None]
        if len(self.trials) > 1 or not given or limits != [*sorted(set(given)), None]:
            raise InputError(
                Phrase("give one trial, and options with a rising up_to on all but the last.")
            )
        return self


class Lesson(Part):
    lesson_version: Literal[1]
    title: Text
    questions: Annotated[tuple[Question, ...], Field(min_length=1, max_length=MAX_QUESTIONS)]
