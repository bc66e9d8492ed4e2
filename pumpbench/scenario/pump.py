"""A pump as a scenario gives it: by coefficients or by points."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.curve import Curve
from pumpbench.scenario.part import Count, Name, Number, Part
from pumpbench.scenario.quadratic import Quadratic, fit_quadratic
from pumpbench.scenario.quantities import QUANTITIES

MAX_POINTS = 20_000
LEAST_CURVE_SPAN_M3_H = 1e-6

Coefficients = Annotated[tuple[Number, ...], Field(min_length=3, max_length=3)]
CurveName = Literal["head", "efficiency", "npshr"]
Readings = list[tuple[float, float]]  # flow and value
POINT_KEYS: dict[CurveName, str] = {
    "head": "head_m",
    "efficiency": "efficiency_pct",
    "npshr": "npshr_m",
}


class Point(Part):
    flow_m3_h: Number
    head_m: Number | None = None
    efficiency_pct: Number | None = None
    npshr_m: Number | None = None


class Pump(Part):
    name: Name = ""
    head_coefficients: Coefficients | None = None
    efficiency_coefficients: Coefficients | None = None
    npshr_coefficients: Coefficients | None = None
    points: Annotated[tuple[Point, ...], Field(max_length=MAX_POINTS)] = ()
    min_flow_m3_h: Number | None = None
    max_flow_m3_h: Number | None = None
    speed_ratio: Number = 1.0
    trim_ratio: Number = 1.0
    rated_speed_rpm: Number = 3500.0  # a two-pole motor at 60 Hz, as in the catalogue
    rated_frequency_hz: Number = 60.0
    stages: Count = 1
    motor_efficiency_pct: Number = 85.0  # a round figure for a small induction motor

    def fit(self, curve: CurveName) -> Curve | None:
        """The curve at rated speed in the file's units, or None if the pump lacks it."""
        low = self.min_flow_m3_h or 0.0
        high = math.inf if self.max_flow_m3_h is None else self.max_flow_m3_h
        coefficients = getattr(self, f"{curve}_coefficients")
        if coefficients is not None:
            a, b, c = coefficients
            return Quadratic(a, b, c, low, high)
        readings = self.readings(curve)
        return fit_quadratic(*zip(*readings, strict=True)).within(low, high) if readings else None

    @property
    def head_fit(self) -> Curve:
        fit = self.fit("head")
        if fit is None:
            raise InputError(Phrase("give head_coefficients, or points with head_m."))
        return fit

    def readings(self, curve: CurveName) -> Readings:
        """The points that give a value of this curve, in the file's order and units."""
        key = POINT_KEYS[curve]
        return [
            (point.flow_m3_h, value)
            for point in self.points
            if (value := getattr(point, key)) is not None
        ]

    @model_validator(mode="after")
    def _check_curves(self) -> Self:
        for curve in POINT_KEYS:
            self._check_source(curve)
        head = self.head_fit
        _check_head(head)
        if (efficiency := self.fit("efficiency")) is not None:
            _check_efficiency(efficiency, head)
        return self

    def _check_source(self, curve: CurveName) -> None:
        flows = [flow for flow, _ in self.readings(curve)]
        key, rival = POINT_KEYS[curve], f"{curve}_coefficients"
        if flows and getattr(self, rival) is not None:
            raise InputError(Phrase("give {first} or {second}, not both.", first=rival, second=key))
        distinct = len({round(flow / LEAST_CURVE_SPAN_M3_H) for flow in flows})
        if 0 < distinct < 3:
            raise InputError(
                Phrase(
                    "a curve needs {key} at three or more different flows, and points has {count}.",
                    key=key,
                    count=distinct,
                )
            )
        fit = self.fit(curve)
        if fit is not None and fit.high - fit.low < LEAST_CURVE_SPAN_M3_H:
            raise InputError(
                Phrase("min_flow_m3_h must be below max_flow_m3_h, and both must suit the points.")
            )


def coefficient_keys(curves: Mapping[CurveName, Curve | None]) -> dict[str, Any]:
    """The keys of a scenario's pump that give these curves by their coefficients.

    >>> coefficient_keys({"head": Quadratic(-0.1, 0, 30), "npshr": None})
    {'head_coefficients': [-0.1, 0, 30]}
    """
    return {
        f"{name}_coefficients": list(curve.coefficients)
        for name, curve in curves.items()
        if curve is not None and curve.coefficients
    }


def _check_head(head: Curve) -> None:
    if head.only_rises:
        raise InputError(
            Phrase(
                "the head only rises with flow. In head_coefficients [a, b, c], "
                "H = aQ² + bQ + c, so a or b must be negative."
            )
        )
    peak_flow = head.peak_flow or 0.0
    most = float(QUANTITIES["head_m"].valid[1])
    if not (QUANTITIES["flow_m3_h"].allows(peak_flow) and 1e-3 <= head.at(peak_flow) <= most):
        raise InputError(
            Phrase(
                "the highest head of the curve must be from 0.001 to {most} m. "
                "Check head_coefficients or points.",
                most=most,
            )
        )


def working_range(fit: Curve, head: Curve) -> tuple[float, float]:
    """The flows over which a curve holds, ending where the head does if no end is given."""
    if math.isfinite(fit.high):
        return fit.low, fit.high
    ends = [flow for flow in head.flows_at(0) if flow > (head.peak_flow or 0)]
    end = ends[0] if ends else head.trough_flow or 2 * (fit.peak_flow or 0)
    return fit.low, max(fit.low, min(end, QUANTITIES["flow_m3_h"].valid[1]))


def _check_efficiency(efficiency: Curve, head: Curve) -> None:
    best = efficiency.highest(*working_range(efficiency, head))
    if not 1 < best <= 100 + 1e-9:
        raise InputError(
            Phrase(
                "the efficiency curve peaks at {best} %. It must peak above 1 and at most at 100: "
                "give efficiency_coefficients or efficiency_pct in per cent, not as a fraction.",
                best=float(f"{best:.4g}"),
            )
        )
