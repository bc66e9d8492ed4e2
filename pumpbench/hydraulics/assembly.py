"""Builds an Installation from a scenario, with one of its numbers varied or none."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pumpbench import properties
from pumpbench.hydraulics import fittings, viscous
from pumpbench.hydraulics.arrays import Array, Mask, either, join, one
from pumpbench.hydraulics.fittings import Fitting
from pumpbench.hydraulics.installation import Installation, Liquid, Outlet, Tank
from pumpbench.hydraulics.pipes import Pipe
from pumpbench.hydraulics.pumps import Pump
from pumpbench.hydraulics.rated import RatedCurves, rated_curves
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import model
from pumpbench.scenario import pipe as listed
from pumpbench.scenario.fittings import FITTING_TYPES
from pumpbench.scenario.paths import part_at, with_value
from pumpbench.scenario.quantities import QUANTITIES, key_of, quantity_at

_CURVE_KEYS = ("_coefficients", "flow_m3_h", "head_m", "npshr_m")
_ZERO = one(0)
_NEVER = np.array([False])


def assemble(scenario: model.Scenario) -> Installation:
    """Turns a scenario, in the file's units, into an Installation in SI: a batch of one bench.

    It looks up the liquid's properties, the atmosphere and the fittings' figures, and fits the
    pumps' curves. It solves nothing: `operate` does that. Every number becomes an array with one
    entry, so that the same code serves a bench and a sweep.

    >>> from pumpbench.scenario.examples import example
    >>> installation = assemble(example("rooftop"))
    >>> installation.count, installation.liquid.density.round(1)  # kg/m³, for water at 20 °C
    (1, array([998.2]))
    """
    return Assembly(scenario, "", _ZERO).installation()


def assemble_varied(scenario: model.Scenario, path: str, values: Array) -> Installation:
    """Builds a batch in SI with one bench for each of `values`, the number at `path`.

    The values are in the file's unit. What depends on them gets an entry for each bench, and the
    rest keeps one entry that all share. A value that a scenario cannot hold raises InputError.

    >>> from pumpbench.scenario.examples import example
    >>> bores = np.array([25.0, 50.0])  # mm
    >>> batch = assemble_varied(example("rooftop"), "suction.0.diameter_mm", bores)
    >>> batch.count, batch.suction[0].diameter, batch.suction[0].length.size
    (2, array([0.025, 0.05 ]), 1)
    """
    if not np.isfinite(values).all():
        raise InputError(Phrase("Every value for {path} must be a finite number.", path=path))
    # What a number may be is an interval, so its two ends stand for all that lie between.
    ends = [values.min(), values.max()]
    is_whole = quantity_at(path).is_whole
    for value in np.unique(values) if is_whole else ends:
        varied = with_value(scenario, path, float(value))
    return Assembly(varied, path, values).installation()


def has_one_way_fitting(pipes: Sequence[Pipe | listed.Pipe]) -> Mask:
    """Whether a check or foot valve stands in these pipes, which may be a scenario's."""
    fitted = (item for pipe in pipes for item in pipe.fittings)
    one_way = (item for item in fitted if item.kind and FITTING_TYPES[item.kind].one_way)
    return either([np.greater(item.count, 0) for item in one_way])


