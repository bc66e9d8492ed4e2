"""A whole worked solution, for one bench and one reader."""

import math
from dataclasses import dataclass, replace

from pumpbench.hydraulics.arrays import one, quietly
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.findings import findings
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.notices import notices
from pumpbench.hydraulics.operation import impose, operate
from pumpbench.hydraulics.pipes import ECONOMICAL_VELOCITY
from pumpbench.hydraulics.results import MAIN_RESULTS, RESULTS
from pumpbench.notation.reader import Reader
from pumpbench.scenario.model import Scenario
from pumpbench.solution.chapters.balance import balance_chapter, system_head
from pumpbench.solution.chapters.budget import budget_chapter
from pumpbench.solution.chapters.friction_formulas import formulas_chapter
from pumpbench.solution.chapters.givens import liquid_chapter, static_head_chapter
from pumpbench.solution.chapters.heads import grade_lines_chapter
from pumpbench.solution.chapters.iteration import iteration_chapter, rounds_shown
from pumpbench.solution.chapters.losses import losses_chapter
from pumpbench.solution.chapters.moody import moody_chapter
from pumpbench.solution.chapters.pipework import pipes_chapter
from pumpbench.solution.chapters.power import power_chapter
from pumpbench.solution.chapters.pump_curves import pump_chapter
from pumpbench.solution.chapters.suction import suction_chapter
from pumpbench.solution.hand_iteration import Round, iterate_by_hand
from pumpbench.solution.solved_bench import Sheet
from pumpbench.solution.writing.blocks import Block, Chapter, Group, Step, Text
from pumpbench.solution.writing.figures import sentence
from pumpbench.solution.writing.terms import Term


@dataclass(frozen=True)
class Working:
    sheet: Sheet
    answer: list[Step]  # the main results that can be known
    warnings: list[Text]
    chapters: list[Chapter]  # only those with something to say about this bench
    rounds: tuple[Round, ...]  # of the hand iteration, as its table has them


@quietly
def work_out(scenario: Scenario, reader: Reader, flow: float | None = None) -> Working:
    """`flow` [m³/s] is where a bench with no pump is worked. Any other finds its own."""
    sheet = _sheet(scenario, reader, flow)
    iteration = iterate_by_hand(sheet.operation)
    chapters = [
        liquid_chapter(sheet),
        static_head_chapter(sheet),
        pump_chapter(sheet),
        pipes_chapter(sheet),
        iteration_chapter(sheet, iteration),
        losses_chapter(sheet),
        balance_chapter(sheet),
        power_chapter(sheet),
        suction_chapter(sheet),
        moody_chapter(sheet),
        formulas_chapter(sheet),
        grade_lines_chapter(sheet),
        budget_chapter(sheet),
    ]
    warnings = notices(scenario, findings(sheet.operation))
    return Working(
        sheet,
        _answer(sheet),
        [Text(sentence(notice.phrase, reader), notice.severity) for notice in warnings],
        [replace(own, blocks=_unkeyed(own.blocks)) for own in chapters if own.blocks],
        rounds_shown(sheet, iteration),
    )


def sample_flow(plant: Installation, reader: Reader) -> float:
    """A round figure [m³/s] that suits the narrowest pipe."""
    unit = reader.units["flow"]
    flow = unit.from_si(ECONOMICAL_VELOCITY * min(pipe.area.item() for pipe in plant.pipes))
    return unit.to_si(float(f"{flow:.2g}"))


def _sheet(scenario: Scenario, reader: Reader, flow: float | None) -> Sheet:
    plant = assemble(scenario)
    operation = operate(plant)
    if plant.pumps or plant.system.shut.item():
        return Sheet(scenario, reader, operation, operation, operation.head, operation.position)
    forced = one(flow or sample_flow(plant, reader))
    flows, head = impose(plant, forced)
    return Sheet(scenario, reader, operation, flows, head, plant.system.position_of(forced))


def _answer(sheet: Sheet) -> list[Step]:
    reader = sheet.reader
    if sheet.delivers and not sheet.plant.pumps:
        available = sheet.term("", sheet.flows.npsh_available, "length")
        return [
            Step(sheet.say("Flow"), sheet.term("", sheet.flows.flow, "flow").familiar),
            Step(sheet.say("Head that the system needs"), system_head(sheet)),
            Step(sheet.say("NPSH available"), available),
        ]
    steps = []
    for key in MAIN_RESULTS:
        result = RESULTS[key]
        if math.isfinite(value := result.of(sheet.operation).item()):
            term = Term("", value, reader.units[result.dimension])
            steps.append(Step(reader.tell(result.label), term, key=key))
    return steps


def _unkeyed(blocks: list[Block]) -> list[Block]:
    """A key marks one place only, and the answer has taken those of the headline."""

    def plain(block: Block) -> Block:
        if isinstance(block, Group):
            return replace(block, blocks=_unkeyed(block.blocks))
        return block.keyed("") if isinstance(block, Step) and block.key in MAIN_RESULTS else block

    return [plain(block) for block in blocks]
