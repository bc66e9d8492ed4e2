"""A question's benches, solved: the right prediction, and the figures in its texts."""

import math
import re
from collections.abc import Mapping
from typing import Any

from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.hydraulics.results import RESULTS
from pumpbench.lessons.model import Question, Translations
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Measure
from pumpbench.scenario.model import MAX_PUMPS, Scenario
from pumpbench.scenario.part import must_be
from pumpbench.scenario.paths import part_at, value_at, with_part, with_value
from pumpbench.scenario.quantities import key_of, quantity_at

_BLANK = re.compile(r"\{(\w+)\.([\w.]+)\}")


class Experiment:
    """Solves a question's benches, and raises InputError if it cannot be answered or worded."""

    def __init__(self, question: Question) -> None:
        self.question = question
        self.start = _changed(question.bench, question.set)
        self.benches = {"start": self.start}
        self.benches |= {trial.name: _changed(self.start, trial.set) for trial in question.trials}
        self._solved = {name: operate(assemble(bench)) for name, bench in self.benches.items()}
        self.answer = self._answer()
        for path in question.controls:
            value_at(self.start, path)  # refuses a path that holds no number
        texts = [question.ask, question.explain, *question.predictions]
        for text in (*texts, *(trial.text for trial in question.trials)):
            for name, key in _BLANK.findall(text.en + text.pt):
                self._figure(name, key)

    @property
    def explained_bench(self) -> Scenario:
        """Returns the bench of the trial that the explanation is about."""
        index = 0 if self.question.pick == "ratio" else self.answer
        return self.benches[self.question.trials[index].name]

    def say(self, text: Translations, reader: Reader) -> str:
        def fill(blank: re.Match[str]) -> str:
            return reader.say("{figure}", figure=self._figure(blank[1], blank[2]))

        return _BLANK.sub(fill, text.of(reader.language))

    def _answer(self) -> int:
        question = self.question
        if question.pick == "ratio":
            ratio = self._ratio(question.trials[0].name)
            limits = (option.up_to for option in question.options)
            return next(at for at, limit in enumerate(limits) if limit is None or ratio <= limit)
        values = [self._result(trial.name, question.result) for trial in question.trials]
        best = max(values) if question.pick == "highest" else min(values)
        if sum(math.isclose(value, best, rel_tol=1e-6) for value in values) > 1:
            raise InputError(Phrase("two trials tie, so the question has no single answer."))
        return values.index(best)

    def _result(self, name: str, key: str) -> float:
        value: float = RESULTS[key].of(self._solved[name]).item()
        if not math.isfinite(value):
            raise InputError(Phrase("{key} cannot be known for {name}.", key=key, name=name))
        return value

    def _ratio(self, name: str) -> float:
        key = self.question.result
        if (before := self._result("start", key)) <= 0:
            raise InputError(Phrase("{key} must be above zero at the start.", key=key))
        return self._result(name, key) / before

    def _figure(self, name: str, key: str) -> Measure:
        if name not in self.benches:
            raise InputError(Phrase("there is no trial named {name}.", name=excerpt(name)))
        if key == "share":
            return Measure(self._ratio(name), "percent", 2)
        if key == "change":
            return Measure(abs(self._ratio(name) - 1), "percent", 2)
        if key in RESULTS:
            return Measure(self._result(name, key), RESULTS[key].dimension)
        value = value_at(self.benches[name], key)
        if value is None:
            raise InputError(Phrase("{key} cannot be known for {name}.", key=key, name=name))
        quantity = quantity_at(key)
        is_share = key_of(key) in ("speed_ratio", "trim_ratio")
        return Measure(quantity.unit.to_si(value), "percent" if is_share else quantity.dimension)


def _changed(scenario: Scenario, changes: Mapping[str, Any]) -> Scenario:
    for path, value in changes.items():
        if path == "pump_count":
            if value not in range(1, MAX_PUMPS + 1):
                allowed = Phrase("a whole number from 1 to {most}", most=MAX_PUMPS)
                problem = must_be(allowed, value)
                raise InputError(Phrase("{path}: {problem}", path=path, problem=problem))
            scenario = with_part(scenario, "pumps", scenario.pumps[:1] * int(value))
        elif isinstance(value, float | int) and not isinstance(value, bool):
            scenario = with_value(scenario, path, value)
        else:
            part_at(scenario, path)  # refuses a path that the bench does not have
            scenario = with_part(scenario, path, value)
    return scenario
