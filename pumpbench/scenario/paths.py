"""Reads and changes a scenario's numbers by dotted path, such as `outlets.0.level_m`."""

from functools import cache
from typing import Any

from pydantic import BaseModel

from pumpbench import properties
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.numbers import tidy
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.model import Fluid, Scenario
from pumpbench.scenario.quantities import QUANTITIES, key_of
from pumpbench.scenario.validation import validate

# Two ways to give one thing. Setting either drops the other.
_RIVALS = (
    ("viscosity_mpa_s", "kinematic_viscosity_cst"),
    ("altitude_m", "atmospheric_pressure_kpa"),
    ("roughness_mm", "friction_factor"),
    ("k", "equivalent_length_m"),
)
_RIVAL_OF = dict(_RIVALS) | {second: first for first, second in _RIVALS}


def part_at(scenario: Scenario, path: str) -> Any:
    """Returns whatever the scenario holds at `path`: a number, a pipe or a list."""
    part: Any = scenario
    for step in path.split("."):
        if isinstance(part, BaseModel) and step in _keys_of(type(part)):
            part = getattr(part, step)
        elif isinstance(part, tuple) and step in map(str, range(len(part))):
            part = part[int(step)]
        else:
            raise _no_number_at(path)
    return part


def value_at(scenario: Scenario, path: str) -> float | None:
    """Returns the number at `path`, also where it follows from others, as water's density does."""
    value, key = part_at(scenario, path), key_of(path)
    if key not in QUANTITIES or isinstance(value, tuple):
        raise _no_number_at(path)
    if value is not None:
        return float(value)
    if path.startswith("fluid.") and key != "water_temperature_c":
        return _liquid_values(scenario.fluid)[key]
    if key == "atmospheric_pressure_kpa":
        return scenario.site.air_pressure_kpa
    if key == "opening_pct" and part_at(scenario, path.rpartition(".")[0]).is_valve:
        return 100.0
    if key == "altitude_m" and scenario.site.atmospheric_pressure_kpa is None:
        return 0.0
    return None


def with_value(scenario: Scenario, path: str, value: float) -> Scenario:
    """Returns a new scenario that differs in one number."""
    value_at(scenario, path)  # refuses a path that holds no number
    if path == "fluid.water_temperature_c":
        return with_part(scenario, "fluid", {"water_temperature_c": value})
    content = scenario.model_dump(mode="json")
    if path.startswith("fluid.") and scenario.fluid.water_temperature_c is not None:
        content["fluid"] = _liquid_values(scenario.fluid) | {"kinematic_viscosity_cst": None}
    parent, key = locate(content, path)
    parent[key] = value
    if key in _RIVAL_OF:
        parent[_RIVAL_OF[key]] = None
    if key == "hazen_williams_c":
        parent["friction_factor"] = None
    return edited(scenario, content)


def with_part(scenario: Scenario, path: str, part: object) -> Scenario:
    """Returns a new scenario with plain data, such as a list of pumps, put at `path`."""
    content = scenario.model_dump(mode="json")
    parent, key = locate(content, path)
    parent[key] = part
    return edited(scenario, content)


def edited(before: Scenario, content: dict[str, Any]) -> Scenario:
    """Validates a changed bench. An error's phrase names the part as the pages do."""
    try:
        return validate(content)
    except InputError as error:
        from pumpbench.scenario.plain_faults import in_plain_words  # which reads paths itself

        raise in_plain_words(error, before) from None


@cache
def _keys_of(model: type[BaseModel]) -> frozenset[str]:
    return frozenset(model.model_fields)


def locate(content: Any, path: str) -> tuple[Any, Any]:
    """Returns the list or dictionary that holds `path` in a file's content, and its key there."""
    *steps, last = (int(step) if step.isdigit() else step for step in path.split("."))
    for step in steps:
        content = content[step]
    return content, last


def _liquid_values(fluid: Fluid) -> dict[str, float]:
    values = fluid.model_dump(exclude_none=True)
    if fluid.water_temperature_c is not None:
        kelvin = QUANTITIES["water_temperature_c"].unit.to_si(fluid.water_temperature_c)
        in_si = {
            "density_kg_m3": properties.water_density(kelvin),
            "viscosity_mpa_s": properties.water_viscosity(kelvin),
            "vapor_pressure_kpa": properties.water_vapor_pressure(kelvin),
        }
        values = {key: tidy(QUANTITIES[key].unit.from_si(value)) for key, value in in_si.items()}
    specific_gravity = values["density_kg_m3"] / 1000  # also mPa·s per cSt
    if "viscosity_mpa_s" in values:
        return values | {"kinematic_viscosity_cst": values["viscosity_mpa_s"] / specific_gravity}
    return values | {"viscosity_mpa_s": values["kinematic_viscosity_cst"] * specific_gravity}


def _no_number_at(path: str) -> InputError:
    return InputError(
        Phrase(
            "This bench has no number at {path}. A path looks like outlets.0.level_m.",
            path=excerpt(path),
        )
    )
