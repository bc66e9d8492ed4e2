"""A quantity with its symbol, in units that can go into an equation with no factor."""

from dataclasses import dataclass, replace
from typing import Literal

from pumpbench.notation.units import FOOT, POUND_FORCE, Dimension, Unit, Units

PLAIN = Unit("")
SLUG = POUND_FORCE / FOOT

Kind = Literal[
    "ratio",
    "percent",
    "length",
    "bore",
    "area",
    "flow",
    "velocity",
    "acceleration",
    "pressure",
    "density",
    "specific_weight",
    "viscosity",
    "kinematic_viscosity",
    "power",
    "resistance",
]

# The SI unit, its counterpart in feet, slugs and seconds, and the dimension that readers know.
_COHERENT: dict[Kind, tuple[str, Unit, Dimension | None]] = {
    "ratio": ("", PLAIN, None),
    "percent": ("", PLAIN, "percent"),
    "length": ("m", Unit("ft", FOOT), None),
    "bore": ("m", Unit("ft", FOOT), "bore"),
    "area": ("m²", Unit("ft²", FOOT**2), None),
    "flow": ("m³/s", Unit("ft³/s", FOOT**3), "flow"),
    "velocity": ("m/s", Unit("ft/s", FOOT), None),
    "acceleration": ("m/s²", Unit("ft/s²", FOOT), None),
    "pressure": ("Pa", Unit("lbf/ft²", POUND_FORCE / FOOT**2), "pressure"),
    "density": ("kg/m³", Unit("slug/ft³", SLUG / FOOT**3), "density"),
    "specific_weight": ("N/m³", Unit("lbf/ft³", POUND_FORCE / FOOT**3), None),
    "viscosity": ("Pa·s", Unit("lbf·s/ft²", POUND_FORCE / FOOT**2), "viscosity"),
    "kinematic_viscosity": ("m²/s", Unit("ft²/s", FOOT**2), "kinematic_viscosity"),
    "power": ("W", Unit("ft·lbf/s", FOOT * POUND_FORCE), "power"),
    "resistance": ("s²/m⁵", Unit("s²/ft⁵", FOOT**-5), None),
}


@dataclass(frozen=True)
class Term:
    symbol: str  # a subscript follows an underscore; with no symbol, the number stands for itself
    si: float | None  # None for the variable of a curve
    unit: Unit = PLAIN  # in which it enters an equation
    also: Unit | None = None  # in which it is shown as well

    @property
    def value(self) -> float:
        if self.si is None:
            raise ValueError(f"{self.symbol} is a variable")
        return self.unit.from_si(self.si)

    @property
    def familiar(self) -> "Term":
        """Gives this term in the reader's unit, in which a pump's curves take their flow."""
        return self if self.also is None else replace(self, unit=self.also, also=self.unit)

    @property
    def alone(self) -> "Term":
        return replace(self, also=None)

    def called(self, symbol: str) -> "Term":
        return replace(self, symbol=symbol)


def coherent_term(symbol: str, si: float | None, kind: Kind, units: Units) -> Term:
    metric, us, dimension = _COHERENT[kind]
    unit = us if units.system == "us" else Unit(metric)
    also = units[dimension] if dimension else None
    return Term(symbol, si, unit, None if also == unit else also)


def per_flow(unit: Unit, flow: Unit, power: int) -> Unit:
    """Gives the unit of the coefficient of a power of the flow in a curve.

    >>> per_flow(Unit("m"), Unit("L/s", 1e-3), 2).symbol
    'm/(L/s)²'
    """
    if power == 0:
        return unit
    below = f"({flow.symbol})" if "/" in flow.symbol else flow.symbol
    return Unit(f"{unit.symbol}/{below}{'²' if power == 2 else ''}", unit.size / flow.size**power)


def marked(symbol: str, mark: object) -> str:
    """Adds to a symbol's subscript.

    >>> marked("v", 2), marked("h_f", 2), marked("NPSH_req", "B"), marked("v", "")
    ('v_2', 'h_f 2', 'NPSH_req B', 'v')
    """
    if mark == "":
        return symbol
    return f"{symbol} {mark}" if "_" in symbol else f"{symbol}_{mark}"
