"""One colour and line style for each kind of curve, on every page and in both themes."""

from typing import Any

Style = dict[str, Any]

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
PUMP_SHAPES = ("square", "diamond", "triangle-up", "triangle-down")

# Each of these three tables is keyed by the name of a chart's element.
LINES: dict[str, Style] = {
    "pump": {"color": BLUE, "width": 3.5},
    "system": {"color": ORANGE, "width": 3, "dash": "14px,3px,3px,3px"},
    "static": {"color": GREY, "width": 2.25, "dash": "dot"},
    "efficiency": {"color": GREEN, "width": 3},
    "power": {"color": PURPLE, "width": 3},
    "npsh_required": {"color": WINE, "width": 3},
    "npsh_available": {"color": ORANGE, "width": 3, "dash": "14px,3px,3px,3px"},
    "guide": {"color": GREY, "width": 1},
    "rated_curve": {"color": BLUE, "width": 1.5, "opacity": 0.6},
    "equal_efficiency": {"color": GREEN, "width": 1},
    "affinity_parabola": {"color": PURPLE, "width": 1.5, "dash": "10px,4px"},
    "preferred_range": {"color": GREEN, "width": 11, "opacity": 0.2},
}
OPERATING_POINT = {"size": 13, "color": GOLD, "line": {"color": "#1c2733", "width": 2}}
MARKERS: dict[str, Style] = {
    "operating_point": OPERATING_POINT,
    "unstable_crossing": {"size": 11, "symbol": "circle-open", "color": GREY, "line": {"width": 2}},
    "npsh_available": {"size": 9, "color": ORANGE},
}
BANDS = {
    "no_data": "rgba(125, 136, 150, 0.16)",
    "preferred_range": "rgba(30, 170, 100, 0.14)",
    "recirculation": "rgba(217, 48, 48, 0.08)",
    "transitional": "rgba(125, 136, 150, 0.18)",
}
CONFIG = {"displayModeBar": False, "scrollZoom": False, "doubleClick": False, "showTips": False}


def estimated(line: Style) -> Style:
    """Returns the style of a curve beyond its data."""
    return line | {"width": 2, "dash": "5px,5px"}


def on_water(name: str) -> Style:
    """Returns the style of a curve before its correction for viscosity."""
    return LINES[name] | {"opacity": 0.25}


def readings(colour: str) -> Style:
    """Returns the style of the measured points that a curve of this colour is fitted to."""
    return {"color": "white", "size": 8, "line": {"color": colour, "width": 2}}


def pump_line(index: int) -> Style:
    return {"color": PUMP_COLOURS[index % len(PUMP_COLOURS)], "width": 2}


def pump_marker(index: int) -> Style:
    shape = PUMP_SHAPES[index % len(PUMP_SHAPES)]
    return {"size": 10, "color": pump_line(index)["color"], "symbol": shape}


def number_place(index: int) -> float:
    """Returns how far along its curve a pump's number stands, so that alike pumps all show."""
    return 0.88 - 0.14 * (index % len(PUMP_COLOURS))
