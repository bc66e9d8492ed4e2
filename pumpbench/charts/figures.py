"""Turns a chart into a figure in Plotly's schema, in the reader's language and units."""

import math
from html import escape
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pumpbench.charts.elements import Axis, Chart, Element, Words
from pumpbench.charts.styles import Style
from pumpbench.notation.numbers import decimal_mark
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Unit

Trace = dict[str, Any]


def chart_text(text: str) -> str:
    """Escapes plain words, because Plotly reads some HTML in a chart's names and labels."""
    return escape(text, quote=False).replace("$", "&#36;").replace("%{", "%&#123;")


def in_words(words: Words, reader: Reader) -> str:
    return words if isinstance(words, str) else reader.tell(words)


def in_unit(values: ArrayLike, unit: Unit) -> list[float | None]:
    """Converts SI values, with None for those that are unknown."""
    converted = unit.from_si(np.ravel(values).astype(np.float64))
    return [value if math.isfinite(value) else None for value in converted.tolist()]


def layout_of(chart: Chart, reader: Reader) -> Style:
    """Returns Plotly's layout with fixed axes, so that a finger on a chart scrolls the page."""
    return {
        "separators": decimal_mark(reader.language) + "\u202f",
        "margin": {"l": 52, "r": 12, "t": 8, "b": 40},
        "dragmode": False,
        "xaxis": _axis(chart.x, reader),
        "yaxis": _axis(chart.y, reader),
    } | chart.options


def look_of(element: Element) -> Trace:
    """Returns the attributes of an element's trace that do not depend on its points."""
    style = dict(element.style)
    look: Trace = {"hoverinfo": "skip" if element.is_backdrop else "x+y"}
    if "opacity" in style:
        look["opacity"] = style.pop("opacity")
    match element.kind:
        case "line":
            look |= {"mode": "lines", "line": style}
        case "band":
            look |= {"mode": "lines", "line": {"width": 0}}
            look |= {"fill": "toself", "fillcolor": style["color"]}
        case "markers":
            look |= {"mode": "markers", "marker": style, "cliponaxis": False}
        case "text":
            look |= {"mode": "text", "textfont": style, "textposition": element.label_place}
    if element.tag:
        font = {"color": style["color"], "size": 12}
        look |= {"mode": "lines+text", "textfont": font, "textposition": "top right"}
    elif element.labels and element.kind == "markers":
        font = {"size": 15}
        look |= {"mode": "markers+text", "textfont": font, "textposition": element.label_place}
    return look | element.options


def traces_of(chart: Chart, reader: Reader) -> list[Trace]:
    """Returns a trace for each drawn element of one bench's chart, with its name as `meta`."""
    across, up = reader.units[chart.x.dimension], reader.units[chart.y.dimension]
    hover = f"%{{x:.4~r}} {across.symbol}<br>%{{y:.3~r}} {up.symbol}<extra></extra>"
    traces, in_legend = [], {""}
    for element in chart.elements:
        if not element.is_drawn:
            continue
        legend = chart_text(in_words(element.legend, reader))
        trace = {
            "type": "scatter",
            "meta": element.name,
            "x": in_unit(element.points[0], across),
            "y": in_unit(element.points[1], up),
            "text": [chart_text(text).replace("\n", "<br>") for text in _texts(element, reader)],
            "name": legend,
            "showlegend": legend not in in_legend,
            "legendrank": 1 + element.is_backdrop,
            "hovertemplate": None if element.is_backdrop else hover,
        }
        traces.append(trace | look_of(element))
        in_legend.add(legend)
    return traces


def _axis(axis: Axis, reader: Reader) -> Style:
    title = axis.title
    text = chart_text(title) if isinstance(title, str) else reader.heading(title, axis.dimension)
    layout: Style = {"title": {"text": text, "standoff": 6}, "ticklabelstandoff": 4}
    layout |= {"fixedrange": True, "exponentformat": "none", "separatethousands": False}
    layout |= {"type": "log" if axis.is_logarithmic else "linear", "showgrid": True}
    if axis.span:
        ends = [reader.units[axis.dimension].from_si(float(end)) for end in axis.span]
        layout["range"] = np.log10(ends).tolist() if axis.is_logarithmic else ends
    return layout | axis.options


def _texts(element: Element, reader: Reader) -> list[str]:
    """Returns the text beside each point, which for a tagged line is empty at all but one."""
    if (tag := element.tag) is None:
        return list(element.labels)
    is_known = np.isfinite(np.add(*element.points)).ravel()
    known, texts = np.flatnonzero(is_known), [""] * is_known.size
    texts[known[int(tag.along * (known.size - 1))]] = (
        tag.content
        if isinstance(tag.content, str)
        else reader.measure(tag.content.item(), "percent", 2)
    )
    return texts
