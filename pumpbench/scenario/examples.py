"""The gallery. Each example is a scenario file in data/examples, with its words here."""

import json
from dataclasses import dataclass
from functools import cache

from pumpbench.locations import DATA
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.validation import validate

FIRST_VIEW = "rooftop"


@dataclass(frozen=True)
class Example:
    title: Phrase
    summary: Phrase
    source: Phrase | None = None  # of a published installation
    is_about_npsh: bool = False


def _given_a_pump(source: Phrase) -> Phrase:
    return Phrase(
        "Source: {source}. It gives no pump curve, so a catalogue pump was added.", source=source
    )


def _as_published(source: Phrase) -> Phrase:
    return Phrase("Source: {source}.", source=source)


_THESIS = Phrase("the thesis of F. L. Santos, UFRJ Macaé, 2021")

EXAMPLES: dict[str, Example] = {
    FIRST_VIEW: Example(
        Phrase("Rooftop tank"),
        Phrase("A small pump near its best point. Drag the upper tank, or close the valve."),
    ),
    "three-pipes": Example(
        Phrase("Suction, discharge and tank pipes"),
        Phrase("Three pipes in series, with a loss multiplier in place of fittings."),
    ),
    "hot-well": Example(
        Phrase("Hot water in the mountains"),
        Phrase("The pump cavitates. Cool the water or raise the source until it stops."),
        is_about_npsh=True,
    ),
    "humped-curve": Example(
        Phrase("A humped curve"),
        Phrase("The curves cross twice, and the pump could not start against this lift."),
    ),
    "too-slow": Example(
        Phrase("Too slow to lift"),
        Phrase("Nothing flows at this speed. Find the least speed that lifts the water."),
    ),
    "series": Example(
        Phrase("Two pumps in series"),
        Phrase("Neither pump could reach the tank alone. Together, their heads add."),
    ),
    "weak-partner": Example(
        Phrase("A weak pump in parallel"),
        Phrase("The second pump cannot open its check valve. Lower the tank until it can."),
    ),
    "two-tanks": Example(
        Phrase("Two tanks"),
        Phrase("The high tank drains back into the low one. Lower it, or fit a check valve."),
    ),
    "house-cistern": Example(
        Phrase("Cistern of a house"),
        Phrase("A long line with warm water, designed for 4000 L/h. The PVC has ε = 0.15 mm."),
        _given_a_pump(_THESIS),
    ),
    "campus-well": Example(
        Phrase("Well on a campus"),
        Phrase(
            "A suction lift close to the limit, designed for 1680 L/h. The PVC has ε = 0.15 mm."
        ),
        _given_a_pump(_THESIS),
        is_about_npsh=True,
    ),
    "course-lift": Example(
        Phrase("Lift from a course exercise"),
        Phrase("Fixed friction factors and equivalent lengths, as worked in class."),
        _given_a_pump(Phrase("exercise 21 of the Escola da Vida course on pumping")),
    ),
    "steel-line": Example(
        Phrase("Steel line"),
        Phrase("A short line whose fittings, given by K, lose almost as much as its pipe."),
        _given_a_pump(Phrase("a UNIFEI paper on a pumping simulator")),
    ),
    "oil-line": Example(
        Phrase("Oil line"),
        Phrase("Laminar flow, and a pump whose curve is corrected for viscosity."),
        _given_a_pump(Phrase("example 7.9 of Crane TP-410")),
    ),
    "institute-tutorial": Example(
        Phrase("A high lift"),
        Phrase("A pump given by four points. Its source finds 200 gpm and 296 ft."),
        _as_published(Phrase("the Hydraulic Institute's tutorial on pump and system curves")),
    ),
    "parallel": Example(
        Phrase("Two large pumps in parallel"),
        Phrase("On a steep system curve, the second pump adds only 3 % to the flow."),
        _as_published(Phrase("the notes of NTNU's course TMR4222")),
    ),
}


def is_about_npsh(scenario: Scenario) -> bool:
    return scenario.example in EXAMPLES and EXAMPLES[scenario.example].is_about_npsh


@cache
def example(key: str) -> Scenario:
    content = json.loads((DATA / "examples" / f"{key}.json").read_bytes())
    return validate(content | {"example": key})
