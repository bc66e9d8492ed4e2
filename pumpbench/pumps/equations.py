"""A quadratic with no more digits than it takes to give the same curve."""

import math
from dataclasses import replace

from pumpbench.notation.numbers import write_number
from pumpbench.notation.units import METRIC, Unit
from pumpbench.scenario.curves import Fit

LEAST_DIGITS = 6
TOLERANCE = 1e-5  # of the curve's greatest value


def rounded(fit: Fit) -> tuple[Fit, int]:
    """The fit and its digits. Over a narrow range the terms nearly cancel, and need more."""
    high = fit.high if math.isfinite(fit.high) else max([fit.low + 1, *fit.flows_at(0)])
    flows = (fit.low, (fit.low + high) / 2, high)
    allowed = TOLERANCE * max(abs(fit.at(flow)) for flow in flows)
    for digits in range(LEAST_DIGITS, 17):
        a, b, c = (float(f"{term:.{digits}g}") for term in (fit.a, fit.b, fit.c))
        short = replace(fit, a=a, b=b, c=c)
        if all(abs(short.at(flow) - fit.at(flow)) <= allowed for flow in flows):
            return short, digits
    return fit, 17


def round_r_squared(r_squared: float) -> float:
    """To four decimals, or more where that would claim a perfect fit.

    >>> round_r_squared(0.97468), round_r_squared(0.999962)
    (0.9747, 0.99996)
    """
    return next((near for places in range(4, 10) if (near := round(r_squared, places)) < 1), 1.0)


def in_units(fit: Fit, flow_unit: Unit, scale: float) -> Fit:
    """The same curve for flows in `flow_unit`, with its values multiplied by `scale`."""
    return _rescaled(fit, flow_unit.size / METRIC["flow"].size, scale)


def from_units(fit: Fit, flow_unit: Unit, scale: float) -> Fit:
    """The reverse of `in_units`, for a curve typed in `flow_unit`.

    >>> round(from_units(Fit(-1, 0, 30), Unit("L/s", 1e-3), 1).at(3.6), 9)
    29.0
    """
    return _rescaled(fit, METRIC["flow"].size / flow_unit.size, scale)


def _rescaled(fit: Fit, size: float, scale: float) -> Fit:
    terms = (fit.a * size * size * scale, fit.b * size * scale, fit.c * scale)
    return Fit(*terms, fit.low / size, fit.high / size)


def write_equation(fit: Fit, language: str, is_ascii: bool = False) -> str:
    """The right-hand side.

    >>> write_equation(Fit(-0.03, 0, 30.5), "pt")
    '−0,03 Q² + 30,5'
    """
    short, digits = rounded(fit)
    minus, square = ("-", " Q^2") if is_ascii else ("−", " Q²")
    text = ""
    for term, power in ((short.a, square), (short.b, " Q"), (short.c, "")):
        if term:
            sign = f" {minus if term < 0 else '+'} " if text else minus * (term < 0)
            text += f"{sign}{write_number(abs(term), language, digits)}{power}"
    return text or "0"
