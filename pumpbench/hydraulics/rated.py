"""A pump's curves at rated speed on water, and where each of them can be trusted."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from pumpbench.hydraulics import fit_quality
from pumpbench.hydraulics.arrays import Array, Mask, one, quietly
from pumpbench.hydraulics.crests import Crest, crests_between
from pumpbench.hydraulics.roots import falling_root, root_beyond
from pumpbench.hydraulics.scalars import ZERO, at_most, pick, some
from pumpbench.scenario.curve import Curve
from pumpbench.scenario.pump import CurveName, Pump, Readings, working_range
from pumpbench.scenario.quadratic import Quadratic

HOUR = 3600.0
NEAR_SHUT_OFF = 0.15  # data that start below this share of their last flow show the shut-off head
# A fitted efficiency seldom passes through the origin, so dividing by it near shut-off gives a
# power of zero or of infinity. It is trusted from where a parabola through the origin would have:
LEAST_FLOW_SHARE = 0.2  # of the best flow
LEAST_EFFICIENCY_SHARE = 0.36  # of the best efficiency
# Towards run-out the same division fails below these shares of the best efficiency.
FLOOR_IN_DATA, FLOOR_BEYOND_DATA = 0.1, 0.5
FARTHEST_CREST = 10  # times the last flow of the data, for a head that never falls to zero
MOST_REMEMBERED_POINTS = 100  # larger pumps would hold too much memory

_UNKNOWN = Quadratic(math.nan, math.nan, math.nan)
_NO_MISS = one(0), one(0)


@dataclass(frozen=True)
class RatedCurves:
    """The curves in SI. One that the pump lacks gives NaN at every flow."""

    head_fit: Curve
    efficiency_fit: Curve
    npshr_fit: Curve
    peak_flow: Array  # zero without a hump
    tail_flow: Array  # where a convex fit would turn up again; infinite if it never does
    last_flow: Array  # a fitting end for a chart
    shows_shut_off: Mask
    best_flow: Array
    best_efficiency: Array
    trusted_flow: Array  # below it, shaft power follows a straight line
    middle_flow: Array  # the line's second point
    npshr_crest_flow: Array  # from which NPSH required is held, if its fit falls past its data
    has_false_hump: Mask  # the head's fit has a hump that its data do not show
    overshoot_end: Array  # where such a hump comes down to the highest reading; otherwise zero
    ends_higher: Mask
    # For head, efficiency and NPSH required, a poor fit's worst miss and its flow; otherwise zero.
    poor_fits: tuple[tuple[Array, Array], ...]

    @cached_property
    def tail_slope(self) -> Array:
        # All but level, yet falling, so that in parallel each head still has one flow.
        return 1e-6 * abs(self.head_fit.at(ZERO))

    @cached_property
    def has_tail(self) -> bool:
        return some(self.tail_flow < np.inf)

    def blank_below(self, fit: Curve) -> Array:
        """The flow below which a chart marks one of these curves as having no data, or zero."""
        is_blank = fit.low > NEAR_SHUT_OFF * self.last_flow
        if fit is self.head_fit:
            is_blank = is_blank | (self.has_false_hump & (self.peak_flow <= fit.low))
        return np.where(is_blank, fit.low, 0)

    def head(self, flow: Array) -> Array:
        if not self.has_tail:
            return self.head_fit.at(flow)
        on_fit = at_most(flow, self.tail_flow)
        return self.head_fit.at(on_fit) - self.tail_slope * (flow - on_fit)

    def flow_at(self, head: Array) -> Array:
        """The flow at which the falling part of the curve has this head, if below its top."""
        fit = self.head_fit
        if isinstance(fit, Quadratic):
            flow = falling_root(fit.a, fit.b, fit.c - head)
        else:
            flow = root_beyond(
                lambda at: fit.at(at) - head, self.peak_flow, self.last_flow, self.tail_flow
            )
        if not self.has_tail:
            return flow
        floor = fit.at(self.tail_flow)
        on_tail = (self.tail_flow < np.inf) & (head < floor)
        return pick(on_tail, self.tail_flow + (floor - head) / self.tail_slope, flow)

    @quietly
    def power(self, flow: Array) -> Array:
        """Shaft power over specific weight, QH/η [m⁴/s]. NaN where the curves cannot tell."""
        floor = np.where(flow > self.efficiency_fit.high, FLOOR_BEYOND_DATA, FLOOR_IN_DATA)
        efficiency, useful = self.efficiency_fit.at(flow), flow * self.head(flow)
        credible = (efficiency >= floor * self.best_efficiency) & (efficiency <= 1 + 1e-9)
        power = np.where(credible & (useful > 0), useful / efficiency, np.nan)
        low = flow < self.trusted_flow
        if not low.any():
            return power
        start, slope = self.power_line()
        line = start + slope * (flow - self.trusted_flow)
        credible = (line * self.best_efficiency > useful) & (useful >= 0)
        return np.where(low, np.where(credible, line, np.nan), power)

    @quietly
    def power_line(self) -> tuple[Array, Array]:
        """The power at `trusted_flow`, and the slope with which it is carried to shut-off."""
        start, middle = (
            flow * self.head(flow) / self.efficiency_fit.at(flow)
            for flow in (self.trusted_flow, self.middle_flow)
        )
        return start, (middle - start) / (self.middle_flow - self.trusted_flow)

    @cached_property
    def power_crests(self) -> list[Crest]:
        return self.crests_past_data(self.power)

    @quietly
    def crests_past_data(self, power: Callable[[Array], Array]) -> list[Crest]:
        """Where a power would start to fall, from the end of the efficiency data to run-out."""
        last = self.efficiency_fit.high
        run_out = np.fmin(self.flow_at(one(0)), FARTHEST_CREST * np.fmax(self.last_flow, last))
        # An axial pump's power falls all along its data, and goes on falling.
        start, end = (
            flow * self.head(flow) / self.efficiency_fit.at(flow)
            for flow in (self.trusted_flow, last)
        )
        return crests_between(power, np.where(end < start, np.nan, last), np.fmax(run_out, last))


def rated_curves(pump: Pump) -> RatedCurves:
    """Converts a scenario's pump to SI, and finds the flows [m³/s] that mark its curves.

    >>> pump = Pump(head_coefficients=(-0.1, 0, 40), efficiency_coefficients=(-0.7, 14, 0))
    >>> rated = rated_curves(pump)
    >>> (HOUR * rated.best_flow).round(9), rated.head(rated.best_flow), rated.best_efficiency
    (array([10.]), array([30.]), array([0.7]))
    """
    if len(pump.points) > MOST_REMEMBERED_POINTS:
        return _rated_curves.__wrapped__(pump)
    return _rated_curves(pump.model_copy(update={"speed_ratio": 1.0, "trim_ratio": 1.0}))


@lru_cache(maxsize=128)  # a drag or an assignment assembles the same pumps again and again
def _rated_curves(pump: Pump) -> RatedCurves:
    head = pump.head_fit
    efficiency, npshr = pump.fit("efficiency"), pump.fit("npshr")
    heads = pump.readings("head")
    _, last_flow = working_range(head, head)
    best_flow, best, trusted, middle = _efficiency_marks(efficiency, head)
    return RatedCurves(
        head_fit=_in_si(head),
        efficiency_fit=_in_si(efficiency, 100),
        npshr_fit=_in_si(npshr),
        peak_flow=one((head.peak_flow or 0) / HOUR),
        tail_flow=one(0 if head.is_level else (head.trough_flow or math.inf) / HOUR),
        last_flow=one(last_flow / HOUR),
        shows_shut_off=np.array([head.low <= NEAR_SHUT_OFF * last_flow]),
        best_flow=one(best_flow / HOUR),
        best_efficiency=one(best / 100),
        trusted_flow=one(trusted / HOUR),
        middle_flow=one(middle / HOUR),
        npshr_crest_flow=one(max(npshr.high, npshr.peak_flow or 0) / HOUR if npshr else math.inf),
        has_false_hump=np.array([fit_quality.has_false_hump(head, heads)]),
        overshoot_end=one(fit_quality.overshoot_end(head, heads) / HOUR),
        ends_higher=np.array([fit_quality.ends_higher(head)]),
        poor_fits=(
            _poor_fit("head", head, heads),
            _poor_fit("efficiency", efficiency, pump.readings("efficiency")),
            _poor_fit("npshr", npshr, pump.readings("npshr")),
        ),
    )


def _poor_fit(name: CurveName, fit: Curve | None, readings: Readings) -> tuple[Array, Array]:
    miss = fit_quality.poor_fit(name, fit, readings)
    return (one(miss.size), one(miss.flow / HOUR)) if miss else _NO_MISS


def _in_si(curve: Curve | None, value_size: float = 1) -> Curve:
    """Converts a curve to SI. Each of its figures becomes an array, as a batch needs."""
    return (curve or _UNKNOWN).in_units(one(HOUR), one(value_size))


def _efficiency_marks(efficiency: Curve | None, head: Curve) -> tuple[float, float, float, float]:
    if efficiency is None:
        return math.nan, math.nan, 0.0, math.nan
    low, high = working_range(efficiency, head)
    best = efficiency.highest(low, high)
    best_flow = efficiency.peak_flow
    if best_flow is None or not _lifts_at(head, best_flow) or efficiency.at(best_flow) > 100 + 1e-9:
        return math.nan, best, low, (low + high) / 2
    rising = [
        flow for flow in efficiency.flows_at(LEAST_EFFICIENCY_SHARE * best) if flow < best_flow
    ]
    trusted = max(low, LEAST_FLOW_SHARE * min(best_flow, high), *rising)
    return best_flow, best, trusted, (trusted + high) / 2


def _lifts_at(head: Curve, flow: float) -> bool:
    """Whether the head is above zero at this flow, given that it stays level past a trough."""
    return head.at(min(flow, head.trough_flow or math.inf)) > 0
