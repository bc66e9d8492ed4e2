"""A design's chapters, for one reader."""

from pumpbench.design.plan import Plan
from pumpbench.design.working.duty import duty_chapter
from pumpbench.design.working.pipes import sizes_chapter
from pumpbench.design.working.pump import selection_chapter
from pumpbench.hydraulics.arrays import one, quietly
from pumpbench.hydraulics.operation import operate
from pumpbench.notation.reader import Reader
from pumpbench.solution.chapters.givens import liquid_chapter, static_head_chapter
from pumpbench.solution.chapters.pipework import pipes_chapter
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Chapter


@quietly
def solved_design(plan: Plan, reader: Reader) -> SolvedBench:
    """Solves the designed pipes with the design flow forced through them."""
    duty = plan.duty
    position = duty.installation.system.position_of(duty.flows.flow)
    return SolvedBench(
        duty.scenario, reader, operate(duty.installation), duty.flows, one(duty.head), position
    )


@quietly
def design_chapters(plan: Plan, solved: SolvedBench) -> list[Chapter]:
    return [
        sizes_chapter(plan, solved),
        duty_chapter(plan, solved),
        selection_chapter(plan, solved),
    ]


@quietly
def site_chapters(solved: SolvedBench) -> list[Chapter]:
    """Returns the chapters on the liquid, static head and pipes, which the others build on."""
    return [liquid_chapter(solved), static_head_chapter(solved), pipes_chapter(solved)]
