"""What to buy."""

from pumpbench.design.brief import Side
from pumpbench.design.cautions import about_choice, about_duty
from pumpbench.design.pipes import paths_on, size_name
from pumpbench.design.plan import Plan
from pumpbench.design.working.pump import chosen_name
from pumpbench.design.working.shared import motor_name, told
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC
from pumpbench.scenario.paths import part_at
from pumpbench.solution.writing.blocks import Chapter, Text

SIDE_NAMES: dict[Side, Phrase] = {
    "suction": Phrase("Suction pipe"),
    "discharge": Phrase("Discharge pipe"),
}


def parts_of(plan: Plan, reader: Reader) -> dict[str, str]:
    """Returns the size or model of each part, by the part's name."""
    parts = {}
    for side, name in SIDE_NAMES.items():
        bores = [part_at(plan.bench, path).diameter_mm for path in paths_on(plan.bench, side)]
        if bores:
            names = (bore_name(reader, bore) for bore in dict.fromkeys(bores))
            parts[reader.tell(name)] = " · ".join(names)
    if plan.chosen is not None:
        motor = plan.chosen.motor if plan.is_met else None
        parts[reader.say("Pump")] = chosen_name(plan, reader)
        parts[reader.say("Standard motor")] = motor_name(reader, motor)
    return parts


def bore_name(reader: Reader, bore_mm: float) -> str:
    return size_name(bore_mm) or reader.measure(METRIC["bore"].to_si(bore_mm), "bore", 4)


def summary_chapter(plan: Plan, reader: Reader) -> Chapter:
    lines = [Text(f"{part}: {name}") for part, name in parts_of(plan, reader).items()]
    faults = [] if plan.is_met else told(reader, [*about_duty(plan), *about_choice(plan)])
    return Chapter("design-summary", reader.say("Design"), [*lines, *faults])
