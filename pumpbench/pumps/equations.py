"""A curve's equation in the reader's units, with no more digits than it needs."""

import math
from typing import TypeVar

from pumpbench.notation.numbers import write_number
from pumpbench.notation.units import METRIC, Unit
from pumpbench.scenario.curve import Curve
from pumpbench.scenario.quadratic import Quadratic

Shape = TypeVar("Shape", bound=Curve)

LEAST_DIGITS = 6
TOLERANCE = 1e-5  # of the curve's greatest value


def rounded(fit: Curve) -> tuple[Quadratic, int]:
    """The equation with the fewest digits that give the same curve, and how many those are.

    Over a narrow range of flows the terms nearly cancel, and need more.
    """
    high = fit.high if math.isfinite(fit.high) else max([fit.low + 1, *fit.flows_at(0)])
    flows = (fit.low, (fit.low + high) / 2, high)
    allowed = TOLERANCE * max(abs(fit.at(flow)) for flow in flows)
    for digits in range(LEAST_DIGITS, 18):
        a, b, c = (float(f"{term:.{digits}g}") for term in fit.coefficients)
        short = Quadratic(a, b, c, fit.low, fit.high)
        if all(abs(short.at(flow) - fit.at(flow)) <= allowed for flow in flows):
            break
    return short, digits


def round_r_squared(r_squared: float) -> float:
    """Rounds R² to four decimals, or to more where four would claim a perfect fit.

    >>> round_r_squared(0.97468), round_r_squared(0.999962)
    (0.9747, 0.99996)
    """
    return next((near for places in range(4, 10) if (near := round(r_squared, places)) < 1), 1.0)


def in_units(fit: Shape, flow_unit: Unit, scale: float) -> Shape:
    """A scenario's curve for flows in `flow_unit`, with its values multiplied by `scale`."""
    return fit.in_units(flow_unit.size / METRIC["flow"].size, 1 / scale)


def from_units(fit: Shape, flow_unit: Unit, scale: float) -> Shape:
    """The reverse of `in_units`, for a curve typed in `flow_unit`.

    >>> round(from_units(Quadratic(-1, 0, 30), Unit("L/s", 1e-3), 1).at(3.6), 9)
    29.0
    """
    return fit.in_units(METRIC["flow"].size / flow_unit.size, 1 / scale)


def write_equation(fit: Curve, language: str, is_ascii: bool = False) -> str:
    """The right-hand side of the curve's equation.

    >>> write_equation(Quadratic(-0.03, 0, 30.5), "pt")
    '−0,03 Q² + 30,5'
    """
    short, digits = rounded(fit)
    minus, square = ("-", " Q^2") if is_ascii else ("−", " Q²")
    text = ""
    for term, power in zip(short.coefficients, (square, " Q", ""), strict=True):
        if term:
            sign = f" {minus if term < 0 else '+'} " if text else minus * (term < 0)
            text += f"{sign}{write_number(abs(term), language, digits)}{power}"
    return text or "0"
