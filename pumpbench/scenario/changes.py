"""Changes many numbers of a scenario at once, at a cost that does not grow with the rest of it."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from pumpbench.scenario.model import Scenario


def with_values(scenario: Scenario, values: Mapping[str, float]) -> Scenario | None:
    """Returns the scenario with these numbers at their paths, or None if that is not valid.

    The result shares every unchanged part with `scenario`. Unlike `paths.with_value`, this does
    not drop a number that the new one replaces, such as a roughness for a friction factor.

    >>> from pumpbench.scenario.examples import example
    >>> bench = example("rooftop")
    >>> changed = with_values(bench, {"source.level_m": 1.0, "pumps.0.speed_ratio": 0.9})
    >>> changed.source.level_m, changed.outlets is bench.outlets
    (1.0, True)
    >>> print(with_values(bench, {"suction.0.roughness_mm": 30.0}))  # it would fill the bore
    None
    """
    try:
        return _changed(scenario, values)
    except ValidationError:
        return None


def _changed(part: Any, values: Mapping[str, float]) -> Any:
    if "" in values:
        return values[""]
    by_step: dict[str, dict[str, float]] = defaultdict(dict)
    for path, value in values.items():
        step, _, rest = path.partition(".")
        by_step[step][rest] = value
    if isinstance(part, tuple):
        items = list(part)
        for step, inner in by_step.items():
            items[int(step)] = _changed(items[int(step)], inner)
        return tuple(items)
    changes = {key: _changed(getattr(part, key), inner) for key, inner in by_step.items()}
    if not any(map(_holds_numbers, changes.values())):
        # Given a model, pydantic makes only the checks of the whole, and none of each field.
        return part.model_validate(part.model_copy(update=changes))
    checked = part.model_validate(dict(part) | changes)  # which has copied every list
    return part.model_copy(update={key: getattr(checked, key) for key in changes})


def _holds_numbers(value: object) -> bool:
    return isinstance(value[0] if isinstance(value, tuple) else value, int | float)
