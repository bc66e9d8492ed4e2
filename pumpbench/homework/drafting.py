"""From a bench to an assignment: which givens can vary, over what range and in what steps."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pumpbench.homework.assignment import (
    MAX_STEPS,
    Assignment,
    Variation,
    check_range,
    validate_assignment,
)
from pumpbench.homework.questions import usual_questions
from pumpbench.notation.errors import InputError
from pumpbench.notation.numbers import tidy
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Units
from pumpbench.scenario.model import Scenario, pipes_of
from pumpbench.scenario.names import name_of
from pumpbench.scenario.parameters import parameters_of
from pumpbench.scenario.paths import part_at, value_at
from pumpbench.scenario.quantities import key_of, quantity_at
from pumpbench.scenario.validation import validate

GIVEN_DIGITS = 6
Ranges = Sequence[tuple[str, float, float]]

# The more givens vary, the rounder each can be while a class still gets different problems.
_LEAST_STEPS = {1: 300, 2: 100}
_LEAST_STEPS_AMONG_MANY = 40
_SPREAD = 0.2
_FIXED_RANGES = {"water_temperature_c": (10.0, 40.0), "opening_pct": (40.0, 100.0)}


def new_assignment(
    scenario: Scenario, ranges: Ranges, ask: Sequence[str], units: Units, **more: object
) -> Assignment:
    scenario = as_printed(scenario)
    content = {"scenario": scenario, "vary": variations(scenario, ranges, units), "ask": ask}
    return validate_assignment({"assignment_version": 1, **content, **more})


def first_draft(scenario: Scenario, units: Units) -> Assignment:
    """Makes an assignment that is ready to send: the upper level and the longest pipe vary."""
    longest, _ = max(pipes_of(scenario), key=lambda item: item[1].length_m)
    paths = ("outlets.0.level_m", f"{longest}.length_m")
    ask = ["flow_m3_h", "head_m"]
    if scenario.pumps and all(pump.fit("efficiency") for pump in scenario.pumps):
        ask.append("shaft_power_kw")
    ranges = [(path, *usual_range(scenario, path, units)) for path in paths]
    return new_assignment(scenario, ranges, ask, units)


def on_bench(assignment: Assignment, scenario: Scenario, units: Units) -> Assignment:
    """Moves an assignment to another bench, with its words and those of its choices that fit.

    A range stays only where the bench's value is the same, and is otherwise set around the new
    value. Givens and questions that were the old bench's usual ones become the new bench's.
    """
    old_usual, usual = first_draft(assignment.scenario, units), first_draft(scenario, units)
    scenario, offered = usual.scenario, set(usual_paths(usual.scenario))
    old_ranges = {path: ends for path, *ends in ranges_of(assignment)}
    paths = [path for path in old_ranges if path in offered]
    if not paths or list(old_ranges) == [varied.path for varied in old_usual.vary]:
        paths = [varied.path for varied in usual.vary]

    def range_at(path: str) -> tuple[str, float, float]:
        if path in old_ranges and value_at(scenario, path) == value_at(assignment.scenario, path):
            return path, old_ranges[path][0], old_ranges[path][1]
        return path, *usual_range(scenario, path, units)

    ranges = [range_at(path) for path in paths]
    is_same = ranges == ranges_of(assignment)  # new steps would give every student another variant
    vary = assignment.vary if is_same else variations(scenario, ranges, units)
    ask = tuple(key for key in assignment.ask if key in usual_questions(scenario))
    if not ask or assignment.ask == old_usual.ask:
        ask = usual.ask
    try:
        return assignment.changed(scenario=scenario, vary=vary, ask=ask)
    except InputError:  # a range that was kept can be impossible on this bench
        return assignment.changed(scenario=scenario, vary=usual.vary, ask=ask)


def ranges_of(assignment: Assignment) -> list[tuple[str, float, float]]:
    return [(varied.path, varied.low, varied.high) for varied in assignment.vary]


def as_printed(scenario: Scenario) -> Scenario:
    """Rounds the bench's numbers to the digits that a student is shown."""

    def rounded(content: Any) -> Any:
        if isinstance(content, Mapping):
            return {key: rounded(value) for key, value in content.items()}
        if isinstance(content, list):
            return [rounded(item) for item in content]
        return float(f"{content:.{GIVEN_DIGITS}g}") if isinstance(content, float) else content

    return validate(rounded(scenario.to_dict()))


