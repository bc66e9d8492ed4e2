"""What a chart is made of: named lines, bands, markers and labels, as plain data in SI.

For a batch of benches, an array has a row for each point and a column for each bench. NaN leaves
a gap, and an element with no known point is left out of the chart and of its legend.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from pumpbench.charts import styles
from pumpbench.charts.styles import Style
from pumpbench.hydraulics.arrays import Array
from pumpbench.hydraulics.curves import PumpCurve, stacked
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Dimension

Coordinates = tuple[ArrayLike, ArrayLike]
Words = Phrase | str  # a str is already in the reader's language


@dataclass(frozen=True)
class Tag:
    """A short text on a line, so that colour is not the only way to tell which line it is."""

    content: str | Array  # an array holds a ratio for each bench, written as a percentage
    along: float  # from 0 at the line's first known point to 1 at its last


@dataclass(frozen=True)
class Element:
    name: str  # of its layer, which `Chart.without` switches off as a whole
    kind: Literal["line", "band", "markers", "text"]
    points: Coordinates
    style: Style
    legend: Words = ""  # elements with the same words share one entry
    is_backdrop: bool = False  # it comes last in the legend, and shows no values under the pointer
    tag: Tag | None = None
    labels: Sequence[str] = ()  # one for each point
    label_place: str = "top center"
    options: Style = field(default_factory=dict)  # further attributes of Plotly's trace

    @property
    def is_drawn(self) -> bool:
        return bool(np.isfinite(np.add(*self.points)).any())


@dataclass(frozen=True)
class Axis:
    title: Words  # a Phrase is followed by the reader's unit
    dimension: Dimension
    span: tuple[float, float] | None = None  # without one, the axis fits the points
    is_logarithmic: bool = False
    options: Style = field(default_factory=dict)  # further attributes of Plotly's axis


@dataclass(frozen=True)
class Chart:
    name: str
    description: Words  # for those who cannot see the chart
    x: Axis
    y: Axis
    elements: Sequence[Element]  # from back to front
    height: int = 400  # pixels, on a Streamlit page
    options: Style = field(default_factory=dict)  # further attributes of Plotly's layout

    def without(self, *names: str) -> "Chart":
        return replace(self, elements=[item for item in self.elements if item.name not in names])


def line(
    name: str, points: Coordinates, legend: Words = "", style: Style | None = None, **more: Any
) -> Element:
    """Returns a line, in the style that `styles.LINES` has for its name unless one is given."""
    return Element(name, "line", points, style or styles.LINES[name], legend, **more)


def markers(
    name: str, points: Coordinates, legend: Words = "", style: Style | None = None, **more: Any
) -> Element:
    """Returns markers, in the style that `styles.MARKERS` has for the name unless one is given."""
    return Element(name, "markers", points, style or styles.MARKERS[name], legend, **more)


def curve(
    name: str, points: PumpCurve, legend: Words = "", style: Style | None = None, **more: Any
) -> list[Element]:
    """Returns a pump's curve as a dashed estimate, under a full line where it has data."""
    measured = line(name, points.measured, legend, style, **more)
    return [
        line(name, points.whole, "", styles.estimated(measured.style), is_backdrop=True),
        measured,
    ]


def band(
    name: str, across: tuple[Any, Any], up: tuple[float, float], legend: Words = ""
) -> Element:
    """Returns a rectangle, filled as `styles.BANDS` has it for the name."""
    (left, right), (bottom, top) = across, up
    corners = stacked(left, right, right, left), np.array([[bottom], [bottom], [top], [top]])
    return Element(name, "band", corners, {"color": styles.BANDS[name]}, legend, is_backdrop=True)
