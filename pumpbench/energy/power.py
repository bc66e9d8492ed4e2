"""Where the power from the mains goes."""

from dataclasses import dataclass

import numpy as np

from pumpbench.hydraulics.arrays import Array, total
from pumpbench.hydraulics.operation import Operation
from pumpbench.hydraulics.pumps import PumpDuty
from pumpbench.scenario.model import Scenario

USUAL_PUMP_EFFICIENCY = 0.75  # as in sizing, before a pump is chosen


@dataclass(frozen=True)
class Efficiencies:
    """The efficiencies that are assumed, since a bench does not give them."""

    pump: float = USUAL_PUMP_EFFICIENCY  # only for a pump with no efficiency curve
    drive: float = 1.0  # of a variable-speed drive


@dataclass(frozen=True)
class PowerBudget:
    """Where the power goes [W]. The last two are NaN where the efficiency curve says too little."""

    lift: float  # gained by the liquid, and negative downhill
    pipes: float
    valve: float
    pump: float
    motor: float  # with its drive

    @property
    def total(self) -> float:
        return self.lift + self.pipes + self.valve + self.pump + self.motor


def lacks_efficiency(scenario: Scenario) -> bool:
    return any(pump.fit("efficiency") is None for pump in scenario.pumps)


def power_budget(
    operation: Operation, valve_head: float, pump_efficiency: float, drive_efficiency: float
) -> PowerBudget:
    """Divides the power of a bench that delivers, whose control valve takes `valve_head` [m]."""
    installation = operation.installation
    weight, hydraulic = installation.specific_weight.item(), operation.hydraulic_power.item()
    deliveries = zip(installation.outlets, operation.outlet_flows, strict=True)
    lift = weight * sum((installation.lift(outlet) * flow).item() for outlet, flow in deliveries)
    valve = weight * operation.flow.item() * valve_head
    shaft = sum(_shaft_power(duty, pump_efficiency).item() for duty in operation.pumps)
    mains = mains_power(operation, pump_efficiency, drive_efficiency).item()
    return PowerBudget(lift, hydraulic - lift - valve, valve, shaft - hydraulic, mains - shaft)


def mains_power(operation: Operation, pump_efficiency: float, drive_efficiency: float) -> Array:
    """Returns the power [W] that each bench of a batch draws."""
    motors = [
        _shaft_power(duty, pump_efficiency) / duty.pump.motor_efficiency for duty in operation.pumps
    ]
    return total(motors) / drive_efficiency


def _shaft_power(duty: PumpDuty, assumed_efficiency: float) -> Array:
    if np.isfinite(duty.pump.rated.best_efficiency).all():
        return duty.shaft_power
    return np.where(duty.hydraulic_power >= 0, duty.hydraulic_power / assumed_efficiency, np.nan)
