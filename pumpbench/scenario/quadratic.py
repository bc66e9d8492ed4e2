"""The quadratic, which is the shape of a pump's curves."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from pumpbench.scenario.curve import Curve, Figure, Flow


@dataclass(frozen=True)
class Quadratic(Curve):
    """y = aQ² + bQ + c, which holds for flows from `low` to `high`.

    >>> head = Quadratic(-0.1, 0, 40)  # in m³/h and m
    >>> head.at(10), head.flows_at(30), head.at_speed(0.5).at(5)
    (30.0, [10.0], 7.5)
    >>> round(head.in_units(3.6, 0.3048).at(10 / 3.6), 2)  # in L/s and ft
    98.43
    """

    a: Figure
    b: Figure
    c: Figure
    low: Figure = 0.0
    high: Figure = math.inf

    def at(self, flow: Flow) -> Flow:
        return (self.a * flow + self.b) * flow + self.c

    def flows_at(self, value: float) -> list[float]:
        a, b, c = self.a, self.b, self.c - value
        discriminant = b * b - 4 * a * c
        if discriminant < 0:
            return []
        half = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
        roots = ([half / a] if a else []) + ([c / half] if half else [])
        return sorted(root for root in roots if 0 < root < math.inf)

    def in_units(self, flow_size: Figure, value_size: Figure) -> Self:
        terms = (self.a * flow_size**2, self.b * flow_size, self.c)
        a, b, c = (term / value_size for term in terms)
        return type(self)(a, b, c, self.low / flow_size, self.high / flow_size)

    def at_speed(self, ratio: Figure) -> Self:
        """aQ² + bnQ + cn², written out so that rounding cannot change a."""
        b, c = self.b * ratio, self.c * ratio * ratio
        return type(self)(self.a, b, c, self.low * ratio, self.high * ratio)

    @property
    def peak_flow(self) -> float | None:
        return -self.b / (2 * self.a) if self.a < 0 < self.b else None

    @property
    def trough_flow(self) -> float | None:
        return -self.b / (2 * self.a) if self.b < 0 < self.a else None

    @property
    def only_rises(self) -> bool:
        return min(self.a, self.b) >= 0 and not self.is_level

    @property
    def is_level(self) -> bool:
        return self.a == self.b == 0

    @property
    def bends_down(self) -> bool:
        return self.a < 0

    @property
    def coefficients(self) -> tuple[Figure, Figure, Figure]:
        return self.a, self.b, self.c


def fit_quadratic(flows: Sequence[float], values: Sequence[float]) -> Quadratic:
    """The least-squares quadratic through points at three or more distinct flows.

    >>> fit = fit_quadratic([0, 10, 20], [30, 27, 18])
    >>> round(fit.a, 9), fit.b, round(fit.c, 9)
    (-0.03, 0.0, 30.0)
    """
    scale = max(flows)
    terms = np.linalg.lstsq(np.vander(np.divide(flows, scale), 3), np.asarray(values))[0]
    # Rounding noise must not put a hump or an upturn into a flat or straight curve.
    terms[np.abs(terms) < 1e-12 * np.abs(terms).max()] = 0
    a, b, c = terms.tolist()
    return Quadratic(a / scale / scale, b / scale, c, min(flows), scale)
