"""The places that a pump can take on a bench, and how it would run there."""

from dataclasses import dataclass
from typing import Literal

from pumpbench.hydraulics.doubts import DOUBTS
from pumpbench.hydraulics.findings import BOILING, OFF_THE_DATA
from pumpbench.hydraulics.solve import solve
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import METRIC, Measure
from pumpbench.scenario.edits import MOST_PUMPS
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.pump import Pump
from pumpbench.scenario.validation import validate


@dataclass(frozen=True)
class Place:
    kind: Literal["replace", "replace_all", "parallel", "series"]
    index: int = 0  # the pump's position afterwards


def places(scenario: Scenario) -> list[Place]:
    count = len(scenario.pumps)
    found = [Place("replace", index) for index in range(count)]
    if count > 1:
        found.append(Place("replace_all"))
    if count == 1:
        found += [Place("parallel", 1), Place("series", 1)]
    elif count < MOST_PUMPS:  # a set has one arrangement
        found.append(Place(scenario.arrangement, count))
    return found


def with_pump(scenario: Scenario, pump: Pump, place: Place) -> Scenario:
    content = scenario.model_dump(mode="json")
    pumps, new = content["pumps"], pump.model_dump(mode="json")
    if place.kind == "replace":
        pumps[place.index] = new
    elif place.kind == "replace_all":
        pumps[:] = [new] * len(pumps)
    else:
        pumps.append(new)
        content["arrangement"] = place.kind
    return validate(content)


def as_rated(pump: Pump) -> Pump:
    """The pump at the speed and diameter for which its curves are given."""
    return pump.model_copy(update={"speed_ratio": 1.0, "trim_ratio": 1.0})


def operating_point(scenario: Scenario) -> tuple[float, float] | None:
    """Flow [m³/h] and head [m], if the bench delivers."""
    results = solve(scenario).to_dict()
    return (results["flow_m3_h"], results["head_m"]) if results["status"] == "ok" else None


def outcome(scenario: Scenario) -> Phrase:
    """One sentence on how a bench runs. The Bench page tells the rest."""
    results = solve(scenario).to_dict()
    if results["status"] == "unsteady":
        return Phrase("With this pump, the bench has no steady operating point.")
    if results["status"] != "ok":
        return Phrase("With this pump, the bench gives no flow.")
    codes = {warning["code"] for warning in results["warnings"]}
    point = {
        "flow": Measure(METRIC["flow"].to_si(results["flow_m3_h"]), "flow"),
        "head": Measure(results["head_m"], "length"),
    }
    if codes & BOILING:
        return Phrase("With this pump, the bench cavitates before it reaches {flow}.", **point)
    if codes & OFF_THE_DATA:
        return Phrase(
            "With this pump, the bench runs outside a pump's data, at an estimated {flow} and "
            "{head}.",
            **point,
        )
    if any("flow_m3_h" in DOUBTS.get(code, ()) for code in codes):
        return Phrase(
            "With this pump, the bench runs at an estimated {flow} and {head}. The Bench page "
            "says why that is in doubt.",
            **point,
        )
    return Phrase("With this pump, the bench runs at {flow} and {head}.", **point)
