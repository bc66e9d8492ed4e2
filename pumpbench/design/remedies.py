"""What would help when no pump fits. Each change is tried before it is suggested."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from pumpbench.design.brief import METHODS, NUMBERS, SIDES, Brief, Method
from pumpbench.design.candidates import ALONE, Team, scales_for_duty
from pumpbench.design.choice import Adjustment, adjust
from pumpbench.design.duty import Duty, duty_in
from pumpbench.design.offers import fingerprint
from pumpbench.design.pipes import paths_on, size_pipes
from pumpbench.design.ranking import NPSH_CODES, Ranking, Verdict, least_npsh_margin, rank
from pumpbench.hydraulics.pipes import TOP_VELOCITY
from pumpbench.hydraulics.pumps import LEAST_TRIM
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.progress import Progress
from pumpbench.notation.units import Measure
from pumpbench.scenario.edits import MOST_PUMPS
from pumpbench.scenario.paths import part_at
from pumpbench.scenario.presets import sizes
from pumpbench.scenario.pump import Pump

_MOST_SIZES_UP = 3
_FLOW_FACTORS = (0.9, 1.15, 0.8, 1.3, 0.65, 1.6, 0.5, 2, 0.35, 3, 0.25, 5)
_MOST_TRIALS = 3 * _MOST_SIZES_UP + len(METHODS) + 2 * (MOST_PUMPS - 1) + 2 * len(_FLOW_FACTORS)


@dataclass(frozen=True)
class Remedy:
    code: str
    phrase: Phrase
    changes: Mapping[str, Any] = field(default_factory=dict)  # to the brief, if it can hold them


@dataclass
class _Trials:
    """Ranks the pumps for one changed duty after another, and reports how far that has come."""

    pumps: Sequence[Pump]
    progress: Progress
    done: int = 0

    def report(self, _: float = 0) -> None:
        self.progress(self.done / _MOST_TRIALS)

    def accepted(self, duty: Duty, pumps: Sequence[Pump], team: Team = ALONE) -> list[Verdict]:
        ranking = rank(duty, pumps, team, self.report)
        self.done += 1
        return ranking.candidates

    def best(self, duty: Duty, team: Team = ALONE) -> str | None:
        accepted = self.accepted(duty, self.pumps, team)
        return accepted[0].candidate.pump.name if accepted else None


def remedies(
    duty: Duty, ranking: Ranking, pumps: Sequence[Pump], progress: Progress
) -> list[Remedy]:
    if ranking.candidates or not duty.needs_pump:
        return []
    add_pump = Phrase(
        "Look in a maker's catalogue for {flow} at {head}, and add that pump to your library on "
        "the Pump page. It is then ranked with the others.",
        flow=Measure(duty.flow, "flow"),
        head=Measure(duty.head, "length"),
    )
    trials = _Trials(pumps, progress)
    found = [*_lower_pump(duty, ranking), *_wider_pipes(duty, trials)]
    if duty.most_npsh_required > 0:
        found += [*_adjusted(duty, trials), *_teams(duty, trials), *_other_flow(duty, trials)]
        found.append(Remedy("own_pump", add_pump))
    return found


def _lower_pump(duty: Duty, ranking: Ranking) -> Iterator[Remedy]:
    """Suggests lowering the pump, which adds to the NPSH available and changes no flow."""
    drops = []
    for verdict in ranking.rejected:
        if all(reason.code in NPSH_CODES for reason in verdict.reasons):
            candidate = verdict.candidate
            at_duty = candidate.duty_npsh_required if candidate.duty_npsh_required > 0 else 0
            margin = min(duty.npsh_available - at_duty, least_npsh_margin(candidate))
            drops.append((duty.brief.npsh_margin_m - margin, candidate.pump.name))
    if drops:
        drop, name = min(drops)
        words = Phrase("Set the pump {drop} lower, and {pump} fits.", pump=name)
    elif duty.most_npsh_required <= 0:
        drop = -duty.most_npsh_required
        words = Phrase("Set the pump lower: by {drop}, and then by the NPSH that it requires.")
    else:
        return
    yield Remedy("lower_pump", words.given(drop=Measure(math.floor(drop * 10 + 1) / 10, "length")))


def _wider_pipes(duty: Duty, trials: _Trials) -> Iterator[Remedy]:
    wider = {}
    for side in SIDES:
        bores = [part_at(duty.scenario, path).diameter_mm for path in paths_on(duty.scenario, side)]
        listed = [
            size for size in sizes()[duty.brief.series] if bores and size.bore_mm > max(bores)
        ]
        if listed:
            wider[side] = listed
    for step in range(_MOST_SIZES_UP):
        # One side alone is the cheaper change, so it is tried before both.
        for sides in [*([side] for side in wider), *([list(wider)] if len(wider) > 1 else [])]:
            chosen = {side: wider[side][: step + 1][-1] for side in sides}
            changes: dict[str, Any] = {f"{side}_size": chosen[side].bore_mm for side in sides}
            brief = replace(duty.brief, **changes)
            if name := trials.best(duty_in(size_pipes(brief).scenario, brief)):
                words = {
                    ("suction",): Phrase("Widen the suction to {suction}, and {pump} fits."),
                    ("discharge",): Phrase("Widen the discharge to {discharge}, and {pump} fits."),
                    SIDES: Phrase(
                        "Widen the suction to {suction} and the discharge to {discharge}, and "
                        "{pump} fits."
                    ),
                }[tuple(sides)]
                names: dict[str, str] = {side: size.name for side, size in chosen.items()}
                yield Remedy("wider_pipes", words.given(pump=name, **names), changes)
                return


def _adjusted(duty: Duty, trials: _Trials) -> Iterator[Remedy]:
    scales = scales_for_duty(duty, trials.pumps, trials.report)
    options: dict[Method, Phrase] = {
        "trim_ratio": Phrase("{pump} fits with its impeller trimmed to {ratio}."),
        "speed_ratio": Phrase("{pump} fits at {ratio} of its rated speed."),
    }
    for method, words in options.items():
        changed = [
            pump.model_copy(update={method: scale})
            for pump, scale in scales
            if method == "speed_ratio" or LEAST_TRIM <= scale < 1
        ]
        for verdict in trials.accepted(duty, changed):
            trials.report()
            pump = verdict.candidate.pump.model_copy(update={method: 1.0})
            exact = adjust(duty, pump, method)
            if isinstance(exact, Adjustment) and not exact.verdict.reasons:
                said = words.given(pump=pump.name, ratio=Measure(exact.ratio, "percent"))
                yield Remedy(method, said, {"pump": fingerprint(pump), "means": method})
                break


def _teams(duty: Duty, trials: _Trials) -> Iterator[Remedy]:
    options = {
        "parallel": Phrase(
            "{count} pumps, each a {pump}, fit in parallel. Set them up on the bench."
        ),
        "series": Phrase("{count} pumps, each a {pump}, fit in series. Set them up on the bench."),
    }
    for count in range(2, MOST_PUMPS + 1):
        for code, words in options.items():
            if name := trials.best(duty, Team(count, code == "parallel")):
                yield Remedy(code, words.given(count=count, pump=name))
                return


def _other_flow(duty: Duty, trials: _Trials) -> Iterator[Remedy]:
    """Suggests another flow for the same daily volume, in resized pipes or the present ones."""
    brief = duty.brief
    for factor in _FLOW_FACTORS:
        wanted = float(f"{brief.wanted_m3_h * factor:.2g}")
        hours = float(f"{brief.hours * brief.wanted_m3_h / wanted:.3g}")
        if not (NUMBERS["wanted_m3_h"].allows(wanted) and NUMBERS["hours"].allows(hours)):
            continue
        for held in ({}, _held_sizes(brief)):
            changes: dict[str, Any] = {"wanted_m3_h": wanted, "hours": hours, **held}
            trials.report()
            other = replace(brief, **changes)
            changed = duty_in(size_pipes(other).scenario, other)
            if not _is_too_fast(changed) and (name := trials.best(changed)):
                words = Phrase(
                    "Ask for {flow}, {hours} hours a day, and {pump} fits.",
                    flow=Measure(other.wanted_flow, "flow"),
                    hours=hours,
                    pump=name,
                )
                yield Remedy("other_flow", words, changes)
                return


def _is_too_fast(duty: Duty) -> bool:
    return any(abs(state.velocity.item()) > TOP_VELOCITY for state in duty.flows.pipes.values())


def _held_sizes(brief: Brief) -> dict[str, float]:
    recommended = size_pipes(brief).recommended
    return {f"{side}_size": recommended[side].bore_mm for side in SIDES if not brief.size(side)}
