"""One colour and line style for each kind of curve, on every page and in both themes."""

from typing import Any

from pumpbench.notation.numbers import decimal_mark
from pumpbench.notation.reader import Reader

# Each has a contrast of 3 on white and on the dark theme. Those that a colour-blind reader would
# confuse by hue differ in lightness.
BLUE = "#1f7ad6"
ORANGE = "#dd6410"
GREEN = "#1eaa64"
PURPLE = "#8237ff"
WINE = "#a5415f"
GREY = "#7d8896"
GOLD = "#f2b705"
BROWN = "#875a28"
# For each of several pumps, beside its number. Blue stays with their curve together.
PUMP_COLOURS = (PURPLE, GREEN, WINE, BROWN)
PREFERRED_FILL = "rgba(30, 170, 100, 0.14)"

LINES: dict[str, dict[str, Any]] = {
    "pump": {"color": BLUE, "width": 3.5},
    "system": {"color": ORANGE, "width": 3, "dash": "14px,3px,3px,3px"},
    "static": {"color": GREY, "width": 2.25, "dash": "dot"},
    "efficiency": {"color": GREEN, "width": 3},
    "power": {"color": PURPLE, "width": 3},
    "npsh_required": {"color": WINE, "width": 3},
    "npsh_available": {"color": ORANGE, "width": 3, "dash": "14px,3px,3px,3px"},
    "guide": {"color": GREY, "width": 1},
}
OPERATING_POINT = {"size": 13, "color": GOLD, "line": {"color": "#1c2733", "width": 2}}
CONFIG = {"displayModeBar": False, "scrollZoom": False, "doubleClick": False, "showTips": False}


def estimated(line: dict[str, Any]) -> dict[str, Any]:
    """The style of a curve beyond its data."""
    return line | {"width": 2, "dash": "5px,5px"}


def number_place(index: int) -> float:
    """How far along its curve a pump's number stands. Alike pumps, on one curve, all show."""
    return 0.88 - 0.14 * (index % len(PUMP_COLOURS))


def layout(reader: Reader, x_title: str, y_title: str) -> dict[str, Any]:
    """Axes are fixed, so that a finger on a chart scrolls the page."""
    axis = {"fixedrange": True, "exponentformat": "none", "separatethousands": False}
    return {
        "separators": decimal_mark(reader.language) + "\u202f",
        "margin": {"l": 52, "r": 12, "t": 8, "b": 40},
        "dragmode": False,
        "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
        "xaxis": axis | {"title": {"text": x_title, "standoff": 6}},
        "yaxis": axis | {"title": {"text": y_title, "standoff": 6}},
    }
