"""One parameter against one result, and all parameters ranked by their effect."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from pumpbench.energy.doubts import doubts_about, one_of_each_kind, warnings_of_each
from pumpbench.energy.parameters import parameters
from pumpbench.hydraulics.arrays import Array, Mask, quietly, spread
from pumpbench.hydraulics.assembly import assemble, assemble_varied
from pumpbench.hydraulics.batches import assemble_columns
from pumpbench.hydraulics.findings import BOILING, findings
from pumpbench.hydraulics.notices import Notice, notices, why_not_flowing
from pumpbench.hydraulics.operation import Operation, operate
from pumpbench.hydraulics.results import RESULTS
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.changes import with_values
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import part_at, with_value
from pumpbench.scenario.quantities import Range, key_of, quantity_at

SWEEP_POINTS = 121
MOST_RANKED = 200  # each takes a row of the table, and two benches of a batch
NEGLIGIBLE = 5e-5  # prints as 0.00 %

Target = Literal["flow", "power"]

# A share of these means nothing, since their zero is arbitrary or their usual value.
_BY_SLIDER_RANGE = {"water_temperature_c", "altitude_m", "age_years", "clogged_pct"}


@dataclass(frozen=True)
class Swept:
    values: Array  # in the file's unit
    results: dict[str, Array]  # in SI, by the keys of RESULTS
    warnings: list[list[Notice]]  # at each value
    stopped: Mask

    @property
    def boiling(self) -> Mask:
        return np.array([any(item.code in BOILING for item in found) for found in self.warnings])

    def is_estimate(self, key: str) -> Mask:
        return np.array([bool(doubts_about(key, found)) for found in self.warnings])


@dataclass(frozen=True)
class Effect:
    """A parameter one step down and one step up, and the share by which each result moves."""

    path: str
    present: float
    values: Range
    changes: dict[Target, Range]
    warnings: tuple[list[Notice], list[Notice]]  # on each step, or on the bench that it starts from

    def size(self, target: Target) -> float:
        return max(
            [0.0, *(abs(change) for change in self.changes[target] if math.isfinite(change))]
        )


@dataclass(frozen=True)
class Ranking:
    effects: list[Effect]
    power_key: str  # of RESULTS: the mains' power, or the liquid's where efficiency is unknown
    warnings: list[Notice]  # on the bench as it is: its dangers, and doubts about its figures

    def doubts(self, effect: Effect, target: Target, side: int) -> list[Notice]:
        """Returns the warnings that make an estimate of one change. Side 0 is the step down."""
        key = self.power_key if target == "power" else "flow_m3_h"
        return doubts_about(key, effect.warnings[side])

    def by(self, target: Target) -> list[Effect]:
        """Returns the effects that move either result, the strongest on `target` first."""
        felt = [
            effect for effect in self.effects if max(map(effect.size, effect.changes)) >= NEGLIGIBLE
        ]
        return sorted(felt, key=lambda effect: -effect.size(target))


def allowed_span(scenario: Scenario, path: str, value: float, stops: Sequence[float]) -> Range:
    """Returns the outermost of these rising values that give a valid bench."""
    low, high = (
        next((stop for stop in ordered if _can_be(scenario, path, stop)), value)
        for ordered in (stops, reversed(stops))
    )
    return low, high


@quietly
def swept(scenario: Scenario, path: str, span: Range, is_logarithmic: bool) -> Swept:
    if not span[0] < span[1]:
        raise InputError(Phrase("The sweep must end above where it starts."))
    values = (np.geomspace if is_logarithmic else np.linspace)(span[0], span[1], SWEEP_POINTS)
    operation = operate(assemble_varied(scenario, path, values))
    results = {key: spread(result.of(operation), values.size) for key, result in RESULTS.items()}
    stopped = spread(operation.stopped, values.size)
    return Swept(values, results, warnings_of_each(scenario, operation), stopped)


@lru_cache(maxsize=32)
def ranking(scenario: Scenario, step: float) -> Ranking:
    """Moves each parameter alone by the share `step`. Raises InputError where nothing flows."""
    now, present = operate(assemble(scenario)), parameters(scenario)
    if not now.flowing.item():
        raise InputError(why_not_flowing(scenario, now))
    if len(present) > MOST_RANKED:
        raise InputError(
            Phrase(
                "This bench has {count} parameters, and at most {most} can be ranked.",
                count=len(present),
                most=MOST_RANKED,
            )
        )
    is_known = math.isfinite(now.electrical_power.item())
    power_key = "electrical_power_kw" if is_known else "hydraulic_power_kw"
    (warnings,), effects = warnings_of_each(scenario, now), {}
    curves = {pump.path: pump.rated for pump in now.installation.pumps}
    for bench, values in _benches_holding(scenario, present):
        steps = {
            path: _neighbours(bench, path, value, step * _scale(path, value, now))
            for path, value in values.items()
        }
        # Each parameter has two benches of the batch: a step down, and a step up.
        columns = {path: np.full(2 * len(values), value) for path, value in values.items()}
        for index, path in enumerate(values):
            columns[path][2 * index : 2 * index + 2] = steps[path]
        moved = operate(assemble_columns(bench, columns, curves))
        flows, powers = (_changes(key, moved, now) for key in ("flow_m3_h", power_key))
        found = [one_of_each_kind(warnings + own) for own in warnings_of_each(scenario, moved)]
        for index, (path, value) in enumerate(values.items()):
            down, up = 2 * index, 2 * index + 1
            changes: dict[Target, Range] = {
                "flow": (flows[down], flows[up]),
                "power": (powers[down], powers[up]),
            }
            effects[path] = Effect(path, value, steps[path], changes, (found[down], found[up]))
    dangers = [notice for notice in notices(scenario, findings(now)) if notice.severity == "danger"]
    told = one_of_each_kind(dangers + doubts_about(power_key, warnings))
    return Ranking([effects[path] for path in present], power_key, told)


def _benches_holding(
    scenario: Scenario, present: dict[str, float]
) -> Iterator[tuple[Scenario, dict[str, float]]]:
    """Yields forms of the bench, each with the parameters that it holds as numbers of its own.

    Water's density, viscosity and vapor pressure follow from its temperature. They need a second
    form, in which the liquid is given by them.
    """
    of_liquid = {
        path: value
        for path, value in present.items()
        if path.startswith("fluid.") and part_at(scenario, path) is None
    }
    others = {path: value for path, value in present.items() if path not in of_liquid}
    implied = {path: value for path, value in others.items() if part_at(scenario, path) is None}
    yield with_values(scenario, implied) or scenario, others
    if of_liquid:
        yield with_value(scenario, *next(iter(of_liquid.items()))), of_liquid


def _scale(path: str, value: float, now: Operation) -> float:
    """Returns the amount, in the file's unit, of which a step is a share."""
    key, quantity = key_of(path), quantity_at(path)
    head = abs(now.head.item())
    if key == "level_m":
        return head
    if key == "pressure_kpa":
        return quantity.unit.from_si(head * now.installation.specific_weight.item())
    if quantity.slider and (key in _BY_SLIDER_RANGE or value == 0):
        return quantity.slider[1] - quantity.slider[0]
    return value


def _neighbours(scenario: Scenario, path: str, value: float, step: float) -> Range:
    """Returns the values a step down and a step up, held to what a valid bench allows."""

    def allowed(moved: float) -> float:
        if key_of(path) == "trim_ratio" and moved > max(value, 1):
            return max(value, 1)
        least, most = quantity_at(path).valid
        moved = float(min(max(moved, least), most))
        return moved if _can_be(scenario, path, moved) else value

    return allowed(value - step), allowed(value + step)


def _can_be(scenario: Scenario, path: str, value: float) -> bool:
    if part_at(scenario, path) is not None:
        return with_values(scenario, {path: value}) is not None
    try:
        with_value(scenario, path, value)
    except InputError:
        return False
    return True


@quietly
def _changes(key: str, moved: Operation, now: Operation) -> list[float]:
    before = RESULTS[key].of(now)
    shares = (RESULTS[key].of(moved) - before) / np.abs(before)
    return spread(shares, moved.installation.count).tolist()
