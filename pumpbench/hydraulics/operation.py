"""A solved batch of benches, and all that follows from its flows. NaN stands for unknown."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pumpbench.hydraulics import solver
from pumpbench.hydraulics.arrays import (
    Array,
    Mask,
    either,
    highest,
    lowest,
    one,
    quietly,
    take,
    total,
)
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.pipes import Pipe, PipeFlow
from pumpbench.hydraulics.pumps import PumpDuty
from pumpbench.hydraulics.scalars import unwrapped
from pumpbench.hydraulics.systems import Branched

STATUSES = ("ok", "no_flow", "unsteady", "no_pump")
NPSH_MARGIN = 0.6  # m, asked for beyond what the pump requires


@dataclass(frozen=True)
class Flows:
    """The pipes of an installation with given flows in them."""

    installation: Installation
    flow: Array  # through the pumps, together
    outlet_flows: list[Array]

    @cached_property
    def pipes(self) -> dict[str, PipeFlow]:
        installation = self.installation
        states = [
            PipeFlow(pipe, self.flow) for pipe in installation.suction + installation.discharge
        ]
        for outlet, flow in zip(installation.outlets, self.outlet_flows, strict=True):
            states += [PipeFlow(pipe, flow) for pipe in outlet.pipes]
        return {state.pipe.path: state for state in states}

    def loss_in(self, pipes: tuple[Pipe, ...]) -> Array:
        return total([self.pipes[pipe.path].loss for pipe in pipes])

    @cached_property
    def npsh_available(self) -> Array:
        installation = self.installation
        cut_off = either([pipe.shut for pipe in installation.suction])
        return np.where(
            cut_off, np.nan, installation.npsh_available(self.loss_in(installation.suction))
        )


@dataclass(frozen=True)
class Operation(Flows):
    """A solved batch in SI. Each property is an array over its benches."""

    pump_flows: list[Array]
    flowing: Mask
    unsteady: Mask
    position: Array

    @property
    def status_index(self) -> NDArray[np.int_]:
        """Each bench's state, as an index into STATUSES."""
        if not self.installation.pumps:
            return np.full(self.installation.count, 3)
        return np.where(self.flowing, 0, np.where(self.unsteady, 2, 1))

    @property
    def stopped(self) -> Mask:
        return self.flow == 0

    @cached_property
    def pumps(self) -> list[PumpDuty]:
        installation, available, duties = self.installation, self.npsh_available, []
        for pump, flow in zip(installation.pumps, self.pump_flows, strict=True):
            duties.append(PumpDuty(pump, flow, available))
            if not installation.in_parallel:  # each pump in series feeds the next
                available = available + duties[-1].head
        return duties

    @cached_property
    def head(self) -> Array:
        """The head across the pumps.

        With no flow it is their shut-off head, if their data show it.
        """
        heads = [duty.head for duty in self.pumps]
        if not self.installation.in_parallel:
            return self._sum(heads)
        running = highest([np.where(duty.flow > 0, duty.head, np.nan) for duty in self.pumps])
        return np.where(self.flowing, running, highest(heads) + 0 * total(heads))

    @cached_property
    def hydraulic_power(self) -> Array:
        return self._sum([duty.hydraulic_power for duty in self.pumps])

    @cached_property
    def shaft_power(self) -> Array:
        return self._sum([duty.shaft_power for duty in self.pumps])

    @cached_property
    def electrical_power(self) -> Array:
        return self._sum([duty.electrical_power for duty in self.pumps])

    @property
    def efficiency(self) -> Array:
        return self.hydraulic_power / self.shaft_power

    @property
    def overall_efficiency(self) -> Array:
        return self.hydraulic_power / self.electrical_power

    @cached_property
    def npsh_margin(self) -> Array:
        """The least NPSH margin [m] of any running pump."""
        return lowest([one(np.nan), *(duty.npsh_margin for duty in self.pumps)])

    @cached_property
    def npsh_required(self) -> Array:
        """The NPSH [m] that the common inlet needs for every pump to get what it requires."""
        return self.npsh_available - self.npsh_margin

    @property
    def static_head(self) -> Array:
        return self.installation.system.static_head

    @property
    def head_loss(self) -> Array:
        return np.where(self.stopped, 0, self.head - self.static_head)

    @cached_property
    def shortfall(self) -> Array:
        """How far the pumps' curve stays below the system's at their closest."""
        installation = self.installation
        short = self.stopped & ~installation.system.shut
        gap = np.full(installation.count, np.nan)
        if (index := np.flatnonzero(short)).size:
            _, most = solver.closest_approach(
                take(installation.system, index), take(installation.curve, index)
            )
            gap[index] = np.maximum(-most, 0)
        return gap

    @cached_property
    def cannot_start(self) -> Mask:
        """Whether the pumps are running against a lift above their fitted shut-off head."""
        installation = self.installation
        if not installation.pumps:
            return self.flowing
        shut_off = [pump.head(one(0)) for pump in installation.pumps]
        best = highest(shut_off) if installation.in_parallel else total(shut_off)
        return self.flowing & (best < self.static_head)

    @cached_property
    def runs_on_true_hump(self) -> Mask:
        """Whether only a hump lifts the liquid, and the pumps' data show that hump."""
        if not self.cannot_start.any():
            return self.cannot_start
        return self.cannot_start & ~self.installation.curve.has_false_hump

    @cached_property
    def other_crossing(self) -> tuple[Array, Array]:
        """The unstable crossing's flow and head, where the pumps' data vouch for it."""
        installation = self.installation
        flow, head = np.full((2, installation.count), np.nan)
        if (index := np.flatnonzero(self.runs_on_true_hump)).size:
            system, curve = take(installation.system, index), take(installation.curve, index)
            vouched_from = np.where(curve.shows_shut_off, 0, curve.data_range[0])
            if (vouched_from < curve.rise_end).any():
                found, needed = solver.unstable_crossing(system, curve)
                real = (found >= vouched_from) & (np.abs(curve.head(found) - needed) < 1e-6)
                flow[index], head[index] = np.where(real, [found, needed], np.nan)
        return flow, head

    def _sum(self, terms: list[Array]) -> Array:
        return total(terms) if terms else one(np.nan)


