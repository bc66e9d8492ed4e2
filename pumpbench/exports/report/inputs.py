"""All that a scenario gives, in words and in the reader's units."""

from collections.abc import Iterator
from dataclasses import dataclass

from pumpbench.notation.reader import Reader
from pumpbench.scenario.model import Scenario, pipes_of, tanks_of
from pumpbench.scenario.names import FORMULA_NAMES, name_of
from pumpbench.scenario.part import Part
from pumpbench.scenario.pump import POINT_KEYS, Pump
from pumpbench.scenario.quantities import QUANTITIES

# Any other number is left out while it has its default.
_ALWAYS_SHOWN = ("gravity_m_s2", "exit_k", "speed_ratio", "motor_efficiency_pct")


@dataclass(frozen=True)
class Given:
    label: str
    value: float | str
    unit: str = ""


def inputs(scenario: Scenario, reader: Reader) -> list[tuple[str, list[Given]]]:
    """Each part's name, and what is given for it."""
    say = reader.say

    def name(path: str) -> str:
        return say("{name}", name=name_of(scenario, path))

    model = [Given(say("Friction formula"), FORMULA_NAMES[scenario.model.friction])]
    if scenario.model.viscosity_correction:
        model.append(Given(say("Viscosity correction"), say("yes")))
    if len(scenario.pumps) > 1:
        way = say("in series") if scenario.arrangement == "series" else say("in parallel")
        model.append(Given(say("Pumps"), way))
    parts = [
        (say("Liquid"), list(_numbers(scenario.fluid, reader))),
        (say("Site"), list(_numbers(scenario.site, reader))),
        (say("Method"), [*model, *_numbers(scenario.model, reader)]),
    ]
    for path, tank in tanks_of(scenario):
        one_way = getattr(tank, "check_valve", False)
        valve = [Given(say("Check valve"), say("yes"))] if one_way else []
        parts.append((name(path), [*_numbers(tank, reader), *valve]))
    for number, (path, pipe) in enumerate(pipes_of(scenario), 1):
        parts.append((f"({number}) {name(path)}", list(_numbers(pipe, reader))))
        for index, fitting in enumerate(pipe.fittings):
            givens = list(_numbers(fitting, reader)) or [Given(say("Count"), 1.0)]
            parts.append((f"({number}) {name(f'{path}.fittings.{index}')}", givens))
    for index, pump in enumerate(scenario.pumps):
        title = name(f"pumps.{index}") + (f": {pump.name}" if pump.name else "")
        parts.append((title, [*_numbers(pump, reader), *_curves(pump, reader)]))
    return parts


def _numbers(part: Part, reader: Reader) -> Iterator[Given]:
    for key, field in type(part).model_fields.items():
        value, quantity = getattr(part, key), QUANTITIES.get(key)
        if quantity is None or not isinstance(value, int | float):
            continue
        ages = key == "ageing_mm_per_year" and getattr(part, "age_years", 0) > 0
        if value != field.default or key in _ALWAYS_SHOWN or ages:
            unit = reader.units["percent" if key.endswith("_ratio") else quantity.dimension]
            shown = unit.from_si(quantity.unit.to_si(float(value)))
            yield Given(reader.tell(quantity.label), shown, unit.symbol)


def _curves(pump: Pump, reader: Reader) -> Iterator[Given]:
    """Yields a, b and c of each curve at rated speed, in the reader's units."""
    flow = reader.units["flow"]
    flow_size = flow.size / QUANTITIES["flow_m3_h"].unit.size
    for curve, key in POINT_KEYS.items():
        if (fit := pump.fit(curve)) is None:
            continue
        quantity = QUANTITIES[key]
        unit = reader.units[quantity.dimension]
        terms = fit.in_units(flow_size, unit.size / quantity.unit.size).coefficients
        units = (f"{unit.symbol}/({flow.symbol})²", f"{unit.symbol}/({flow.symbol})", unit.symbol)
        for letter, term, symbol in zip("abc", terms, units, strict=False):
            yield Given(f"{reader.tell(quantity.label)}, {letter}", term, symbol)
