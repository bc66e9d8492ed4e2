"""How far a fitted curve agrees with the readings that it was made from, in a scenario's units."""

import math
from dataclasses import dataclass

import numpy as np

from pumpbench.scenario.curve import Curve
from pumpbench.scenario.pump import CurveName, Readings

# A fit is poor when it misses a reading by more than these.
POOR_HEAD_SHARE = 0.03  # of the greatest head
POOR_EFFICIENCY_PCT = 3.0
POOR_NPSH_M = 0.3  # half of the margin that is asked for
POOR_FIT_CODES: dict[CurveName, str] = {
    "head": "poor_fit",
    "efficiency": "poor_efficiency_fit",
    "npshr": "poor_npshr_fit",
}
LEAST_MEASURED_RISE = 0.5  # of the fit's rise, for the readings to confirm its hump
HARMLESS_OVERSHOOT = 0.01  # of the greatest head


@dataclass(frozen=True)
class Miss:
    size: float
    flow: float


def worst_miss(fit: Curve, readings: Readings) -> Miss:
    flows, values = np.array(readings).T
    misses = np.abs(fit.at(flows) - values)
    worst = misses.argmax()
    return Miss(float(misses[worst]), float(flows[worst]))


def poor_fit(name: CurveName, fit: Curve | None, readings: Readings) -> Miss | None:
    """The worst miss of a fit that is poor, or else None."""
    if fit is None or not readings:
        return None
    if name == "head":
        allowed = POOR_HEAD_SHARE * max(value for _, value in readings)
    else:
        allowed = POOR_EFFICIENCY_PCT if name == "efficiency" else POOR_NPSH_M
    miss = worst_miss(fit, readings)
    return miss if miss.size > allowed else None


def ends_higher(head: Curve) -> bool:
    """Whether the head is greater at the end of its data than at their start."""
    return math.isfinite(head.high) and head.at(head.high) > head.at(head.low)


def has_false_hump(head: Curve, readings: Readings) -> bool:
    """Whether the fit rises to a peak that its data do not show.

    Either the peak lies before the data, or the readings rise much less than the fit does.
    """
    if head.peak_flow is None:
        return False
    if head.peak_flow <= head.low:
        return True
    if not readings:
        return False
    first_flow = min(readings)[0]
    first = max(value for flow, value in readings if flow == first_flow)
    measured_rise = max(value for _, value in readings) - first
    fitted_rise = head.highest(head.low, head.high) - head.at(head.low)
    return measured_rise < LEAST_MEASURED_RISE * fitted_rise


def overshoot_end(head: Curve, readings: Readings) -> float:
    """The flow at which a false hump within the data comes down to the highest reading, or zero."""
    peak = head.peak_flow or 0
    if not (readings and peak > head.low and has_false_hump(head, readings)):
        return 0.0
    top = max(value for _, value in readings)
    is_marked = head.at(peak) > (1 + HARMLESS_OVERSHOOT) * top
    return max(head.flows_at(top), default=0.0) if is_marked else 0.0
