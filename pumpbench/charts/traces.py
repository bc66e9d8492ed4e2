"""Plotly traces one at a time, for a page that lays out its own figure."""

from collections.abc import Sequence
from dataclasses import dataclass

from numpy.typing import ArrayLike

from pumpbench.charts.elements import Element, line, markers
from pumpbench.charts.figures import Trace, chart_text, in_unit, look_of
from pumpbench.charts.styles import Style
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Dimension

__all__ = ["Axes", "chart_text"]


@dataclass(frozen=True)
class Axes:
    reader: Reader
    across: Dimension
    up: Dimension

    def x(self, values: ArrayLike) -> list[float | None]:
        return in_unit(values, self.reader.units[self.across])

    def y(self, values: ArrayLike) -> list[float | None]:
        return in_unit(values, self.reader.units[self.up])

    def line(self, x: ArrayLike, y: ArrayLike, style: Style, name: str = "") -> Trace:
        return self._trace(line("", (x, y), "", style), name)

    def points(
        self, x: ArrayLike, y: ArrayLike, marker: Style, name: str = "", labels: Sequence[str] = ()
    ) -> Trace:
        return self._trace(markers("", (x, y), "", marker, labels=labels), name)

    def _trace(self, element: Element, name: str) -> Trace:
        return look_of(element) | {
            "x": self.x(element.points[0]),
            "y": self.y(element.points[1]),
            "text": [chart_text(label) for label in element.labels],
            "name": chart_text(name),
            "showlegend": bool(name),
            "hoverinfo": "skip",
        }