def variations(scenario: Scenario, ranges: Ranges, units: Units) -> tuple[Variation, ...]:
    """Gives each range, in the file's units, a step that is round in the author's units."""
    least = _LEAST_STEPS.get(len(ranges), _LEAST_STEPS_AMONG_MANY)
    found = []
    for path, low, high in ranges:
        check_range(scenario, path, low, high)
        quantity = quantity_at(path)
        size = units[quantity.dimension].size / quantity.unit.size
        span = tidy((high - low) / size)
        if quantity.is_whole or span < 1 / MAX_STEPS**2:
            step = 1.0
        else:
            step = tidy(size * 10.0 ** math.floor(math.log10(span / least) + 1e-9))
        found.append(Variation(path=path, low=low, high=high, step=step))
    return tuple(found)


def usual_range(scenario: Scenario, path: str, units: Units) -> tuple[float, float]:
    """Returns a range with round ends around the bench's value."""
    key, quantity, value = key_of(path), quantity_at(path), value_at(scenario, path) or 0.0
    if key == "count":
        return max(value - 1, 1), min(value + 2, quantity.valid[1])
    if key in _FIXED_RANGES and _FIXED_RANGES[key][0] <= value <= _FIXED_RANGES[key][1]:
        ends = _FIXED_RANGES[key]
    elif key == "level_m":
        ends = value - max(abs(value) * _SPREAD, 1), value + max(abs(value) * _SPREAD, 1)
    elif key == "length_m":  # a shorter pipe might not reach its tank
        ends = value, value * (1 + 2 * _SPREAD)
    elif value == 0:
        ends = 0, (quantity.slider or quantity.valid)[1] * _SPREAD
    else:
        spread = abs(value) * (_SPREAD / 4 if key == "speed_ratio" else _SPREAD)
        ends = value - spread, value + spread
    shown = [to_shown(path, end, units) for end in ends]
    places = 1 - math.floor(math.log10(tidy(shown[1] - shown[0]) / 2))
    low, high = (from_shown(path, round(end, places), units) for end in shown)
    return max(low, quantity.valid[0]), min(high, quantity.valid[1])


def to_shown(path: str, value: float, units: Units) -> float:
    quantity = quantity_at(path)
    unit = units[quantity.dimension]
    return value if unit == quantity.unit else _plain(unit.from_si(quantity.unit.to_si(value)))


def from_shown(path: str, value: float, units: Units) -> float:
    quantity = quantity_at(path)
    unit = units[quantity.dimension]
    return value if unit == quantity.unit else _plain(quantity.unit.from_si(unit.to_si(value)))


def _plain(value: float) -> float:
    return tidy(round(value, 12))  # 32 °F comes out a hair off 0 °C


def usual_paths(scenario: Scenario) -> Iterator[str]:
    """Yields the paths of the givens that the editor offers to vary."""
    for path, value in parameters_of(scenario).items():
        quantity = quantity_at(path)
        follows_temperature = path.startswith("fluid.") and part_at(scenario, path) is None
        is_single = quantity.is_whole and value <= 1
        if quantity.role == "main" and not (follows_temperature or is_single):
            yield path


def label_at(scenario: Scenario, path: str) -> Phrase:
    """Names a given with the parts that hold it, such as "Length · Suction pipe"."""
    label, steps = quantity_at(path).label, path.split(".")
    if steps[0] in ("fluid", "site", "model"):
        return label
    part = ".".join(steps[:2] if steps[0] == "pumps" else steps[:-1])
    owners = [part, part.partition(".fittings")[0]] if "fittings" in steps else [part]
    for owner in owners:
        label = Phrase("{label} · {part}", label=label, part=name_of(scenario, owner))
    return label
