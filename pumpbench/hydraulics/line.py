"""Pipes in series: the loss at a flow, and the flow at which a head is used up."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest

import numpy as np

from pumpbench.hydraulics.arrays import Array, Mask, either, one, quietly, rows, take, total
from pumpbench.hydraulics.fittings import Fitting
from pumpbench.hydraulics.pipes import LEAST_FLOW, Pipe
from pumpbench.hydraulics.roots import MAX_STEPS, falling_root
from pumpbench.hydraulics.scalars import HALF, INFINITY, ZERO, at_least, every, pick, some

USUAL_FRICTION_FACTOR = 0.02
_TOLERANCES = (1e-9, 1e-9, 1e-7)  # on each step; from the third, the error left is far smaller
_TRUSTED_STEPS = 12  # after these, every other step halves the bracket
_WORTH_SPLITTING = 512  # benches


@dataclass(frozen=True)
class Line:
    pipes: tuple[Pipe, ...]

    @cached_property
    def shut(self) -> Mask:
        return either([pipe.shut for pipe in self.pipes])

    def resistance(self, flow: Array) -> Array:
        """R in h = RQ², for a flow above zero."""
        return total([pipe.resistance(pipe.friction_factor(flow)) for pipe in self.pipes])

    @cached_property
    def usual_resistance(self) -> Array:
        return total([pipe.resistance(ZERO + USUAL_FRICTION_FACTOR) for pipe in self.pipes])

    def loss(self, flow: Array) -> Array:
        """Head [m] lost by a flow of zero or more."""
        if not self.pipes:
            return 0 * flow
        return self.resistance(at_least(flow, ZERO + LEAST_FLOW)) * flow * flow

    def flow_losing(self, head: Array, near: Array | None = None) -> Array:
        """The flow [m³/s] that loses this head [m], which must not be negative."""
        return self.crossing((ZERO, ZERO, head), ZERO, head > 0, near)

    @quietly
    def crossing(
        self,
        supply: tuple[Array, Array, Array],
        low: Array,
        wanted: Mask,
        near: Array | None = None,
    ) -> Array:
        """The flow above `low` at which a head aQ² + bQ + c falls through the loss; a ≤ 0.

        The head must exceed the loss at `low`. Benches that are not `wanted` get zero. `near` is a
        resistance that is likely to be close to the answer's.
        """
        a, b, c = supply
        guess = falling_root(a - (self.usual_resistance if near is None else near), b, c)
        guess = pick(guess > low, guess, 2 * low + 1e-6)
        # Benches that are not wanted borrow a turbulent flow, which is the cheapest to evaluate.
        flow = pick(wanted, guess, HALF)
        search = _Search(self, supply, flow, low, INFINITY, ZERO, ZERO, ~wanted)
        return pick(wanted, search.finish(), ZERO)


def side_by_side(lines: Sequence[Line]) -> Line:
    """One line whose numbers have a row for each of these. Pipes of no length fill the gaps."""
    pipes = []
    for method in dict.fromkeys(pipe.method for line in lines for pipe in line.pipes):
        alike = ([pipe for pipe in line.pipes if pipe.method == method] for line in lines)
        pipes += [_as_rows(group) for group in zip_longest(*alike)]
    return Line(tuple(pipes))


def _as_rows(group: Sequence[Pipe | None]) -> Pipe:
    first = next(pipe for pipe in group if pipe)
    pipes = [pipe or replace(first, length=ZERO, fittings=()) for pipe in group]
    k, length, shut, wall, straight, diameter = (
        rows([getattr(pipe, name) for pipe in pipes])
        for name in ("fittings_k", "fittings_length", "shut", "wall", "length", "diameter")
    )
    lumped = Fitting("", None, one(1), k, length, ZERO, shut)
    return replace(first, wall=wall, length=straight, diameter=diameter, fittings=(lumped,))


@dataclass
class _Search:
    """Fits h = αQ + βQ² to the last two losses, and solves that against the head exactly.

    The model is exact for laminar flow and for a fixed f, and close for the rest. A step that
    would leave the bracket halves it instead.
    """

    line: Line
    supply: tuple[Array, Array, Array]
    flow: Array
    low: Array
    high: Array
    last_flow: Array
    last_slope: Array  # h/Q at the last flow
    done: Mask
    steps: int = 0

    def finish(self) -> Array:
        while self.steps < MAX_STEPS and not every(self.done):
            if self.steps and self.flow.size >= _WORTH_SPLITTING and self.done.mean() > 0.5:
                rest = np.nonzero(~self.done.ravel())[0]
                if self.flow.ndim == 1:
                    self.flow[rest] = take(self, rest).finish()
                    break
            self._step()
        return self.flow

    def _step(self) -> None:
        (a, b, c), flow = self.supply, self.flow
        slope = self.line.resistance(flow) * flow
        too_little = (a * flow + b - slope) * flow + c > 0
        self.low = pick(too_little, flow, self.low)
        self.high = pick(too_little, self.high, flow)
        beta = (slope - self.last_slope) / (flow - self.last_flow)
        step = falling_root(a - beta, b - slope + beta * flow, c)
        settled = abs(step - flow) <= _TOLERANCES[min(self.steps, 2)] * flow
        trusted = self.steps < _TRUSTED_STEPS or self.steps % 2 == 0
        stray = ~(settled | self.done | (trusted & (step > self.low) & (step < self.high)))
        if some(stray):
            halved = pick(self.high < np.inf, (self.low + self.high) / 2, 4 * flow)
            step = pick(stray, halved, step)
            settled = settled | (self.high - self.low <= 1e-13 * flow)
        self.last_flow, self.last_slope = flow, slope
        self.flow = pick(self.done, flow, step)
        self.done = self.done | settled
        self.steps += 1
