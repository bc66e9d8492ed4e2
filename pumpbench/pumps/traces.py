"""A pump's fitted curves as lines to draw, in a scenario's units."""

from dataclasses import dataclass

import numpy as np

from pumpbench.hydraulics.arrays import Array
from pumpbench.hydraulics.pumps import PREFERRED_RANGE, RECIRCULATION_BELOW
from pumpbench.hydraulics.rated import rated_curves
from pumpbench.notation.units import METRIC
from pumpbench.pumps.fit import BestPoint, FittedPump
from pumpbench.scenario.curve import Curve
from pumpbench.scenario.pump import CurveName, working_range

Line = tuple[Array, Array]

_MARGIN = 1.15  # how far past its data a chart goes
_SAMPLES = 61


@dataclass(frozen=True)
class Ranges:
    """The flows [m³/h] that bound the preferred range and the zone of recirculation."""

    recirculation_below: float
    preferred_from: float
    preferred_to: float


def ranges_around(best: BestPoint) -> Ranges:
    return Ranges(*(share * best.flow_m3_h for share in (RECIRCULATION_BELOW, *PREFERRED_RANGE)))


def last_flow(fitted: FittedPump, to_zero_head: bool = False) -> float:
    """The flow [m³/h] at which the charts end."""
    head = fitted.curves["head"].fit
    if to_zero_head:
        return max(head.flows_at(0))
    ends = [working_range(curve.fit, head)[1] for curve in fitted.curves.values()]
    ends += [flow for curve in fitted.curves.values() for flow, _ in curve.readings]
    if (best := fitted.best) is not None:
        ends.append(ranges_around(best).preferred_to)
    return _MARGIN * max(ends) or 1.0  # a level curve has no end of its own


def within_data(fitted: FittedPump, name: CurveName) -> Line:
    """Samples a curve over its data. A negative efficiency or NPSH becomes NaN."""
    fit, head = fitted.curves[name].fit, fitted.curves["head"].fit
    low, high = working_range(fit, head)
    flows, values = _sampled(fit, low, high if high > low else last_flow(fitted))
    return flows, values if name == "head" else np.where(values >= 0, values, np.nan)


def blank_below(fitted: FittedPump, name: CurveName) -> float:
    """The flow [m³/h] below which a curve is marked as having no data, or zero."""
    rated = rated_curves(fitted.pump)
    return METRIC["flow"].from_si(rated.blank_below(getattr(rated, f"{name}_fit")).item())


def head_beyond_data(fitted: FittedPump, last: float, first: float = 0.0) -> list[Line]:
    """Samples the head from `first` to its data and past them, but not where it turns up again."""
    fit = fitted.curves["head"].fit
    end = min(last, fit.trough_flow or np.inf)
    spans = ((first, fit.low), (fit.high, end))
    return [_sampled(fit, low, high) for low, high in spans if high - low > 0.005 * end]


def _sampled(fit: Curve, low: float, high: float) -> Line:
    flows = np.linspace(low, high, _SAMPLES)
    return flows, fit.at(flows)
