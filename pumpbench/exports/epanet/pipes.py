"""A bench's pipes in the terms that EPANET has, in SI.

EPANET has one friction formula for a whole network, and its own gravity. A pipe keeps its real
figures unless those differences would move a flow. Then it is matched at the operating point.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from pumpbench.hydraulics.arrays import Array, one
from pumpbench.hydraulics.friction import (
    LAMINAR_LIMIT,
    ROUGHEST_MEASURED,
    TURBULENT_LIMIT,
    darcy_factor,
)
from pumpbench.hydraulics.operation import Operation, operate
from pumpbench.hydraulics.pipes import Pipe
from pumpbench.notation.units import FOOT

GRAVITY = 32.2 * FOOT
LEAST_ROUGHNESS = 1e-7  # m; EPANET refuses zero, and saves four decimals of a millimetre
TOLERATED_GAP = 0.007  # in any flow, before pipes are matched
USUAL_VELOCITY = 1.5  # m/s, at which a still pipe's fixed f is matched


@dataclass(frozen=True)
class EpanetPipe:
    pipe: Pipe
    length: float
    wall: float  # roughness, or Hazen-Williams C
    k: float


def epanet_pipes(
    operation: Operation, *, hazen_williams: bool
) -> tuple[dict[str, EpanetPipe], bool]:
    """The pipes by path, and whether their lengths and K had to be matched."""
    plain, factors, stretches = {}, {}, {}
    for path, state in operation.pipes.items():
        pipe, flow = state.pipe, np.abs(state.flow)
        flow = flow if flow.item() > 0 else USUAL_VELOCITY * pipe.area
        wall = _wall(pipe, flow, hazen_williams)
        length = state.straight_length + pipe.fittings_length
        plain[path] = EpanetPipe(pipe, length.item(), wall, pipe.fittings_k.item())
        factors[path] = _factor(pipe, flow, wall, hazen_williams)
        stretches[path] = pipe.friction_factor(flow).item() / factors[path]
    if _gap(operation, factors) <= TOLERATED_GAP:
        return plain, False
    heavier = GRAVITY / operation.installation.gravity.item()
    return {
        path: replace(pipe, length=pipe.length * stretches[path] * heavier, k=pipe.k * heavier)
        for path, pipe in plain.items()
    }, True


def _factor(pipe: Pipe, flow: Array, wall: float, hazen_williams: bool) -> float:
    """The Darcy f that EPANET's formula comes to.

    Its Hazen-Williams is h/L = 4.727 Q^1.852 / (C^1.852 D^4.871), in feet and seconds.
    """
    if hazen_williams:
        bore, area = pipe.diameter.item(), pipe.area.item()
        slope = 4.727 * (flow.item() / FOOT**3 / wall) ** 1.852 / (bore / FOOT) ** 4.871
        return slope * bore * 2 * GRAVITY * (area / flow.item()) ** 2

    def at(reynolds: float) -> float:
        return darcy_factor(one(reynolds), wall / pipe.diameter, "swamee_jain").item()

    reynolds, low, high = pipe.reynolds(flow).item(), LAMINAR_LIMIT, TURBULENT_LIMIT
    if not low < reynolds < high:
        return at(reynolds)
    # Between the two regimes it takes the cubic that meets both with their slopes.
    share, start, end = (reynolds - low) / (high - low), at(low), at(high)
    first, last = -start * (high - low) / low, (at(high + 1) - end) * (high - low)
    bend = (1 - share) * (first - end + start) + share * (end - start - last)
    return start + share * (end - start) + share * (1 - share) * bend


def _wall(pipe: Pipe, flow: Array, hazen_williams: bool) -> float:
    """The roughness or C to export. For a fixed f, it is the one nearest to it at this flow."""
    if pipe.method != "fixed":
        return max(pipe.wall.item(), LEAST_ROUGHNESS)
    wanted = pipe.wall.item()
    if hazen_williams:
        return (_factor(pipe, flow, 1, hazen_williams) / wanted) ** (1 / 1.852)
    # Swamee and Jain's formula, solved for the roughness.
    reynolds = max(pipe.reynolds(flow).item(), TURBULENT_LIMIT)
    relative = 3.7 * (10 ** (-0.5 / math.sqrt(wanted)) - 5.74 / reynolds**0.9)
    return max(min(relative, ROUGHEST_MEASURED) * pipe.diameter.item(), LEAST_ROUGHNESS)


def _gap(operation: Operation, factors: dict[str, float]) -> float:
    """The worst relative change of a flow, if the pipes had those factors and EPANET's gravity."""

    def altered(pipe: Pipe) -> Pipe:
        return replace(pipe, method="fixed", wall=one(factors[pipe.path]), gravity=one(GRAVITY))

    other = operate(operation.installation.with_each_pipe(altered))
    ours, theirs = (
        np.hstack([*solved.pump_flows, *solved.outlet_flows]) for solved in (operation, other)
    )
    known = np.isfinite(ours)
    gaps = np.abs(theirs - ours)[known] / np.maximum(np.abs(ours[known]), 1e-30)
    return float(np.nan_to_num(gaps, nan=math.inf).max(initial=0))
