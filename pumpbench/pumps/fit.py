"""How well quadratics fit a pump's readings, and the small pump that stands for many of them.

Flows are in m³/h, heads in m and efficiencies in per cent, as in a scenario.
"""

from collections import Counter
from dataclasses import dataclass
from typing import Any, get_args

import numpy as np
from pydantic import ValidationError

from pumpbench.hydraulics.fit_quality import POOR_FIT_CODES, ends_higher, poor_fit, worst_miss
from pumpbench.hydraulics.rated import rated_curves
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.notation.units import METRIC, Dimension, Measure
from pumpbench.pumps.equations import rounded
from pumpbench.scenario.curve import Curve
from pumpbench.scenario.pump import POINT_KEYS as POINT_KEYS
from pumpbench.scenario.pump import CurveName, Pump, coefficient_keys
from pumpbench.scenario.pump import Readings as Readings
from pumpbench.scenario.quadratic import Quadratic, fit_quadratic

CURVES: tuple[CurveName, ...] = get_args(CurveName)
DIMENSIONS: dict[CurveName, Dimension] = {
    "head": "length",
    "efficiency": "percent",
    "npshr": "length",
}
LABELS: dict[CurveName, Phrase] = {
    "head": Phrase("Head"),
    "efficiency": Phrase("Efficiency"),
    "npshr": Phrase("NPSH required"),
}
MOST_KEPT_FLOWS = 15  # more would make the link's QR code too fine to scan across a room


@dataclass(frozen=True)
class Quality:
    r_squared: float
    worst_miss: float
    worst_flow: float


@dataclass(frozen=True)
class FittedCurve:
    fit: Curve
    readings: Readings  # empty for a curve given by coefficients

    @property
    def quality(self) -> Quality | None:
        if not self.readings:
            return None
        flows, values = np.array(self.readings).T
        misses = self.fit.at(flows) - values
        spread = float(np.sum((values - values.mean()) ** 2)) if np.ptp(values) else 0
        r_squared = 1 - float(np.sum(misses**2)) / spread if spread else 1.0
        worst = worst_miss(self.fit, self.readings)
        return Quality(r_squared, worst.size, worst.flow)


@dataclass(frozen=True)
class BestPoint:
    flow_m3_h: float
    head_m: float
    efficiency_pct: float


@dataclass(frozen=True)
class FittedPump:
    pump: Pump  # what goes on the bench
    curves: dict[CurveName, FittedCurve]  # that pump's own curves, beside all the readings

    @property
    def best(self) -> BestPoint | None:
        """The top of the efficiency curve, where it lies within the data."""
        if "efficiency" not in self.curves:
            return None
        head, efficiency = self.curves["head"].fit, self.curves["efficiency"].fit
        flow = METRIC["flow"].from_si(float(rated_curves(self.pump).best_flow[0]))
        if not all(fit.low <= flow <= fit.high for fit in (head, efficiency)):
            return None
        return BestPoint(flow, head.at(flow), efficiency.at(flow))

    @property
    def shows_shut_off(self) -> bool:
        return bool(rated_curves(self.pump).shows_shut_off[0])

    @property
    def remarks(self) -> list[Remark]:
        remarks = [remark for name in self.curves if (remark := _poor_fit(name, self.curves[name]))]
        if ends_higher(self.curves["head"].fit):
            problem = Phrase(
                "The head ends higher than it starts, but a pump's head falls as its flow grows. "
                "Check that this is not a system curve."
            )
            remarks.append(Remark("head_rises", problem))
        if "efficiency" in self.curves and self.best is None:
            problem = Phrase(
                "The efficiency curve has no top within the data, so they do not show the "
                "best-efficiency point."
            )
            remarks.append(Remark("best_point_unknown", problem))
        return remarks


def describe_pump(pump: Pump) -> FittedPump:
    curves = {}
    for name in CURVES:
        if (fit := pump.fit(name)) is not None:
            readings = pump.readings(name)
            # Beside coefficients, three points only stand for a fit: see `_condensed`.
            stands_in = pump.head_coefficients is not None and len(readings) == 3
            curves[name] = FittedCurve(fit, [] if stands_in else readings)
    return FittedPump(pump, curves)


