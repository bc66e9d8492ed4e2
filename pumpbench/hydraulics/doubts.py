"""The findings that a result lies outside one of a pump's curves, or rests on a poor fit."""

from collections.abc import Iterable, Iterator

import numpy as np

from pumpbench.hydraulics.arrays import Mask
from pumpbench.hydraulics.finding import Finding
from pumpbench.hydraulics.fit_quality import POOR_FIT_CODES
from pumpbench.hydraulics.operation import Operation
from pumpbench.hydraulics.pumps import LEAST_TRIM, PumpDuty
from pumpbench.hydraulics.results import RESULTS

_POINT = tuple(key for key in RESULTS if key != "static_head_m")
_POWER = ("efficiency_pct", "shaft_power_kw", "electrical_power_kw", "overall_efficiency_pct")
_NPSH = ("npsh_required_m", "npsh_margin_m")
# Each code that doubts a pump's data, with the results that it makes estimates of.
DOUBTS: dict[str, tuple[str, ...]] = {
    "below_pump_data": _POINT,
    "beyond_pump_data": _POINT,
    "curve_turns_up": _POINT,
    "shut_off_unknown": _POINT,
    "top_not_in_data": _POINT,
    "poor_fit": _POINT,
    "head_rises": _POINT,
    "deep_trim": _POINT,
    "trim_above_one": _POINT,
    "too_viscous": _POINT,
    "power_estimated": _POWER,
    "poor_efficiency_fit": _POWER,
    "npshr_below_data": _NPSH,
    "npshr_beyond_data": _NPSH,
    "npshr_negative": _NPSH,
    "npsh_margin_unknown": _NPSH,
    "poor_npshr_fit": _NPSH,
}


def estimated(found: Iterable[Finding]) -> dict[str, Mask]:
    """For each result that these findings make an estimate of, the benches in which they do."""
    masks: dict[str, Mask] = {}
    for finding in found:
        for key in DOUBTS.get(finding.code, ()):
            masks[key] = masks[key] | finding.holds if key in masks else finding.holds
    return masks


def about_pump_data(duty: PumpDuty, operation: Operation) -> Iterator[Finding]:
    pump, flow, path = duty.pump, duty.flow, duty.pump.path
    running = flow > 0
    low, high = pump.data_range
    below, beyond = running & (flow < low), flow > high
    yield Finding("below_pump_data", below, path, {"flow": (low, "flow")})
    yield Finding("beyond_pump_data", beyond, path, {"flow": (high, "flow")})
    tail = pump.rated.tail_flow * pump.flow_scale
    yield Finding("curve_turns_up", (tail > 0) & (flow > tail), path, {"flow": (tail, "flow")})
    yield Finding("head_rises", pump.rated.ends_higher, path)
    yield Finding("top_not_in_data", _rests_on_unmeasured_top(duty, operation), path)
    has_power = np.isfinite(duty.shaft_power)
    estimate = pump.power_is_estimate(flow) & has_power
    yield Finding("power_estimated", estimate & ~below & ~beyond, path)
    has_efficiency = np.isfinite(pump.rated.best_efficiency)
    yield Finding("power_unknown", running & has_efficiency & ~has_power & (duty.head > 0), path)
    yield Finding("deep_trim", pump.trim < LEAST_TRIM, path)
    yield Finding("trim_above_one", pump.trim > 1, path)
    yield from _about_npsh_data(duty, operation)
    in_use = (np.array([True]), has_power, running)
    for code, (size, at), is_used in zip(
        POOR_FIT_CODES.values(), pump.rated.poor_fits, in_use, strict=True
    ):
        yield Finding(
            code,
            is_used & (size > 0),
            path,
            {"miss": (size, "ratio" if "efficiency" in code else "length"), "flow": (at, "flow")},
        )


def _rests_on_unmeasured_top(duty: PumpDuty, operation: Operation) -> Mask:
    """Whether the pump's state follows from a hump or a highest head that its data do not show.

    Where the data start late, `below_pump_data` and `shut_off_unknown` say so for a lone pump.
    """
    rated, flow = duty.pump.rated, duty.flow
    is_idle = operation.flowing & (flow == 0)
    unknown = is_idle & ~rated.shows_shut_off
    if not rated.has_false_hump.any():
        return unknown
    is_open = ~operation.installation.system.shut
    on_hump = is_open & (flow < rated.overshoot_end * duty.pump.flow_scale)
    lifted_by_hump = operation.cannot_start & rated.shows_shut_off
    return unknown | (rated.has_false_hump & (on_hump | lifted_by_hump | operation.unsteady))


def _about_npsh_data(duty: PumpDuty, operation: Operation) -> Iterator[Finding]:
    pump, flow, path = duty.pump, duty.flow, duty.pump.path
    curve, (low, high) = pump.npsh_curve, pump.data_range
    is_known = np.isfinite(duty.npsh_required)
    # The finding about the head's data speaks for these too, unless they end sooner.
    below = is_known & (flow < curve.low) & (flow >= low)
    beyond = is_known & (flow > curve.high) & ((flow <= high) | (curve.high < high))
    yield Finding("npshr_below_data", below, path, {"flow": (curve.low, "flow")})
    yield Finding("npshr_beyond_data", beyond, path, {"flow": (curve.high, "flow")})
    lacking = (flow > 0) & ~is_known
    if lacking.any():
        yield Finding("npshr_negative", lacking & (curve.at(flow) < 0), path)
        yield Finding("npsh_margin_unknown", lacking & np.isfinite(operation.npsh_margin), path)
