"""Every number of a bench that can be varied, with its name."""

from collections.abc import Iterator

from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.model import Scenario, pipes_of, tanks_of
from pumpbench.scenario.names import name_of
from pumpbench.scenario.paths import value_at
from pumpbench.scenario.pipe import Fitting, Pipe
from pumpbench.scenario.presets import is_plastic
from pumpbench.scenario.quantities import quantity_at


def parameters(scenario: Scenario) -> dict[str, float]:
    """The present values by path, in the file's units, with the upper tank's level first."""
    values = {path: value_at(scenario, path) for path in _paths(scenario)}
    return {path: value for path, value in values.items() if value is not None}


def parameter_name(scenario: Scenario, path: str) -> Phrase:
    part, label = path.rpartition(".")[0], quantity_at(path).label
    if part in ("fluid", "site", "model"):
        return label
    name = name_of(scenario, part)
    if ".fittings." in part:
        pipe = name_of(scenario, part.partition(".fittings")[0])
        name = Phrase("{fitting} ({pipe})", fitting=name, pipe=pipe)
    return Phrase("{part}: {quantity}", part=name, quantity=label)


def _paths(scenario: Scenario) -> Iterator[str]:
    source, *outlets = (path for path, _ in tanks_of(scenario))
    for path in (*outlets, source):
        yield from (f"{path}.level_m", f"{path}.pressure_kpa")
    for index in range(len(scenario.pumps)):
        for key in ("speed_ratio", "trim_ratio", "motor_efficiency_pct"):
            yield f"pumps.{index}.{key}"
    for path, pipe in pipes_of(scenario):
        yield from (f"{path}.{key}" for key in _pipe_keys(scenario, pipe))
        for index, fitting in enumerate(pipe.fittings):
            yield from (f"{path}.fittings.{index}.{key}" for key in _fitting_keys(fitting))
    yield from (f"{path}.exit_k" for path in outlets)
    is_kinematic = scenario.fluid.kinematic_viscosity_cst is not None
    viscosity = "kinematic_viscosity_cst" if is_kinematic else "viscosity_mpa_s"
    for key in ("water_temperature_c", "density_kg_m3", viscosity, "vapor_pressure_kpa"):
        yield f"fluid.{key}"
    is_by_altitude = scenario.site.atmospheric_pressure_kpa is None
    yield "site.altitude_m" if is_by_altitude else "site.atmospheric_pressure_kpa"
    yield from ("site.gravity_m_s2", "model.loss_multiplier")


def _pipe_keys(scenario: Scenario, pipe: Pipe) -> Iterator[str]:
    yield from ("diameter_mm", "length_m")
    if pipe.friction_factor is not None:
        yield "friction_factor"
    elif scenario.model.friction == "hazen_williams":
        yield "hazen_williams_c"
    else:
        yield "roughness_mm"
        if pipe.age_years or not is_plastic(pipe.roughness_mm):
            yield "age_years"
        if pipe.age_years:
            yield "ageing_mm_per_year"


def _fitting_keys(fitting: Fitting) -> Iterator[str]:
    yield from ("opening_pct", "k", "equivalent_length_m", "from_diameter_mm")
    if fitting.kind == "filter":
        yield "clogged_pct"
