"""The dimensioned installation as DXF, in the AutoCAD 2010 format."""

import io
from typing import TYPE_CHECKING

from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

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

if TYPE_CHECKING:
    from ezdxf.layouts.layout import Modelspace

MILLIMETRES = 0.35  # on paper, for each unit of the layout
CAPITAL_HEIGHT = 0.716  # of Arial's size; CAD sizes text by its capitals
STYLE = "PUMPBENCH"
# AutoCAD's colour index, and the line's weight in hundredths of a millimetre.
_LAYERS: dict[Layer, tuple[int, int]] = {
    "liquid": (4, 18),
    "tanks": (7, 50),
    "axis": (8, 18),
    "dimensions": (7, 18),
    "pipes": (150, 70),
    "fittings": (7, 35),
    "pumps": (7, 50),
    "text": (7, 25),
}


def installation_dxf(scenario: Scenario, reader: Reader) -> bytes:
    document = new("R2010", setup=["linetypes"], units=4)  # millimetres
    document.styles.add(STYLE, font="arial.ttf")
    for name, (colour, weight) in _LAYERS.items():
        linetype = "CENTER" if name == "axis" else "Continuous"
        document.layers.add(name.upper(), color=colour, lineweight=weight, linetype=linetype)
    document.header["$LTSCALE"] = 2
    document.header["$LWDISPLAY"] = 1
    sizes = {"dimtxt": _text_height(TEXT_SIZE), "dimasz": 2.5, "dimexo": 1, "dimexe": 1.5}
    document.dimstyles.new(STYLE, dxfattribs=sizes | {"dimtxsty": STYLE, "dimtih": 0, "dimtoh": 0})
    shapes, space = draw(scenario, reader, with_results=True), document.modelspace()
    for shape in shapes:
        _add(space, shape)
    box = box_around(shapes)
    middle = _on_paper(((box.left + box.right) / 2, (box.bottom + box.top) / 2))
    span = max(box.top - box.bottom, (box.right - box.left) / 1.3)
    document.set_modelspace_vport(1.1 * MILLIMETRES * span, middle)
    file = io.StringIO()
    document.write(file)
    return document.encode(file.getvalue())


def _add(space: "Modelspace", shape: Shape) -> None:
    if isinstance(shape, Height):
        _add_dimension(space, shape)
        return
    on_layer = {"layer": shape.layer.upper()}
    match shape:
        case Line() | Polygon():
            corners = list(map(_on_paper, shape.points))
            space.add_lwpolyline(corners, close=isinstance(shape, Polygon), dxfattribs=on_layer)
        case Circle():
            space.add_circle(_on_paper(shape.centre), MILLIMETRES * shape.radius, on_layer)
        case Label():
            text = space.add_text(
                _literal(shape.text),
                height=_text_height(shape.size),
                dxfattribs=on_layer | {"style": STYLE},
            )
            centred = shape.anchor == "middle"
            align = TextEntityAlignment.CENTER if centred else TextEntityAlignment.LEFT
            text.set_placement(_on_paper(shape.at), align=align)


def _add_dimension(space: "Modelspace", height: Height) -> None:
    """Adds a dimension whose text is the true height, since the drawing is not to scale."""
    edge, y = height.to
    space.add_linear_dim(
        base=_on_paper((height.x, 0)),
        p1=_on_paper((edge, 0)),
        p2=_on_paper(height.to),
        location=_on_paper((height.text_x, y / 2)),
        angle=90,
        text=height.text.replace("\u00a0", " "),
        dimstyle=STYLE,
        override={"dimtmove": 2, "dimtad": 0},
        dxfattribs={"layer": "DIMENSIONS"},
    ).render()


def _literal(text: str) -> str:
    """CAD reads %%, %<, ^ and \\ as the start of a code, so a space is put after them."""
    text = text.replace("\u00a0", " ").replace("^", "^ ").replace("\\", "\\ ")
    return text.replace("%%", "% %").replace("%%", "% %").replace("%<", "% <")


def _text_height(size: float) -> float:
    return round(MILLIMETRES * CAPITAL_HEIGHT * size, 2)


def _on_paper(point: Point) -> Point:
    return round(MILLIMETRES * point[0], 3), round(MILLIMETRES * point[1], 3)
