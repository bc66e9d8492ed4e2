"""Levels and heads along the pipes. Heads are gauge, and measured from the pump's axis."""

from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from pumpbench.hydraulics.arrays import Array, lowest, one, total
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.operation import Operation
from pumpbench.hydraulics.pipes import Pipe, PipeFlow


@dataclass(frozen=True)
class Stretch:
    """One pipe from end to end. Its fittings are taken to stand at its far end."""

    state: PipeFlow
    start_level: Array
    end_level: Array
    start_energy: Array
    end_energy: Array

    @property
    def start_pressure_head(self) -> Array:
        return self.start_energy - self.state.velocity_head - self.start_level

    @property
    def end_pressure_head(self) -> Array:
        """The pressure head [m] just inside the pipe's end, before any exit loss."""
        state = self.state
        jets = [state.fitting_loss(item) for item in state.pipe.fittings if item.kind == "exit"]
        inside = self.end_energy + np.sign(state.flow) * total(jets)
        return inside - state.velocity_head - self.end_level


def pipe_levels(installation: Installation) -> dict[str, tuple[Array, Array]]:
    """Where each pipe starts and ends. Branches part where the lowest of them would pass."""
    levels = _climb(installation, installation.suction, installation.source.level, one(0))
    routes = [
        _climb(installation, installation.discharge + outlet.pipes, one(0), outlet.tank.level)
        for outlet in installation.outlets
    ]
    junction = one(0)
    for pipe in installation.discharge:
        end = lowest([route[pipe.path][1] for route in routes])
        levels[pipe.path], junction = (junction, end), end
    for outlet in installation.outlets:
        levels |= _climb(installation, outlet.pipes, junction, outlet.tank.level)
    return levels


def _climb(
    installation: Installation, pipes: tuple[Pipe, ...], start: Array, end: Array
) -> dict[str, tuple[Array, Array]]:
    """Each pipe's start and end level. Pipes climb evenly between the levels that are known."""
    distances = list(accumulate((pipe.length for pipe in pipes), initial=one(0)))
    known = {len(pipes): end, 0: start}
    for joint, pipe in enumerate(pipes, 1):
        if pipe.path in installation.end_levels:
            known[joint] = installation.end_levels[pipe.path]
    for before, after in pairwise(sorted(known)):
        slope = (known[after] - known[before]) / (distances[after] - distances[before])
        for joint in range(before + 1, after):
            known[joint] = known[before] + slope * (distances[joint] - distances[before])
    return {pipe.path: (known[index], known[index + 1]) for index, pipe in enumerate(pipes)}


def stretches(operation: Operation) -> dict[str, Stretch]:
    """Every pipe's heads. They are unknown in a pipe through which nothing flows."""
    installation = operation.installation
    levels = pipe_levels(installation)
    found: dict[str, Stretch] = {}

    def follow(pipes: tuple[Pipe, ...], energy: Array) -> Array:
        for pipe in pipes:
            state = operation.pipes[pipe.path]
            start = np.where(state.flow == 0, np.nan, energy)
            energy = start - np.sign(state.flow) * state.loss
            found[pipe.path] = Stretch(state, *levels[pipe.path], start, energy)
        return energy

    inlet = follow(installation.suction, installation.surface_head(installation.source))
    follow(installation.discharge, inlet + operation.head)
    for outlet, flow in zip(installation.outlets, operation.outlet_flows, strict=True):
        loss = np.sign(flow) * operation.loss_in(outlet.pipes)
        follow(outlet.pipes, installation.surface_head(outlet.tank) + loss)
    return found


def gauge_readings(operation: Operation) -> tuple[Array, Array]:
    """The pressures [Pa] that real gauges would show at the pumps' inlet and outlet.

    A reading is NaN below boiling, since no liquid holds such a pressure. The outlet's is NaN too
    beside a pump that cannot lift, where it depends on the place of the valve against back flow.
    """
    installation = operation.installation
    boiling = installation.liquid.vapor_pressure - installation.atmospheric_pressure
    inlet, outlet = gauge_pressures(operation)
    held_back = operation.stopped & ~installation.system.shut
    broken = inlet < boiling
    unknown = broken | held_back | (outlet < boiling)
    return np.where(broken, np.nan, inlet), np.where(unknown, np.nan, outlet)


def gauge_pressures(operation: Operation) -> tuple[Array, Array]:
    """Gauge pressures [Pa] at the pumps' inlet and outlet, both tapped at the axis.

    p = γ (E − v²/2g), where the energy line E is the source's z + p/γ less the suction's loss, and
    at the outlet has the pumps' head added. They may lie below boiling.
    """
    installation = operation.installation
    inlet = installation.surface_head(installation.source) - operation.loss_in(installation.suction)
    inlet = np.where(np.isnan(operation.npsh_available), np.nan, inlet)
    outlet = inlet + operation.head
    if installation.suction:
        inlet = inlet - installation.suction[-1].velocity_head(operation.flow)
    if installation.discharge or len(installation.outlets) == 1:
        outlet = outlet - installation.pipes[len(installation.suction)].velocity_head(
            operation.flow
        )
    return inlet * installation.specific_weight, outlet * installation.specific_weight
