"""The dimensioned installation as SVG."""

from collections.abc import Sequence
from html import escape

from pumpbench.charts.styles import BLUE, GREY
from pumpbench.exports.drawing.layout import draw
from pumpbench.exports.drawing.shapes import (
    TEXT_SIZE,
    Circle,
    Height,
    Label,
    Layer,
    Line,
    Point,
    Polygon,
    Shape,
    box_around,
)
from pumpbench.notation.reader import Reader
from pumpbench.scenario.model import Scenario
from pumpbench.tables.spreadsheet import one_line

MARGIN = 8
ZOOM = 1.15
FONT = "Helvetica, Arial, sans-serif"
INK, PAPER, WATER = "#1c2733", "#ffffff", "#bedffa"

# Colours are attributes, since word processors ignore style sheets. The dark ones apply only where
# the drawing stands alone or in an <img>. It has its own background, so it suits any page.
_DARK = (
    "@media screen and (prefers-color-scheme:dark){"
    f'svg:root [fill="{PAPER}"]{{fill:#11161d}}svg:root [fill="{WATER}"]{{fill:#214565}}'
    f'svg:root [fill="{INK}"]{{fill:#e8edf3}}svg:root [stroke="{INK}"]{{stroke:#e8edf3}}}}'
)
_STROKES: dict[Layer, str] = {
    "liquid": f'stroke="{BLUE}"',
    "tanks": f'stroke="{INK}" stroke-width="2"',
    "axis": f'stroke="{GREY}" stroke-dasharray="12 3 2 3"',
    "dimensions": f'stroke="{INK}" stroke-width="0.8"',
    "pipes": f'stroke="{BLUE}" stroke-width="4.5"',
    "fittings": f'stroke="{INK}" stroke-width="1.4"',
    "pumps": f'stroke="{INK}" stroke-width="2"',
}


def installation_svg(scenario: Scenario, reader: Reader, *, with_results: bool) -> str:
    """Returns the drawing. Without results, the bench is not solved and only its givens show."""
    shapes = draw(scenario, reader, with_results=with_results)
    box = box_around(shapes)
    left, top = box.left - MARGIN, -box.top - MARGIN
    width, height = box.right - box.left + 2 * MARGIN, box.top - box.bottom + 2 * MARGIN
    title = escape(one_line(scenario.name) or reader.say("The installation"))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{title}" '
        f'width="{width * ZOOM:.0f}" height="{height * ZOOM:.0f}" '
        f'viewBox="{left:.1f} {top:.1f} {width:.1f} {height:.1f}" '
        f'font-family="{FONT}" stroke-linejoin="round">'
        f"<title>{title}</title><style>{_DARK}</style>"
        f'<rect x="{left:.1f}" y="{top:.1f}" width="{width:.1f}" height="{height:.1f}" '
        f'fill="{PAPER}"/>{"".join(map(_element, shapes))}</svg>'
    )


def _element(shape: Shape) -> str:
    match shape:
        case Line():
            return f'<path d="{_path(shape.points)}" fill="none" {_STROKES[shape.layer]}/>'
        case Polygon():
            fill = WATER if shape.layer == "liquid" else PAPER
            return f'<path d="{_path(shape.points)}z" fill="{fill}" {_STROKES[shape.layer]}/>'
        case Circle(centre=(x, y)):
            place = f'cx="{x:.1f}" cy="{-y:.1f}" r="{shape.radius:g}"'
            return f'<circle {place} fill="{PAPER}" {_STROKES[shape.layer]}/>'
        case Label(at=(x, y)):
            weight = ' font-weight="bold"' if shape.bold else ""
            place = f'x="{x:.1f}" y="{-y:.1f}" text-anchor="{shape.anchor}"{weight}'
            return _text(shape.text, place, shape.size)
        case Height():
            return _height(shape)


def _height(height: Height) -> str:
    x, (edge, y) = height.x, height.to
    way, out = (1 if y > 0 else -1), (1 if x > edge else -1)
    strokes: list[list[Point]] = [
        [(x, 0), (x, y)],
        [(edge + 3 * out, y), (x + 5 * out, y)],
        [(x - 3, 8 * way), (x, 0), (x + 3, 8 * way)],
        [(x - 3, y - 8 * way), (x, y), (x + 3, y - 8 * way)],
    ]
    place = f"translate({height.text_x + 0.35 * TEXT_SIZE:.1f} {-y / 2:.1f}) rotate(-90)"
    lines = "".join(_element(Line("dimensions", points)) for points in strokes)
    return lines + _text(height.text, f'transform="{place}" text-anchor="middle"', TEXT_SIZE)


def _text(text: str, place: str, size: float) -> str:
    return f'<text {place} font-size="{size:.1f}" fill="{INK}">{escape(text)}</text>'


def _path(points: Sequence[Point]) -> str:
    return "M" + "L".join(f"{x:.1f} {-y + 0.0:.1f}" for x, y in points)
