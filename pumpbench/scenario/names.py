"""What each part of a bench is called. A name that a user gave is kept as it is."""

from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.fittings import FITTING_TYPES
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import part_at

FORMULA_NAMES = {
    "colebrook": "Colebrook-White",
    "haaland": "Haaland",
    "swamee_jain": "Swamee-Jain",
    "sousa": "Sousa-Cunha-Marques",
    "hazen_williams": "Hazen-Williams",
}
REGIME_NAMES = {
    "still": Phrase("no flow"),
    "laminar": Phrase("laminar"),
    "transitional": Phrase("transitional"),
    "turbulent": Phrase("turbulent"),
}


def name_of(scenario: Scenario, path: str) -> Phrase | str:
    """Returns the name of the tank, pipe, pump or fitting at `path`."""
    if path.endswith(".exit_k"):
        return FITTING_TYPES["exit"].label
    name = part_at(scenario, path).name
    is_pump = path.startswith("pumps.")  # whose name is its model, which several may share
    return name if name and not is_pump else default_name(scenario, path)


def default_name(scenario: Scenario, path: str) -> Phrase:
    """Returns the name that a part has from its place in the bench, or a fitting from its kind."""
    steps = path.split(".")
    if steps[0] == "pumps":
        number = int(steps[1]) + 1
        return Phrase("Pump {number}", number=number) if len(scenario.pumps) > 1 else Phrase("Pump")
    if "fittings" in steps:
        if (kind := part_at(scenario, path).kind) is not None:
            return FITTING_TYPES[kind].label
        return Phrase("Fitting {number}", number=int(steps[-1]) + 1)
    if steps == ["source"]:
        return Phrase("Source tank")
    if len(steps) == 2 and steps[0] == "outlets":
        if len(scenario.outlets) == 1:
            return Phrase("Upper tank")
        return Phrase("Tank {letter}", letter=outlet_letter(int(steps[1])))
    name = _pipe_name(scenario, steps)
    if len(part_at(scenario, ".".join(steps[:-1]))) == 1:
        return name
    return Phrase("{name} {number}", name=name, number=int(steps[-1]) + 1)


def outlet_letter(index: int) -> str:
    return chr(ord("A") + index)


def _pipe_name(scenario: Scenario, steps: list[str]) -> Phrase:
    if steps[0] == "suction":
        return Phrase("Suction pipe")
    if len(scenario.outlets) > 1 and steps[0] == "outlets":
        return Phrase("Branch {letter}", letter=outlet_letter(int(steps[1])))
    if steps[0] == "discharge" or not scenario.discharge:
        return Phrase("Discharge pipe")
    return Phrase("Tank pipe")
