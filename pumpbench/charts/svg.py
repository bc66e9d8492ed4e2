"""Draws a chart as inline SVG with no script, from the same traces that Plotly is given."""

from html import escape
from itertools import groupby, zip_longest
from typing import Any

from pumpbench.charts.elements import Chart
from pumpbench.charts.figures import Trace, in_words, layout_of, traces_of
from pumpbench.charts.scales import Scale
from pumpbench.notation.reader import Reader

TEXT_SIZE = 12
AXIS_TITLE_ROOM = 26
GRID = "#dfe4ea"
_MARKERS = {  # within a square from −1 to 1
    "circle": "M-1 0A1 1 0 0 0 1 0A1 1 0 0 0-1 0z",
    "square": "M-1-1H1V1H-1z",
    "diamond": "M0-1.3 1.3 0 0 1.3-1.3 0z",
    "triangle-up": "M0-1.1 1.1.8H-1.1z",
    "triangle-down": "M0 1.1 1.1-.8H-1.1z",
}
_TAGS = {
    "<sup>": '<tspan dy="-5" font-size="9">',
    "<b>": '<tspan font-weight="bold">',
    "</sup>": "</tspan>",
    "</b>": "</tspan>",
}


def chart_html(chart: Chart, reader: Reader, width: int, height: int) -> str:
    """Returns the chart, and under it a legend that wraps as text does."""
    traces, layout, language = traces_of(chart, reader), layout_of(chart, reader), reader.language
    margin = layout["margin"]
    up = Scale.of(layout["yaxis"], _values(traces, "y"), height - margin["b"], margin["t"])
    widest = max((len(text) for _, text in up.ticks(language)), default=0)
    left = AXIS_TITLE_ROOM + 7 * widest
    across = Scale.of(layout["xaxis"], _values(traces, "x"), left, width - margin["r"] - 6)
    wide, tall = across.end - left, up.start - up.end
    area = f'x="{left}" y="{up.end}" width="{wide}" height="{tall}"'
    lines = [_named(trace, _line(trace, across, up)) for trace in traces if "line" in trace]
    parts = [
        _axes(across, up, language),
        f'<rect {area} fill="none" stroke="#9aa4b0"/>',
        f'<svg {area} viewBox="{left} {up.end} {wide} {tall}">{"".join(lines)}</svg>',  # it clips
        *(
            _named(trace, _points(trace, across, up))
            for trace in traces
            if trace["mode"] != "lines"
        ),
        *(_annotation(note, across, up) for note in layout.get("annotations", ())),
    ]
    ranked = sorted(traces, key=lambda trace: trace["legendrank"])
    legend = "".join(_key(trace) for trace in ranked if trace["showlegend"])
    description = escape(in_words(chart.description, reader))
    return (
        f'<figure class="pr-chart"><svg role="img" aria-label="{description}" '
        f'viewBox="0 0 {width} {height}" font-size="{TEXT_SIZE}" fill="currentColor">'
        f"{''.join(parts)}</svg><figcaption>{legend}</figcaption></figure>"
    )


def _values(traces: list[Trace], axis: str) -> list[float]:
    return [value for trace in traces for value in trace[axis] if value is not None]


def _named(trace: Trace, shapes: str) -> str:
    return f'<g data-element="{trace["meta"]}">{shapes}</g>'


def _axes(across: Scale, up: Scale, language: str) -> str:
    parts = []
    for x, text in across.ticks(language):
        parts.append(f'<path d="M{x:.1f} {up.start}V{up.end}" stroke="{GRID}"/>')
        parts.append(_text(text, x, up.start + 16))
    for y, text in up.ticks(language):
        parts.append(f'<path d="M{across.start} {y:.1f}H{across.end}" stroke="{GRID}"/>')
        parts.append(_text(text, across.start - 5, y + 4, "end"))
    x_title, y_title = (scale.axis["title"]["text"] for scale in (across, up))
    parts.append(_text(x_title, across.place_by_share(0.5), up.start + 34))
    parts.append(_text(y_title, 13, up.place_by_share(0.5), turn=-90))
    return "".join(parts)


