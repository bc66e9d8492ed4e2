"""The numbers of a bench that its results can depend on, found from the table of quantities.

Sweeps, the ranking and homework all read them here, so a field with a row in that table needs
no further listing.
"""

from collections.abc import Iterator

from pumpbench.scenario.model import Scenario, pipes_of, tanks_of
from pumpbench.scenario.part import Part
from pumpbench.scenario.paths import part_at, value_at
from pumpbench.scenario.pipe import Fitting, Pipe
from pumpbench.scenario.presets import is_plastic
from pumpbench.scenario.quantities import QUANTITIES


def parameters_of(scenario: Scenario) -> dict[str, float]:
    """Returns each value by its path, in the file's units, with the upper tank's level first."""
    return {
        f"{path}.{key}": value
        for path in _part_paths(scenario)
        for key, value in parameters_in(scenario, path).items()
    }


def parameters_in(scenario: Scenario, path: str) -> dict[str, float]:
    """Returns one part's values by key, with those that follow from others, as water's density."""
    part = part_at(scenario, path)
    values = {
        key: value_at(scenario, f"{path}.{key}")
        for key in type(part).model_fields
        if key in QUANTITIES and QUANTITIES[key].role != "data" and _applies(scenario, part, key)
    }
    return {key: value for key, value in values.items() if value is not None}


def _part_paths(scenario: Scenario) -> Iterator[str]:
    source, *outlets = (path for path, _ in tanks_of(scenario))
    yield from (*outlets, source)
    yield from (f"pumps.{index}" for index in range(len(scenario.pumps)))
    for path, pipe in pipes_of(scenario):
        yield path
        yield from (f"{path}.fittings.{index}" for index in range(len(pipe.fittings)))
    yield from ("fluid", "site", "model")


def _applies(scenario: Scenario, part: Part, key: str) -> bool:
    """Says whether this bench uses a number. One that has no case here is always used."""
    match part, key:
        case Pipe(), "roughness_mm" | "hazen_williams_c":
            return part.friction_factor is None and key == scenario.model.wall_key
        case Pipe(), "age_years":
            can_age = part.age_years > 0 or not is_plastic(part.roughness_mm)
            return can_age and _applies(scenario, part, "roughness_mm")
        case Pipe(), "ageing_mm_per_year":
            return part.age_years > 0 and _applies(scenario, part, "roughness_mm")
        case Fitting(), "clogged_pct":
            return part.kind == "filter"
        case _, "rated_speed_rpm" | "stages":
            return scenario.model.viscosity_correction
        case _, "viscosity_mpa_s":
            return scenario.fluid.kinematic_viscosity_cst is None
        case _, "kinematic_viscosity_cst" | "atmospheric_pressure_kpa":
            return getattr(part, key) is not None
    return True
