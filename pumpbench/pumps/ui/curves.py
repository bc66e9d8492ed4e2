"""A pump's curves, each with its equation and how well it fits."""

import math

import streamlit as st

from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC, Measure
from pumpbench.pumps.equations import in_units, round_r_squared, write_equation
from pumpbench.pumps.fit import DIMENSIONS, LABELS, FittedCurve, FittedPump, points_of
from pumpbench.pumps.traces import ranges_around
from pumpbench.pumps.ui.charts import show_chart, shown
from pumpbench.pumps.ui.draft import Draft
from pumpbench.scenario.pump import CurveName
from pumpbench.widgets.markup import show_table, show_text

SYMBOLS: dict[CurveName, str] = {"head": "H", "efficiency": "η", "npshr": "NPSHr"}

_UNKNOWN: dict[CurveName, Phrase] = {
    "efficiency": Phrase(
        "No efficiency is given. The bench still finds flow and head, but efficiency, shaft "
        "power and the best-efficiency point stay unknown."
    ),
    "npshr": Phrase(
        "No NPSH required is given. The bench still finds NPSH available, but cannot tell "
        "whether this pump cavitates."
    ),
}
_MOST_ROWS = 60


def show_curves(reader: Reader, draft: Draft) -> None:
    fitted = draft.fitted
    show_chart(reader, draft, "head", 290)
    _show_equation(reader, "head", fitted.curves["head"])
    if not (fitted.shows_shut_off or draft.duty):
        caution = Phrase(
            "The data do not reach zero flow, so the shut-off head is unknown. The dashed part "
            "only continues the equation."
        )
        show_text(reader.tell(caution), "caption")
    _show_best_point(reader, draft)
    known = [name for name in _UNKNOWN if name in fitted.curves]
    for name, column in zip(known, st.columns(len(known)) if known else [], strict=True):
        with column:
            show_chart(reader, draft, name, 220)
            _show_equation(reader, name, fitted.curves[name])
    for name, words in _UNKNOWN.items():
        if name not in known:
            show_text(reader.tell(words), "hint")
    if fitted.curves["head"].readings:
        _show_points(reader, fitted)


def show_empty(reader: Reader) -> None:
    with st.container(key="pump-empty"):
        show_text(reader.say("The curves will appear here."), "caption")


def _flow(flow_m3_h: float) -> Measure:
    return Measure(METRIC["flow"].to_si(flow_m3_h), "flow")


def _show_equation(reader: Reader, name: CurveName, curve: FittedCurve) -> None:
    dimension, fit = DIMENSIONS[name], curve.fit
    converted = in_units(fit, reader.units["flow"], shown(reader, 1.0, dimension))
    units = {
        "symbol": SYMBOLS[name],
        "unit": reader.units[dimension].symbol,
        "flow_unit": reader.units["flow"].symbol,
    }
    if math.isfinite(fit.high):
        scope = reader.say(
            "{symbol} in {unit}, for Q from {low} to {high} {flow_unit}.",
            low=reader.number(converted.low, 3),
            high=reader.number(converted.high, 3),
            **units,
        )
    else:
        scope = reader.say("{symbol} in {unit}, with Q in {flow_unit}.", **units)
    with st.container(gap="xxsmall", key=f"pump-equation-{name}"):
        show_text(f"{SYMBOLS[name]} = {write_equation(converted, reader.language)}", "title")
        show_text(f"{scope} {_quality(reader, name, curve)}".strip(), "caption")


def _quality(reader: Reader, name: CurveName, curve: FittedCurve) -> str:
    quality, count = curve.quality, len(curve.readings)
    if quality is None:
        return ""
    if count == 3:
        return reader.say("A quadratic passes through any three points: R² = 1, with no miss.")
    r_squared, miss = round_r_squared(quality.r_squared), round(quality.worst_miss, 6)
    values = {"count": count, "r_squared": r_squared, "flow": _flow(quality.worst_flow)}
    if name == "efficiency":
        return reader.say(
            "{count} points, R² = {r_squared}. The worst miss is {miss} percentage points, at "
            "{flow}.",
            miss=Measure(miss, "ratio", 2),
            **values,
        )
    return reader.say(
        "{count} points, R² = {r_squared}. The worst miss is {miss}, at {flow}.",
        miss=Measure(miss, "length", 2),
        **values,
    )


def _show_best_point(reader: Reader, draft: Draft) -> None:
    if (best := draft.fitted.best) is None:
        return
    ranges = ranges_around(best)
    point = reader.say(
        "Best efficiency: {efficiency}, at {flow} and {head}.",
        efficiency=Measure(best.efficiency_pct / 100, "percent"),
        flow=_flow(best.flow_m3_h),
        head=Measure(best.head_m, "length"),
    )
    around = reader.say(
        "The preferred range, 70 to 120 % of that flow, is {low} to {high}. Below {least}, "
        "recirculation damages the pump, and above the range cavitation grows likely.",
        low=_flow(ranges.preferred_from),
        high=_flow(ranges.preferred_to),
        least=_flow(ranges.recirculation_below),
    )
    with st.container(gap="xxsmall", key="pump-best"):
        show_text(point, "title")
        show_text(around, "caption")


def _show_points(reader: Reader, fitted: FittedPump) -> None:
    readings = {name: curve.readings for name, curve in fitted.curves.items() if curve.readings}
    points = points_of(readings)
    headings = [reader.heading(LABELS[name], DIMENSIONS[name]) for name in readings]
    half = _MOST_ROWS // 2
    rows = [
        [
            reader.number(shown(reader, flow, "flow"), 5),
            *(
                reader.number(shown(reader, values.get(name, math.nan), DIMENSIONS[name]), 4)
                for name in readings
            ),
        ]
        for flow, values in (
            points if len(points) <= _MOST_ROWS else points[:half] + points[-half:]
        )
    ]
    if len(points) > _MOST_ROWS:
        rows.insert(half, ["⋮"] * len(rows[0]))
    with st.expander(reader.say("The points, as they were read"), expanded=len(points) <= 15):
        show_table([reader.heading(Phrase("Flow"), "flow"), *headings], rows)
