"""Finds where the pumps' curve falls through the system's."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from pumpbench.hydraulics.arrays import Array, Mask, either, quietly, spread, take, total
from pumpbench.hydraulics.pump_sets import (
    Parallel,
    PumpSet,
    Series,
    any_hump,
    parallel_flows,
    parallel_surplus,
)
from pumpbench.hydraulics.roots import falling_root, peak_between, root_between
from pumpbench.hydraulics.scalars import INFINITY, ZERO, some, unwrapped
from pumpbench.hydraulics.systems import Memory, SingleLine, System

BALANCE = 1e-6  # the share of the flow or head by which an accepted point may miss
ROUNDING = 1e-12  # the share of the static head within which a pump only equals it


@dataclass(frozen=True)
class Point:
    position: Array  # on the system curve
    pump_flows: list[Array]
    outlet_flows: list[Array]
    flowing: Mask
    unsteady: Mask


@quietly
def operating_point(system: System, curve: PumpSet, count: int) -> Point:
    """Finds the flows [m³/s] at which the pumps give the head [m] that the system needs.

    It solves H_pumps(Q) = H_static + losses(Q) for `count` benches at once. Where a humped curve
    crosses twice, it takes the stable crossing, at which the pumps' curve falls through the
    system's. `flowing` is false where there is no steady flow, and `unsteady` is true where a pump
    in parallel would cut in and out.

    The search is bracketed (`roots.root_between`), and runs along the flow for one outlet and along
    the junction's head for several. Pumps in series add their heads at each step, and pumps in
    parallel add their flows. Plain quadratics in series on a single line take a faster path,
    `Line.crossing`, which solves a quadratic exactly at each step.

    Here 30 − 0.1 Q² meets 15 + 0.0133 Q², with Q in m³/h:

    >>> from pumpbench import load
    >>> from pumpbench.hydraulics.assembly import assemble
    >>> pipe = {"length_m": 20, "diameter_mm": 50, "friction_factor": 0.03}
    >>> bench = assemble(load({"version": 1, "fluid": {"water_temperature_c": 20},
    ...                        "source": {"level_m": 0},
    ...                        "pumps": [{"head_coefficients": [-0.1, 0, 30]}],
    ...                        "outlets": [{"level_m": 15, "pipes": [pipe]}]}))
    >>> point = operating_point(bench.system, bench.curve, bench.count)
    >>> (3600 * point.pump_flows[0]).round(1)
    array([11.5])
    """
    system, curve = unwrapped((system, curve))
    point = _point_on(system, curve, count)
    if isinstance(system, SingleLine):
        return point
    could_flow = _lifts(curve.ceiling, system) & ~system.shut
    moving = could_flow | either([flow != 0 for flow in point.outlet_flows])
    if (closer := system.magnified(point.position, moving)) is None:
        return point
    point = _point_on(closer, curve, count)
    return replace(point, position=point.position + closer.datum)


def _lifts(head: Array, system: System) -> Mask:
    return head > system.static_head + ROUNDING * abs(system.static_head)


def _point_on(system: System, curve: PumpSet, count: int) -> Point:
    if isinstance(curve, Parallel):
        return _parallel_point(system, curve, count)
    position, flowing = _stable_crossing(system, curve, count)
    outlets = [
        spread(outlet_flow, count) for outlet_flow in system.outlet_flows(unwrapped(position))
    ]
    flow = total(outlets)
    flowing = flowing & (flow > 0)
    shares = curve.share(np.where(flowing, flow, 0))
    return Point(position, shares, outlets, flowing, np.zeros(count, bool))


def surplus(system: System, curve: PumpSet, position: Array, memory: Memory | None = None) -> Array:
    """The head [m] that the pumps give, less the head that the system needs."""
    flow, needed = system.at(position, memory)
    return curve.head(flow) - needed


@quietly
def closest_approach(system: System, curve: PumpSet, enough: float = np.inf) -> tuple[Array, Array]:
    """The position with the greatest surplus, and that surplus."""
    if not some(curve.rise_end > 0):
        return system.start, curve.head(np.zeros(1)) - system.static_head
    end = np.atleast_1d(system.past_flow(curve.rise_end))
    return peak_between(lambda at: surplus(system, curve, at), system.start, end, enough)


def unstable_crossing(system: System, curve: PumpSet) -> tuple[Array, Array]:
    """The flow and head at which a humped curve rises through the system's, for curves that do."""
    system, curve = unwrapped((system, curve))
    above, _ = closest_approach(system, curve, enough=0)
    return system.at(root_between(lambda at: surplus(system, curve, at), system.start, above))


