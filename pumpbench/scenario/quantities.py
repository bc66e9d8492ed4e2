"""One row for each kind of number in a scenario. Ranges are in the file's own units."""

from dataclasses import dataclass
from typing import Literal

from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import METRIC, Dimension, Measure, Unit
from pumpbench.properties import ALTITUDE_RANGE_M, WATER_RANGE_C

Range = tuple[float, float]
# A "main" number is swept, ranked, stated in homework, and offered there as a given to vary.
# A "detail" is all of these but the last. "data" is no parameter: it is a piece of a pump's
# curves, or it changes no flow, head or power.
Role = Literal["main", "detail", "data"]


@dataclass(frozen=True)
class Quantity:
    label: Phrase
    dimension: Dimension
    valid: Range
    slider: Range | None = None
    logarithmic: bool = False
    role: Role = "main"
    is_whole: bool = False  # a count, which cannot be swept or ranked

    @property
    def unit(self) -> Unit:
        return METRIC[self.dimension]

    def allows(self, value: float) -> bool:
        return self.valid[0] <= value <= self.valid[1]

    @property
    def allowed(self) -> Phrase:
        low, high = (float(end) for end in self.valid)
        unit = f" {self.unit.symbol}".rstrip()
        return Phrase("a number from {low} to {high}{unit}", low=low, high=high, unit=unit)

    @property
    def rule(self) -> Phrase:
        """Says what is allowed in a whole sentence, in the reader's units."""
        low, high = (Measure(self.unit.to_si(float(end)), self.dimension, 6) for end in self.valid)
        words = Phrase("{label} must be a number from {low} to {high}{unit}.")
        return words.given(label=self.label, low=low, high=high, unit="")


_LEVELS = (-10_000, 10_000)
_FLOWS = (0, 1e7)
_COEFFICIENTS = (-1e9, 1e9)

QUANTITIES: dict[str, Quantity] = {
    "water_temperature_c": Quantity(
        Phrase("Water temperature"), "temperature", WATER_RANGE_C, (0, 100)
    ),
    "density_kg_m3": Quantity(Phrase("Density"), "density", (50, 25_000), (600, 1800)),
    "viscosity_mpa_s": Quantity(
        Phrase("Dynamic viscosity"), "viscosity", (0.001, 1e7), (0.2, 2000), True
    ),
    "kinematic_viscosity_cst": Quantity(
        Phrase("Kinematic viscosity"), "kinematic_viscosity", (0.001, 1e7), (0.2, 2000), True
    ),
    "vapor_pressure_kpa": Quantity(Phrase("Vapor pressure"), "pressure", (0, 25_000), (0, 120)),
    "altitude_m": Quantity(Phrase("Altitude"), "length", ALTITUDE_RANGE_M, (0, 5000)),
    "atmospheric_pressure_kpa": Quantity(
        Phrase("Atmospheric pressure"), "pressure", (1, 1000), (50, 110)
    ),
    "gravity_m_s2": Quantity(Phrase("Gravity"), "acceleration", (0.1, 100), (1, 25), role="detail"),
    "loss_multiplier": Quantity(
        Phrase("Loss multiplier"), "ratio", (0.01, 100), (1, 3), role="detail"
    ),
    "level_m": Quantity(Phrase("Level"), "length", _LEVELS, (-10, 10)),
    "pressure_kpa": Quantity(Phrase("Gauge pressure"), "pressure", (-1000, 100_000), (-50, 250)),
    "exit_k": Quantity(Phrase("Exit loss coefficient"), "ratio", (0, 1000), (0, 2), role="detail"),
    "length_m": Quantity(Phrase("Length"), "length", (0.001, 1e7), (1, 1000), True),
    "diameter_mm": Quantity(Phrase("Inner diameter"), "bore", (0.1, 20_000), (10, 150), True),
    "roughness_mm": Quantity(Phrase("Roughness"), "bore", (0, 1000), (0.001, 3), True),
    "friction_factor": Quantity(
        Phrase("Friction factor"), "ratio", (0.0001, 1000), (0.008, 0.1), True
    ),
    "hazen_williams_c": Quantity(Phrase("Hazen-Williams C"), "ratio", (10, 200), (60, 160)),
    "age_years": Quantity(Phrase("Age (years)"), "ratio", (0, 500), (0, 50), role="detail"),
    "ageing_mm_per_year": Quantity(
        Phrase("Roughness gained a year"), "bore", (0, 10), (0, 0.1), role="detail"
    ),
    "end_level_m": Quantity(
        Phrase("Level at the pipe's end"), "length", _LEVELS, (-10, 30), role="data"
    ),
    "k": Quantity(Phrase("Loss coefficient K"), "ratio", (0, 1e9), (0, 20)),
    "equivalent_length_m": Quantity(Phrase("Equivalent length"), "length", (0, 1e7), (0, 50)),
    "count": Quantity(Phrase("Count"), "ratio", (0, 10_000), is_whole=True),
    "opening_pct": Quantity(Phrase("Valve opening"), "percent", (0, 100), (0, 100)),
    "clogged_pct": Quantity(Phrase("Clogging"), "percent", (0, 99), (0, 98), role="detail"),
    "from_diameter_mm": Quantity(
        Phrase("Bore before it"), "bore", (0.1, 20_000), (10, 150), True, role="detail"
    ),
    "speed_ratio": Quantity(Phrase("Speed"), "ratio", (0.01, 5), (0.3, 1.2)),
    "trim_ratio": Quantity(
        Phrase("Impeller diameter"), "ratio", (0.3, 1.5), (0.7, 1), role="detail"
    ),
    "rated_speed_rpm": Quantity(
        Phrase("Rated speed (rpm)"), "ratio", (10, 100_000), (500, 4000), role="detail"
    ),
    "rated_frequency_hz": Quantity(
        Phrase("Rated frequency (Hz)"), "ratio", (1, 1000), (50, 60), role="data"
    ),
    "stages": Quantity(Phrase("Stages"), "ratio", (1, 1000), role="detail", is_whole=True),
    "motor_efficiency_pct": Quantity(
        Phrase("Motor efficiency"), "percent", (1, 100), (40, 100), role="detail"
    ),
    "min_flow_m3_h": Quantity(Phrase("Least measured flow"), "flow", _FLOWS, role="data"),
    "max_flow_m3_h": Quantity(Phrase("Greatest measured flow"), "flow", _FLOWS, role="data"),
    "head_coefficients": Quantity(Phrase("Head coefficient"), "ratio", _COEFFICIENTS, role="data"),
    "efficiency_coefficients": Quantity(
        Phrase("Efficiency coefficient"), "ratio", _COEFFICIENTS, role="data"
    ),
    "npshr_coefficients": Quantity(Phrase("NPSH coefficient"), "ratio", _COEFFICIENTS, role="data"),
    "flow_m3_h": Quantity(Phrase("Flow"), "flow", _FLOWS, role="data"),
    "head_m": Quantity(Phrase("Head"), "length", (-1000, 20_000), role="data"),
    "efficiency_pct": Quantity(Phrase("Efficiency"), "percent", (0, 100), role="data"),
    "npshr_m": Quantity(Phrase("NPSH required"), "length", (0, 1000), role="data"),
}


def key_of(path: str) -> str:
    """Returns the last name in a path.

    >>> key_of("outlets.0.level_m"), key_of("pumps.0.head_coefficients.2")
    ('level_m', 'head_coefficients')
    """
    return next((part for part in reversed(path.split(".")) if not part.isdigit()), "")


def quantity_at(path: str) -> Quantity:
    return QUANTITIES[key_of(path)]
