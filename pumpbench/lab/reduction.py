"""From what the instruments show to head and efficiency, and whether a student got there."""

import math
from dataclasses import dataclass

from pumpbench.hydraulics.gauges import GaugeHead, gauge_head, velocity_in
from pumpbench.lab.rig import (
    INLET_GAUGE_HEIGHT,
    OUTLET_GAUGE_HEIGHT,
    Instruments,
    Rig,
)
from pumpbench.notation.phrases import Phrase

HEAD_TOLERANCE = 0.005  # of the head, which lets three significant digits pass
EFFICIENCY_TOLERANCE = 0.005  # half a percentage point


@dataclass(frozen=True)
class Reduction(GaugeHead):
    """One reading, worked out in SI."""

    velocities: tuple[float, float]  # at the inlet and the outlet
    shaft_power: float
    weight_flow: float  # γQ

    @property
    def hydraulic_power(self) -> float:
        return self.weight_flow * self.head

    @property
    def efficiency(self) -> float:
        return self.hydraulic_power / self.shaft_power


@dataclass(frozen=True)
class Verdict:
    is_right: bool
    words: Phrase


def reduce_reading(rig: Rig, shown: Instruments) -> Reduction:
    inlet, outlet = (velocity_in(bore, shown.flow) for bore in rig.bores)
    terms = gauge_head(
        pressures=(shown.inlet_pressure, shown.outlet_pressure),
        velocities=(inlet, outlet),
        gauge_height=OUTLET_GAUGE_HEIGHT - INLET_GAUGE_HEIGHT,
        specific_weight=rig.specific_weight,
        gravity=rig.installation.gravity.item(),
    )
    return Reduction(
        **vars(terms),
        velocities=(inlet, outlet),
        shaft_power=shown.power * rig.motor_efficiency,
        weight_flow=rig.specific_weight * shown.flow,
    )


def judge_head(rig: Rig, shown: Instruments, answer: float) -> Verdict:
    """Judges a student's head [m], and matches a wrong one against the usual slips."""
    worked = reduce_reading(rig, shown)
    head, height, velocity = worked.head, worked.gauge_height, worked.velocity_head
    inlet = shown.inlet_pressure / rig.specific_weight
    slips = [
        (head - velocity, Phrase("The velocity heads are missing: the two bores differ.")),
        (head - height, Phrase("The difference in height between the gauges is missing.")),
        (
            worked.pressure_head,
            Phrase("That is the pressure head alone. Add the gauge heights and velocity heads."),
        ),
        (
            head - 2 * height,
            Phrase("A higher gauge reads lower, so the difference in height is added."),
        ),
        (
            head + 2 * inlet,
            Phrase("The inlet gauge reads a vacuum. Subtracting a negative pressure adds to H."),
        ),
        (head + inlet, Phrase("The inlet gauge is missing: the pump also makes that vacuum.")),
    ]
    return _verdict(answer, head, HEAD_TOLERANCE * abs(head), slips)


def judge_efficiency(
    rig: Rig, shown: Instruments, answer: float, student_head: float | None
) -> Verdict:
    """Judges a student's efficiency, a fraction. `student_head` is the head that they found."""
    worked = reduce_reading(rig, shown)
    efficiency, motor = worked.efficiency, rig.motor_efficiency
    slips = [
        (
            efficiency * motor,
            Phrase("That is for pump and motor together. The shaft gets only part of the power."),
        ),
        (
            efficiency * motor * motor,
            Phrase("The shaft gets less than the meter reads: multiply by the motor's efficiency."),
        ),
    ]
    if student_head is not None:
        follows = Phrase("This follows from your head, so correct that first.")
        slips.append((worked.weight_flow * student_head / worked.shaft_power, follows))
    if efficiency > 0.01 and math.isclose(100 * answer, efficiency, rel_tol=0.03):
        return Verdict(False, Phrase("Give it in per cent, not as a fraction."))
    return _verdict(answer, efficiency, EFFICIENCY_TOLERANCE, slips)


def _verdict(
    answer: float, right: float, tolerance: float, slips: list[tuple[float, Phrase]]
) -> Verdict:
    if abs(answer - right) <= tolerance:
        return Verdict(True, Phrase("That is right."))
    value, slip = min(slips, key=lambda candidate: abs(candidate[0] - answer))
    if abs(value - answer) <= tolerance:
        return Verdict(False, slip)
    if answer > right:
        return Verdict(False, Phrase("That is too high. Check the units, or open the working."))
    return Verdict(False, Phrase("That is too low. Check the units, or open the working."))
