"""A pump's head and shaft power from the instruments of a test, in SI."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class GaugeHead:
    """The terms [m] of the energy equation between a pump's inlet and outlet gauges."""

    pressure_head: float
    velocity_head: float
    gauge_height: float

    @property
    def head(self) -> float:
        """H = (p₂ − p₁)/γ + (v₂² − v₁²)/2g + z₂ − z₁."""
        return self.pressure_head + self.velocity_head + self.gauge_height


def gauge_head(
    *,
    pressures: tuple[float, float],
    velocities: tuple[float, float],
    gauge_height: float,
    specific_weight: float,
    gravity: float,
) -> GaugeHead:
    """The head between two gauges, from pressures [Pa] and velocities [m/s], the inlet's first.

    A vacuum is a negative pressure. `gauge_height` [m] is that of the outlet gauge above the inlet
    gauge, whose lines are full of the liquid.

    >>> round(gauge_head(pressures=(-20e3, 180e3), velocities=(1, 3), gauge_height=0.5,
    ...                  specific_weight=10e3, gravity=10).head, 2)
    20.9
    """
    (inlet, outlet), (entering, leaving) = pressures, velocities
    return GaugeHead(
        (outlet - inlet) / specific_weight,
        (leaving * leaving - entering * entering) / (2 * gravity),
        gauge_height,
    )


def velocity_in(bore: float, flow: float) -> float:
    """The mean velocity [m/s] of a flow [m³/s] in a bore [m]: 4Q / πD².

    >>> round(velocity_in(0.1, 0.01), 3)
    1.273
    """
    return flow / (math.pi / 4 * bore * bore)


def power_from_torque(torque: float, speed_rpm: float) -> float:
    """The shaft power [W] of a torque [N·m]: P = Tω.

    >>> round(power_from_torque(10, 1450))
    1518
    """
    return torque * speed_rpm * math.tau / 60
