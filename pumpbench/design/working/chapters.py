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
from pumpbench.solution.solved_bench import Sheet
from pumpbench.solution.writing.blocks import Chapter


@quietly
def design_sheet(plan: Plan, reader: Reader) -> Sheet:
    """The designed pipes with the design flow forced through them."""
    duty = plan.duty
    position = duty.plant.system.position_of(duty.flows.flow)
    return Sheet(duty.scenario, reader, operate(duty.plant), duty.flows, one(duty.head), position)


@quietly
def design_chapters(plan: Plan, sheet: Sheet) -> list[Chapter]:
    return [sizes_chapter(plan, sheet), duty_chapter(plan, sheet), selection_chapter(plan, sheet)]


@quietly
def site_chapters(sheet: Sheet) -> list[Chapter]:
    """What the others take as known. A bench's own working has these too."""
    return [liquid_chapter(sheet), static_head_chapter(sheet), pipes_chapter(sheet)]
