"""What to buy."""

from pumpbench.design.brief import Side
from pumpbench.design.cautions import about_choice, about_duty, about_pipes
from pumpbench.design.pipes import paths_on, size_name
from pumpbench.design.plan import Plan
from pumpbench.design.working.pump import chosen_name
from pumpbench.design.working.shared import motor_name, told
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC
from pumpbench.scenario.paths import part_at
from pumpbench.solution.writing.blocks import Block, Chapter, Data, Step, Table
from pumpbench.solution.writing.terms import Term

SIDE_NAMES: dict[Side, Phrase] = {
    "suction": Phrase("Suction pipe"),
    "discharge": Phrase("Discharge pipe"),
}


def parts_of(plan: Plan, reader: Reader) -> dict[str, str]:
    """Returns the size or model of each part, by the part's name."""
    parts = {}
    for side, name in SIDE_NAMES.items():
        if bores := _bores_on(plan, side):
            parts[reader.tell(name)] = " · ".join(bore_name(reader, bore) for bore in bores)
    if plan.chosen is not None:
        motor = plan.chosen.motor if plan.is_met else None
        parts[reader.say("Pump")] = chosen_name(plan, reader)
        parts[reader.say("Standard motor")] = motor_name(reader, motor)
    return parts


def bore_name(reader: Reader, bore_mm: float) -> str:
    return size_name(bore_mm) or reader.measure(METRIC["bore"].to_si(bore_mm), "bore", 4)


def summary_chapter(plan: Plan, reader: Reader) -> Chapter:
    """Returns what the page shows as the design: its parts, and all that it says about them."""
    rows = [[part, name] for part, name in parts_of(plan, reader).items()]
    parts = Table("parts", [reader.say("Part"), reader.say("Choice")], rows)
    cautions = told(reader, [*about_duty(plan), *about_choice(plan), *about_pipes(plan)])
    blocks: list[Block] = [parts, Data(_figures(plan, reader)), *cautions]
    return Chapter("design-summary", reader.say("Design"), blocks)


def _figures(plan: Plan, reader: Reader) -> list[Step]:
    """Returns the numbers behind the parts' names, for a spreadsheet to work with."""
    figures = [
        Step(
            reader.tell(name),
            Term("D", METRIC["bore"].to_si(bore), reader.units["bore"]),
        )
        for side, name in SIDE_NAMES.items()
        for bore in _bores_on(plan, side)
    ]
    if plan.is_met and plan.chosen and plan.chosen.motor and plan.chosen.motor.standard:
        power = Term("P", plan.chosen.motor.standard, reader.units["power"])
        figures.append(Step(reader.say("Standard motor"), power))
    return figures


def _bores_on(plan: Plan, side: Side) -> list[float]:
    bores = (part_at(plan.bench, path).diameter_mm for path in paths_on(plan.bench, side))
    return list(dict.fromkeys(bores))