def fit_pump(name: str, readings: dict[CurveName, Readings]) -> FittedPump:
    """Fits a pump to readings. However many there are, the pump is small enough for a link."""
    fits = {curve: fit_quadratic(*zip(*pairs, strict=True)) for curve, pairs in readings.items()}
    _check_shapes(fits)
    flows = {flow for pairs in readings.values() for flow, _ in pairs}
    is_few = max(len(flows), *map(len, readings.values())) <= MOST_KEPT_FLOWS
    pump = make_pump(
        {"name": name, **({"points": _points(readings)} if is_few else _condensed(fits))}
    )
    curves = describe_pump(pump).curves
    return FittedPump(pump, {key: FittedCurve(curves[key].fit, readings[key]) for key in curves})


def make_pump(content: dict[str, Any]) -> Pump:
    try:
        return Pump.model_validate(content)
    except ValidationError as error:
        cause = error.errors()[0].get("ctx", {}).get("error")
        if isinstance(cause, InputError):
            raise InputError(
                Phrase("this is no pump's curve: {cause}", cause=cause.phrase)
            ) from None
        raise


def _check_shapes(fits: dict[CurveName, Quadratic]) -> None:
    head = fits["head"]
    if head.highest(head.low, head.high) <= 0:
        raise InputError(Phrase("no head is above zero. Check which column is which."))
    if head.only_rises:
        raise InputError(
            Phrase(
                "the head only rises with flow, as a system curve's does. A pump's head falls. "
                "Check which column is which."
            )
        )
    if (fit := fits.get("efficiency")) and not 1 < (best := fit.highest(fit.low, fit.high)) <= 100:
        raise InputError(
            Phrase(
                "the fitted efficiency peaks at {best}, which no pump does. Check that column.",
                best=Measure(best / 100, "percent", 4),
            )
        )


def points_of(readings: dict[CurveName, Readings]) -> list[tuple[float, dict[CurveName, float]]]:
    """Rows of a table, by rising flow. A flow that was read twice has two."""
    rows: dict[tuple[float, int], dict[CurveName, float]] = {}
    for curve, pairs in readings.items():
        seen: Counter[float] = Counter()
        for flow, value in pairs:
            rows.setdefault((flow, seen[flow]), {})[curve] = value
            seen[flow] += 1
    return [(flow, rows[flow, repeat]) for flow, repeat in sorted(rows)]


def _points(readings: dict[CurveName, Readings]) -> list[dict[str, float]]:
    return [
        {"flow_m3_h": flow} | {POINT_KEYS[curve]: value for curve, value in values.items()}
        for flow, values in points_of(readings)
    ]


def _condensed(fits: dict[CurveName, Quadratic]) -> dict[str, Any]:
    """The keys of a pump that has these fits, and few points or none.

    Coefficients share one flow range, so a curve with a shorter range is kept as three points.
    """
    head = fits["head"]
    content: dict[str, Any] = {"min_flow_m3_h": head.low, "max_flow_m3_h": head.high}
    shorter: dict[CurveName, Readings] = {}
    for curve, fit in fits.items():
        if fit.low <= head.low and fit.high >= head.high:
            content |= coefficient_keys({curve: rounded(fit)[0]})
            continue
        # The fit may dip below zero at an end, where a point cannot.
        roots = fit.flows_at(0) if fit.bends_down else []
        low = roots[0] if roots and fit.at(fit.low) < 0 else fit.low
        high = roots[-1] if roots and fit.at(fit.high) < 0 else fit.high
        inner = [low + (high - low) * share for share in (0.5, 0.1, 0.9)]
        middle = next((flow for flow in inner if fit.at(flow) >= 0), inner[0])
        shorter[curve] = [
            (float(f"{flow:.9g}"), float(f"{max(0.0, fit.at(flow)):.9g}"))
            for flow in (low, middle, high)
        ]
    return content | {"points": _points(shorter)}


def _poor_fit(name: CurveName, curve: FittedCurve) -> Remark | None:
    miss = poor_fit(name, curve.fit, curve.readings)
    if miss is None:
        return None
    if name == "head":
        phrase = Phrase(
            "A quadratic fits the head badly: it misses by {miss} at {flow}. Check for a mistyped "
            "point, or keep only the flows near where the pump will run."
        )
    elif name == "efficiency":
        phrase = Phrase(
            "A quadratic fits the efficiency badly: it misses by {points} percentage points at "
            "{flow}."
        )
    else:
        phrase = Phrase(
            "A quadratic fits the NPSH required badly: it misses by {miss} at {flow}. Allow a "
            "wider margin against cavitation."
        )
    return Remark(
        POOR_FIT_CODES[name],
        phrase.given(
            miss=Measure(miss.size, "length", 2),
            points=Measure(miss.size, "ratio", 2),
            flow=Measure(METRIC["flow"].to_si(miss.flow), "flow"),
        ),
    )
