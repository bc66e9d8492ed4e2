"""The ranking, and the figures of the pump that is chosen."""

import math
from collections.abc import Iterator

from pumpbench.design.brief import Method
from pumpbench.design.cautions import about_choice, doubts_about
from pumpbench.design.choice import Adjustment, highest_lift
from pumpbench.design.plan import Plan
from pumpbench.design.ranking import Verdict
from pumpbench.design.working.shared import (
    motor_blocks,
    motor_name,
    npsh_margin,
    told,
    wanted_flow,
)
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import US_GALLON, Measure, Unit
from pumpbench.scenario.catalogue import CREDIT
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Data, Group, Step, Table, Text, step
from pumpbench.solution.writing.figures import figure, sentence
from pumpbench.solution.writing.terms import Term

SETTINGS: dict[Method, Phrase] = {
    "trim_ratio": Phrase("Impeller trimmed to {ratio}"),
    "speed_ratio": Phrase("At {ratio} of rated speed"),
}
_NO_SETTING: dict[Method, Phrase] = {
    "trim_ratio": Phrase("No trim gives the design flow. {reason}"),
    "speed_ratio": Phrase("No speed gives the design flow. {reason}"),
}


def selection_chapter(plan: Plan, solved: SolvedBench) -> Chapter:
    blocks = ranking_blocks(plan, solved)
    blocks += [Text(solved.reader.tell(remedy.phrase), "hint") for remedy in plan.remedies]
    if (chosen := plan.chosen) is not None:
        details = [*told(solved.reader, about_choice(plan)), *_chosen(plan, solved, chosen)]
        blocks.append(Group(chosen_name(plan, solved.reader), details))
        blocks.append(Group(solved.say("To give just the design flow"), offers(plan, solved)))
    return Chapter("design-pump", solved.say("Pump and motor"), [*blocks, rejections(plan, solved)])


def setting_name(reader: Reader, method: Method, adjustment: Adjustment) -> str:
    return reader.tell(SETTINGS[method].given(ratio=Measure(adjustment.ratio, "percent", 4)))


def chosen_name(plan: Plan, reader: Reader) -> str:
    name = plan.chosen.candidate.pump.name if plan.chosen else ""
    if plan.brief.means and plan.adjustment:
        return f"{name} · {setting_name(reader, plan.brief.means, plan.adjustment)}"
    return name


def energy_unit(reader: Reader) -> Unit:
    """Returns the reader's unit of energy per volume, with its size in kWh/m³."""
    if reader.units.system == "us":
        return Unit("kWh/1000 gal", 1 / (1000 * US_GALLON))
    return Unit("kWh/m³")


def ranking_blocks(plan: Plan, solved: SolvedBench) -> list[Block]:
    rule = solved.say(
        "Each of {count} pumps was solved in these pipes. Those accepted are listed at their own "
        "operating points, from the least electrical energy for a volume pumped.",
        count=len(plan.pumps),
    )
    rows = [(verdict.candidate.pump.name, verdict) for verdict in plan.ranking.candidates]
    table = _with_doubts(plan, solved, rows) if rows else [Text(solved.say("None is accepted."))]
    return [Text(rule), *table, Text(solved.reader.tell(CREDIT), "caption")]


def rejections(plan: Plan, solved: SolvedBench) -> Group:
    lines: list[Block] = [
        Text(f"{verdict.candidate.pump.name}: {reasons_of(solved.reader, verdict)}", "caption")
        for verdict in plan.ranking.rejected
    ]
    return Group(
        solved.say("Why {count} pumps were rejected", count=len(lines)), lines, folded=True
    )


def reasons_of(reader: Reader, verdict: Verdict) -> str:
    return " ".join(sentence(reason.phrase, reader) for reason in verdict.reasons)


def offers(plan: Plan, solved: SolvedBench) -> list[Block]:
    """Compares the chosen pump as it comes, trimmed and at another speed."""
    reader, rated = solved.reader, plan.as_rated
    rows = [(solved.say("As it comes"), rated)] if rated and not rated.reasons else []
    notes: list[Block] = []
    for method, found in plan.adjustments.items():
        if isinstance(found, Phrase):
            notes.append(Text(reader.tell(_NO_SETTING[method].given(reason=found)), "caption"))
        elif found.verdict.reasons:
            reasons = solved.say("Rejected. {reason}", reason=reasons_of(reader, found.verdict))
            notes.append(Text(f"{setting_name(reader, method, found)}: {reasons}", "caption"))
        else:
            rows.append((setting_name(reader, method, found), found.verdict))
    return [*_with_doubts(plan, solved, rows), *notes] if rows else notes


