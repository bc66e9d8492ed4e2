"""What a designer should be told about the pipes, the duty and the chosen pump."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from pumpbench.design.choice import bench_with
from pumpbench.design.duty import GOOD_FIT, Duty
from pumpbench.design.motors import STANDARD_MOTORS
from pumpbench.design.pipes import ADVISED_HOURS
from pumpbench.design.plan import Plan
from pumpbench.design.ranking import Verdict
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.doubts import DOUBTS
from pumpbench.hydraulics.findings import findings
from pumpbench.hydraulics.notices import notices
from pumpbench.hydraulics.operation import Flows, operate
from pumpbench.hydraulics.pipes import TOP_VELOCITY
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Measure
from pumpbench.scenario.model import Scenario, pipes_of
from pumpbench.scenario.names import name_of
from pumpbench.scenario.paths import part_at


@dataclass(frozen=True)
class Caution:
    code: str
    phrase: Phrase
    tone: Literal["hint", "warning", "danger"] = "warning"


def about_pipes(plan: Plan) -> Iterator[Caution]:
    scenario = plan.duty.scenario
    if plan.brief.hours > ADVISED_HOURS:
        words = Phrase(
            "For a building's tank, at most {hours} hours of pumping a day are advised.",
            hours=ADVISED_HOURS,
        )
        yield Caution("long_hours", words, "hint")
    if plan.sizing.is_beyond_series:
        words = Phrase(
            "This flow asks for a bore of {bore}, more than the largest listed size.",
            bore=Measure(max(plan.sizing.forchheimer, plan.sizing.slow_enough), "bore"),
        )
        yield Caution("beyond_sizes", words)
    yield from _too_fast(scenario, plan.duty.flows)
    if any(
        pipe.diameter_mm != part_at(plan.brief.site, path).diameter_mm
        and any(fitting.equivalent_length_m for fitting in pipe.fittings)
        for path, pipe in pipes_of(scenario)
    ):
        words = Phrase(
            "Some fittings have their own equivalent lengths, which were given for another bore "
            "and are used as they are."
        )
        yield Caution("lengths_of_another_bore", words)


def about_duty(plan: Plan) -> Iterator[Caution]:
    duty = plan.duty
    if not duty.needs_pump:
        words = Phrase(
            "No pump is needed: the design flow runs by itself, with {head} of head to spare.",
            head=Measure(-duty.head, "length"),
        )
        yield Caution("no_pump_needed", words, "hint")
    elif duty.most_npsh_required <= 0:
        words = Phrase(
            "No pump can draw from here: the NPSH available is {available}, and the margin alone "
            "takes {margin}. The pump stands too high, the suction loses too much, or the liquid "
            "is too hot.",
            available=Measure(duty.npsh_available, "length"),
            margin=Measure(plan.brief.npsh_margin_m, "length"),
        )
        yield Caution("no_npsh", words, "danger")
    elif not plan.ranking.candidates:
        words = Phrase(
            "None of the {count} pumps, as it comes, suits {flow} at {head}.",
            count=len(plan.pumps),
            flow=Measure(duty.flow, "flow"),
            head=Measure(duty.head, "length"),
        )
        yield Caution("nothing_fits", words, "hint" if plan.is_met else "danger")
    if duty.motor.standard is None:
        words = Phrase(
            "The standard motors end at {power}, so this one is made to order.",
            power=Measure(STANDARD_MOTORS[-1], "power"),
        )
        yield Caution("beyond_motors", words)
    if duty.system_fit.r_squared < GOOD_FIT:
        words = Phrase(
            "A + BQ² fits this system poorly: R² is {fit}, below 0.95. The pumps are solved on the "
            "true curve.",
            fit=Measure(duty.system_fit.r_squared, "ratio"),
        )
        yield Caution("poor_fit", words)


def about_choice(plan: Plan) -> Iterator[Caution]:
    if plan.brief.pump and plan.asked_for is None:
        words = Phrase("The pump that was chosen is not on offer. Open the library that holds it.")
        yield Caution("pump_missing", words)
    if (chosen := plan.chosen) is None:
        return
    for reason in chosen.reasons:
        yield Caution(reason.code, Phrase("Rejected. {reason}", reason=reason.phrase), "danger")
    if chosen.reasons:
        return
    if math.isnan(chosen.candidate.npsh_required):
        words = Phrase(
            "This pump's NPSH required is unknown. Check that it is at most {most} at {flow}.",
            most=Measure(chosen.candidate.npsh_available - plan.brief.npsh_margin_m, "length"),
            flow=Measure(chosen.candidate.flow, "flow"),
        )
        yield Caution("npsh_unknown", words)
    operation = operate(assemble(plan.bench))
    if not any(_too_fast(plan.bench, plan.duty.flows)):
        yield from _too_fast(plan.bench, operation)
    for notice in notices(plan.bench, findings(operation)):
        yield Caution(notice.code, notice.phrase, notice.severity)


def doubts_about(duty: Duty, verdict: Verdict, name: str) -> Iterator[Caution]:
    """Yields the reasons why an accepted pump's figures are estimates, each under this name."""
    bench = bench_with(duty, verdict.candidate.pump)
    found = [item for item in findings(operate(assemble(bench))) if item.code in DOUBTS]
    for notice in notices(bench, found, part_name=name):
        yield Caution(notice.code, notice.phrase, notice.severity)


def _too_fast(scenario: Scenario, flows: Flows) -> Iterator[Caution]:
    for path, state in flows.pipes.items():
        if (velocity := abs(state.velocity.item())) > TOP_VELOCITY:
            words = Phrase(
                "{pipe}: {velocity} at {flow} is above the limit of {limit}. Choose a larger size.",
                pipe=name_of(scenario, path),
                velocity=Measure(velocity, "velocity"),
                flow=Measure(abs(state.flow.item()), "flow"),
                limit=Measure(TOP_VELOCITY, "velocity"),
            )
            yield Caution("too_fast", words)
