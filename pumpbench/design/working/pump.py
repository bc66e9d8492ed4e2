"""The ranking, and the figures of the pump that is chosen."""

import math
from collections.abc import Iterator

from pumpbench.design.brief import Means
from pumpbench.design.cautions import about_choice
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
from pumpbench.solution.solved_bench import Sheet
from pumpbench.solution.writing.blocks import Block, Chapter, Data, Group, Step, Table, Text, step
from pumpbench.solution.writing.figures import figure, sentence
from pumpbench.solution.writing.terms import Term

SETTINGS: dict[Means, Phrase] = {
    "trim_ratio": Phrase("Impeller trimmed to {ratio}"),
    "speed_ratio": Phrase("At {ratio} of rated speed"),
}
_NO_SETTING: dict[Means, Phrase] = {
    "trim_ratio": Phrase("No trim gives the design flow. {reason}"),
    "speed_ratio": Phrase("No speed gives the design flow. {reason}"),
}


def selection_chapter(plan: Plan, sheet: Sheet) -> Chapter:
    blocks = ranking_blocks(plan, sheet)
    blocks += [Text(sheet.reader.tell(remedy.phrase), "hint") for remedy in plan.remedies]
    if (chosen := plan.chosen) is not None:
        own = [*told(sheet.reader, about_choice(plan)), *_chosen(plan, sheet, chosen)]
        blocks.append(Group(chosen_name(plan, sheet.reader), own))
        blocks.append(Group(sheet.say("To give just the design flow"), offers(plan, sheet)))
    return Chapter("design-pump", sheet.say("Pump and motor"), [*blocks, rejections(plan, sheet)])


def setting_name(reader: Reader, means: Means, adjustment: Adjustment) -> str:
    return reader.tell(SETTINGS[means].given(ratio=Measure(adjustment.ratio, "percent", 4)))


def chosen_name(plan: Plan, reader: Reader) -> str:
    name = plan.chosen.trial.pump.name if plan.chosen else ""
    if plan.brief.means and plan.adjustment:
        return f"{name} · {setting_name(reader, plan.brief.means, plan.adjustment)}"
    return name


def energy_unit(reader: Reader) -> Unit:
    """Its size is in kWh/m³."""
    if reader.units.system == "us":
        return Unit("kWh/1000 gal", 1 / (1000 * US_GALLON))
    return Unit("kWh/m³")


def ranking_blocks(plan: Plan, sheet: Sheet) -> list[Block]:
    rule = sheet.say(
        "Each of {count} pumps was solved in these pipes. Those accepted are listed at their own "
        "operating points, from the least electrical energy for a volume pumped.",
        count=len(plan.pumps),
    )
    rows = [(verdict.trial.pump.name, verdict) for verdict in plan.ranking.candidates]
    table = _table(sheet, rows) if rows else Text(sheet.say("None is accepted."))
    return [Text(rule), table, Text(sheet.reader.tell(CREDIT), "caption")]


def rejections(plan: Plan, sheet: Sheet) -> Group:
    lines: list[Block] = [
        Text(f"{verdict.trial.pump.name}: {reasons_of(sheet.reader, verdict)}", "caption")
        for verdict in plan.ranking.rejected
    ]
    return Group(sheet.say("Why {count} pumps were rejected", count=len(lines)), lines, folded=True)


def reasons_of(reader: Reader, verdict: Verdict) -> str:
    return " ".join(sentence(reason.phrase, reader) for reason in verdict.reasons)


def offers(plan: Plan, sheet: Sheet) -> list[Block]:
    """The chosen pump as it comes, trimmed and at another speed."""
    reader, rated = sheet.reader, plan.as_rated
    rows = [(sheet.say("As it comes"), rated)] if rated and not rated.reasons else []
    notes: list[Block] = []
    for means, found in plan.adjustments.items():
        if isinstance(found, Phrase):
            notes.append(Text(reader.tell(_NO_SETTING[means].given(reason=found)), "caption"))
        elif found.verdict.reasons:
            reasons = sheet.say("Rejected. {reason}", reason=reasons_of(reader, found.verdict))
            notes.append(Text(f"{setting_name(reader, means, found)}: {reasons}", "caption"))
        else:
            rows.append((setting_name(reader, means, found), found.verdict))
    return [_table(sheet, rows), *notes] if rows else notes


def _table(sheet: Sheet, verdicts: list[tuple[str, Verdict]]) -> Table:
    say, energy = sheet.say, energy_unit(sheet.reader)
    headings = [
        say("Pump"),
        f"{say('Energy')} ({energy.symbol})",
        f"{say('Flow')} ({sheet.unit('flow')})",
        f"{say('Head')} ({sheet.unit('length')})",
        f"{say('Efficiency')} (%)",
        f"$Q$/${say('Q_best')}$ (%)",
        f"{say('NPSH margin')} ({sheet.unit('length')})",
        say("Standard motor"),
    ]
    rows = [
        [
            name,
            figure(energy.from_si(verdict.trial.kwh_per_m3), sheet.reader.language, 3),
            sheet.figure(verdict.trial.flow, "flow", 3),
            sheet.figure(verdict.trial.head, "length", 3),
            sheet.figure(verdict.trial.efficiency, "percent", 3),
            sheet.figure(verdict.trial.share_of_best_flow, "percent", 3),
            sheet.figure(verdict.trial.npsh_margin, "length", 3),
            motor_name(sheet.reader, verdict.motor),
        ]
        for name, verdict in verdicts
    ]
    return Table("ranking", headings, rows)


def _chosen(plan: Plan, sheet: Sheet, verdict: Verdict) -> Iterator[Block]:
    say, trial, brief = sheet.say, verdict.trial, plan.brief
    if verdict.reasons or verdict.motor is None:  # its figures may lie outside its data
        return
    flow, head = sheet.term("Q_op", trial.flow, "flow"), sheet.term("H_op", trial.head, "length")
    efficiency = sheet.term("η", trial.efficiency, "percent")
    motor_efficiency = sheet.term("η_motor", trial.pump.motor_efficiency_pct / 100, "percent")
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
        sheet, brief, verdict.motor, flow=flow, head=head, efficiency=efficiency
    )
    is_us = sheet.reader.units.system == "us"
    yield step(
        say("Energy for a volume pumped"),
        Term("e", trial.kwh_per_m3, energy_unit(sheet.reader)),
        "P / (eta * Q)",
        P=Term(say("P_shaft"), trial.shaft_power, Unit("kW", 1000)),
        eta=motor_efficiency,
        Q=Term("Q_op", trial.flow, Unit("", (1000 * US_GALLON if is_us else 1) / 3600)),
    ).noting(say("With P in kW and Q in {unit}.", unit="1000 gal/h" if is_us else "m³/h"))
    yield step(
        say("Hours a day for the same volume"),
        Term("t_op", brief.hours * brief.wanted_flow / trial.flow, Unit("h")),
        "t * wanted / Q",
        t=Term("t", brief.hours),
        wanted=wanted_flow(sheet, brief).familiar,
        Q=flow.familiar,
    )
    if math.isfinite(trial.npsh_required):
        yield step(
            say("Highest suction lift"),
            sheet.term(say("z_max"), highest_lift(plan.duty, verdict), "length"),
            "a - r - m - z",
            a=sheet.term(say("NPSH_a"), trial.npsh_available, "length"),
            r=sheet.term("NPSH_r", trial.npsh_required, "length"),
            m=npsh_margin(sheet, brief),
            z=sheet.level(sheet.plant.source),
        ).noting(say("At the operating point. Below zero, the pump must be under the surface."))
