"""What every shape of a pump's curve offers: head, efficiency or NPSH required against flow."""

from abc import ABC, abstractmethod
from dataclasses import replace
from typing import Any, Self, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

# A float, or in the solver an array with an entry for each bench of a batch.
Figure: TypeAlias = Any
Flow = TypeVar("Flow", float, NDArray[np.float64])


class Curve(ABC):
    """A value against flow, in whatever units it was made in. Its data run from `low` to `high`.

    A shape is a frozen dataclass whose fields are figures or tuples of figures, so that the
    solver can hold a batch of curves as one. `at` and `in_units` must therefore work on arrays.
    The other abstract members are asked only of a single curve made of floats.

    The solver allows a head curve one turn: it may rise to a peak and then fall, or fall to a
    trough, past which the head is held level.
    """

    low: Figure
    high: Figure  # infinite where the data have no stated end

    @abstractmethod
    def at(self, flow: Flow) -> Flow:
        """The value at any flow from zero up, within the data or beyond them."""

    @abstractmethod
    def flows_at(self, value: float) -> list[float]:
        """The positive flows at which the curve has this value, in rising order."""

    @abstractmethod
    def in_units(self, flow_size: Figure, value_size: Figure) -> Self:
        """The same curve in other units, whose sizes are given in the present ones.

        A curve in m³/h and m goes to L/s and ft with `in_units(3.6, 0.3048)`.
        """

    @property
    @abstractmethod
    def peak_flow(self) -> float | None:
        """The flow at the top of a curve that rises and then falls, or else None."""

    @property
    @abstractmethod
    def trough_flow(self) -> float | None:
        """The flow at the bottom of a curve that falls and then turns up, or else None."""

    @property
    @abstractmethod
    def only_rises(self) -> bool:
        """Whether the value grows with flow and never falls."""

    @property
    @abstractmethod
    def is_level(self) -> bool:
        """Whether the value is the same at every flow."""

    @property
    def coefficients(self) -> tuple[Figure, ...]:
        """The a, b and c to print or export. There are none unless the curve is aQ² + bQ + c."""
        return ()

    @property
    def is_known(self) -> bool:
        """False for the curve of NaN that the solver holds in place of one that a pump lacks."""
        return bool(np.isfinite(self.at(self.low)).all())

    def highest(self, low: float, high: float) -> float:
        """The greatest value between two flows."""
        peak = self.peak_flow
        inside = [peak] if peak is not None and low < peak < high else []
        return max(self.at(flow) for flow in [low, high, *inside])

    def within(self, low: float, high: float) -> Self:
        """The same curve, with its range of data cut to these flows."""
        curve: Any = self
        return replace(curve, low=max(low, self.low), high=min(high, self.high))

    def at_speed(self, ratio: Figure) -> Self:
        """A curve of head or NPSH by the affinity laws: n times each flow, n² times each value."""
        return self.in_units(1 / ratio, 1 / ratio**2)
