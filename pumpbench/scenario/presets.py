"""Liquids, materials and commercial sizes. Each only fills in values, which stay editable."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from fluids.piping import nearest_pipe

from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.fittings import pvc_table
from pumpbench.scenario.model import Fluid


def _liquid(density: float, viscosity: float, vapor_pressure: float) -> Fluid:
    return Fluid(
        density_kg_m3=density, viscosity_mpa_s=viscosity, vapor_pressure_kpa=vapor_pressure
    )


# Typical textbook values near 20 °C. Fuels and oils vary widely from one batch to another.
LIQUIDS: dict[str, tuple[Phrase, Fluid]] = {
    "water": (Phrase("Water"), Fluid(water_temperature_c=20.0)),
    "sea_water": (Phrase("Sea water"), _liquid(1025, 1.07, 2.3)),
    "ethanol": (Phrase("Ethanol"), _liquid(789, 1.2, 5.9)),
    "diesel": (Phrase("Diesel"), _liquid(840, 2.4, 0.1)),
    "oil": (Phrase("SAE 30 oil"), _liquid(891, 290, 0)),
    "glycerine": (Phrase("Glycerine"), _liquid(1260, 1490, 0)),
}
OWN_LIQUID = "own"


def liquid_key(fluid: Fluid) -> str:
    """Returns a liquid's key in LIQUIDS, which is "water" at any temperature, or OWN_LIQUID."""
    if fluid.water_temperature_c is not None:
        return "water"
    return next((key for key, (_, listed) in LIQUIDS.items() if listed == fluid), OWN_LIQUID)


@dataclass(frozen=True)
class Wall:
    label: Phrase | str
    roughness_mm: float
    hazen_williams_c: float | None


WALLS: dict[str, Wall] = {
    "pvc": Wall(Phrase("PVC or drawn tubing"), 0.0015, 150),
    "steel": Wall(Phrase("Commercial steel"), 0.046, 140),
    "asphalted_iron": Wall(Phrase("Asphalted cast iron"), 0.12, 130),
    "galvanised_iron": Wall(Phrase("Galvanised iron"), 0.15, 120),
    "cast_iron": Wall(Phrase("Cast iron"), 0.26, 130),
    "wood": Wall(Phrase("Wood"), 0.5, 120),
    "concrete": Wall(Phrase("Concrete"), 1.0, 120),
    "riveted_steel": Wall(Phrase("Riveted steel"), 3.0, 110),
}


def is_plastic(roughness_mm: float | None) -> bool:
    """Whether the wall is as smooth as plastic. A pipe records no material to go by."""
    return roughness_mm is not None and roughness_mm <= WALLS["pvc"].roughness_mm


@dataclass(frozen=True)
class Size:
    name: str
    bore_mm: float


_NOMINAL_INCHES = (0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24)


@cache
def sizes() -> dict[str, list[Size]]:
    """The "pvc" and "steel" sizes from the smallest up. Schedule 40 carries PVC past 110 mm."""
    welded = [
        Size(f"{row['outer_mm']} mm ({row['nominal_in']}″)", float(row["inner_mm"]))
        for row in pvc_table()
    ]
    larger = [_schedule_size(inches, "40D1785") for inches in _NOMINAL_INCHES if inches > 4]
    return {
        "pvc": welded + larger,
        "steel": [_schedule_size(inches, "40") for inches in _NOMINAL_INCHES],
    }


def _schedule_size(inches: float, schedule: str) -> Size:
    bore = nearest_pipe(NPS=inches, schedule=schedule)[1]
    whole, part = divmod(Fraction(inches), 1)
    nominal = " ".join(str(term) for term in (whole, part) if term)
    return Size(f"{nominal}″ Sch 40", round(bore * 1000, 2))
