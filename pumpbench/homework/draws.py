"""Solves drawn benches, many at a time, and tells which of them make a fair problem.

Students' variants rest on these rules, so those of a version 1 assignment cannot change. That is
why they are spelt out here, and not taken from the bench's warnings, which may grow.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from pumpbench.homework.assignment import Assignment
from pumpbench.hydraulics.arrays import Mask, either, join, quietly, spread
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.operation import Operation, operate
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import locate
from pumpbench.scenario.validation import validate

Values = tuple[float, ...]  # one for each varied given

_NEED_EFFICIENCY = {
    "efficiency_pct",
    "shaft_power_kw",
    "electrical_power_kw",
    "overall_efficiency_pct",
}
_NEED_NPSH = {"npsh_required_m", "npsh_margin_m"}

_IMPOSSIBLE = Phrase("the givens contradict each other")
_NO_FLOW = Phrase("there is no steady flow")
_OFF_THE_DATA = Phrase("the pump runs outside its data")
_UNKNOWN = Phrase("the pump's data do not give an asked result")


@dataclass(frozen=True)
class Variant:
    givens: dict[str, float]  # by path
    scenario: Scenario
    answers: dict[str, float]  # by key, unrounded


class Draws:
    """The outcome of each set of values: a variant, or the reason why it is none."""

    def __init__(self, assignment: Assignment) -> None:
        if not assignment.scenario.pumps:
            raise InputError(Phrase("Homework needs a bench with a pump, and this one has none."))
        self._paths = [varied.path for varied in assignment.vary]
        self._questions = assignment.questions
        self._content = assignment.template().model_dump(mode="json", exclude_none=True)
        self._outcomes: dict[Values, Variant | Phrase] = {}

    def of(self, draws: Sequence[Values]) -> list[Variant | Phrase]:
        batches = defaultdict(list)
        for values in dict.fromkeys(draws):
            if values in self._outcomes:
                continue
            try:
                scenario = self._bench(values)
            except InputError:
                self._outcomes[values] = _IMPOSSIBLE
            else:
                installation = assemble(scenario)
                batches[_shape(installation)].append((values, scenario, installation))
        for batch in batches.values():
            self._solve(batch)
        return [self._outcomes[values] for values in draws]

    def _bench(self, values: Values) -> Scenario:
        for path, value in zip(self._paths, values, strict=True):
            parent, key = locate(self._content, path)
            parent[key] = value
        return validate(self._content)

    @quietly
    def _solve(self, batch: list[tuple[Values, Scenario, Installation]]) -> None:
        count = len(batch)
        operation = operate(
            replace(join([installation for *_, installation in batch]), count=count)
        )
        answers = {
            question.key: spread(question.answer(operation), count) for question in self._questions
        }
        faults = [
            (_NO_FLOW, ~operation.flowing),
            (_OFF_THE_DATA, either(list(_off_the_data(operation, set(answers))))),
            (_UNKNOWN, either([~np.isfinite(column) for column in answers.values()])),
        ]
        for index, (values, scenario, _) in enumerate(batch):
            self._outcomes[values] = next(
                (reason for reason, holds in faults if holds[index]), None
            ) or Variant(
                dict(zip(self._paths, values, strict=True)),
                scenario,
                {key: float(column[index]) + 0.0 for key, column in answers.items()},
            )


def _shape(installation: Installation) -> tuple[object, ...]:
    """Returns a key that is equal for benches with the same parts, which can share a batch."""
    fittings = (len(pipe.fittings) for pipe in installation.pipes)
    return *fittings, *(pump.correction is None for pump in installation.pumps)


def _off_the_data(operation: Operation, asked: set[str]) -> Iterator[Mask]:
    for duty in operation.pumps:
        pump, flow, running = duty.pump, duty.flow, duty.flow > 0
        low, high = pump.data_range
        past_curve = (duty.head <= 0) | (flow > pump.rated.tail_flow * pump.flow_scale)
        yield running & ((flow < low) | (flow > high) | past_curve)
        if asked & _NEED_EFFICIENCY:  # an idle pump's power is an estimate too
            yield pump.power_is_estimate(flow)
        if asked & _NEED_NPSH:
            fit, rated_flow = pump.rated.npshr_fit, flow / pump.speed
            yield running & ((rated_flow < fit.low) | (rated_flow > fit.high))
