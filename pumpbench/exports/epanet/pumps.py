"""A pump's curves as the points that EPANET joins with straight lines, in SI."""

from dataclasses import dataclass

import numpy as np

from pumpbench.hydraulics.arrays import Array, one
from pumpbench.hydraulics.pumps import Pump

POINTS = 31
GENTLE_FALL = 0.005  # of the head, from shut-off to an operating point that is on a hump
NOMINAL_FLOW = 0.001  # m³/s
LEAST_FALL = 1e-7  # of the highest head, between two points, to survive being written


@dataclass(frozen=True)
class EpanetPump:
    """A pump's points at rated speed, since EPANET applies the speed itself."""

    pump: Pump
    heads: list[tuple[float, float]]
    efficiencies: list[tuple[float, float]]
    has_hump: bool
    runs_where_level: bool  # on its hump, or where its curve has stopped falling


def epanet_pump(pump: Pump, flow: float) -> EpanetPump:
    """Samples a pump's curves.

    Its operating `flow` is one of the points, so that EPANET's straight lines are exact there.
    """
    peak, top = (value.item() for value in pump.peak)
    floor = (pump.rated.tail_flow * pump.flow_scale).item()
    end = min(pump.flow_at(one(0)).item(), floor)
    if end == flow == 0:  # a pump of constant head that stands idle
        flow = NOMINAL_FLOW
    is_level = flow > 0 and not peak < flow < floor
    flows = np.linspace(0 if is_level else peak, max(end, 1.2 * flow), POINTS)
    if flow > 0:
        apart = np.abs(flows - flow) > 0.2 * (flows[1] - flows[0])
        apart[0] = True
        flows = np.unique(np.append(flows[apart], flow))
    heads = pump.head(flows)
    if is_level:
        head = pump.head(one(flow)).item()
        line = head + GENTLE_FALL * max(abs(head), top / 10) * (1 - flows / flow)
        if flow < floor:  # the line runs under the hump, until the curve falls through it
            heads = np.where(flows > peak, np.minimum(heads, line), line)
        else:
            heads = np.where(flows < flow, np.maximum(heads, line), line)
    speed = pump.speed.item()
    falling = _falling(heads, LEAST_FALL * top)
    return EpanetPump(
        pump,
        _pairs(flows[falling] / speed, heads[falling] / speed**2),
        _pairs(flows / speed, pump.efficiency(flows), least=0),
        peak > 0,
        is_level,
    )


def _falling(heads: Array, least_fall: float) -> list[int]:
    kept = [0]
    for index in range(1, len(heads)):
        if heads[index] < heads[kept[-1]] - least_fall:
            kept.append(index)
    return kept


def _pairs(flows: Array, values: Array, least: float = -np.inf) -> list[tuple[float, float]]:
    pairs = zip(flows.tolist(), values.tolist(), strict=True)
    return [(flow, value) for flow, value in pairs if value > least]
