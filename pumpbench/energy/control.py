"""Three ways to turn a bench down to one flow: a valve, a lower speed and a smaller impeller."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Literal, get_args

import numpy as np

from pumpbench.energy.doubts import POWER_DOUBTS, WORTH_TELLING, one_of_each_kind
from pumpbench.energy.power import Efficiencies, PowerBudget, mains_power, power_budget
from pumpbench.hydraulics.arrays import Array, Mask, either, one, quietly, spread
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.batches import with_pump_settings
from pumpbench.hydraulics.find import (
    CLOSE_ENOUGH,
    JUMP,
    delivers,
    operation_for,
    pump_surplus,
    with_setting,
)
from pumpbench.hydraulics.findings import findings
from pumpbench.hydraulics.fittings import Fitting
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.notices import Notice, notices, why_not_flowing
from pumpbench.hydraulics.operation import Operation, impose, operate
from pumpbench.hydraulics.roots import root_between
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Measure
from pumpbench.scenario.model import Scenario, valves_of
from pumpbench.scenario.paths import value_at

Method = Literal["throttle", "speed", "trim"]

METHODS: tuple[Method, ...] = get_args(Method)
CURVE_POINTS = 24

_VALVE = "control valve"
_KEYS = {"speed": "speed_ratio", "trim": "trim_ratio"}


@dataclass(frozen=True)
class Running:
    """A bench that delivers, in SI."""

    flow: float
    head: float
    setting: float  # the ratio of speed or of diameter
    valve_head: float
    efficiency: float  # of the pumps
    power: PowerBudget
    notices: tuple[Notice, ...]  # on harm to the pumps, their data and boiling; the gravest first

    @property
    def energy_per_volume(self) -> float:
        """Returns the energy drawn from the mains for each volume pumped [J/m³]."""
        return self.power.total / self.flow

    @property
    def is_estimate(self) -> bool:
        return any(notice.code in POWER_DOUBTS for notice in self.notices)


@dataclass(frozen=True)
class Turndown:
    """The flows [m³/s] that one method gives steadily, and the power [W] from the mains at each."""

    flows: Array
    powers: Array
    is_estimate: Mask


def unthrottled(scenario: Scenario) -> Scenario:
    """Opens every valve, except those that share the flow between branches."""
    closed = [
        path
        for valve in valves_of(scenario)
        if len(scenario.outlets) == 1 or not valve.startswith("outlets")
        if value_at(scenario, path := f"{valve}.opening_pct") != 100
    ]
    return with_setting(scenario, closed, 100.0)


def flat_out(scenario: Scenario) -> Scenario:
    """Returns the bench unthrottled, at rated speed and with full impellers."""
    settings = _paths(scenario, "speed") + _paths(scenario, "trim")
    return with_setting(unthrottled(scenario), settings, 1.0)


@lru_cache(maxsize=64)
def full_flow(bench: Scenario, efficiencies: Efficiencies) -> Running:
    """Solves the bench as it is. Raises InputError with the reason if nothing flows."""
    operation = operate(_assembled(bench))
    if not operation.flowing.item():
        raise InputError(why_not_flowing(bench, operation))
    return _running(bench, operation, efficiencies.pump)


@lru_cache(maxsize=512)
def turned_down(
    bench: Scenario, method: Method, flow: float, efficiencies: Efficiencies
) -> Running:
    """Solves the bench at this flow [m³/s]. Raises InputError if the method cannot give it."""
    most = full_flow(bench, efficiencies).flow
    if method != "speed" and flow > most * (1 + CLOSE_ENOUGH):
        raise InputError(
            Phrase(
                "It can only lower the flow, and the full flow is {flow}.",
                flow=Measure(most, "flow", 5),
            )
        )
    if method == "throttle":
        return _running(bench, _throttled_to(_assembled(bench), flow, most), efficiencies.pump)
    setting, operation = operation_for(bench, _assembled(bench), _paths(bench, method), flow)
    drive = efficiencies.drive if method == "speed" else 1.0
    return _running(bench, operation, efficiencies.pump, drive, setting)


def with_method(bench: Scenario, method: Method, setting: float) -> Scenario:
    """Sets every pump to one ratio of speed or of diameter."""
    return with_setting(bench, _paths(bench, method), setting)


def cube_law_power(bench: Scenario, flow: float, efficiencies: Efficiencies) -> float:
    """P = P₀ (Q/Q₀)³ [W], which speed control gives only where the head needed grows as Q²."""
    full = full_flow(bench, efficiencies)
    return full.power.total * (flow / full.flow) ** 3 / efficiencies.drive


@lru_cache(maxsize=32)
def turndown_curves(bench: Scenario, efficiencies: Efficiencies) -> dict[Method, Turndown]:
    """Solves the bench from nearly no flow to the full flow, by the valve and by the speed."""
    installation, most = _assembled(bench), full_flow(bench, efficiencies).flow
    shares = np.linspace(0, 1, CURVE_POINTS + 1)[1:]
    # Head grows as n², so these speeds space the flows about evenly.
    standstill = np.clip(installation.system.static_head / installation.curve.ceiling, 0, 1)
    speeds = np.sqrt(standstill + (1 - standstill) * shares**2)
    slowed = with_pump_settings(installation, bench, dict.fromkeys(_paths(bench, "speed"), speeds))
    return {
        "throttle": _turndown(_with_valve(installation, shares**1.5, most), efficiencies.pump, 1.0),
        "speed": _turndown(slowed, efficiencies.pump, efficiencies.drive),
    }


@quietly
def _turndown(batch: Installation, pump_efficiency: float, drive_efficiency: float) -> Turndown:
    operation = operate(batch)
    doubts = [finding.holds for finding in findings(operation) if finding.code in POWER_DOUBTS]
    powers = mains_power(operation, pump_efficiency, drive_efficiency)
    steady, is_estimate = operation.flowing, spread(either(doubts), batch.count)
    return Turndown(operation.flow[steady], powers[steady], is_estimate[steady])


@lru_cache(maxsize=4)
def _assembled(bench: Scenario) -> Installation:
    return assemble(bench)


def _paths(scenario: Scenario, method: Method) -> list[str]:
    return [f"pumps.{index}.{_KEYS[method]}" for index in range(len(scenario.pumps))]


def _with_valve(installation: Installation, capacity: Array, most: float) -> Installation:
    """Adds a valve after the pumps. At a capacity of 1 it loses nothing, and at 0 it is shut."""
    pipe, nothing = installation.pipes[len(installation.suction)], one(0)
    k = (1 / capacity**2 - 1) * installation.curve.ceiling / pipe.velocity_head(one(most))
    fitting = Fitting(_VALVE, None, one(1), k, nothing, k, np.array([False]))
    valve = replace(
        pipe, path=_VALVE, method="fixed", wall=nothing, length=nothing, fittings=(fitting,)
    )
    return replace(installation, count=capacity.size, discharge=(valve, *installation.discharge))


def _throttled_to(installation: Installation, flow: float, most: float) -> Operation:
    """The valve takes the head that the pumps give at this flow, less what the system needs."""
    curve, wanted = installation.curve, one(flow)
    _, needed = impose(installation, wanted)
    if pump_surplus(curve, wanted, needed) <= 0:
        capacity = one(1)
    else:
        given = root_between(partial(pump_surplus, curve, wanted), needed, curve.ceiling)
        capacity = (1 + (given - needed) / curve.ceiling * (most / flow) ** 2) ** -0.5
    operation = operate(_with_valve(installation, capacity, most))
    if not delivers(operation, flow):  # near a hump, the pumps may settle at another flow
        operation = operate(
            _with_valve(installation, _capacity_for(installation, flow, most), most)
        )
    if not delivers(operation, flow):
        raise InputError(JUMP.given(flow=Measure(flow, "flow")))
    return operation


def _capacity_for(installation: Installation, flow: float, most: float) -> Array:
    """Finds the valve's capacity by solving the whole bench at each step."""
    from scipy.optimize import brentq  # slow to import

    def excess(capacity: float) -> float:
        operation = operate(_with_valve(installation, one(capacity), most))
        # Unlike the pumps' flow, the system's is known where they run unsteadily.
        return operation.installation.system.at(operation.position)[0].item() - flow

    if excess(1.0) <= 0:
        return one(1)
    return one(brentq(excess, 1e-6 * flow / most, 1.0, xtol=1e-12 * flow / most))


def _running(
    bench: Scenario,
    operation: Operation,
    pump_efficiency: float,
    drive_efficiency: float = 1.0,
    setting: float = 1.0,
) -> Running:
    valve = operation.pipes.get(_VALVE)
    valve_head = valve.loss.item() if valve else 0.0
    power = power_budget(operation, valve_head, pump_efficiency, drive_efficiency)
    hydraulic, shaft = operation.hydraulic_power.item(), power.total - power.motor
    relevant = [
        finding
        for finding in findings(operation)
        if finding.path.startswith("pumps") or finding.code in WORTH_TELLING
        if finding.path != _VALVE and not finding.code.endswith("preferred_range")
    ]
    return Running(
        flow=operation.flow.item(),
        head=operation.head.item(),
        setting=setting,
        valve_head=valve_head,
        efficiency=hydraulic / shaft if shaft else math.nan,
        power=power,
        notices=tuple(one_of_each_kind(notices(bench, relevant))),
    )
