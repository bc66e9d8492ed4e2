"""The system curve: the head that an installation asks of its pumps at each flow.

Both kinds of system are walked by a `position`, along which flow and head rise together. For one
outlet it is the flow. For branches it is the head at their junction, which spares an iteration.
"""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from pumpbench.hydraulics.arrays import Array, Mask, either, highest, lowest, one, rows, total
from pumpbench.hydraulics.line import Line, side_by_side
from pumpbench.hydraulics.roots import root_between
from pumpbench.hydraulics.scalars import ZERO, at_least, pick, unwrapped

_BESIDE = 1e-7  # of a tank's head

# The resistance that each branch last had. A search keeps one, and each step starts from it.
Memory = dict[int, Array]


@dataclass(frozen=True)
class SingleLine:
    line: Line
    static_head: Array

    @property
    def start(self) -> Array:
        """The position at which the pumps deliver nothing."""
        return one(0)

    @property
    def shut(self) -> Mask:
        return self.line.shut

    def at(self, position: Array, memory: Memory | None = None) -> tuple[Array, Array]:
        """The pumps' flow and the head that it needs."""
        return position, self.static_head + self.line.loss(position)

    def outlet_flows(self, position: Array) -> list[Array]:
        return [position]

    def position_of(self, flow: Array) -> Array:
        return flow

    def past_flow(self, flow: Array) -> Array:
        """A position with at least this flow."""
        return flow

    def past_head(self, head: Array) -> Array:
        """A position that needs at least this head."""
        return self.line.flow_losing(np.maximum(head - self.static_head, 0)) * (1 + 1e-6)


@dataclass(frozen=True)
class Branch:
    line: Line
    tank_head: Array
    one_way: Mask

    def flow(self, junction_head: Array, memory: Memory | None = None) -> Array:
        """The branch's flow [m³/s] at a junction's head [m]. It is positive into the tank."""
        drive = junction_head - self.tank_head
        drive = pick(self.blocked | (self.one_way & (drive < 0)), ZERO, drive)
        head = abs(drive)
        flow = self.line.flow_losing(head, memory.get(id(self)) if memory else None)
        if memory is not None:
            memory[id(self)] = pick(flow > 0, head / (flow * flow), self.line.usual_resistance)
        return pick(drive < 0, -flow, flow)

    @cached_property
    def blocked(self) -> Mask:
        return unwrapped(self.line.shut)


@dataclass(frozen=True)
class Branched:
    trunk: Line  # suction and discharge
    branches: tuple[Branch, ...]
    start: Array
    datum: Array  # the head above the source's from which positions and tanks are measured

    @classmethod
    def at_rest(cls, trunk: Line, branches: tuple[Branch, ...], datum: Array) -> "Branched":
        """Finds the junction's head with the pumps off, when tanks may drain into each other.

        With every branch shut, it is taken as the lowest tank's, the least that a pump must give.
        """
        heads = [np.where(branch.line.shut, np.nan, branch.tank_head) for branch in branches]
        least = lowest([branch.tank_head for branch in branches])
        low, high = (np.fmax(end, least) for end in (lowest(heads), highest(heads)))
        inflow = partial(cls(trunk, unwrapped(branches), low, datum)._inflow, memory={})
        return cls(trunk, branches, root_between(inflow, low, high), datum)

    def magnified(self, position: Array, wanted: Mask) -> "Branched | None":
        """The system measured from a tank whose head a position all but equals, if there is one.

        A wide branch passes its flow on less head than rounding leaves, except close to zero.
        """
        datum = np.zeros(1)
        for branch in self.branches:
            beside = np.abs(position - branch.tank_head) < _BESIDE * np.abs(branch.tank_head)
            datum = np.where(wanted & beside & ~branch.blocked, branch.tank_head, datum)
        if not datum.any():
            return None
        moved = tuple(replace(item, tank_head=item.tank_head - datum) for item in self.branches)
        return unwrapped(self.at_rest(self.trunk, moved, self.datum + datum))

    @property
    def static_head(self) -> Array:
        return self.start + self.datum

    @cached_property
    def shut(self) -> Mask:
        return self.trunk.shut | ~either([~branch.line.shut for branch in self.branches])

    def at(self, position: Array, memory: Memory | None = None) -> tuple[Array, Array]:
        flow = pick(position > self.start, at_least(self._inflow(position, memory), ZERO), ZERO)
        return flow, position + self.datum + self.trunk.loss(flow)

    def outlet_flows(self, position: Array, memory: Memory | None = None) -> list[Array]:
        if not isinstance(position, np.ndarray):
            return [branch.flow(position, memory) for branch in self.branches]
        flows = self._side_by_side.flow(position[..., np.newaxis, :], memory)
        return [flows[..., row, :] for row in range(len(self.branches))]

    @cached_property
    def _side_by_side(self) -> Branch:
        """All the branches as one, with a row each, so that one search serves them all."""
        return Branch(
            side_by_side([branch.line for branch in self.branches]),
            rows([branch.tank_head for branch in self.branches]),
            rows([branch.one_way for branch in self.branches]),
        )

    def position_of(self, flow: Array) -> Array:
        memory: Memory = {}
        position = root_between(
            lambda at: self._inflow(at, memory) - flow, self.start, self.past_flow(flow)
        )
        return np.where(flow > 0, position, self.start)

    def past_flow(self, flow: Array) -> Array:
        # Above every tank that could drain back, any one open branch takes the whole flow.
        draining = [np.where(item.one_way, np.nan, item.tank_head) for item in self.branches]
        floor = highest([self.start, *draining])
        heads = [
            np.where(item.line.shut, np.nan, np.fmax(floor, item.tank_head) + item.line.loss(flow))
            for item in self.branches
        ]
        return np.fmax(lowest(heads), self.start)

    def past_head(self, head: Array) -> Array:
        return np.maximum(head + 1e-6 * np.abs(head) - self.datum, self.start)

    def _inflow(self, junction_head: Array, memory: Memory | None) -> Array:
        return total(self.outlet_flows(junction_head, memory))


System = SingleLine | Branched
