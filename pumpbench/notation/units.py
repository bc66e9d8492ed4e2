"""Units, and the sets of them that readers choose."""

from dataclasses import dataclass
from typing import Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from pumpbench.notation.numbers import tidy

Dimension = Literal[
    "length",
    "bore",
    "flow",
    "power",
    "pressure",
    "temperature",
    "density",
    "viscosity",
    "kinematic_viscosity",
    "velocity",
    "acceleration",
    "percent",
    "ratio",
]
Value = TypeVar("Value", float, NDArray[np.float64])

FOOT = 0.3048
INCH = 0.0254
POUND = 0.45359237
POUND_FORCE = POUND * 9.80665
US_GALLON = 231 * INCH**3
KILOWATT_HOUR = 3.6e6  # J


@dataclass(frozen=True)
class Unit:
    symbol: str
    size: float = 1.0  # in SI
    zero: float = 0.0  # the SI value at which this unit reads 0

    def to_si(self, value: Value) -> Value:
        return value * self.size + self.zero

    def from_si(self, value: Value) -> Value:
        return (value - self.zero if self.zero else value) / self.size


def _by_symbol(*units: Unit) -> dict[str, Unit]:
    return {unit.symbol: unit for unit in units}


FLOW_UNITS = _by_symbol(
    Unit("m³/h", 1 / 3600), Unit("L/s", 1e-3), Unit("L/h", 1e-3 / 3600), Unit("gpm", US_GALLON / 60)
)
POWER_UNITS = _by_symbol(
    Unit("kW", 1000), Unit("cv", 735.49875), Unit("hp", 550 * FOOT * POUND_FORCE), Unit("W")
)

# Also the units of scenario files and of results.
METRIC: dict[Dimension, Unit] = {
    "length": Unit("m"),
    "bore": Unit("mm", 1e-3),
    "flow": FLOW_UNITS["m³/h"],
    "power": POWER_UNITS["kW"],
    "pressure": Unit("kPa", 1000),
    "temperature": Unit("°C", zero=273.15),
    "density": Unit("kg/m³"),
    "viscosity": Unit("mPa·s", 1e-3),
    "kinematic_viscosity": Unit("cSt", 1e-6),
    "velocity": Unit("m/s"),
    "acceleration": Unit("m/s²"),
    "percent": Unit("%", 0.01),
    "ratio": Unit(""),
}
US: dict[Dimension, Unit] = METRIC | {
    "length": Unit("ft", FOOT),
    "bore": Unit("in", INCH),
    "flow": FLOW_UNITS["gpm"],
    "power": POWER_UNITS["hp"],
    "pressure": Unit("psi", POUND_FORCE / INCH**2),
    "temperature": Unit("°F", 5 / 9, zero=273.15 - 32 * 5 / 9),
    "density": Unit("lb/ft³", POUND / FOOT**3),
    "viscosity": Unit("cP", 1e-3),
    "velocity": Unit("ft/s", FOOT),
    "acceleration": Unit("ft/s²", FOOT),
}
SYSTEMS = {"metric": METRIC, "us": US}


@dataclass(frozen=True)
class Units:
    """A system of units, and the flow and power units where they are not the system's own."""

    system: str = "metric"
    flow: str | None = None
    power: str | None = None

    def __getitem__(self, dimension: Dimension) -> Unit:
        if dimension == "flow" and self.flow:
            return FLOW_UNITS[self.flow]
        if dimension == "power" and self.power:
            return POWER_UNITS[self.power]
        return SYSTEMS[self.system][dimension]

    def display(self, dimension: Dimension) -> "Display":
        """Gives the conversion from a file's metric number to these units."""
        stored, shown = METRIC[dimension], self[dimension]
        offset = tidy((stored.zero - shown.zero) / shown.size)
        return Display(shown.symbol, stored.size / shown.size, offset)


@dataclass(frozen=True)
class Measure:
    """An SI value on its way into a sentence."""

    value: float
    dimension: Dimension
    digits: int = 3


@dataclass(frozen=True)
class Display:
    """How a file's number is shown: times `scale`, plus `offset`."""

    symbol: str
    scale: float = 1.0
    offset: float = 0.0

    def shown(self, value: float) -> float:
        return tidy(value * self.scale + self.offset)

    def stored(self, shown: float) -> float:
        return tidy((shown - self.offset) / self.scale)
