"""The positions of a slider: about 120 round numbers, in the unit that the reader sees."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from pumpbench.notation.numbers import tidy
from pumpbench.notation.units import Display
from pumpbench.scenario.quantities import Range

STEPS = 120


@dataclass(frozen=True)
class Track:
    """A slider's range in the file's unit. It widens for a value outside it, and never clamps."""

    span: Range
    valid: Range
    logarithmic: bool
    display: Display
    anchor: float | None = None  # an extra stop for a value that is not round

    @cached_property
    def stops(self) -> tuple[float, ...]:
        grid = _grid(self.span, self.valid, self.logarithmic, self.display)
        return grid if self.anchor is None else tuple(sorted({*grid, self.anchor}))

    def holding(self, value: float | None) -> "Track":
        if value is None or value in self.stops:
            return self
        low, high = self.span
        if self.logarithmic and value > 0:
            span = (value / 2 if value < low else low, value * 2 if value > high else high)
        elif self.logarithmic:
            span = self.span
        else:
            room = 0.2 * (max(high, value) - min(low, value))
            span = (value - room if value < low else low, value + room if value > high else high)
        return replace(self, span=span, anchor=value)


def round_step(size: float) -> float:
    """Returns the nearest of 1, 2 and 5 times a power of ten.

    >>> round_step(0.17), round_step(40)
    (0.2, 50.0)
    """
    decade = 10.0 ** math.floor(math.log10(size))
    return tidy(decade * min((1, 2, 5, 10), key=lambda at: abs(math.log(at * decade / size))))


@lru_cache(maxsize=512)
def _grid(span: Range, valid: Range, logarithmic: bool, display: Display) -> tuple[float, ...]:
    ends = max(span[0], valid[0]), min(span[1], valid[1])
    low, high = map(display.shown, ends)
    growth = (high / low) ** (1 / STEPS) - 1 if logarithmic else 0

    def step_at(value: float) -> float:
        return round_step(value * growth if logarithmic else (high - low) / STEPS)

    shown = [tidy(math.floor(low / step_at(low) + 1e-9) * step_at(low)) or (low if growth else 0)]
    while shown[-1] < high:
        step = step_at(shown[-1])
        shown.append(tidy((math.floor(shown[-1] / step + 1e-6) + 1) * step))
    stops = (min(max(display.stored(value), valid[0]), valid[1]) for value in shown)
    return tuple(dict.fromkeys(stops))
