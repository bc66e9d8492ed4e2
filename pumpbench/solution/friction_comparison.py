"""One bench under each friction formula that its pipes have the data for."""

from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.installation import Installation
from pumpbench.notation.errors import InputError
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.names import FORMULA_NAMES
from pumpbench.scenario.paths import with_part


def under_each_formula(scenario: Scenario) -> dict[str, Installation]:
    """The bench under each friction formula whose roughness or C all of its pipes have."""
    # The pumps are left out of the check, which is slow for a long curve.
    found, pipework = {}, scenario.model_copy(update={"pumps": ()})
    for formula in FORMULA_NAMES:
        try:
            checked = with_part(pipework, "model.friction", formula)
            found[formula] = assemble(checked.model_copy(update={"pumps": scenario.pumps}))
        except InputError:
            continue
    return found
