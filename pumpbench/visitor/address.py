"""What the browser's address holds: the bench, and the language and units if they were chosen."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from pumpbench.notation.phrases import language_of
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import FLOW_UNITS, POWER_UNITS, SYSTEMS, Units
from pumpbench.scenario.link import PARAMETER

_FLOW_NAMES = {symbol: symbol.replace("³", "3").replace("/", "_") for symbol in FLOW_UNITS}


@dataclass(frozen=True)
class Address:
    token: str | None = None
    language: str | None = None
    units: Units = field(default_factory=Units)
    others: Mapping[str, str] = field(default_factory=dict)  # parameters for the page itself

    @classmethod
    def from_query(cls, query: Mapping[str, str]) -> "Address":
        """Reads an address's parameters. An unknown language or unit gives way to the default."""
        system, power = query.get("units", ""), query.get("power")
        flow = next((key for key, name in _FLOW_NAMES.items() if name == query.get("flow")), None)
        units = Units(
            system if system in SYSTEMS else "metric", flow, power if power in POWER_UNITS else None
        )
        common = cls().to_query()
        others = {name: value for name, value in query.items() if name not in common}
        return cls(query.get(PARAMETER), language_of(query.get("lang")), units, others)

    def to_query(self) -> dict[str, str | None]:
        """Returns the parameters that every page has, with None for each one to leave out."""
        return {
            "lang": self.language,
            "units": None if self.units.system == "metric" else self.units.system,
            "flow": _FLOW_NAMES.get(self.units.flow or ""),
            "power": self.units.power,
            PARAMETER: self.token,
        }

    def holding(self, token: str) -> "Address":
        return replace(self, token=token)


def unit_choices(reader: Reader) -> dict[str, list[tuple[str, str, bool]]]:
    """Lists the values of each parameter that sets a unit, as (value, name, is in use)."""
    units = reader.units
    systems = {"metric": reader.say("Metric"), "us": reader.say("US customary")}
    return {
        "units": [(key, name, key == units.system) for key, name in systems.items()],
        "flow": [(key, name, name == units["flow"].symbol) for name, key in _FLOW_NAMES.items()],
        "power": [(name, name, name == units["power"].symbol) for name in POWER_UNITS],
    }
