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
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Group, Step, Text
from pumpbench.solution.writing.figures import sentence
from pumpbench.solution.writing.terms import Term


@dataclass(frozen=True)
class Working:
    solved: SolvedBench
    answer: list[Step]  # the main results that can be known
    warnings: list[Text]
    chapters: list[Chapter]  # only those with something to say about this bench
    rounds: tuple[Round, ...]  # of the hand iteration, as its table has them


@quietly
def work_out(scenario: Scenario, reader: Reader, flow: float | None = None) -> Working:
    """Works out the whole solution. `flow` [m³/s] is used only for a bench with no pump."""
    solved = _solve(scenario, reader, flow)
    iteration = iterate_by_hand(solved.operation)
    chapters = [
        liquid_chapter(solved),
        static_head_chapter(solved),
        pump_chapter(solved),
        pipes_chapter(solved),
        iteration_chapter(solved, iteration),
        losses_chapter(solved),
        balance_chapter(solved),
        power_chapter(solved),
        suction_chapter(solved),
        moody_chapter(solved),
        formulas_chapter(solved),
        grade_lines_chapter(solved),
        budget_chapter(solved),
    ]
    warnings = notices(scenario, findings(solved.operation))
    return Working(
        solved,
        _answer(solved),
        [Text(sentence(notice.phrase, reader), notice.severity) for notice in warnings],
        [
            replace(chapter, blocks=_unkeyed(chapter.blocks))
            for chapter in chapters
            if chapter.blocks
        ],
        rounds_shown(solved, iteration),
    )


def sample_flow(installation: Installation, reader: Reader) -> float:
    """Gives a round flow [m³/s] that suits the narrowest pipe."""
    unit = reader.units["flow"]
    flow = unit.from_si(ECONOMICAL_VELOCITY * min(pipe.area.item() for pipe in installation.pipes))
    return unit.to_si(float(f"{flow:.2g}"))


def _solve(scenario: Scenario, reader: Reader, flow: float | None) -> SolvedBench:
    installation = assemble(scenario)
    operation = operate(installation)
    if installation.pumps or installation.system.shut.item():
        return SolvedBench(
            scenario, reader, operation, operation, operation.head, operation.position
        )
    forced = one(flow or sample_flow(installation, reader))
    flows, head = impose(installation, forced)
    return SolvedBench(
        scenario, reader, operation, flows, head, installation.system.position_of(forced)
    )


def _answer(solved: SolvedBench) -> list[Step]:
    reader = solved.reader
    if solved.delivers and not solved.installation.pumps:
        available = solved.term("", solved.flows.npsh_available, "length")
        return [
            Step(solved.say("Flow"), solved.term("", solved.flows.flow, "flow").familiar),
            Step(solved.say("Head that the system needs"), system_head(solved)),
            Step(solved.say("NPSH available"), available),
        ]
    steps = []
    for key in MAIN_RESULTS:
        result = RESULTS[key]
        if math.isfinite(value := result.of(solved.operation).item()):
            term = Term("", value, reader.units[result.dimension])
            steps.append(Step(reader.tell(result.label), term, key=key))
    return steps


def _unkeyed(blocks: list[Block]) -> list[Block]:
    """Drops the main results' keys, which the answer carries, since a key marks one place only."""

    def plain(block: Block) -> Block:
        if isinstance(block, Group):
            return replace(block, blocks=_unkeyed(block.blocks))
        return block.keyed("") if isinstance(block, Step) and block.key in MAIN_RESULTS else block

    return [plain(block) for block in blocks]
