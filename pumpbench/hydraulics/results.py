"""One row for each scalar result: its key, its label and where it comes from."""

from dataclasses import dataclass
from typing import Any

from pumpbench.hydraulics.arrays import Array
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Dimension


@dataclass(frozen=True)
class Result:
    label: Phrase
    dimension: Dimension
    attribute: str

    def of(self, solved: Any) -> Array:
        """Reads the result in SI from an Operation or, for a key of PUMP_RESULTS, a PumpDuty."""
        return getattr(solved, self.attribute)


RESULTS = {
    "flow_m3_h": Result(Phrase("Flow"), "flow", "flow"),
    "head_m": Result(Phrase("Head"), "length", "head"),
    "efficiency_pct": Result(Phrase("Efficiency"), "percent", "efficiency"),
    "shaft_power_kw": Result(Phrase("Shaft power"), "power", "shaft_power"),
    "npsh_margin_m": Result(Phrase("NPSH margin"), "length", "npsh_margin"),
    "static_head_m": Result(Phrase("Static head"), "length", "static_head"),
    "head_loss_m": Result(Phrase("Head loss"), "length", "head_loss"),
    "hydraulic_power_kw": Result(Phrase("Hydraulic power"), "power", "hydraulic_power"),
    "electrical_power_kw": Result(Phrase("Electrical power"), "power", "electrical_power"),
    "overall_efficiency_pct": Result(Phrase("Overall efficiency"), "percent", "overall_efficiency"),
    "npsh_available_m": Result(Phrase("NPSH available"), "length", "npsh_available"),
    "npsh_required_m": Result(Phrase("NPSH required"), "length", "npsh_required"),
}
MAIN_RESULTS = (
    "flow_m3_h",
    "head_m",
    "efficiency_pct",
    "shaft_power_kw",
    "npsh_available_m",
    "npsh_margin_m",
)
PUMP_RESULTS = (
    "flow_m3_h",
    "head_m",
    "efficiency_pct",
    "shaft_power_kw",
    "npsh_required_m",
    "npsh_margin_m",
)
