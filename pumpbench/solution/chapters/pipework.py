"""What each pipe and fitting brings to the losses, whatever the flow."""

from pumpbench.hydraulics.pipes import Pipe
from pumpbench.notation.units import METRIC
from pumpbench.scenario.paths import part_at
from pumpbench.solution.chapters.fittings import fitting_blocks
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.solved_bench import SHOWN_OPEN, SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Data, Group, Step, Text, step


def pipes_chapter(solved: SolvedBench) -> Chapter:
    blocks: list[Block] = []
    if (multiplier := solved.scenario.model.loss_multiplier) != 1:
        note = solved.say(
            "It allows for fittings that are not listed, and scales straight pipe only."
        )
        blocks.append(Step(solved.say("Loss multiplier"), solved.term("m", multiplier), note=note))
    for index, pipe in enumerate(solved.installation.pipes):
        blocks.append(Group(solved.pipe_title(pipe), _pipe(solved, pipe), index >= SHOWN_OPEN))
    return Chapter("pipes", solved.say("Pipes and fittings"), blocks)


def _pipe(solved: SolvedBench, pipe: Pipe) -> list[Block]:
    say, terms = solved.say, PipeTerms(solved, pipe)
    wall, from_wall = _wall(terms)
    data = [Step(say("Length"), terms.length), Step(say("Inner diameter"), terms.diameter), *wall]
    area = step(say("Cross-section"), terms.area, "pi * D**2 / 4", D=terms.diameter)
    return [Data(data), area, *from_wall, *fitting_blocks(terms)]


def _wall(terms: PipeTerms) -> tuple[list[Step], list[Block]]:
    """What is given about the pipe's wall, and what follows from it."""
    solved, pipe = terms.solved, terms.pipe
    say, listed = solved.say, part_at(solved.scenario, pipe.path)
    is_aged = bool(listed.age_years and listed.ageing_mm_per_year)
    if not pipe.uses_roughness:
        if pipe.method == "fixed":
            given = Step(say("Friction factor"), terms.term("f", pipe.wall))
        else:
            given = Step(say("Hazen-Williams C"), terms.term("C", pipe.wall))
        unused = say("Ageing adds to a roughness, so it changes nothing in this pipe.")
        return [given], [Text(unused, "caption")] if is_aged else []
    relative = step(
        say("Relative roughness"),
        terms.term("(ε/D)" if solved.pipe_mark(pipe) else "ε/D", pipe.relative_roughness),
        "e / D",
        e=terms.roughness.called(""),
        D=terms.diameter.called(""),
    )
    if not is_aged:
        return [Step(say("Roughness"), terms.roughness)], [relative]
    new = terms.term(say("ε_new"), METRIC["bore"].to_si(listed.roughness_mm), "bore")
    rate = terms.term("α", METRIC["bore"].to_si(listed.ageing_mm_per_year), "bore")
    age = terms.term("t", listed.age_years)
    data = [
        Step(say("Roughness when new"), new),
        Step(say("Roughness gained a year"), rate),
        Step(say("Age (years)"), age),
    ]
    aged = step(say("Roughness with age"), terms.roughness, "e + a * t", e=new, a=rate, t=age)
    return data, [aged, relative]