def _stable_crossing(system: System, curve: PumpSet, count: int) -> tuple[Array, Mask]:
    low, flowing = _position_with_surplus(system, curve, count)
    high = INFINITY
    if all(pump.is_plain_quadratic for pump in curve.pumps):
        a, b, c = curve.coefficients
        supply = a, b, c - system.static_head
        if isinstance(system, SingleLine):  # the usual bench, for which the line is faster
            return spread(system.line.crossing(supply, *unwrapped((low, flowing))), count), flowing
        high = system.past_flow(falling_root(*supply))  # the flow if nothing were lost
    high = np.where(flowing, np.fmin(high, system.past_head(curve.ceiling)), low)
    position = root_between(partial(surplus, system, curve, memory={}), low, high)
    return np.where(flowing, position, system.start), flowing


def _position_with_surplus(system: System, curve: PumpSet, count: int) -> tuple[Array, Mask]:
    """A place where the pumps give more than is needed, and whether there is one."""
    position = spread(system.start, count)
    found = spread(_lifts(curve.head(ZERO), system), count)
    hopeful = ~found & _lifts(curve.ceiling, system)
    if some(hopeful):  # only a hump can still reach the system curve, most likely at its top
        top = system.past_flow(curve.rise_end)
        reaches = hopeful & (surplus(system, curve, top) > 0)
        position, found = np.where(reaches, top, position), found | reaches
        rest = np.flatnonzero(hopeful & ~reaches)
        if rest.size:
            position[rest], most = closest_approach(take(system, rest), take(curve, rest), 0)
            found[rest] = most > 0
    return position, found & ~system.shut


def _parallel_point(system: System, parallel: Parallel, count: int) -> Point:
    pumps = parallel.pumps
    flowing = spread(_lifts(parallel.ceiling, system) & ~system.shut, count)
    high = np.where(flowing, system.past_head(parallel.ceiling), system.start)
    at = partial(system.at, memory={})
    position = root_between(lambda guess: parallel_surplus(pumps, *at(guess)), system.start, high)
    flow, head = at(unwrapped(position))
    flows = [spread(pump_flow, count) for pump_flow in parallel_flows(pumps, head)]
    balanced = np.abs(total(flows) - flow) <= BALANCE * flow
    if some(flowing & ~balanced):  # on a flat curve, rounding in the head alone moves the flow
        fitted = [pump_flow * flow / total(flows) for pump_flow in flows]
        balanced = balanced | _each_pump_agrees(parallel, fitted, head)

    # Above every other pump's peak, the strongest run as one pump, even on the rising part.
    pairs = zip(pumps, parallel.strongest, strict=True)
    above = ~either(
        [~is_strongest & (pump.peak[1] * (1 + BALANCE) > head) for pump, is_strongest in pairs]
    )
    alone = np.flatnonzero(
        flowing & ~balanced & (above | (head >= parallel.ceiling * (1 - BALANCE)))
    )
    if alone.size:
        part = unwrapped(take((system, parallel), alone))
        position[alone], flowing[alone], balanced[alone], shares = _strongest_alone(
            *part, alone.size
        )
        for pump_flow, share in zip(flows, shares, strict=True):
            pump_flow[alone] = share

    position = np.where(flowing, position, system.start)
    outlets = system.outlet_flows(unwrapped(position))
    flow = total(outlets)
    flowing = flowing & (flow > 0)
    unsteady = flowing & ~balanced & any_hump(pumps)
    exact = flow / total(flows)
    flows = [
        np.where(unsteady, np.nan, np.where(flowing, pump_flow * exact, 0)) for pump_flow in flows
    ]
    outlets = [np.where(unsteady, np.nan, outlet_flow) for outlet_flow in outlets]
    return Point(position, flows, outlets, flowing & ~unsteady, unsteady)


def _strongest_alone(
    system: System, parallel: Parallel, count: int
) -> tuple[Array, Mask, Mask, list[Array]]:
    """Solves with only the strongest pumps running.

    It returns the position, whether anything flows, whether it does so steadily, and each pump's
    flow.
    """
    position, flowing = _stable_crossing(system, parallel, count)
    flow, _ = system.at(unwrapped(position))
    shares = parallel.share(flow)
    steady = flowing & _each_pump_agrees(parallel, shares, parallel.head(flow))
    # A pump with a lower peak may lift what the strongest cannot, and then there is some flow.
    for pump, is_strongest in zip(parallel.pumps, parallel.strongest, strict=True):
        if some(hopeful := ~flowing & ~is_strongest & _lifts(pump.peak[1], system)):
            crossing, lifts = _stable_crossing(system, Series((pump,)), count)
            position, flowing = np.where(hopeful, crossing, position), flowing | (hopeful & lifts)
    return position, flowing, steady, shares


def _each_pump_agrees(parallel: Parallel, flows: list[Array], head: Array) -> Mask:
    """Whether every running pump gives this head, and no idle one could."""
    misses = [
        np.where(pump_flow == 0, pump.peak[1] - head, np.abs(pump.head(pump_flow) - head))
        for pump, pump_flow in zip(parallel.pumps, flows, strict=True)
    ]
    return ~either([~(miss <= BALANCE * parallel.ceiling) for miss in misses])
