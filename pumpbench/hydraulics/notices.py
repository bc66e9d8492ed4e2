"""The words for each named state: what happened, by how much, and what to try."""

from dataclasses import dataclass
from typing import Literal

from pumpbench.hydraulics.finding import Finding
from pumpbench.hydraulics.findings import findings
from pumpbench.hydraulics.operation import Operation
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Measure
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.names import name_of

Severity = Literal["danger", "warning", "hint"]

SHUT_VALVE = Phrase("A valve's opening_pct is 0, so no head can drive this flow.")

# In the order in which they are shown. The bench may put several alike parts for one {part}, so
# no word may refer back to it as one thing.
_WORDS: dict[str, tuple[Severity, Phrase]] = {
    "no_pump": (
        "warning",
        Phrase("This bench has no pump yet, so only its system curve is shown."),
    ),
    "source_too_low": (
        "danger",
        Phrase(
            "The source is too low: no pump can draw this liquid up more than {most} here, since "
            "it would boil on the way. Raise the source."
        ),
    ),
    "valve_shut": ("danger", Phrase("No flow: a valve is shut. A pump left like this overheats.")),
    "no_flow": (
        "danger",
        Phrase(
            "No flow: the pump falls {shortfall} short of what the system needs, with a static "
            "head of {lift}. Lower the upper tank or speed up the pump."
        ),
    ),
    "no_flow.false_hump": (
        "danger",
        Phrase(
            "No flow by the fitted curve, but only because of a hump that the data do not show. "
            "They reach {head}, above the static head of {lift}, so a real pump would probably "
            "deliver a small flow."
        ),
    ),
    "shut_off_unknown": (
        "warning",
        Phrase(
            "The pump's data do not reach shut-off, so this comes from an extrapolated curve. "
            "The real pump may still deliver a little."
        ),
    ),
    "unsteady": (
        "danger",
        Phrase(
            "No steady point: near {head} and {flow} a pump cannot stay past the top of its "
            "curve, and would cut in and out. Change a speed, or stop one pump."
        ),
    ),
    "boiling_in_tank": (
        "danger",
        Phrase(
            "{part}: the liquid boils, since the absolute pressure is {shortfall} below the vapor "
            "pressure of {vapor}. Cool the liquid or raise the pressure."
        ),
    ),
    "cavitation": (
        "danger",
        Phrase(
            "{part}: cavitation. NPSH available is {available}, which is {shortfall} less than "
            "the {required} required, so the real flow would be lower. Raise the source, cool the "
            "liquid, or cut the flow or the suction losses."
        ),
    ),
    "boiling_in_pipe": (
        "danger",
        Phrase(
            "{part}: the pressure falls {shortfall} below the vapor pressure, so the liquid would "
            "boil and this flow cannot be reached."
        ),
    ),
    "negative_head": (
        "danger",
        Phrase(
            "{part}: driven past zero head, taking {head} from the flow like a turbine. Throttle "
            "the discharge."
        ),
    ),
    "pump_idle": (
        "danger",
        Phrase(
            "{part}: no flow. The curve tops out at {peak}, and the rest of the set holds {head}, "
            "so the check valve stays shut."
        ),
    ),
    "head_rises": (
        "warning",
        Phrase(
            "{part}: the head ends higher than it starts, but a pump's head falls as the flow "
            "grows. Check that this is not a system curve."
        ),
    ),
    "top_not_in_data": (
        "warning",
        Phrase(
            "{part}: this result rests on the top of the fitted curve, which the data do not show. "
            "A real pump may give quite another flow here."
        ),
    ),
    "poor_fit": (
        "warning",
        Phrase(
            "{part}: the fit of the head is poor, and misses the point at {flow} by {miss}. These "
            "figures are estimates. Check the points on the Pump page."
        ),
    ),
    "two_crossings": (
        "warning",
        Phrase(
            "The curves cross twice. The crossing at {flow} is unstable, and the pump runs at the "
            "higher flow."
        ),
    ),
    "cannot_start": (
        "warning",
        Phrase(
            "The static head of {lift} is above the shut-off head of {shut_off}: once stopped, "
            "the pump could not start the flow again."
        ),
    ),
    "beyond_pump_data": (
        "warning",
        Phrase("{part}: beyond the data, which end at {flow}. These figures are estimates."),
    ),
    "below_pump_data": (
        "warning",
        Phrase("{part}: below the data, which start at {flow}. These figures are estimates."),
    ),
    "curve_turns_up": (
        "warning",
        Phrase(
            "{part}: past {flow} the fitted curve would rise again, which no pump does. The head "
            "is held level, and a real pump would give less."
        ),
    ),
    "low_npsh_margin": (
        "warning",
        Phrase(
            "{part}: the NPSH margin is only {margin}, and {advised} is advised. Raise the source, "
            "cool the liquid, or cut the flow or the suction losses."
        ),
    ),
    "low_npsh_available": (
        "warning",
        Phrase(
            "{part}: NPSH available is only {available}. NPSH required is unknown, but no pump "
            "keeps the advised margin of {advised} here. Raise the source, cool the liquid, or cut "
            "the suction losses."
        ),
    ),
    "npshr_beyond_data": (
        "warning",
        Phrase(
            "{part}: beyond the data on NPSH required, which end at {flow}. The figure is only "
            "an estimate, and the real margin may be smaller."
        ),
    ),
    "npshr_below_data": (
        "warning",
        Phrase(
            "{part}: below the data on NPSH required, which start at {flow}. That figure and the "
            "margin are estimates."
        ),
    ),
    "npshr_negative": (
        "warning",
        Phrase(
            "{part}: the curve of NPSH required is below zero at this flow, as no real one is, so "
            "the margin is unknown. Check the curve on the Pump page."
        ),
    ),
    "npsh_margin_unknown": (
        "warning",
        Phrase(
            "{part}: NPSH required is unknown, so the margin shown covers only the rest of the set."
        ),
    ),
    "poor_npshr_fit": (
        "warning",
        Phrase(
            "{part}: the fit of NPSH required is poor, and misses the point at {flow} by {miss}. "
            "Allow a wider margin against cavitation."
        ),
    ),
    "above_grade_line": (
        "warning",
        Phrase(
            "{part}: the far end stands {height} above the hydraulic grade line, so the pressure "
            "there is below the atmosphere's. Air can collect there and cut the flow. Lower that "
            "point, or throttle the flow after it."
        ),
    ),
    "recirculation": (
        "warning",
        Phrase(
            "{part}: at {share} of the best-efficiency flow. Below 50 %, recirculation damages a "
            "pump."
        ),
    ),
    "below_preferred_range": (
        "warning",
        Phrase(
            "{part}: at {share} of the best-efficiency flow, below the preferred range of 70 to "
            "120 %."
        ),
    ),
    "above_preferred_range": (
        "warning",
        Phrase(
            "{part}: at {share} of the best-efficiency flow, above the preferred range of 70 to "
            "120 %, where cavitation grows likely."
        ),
    ),
    "pipe_too_short": (
        "warning",
        Phrase("{part}: a length of {length} cannot climb {climb}."),
    ),
    "water_curve": (
        "warning",
        Phrase(
            "The pump's curves were measured on water, and at {viscosity} a real pump gives less. "
            "The viscous correction, under Liquid, estimates that from a pump's best point."
        ),
    ),
    "water_corrected": (
        "warning",
        Phrase(
            "{part}: the curves were measured on a liquid as thin as this one, yet the viscous "
            "correction lowers those of so small a pump. Turn the correction off, under Liquid."
        ),
    ),
    "too_viscous": (
        "warning",
        Phrase(
            "{part}: the viscous correction holds up to B = 40, and here B = {b}. The factors are "
            "held at that limit, and a real pump would give less."
        ),
    ),
    "other_gravity": (
        "warning",
        Phrase(
            "The pump's curves are used as measured on Earth. A real pump gives the same gH under "
            "any gravity, so here its heads would be {factor} times these."
        ),
    ),
    "deep_trim": (
        "warning",
        Phrase("{part}: below 75 % of the impeller's diameter, the scaling is unreliable."),
    ),
    "trim_above_one": (
        "warning",
        Phrase(
            "{part}: a trim only cuts an impeller down, so above 100 % these figures are "
            "estimates. A larger pump of the same shape follows another law, with flow growing as "
            "the diameter cubed."
        ),
    ),
    "outside_hazen_williams": (
        "warning",
        Phrase(
            "{part}: outside the range of Hazen-Williams, which is turbulent cold water in bores "
            "from 50 mm (2 in), at up to 3 m/s (10 ft/s). Compare with Colebrook-White."
        ),
    ),
    "fixed_friction_in_laminar_flow": (
        "warning",
        Phrase("{part}: the flow is laminar (Re {reynolds}), but f is fixed instead of 64/Re."),
    ),
    "power_unknown": (
        "hint",
        Phrase("{part}: the efficiency curve says too little here, so power is not shown."),
    ),
    "power_estimated": (
        "hint",
        Phrase("{part}: power and efficiency are estimates here, outside the efficiency data."),
    ),
    "poor_efficiency_fit": (
        "hint",
        Phrase(
            "{part}: the fit of the efficiency is poor, and misses the point at {flow} by {miss} "
            "percentage points. Power and efficiency are estimates."
        ),
    ),
    "best_flow_estimated": (
        "hint",
        Phrase("{part}: the best-efficiency flow is an estimate, outside the efficiency data."),
    ),
    "drains_back": (
        "hint",
        Phrase("{part}: draining back at {flow}. A check valve would stop that."),
    ),
    "transitional_flow": (
        "hint",
        Phrase("{part}: the flow is transitional (Re {reynolds}), so the friction is uncertain."),
    ),
    "very_rough": (
        "hint",
        Phrase("{part}: ε/D = {ratio} is above 0.05, where the friction formulas end."),
    ),
    "laminar_exit": (
        "hint",
        Phrase("{part}: a laminar jet carries twice v²/2g, so consider an exit coefficient of 2."),
    ),
}
_RANK = {code: rank for rank, code in enumerate(_WORDS)}


@dataclass(frozen=True)
class Notice:
    code: str
    severity: Severity
    path: str
    phrase: Phrase


def notices(scenario: Scenario, found: list[Finding], part_name: str = "") -> list[Notice]:
    """Words the findings of a bench, or of the first of a batch. The gravest come first.

    A `part_name` stands in place of the name that the bench has for the part.
    """
    return [notice_of(scenario, item, part_name) for item in gravest_first(found) if item.holds[0]]


def gravest_first(found: list[Finding]) -> list[Finding]:
    return sorted(found, key=lambda finding: _RANK[finding.name])


def why_not_flowing(scenario: Scenario, operation: Operation) -> Phrase:
    if not scenario.pumps:
        return Phrase("This bench has no pump yet. Add one on the Pump page.")
    return notices(scenario, findings(operation))[0].phrase


def notice_of(scenario: Scenario, finding: Finding, part_name: str = "") -> Notice:
    severity, words = _WORDS[finding.name]
    figures = {
        name: Measure(float(values[0]), dimension)
        for name, (values, dimension) in finding.values.items()
    }
    part = part_name or (name_of(scenario, finding.path) if finding.path else "")
    return Notice(finding.code, severity, finding.path, words.given(part=part, **figures))
