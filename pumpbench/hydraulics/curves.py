"""Curves to draw, for a whole batch: a row a point, a column a bench. NaN leaves a gap."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from pumpbench.hydraulics.arrays import Array, either, highest, lowest, one, quietly, total
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.line import Line
from pumpbench.hydraulics.pump_sets import Parallel, Series, parallel_flows
from pumpbench.hydraulics.pumps import Pump
from pumpbench.hydraulics.systems import SingleLine

Points = tuple[Array, Array]  # flows, and a value at each

_EVEN = np.linspace(0, 1, 33)[:, np.newaxis]
_COARSE = np.linspace(0, 1, 13)[:, np.newaxis]
EFFICIENCY_LINES = (0.5, 1.0, 1.5)  # shares of the best-efficiency flow
NO_POINT = one(np.nan), one(np.nan)


@dataclass(frozen=True)
class Window:
    """The part of the head chart that is shown."""

    flow: float
    low_head: float
    high_head: float


@dataclass(frozen=True)
class PumpCurve:
    measured: Points  # within the pump's data
    whole: Points


def sampled(function: Callable[[Array], Array], low: Array, high: Array) -> Points:
    flows = low + _EVEN * np.where(high > low, high - low, np.nan)
    return flows, function(flows)


def stacked(*rows: Array) -> Array:
    """Joins points, or runs of points, one after another."""
    blocks = [np.atleast_2d(row) for row in rows]
    width = max(block.shape[1] for block in blocks)
    return np.concatenate([np.broadcast_to(block, (len(block), width)) for block in blocks])


@quietly
def system_curve(installation: Installation, window: Window) -> Points:
    """Samples the system curve. Behind a shut valve it stands upright on the head axis."""
    system = installation.system
    end = np.fmin(system.past_flow(one(window.flow)), system.past_head(one(window.high_head)))
    spacing = _EVEN if isinstance(system, SingleLine) else _EVEN**2  # both even in flow
    flow, head = system.at(system.start + spacing * (end - system.start))
    upright = system.static_head + _EVEN * np.maximum(window.high_head - system.static_head, 0)
    return np.where(system.shut, 0, flow), np.where(system.shut, upright, head)


def head_blank_below(pump: Pump) -> Array:
    """The flow below which the pump's head has no data to draw, or zero."""
    return pump.rated.blank_below(pump.rated.head_fit) * pump.flow_scale


def efficiency_blank_below(pump: Pump) -> Array:
    return pump.rated.blank_below(pump.rated.efficiency_fit) * pump.flow_scale


def npsh_blank_below(pump: Pump) -> Array:
    return pump.rated.blank_below(pump.rated.npshr_fit) * pump.speed


@quietly
def pump_curve(pump: Pump, window: Window, point: Points = NO_POINT) -> PumpCurve:
    """Samples a pump's head. Where its data start late, it goes back only as far as `point`."""
    return _along_flow(pump.head, (pump,), point, _last_flow(pump, window))


@quietly
def set_curve(installation: Installation, window: Window, point: Points = NO_POINT) -> PumpCurve:
    """Samples the head curve of all the pumps together, as `pump_curve` does for one."""
    curve = installation.curve
    if len(installation.pumps) == 1:
        return pump_curve(installation.pumps[0], window, point)
    if isinstance(curve, Series):
        return _along_flow(curve.head, curve.pumps, point, one(window.flow))
    return _parallel_curve(curve, window, point)


def _along_flow(
    head: Callable[[Array], Array], pumps: tuple[Pump, ...], point: Points, end: Array
) -> PumpCurve:
    lows, highs = zip(*(pump.measured_range for pump in pumps), strict=True)
    start = _back_to(point, highest([head_blank_below(pump) for pump in pumps]))
    return PumpCurve(sampled(head, highest(lows), lowest([*highs, end])), sampled(head, start, end))


def _back_to(point: Points, start: Array) -> Array:
    flow, value = point
    return np.where(np.isfinite(value) & (flow < start), flow, start)


