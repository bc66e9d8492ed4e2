"""A batch of benches in SI, ready to be solved."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from pumpbench.hydraulics.arrays import Array, Mask, one
from pumpbench.hydraulics.line import Line
from pumpbench.hydraulics.pipes import Pipe
from pumpbench.hydraulics.pump_sets import Parallel, PumpSet, Series
from pumpbench.hydraulics.pumps import Pump
from pumpbench.hydraulics.systems import Branch, Branched, SingleLine, System


@dataclass(frozen=True)
class Liquid:
    density: Array
    viscosity: Array
    vapor_pressure: Array

    @property
    def kinematic_viscosity(self) -> Array:
        return self.viscosity / self.density


@dataclass(frozen=True)
class Tank:
    path: str
    level: Array
    pressure: Array  # gauge


@dataclass(frozen=True)
class Outlet:
    tank: Tank
    pipes: tuple[Pipe, ...]
    can_drain: Mask  # false behind a check valve

    @property
    def one_way(self) -> bool:
        return not self.can_drain.all()


@dataclass(frozen=True)
class Installation:
    count: int
    liquid: Liquid
    gravity: Array
    atmospheric_pressure: Array
    source: Tank
    suction: tuple[Pipe, ...]
    pumps: tuple[Pump, ...]
    in_parallel: bool
    discharge: tuple[Pipe, ...]
    outlets: tuple[Outlet, ...]
    end_levels: dict[str, Array]  # by pipe's path, for those that the scenario gives

    @property
    def specific_weight(self) -> Array:
        return self.liquid.density * self.gravity

    @property
    def pipes(self) -> tuple[Pipe, ...]:
        branches = (pipe for outlet in self.outlets for pipe in outlet.pipes)
        return (*self.suction, *self.discharge, *branches)

    def with_each_pipe(self, change: Callable[[Pipe], Pipe]) -> "Installation":
        return replace(
            self,
            suction=tuple(map(change, self.suction)),
            discharge=tuple(map(change, self.discharge)),
            outlets=tuple(
                replace(outlet, pipes=tuple(map(change, outlet.pipes))) for outlet in self.outlets
            ),
        )

    def surface_head(self, tank: Tank) -> Array:
        """z + p/γ [m] at a tank's surface, with gauge pressure."""
        return tank.level + tank.pressure / self.specific_weight

    def lift(self, outlet: Outlet) -> Array:
        """The static head [m] to one tank: Δz + Δp/γ between its surface and the source's."""
        return self.surface_head(outlet.tank) - self.surface_head(self.source)

    def npsh_available(self, suction_loss: Array) -> Array:
        """Head [m] above boiling at the pump's inlet: (p_atm + p − p_v)/γ + z − h_suction."""
        above_boiling = self.atmospheric_pressure - self.liquid.vapor_pressure
        return above_boiling / self.specific_weight + self.surface_head(self.source) - suction_loss

    @cached_property
    def system(self) -> System:
        if len(self.outlets) == 1:
            return SingleLine(Line(self.pipes), self.lift(self.outlets[0]))
        branches = (
            Branch(Line(item.pipes), self.lift(item), ~item.can_drain) for item in self.outlets
        )
        return Branched.at_rest(Line(self.suction + self.discharge), tuple(branches), one(0))

    @cached_property
    def curve(self) -> PumpSet:
        return Parallel(self.pumps) if self.in_parallel else Series(self.pumps)
