"""A pipe with its fittings, and the head that a flow loses in it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pumpbench.hydraulics.arrays import Array, Mask, either, total
from pumpbench.hydraulics.fittings import Fitting
from pumpbench.hydraulics.friction import darcy_factor, hazen_williams_factor
from pumpbench.hydraulics.scalars import unwrapped

LEAST_FLOW = 1e-30  # stands in for zero, where 64/Re is infinite and the loss is still zero
TOP_VELOCITY = 3.0  # m/s
ECONOMICAL_VELOCITY = 1.5


@dataclass(frozen=True)
class Pipe:
    path: str
    method: str  # a friction formula's name, or "fixed"
    wall: Array  # what the method needs: roughness [m] with ageing, Hazen-Williams C, or f itself
    length: Array
    diameter: Array
    multiplier: Array
    fittings: tuple[Fitting, ...]  # an outlet's exit is the last fitting of its last pipe
    kinematic_viscosity: Array
    gravity: Array

    @cached_property
    def area(self) -> Array:
        return math.pi / 4 * self.diameter * self.diameter

    @cached_property
    def fittings_length(self) -> Array:
        return total([item.count * item.equivalent_length for item in self.fittings])

    @cached_property
    def fittings_k(self) -> Array:
        return total([item.count * item.k for item in self.fittings])

    @cached_property
    def relative_roughness(self) -> Array:
        return self.wall / self.diameter

    @property
    def uses_roughness(self) -> bool:
        return self.method not in ("fixed", "hazen_williams")

    @cached_property
    def shut(self) -> Mask:
        return either([item.shut for item in self.fittings])

    @cached_property
    def _slenderness(self) -> Array:
        return (self.multiplier * self.length + unwrapped(self.fittings_length)) / self.diameter

    @cached_property
    def resistance_terms(self) -> tuple[Array, Array]:
        """Splits the resistance R into the part that f multiplies and the rest."""
        per_flow = self._velocity_head_per_flow_squared
        return self._slenderness * per_flow, unwrapped(self.fittings_k) * per_flow

    @cached_property
    def _reynolds_per_flow(self) -> Array:
        return self.diameter / (self.area * self.kinematic_viscosity)

    @cached_property
    def _velocity_head_per_flow_squared(self) -> Array:
        return 1 / (2 * self.gravity * self.area * self.area)

    def reynolds(self, flow: Array) -> Array:
        """Re = vD/ν, for a flow's magnitude [m³/s]."""
        return flow * self._reynolds_per_flow

    def velocity_head(self, flow: Array) -> Array:
        """v²/2g [m], for a flow [m³/s]."""
        return flow * flow * self._velocity_head_per_flow_squared

    def friction_factor(self, flow: Array) -> Array:
        """Darcy's f, for a flow above zero."""
        if self.method == "fixed":
            return self.wall
        if self.method == "hazen_williams":
            return hazen_williams_factor(flow, self.diameter, self.wall, self.gravity)
        return darcy_factor(self.reynolds(flow), self.relative_roughness, self.method)

    def resistance(self, friction_factor: Array) -> Array:
        """R [s²/m⁵] in h = RQ² = [f (mL + ΣL_eq)/D + ΣK] v²/2g (Darcy-Weisbach)."""
        by_friction, by_fittings = self.resistance_terms
        return friction_factor * by_friction + by_fittings


@dataclass(frozen=True)
class PipeFlow:
    """A pipe at one flow, which is negative where a tank drains back."""

    pipe: Pipe
    flow: Array

    @property
    def velocity(self) -> Array:
        return self.flow / self.pipe.area

    @cached_property
    def reynolds(self) -> Array:
        return self.pipe.reynolds(np.abs(self.flow))

    @cached_property
    def velocity_head(self) -> Array:
        return self.pipe.velocity_head(self.flow)

    @cached_property
    def _factor(self) -> Array:
        return self.pipe.friction_factor(np.fmax(np.abs(self.flow), LEAST_FLOW))

    @cached_property
    def friction_factor(self) -> Array:
        """Darcy's f, which is NaN where nothing flows."""
        return np.where(np.abs(self.flow) > 0, self._factor, np.nan)

    @cached_property
    def loss(self) -> Array:
        return self.pipe.resistance(self._factor) * self.flow * self.flow

    @cached_property
    def straight_length(self) -> Array:
        return self.pipe.multiplier * self.pipe.length

    @cached_property
    def straight_loss(self) -> Array:
        """The loss [m] in the straight pipe, f (mL/D) v²/2g."""
        return self._factor * self.straight_length / self.pipe.diameter * self.velocity_head

    def fitting_k(self, fitting: Fitting) -> Array:
        """The K of all `count` of a fitting together, on this pipe's velocity head."""
        by_length = self.friction_factor * fitting.equivalent_length / self.pipe.diameter
        k = fitting.count * (fitting.k + np.where(fitting.equivalent_length > 0, by_length, 0))
        return np.where(fitting.shut, np.nan, k)

    def fitting_length(self, fitting: Fitting) -> Array:
        """The length [m] of this pipe that loses as much as all `count` of a fitting: KD/f."""
        by_k = np.where(fitting.k > 0, fitting.k * self.pipe.diameter / self.friction_factor, 0)
        return np.where(fitting.shut, np.nan, fitting.count * (fitting.equivalent_length + by_k))

    def fitting_loss(self, fitting: Fitting) -> Array:
        return np.where(self.flow == 0, 0, self.fitting_k(fitting) * self.velocity_head)
