"""One pump at its speed and trim, on its liquid."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pumpbench.hydraulics.arrays import Array, Mask, one, quietly
from pumpbench.hydraulics.crests import Crest, held
from pumpbench.hydraulics.rated import RatedCurves
from pumpbench.hydraulics.roots import peak_between, root_between
from pumpbench.hydraulics.scalars import at_most, pick, some, unwrapped
from pumpbench.hydraulics.viscous import Correction
from pumpbench.scenario.curve import Curve
from pumpbench.scenario.quadratic import Quadratic

PREFERRED_RANGE = (0.7, 1.2)  # shares of the best-efficiency flow
RECIRCULATION_BELOW = 0.5
LEAST_TRIM = 0.75


@dataclass(frozen=True)
class Pump:
    path: str
    rated: RatedCurves
    speed: Array  # ratios of rated
    trim: Array
    motor_efficiency: Array
    specific_weight: Array
    correction: Correction | None

    @cached_property
    def scale(self) -> Array:
        """n in the affinity laws: flow grows with n, and head with n²."""
        return self.speed * self.trim

    @cached_property
    def flow_scale(self) -> Array:
        """The factor from a flow on the rated curves to the matching flow of this pump."""
        return self.scale if self.correction is None else self.scale * self.correction.flow_factor

    @cached_property
    def best_flow(self) -> Array:
        return self.rated.best_flow * self.flow_scale

    @property
    def data_range(self) -> tuple[Array, Array]:
        fit = self.rated.head_fit
        return fit.low * self.flow_scale, fit.high * self.flow_scale

    @property
    def measured_range(self) -> tuple[Array, Array]:
        """The flows of the head's data, without a hump that stands above every reading."""
        low, high = self.data_range
        return np.maximum(low, self.rated.overshoot_end * self.flow_scale), high

    @cached_property
    def head_curve(self) -> Curve:
        """The fitted head at this speed and trim, before any viscous correction or level tail."""
        return self.rated.head_fit.at_speed(self.scale)

    @cached_property
    def npsh_curve(self) -> Curve:
        """NPSH required at this speed. A trim leaves the impeller's eye alone."""
        return self.rated.npshr_fit.at_speed(self.speed)

    @property
    def is_plain_quadratic(self) -> bool:
        """Whether the head is aQ² + bQ + c at every flow, which the solver has a fast path for."""
        rated = self.rated
        is_altered = self.correction is not None or rated.has_tail
        return isinstance(rated.head_fit, Quadratic) and not is_altered

    def head_factor(self, flow: Array) -> Array:
        if self.correction is None:
            return one(1)
        return self.correction.head_factor(flow / self.best_flow)

    def head(self, flow: Array) -> Array:
        """H = C_H n² H_rated(Q / C_Q n), in m and m³/s, with both C at 1 unless corrected.

        These affinity laws hold for any speed, and for trims down to about 75 %.
        """
        head = self.scale * self.scale * self.rated.head(flow / self.flow_scale)
        if self.correction is None:
            return head
        return pick(head > 0, head * self.head_factor(flow), head)

    @cached_property
    def peak(self) -> tuple[Array, Array]:
        """The flow and head at the top of the curve."""
        flow = self.rated.peak_flow * self.flow_scale
        if self.correction is None or not some(flow > 0):
            return flow, self.head(flow)
        top = peak_between(self.head, one(0), flow)
        return top if isinstance(self.speed, np.ndarray) else unwrapped(top)

    @quietly
    def flow_at(self, head: Array) -> Array:
        """The flow on the falling part of the curve, held at the peak's for heads above it."""
        flow = pick(head < self.peak[1], self._flow_without_head_factor(head), self.peak[0])
        if self.correction is None:
            return flow
        # The factor only falls with flow, so its value there bounds the answer from below.
        least = pick(head > 0, self._flow_without_head_factor(head / self.head_factor(flow)), flow)
        flow = root_between(lambda at: self.head(at) - head, at_most(least, flow), flow)
        return flow if isinstance(head, np.ndarray) else unwrapped(flow)

    def _flow_without_head_factor(self, head: Array) -> Array:
        flow = self.flow_scale * self.rated.flow_at(head / (self.scale * self.scale))
        return pick(flow > self.peak[0], flow, self.peak[0])

    def shaft_power(self, flow: Array) -> Array:
        """P = γQH/η [W], with η = C_η η_rated(Q / C_Q n). NaN where the data cannot tell.

        Past the efficiency data, a radial pump's power is held wherever that quotient would fall.
        """
        _, rated_power = self.power_reading(flow)
        power = self.specific_weight * self.flow_scale * self.scale * self.scale * rated_power
        return power if self.correction is None else power / self.correction.efficiency_factor

    def power_reading(self, flow: Array) -> tuple[Array, Array]:
        """The flow at which the rated curves are read for this flow's power, and C_H QH/η there."""
        rated_flow = flow / self.flow_scale
        power = self._fitted_power(rated_flow)
        if not some(rated_flow > self.rated.efficiency_fit.high):
            return rated_flow, power
        return held(rated_flow, power, self._power_crests)

    def _fitted_power(self, rated_flow: Array) -> Array:
        power = self.rated.power(rated_flow)
        if self.correction is None:
            return power
        return power * self.correction.head_factor(rated_flow / self.rated.best_flow)

    @cached_property
    def _power_crests(self) -> list[Crest]:
        if self.correction is None:
            return self.rated.power_crests
        return self.rated.crests_past_data(self._fitted_power)

    @quietly
    def efficiency(self, flow: Array) -> Array:
        return self.specific_weight * flow * self.head(flow) / self.shaft_power(flow)

    def power_is_estimate(self, flow: Array) -> Mask:
        rated_flow = flow / self.flow_scale
        outside = (rated_flow < self.rated.trusted_flow) | (
            rated_flow > self.rated.efficiency_fit.high
        )
        return outside & np.isfinite(self.rated.best_efficiency)

    def npsh_required(self, flow: Array) -> Array:
        """s² NPSH_rated(Q/s) [m], for the speed ratio s. NaN where it is negative.

        Past its data, it is held wherever the fit would fall.
        """
        _, required = self.npsh_reading(flow)
        return np.where(required >= 0, required, np.nan)

    @quietly
    def npsh_reading(self, flow: Array) -> tuple[Array, Array]:
        """The flow at which the NPSH curve is read for this flow, and its value there."""
        curve, crest = self.npsh_curve, self.rated.npshr_crest_flow * self.speed
        crests = [(crest, curve.at(crest))] if some(flow > crest) else []
        return held(flow, curve.at(flow), crests)


@dataclass(frozen=True)
class PumpDuty:
    """A pump at one flow."""

    pump: Pump
    flow: Array
    npsh_available: Array

    @cached_property
    def head(self) -> Array:
        """The pump's head [m]. At zero flow it is NaN, unless the data show the shut-off head."""
        known = (self.flow > 0) | self.pump.rated.shows_shut_off
        return np.where(known, self.pump.head(self.flow), np.nan)

    @cached_property
    def hydraulic_power(self) -> Array:
        """γQH [W]."""
        return np.where(self.flow == 0, 0, self.pump.specific_weight * self.flow * self.head)

    @cached_property
    def shaft_power(self) -> Array:
        return self.pump.shaft_power(self.flow)

    @property
    def electrical_power(self) -> Array:
        return self.shaft_power / self.pump.motor_efficiency

    @property
    def efficiency(self) -> Array:
        return self.hydraulic_power / self.shaft_power

    @property
    def share_of_best_flow(self) -> Array:
        return self.flow / self.pump.best_flow

    @cached_property
    def npsh_required(self) -> Array:
        return np.where(self.flow > 0, self.pump.npsh_required(self.flow), np.nan)

    @property
    def npsh_margin(self) -> Array:
        return self.npsh_available - self.npsh_required