def _with_doubts(
    plan: Plan, solved: SolvedBench, verdicts: list[tuple[str, Verdict]]
) -> list[Block]:
    """Returns the table, and under it the reasons why any of its figures are estimates."""
    doubts = [item for name, verdict in verdicts for item in doubts_about(plan.duty, verdict, name)]
    return [_table(solved, verdicts), *told(solved.reader, doubts)]


def _table(solved: SolvedBench, verdicts: list[tuple[str, Verdict]]) -> Table:
    say, energy = solved.say, energy_unit(solved.reader)
    headings = [
        say("Pump"),
        f"{say('Energy')} ({energy.symbol})",
        f"{say('Flow')} ({solved.unit('flow')})",
        f"{say('Head')} ({solved.unit('length')})",
        f"{say('Efficiency')} (%)",
        f"$Q$/${say('Q_best')}$ (%)",
        f"{say('NPSH margin')} ({solved.unit('length')})",
        say("Standard motor"),
    ]
    rows = [
        [
            name,
            figure(energy.from_si(verdict.candidate.kwh_per_m3), solved.reader.language, 3),
            solved.figure(verdict.candidate.flow, "flow", 3),
            solved.figure(verdict.candidate.head, "length", 3),
            solved.figure(verdict.candidate.efficiency, "percent", 3),
            solved.figure(verdict.candidate.share_of_best_flow, "percent", 3),
            solved.figure(verdict.candidate.npsh_margin, "length", 3),
            motor_name(solved.reader, verdict.motor),
        ]
        for name, verdict in verdicts
    ]
    return Table("ranking", headings, rows)


def _chosen(plan: Plan, solved: SolvedBench, verdict: Verdict) -> Iterator[Block]:
    say, candidate, brief = solved.say, verdict.candidate, plan.brief
    if verdict.reasons or verdict.motor is None:  # its figures may lie outside its data
        return
    flow, head = (
        solved.term("Q_op", candidate.flow, "flow"),
        solved.term("H_op", candidate.head, "length"),
    )
    efficiency = solved.term("η", candidate.efficiency, "percent")
    motor_efficiency = solved.term("η_motor", candidate.pump.motor_efficiency_pct / 100, "percent")
    yield Text(say("A real pump runs where its own curve crosses the system's:"))
    yield Data(
        [
            Step(say("Flow"), flow),
            Step(say("Head"), head),
            Step(say("Efficiency"), efficiency),
            Step(say("Motor efficiency"), motor_efficiency),
        ]
    )
    yield from motor_blocks(
        solved, brief, verdict.motor, flow=flow, head=head, efficiency=efficiency
    )
    is_us = solved.reader.units.system == "us"
    yield step(
        say("Energy for a volume pumped"),
        Term("e", candidate.kwh_per_m3, energy_unit(solved.reader)),
        "P / (eta * Q)",
        P=Term(say("P_shaft"), candidate.shaft_power, Unit("kW", 1000)),
        eta=motor_efficiency,
        Q=Term("Q_op", candidate.flow, Unit("", (1000 * US_GALLON if is_us else 1) / 3600)),
    ).noting(say("With P in kW and Q in {unit}.", unit="1000 gal/h" if is_us else "m³/h"))
    yield step(
        say("Hours a day for the same volume"),
        Term("t_op", brief.hours * brief.wanted_flow / candidate.flow, Unit("h")),
        "t * wanted / Q",
        t=Term("t", brief.hours),
        wanted=wanted_flow(solved, brief).familiar,
        Q=flow.familiar,
    )
    if math.isfinite(candidate.npsh_required):
        yield step(
            say("Highest suction lift"),
            solved.term(say("z_max"), highest_lift(plan.duty, verdict), "length"),
            "a - r - m - z",
            a=solved.term(say("NPSH_a"), candidate.npsh_available, "length"),
            r=solved.term("NPSH_r", candidate.npsh_required, "length"),
            m=npsh_margin(solved, brief),
            z=solved.level(solved.installation.source),
        ).noting(say("At the operating point. Below zero, the pump must be under the surface."))
