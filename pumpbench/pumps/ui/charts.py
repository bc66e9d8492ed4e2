"""One fitted curve, with its points and the ranges around the best-efficiency flow."""

import math
from dataclasses import replace

import numpy as np

from pumpbench.charts import styles
from pumpbench.charts.elements import Axis, Chart, Element, band, line, markers
from pumpbench.charts.framing import greatest
from pumpbench.charts.performance import NO_DATA, against_flow, flow_axis
from pumpbench.hydraulics.arrays import one
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC, Dimension, Value
from pumpbench.pumps.fit import DIMENSIONS, LABELS, BestPoint, Readings
from pumpbench.pumps.traces import (
    Line,
    blank_below,
    head_beyond_data,
    last_flow,
    ranges_around,
    within_data,
)
from pumpbench.pumps.ui.draft import Draft
from pumpbench.scenario.pump import CurveName
from pumpbench.widgets.plots import plot

ELEMENT_NAMES = {"head": "pump", "efficiency": "efficiency", "npshr": "npsh_required"}
_BEST = {
    "symbol": "diamond",
    "size": 12,
    "color": styles.GREEN,
    "line": {"color": "white", "width": 1},
}
_DENSE = {"color": styles.GREY, "size": 7, "opacity": 0.4}
_MOST_MARKERS = 400  # more only hide each other, and slow a phone
_FEW_MARKERS = 40


def shown(reader: Reader, value: Value, dimension: Dimension) -> Value:
    """Converts a value from a scenario's unit to the reader's."""
    return reader.units[dimension].from_si(METRIC[dimension].to_si(value))


def in_si(points: Line, name: CurveName) -> Line:
    """Converts points of that curve from a scenario's units."""
    return METRIC["flow"].to_si(points[0]), METRIC[DIMENSIONS[name]].to_si(points[1])


def show_chart(reader: Reader, draft: Draft, name: CurveName, height: int) -> None:
    fitted, unit = draft.fitted, METRIC[DIMENSIONS[name]]
    end = last_flow(fitted, to_zero_head=bool(draft.duty))
    blank = 0.0 if draft.duty else blank_below(fitted, name)  # an assumed shape has no data at all
    elements = _elements(draft, name, blank, end)
    lowest = min([0.0, *(value for _, value in fitted.curves[name].readings)])
    highest = greatest(one(unit.to_si(1e-3)), *(np.asarray(item.points[1]) for item in elements))
    span = 1.1 * unit.to_si(lowest), 1.15 * highest
    if fitted.best is not None:
        elements[:0] = _bands(reader, fitted.best, span, is_labelled=name == "head")
    if blank:
        high = METRIC["flow"].to_si(blank)
        label = _label("no_data", (high / 2, 0.7 * span[1]), reader.tell(NO_DATA))
        elements[:0] = [band("no_data", (0.0, high), span), label]
    axes = flow_axis(METRIC["flow"].to_si(end)), Axis(LABELS[name], DIMENSIONS[name], span)
    options = {"showlegend": name == "head"}
    chart = Chart(name, against_flow(LABELS[name]), *axes, elements, height, options)
    plot(chart, reader, key=f"pump-chart-{name}")


def _elements(draft: Draft, name: CurveName, start: float, end: float) -> list[Element]:
    fitted, layer = draft.fitted, ELEMENT_NAMES[name]
    curve, best, style = fitted.curves[name], fitted.best, styles.LINES[layer]
    legend = Phrase("Assumed shape") if draft.duty else Phrase("Curve")
    elements = [line(layer, in_si(within_data(fitted, name), name), legend)]
    for part in head_beyond_data(fitted, end, start) if name == "head" else ():
        dashed = styles.estimated(style)
        elements.append(line(layer, in_si(part, name), Phrase("Extrapolated"), dashed))
    hollow = styles.readings(style["color"])
    if draft.duty and name == "head" and best is None:
        point = in_si((np.array(draft.duty[:1]), np.array(draft.duty[1:])), name)
        elements.append(markers("duty_point", point, Phrase("Duty point"), hollow))
    if curve.readings:
        points = _thinned(curve.readings, curve.quality.worst_flow if curve.quality else 0)
        readings = markers("readings", in_si(points, name), Phrase("Points"), hollow)
        if len(curve.readings) > _FEW_MARKERS:  # they would hide the curve
            elements.insert(0, replace(readings, style=_DENSE))
        else:
            elements.append(readings)
    if best is not None and curve.fit.low <= best.flow_m3_h <= curve.fit.high:
        point = in_si((one(best.flow_m3_h), one(curve.fit.at(best.flow_m3_h))), name)
        elements.append(markers("best_efficiency", point, Phrase("Best efficiency"), _BEST))
    return elements


def _thinned(readings: Readings, worst_flow: float) -> Line:
    """Returns an even sample of the readings, which always includes the worst miss."""
    step = math.ceil(len(readings) / _MOST_MARKERS)
    kept = [point for at, point in enumerate(readings) if at % step == 0 or point[0] == worst_flow]
    flows, values = np.array(kept).T
    return flows, values


def _bands(
    reader: Reader, best: BestPoint, span: tuple[float, float], is_labelled: bool
) -> list[Element]:
    ranges, elements = ranges_around(best), []
    for name, label, flows in (
        ("recirculation", Phrase("Recirculation"), (0.0, ranges.recirculation_below)),
        (
            "preferred_range",
            Phrase("Preferred range"),
            (ranges.preferred_from, ranges.preferred_to),
        ),
    ):
        low, high = map(METRIC["flow"].to_si, flows)
        elements.append(band(name, (low, high), span))
        if is_labelled:
            elements.append(_label(name, ((low + high) / 2, span[0]), reader.tell(label)))
    return elements


def _label(name: str, place: tuple[float, float], words: str) -> Element:
    labels = [words.replace(" ", "\n")]
    return Element(name, "text", place, {"size": 11}, is_backdrop=True, labels=labels)