class Assembly:
    """Builds a scenario's installation. Every number that may vary is taken through `read`."""

    def __init__(self, scenario: model.Scenario, varied: str, values: Array) -> None:
        self.scenario, self.varied, self.values = scenario, varied, values
        self.gravity = self.read(scenario.site, "site", "gravity_m_s2")
        self.multiplier = self.read(scenario.model, "model", "loss_multiplier")
        self.liquid = self._liquid()
        self.kinematic_viscosity = self.liquid.kinematic_viscosity

    def read(self, part: Any, path: str, key: str, default: float = 0.0) -> Array:
        unit = QUANTITIES[key].unit
        if self.varied == f"{path}.{key}":
            return unit.to_si(self.values)
        value = getattr(part, key)
        return one(unit.to_si(default if value is None else value))

    def installation(self) -> Installation:
        scenario = self.scenario
        discharge = self._pipes(scenario.discharge, "discharge")
        outlets = []
        for index, outlet in enumerate(scenario.outlets):
            path = f"outlets.{index}"
            pipes = self._pipes(outlet.pipes, f"{path}.pipes")
            if pipes:
                pipes = self._with_exit(pipes, outlet, path)
            else:
                discharge = self._with_exit(discharge, outlet, path)
            can_drain = ~(has_one_way_fitting(pipes) | outlet.check_valve)
            outlets.append(Outlet(self._tank(outlet, path), pipes, can_drain))
        return Installation(
            count=self.values.size,
            liquid=self.liquid,
            gravity=self.gravity,
            atmospheric_pressure=self._atmospheric_pressure(),
            source=self._tank(scenario.source, "source"),
            suction=self._pipes(scenario.suction, "suction"),
            pumps=tuple(self._pump(f"pumps.{index}") for index in range(len(scenario.pumps))),
            in_parallel=len(scenario.pumps) > 1 and scenario.arrangement == "parallel",
            discharge=discharge,
            outlets=tuple(outlets),
            end_levels={
                path: self.read(pipe, path, "end_level_m")
                for path, pipe in model.pipes_of(scenario)
                if pipe.end_level_m is not None
            },
        )

    def _liquid(self) -> Liquid:
        fluid = self.scenario.fluid
        if fluid.water_temperature_c is not None:
            temperature = self.read(fluid, "fluid", "water_temperature_c")
            return Liquid(
                properties.water_density(temperature),
                properties.water_viscosity(temperature),
                properties.water_vapor_pressure(temperature),
            )
        density = self.read(fluid, "fluid", "density_kg_m3")
        if fluid.viscosity_mpa_s is not None:
            viscosity = self.read(fluid, "fluid", "viscosity_mpa_s")
        else:
            viscosity = density * self.read(fluid, "fluid", "kinematic_viscosity_cst")
        return Liquid(density, viscosity, self.read(fluid, "fluid", "vapor_pressure_kpa"))

    def _atmospheric_pressure(self) -> Array:
        site = self.scenario.site
        if site.atmospheric_pressure_kpa is not None:
            return self.read(site, "site", "atmospheric_pressure_kpa")
        return properties.atmospheric_pressure(self.read(site, "site", "altitude_m"))

    def _tank(self, tank: model.Tank, path: str) -> Tank:
        return Tank(path, self.read(tank, path, "level_m"), self.read(tank, path, "pressure_kpa"))

    def _pipes(self, pipes: tuple[listed.Pipe, ...], path: str) -> tuple[Pipe, ...]:
        return tuple(self._pipe(pipe, f"{path}.{index}") for index, pipe in enumerate(pipes))

    def _pipe(self, pipe: listed.Pipe, path: str) -> Pipe:
        method = "fixed" if pipe.friction_factor is not None else self.scenario.model.friction
        if method == "fixed":
            wall = self.read(pipe, path, "friction_factor")
        elif method == "hazen_williams":
            wall = self.read(pipe, path, "hazen_williams_c")
        else:
            gained = self.read(pipe, path, "age_years") * self.read(
                pipe, path, "ageing_mm_per_year"
            )
            wall = self.read(pipe, path, "roughness_mm") + gained
        diameter = self.read(pipe, path, "diameter_mm")
        return Pipe(
            path=path,
            method=method,
            wall=wall,
            length=self.read(pipe, path, "length_m"),
            diameter=diameter,
            multiplier=self.multiplier,
            fittings=tuple(
                self._fitting(fitting, f"{path}.fittings.{index}", diameter)
                for index, fitting in enumerate(pipe.fittings)
            ),
            kinematic_viscosity=self.kinematic_viscosity,
            gravity=self.gravity,
        )

    def _fitting(self, fitting: listed.Fitting, path: str, diameter: Array) -> Fitting:
        kind, count = fitting.kind, self.read(fitting, path, "count")
        k, length = self._open_figures(fitting, path, diameter)
        throttling, shut = _ZERO, _NEVER
        if kind == "filter":
            factor = fittings.clogging_factor(self.read(fitting, path, "clogged_pct"))
            k, length = k * factor, length * factor
        elif kind is not None and fitting.opening_pct is not None:
            opening = self.read(fitting, path, "opening_pct")
            is_shut = opening < 1e-12
            added = fittings.valve_k(kind, opening) - fittings.valve_k(kind, one(1))
            throttling, shut = np.where(is_shut, 0, added), is_shut & (count > 0)
        return Fitting(path, kind, count, k + throttling, length, throttling, shut)

    def _open_figures(self, fitting: listed.Fitting, path: str, bore: Array) -> tuple[Array, Array]:
        """The K and the equivalent length of a fitting that is wide open and clean."""
        if fitting.kind is None or fitting.has_own_figure:
            return self.read(fitting, path, "k"), self.read(fitting, path, "equivalent_length_m")
        if fitting.kind == "reducer":
            return fittings.reducer_k(self.read(fitting, path, "from_diameter_mm"), bore), _ZERO
        k = one(FITTING_TYPES[fitting.kind].k)
        if fitting.by == "k":
            return k, _ZERO
        length = fittings.tabled_length(fitting.kind, bore)
        tabled = np.isfinite(length)
        return np.where(tabled, 0, k), np.where(tabled, length, 0)

    def _with_exit(
        self, pipes: tuple[Pipe, ...], tank: model.Outlet, path: str
    ) -> tuple[Pipe, ...]:
        """Adds the outlet's `exit_k` to the last pipe, unless that pipe lists an exit already."""
        last, exit_k = pipes[-1], self.read(tank, path, "exit_k")
        fitted = [self._raised_to(exit_k, item) for item in last.fittings]
        lacks_exit = ~either([item.count > 0 for item in fitted if item.kind == "exit"])
        if lacks_exit.any():
            count = lacks_exit.astype(np.float64)
            fitted.append(Fitting(f"{path}.exit_k", "exit", count, exit_k, _ZERO, _ZERO, _NEVER))
        return (*pipes[:-1], replace(last, fittings=tuple(fitted)))

    def _raised_to(self, exit_k: Array, fitting: Fitting) -> Fitting:
        """Raises a listed exit's tabled K of 1 to `exit_k`, which is 2 for a laminar jet."""
        if fitting.kind != "exit" or part_at(self.scenario, fitting.path).has_own_figure:
            return fitting
        return replace(fitting, k=np.where(fitting.k > 0, np.maximum(fitting.k, exit_k), 0))

    def _pump(self, path: str) -> Pump:
        pump = part_at(self.scenario, path)
        rated = self._rated_curves(path)
        speed, trim = self.read(pump, path, "speed_ratio"), self.read(pump, path, "trim_ratio")
        correction = None
        if self.scenario.model.viscosity_correction and np.isfinite(rated.best_flow).all():
            best_head = rated.head(rated.best_flow) * (speed * trim) ** 2
            correction = viscous.correction(
                kinematic_viscosity=self.kinematic_viscosity,
                best_flow=rated.best_flow * speed * trim,
                best_stage_head=best_head / self.read(pump, path, "stages"),
                rpm=self.read(pump, path, "rated_speed_rpm") * speed,
            )
        motor = self.read(pump, path, "motor_efficiency_pct")
        return Pump(path, rated, speed, trim, motor, self.liquid.density * self.gravity, correction)

    def _rated_curves(self, path: str) -> RatedCurves:
        reshapes = ".points." in self.varied or key_of(self.varied).endswith(_CURVE_KEYS)
        if not (reshapes and self.varied.startswith(f"{path}.")):
            return rated_curves(part_at(self.scenario, path))
        benches = (with_value(self.scenario, self.varied, value) for value in self.values.tolist())
        return join([rated_curves(part_at(bench, path)) for bench in benches])
