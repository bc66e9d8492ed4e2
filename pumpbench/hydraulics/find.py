"""Finds the speed, trim or valve opening that gives a wanted flow."""

from collections.abc import Sequence

from pumpbench.hydraulics.arrays import Array, one
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.hydraulics.pumps import LEAST_TRIM
from pumpbench.hydraulics.roots import root_between
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Measure
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import with_value
from pumpbench.scenario.quantities import key_of

CLOSE_ENOUGH = 1e-4  # of the wanted flow

# For each control method: its range, and what to say when the wanted flow is below or above it.
_METHODS = {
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
    """Finds the one value for all of `paths` at which the pumps deliver a flow [m³/s] above zero.

    The paths lead to speed ratios, trim ratios or valve openings. The bench is solved again at
    each step of a bracketed search, and the answer has the fewest digits, from four, that give
    the flow within 0.01 %. Where no setting does, InputError gives the reason.

    With no lift, flow is proportional to speed. This bench gives 16.3 m³/h at rated speed:

    >>> from pumpbench import load
    >>> pipe = {"length_m": 20, "diameter_mm": 50, "friction_factor": 0.03}
    >>> bench = load({"version": 1, "fluid": {"water_temperature_c": 20}, "source": {"level_m": 0},
    ...               "pumps": [{"head_coefficients": [-0.1, 0, 30]}],
    ...               "outlets": [{"level_m": 0, "pipes": [pipe]}]})
    >>> round(setting_for(bench, ["pumps.0.speed_ratio"], 16.3 / 2 / 3600), 2)
    0.5
    """
    (low, high), too_much, too_little = _METHODS[key_of(paths[0])]

    def flow_at(value: float) -> tuple[float, bool]:
        operation = operate(assemble(with_setting(scenario, paths, value)))
        if operation.unsteady.item():
            return operation.installation.system.at(operation.position)[0].item(), False
        return operation.flow.item(), True

    def holds(value: float) -> bool:
        flow, is_steady = flow_at(value)
        return is_steady and abs(flow - wanted_flow) <= CLOSE_ENOUGH * wanted_flow

    def excess(value: Array) -> Array:
        return one(flow_at(value.item())[0] - wanted_flow)

    for end in (high, low):
        if holds(end):
            return end
    if (most := flow_at(high)[0]) < wanted_flow:
        raise InputError(too_little.given(flow=Measure(most, "flow")))
    if (least := flow_at(low)[0]) > wanted_flow:
        raise InputError(too_much.given(flow=Measure(least, "flow")))
    exact = root_between(excess, one(low), one(high)).item()
    # The shortest figure that does the job is the easiest to read and to check.
    for digits in (4, 5, 6, 8, 12):
        if holds(value := float(f"{exact:.{digits}g}")):
            return value
    raise InputError(JUMP.given(flow=Measure(wanted_flow, "flow")))


def with_setting(scenario: Scenario, paths: Sequence[str], value: float) -> Scenario:
    for path in paths:
        scenario = with_value(scenario, path, value)
    return scenario