@quietly
def operate(installation: Installation) -> Operation:
    """Solves every bench of an installation for its flows.

    The Operation that it returns holds the flows [m³/s] through the pumps and to each outlet, and
    works out heads [m], powers [W] and efficiencies (as fractions) when they are asked for. Each is
    an array over the benches, with NaN for what cannot be known. A bench that cannot deliver raises
    no error: its `status_index` names its state. `solver.operating_point` has the method.

    >>> from pumpbench.hydraulics.assembly import assemble
    >>> from pumpbench.scenario.examples import example
    >>> operation = operate(assemble(example("rooftop")))
    >>> STATUSES[operation.status_index[0]]
    'ok'
    >>> (3600 * operation.flow).round(2), operation.head.round(1)  # m³/h and m
    (array([2.8]), array([15.5]))
    """
    count, system = installation.count, installation.system
    if not installation.pumps:
        unknown, never = np.full(count, np.nan), np.zeros(count, bool)
        flows = [unknown for _ in installation.outlets]
        return Operation(installation, unknown, flows, [], never, never, unknown)
    point = solver.operating_point(system, installation.curve, count)
    flow = total(point.pump_flows) if installation.in_parallel else point.pump_flows[0]
    return Operation(
        installation,
        flow,
        point.outlet_flows,
        point.pump_flows,
        point.flowing,
        point.unsteady,
        point.position,
    )


@quietly
def impose(installation: Installation, flow: Array) -> tuple[Flows, Array]:
    """Forces a flow [m³/s] through the pipes, whatever the pumps could give.

    It returns the state of the pipes, and the head [m] that the flow needs: the static head plus
    the losses. Branches share the flow so that they have one head at their junction. For one
    bench, an array of flows gives the system curve.

    >>> from pumpbench.hydraulics.assembly import assemble
    >>> from pumpbench.scenario.examples import example
    >>> _, heads = impose(assemble(example("rooftop")), np.array([0, 2, 4]) / 3600)
    >>> heads.round(1)
    array([12. , 13.9, 18.7])
    """
    system = unwrapped(installation.system)
    position = unwrapped(system.position_of(unwrapped(flow)))
    if isinstance(system, Branched) and (closer := system.magnified(position, flow >= 0)):
        system, position = closer, unwrapped(closer.position_of(unwrapped(flow)))
    outlets = [np.atleast_1d(outlet_flow) for outlet_flow in system.outlet_flows(position)]
    return Flows(installation, flow, outlets), np.atleast_1d(system.at(position)[1])
