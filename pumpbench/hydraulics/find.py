"""Finds the speed, trim or valve opening that gives a wanted flow."""

from collections.abc import Sequence

from pumpbench.errors import InputError
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.hydraulics.pumps import LEAST_TRIM
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Measure
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import with_value
from pumpbench.scenario.quantities import key_of

CLOSE_ENOUGH = 1e-4  # of the wanted flow

# For each means: its range, why its low end is too much, and why its high end is too little.
_MEANS = {
    "speed_ratio": (
        (0.01, 1.2),
        Phrase("Even all but stopped, the flow is {flow}. Close a valve instead."),
        Phrase(
            "Even at 120 % speed the flow is only {flow}. Widen the pipes, lower the tank or "
            "choose a larger pump."
        ),
    ),
    "trim_ratio": (
        (LEAST_TRIM, 1.0),
        Phrase(
            "Trimmed to 75 %, the deepest reliable cut, the flow is still {flow}. Slow the pump "
            "down or choose a smaller one."
        ),
        Phrase("Trimming only lowers the flow, and the full impeller gives {flow}."),
    ),
    "opening_pct": (
        (0.0, 100.0),
        Phrase("With this valve shut, the other branches still take {flow}."),
        Phrase("A valve only lowers the flow, and wide open it gives {flow}."),
    ),
}
JUMP = Phrase(
    "No setting holds {flow} steadily: there a pump is near the top of its humped curve, and the "
    "flow jumps past that value."
)


def setting_for(scenario: Scenario, paths: Sequence[str], wanted_flow: float) -> float:
    """The one value for all of `paths` at which the pumps deliver a flow [m³/s] above zero.

    Raises InputError with the reason where there is none.
    """
    from scipy.optimize import brentq  # slow to import, and seldom needed

    (low, high), too_much, too_little = _MEANS[key_of(paths[0])]

    def flow_at(value: float) -> tuple[float, bool]:
        operation = operate(assemble(with_setting(scenario, paths, value)))
        if operation.unsteady.item():
            return operation.installation.system.at(operation.position)[0].item(), False
        return operation.flow.item(), True

    def holds(value: float) -> bool:
        flow, is_steady = flow_at(value)
        return is_steady and abs(flow - wanted_flow) <= CLOSE_ENOUGH * wanted_flow

    for end in (high, low):
        if holds(end):
            return end
    if (most := flow_at(high)[0]) < wanted_flow:
        raise InputError(too_little.given(flow=Measure(most, "flow")))
    if (least := flow_at(low)[0]) > wanted_flow:
        raise InputError(too_much.given(flow=Measure(least, "flow")))
    exact = brentq(lambda value: flow_at(value)[0] - wanted_flow, low, high, xtol=1e-10)
    # The shortest figure that does the job is the easiest to read and to check.
    for digits in (4, 5, 6, 8, 12):
        if holds(value := float(f"{exact:.{digits}g}")):
            return value
    raise InputError(JUMP.given(flow=Measure(wanted_flow, "flow")))


def with_setting(scenario: Scenario, paths: Sequence[str], value: float) -> Scenario:
    for path in paths:
        scenario = with_value(scenario, path, value)
    return scenario
