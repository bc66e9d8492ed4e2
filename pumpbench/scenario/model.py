"""The scenario: version 1 of the file format, as immutable objects."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pumpbench import properties
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import METRIC, Measure
from pumpbench.scenario.part import FieldError, Flag, Name, Number, Part, fault_at
from pumpbench.scenario.pipe import Pipe, Pipes
from pumpbench.scenario.pump import Pump
from pumpbench.scenario.quantities import QUANTITIES

VERSION = 1
MAX_PIPES_IN_ALL = 100
MAX_FITTINGS_IN_ALL = 500
MAX_PUMPS = 8
MAX_OUTLETS = 8

FrictionFormula = Literal["colebrook", "haaland", "swamee_jain", "sousa", "hazen_williams"]


class Fluid(Part):
    water_temperature_c: Number | None = None
    density_kg_m3: Number | None = None
    viscosity_mpa_s: Number | None = None
    kinematic_viscosity_cst: Number | None = None
    vapor_pressure_kpa: Number | None = None

    @model_validator(mode="after")
    def _check_water_or_custom(self) -> Self:
        self._needs_one_of("water_temperature_c", "density_kg_m3")
        self._needs_one_of("water_temperature_c", "vapor_pressure_kpa")
        if self.water_temperature_c is None:
            self._needs_one_of("viscosity_mpa_s", "kinematic_viscosity_cst")
        self._excludes("water_temperature_c", "viscosity_mpa_s")
        self._excludes("water_temperature_c", "kinematic_viscosity_cst")
        return self


class Site(Part):
    altitude_m: Number | None = None
    atmospheric_pressure_kpa: Number | None = None
    gravity_m_s2: Number = 9.80665

    @model_validator(mode="after")
    def _check_one_atmosphere(self) -> Self:
        self._excludes("altitude_m", "atmospheric_pressure_kpa")
        return self

    @property
    def air_pressure_kpa(self) -> float:
        if self.atmospheric_pressure_kpa is not None:
            return self.atmospheric_pressure_kpa
        return round(float(properties.atmospheric_pressure(self.altitude_m or 0.0)) / 1000, 7)


class Model(Part):
    friction: FrictionFormula = "colebrook"
    loss_multiplier: Number = 1.0
    viscosity_correction: Flag = False

    @property
    def wall_key(self) -> str:
        """The figure of a pipe that this friction formula needs."""
        return "hazen_williams_c" if self.friction == "hazen_williams" else "roughness_mm"


class Tank(Part):
    name: Name = ""
    level_m: Number
    pressure_kpa: Number = 0.0


class Outlet(Tank):
    pipes: Pipes = ()
    exit_k: Number = 1.0
    check_valve: Flag = False


class Scenario(Part):
    """One bench. It is immutable, and valid by construction."""

    version: Literal[1]
    name: Name = ""
    example: Name = ""
    fluid: Fluid
    site: Site = Site()
    model: Model = Model()
    source: Tank
    suction: Pipes = ()
    pumps: Annotated[tuple[Pump, ...], Field(max_length=MAX_PUMPS)] = ()
    arrangement: Literal["parallel", "series"] = "parallel"
    discharge: Pipes = ()
    outlets: Annotated[tuple[Outlet, ...], Field(min_length=1, max_length=MAX_OUTLETS)]

    @model_validator(mode="after")
    def _check_outlets(self) -> Self:
        for index, outlet in enumerate(self.outlets):
            if not outlet.pipes and (not self.discharge or len(self.outlets) > 1):
                path = f"outlets.{index}.pipes"
                words = Phrase("{path} needs at least one pipe.", path=path)
                raise FieldError(words, path, Phrase("A tank needs a pipe that leads to it."))
        return self

    @model_validator(mode="after")
    def _check_pipes(self) -> Self:
        pipes = dict(pipes_of(self))
        fittings = sum(len(pipe.fittings) for pipe in pipes.values())
        if len(pipes) > MAX_PIPES_IN_ALL or fittings > MAX_FITTINGS_IN_ALL:
            raise InputError(
                Phrase(
                    "A bench can have at most {pipes} pipes and {fittings} fittings.",
                    pipes=MAX_PIPES_IN_ALL,
                    fittings=MAX_FITTINGS_IN_ALL,
                )
            )
        needed = self.model.wall_key
        for path, pipe in pipes.items():
            if pipe.friction_factor is None and getattr(pipe, needed) is None:
                lack = Phrase("give {first} or {second}.", first=needed, second="friction_factor")
                raise fault_at(path, lack, QUANTITIES[needed].rule)
        return self

    @model_validator(mode="after")
    def _check_tank_pressures(self) -> Self:
        vacuum = -self.site.air_pressure_kpa
        for path, tank in tanks_of(self):
            if tank.pressure_kpa < vacuum:
                words = Phrase(
                    "{path} is a gauge pressure, and cannot be below a perfect vacuum, "
                    "which is {vacuum} kPa here.",
                    path=f"{path}.pressure_kpa",
                    vacuum=round(vacuum, 3),
                )
                plain = Phrase(
                    "A gauge pressure of {pressure} would be below a perfect vacuum, {vacuum}.",
                    pressure=Measure(METRIC["pressure"].to_si(tank.pressure_kpa), "pressure", 5),
                    vacuum=Measure(METRIC["pressure"].to_si(vacuum), "pressure", 5),
                )
                raise FieldError(words, path, plain)
        return self


def tanks_of(scenario: Scenario) -> Iterator[tuple[str, Tank]]:
    yield "source", scenario.source
    for index, outlet in enumerate(scenario.outlets):
        yield f"outlets.{index}", outlet


def pipes_of(scenario: Scenario) -> Iterator[tuple[str, Pipe]]:
    """Every pipe with its path, in the direction of flow."""
    lists = {"suction": scenario.suction, "discharge": scenario.discharge}
    lists |= {f"outlets.{index}.pipes": tank.pipes for index, tank in enumerate(scenario.outlets)}
    for prefix, pipes in lists.items():
        for index, pipe in enumerate(pipes):
            yield f"{prefix}.{index}", pipe


def valves_of(scenario: Scenario) -> Iterator[str]:
    """The path of every fitting that can be opened and closed."""
    for path, pipe in pipes_of(scenario):
        for index, fitting in enumerate(pipe.fittings):
            if fitting.is_valve:
                yield f"{path}.fittings.{index}"
