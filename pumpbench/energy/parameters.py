"""The numbers of a bench that can be swept and ranked, and their names."""

from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.names import name_of
from pumpbench.scenario.parameters import parameters_of
from pumpbench.scenario.quantities import quantity_at


def parameters(scenario: Scenario) -> dict[str, float]:
    """Returns the present values by path. Counts are left out, since they move in whole steps."""
    values = parameters_of(scenario)
    return {path: value for path, value in values.items() if not quantity_at(path).is_whole}


def parameter_name(scenario: Scenario, path: str) -> Phrase:
    part, label = path.rpartition(".")[0], quantity_at(path).label
    if part in ("fluid", "site", "model"):
        return label
    name = name_of(scenario, part)
    if ".fittings." in part:
        pipe = name_of(scenario, part.partition(".fittings")[0])
        name = Phrase("{fitting} ({pipe})", fitting=name, pipe=pipe)
    return Phrase("{part}: {quantity}", part=name, quantity=label)
