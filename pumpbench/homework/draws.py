"""Solves drawn benches, many at a time, and tells which of them make a fair problem.

Students' variants rest on these rules, so those of a version 1 assignment cannot change. That is
why they are spelt out here, and not taken from the bench's warnings, which may grow.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from pumpbench.homework.assignment import Assignment
from pumpbench.hydraulics.arrays import Mask, either, join, quietly, spread
from pumpbench.hydraulics.batches import assemble_columns
from pumpbench.hydraulics.operation import Operation, operate
from pumpbench.hydraulics.rated import RatedCurves, rated_curves
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.progress import Progress
from pumpbench.scenario.changes import with_values
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import part_at

Values = tuple[float, ...]  # one for each varied given

BATCH = 1000  # a larger one is hardly cheaper for each bench, and cannot be stopped as soon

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


@dataclass(frozen=True)
class _Drawn:
    values: Values
    scenario: Scenario
    curves: dict[str, RatedCurves]  # by path, of the pumps whose curves may be varied


class Draws:
    """The outcome of each set of values: a variant, or the reason why it is none."""

    def __init__(self, assignment: Assignment) -> None:
        if not assignment.scenario.pumps:
            raise InputError(Phrase("Homework needs a bench with a pump, and this one has none."))
        self._paths = [varied.path for varied in assignment.vary]
        self._questions = assignment.questions
        self._template = assignment.template()
        self._reshaped_pumps = {
            ".".join(path.split(".")[:2])
            for path in self._paths
            if path.startswith("pumps.") and not path.endswith(("speed_ratio", "trim_ratio"))
        }
        self._outcomes: dict[Values, Variant | Phrase] = {}

    def of(
        self, draws: Sequence[Values], progress: Progress | None = None
    ) -> list[Variant | Phrase]:
        new = [values for values in dict.fromkeys(draws) if values not in self._outcomes]
        batches: dict[tuple[np.bool_, ...], list[_Drawn]] = defaultdict(list)
        for done, values in enumerate(new):
            if progress:
                progress(done / len(new))
            scenario = with_values(self._template, dict(zip(self._paths, values, strict=True)))
            if scenario is None:
                self._outcomes[values] = _IMPOSSIBLE
                continue
            curves = {path: rated_curves(part_at(scenario, path)) for path in self._reshaped_pumps}
            # A batch has a viscous correction for all of its benches or for none.
            can_be_corrected = tuple(np.isfinite(pump.best_flow).all() for pump in curves.values())
            batches[can_be_corrected].append(_Drawn(values, scenario, curves))
            if len(batches[can_be_corrected]) == BATCH:
                self._solve(batches.pop(can_be_corrected))
        for batch in batches.values():
            self._solve(batch)
        return [self._outcomes[values] for values in draws]

    @quietly
    def _solve(self, batch: list[_Drawn]) -> None:
        columns = np.array([drawn.values for drawn in batch], dtype=np.float64).T.copy()
        curves = {path: join([drawn.curves[path] for drawn in batch]) for path in batch[0].curves}
        operation = operate(
            assemble_columns(self._template, dict(zip(self._paths, columns, strict=True)), curves)
        )
        answers = {
            question.key: spread(question.answer(operation), len(batch))
            for question in self._questions
        }
        faults = [
            (_NO_FLOW, ~operation.flowing),
            (_OFF_THE_DATA, either(list(_off_the_data(operation, set(answers))))),
            (_UNKNOWN, either([~np.isfinite(column) for column in answers.values()])),
        ]
        for index, drawn in enumerate(batch):
            self._outcomes[drawn.values] = next(
                (reason for reason, holds in faults if holds[index]), None
            ) or Variant(
                dict(zip(self._paths, drawn.values, strict=True)),
                drawn.scenario,
                {key: float(column[index]) + 0.0 for key, column in answers.items()},
            )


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
