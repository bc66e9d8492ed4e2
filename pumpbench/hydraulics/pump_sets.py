"""Several pumps as one curve."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pumpbench.hydraulics.arrays import Array, Mask, either, highest, lowest, total
from pumpbench.hydraulics.pumps import Pump
from pumpbench.hydraulics.scalars import INFINITY, ZERO, at_least, at_most, pick

ALIKE = 1e-9  # peaks this close are the same peak


@dataclass(frozen=True)
class Series:
    """Pumps in series, whose heads add at one flow. One pump alone is a series too."""

    pumps: tuple[Pump, ...]

    def head(self, flow: Array) -> Array:
        return total([pump.head(flow) for pump in self.pumps])

    def share(self, flow: Array) -> list[Array]:
        return [flow for _ in self.pumps]

    @property
    def coefficients(self) -> tuple[Array, Array, Array]:
        """The a, b and c of the joint curve, for the fast path. Every pump must be a quadratic."""
        terms = zip(*(pump.head_curve.coefficients for pump in self.pumps), strict=True)
        a, b, c = map(total, terms)
        return a, b, c

    @cached_property
    def rise_end(self) -> Array:
        """The flow beyond which the joint curve only falls."""
        return highest([pump.peak[0] for pump in self.pumps])

    @cached_property
    def ceiling(self) -> Array:
        """A head that the pumps together exceed at no flow."""
        return total([pump.peak[1] for pump in self.pumps])

    @property
    def shows_shut_off(self) -> Mask:
        return ~either([~pump.rated.shows_shut_off for pump in self.pumps])

    @property
    def has_false_hump(self) -> Mask:
        return either([pump.rated.has_false_hump for pump in self.pumps])

    @property
    def data_range(self) -> tuple[Array, Array]:
        lows, highs = zip(*(pump.data_range for pump in self.pumps), strict=True)
        return highest(lows), lowest(highs)


@dataclass(frozen=True)
class Parallel:
    """Pumps in parallel, whose flows add at one head.

    Its methods describe the top of the joint curve, where only the strongest pumps run: those with
    the highest peak head, which share the flow equally. `parallel_flows` gives every pump's flow
    at lower heads.
    """

    pumps: tuple[Pump, ...]

    @cached_property
    def ceiling(self) -> Array:
        return highest([pump.peak[1] for pump in self.pumps])

    @cached_property
    def strongest(self) -> list[Mask]:
        """For each pump, whether its peak head is the highest of the set."""
        return [pump.peak[1] >= self.ceiling * (1 - ALIKE) for pump in self.pumps]

    @cached_property
    def _count(self) -> Array:
        return total([is_strongest.astype(np.float64) for is_strongest in self.strongest])

    def head(self, flow: Array) -> Array:
        return self._sum([pump.head(flow / self._count) for pump in self.pumps]) / self._count

    def share(self, flow: Array) -> list[Array]:
        return [is_strongest * flow / self._count for is_strongest in self.strongest]

    @property
    def coefficients(self) -> tuple[Array, Array, Array]:
        """The a, b and c of the joint curve, for the fast path. Every pump must be a quadratic."""
        terms = zip(*(pump.head_curve.coefficients for pump in self.pumps), strict=True)
        a, b, c = (self._sum(list(term)) / self._count for term in terms)
        return a / self._count**2, b / self._count, c

    @cached_property
    def rise_end(self) -> Array:
        return self._sum([pump.peak[0] for pump in self.pumps])

    @property
    def shows_shut_off(self) -> Mask:
        pairs = zip(self.strongest, self.pumps, strict=True)
        return ~either([is_strongest & ~pump.rated.shows_shut_off for is_strongest, pump in pairs])

    @property
    def has_false_hump(self) -> Mask:
        pairs = zip(self.strongest, self.pumps, strict=True)
        return either([is_strongest & pump.rated.has_false_hump for is_strongest, pump in pairs])

    @property
    def data_range(self) -> tuple[Array, Array]:
        lows, highs = zip(*(pump.data_range for pump in self.pumps), strict=True)
        return self._sum(list(lows)), self._sum(list(highs))

    def _sum(self, values: list[Array]) -> Array:
        return total([pick(*pair, ZERO) for pair in zip(self.strongest, values, strict=True)])


PumpSet = Series | Parallel


def any_hump(pumps: tuple[Pump, ...]) -> Mask:
    return either([pump.rated.peak_flow > 0 for pump in pumps])


def parallel_flows(pumps: tuple[Pump, ...], head: Array) -> list[Array]:
    """Each pump's flow at one head: on the falling part of its curve, or none."""
    return [np.where(head <= pump.peak[1], pump.flow_at(head), 0) for pump in pumps]


def parallel_surplus(pumps: tuple[Pump, ...], flow: Array, head: Array) -> Array:
    """A number that is positive where the pumps give more than `flow` at `head`.

    Their total jumps where a humped pump cuts in, and a jump is slow to find. This has the same
    sign and is continuous: for some pump, the head is below its peak, and it and all stronger
    pumps together give more than the flow.
    """
    flows = [pump.flow_at(head) for pump in pumps]
    peaks = [pump.peak[1] for pump in pumps]
    best = -INFINITY
    for peak in peaks:
        offered = total(
            [
                pick(top >= peak, pump_flow, ZERO)
                for top, pump_flow in zip(peaks, flows, strict=True)
            ]
        )
        best = at_least(best, at_most((offered - flow) / (offered + flow + 1e-30), 1 - head / peak))
    return best
