"""A pump from typed figures, in a scenario's units: its equations, or one duty point."""

import math
from typing import Any

from pumpbench.notation.errors import InputError
from pumpbench.notation.numbers import tidy
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import METRIC, Measure
from pumpbench.pumps.fit import make_pump
from pumpbench.pumps.shapes import duty_point_curves
from pumpbench.scenario.pump import CurveName, Pump, coefficient_keys, working_range
from pumpbench.scenario.quadratic import Quadratic
from pumpbench.scenario.quantities import QUANTITIES

_LEAST_DUTY = 0.001  # m³/h and m


def pump_from_equations(
    fits: dict[CurveName, Quadratic], low_m3_h: float | None = None, high_m3_h: float | None = None
) -> Pump:
    head = fits["head"]
    low, high = low_m3_h or 0.0, math.inf if high_m3_h is None else high_m3_h
    if not 0 <= low < high:
        raise InputError(
            Phrase("The least flow must be zero or more, and below the greatest flow.")
        )
    if head.only_rises:
        raise InputError(
            Phrase("This head only rises with flow. A pump's head falls: make a or b negative.")
        )
    if head.at(head.peak_flow or 0) <= 0:
        raise InputError(Phrase("This head is never above zero. Check c, the head at zero flow."))
    if (fit := fits.get("efficiency")) is not None:
        best = fit.highest(*working_range(fit.within(low, high), head))
        if not 1 < best <= 100 + 1e-9:
            raise InputError(
                Phrase(
                    "This efficiency peaks at {best}. Give it in per cent, with a peak above 1 "
                    "and at most 100.",
                    best=Measure(best / 100, "percent", 4),
                )
            )
    terms = {key: [tidy(term) for term in typed] for key, typed in coefficient_keys(fits).items()}
    return _pump({"min_flow_m3_h": low_m3_h, "max_flow_m3_h": high_m3_h, **terms})


def pump_from_duty(flow_m3_h: float, head_m: float, efficiency_pct: float | None) -> Pump:
    for key, value in (("flow_m3_h", flow_m3_h), ("head_m", head_m)):
        quantity = QUANTITIES[key]
        most = quantity.valid[1] / 2  # the curve reaches beyond its duty point
        if not _LEAST_DUTY <= value <= most:
            low, high = (METRIC[quantity.dimension].to_si(end) for end in (_LEAST_DUTY, most))
            raise InputError(
                Phrase(
                    "{label}: give a value from {low} to {high}.",
                    label=quantity.label,
                    low=Measure(low, quantity.dimension),
                    high=Measure(high, quantity.dimension),
                )
            )
    if efficiency_pct is not None and not 1 < efficiency_pct <= 100:
        raise InputError(Phrase("Give the efficiency in per cent, above 1 and at most 100."))
    return _pump(duty_point_curves(flow_m3_h, head_m, efficiency_pct))


def _pump(content: dict[str, Any]) -> Pump:
    try:
        return make_pump(content)
    except InputError:
        raise InputError(
            Phrase("These figures are too large or too small for any pump. Check their units.")
        ) from None
