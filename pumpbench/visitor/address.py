"""What the browser's address holds: the bench, and the language and units if they were chosen."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from pumpbench.notation.errors import excerpt
from pumpbench.notation.phrases import Phrase, language_of
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import FLOW_UNITS, POWER_UNITS, SYSTEMS, Units
from pumpbench.scenario.link import PARAMETER
from pumpbench.visitor.link_repair import lasting_damage, repaired

_FLOW_NAMES = {symbol: symbol.replace("³", "3").replace("/", "_") for symbol in FLOW_UNITS}


@dataclass(frozen=True)
class Address:
    token: str | None = None
    language: str | None = None
    units: Units = field(default_factory=Units)
    others: Mapping[str, str] = field(default_factory=dict)  # parameters for the page itself
    garbled: tuple[str, ...] = ()  # names that arrived damaged, to be taken out of the address bar
    problem: Phrase | None = field(default=None, compare=False)  # what could not be repaired

    @classmethod
    def from_query(cls, arrived: Mapping[str, str]) -> "Address":
        """Repairs and reads an address's parameters. An unknown language or unit is left out."""
        query = repaired(arrived.items())
        flow = next((key for key, name in _FLOW_NAMES.items() if name == query.get("flow")), None)
        known = {
            "lang": language_of(query.get("lang")),
            "units": query.get("units") if query.get("units") in SYSTEMS else None,
            "flow": flow,
            "power": query.get("power") if query.get("power") in POWER_UNITS else None,
        }
        unknown = (
            Phrase(
                "The link asks for “{setting}”, which is not known, so the usual setting is used.",
                setting=excerpt(f"{name}={query[name]}"),
            )
            for name, value in known.items()
            if value is None and query.get(name)
        )
        return cls(
            query.get(PARAMETER),
            known["lang"],
            Units(known["units"] or "metric", flow, known["power"]),
            {name: value for name, value in query.items() if name not in (*known, PARAMETER)},
            tuple(name for name in arrived if name not in query),
            lasting_damage(query) or next(unknown, None),
        )

    def to_query(self) -> dict[str, str | None]:
        """Returns the parameters that every page has, with None for each one to leave out."""
        return {
            **dict.fromkeys(self.garbled),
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
