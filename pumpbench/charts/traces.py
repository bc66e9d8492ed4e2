"""Traces from SI values, in the reader's units."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Dimension

Trace = dict[str, Any]


@dataclass(frozen=True)
class Figure:
    traces: list[Trace]
    layout: dict[str, Any]
    description: str
    height: int


def chart_text(text: str) -> str:
    """A chart's names and labels may hold some HTML, so plain words are escaped."""
    return escape(text, quote=False).replace("$", "&#36;").replace("%{", "%&#123;")


@dataclass(frozen=True)
class Axes:
    reader: Reader
    across: Dimension
    up: Dimension

    def x(self, values: ArrayLike) -> list[float | None]:
        return self._converted(values, self.across)

    def y(self, values: ArrayLike) -> list[float | None]:
        return self._converted(values, self.up)

    def line(self, x: ArrayLike, y: ArrayLike, style: dict[str, Any], name: str = "") -> Trace:
        """One with no name stays out of the legend."""
        return self._trace(x, y, name) | {"mode": "lines", "line": style}

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        marker: dict[str, Any],
        name: str = "",
        labels: Sequence[str] = (),
        place: str | list[str] = "top center",
    ) -> Trace:
        return self._trace(x, y, name) | {
            "mode": "markers+text",
            "marker": marker,
            "text": [chart_text(label) for label in labels],
            "textposition": place,
            "textfont": {"size": 15},
        }

    def _trace(self, x: ArrayLike, y: ArrayLike, name: str) -> Trace:
        return {
            "type": "scatter",
            "x": self.x(x),
            "y": self.y(y),
            "name": chart_text(name),
            "showlegend": bool(name),
            "hoverinfo": "skip",
        }

    def _converted(self, values: ArrayLike, dimension: Dimension) -> list[float | None]:
        converted = self.reader.units[dimension].from_si(np.ravel(values).astype(np.float64))
        return [value if math.isfinite(value) else None for value in converted.tolist()]
