"""What a pump must meet in a system, before any pump is chosen. In SI."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pumpbench.design.brief import Brief
from pumpbench.design.motors import Motor, motor_for
from pumpbench.hydraulics.arrays import Array, one
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.notices import SHUT_VALVE
from pumpbench.hydraulics.operation import Flows, impose
from pumpbench.hydraulics.pumps import PREFERRED_RANGE, RECIRCULATION_BELOW
from pumpbench.notation.errors import InputError
from pumpbench.scenario.model import Scenario

HEALTHY_SHARES = (RECIRCULATION_BELOW, PREFERRED_RANGE[1])  # of the best-efficiency flow
FIT_POINTS = 21
GOOD_FIT = 0.95


@dataclass(frozen=True)
class SystemFit:
    """The system curve as H = a + bQ², in m and m³/s, with the points that it was fitted to."""

    a: float
    b: float
    r_squared: float
    flows: Array
    heads: Array


def fit_system_curve(installation: Installation, flows: Array) -> SystemFit:
    """Fits H [m] against Q² by least squares, with R² = 1 − Σ(miss)²/Σ(H − mean)²."""
    heads = impose(installation, flows)[1]
    squares = np.square(flows / flows.max())
    slope, intercept = np.polyfit(squares, heads, 1)
    spread = np.square(heads - heads.mean()).sum()
    missed = np.square(intercept + slope * squares - heads).sum()
    r_squared = float(1 - missed / spread) if spread else 1.0
    return SystemFit(float(intercept), float(slope / flows.max() ** 2), r_squared, flows, heads)


@dataclass(frozen=True)
class Duty:
    brief: Brief
    scenario: Scenario  # with no pump
    flows: Flows  # at the design flow
    head: float

    @property
    def installation(self) -> Installation:
        return self.flows.installation

    @property
    def flow(self) -> float:
        return self.brief.design_flow

    @property
    def npsh_available(self) -> float:
        return self.flows.npsh_available.item()

    @property
    def most_npsh_required(self) -> float:
        return self.npsh_available - self.brief.npsh_margin_m

    @property
    def highest_lift(self) -> float:
        """The pump may stand this high [m] above the source, less the NPSH that it requires."""
        return self.most_npsh_required - self.installation.source.level.item()

    @property
    def best_flow_window(self) -> tuple[float, float]:
        least, most = HEALTHY_SHARES
        return self.brief.wanted_flow / most, self.brief.wanted_flow / least

    @property
    def needs_pump(self) -> bool:
        return self.head > 0

    @property
    def motor(self) -> Motor:
        """The motor that a pump of the assumed efficiency would need."""
        useful = self.installation.specific_weight.item() * self.flow * max(self.head, 0)
        shaft = useful / self.brief.si("assumed_efficiency_pct")
        return motor_for(shaft, self.brief.motor_margin_pct)

    @cached_property
    def system_fit(self) -> SystemFit:
        return fit_system_curve(self.installation, np.linspace(0, 2 * self.flow, FIT_POINTS))


def duty_in(scenario: Scenario, brief: Brief) -> Duty:
    installation = assemble(scenario)
    if installation.system.shut.any():
        raise InputError(SHUT_VALVE)
    flows, head = impose(installation, one(brief.design_flow))
    return Duty(brief, scenario, flows, head.item())
