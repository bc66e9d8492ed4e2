"""The symbols of tanks, pumps and fittings."""

from collections.abc import Sequence

from pumpbench.exports.drawing.shapes import Circle, Label, Line, Point, Polygon, Shape
from pumpbench.scenario.fittings import Kind

TANK_WIDTH, TANK_DEPTH, FREEBOARD = 68.0, 42.0, 13.0
PUMP_RADIUS = 17.0

# Elbows, bends and tees have no place that a scenario gives, and are only listed.
_BOW_TIE = ((-9, -8), (9, 8), (9, -8), (-9, 8))
IN_LINE: dict[Kind, Sequence[Point]] = {
    "gate_valve": _BOW_TIE,
    "globe_valve": _BOW_TIE,
    "angle_valve": _BOW_TIE,
    "check_valve": ((-7, -8), (6, 0), (-7, 8)),
    "foot_valve": ((-7, -8), (7, -8), (7, 8), (-7, 8)),
    "reducer": ((-7, -9), (7, -5), (7, 5), (-7, 9)),
    "filter": ((0, -10), (10, 0), (0, 10), (-10, 0)),
}
_STEM = (((0, 0), (0, 17)), ((-7, 17), (7, 17)))
_MARKS: dict[Kind, Sequence[Sequence[Point]]] = {
    "gate_valve": _STEM,
    "globe_valve": _STEM,
    "angle_valve": (*_STEM, ((0, 0), (-5, -10), (5, -10), (0, 0))),
    "check_valve": (((7, -8), (7, 8)),),
    "foot_valve": (((-7, -3), (7, -3)), ((-7, 3), (7, 3))),
    "filter": (((0, -10), (0, 10)),),
}


def fitting_symbol(kind: Kind, at: Point) -> list[Shape]:
    shapes: list[Shape] = [Polygon("fittings", _moved(IN_LINE[kind], at))]
    shapes += [Line("fittings", _moved(mark, at)) for mark in _MARKS.get(kind, ())]
    return [*shapes, Circle("fittings", at, 4)] if kind == "globe_valve" else shapes


def tank_symbol(surface: Point, *, closed: bool) -> list[Shape]:
    """Returns the shapes of a tank whose liquid's surface has its left end at `surface`."""
    wide, deep = TANK_WIDTH, -TANK_DEPTH
    wall = [(0, FREEBOARD), (0, deep), (wide, deep), (wide, FREEBOARD)]
    mark = [(wide / 2, 0), (wide / 2 - 5, 8), (wide / 2 + 5, 8), (wide / 2, 0)]
    return [
        Polygon("liquid", _moved([(0, 0), (0, deep), (wide, deep), (wide, 0)], surface)),
        Line("tanks", _moved([*wall, wall[0]] if closed else wall, surface)),
        Line("dimensions", _moved(mark, surface)),
    ]


def pump_symbol(at: Point, number: str) -> list[Shape]:
    x, y = at
    shapes: list[Shape] = [
        Line("fittings", _moved([(-10, -14), (-15, -22), (15, -22), (10, -14)], at)),
        Circle("pumps", at, PUMP_RADIUS),
    ]
    if number:
        return [*shapes, Label(number, (x, y - 5), bold=True)]
    arrow = [(0, PUMP_RADIUS), (PUMP_RADIUS, 0), (0, -PUMP_RADIUS)]
    return [*shapes, Line("pumps", _moved(arrow, at))]


def _moved(points: Sequence[Point], by: Point) -> list[Point]:
    return [(x + by[0], y + by[1]) for x, y in points]
