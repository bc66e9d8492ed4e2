"""What `pumpbench select` prints, for a program and for a person."""

import math
from typing import Any

from pumpbench.cli.plain_text import aligned
from pumpbench.design.brief import METHODS
from pumpbench.design.cautions import about_duty, about_pipes, doubts_about
from pumpbench.design.choice import Adjustment, adjust, highest_lift
from pumpbench.design.duty import Duty
from pumpbench.design.motors import Motor
from pumpbench.design.plan import Plan
from pumpbench.design.ranking import Verdict
from pumpbench.notation.errors import excerpt
from pumpbench.notation.reader import UNKNOWN, Reader
from pumpbench.notation.units import METRIC, POWER_UNITS, Dimension
from pumpbench.scenario.pump import POINT_KEYS, Pump, coefficient_keys

_READER = Reader()
_SUMMARY = {
    "design_flow_m3_h": ("Design flow", "m³/h"),
    "head_m": ("Head", "m"),
    "npsh_available_m": ("NPSH available", "m"),
    "most_npsh_required_m": ("NPSH required, at most", "m"),
    "shaft_power_kw": ("Shaft power, as assumed", "kW"),
    "least_motor_kw": ("Least motor", "kW"),
    "motor_hp": ("Standard motor", "hp"),
}
_COLUMNS = {
    "energy_kwh_m3": "kWh/m³",
    "flow_m3_h": "Flow (m³/h)",
    "head_m": "Head (m)",
    "efficiency_pct": "Efficiency (%)",
    "npsh_margin_m": "NPSH margin (m)",
    "motor_hp": "Motor (hp)",
}


def selection_report(plan: Plan) -> dict[str, Any]:
    duty, fit = plan.duty, plan.duty.system_fit
    return {
        "wanted_flow_m3_h": plan.brief.wanted_m3_h,
        "design_flow_m3_h": _plain(duty.flow, "flow"),
        "head_m": _plain(duty.head),
        "npsh_available_m": _plain(duty.npsh_available),
        "most_npsh_required_m": _plain(duty.most_npsh_required),
        "best_flow_window_m3_h": [_plain(flow, "flow") for flow in duty.best_flow_window],
        **_motor(duty.motor),
        "system_curve": {
            "a": _plain(fit.a),
            "b": _plain(fit.b * METRIC["flow"].size ** 2),
            "r_squared": _plain(fit.r_squared),
        },
        "candidates": [_candidate(duty, verdict) for verdict in plan.ranking.candidates],
        "rejected": [
            {"name": verdict.candidate.pump.name, "reasons": _messages(verdict.reasons)}
            for verdict in plan.ranking.rejected
        ],
        "warnings": _messages([*about_duty(plan), *about_pipes(plan)]),
        "remedies": _messages(plan.remedies),
    }


def describe_selection(report: dict[str, Any]) -> str:
    summary = [[label, f"{_figure(report[key])} {unit}"] for key, (label, unit) in _SUMMARY.items()]
    candidates = [
        [excerpt(candidate["name"]), *(_figure(candidate[key]) for key in _COLUMNS)]
        for candidate in report["candidates"]
    ]
    rejected = [
        [excerpt(pump["name"]), " ".join(reason["message"] for reason in pump["reasons"])]
        for pump in report["rejected"]
    ]
    warnings = [item for part in (report, *report["candidates"]) for item in part["warnings"]]
    blocks = [
        aligned(summary),
        aligned([["Candidates", *_COLUMNS.values()], *candidates]) if candidates else "",
        "\n".join(f"! {excerpt(warning['message'], 500)}" for warning in warnings),
        "\n".join(f"- {excerpt(remedy['message'], 500)}" for remedy in report["remedies"]),
        aligned([["Rejected", "Why"], *rejected]) if rejected else "",
    ]
    return "\n\n".join(filter(None, blocks))


def _candidate(duty: Duty, verdict: Verdict) -> dict[str, Any]:
    candidate = verdict.candidate
    settings = {method: adjust(duty, candidate.pump, method) for method in METHODS}
    return {
        "name": candidate.pump.name,
        "pump": _as_coefficients(candidate.pump),
        "flow_m3_h": _plain(candidate.flow, "flow"),
        "head_m": _plain(candidate.head),
        "efficiency_pct": _plain(candidate.efficiency, "percent"),
        "best_flow_m3_h": _plain(candidate.best_flow, "flow"),
        "npsh_margin_m": _plain(candidate.npsh_margin),
        "highest_suction_lift_m": _plain(highest_lift(duty, verdict)),
        "energy_kwh_m3": _plain(candidate.kwh_per_m3),
        **(_motor(verdict.motor) if verdict.motor else {}),
        "to_design_flow": {
            method: setting.ratio
            if isinstance(setting, Adjustment) and not setting.verdict.reasons
            else None
            for method, setting in settings.items()
        },
        "warnings": _messages(list(doubts_about(duty, verdict, excerpt(candidate.pump.name)))),
    }


def _as_coefficients(pump: Pump) -> dict[str, Any]:
    content = pump.model_dump(mode="json", exclude_defaults=True, exclude={"points"})
    fits = {name: pump.fit(name) for name in POINT_KEYS}
    content |= coefficient_keys(fits)
    if pump.points:
        # Coefficients share one range, which must not vouch for a curve past its last point.
        low = pump.head_fit.low
        ends = [fit.high for fit in fits.values() if fit and fit.high > low]
        content |= {"min_flow_m3_h": low, "max_flow_m3_h": min(ends)}
    return {key: value for key, value in content.items() if value != math.inf}


def _motor(motor: Motor) -> dict[str, float | None]:
    standard = (motor.standard if motor.shaft_power else None) or math.nan
    return {
        "shaft_power_kw": _plain(motor.shaft_power, "power"),
        "least_motor_kw": _plain(motor.least, "power"),
        "motor_kw": _plain(standard, "power"),
        "motor_hp": _plain(POWER_UNITS["hp"].from_si(standard)),
    }


def _messages(items: list[Any]) -> list[dict[str, str]]:
    return [{"code": item.code, "message": _READER.tell(item.phrase)} for item in items]


def _plain(value: float, dimension: Dimension = "ratio") -> float | None:
    return float(f"{METRIC[dimension].from_si(value):.15g}") if math.isfinite(value) else None


def _figure(value: float | None) -> str:
    return UNKNOWN if value is None else _READER.number(value, 4)
