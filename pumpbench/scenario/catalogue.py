"""Real pumps, for teaching. docs/reference/credits.md says where the curves come from."""

import csv
from functools import cache

from pumpbench.locations import DATA
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.pump import Pump

CREDIT = Phrase(
    "Schneider pump curves at 3500 rpm, fitted to the maker's charts as digitised by André Yuji "
    "Toguti. They are for teaching, and were not compared with current datasheets."
)


@cache
def catalogue() -> dict[str, Pump]:
    """The pumps by name, from the family with the least flow to that with the greatest."""
    with (DATA / "pump_figures.csv").open(encoding="utf-8", newline="") as file:
        pumps = [_pump(row) for row in csv.DictReader(file)]
    return {pump.name: pump for pump in sorted(pumps, key=lambda pump: _family_order(pump, pumps))}


def _family_order(pump: Pump, pumps: list[Pump]) -> tuple[float, float]:
    family = pump.name.split(",")[0]
    flows = [other.max_flow_m3_h or 0 for other in pumps if other.name.split(",")[0] == family]
    return max(flows), pump.head_fit.at(pump.min_flow_m3_h or 0)


def _pump(row: dict[str, str]) -> Pump:
    stages = int(row["stages"])
    impellers = f"{stages} × " if stages > 1 else ""
    curves = {
        f"{curve}_coefficients": [float(row[f"{curve}_{term}"]) for term in "abc"]
        for curve in ("head", "efficiency", "npshr")
    }
    return Pump.model_validate(
        {
            "name": f"{row['maker']} {row['model']}, {impellers}{row['impeller_mm']} mm",
            "min_flow_m3_h": float(row["min_flow_m3_h"]),
            "max_flow_m3_h": float(row["max_flow_m3_h"]),
            "rated_speed_rpm": float(row["speed_rpm"]),
            "stages": stages,
            **curves,
        }
    )
