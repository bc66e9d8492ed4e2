"""A whole design, from a brief and the pumps on offer."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from pumpbench.design.brief import METHODS, Brief, Method
from pumpbench.design.choice import Adjustment, adjust, bench_with
from pumpbench.design.duty import Duty, duty_in
from pumpbench.design.longest_pipe import Reach, longest_pipe
from pumpbench.design.offers import fingerprint
from pumpbench.design.pipes import Sizing, size_pipes
from pumpbench.design.ranking import Ranking, Verdict, rank
from pumpbench.design.remedies import Remedy, remedies
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.progress import Progress, unreported
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.pump import Pump

_RANKING_SHARE = 0.1  # of the work, since the remedies rank the pumps many times over


@dataclass(frozen=True)
class Plan:
    brief: Brief
    pumps: Sequence[Pump]
    sizing: Sizing
    duty: Duty
    ranking: Ranking
    remedies: list[Remedy]

    @cached_property
    def asked_for(self) -> Verdict | None:
        """Returns the verdict on the pump that the brief names, if it is on offer."""
        verdicts = self.ranking.candidates + self.ranking.rejected if self.brief.pump else []
        return next(
            (
                verdict
                for verdict in verdicts
                if fingerprint(verdict.candidate.pump) == self.brief.pump
            ),
            None,
        )

    @property
    def as_rated(self) -> Verdict | None:
        """Returns the verdict on the chosen pump, before any trim or change of speed."""
        best = self.ranking.candidates if self.duty.needs_pump else []
        return self.asked_for or next(iter(best), None)

    @cached_property
    def adjustments(self) -> dict[Method, Adjustment | Phrase]:
        if self.as_rated is None:
            return {}
        return {
            method: adjust(self.duty, self.as_rated.candidate.pump, method) for method in METHODS
        }

    @property
    def adjustment(self) -> Adjustment | None:
        """Returns the trim or speed that the brief asks for, if the pump can have it."""
        found = self.adjustments.get(self.brief.means) if self.brief.means else None
        return found if isinstance(found, Adjustment) else None

    @property
    def chosen(self) -> Verdict | None:
        return self.adjustment.verdict if self.adjustment else self.as_rated

    @property
    def is_met(self) -> bool:
        return self.chosen is not None and not self.chosen.reasons

    @property
    def bench(self) -> Scenario:
        return (
            bench_with(self.duty, self.chosen.candidate.pump) if self.chosen else self.duty.scenario
        )

    @cached_property
    def reach(self) -> Reach | None:
        brief, motor = self.brief, self.duty.motor

        def given(name: str, otherwise: float) -> float:
            return otherwise if getattr(brief, name) is None else brief.si(name)

        return longest_pipe(
            self.duty.scenario,
            shaft_power=given("given_power_kw", motor.standard or motor.least),
            efficiency=given("given_efficiency_pct", brief.si("assumed_efficiency_pct")),
            flow=given("given_flow_m3_h", self.duty.flow),
        )


def plan_for(brief: Brief, pumps: Sequence[Pump], progress: Progress = unreported) -> Plan:
    sizing = size_pipes(brief)
    duty = duty_in(sizing.scenario, brief)
    ranking = rank(duty, pumps, progress=lambda share: progress(share * _RANKING_SHARE))
    plan = Plan(brief, pumps, sizing, duty, ranking, remedies=[])
    if plan.is_met:
        return plan
    found = remedies(
        duty, ranking, pumps, lambda share: progress(_RANKING_SHARE + share * (1 - _RANKING_SHARE))
    )
    return replace(plan, remedies=found)
