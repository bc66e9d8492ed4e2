"""Finds the speed, trim or valve opening that gives a wanted flow."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from pumpbench.hydraulics.arrays import Array, one, quietly
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.batches import with_pump_settings
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.operation import Operation, impose, operate
from pumpbench.hydraulics.pump_sets import Parallel, PumpSet, parallel_surplus
from pumpbench.hydraulics.pumps import LEAST_TRIM
from pumpbench.hydraulics.roots import root_between
from pumpbench.hydraulics.scalars import unwrapped
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Measure
from pumpbench.scenario.changes import with_values
from pumpbench.scenario.model import Scenario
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

    The paths lead to speed ratios, trim ratios or valve openings. The answer has the fewest
    digits, from four, that give the flow within 0.01 %. Where no setting does, InputError gives
    the reason.

    With no lift, flow is proportional to speed. This bench gives 16.3 m³/h at rated speed:

    >>> from pumpbench import load
    >>> pipe = {"length_m": 20, "diameter_mm": 50, "friction_factor": 0.03}
    >>> bench = load({"version": 1, "fluid": {"water_temperature_c": 20}, "source": {"level_m": 0},
    ...               "pumps": [{"head_coefficients": [-0.1, 0, 30]}],
    ...               "outlets": [{"level_m": 0, "pipes": [pipe]}]})
    >>> round(setting_for(bench, ["pumps.0.speed_ratio"], 16.3 / 2 / 3600), 2)
    0.5
    """
    return operation_for(scenario, assemble(scenario), paths, wanted_flow)[0]


def operation_for(
    scenario: Scenario, installation: Installation, paths: Sequence[str], wanted_flow: float
) -> tuple[float, Operation]:
    """Returns the value that `setting_for` finds, and the scenario's installation solved with it.

    The head that the flow needs does not depend on the pumps. So their setting is first sought on
    their curves alone, and then checked on the whole bench. For a valve, and where that check
    fails, the bench is solved again at each step of a bracketed search.
    """
    (low, high), too_much, too_little = _METHODS[key_of(paths[0])]
    is_valve = key_of(paths[0]) == "opening_pct"

    def set_to(value: float) -> Installation:
        if is_valve:
            return assemble(with_setting(scenario, paths, value))
        return with_pump_settings(installation, scenario, dict.fromkeys(paths, one(value)))

    @cache
    def solved(value: float) -> Operation:
        return operate(set_to(value))

    def flow_at(value: float) -> float:
        operation = solved(value)
        if operation.unsteady.item():
            return operation.installation.system.at(operation.position)[0].item()
        return operation.flow.item()

    def candidates() -> Iterator[float]:
        if not is_valve:
            flow, needed = one(wanted_flow), impose(installation, one(wanted_flow))[1]
            likely = root_between(
                lambda value: pump_surplus(set_to(value.item()).curve, flow, needed),
                one(low),
                one(high),
            )
            yield from _roundings(likely.item())
        yield from (high, low)
        if (most := flow_at(high)) < wanted_flow:
            raise InputError(too_little.given(flow=Measure(most, "flow")))
        if (least := flow_at(low)) > wanted_flow:
            raise InputError(too_much.given(flow=Measure(least, "flow")))
        exact = root_between(
            lambda value: one(flow_at(value.item()) - wanted_flow), one(low), one(high)
        )
        yield from _roundings(exact.item())

    for value in candidates():
        if delivers(solved(value), wanted_flow):
            return value, solved(value)
    raise InputError(JUMP.given(flow=Measure(wanted_flow, "flow")))


def delivers(operation: Operation, flow: float) -> bool:
    """Says whether a solved bench gives this flow [m³/s] steadily."""
    return abs(operation.flow.item() - flow) <= CLOSE_ENOUGH * flow


@quietly
def pump_surplus(curve: PumpSet, flow: Array, head: Array) -> Array:
    """A number that is positive where the pumps' curve lies above this flow [m³/s] and head [m]."""
    curve, flow, head = unwrapped((curve, flow, head))
    if isinstance(curve, Parallel) and flow > curve.rise_end:
        return np.atleast_1d(parallel_surplus(curve.pumps, flow, head))
    return np.atleast_1d((curve.head(flow) - head) / curve.ceiling)


def with_setting(scenario: Scenario, paths: Sequence[str], value: float) -> Scenario:
    """Sets speeds, trims or valve openings to one value, which must be in their range."""
    changed = with_values(scenario, dict.fromkeys(paths, value))
    if changed is None:
        raise ValueError(f"{value} is out of range for {paths}")
    return changed


def _roundings(value: float) -> list[float]:
    """The shortest figure that does the job is the easiest to read and to check."""
    return [float(f"{value:.{digits}g}") for digits in (4, 5, 6, 8, 12)]
