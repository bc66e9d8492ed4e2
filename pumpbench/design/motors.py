"""The motor for a shaft power."""

from dataclasses import dataclass

from fluids.pump import nema_sizes_hp

from pumpbench.notation.units import POWER_UNITS

# Up to so many cv, the margin. A small motor needs more, since a little rubbing overloads it.
# docs/reference/credits.md gives the source of the bands.
BANDS = ((0.2, 0.5), (0.5, 0.3), (10, 0.2), (20, 0.15))
MARGIN_ABOVE_BANDS = 0.1
STANDARD_MOTORS = tuple(POWER_UNITS["hp"].to_si(float(size)) for size in nema_sizes_hp)


@dataclass(frozen=True)
class Motor:
    """The motor for a shaft power and a margin, with powers in W."""

    shaft_power: float
    margin: float

    @property
    def least(self) -> float:
        return self.shaft_power * (1 + self.margin)

    @property
    def standard(self) -> float | None:
        """Returns the smallest standard power that is enough, or None if there is none."""
        return next((size for size in STANDARD_MOTORS if size >= self.least), None)


def motor_for(shaft_power: float, margin_pct: float | None = None) -> Motor:
    """Returns the motor for a shaft power [W]. With no margin given, the power's band sets it.

    >>> motor = motor_for(1000)
    >>> motor.least, round(motor.standard)
    (1200.0, 1491)
    """
    if margin_pct is not None:
        return Motor(shaft_power, margin_pct / 100)
    cv = POWER_UNITS["cv"].from_si(shaft_power)
    return Motor(
        shaft_power, next((margin for top, margin in BANDS if cv <= top), MARGIN_ABOVE_BANDS)
    )
