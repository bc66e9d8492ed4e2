"""The named fittings, and the figures that each has unless a scenario gives its own."""

import csv
from dataclasses import dataclass
from functools import cache
from typing import Literal

from pumpbench.locations import DATA
from pumpbench.notation.phrases import Phrase

Kind = Literal[
    "elbow_90",
    "elbow_45",
    "bend_90",
    "bend_45",
    "tee_run",
    "tee_side",
    "tee_both_sides",
    "entrance",
    "entrance_projecting",
    "exit",
    "reducer",
    "foot_valve",
    "check_valve",
    "gate_valve",
    "globe_valve",
    "angle_valve",
    "filter",
]

OPENINGS = (0.25, 0.5, 0.75, 1.0)


@dataclass(frozen=True)
class FittingType:
    label: Phrase
    k: float
    length_column: str | None = None  # in the PVC table
    throttling: tuple[float, ...] = ()  # K at each of OPENINGS
    one_way: bool = False


# docs/reference/credits.md gives the source of each figure.
_GATE = (24, 5.6, 1.15, 0.2)
_GLOBE = (112, 36, 13, 9)  # illustrative; only its rise from wide open is used
_ANGLE = tuple(k * 5 / 9 for k in _GLOBE)  # illustrative: the globe valve's shape

FITTING_TYPES: dict[Kind, FittingType] = {
    "elbow_90": FittingType(Phrase("90° elbow"), 0.9, "elbow_90"),
    "elbow_45": FittingType(Phrase("45° elbow"), 0.4, "elbow_45"),
    "bend_90": FittingType(Phrase("90° bend"), 0.4, "bend_90"),
    "bend_45": FittingType(Phrase("45° bend"), 0.2, "bend_45"),
    "tee_run": FittingType(Phrase("Tee, straight through"), 0.6, "tee_run"),
    "tee_side": FittingType(Phrase("Tee, side outlet"), 1.3, "tee_side"),
    "tee_both_sides": FittingType(Phrase("Tee, both sides"), 1.8, "tee_both_sides"),
    "entrance": FittingType(Phrase("Flush entrance"), 0.5, "entrance_flush"),
    "entrance_projecting": FittingType(Phrase("Projecting entrance"), 1.0, "entrance_projecting"),
    "exit": FittingType(Phrase("Exit"), 1.0, "exit"),
    "reducer": FittingType(Phrase("Reducer or enlarger"), 0.0),  # K follows from the two bores
    "foot_valve": FittingType(
        Phrase("Foot valve with strainer"), 2.5, "foot_valve_strainer", one_way=True
    ),
    "check_valve": FittingType(Phrase("Check valve"), 2.5, "check_valve_light", one_way=True),
    "gate_valve": FittingType(Phrase("Gate valve"), 0.2, "gate_valve", _GATE),
    "globe_valve": FittingType(Phrase("Globe valve"), 10.0, "globe_valve", _GLOBE),
    "angle_valve": FittingType(Phrase("Angle valve"), 5.0, "angle_valve", _ANGLE),
    "filter": FittingType(Phrase("Filter"), 0.75),
}


@cache
def pvc_table() -> list[dict[str, str]]:
    """Bores and equivalent lengths of solvent-weld PVC, a row a size."""
    with (DATA / "pvc_equivalent_lengths_m.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