def _parallel_curve(parallel: Parallel, window: Window, point: Points) -> PumpCurve:
    pumps, top = parallel.pumps, parallel.ceiling
    ranges = [pump.measured_range for pump in pumps]
    blanks = zip(parallel.strongest, map(head_blank_below, pumps), strict=True)
    start = _back_to(point, total([is_strongest * blank for is_strongest, blank in blanks]))
    # The curve has a corner wherever a pump cuts in, and turns dashed wherever one's data end.
    corners = [pump.peak[1] * (1 + nudge) for pump in pumps for nudge in (-1e-9, 1e-9)]
    for pump, ends in zip(pumps, ranges, strict=True):
        corners += [pump.head(np.fmin(end, window.flow)) for end in ends]
    corners.append(np.fmin(point[1], top))
    heads = stacked(top - _EVEN**2 * (top - window.low_head), *corners)
    heads = np.sort(np.clip(heads, window.low_head, top), axis=0)[::-1]
    rise_start = np.minimum(start, parallel.rise_end)
    rising = rise_start + _COARSE * (parallel.rise_end - rise_start)
    shares = zip(parallel.share(rising), parallel_flows(pumps, heads), strict=True)
    flows = [stacked(*pair) for pair in shares]
    outside = either(
        [
            (pump_flow > 0) & ((pump_flow < low * (1 - 1e-6)) | (pump_flow > high * (1 + 1e-6)))
            for (low, high), pump_flow in zip(ranges, flows, strict=True)
        ]
    )
    flow, head = total(flows), stacked(parallel.head(rising), heads)
    head = np.where(flow < start * (1 - 1e-6), np.nan, head)
    return PumpCurve((flow, np.where(outside, np.nan, head)), (flow, head))


@quietly
def along_pump(pump: Pump, function: Callable[[Array], Array], window: Window) -> PumpCurve:
    """Samples efficiency or power. It counts as measured where the efficiency data are trusted."""
    end, scale = _last_flow(pump, window), pump.flow_scale
    high = np.fmin(pump.rated.efficiency_fit.high * scale * (1 - 1e-9), end)
    return PumpCurve(
        sampled(function, pump.rated.trusted_flow * scale, high), sampled(function, one(0), end)
    )


@quietly
def npsh_required_curve(pump: Pump, window: Window, point: Points = NO_POINT) -> PumpCurve:
    end, curve = _last_flow(pump, window), pump.npsh_curve
    measured = sampled(pump.npsh_required, curve.low, np.fmin(curve.high, end))
    start = _back_to(point, npsh_blank_below(pump))
    return PumpCurve(measured, sampled(pump.npsh_required, start, end))


@quietly
def npsh_available_curve(installation: Installation, window: Window) -> Points:
    suction = Line(installation.suction)
    flow, head = sampled(
        lambda at: installation.npsh_available(suction.loss(at)), one(0), one(window.flow)
    )
    return flow, np.where(suction.shut, np.nan, head)


@quietly
def affinity_parabola(pump: Pump, flow: Array) -> Points:
    """Samples H ∝ Q² through a pump's point, out to the similar point of the rated curve."""
    reach = _COARSE * np.maximum(1 / pump.scale, 1)
    return flow * reach, np.where(flow > 0, pump.head(flow) * reach**2, np.nan)


@quietly
def efficiency_lines(pump: Pump) -> list[tuple[Points, Array]]:
    """Parabolas along which efficiency stays the same as the speed changes, each with its value."""
    low, high = pump.data_range
    flows = np.clip(np.outer(EFFICIENCY_LINES, pump.best_flow), low, high * (1 - 1e-9))
    return [
        (affinity_parabola(pump, np.where(efficiency > 0, flow, np.nan)), efficiency)
        for flow, efficiency in zip(flows, pump.efficiency(flows), strict=True)
    ]


@quietly
def reach(installation: Installation) -> tuple[Array, Array]:
    """Estimates the pumps' greatest flow and head, counting slowed or trimmed ones as rated."""
    flows = [pump.rated.last_flow * np.maximum(pump.scale, 1) for pump in installation.pumps]
    heads = [
        pump.rated.head(pump.rated.peak_flow) * np.maximum(pump.scale, 1) ** 2
        for pump in installation.pumps
    ]
    return (
        (total(flows), highest(heads))
        if installation.in_parallel
        else (highest(flows), total(heads))
    )


def _last_flow(pump: Pump, window: Window) -> Array:
    return lowest([pump.flow_at(one(window.low_head)), one(window.flow)])
