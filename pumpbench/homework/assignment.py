"""An assignment: version 1 of its file format, as immutable objects."""

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated, Any, Literal, Self

from pydantic import Field, Strict, model_validator

from pumpbench.homework.questions import Question, questions_about
from pumpbench.notation.errors import InputError
from pumpbench.notation.numbers import tidy
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.part import Flag, Name, Number, Part, fault_at, must_be
from pumpbench.scenario.paths import part_at, value_at, with_value
from pumpbench.scenario.quantities import quantity_at
from pumpbench.scenario.validation import validate_as

MAX_STATEMENT_LENGTH = 5000
MAX_VARIED = 20
MAX_STEPS = 1_000_000
TOLERANCE_RANGE_PCT = (0.01, 50.0)


class Variation(Part):
    """A given that takes the values low, low + step and so on, in the unit that its path names."""

    path: Name
    low: Number
    high: Number
    step: Number

    @property
    def count(self) -> int:
        # A converted unit leaves the top of the range a hair short of its last step.
        return math.floor((self.high - self.low) / self.step + 1e-6) + 1

    def value(self, position: int) -> float:
        exact = Decimal(repr(self.low)) + position * Decimal(repr(self.step))
        return min(tidy(float(exact)), self.high)


class Assignment(Part):
    assignment_version: Literal[1]
    title: Name = ""
    statement: Annotated[str, Strict()] = ""
    scenario: Scenario
    vary: Annotated[tuple[Variation, ...], Field(max_length=MAX_VARIED)] = ()
    ask: Annotated[tuple[Name, ...], Field(max_length=50)]
    tolerance_pct: Number = 2.0
    practice: Flag = False

    def changed(self, **keys: object) -> "Assignment":
        return validate_assignment(dict(self) | keys)

    @property
    def questions(self) -> list[Question]:
        known = questions_about(self.scenario)
        return [known[key] for key in self.ask]

    @property
    def problem(self) -> tuple[object, ...]:
        """Returns all that decides the variants. Words, order and tolerance do not."""
        return _unnamed(self.scenario.to_dict()), set(self.vary), set(self.ask)

    def template(self) -> Scenario:
        """Returns the bench with a number at every varied path, such as a density for water."""
        scenario = self.scenario
        for varied in self.vary:
            try:
                scenario = with_value(scenario, varied.path, varied.low)
            except InputError:  # only this end may be impossible, as a bore under its roughness
                scenario = with_value(scenario, varied.path, varied.high)
        return scenario

    @model_validator(mode="after")
    def _check_words_and_tolerance(self) -> Self:
        if len(self.statement) > MAX_STATEMENT_LENGTH or not _is_unicode(self.statement):
            allowed = Phrase("text of at most {most} characters", most=MAX_STATEMENT_LENGTH)
            raise fault_at("statement", must_be(allowed, self.statement))
        low, high = TOLERANCE_RANGE_PCT
        if not low <= self.tolerance_pct <= high:
            raise InputError(
                Phrase("The tolerance must be from {low} to {high} %.", low=low, high=high)
            )
        return self

    @model_validator(mode="after")
    def _check_questions(self) -> Self:
        if not self.ask:
            raise InputError(Phrase("Ask for at least one result."))
        known = questions_about(self.scenario)
        for key in self.ask:
            if key not in known:
                allowed = Phrase("one of {options}", options=", ".join(known))
                raise fault_at("ask", must_be(allowed, key))
            if self.ask.count(key) > 1:
                raise fault_at("ask", Phrase("{key} is listed twice.", key=key))
        return self

    @model_validator(mode="after")
    def _check_variations(self) -> Self:
        paths = [varied.path for varied in self.vary]
        for varied in self.vary:
            check_range(self.scenario, varied.path, varied.low, varied.high)
            _check_step(varied)
            if paths.count(varied.path) > 1:
                raise fault_at("vary", Phrase("{key} is listed twice.", key=varied.path))
        template = self.template()
        for path in paths:
            if part_at(template, path) is None:
                raise fault_at(path, Phrase("another varied given replaces it. Vary only one."))
        return self


def validate_assignment(content: Mapping[str, Any]) -> Assignment:
    return validate_as(Assignment, content, "assignment_version")


def check_range(scenario: Scenario, path: str, low: float, high: float) -> None:
    value_at(scenario, path)  # refuses a path that holds no number
    quantity = quantity_at(path)
    for end in (low, high):
        if not quantity.allows(end):
            raise fault_at(path, must_be(quantity.allowed, end))
        if quantity.is_whole and not float(end).is_integer():
            raise fault_at(path, must_be(Phrase("a whole number"), end))
    if low > high:
        raise fault_at(path, Phrase("the low end of the range is above its high end."))


def _check_step(varied: Variation) -> None:
    if not (0 < varied.step < math.inf and varied.high - varied.low <= MAX_STEPS * varied.step):
        problem = Phrase("the step must be above 0, and fit at most {most} times.", most=MAX_STEPS)
        raise fault_at(varied.path, problem)


def _is_unicode(text: str) -> bool:
    """Says whether all characters are whole.

    A command line can hold half of one, and no file can.
    """
    return not any("\ud800" <= letter <= "\udfff" for letter in text)


def _unnamed(content: Any) -> Any:
    if isinstance(content, dict):
        return {
            key: _unnamed(value) for key, value in content.items() if key not in ("name", "example")
        }
    return [_unnamed(item) for item in content] if isinstance(content, list) else content