def _line(trace: Trace, across: Scale, up: Scale) -> str:
    runs = groupby(zip(trace["x"], trace["y"], strict=True), lambda point: None not in point)
    path = "".join(
        "M" + "L".join(f"{across.place(x):.1f} {up.place(y):.1f}" for x, y in points)
        for known, points in runs
        if known
    )
    return _painted(path, trace)


def _painted(path: str, trace: Trace) -> str:
    if "fillcolor" in trace:
        return f'<path d="{path}z" fill="{trace["fillcolor"]}"/>'
    line = trace["line"]
    dash = line.get("dash", "none").replace("dot", "2,3").replace("px", "")
    return (
        f'<path d="{path}" fill="none" stroke="{line["color"]}" stroke-linejoin="round" '
        f'stroke-width="{0.8 * line["width"]:.1f}" stroke-dasharray="{dash}" '
        f'opacity="{trace.get("opacity", 1)}"/>'
    )


def _points(trace: Trace, across: Scale, up: Scale) -> str:
    """Returns a trace's markers, if it has any, and the texts beside its points."""
    marker = trace.get("marker")
    parts, reach = [], 3 + (0.4 * marker["size"] if marker else 0)
    upright, _, side = trace.get("textposition", "top center").partition(" ")
    anchor, way = {"left": ("end", -1), "center": ("middle", 0), "right": ("start", 1)}[side]
    drop = {"top": -reach, "middle": 4, "bottom": reach + 8}[upright]
    for value_x, value_y, label in zip_longest(trace["x"], trace["y"], trace["text"]):
        if value_x is None or value_y is None:
            continue
        x, y = across.place(value_x), up.place(value_y)
        if across.holds(x) and up.holds(y):
            parts.append(_marker(marker, x, y) if marker else "")
            parts.append(_text(label, x + way * reach, y + drop, anchor) if label else "")
    return "".join(parts)


def _marker(marker: dict[str, Any], x: float, y: float) -> str:
    symbol, edge, radius = (
        marker.get("symbol", "circle"),
        marker.get("line", {}),
        0.4 * marker["size"],
    )
    fill = "none" if symbol.endswith("-open") else marker["color"]
    return (
        f'<path d="{_MARKERS[symbol.removesuffix("-open")]}" fill="{fill}" '
        f'stroke="{edge.get("color", marker["color"])}" '
        f'stroke-width="{0.8 * edge.get("width", 0) / radius:.2f}" '
        f'transform="translate({x:.1f} {y:.1f}) scale({radius:.1f})"/>'
    )


def _annotation(note: dict[str, Any], across: Scale, up: Scale) -> str:
    x, y = (
        scale.place_by_share(note[axis])
        if note.get(f"{axis}ref") == "paper"
        else scale.place_in_range(note[axis])
        for axis, scale in (("x", across), ("y", up))
    )
    if turn := note.get("textangle", 0):
        return _text(note["text"], x + 4, y - 3, "start", turn)
    y += -4 if note.get("yanchor") == "bottom" else 4
    beside = note.get("xanchor") == "left"
    return _text(note["text"], x + 4, y, "start") if beside else _text(note["text"], x, y)


def _key(trace: Trace) -> str:
    outline = "M0 2H28V14H0" if "fillcolor" in trace else "M0 8H28"
    sample = _painted(outline, trace) if "line" in trace else _marker(trace["marker"], 18, 8)
    return (
        f'<span><svg width="28" height="16" aria-hidden="true">{sample}</svg>{trace["name"]}</span>'
    )


def _text(markup: str, x: float, y: float, anchor: str = "middle", turn: float = 0) -> str:
    for tag, in_svg in _TAGS.items():
        markup = markup.replace(tag, in_svg)
    place = f"translate({x:.1f} {y:.1f})" + (f" rotate({turn})" if turn else "")
    return f'<text transform="{place}" text-anchor="{anchor}">{markup}</text>'
