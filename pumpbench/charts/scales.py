"""An axis of a chart that is drawn without Plotly."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pumpbench.notation.numbers import tidy, write_number

PIXELS_A_TICK = 38


@dataclass(frozen=True)
class Scale:
    """Places values in pixels. As in Plotly, a logarithmic axis's ends are exponents of ten."""

    axis: dict[str, Any]
    low: float
    high: float
    start: float  # pixels
    end: float

    @classmethod
    def of(cls, axis: dict[str, Any], values: Sequence[float], start: float, end: float) -> "Scale":
        low, high = axis.get("range") or (None, None)
        if low is None or high is None:
            low, high = min(values, default=0.0), max(values, default=1.0)
            room = 0.06 * (high - low) or 1.0
            low, high = low - room, high + room
        return cls(axis, low, high if high > low else low + 1, start, end)

    def place(self, value: float) -> float:
        logarithmic = self.axis.get("type") == "log"
        return self.place_in_range(math.log10(max(value, 1e-300)) if logarithmic else value)

    def place_in_range(self, value: float) -> float:
        return self.place_by_share((value - self.low) / (self.high - self.low))

    def place_by_share(self, share: float) -> float:
        return self.start + share * (self.end - self.start)

    def holds(self, pixel: float) -> bool:
        return min(self.start, self.end) - 0.5 <= pixel <= max(self.start, self.end) + 0.5

    def ticks(self, language: str) -> list[tuple[float, str]]:
        """Returns the place and the text of each tick."""
        if "tickvals" in self.axis:
            marked = list(zip(self.axis["tickvals"], self.axis["ticktext"], strict=True))
        else:
            values = self._round_values()
            marked = [(at, write_number(at, language, 10).replace("-", "−")) for at in values]
        return [
            (self.place(value), text) for value, text in marked if self.holds(self.place(value))
        ]

    def _round_values(self) -> list[float]:
        least = (self.high - self.low) * PIXELS_A_TICK / abs(self.end - self.start)
        decade = 10.0 ** math.floor(math.log10(least))
        step = next(size * decade for size in (1, 2, 5, 10) if size * decade >= least)
        counts = range(math.ceil(self.low / step), math.floor(self.high / step + 1e-9) + 1)
        return [tidy(count * step) for count in counts]
