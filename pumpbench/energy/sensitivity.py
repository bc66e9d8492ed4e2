"""One parameter against one result, and all parameters ranked by their effect."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from pumpbench.energy.parameters import parameters
from pumpbench.hydraulics.arrays import Array, Mask, either, quietly, spread
from pumpbench.hydraulics.assembly import assemble, assemble_varied
from pumpbench.hydraulics.findings import BOILING, OFF_THE_DATA, findings
from pumpbench.hydraulics.notices import notices, why_not_flowing
from pumpbench.hydraulics.operation import Operation, operate
from pumpbench.hydraulics.results import RESULTS
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import with_value
from pumpbench.scenario.quantities import Range, key_of, quantity_at

SWEEP_POINTS = 121
MOST_RANKED = 200  # each takes a solution of the whole bench
NEGLIGIBLE = 5e-5  # prints as 0.00 %

Target = Literal["flow", "power"]

# A share of these means nothing, since their zero is arbitrary or their usual value.
_BY_SLIDER_RANGE = {"water_temperature_c", "altitude_m", "age_years", "clogged_pct"}


@dataclass(frozen=True)
class Swept:
    values: Array  # in the file's unit
    results: dict[str, Array]  # in SI, by the keys of RESULTS
    off_the_data: Mask
    power_estimated: Mask
    boiling: Mask
    stopped: Mask


@dataclass(frozen=True)
class Effect:
    """A parameter one step down and one step up, and the share by which each result moves."""

    path: str
    present: float
    values: Range
    changes: dict[Target, Range]

    def size(self, target: Target) -> float:
        return max(
            [0.0, *(abs(change) for change in self.changes[target] if math.isfinite(change))]
        )


@dataclass(frozen=True)
class Ranking:
    effects: list[Effect]
    power_key: str  # of RESULTS: the mains' power, or the liquid's where efficiency is unknown
    dangers: list[Phrase]  # such as cavitation, which the figures leave out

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
    found = findings(operation)

    def where(codes: set[str]) -> Mask:
        return spread(
            either([finding.holds for finding in found if finding.code in codes]), values.size
        )

    results = {key: spread(result.of(operation), values.size) for key, result in RESULTS.items()}
    stopped = spread(operation.stopped, values.size)
    return Swept(
        values, results, where(OFF_THE_DATA), where({"power_estimated"}), where(BOILING), stopped
    )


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
    effects = []
    for path, value in present.items():
        low, high = _neighbours(scenario, path, value, step * _scale(path, value, now))
        moved = operate(assemble_varied(scenario, path, np.array([low, high])))
        flow, power = (_changes(key, moved, now) for key in ("flow_m3_h", power_key))
        effects.append(Effect(path, value, (low, high), {"flow": flow, "power": power}))
    dangers = [
        notice.phrase for notice in notices(scenario, findings(now)) if notice.severity == "danger"
    ]
    return Ranking(effects, power_key, dangers)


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
    try:
        with_value(scenario, path, value)
    except InputError:
        return False
    return True


@quietly
def _changes(key: str, moved: Operation, now: Operation) -> Range:
    before = RESULTS[key].of(now)
    low, high = spread((RESULTS[key].of(moved) - before) / np.abs(before), 2).tolist()
    return low, high
