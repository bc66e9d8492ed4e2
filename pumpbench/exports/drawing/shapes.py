"""What a drawing is made of. The unit is a pixel at natural size, and y points up."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

Point = tuple[float, float]
Layer = Literal["liquid", "tanks", "axis", "dimensions", "pipes", "fittings", "pumps", "text"]

TEXT_SIZE = 14.0
LINE_HEIGHT = 17.0
LETTER_WIDTH = 0.56  # of the size: a little above the mean of a sans-serif face
DIMENSION_ROOM = 30.0  # across a dimension, with its text


@dataclass(frozen=True)
class Line:
    layer: Layer
    points: Sequence[Point]


@dataclass(frozen=True)
class Polygon:
    """A filled shape, which hides what lies under it."""

    layer: Layer
    points: Sequence[Point]


@dataclass(frozen=True)
class Circle:
    layer: Layer
    centre: Point
    radius: float


@dataclass(frozen=True)
class Label:
    text: str
    at: Point  # on its baseline
    anchor: Literal["start", "middle"] = "middle"
    size: float = TEXT_SIZE
    bold: bool = False
    layer: Layer = "text"


@dataclass(frozen=True)
class Height:
    """A dimension from the pump's axis, which is at y = 0, to a point."""

    to: Point
    x: float
    text: str

    @property
    def text_x(self) -> float:
        """Returns the x of the middle of the upright text, on the side away from the point."""
        return self.x + (11 if self.x > self.to[0] else -11)


Shape = Line | Polygon | Circle | Label | Height


@dataclass(frozen=True)
class Box:
    left: float
    bottom: float
    right: float
    top: float


def text_width(text: str, size: float = TEXT_SIZE) -> float:
    return LETTER_WIDTH * size * len(text)


def stack(lines: Sequence[str], x: float, top: float) -> list[Label]:
    """Returns centred lines of text that hang from `top`."""
    return [Label(line, (x, top - TEXT_SIZE - row * LINE_HEIGHT)) for row, line in enumerate(lines)]


def box_around(shapes: Sequence[Shape]) -> Box:
    xs, ys = zip(*(point for shape in shapes for point in _extremes(shape)), strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def _extremes(shape: Shape) -> Iterator[Point]:
    match shape:
        case Line() | Polygon():
            yield from shape.points
        case Circle(centre=(x, y), radius=radius):
            yield from ((x - radius, y - radius), (x + radius, y + radius))
        case Label(at=(x, y)):
            width = text_width(shape.text, shape.size)
            left = x - width / 2 if shape.anchor == "middle" else x
            yield from ((left, y - 0.25 * shape.size), (left + width, y + shape.size))
        case Height(to=(_, y)):
            reach = max(abs(y), text_width(shape.text)) / 2
            yield from ((shape.text_x - 9, y / 2 - reach), (shape.text_x + 9, y / 2 + reach))
