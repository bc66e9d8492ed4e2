"""What a designer asks for: a site, a flow, the margins, and any choices of their own."""

from dataclasses import dataclass
from typing import Literal

from pumpbench.hydraulics.operation import NPSH_MARGIN
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import PagePhrase, Phrase
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.part import fault_at, must_be
from pumpbench.scenario.quantities import QUANTITIES, Quantity

Series = Literal["pvc", "steel"]
Side = Literal["suction", "discharge"]
Method = Literal["trim_ratio", "speed_ratio"]
# A bore in mm, "own" for the bores that the site's pipes have, or None for the recommended size.
SizeChoice = float | Literal["own"] | None

SIDES: tuple[Side, ...] = ("suction", "discharge")
METHODS: tuple[Method, ...] = ("trim_ratio", "speed_ratio")

_FLOWS = (0.001, 1e6)
NUMBERS: dict[str, Quantity] = {
    "wanted_m3_h": Quantity(Phrase("Wanted flow"), "flow", _FLOWS),
    "hours": Quantity(Phrase("Hours a day"), "ratio", (0.1, 24)),
    "flow_margin_pct": Quantity(Phrase("Flow margin"), "percent", (0, 100)),
    "npsh_margin_m": Quantity(Phrase("NPSH margin"), "length", (0, 100)),
    "motor_margin_pct": Quantity(Phrase("Motor margin"), "percent", (0, 200)),
    "assumed_efficiency_pct": Quantity(Phrase("Assumed efficiency"), "percent", (1, 100)),
    "suction_size": QUANTITIES["diameter_mm"],
    "discharge_size": QUANTITIES["diameter_mm"],
    "given_power_kw": Quantity(Phrase("Shaft power"), "power", (0.0001, 1e6)),
    "given_efficiency_pct": Quantity(Phrase("Efficiency"), "percent", (1, 100)),
    "given_flow_m3_h": Quantity(Phrase("Flow"), "flow", _FLOWS),
}


def check_number(name: str, value: float, called: str = "") -> None:
    if not NUMBERS[name].allows(value):
        fault = fault_at(called or name, must_be(NUMBERS[name].allowed, value))
        raise InputError(PagePhrase(NUMBERS[name].rule, fault.phrase))


@dataclass(frozen=True)
class Brief:
    """What a design must achieve, and the designer's choices, in a scenario file's units."""

    site: Scenario  # its pumps play no part
    wanted_m3_h: float
    hours: float = 6.0
    flow_margin_pct: float = 10.0
    npsh_margin_m: float = NPSH_MARGIN
    motor_margin_pct: float | None = None  # None for the bands by power
    assumed_efficiency_pct: float = 75.0
    series: Series = "pvc"
    suction_size: SizeChoice = None
    discharge_size: SizeChoice = None
    pump: str | None = None  # a pump's fingerprint, or None for the best
    means: Method | None = None  # the method that brings that pump to the design flow
    # The inverse problem. Each None stands for the design's own figure.
    given_power_kw: float | None = None
    given_efficiency_pct: float | None = None
    given_flow_m3_h: float | None = None

    def __post_init__(self) -> None:
        for name in NUMBERS:
            if isinstance(value := getattr(self, name), float | int):
                check_number(name, value)

    def si(self, name: str) -> float:
        """Returns one of NUMBERS in SI. It must not be None."""
        return NUMBERS[name].unit.to_si(float(getattr(self, name)))

    def size(self, side: Side) -> SizeChoice:
        return self.suction_size if side == "suction" else self.discharge_size

    @property
    def wanted_flow(self) -> float:
        return self.si("wanted_m3_h")

    @property
    def design_flow(self) -> float:
        return self.wanted_flow * (1 + self.si("flow_margin_pct"))
