"""Accepts or rejects each pump for a duty, and orders those accepted by their energy."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pumpbench.design.candidates import ALONE, Candidate, Team, try_pumps
from pumpbench.design.duty import HEALTHY_SHARES, Duty
from pumpbench.design.motors import Motor, motor_for
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.progress import Progress, unreported
from pumpbench.notation.units import Measure
from pumpbench.scenario.pump import Pump

NPSH_CODES = ("npsh_at_design_flow", "npsh_at_operating_point")


@dataclass(frozen=True)
class Reason:
    code: str
    phrase: Phrase


@dataclass(frozen=True)
class Verdict:
    candidate: Candidate
    reasons: list[Reason]  # none for a pump that is accepted
    motor: Motor | None  # for its own operating point, where its power is known


@dataclass(frozen=True)
class Ranking:
    candidates: list[Verdict]  # from the least energy a cubic metre
    rejected: list[Verdict]  # from the nearest miss


def rank(
    duty: Duty, pumps: Sequence[Pump], team: Team = ALONE, progress: Progress = unreported
) -> Ranking:
    tried = try_pumps(duty, pumps, team, progress)
    verdicts = [judge(duty, candidate, team) for candidate in tried]
    return Ranking(
        sorted(
            (verdict for verdict in verdicts if not verdict.reasons),
            key=lambda verdict: verdict.candidate.kwh_per_m3,
        ),
        sorted(
            (verdict for verdict in verdicts if verdict.reasons),
            key=lambda verdict: _miss(duty, verdict.candidate),
        ),
    )


def judge(
    duty: Duty, candidate: Candidate, team: Team = ALONE, *, is_set_to_duty: bool = False
) -> Verdict:
    """Accepts or rejects a pump. The head of one that was set to the duty is not checked again."""
    reasons = [] if is_set_to_duty else list(_head(duty, candidate))
    reasons += _size(duty, candidate, team.count if team.in_parallel else 1)
    is_promising = not reasons
    reasons += _suction(duty, candidate)
    if is_promising:
        reasons += _operating_point(duty, candidate)
    has_power = candidate.flow > 0 and math.isfinite(candidate.shaft_power)
    motor = motor_for(candidate.shaft_power, duty.brief.motor_margin_pct) if has_power else None
    return Verdict(candidate, reasons, motor)


def _flow(value: float) -> Measure:
    return Measure(value, "flow")


def _length(value: float) -> Measure:
    return Measure(value, "length")


def _head(duty: Duty, candidate: Candidate) -> Iterator[Reason]:
    if candidate.duty_flow > candidate.most_data_flow:
        words = Phrase(
            "Its curve ends at {flow}, short of the design flow.",
            flow=_flow(candidate.most_data_flow),
        )
        yield Reason("too_little_flow", words)
    elif not (candidate.duty_head >= duty.head and candidate.flow > 0):
        if candidate.duty_flow < candidate.least_data_flow or candidate.duty_head <= 0:
            words = Phrase("Its curve, extended to the design flow, stays below {needed}.")
        else:
            words = Phrase(
                "It gives {head} at the design flow, and the system needs {needed}.",
                head=Measure(candidate.duty_head, "length", 4),
            )
        yield Reason("too_little_head", words.given(needed=Measure(duty.head, "length", 4)))


def _size(duty: Duty, candidate: Candidate, sharing: int) -> Iterator[Reason]:
    least, most = (flow / sharing for flow in duty.best_flow_window)
    best = _flow(candidate.best_flow)
    if math.isnan(candidate.best_flow):
        words = Phrase("Its data show no best efficiency, so it cannot be checked or ranked.")
        yield Reason("no_best_efficiency", words)
    elif candidate.best_flow < least:
        words = Phrase("Too small: its best-efficiency flow is {best}, below {limit}.")
        yield Reason("too_small", words.given(best=best, limit=_flow(least)))
    elif candidate.best_flow > most:
        words = Phrase("Too large: its best-efficiency flow is {best}, above {limit}.")
        yield Reason("too_large", words.given(best=best, limit=_flow(most)))


def _suction(duty: Duty, candidate: Candidate) -> Iterator[Reason]:
    allowed = duty.most_npsh_required
    if allowed <= 0:
        yield Reason(NPSH_CODES[0], Phrase("The suction leaves no NPSH for a pump to require."))
    elif candidate.duty_npsh_required > allowed and candidate.duty_flow <= candidate.most_data_flow:
        if candidate.least_npsh_flow <= candidate.duty_flow <= candidate.most_npsh_flow:
            words = Phrase(
                "It requires an NPSH of {required} at the design flow, and may require {allowed}.",
                required=_length(candidate.duty_npsh_required),
            )
        else:
            words = Phrase("Its NPSH curve, extended to the design flow, is above {allowed}.")
        yield Reason(NPSH_CODES[0], words.given(allowed=_length(allowed)))


def _operating_point(duty: Duty, candidate: Candidate) -> Iterator[Reason]:
    flow, (least, most) = _flow(candidate.flow), HEALTHY_SHARES
    if not candidate.least_data_flow <= candidate.flow <= candidate.most_data_flow:
        words = Phrase("It would run at about {flow}, outside its data.", flow=flow)
        yield Reason("outside_data", words)
        return
    if candidate.flow > candidate.most_npsh_flow:
        words = Phrase(
            "It would run at {flow}, beyond its data on NPSH required, which end at {end}.",
            flow=flow,
            end=_flow(candidate.most_npsh_flow),
        )
        yield Reason("beyond_npsh_data", words)
    if not math.isfinite(candidate.shaft_power):
        words = Phrase("It would run at {flow}, where its data give no power.", flow=flow)
        yield Reason("power_unknown", words)
    if not least <= candidate.share_of_best_flow <= most:
        words = Phrase(
            "It would run at {share} of its best-efficiency flow, outside 50 to 120 %.",
            share=Measure(candidate.share_of_best_flow, "percent", 4),
        )
        yield Reason("far_from_best_flow", words)
    if least_npsh_margin(candidate) < duty.brief.npsh_margin_m:
        words = Phrase(
            "It would run at {flow}, where its NPSH margin falls short of {margin}.",
            flow=flow,
            margin=_length(duty.brief.npsh_margin_m),
        )
        yield Reason(NPSH_CODES[1], words)


def least_npsh_margin(candidate: Candidate) -> float:
    """Returns the NPSH margin [m], or the NPSH available for a pump with no NPSH curve."""
    return (
        candidate.npsh_available if math.isnan(candidate.npsh_required) else candidate.npsh_margin
    )


def _miss(duty: Duty, candidate: Candidate) -> float:
    """Scores how far a pump is from the duty in size and in head, to order the rejected ones."""
    size = abs(math.log(candidate.best_flow / duty.flow)) if candidate.best_flow > 0 else 1.0
    return size + min(abs(candidate.duty_head - duty.head) / max(abs(duty.head), 1), 2)
