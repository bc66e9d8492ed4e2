"""Where the head is along the pipes, and what the gauges read."""

from pumpbench.hydraulics.arrays import lowest
from pumpbench.hydraulics.grade_lines import Station, grade_lines
from pumpbench.hydraulics.profile import gauge_pressures
from pumpbench.solution.chapters.balance import losses_in
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import (
    Block,
    Chapter,
    Chart,
    Step,
    Table,
    Text,
    step,
)
from pumpbench.solution.writing.formula import Operand


def grade_lines_chapter(solved: SolvedBench) -> Chapter:
    say = solved.say
    title = say("Grade lines")
    if not (solved.installation.pumps and solved.flowing_pipes):
        return Chapter("grade-lines", title, [])
    states = solved.flows.pipes.values()
    introduction = say(
        "The energy line is z + p/γ + V²/2g. The hydraulic grade line lies V²/2g below it, "
        "which here is at most {head}. Where the pipe is above that line, its pressure is below "
        "the atmosphere's.",
        head=solved.measure(max(state.velocity_head.item() for state in states), "length"),
    )
    placing = say(
        "Pipes are taken to run from surface to surface. Entrances, foot valves and changes of "
        "bore stand at the start of their pipe, and other fittings at its end. The table's figures "
        "are just inside each pipe."
    )
    blocks: list[Block] = [Text(introduction), Chart("grade_lines"), Text(placing, "caption")]
    blocks.append(_stations(solved))
    if solved.delivers:
        blocks += _gauges(solved)
    if _falls_below_boiling(solved):
        impossible = say(
            "Some of these pressures are below the vapor pressure, which no liquid can hold. They "
            "are what the equations ask for: the real liquid would boil, and this flow would not "
            "be reached."
        )
        blocks.append(Text(impossible, "danger"))
    return Chapter("grade-lines", title, blocks)


def _falls_below_boiling(solved: SolvedBench) -> bool:
    installation, reaches = solved.installation, grade_lines(solved.operation).reaches
    ends = (end for reach in reaches for end in (reach.start, reach.end))
    pressures = [end.pressure_head * installation.specific_weight for end in ends]
    if solved.delivers:
        pressures += gauge_pressures(solved.operation)
    return bool(
        lowest(pressures) + installation.atmospheric_pressure < installation.liquid.vapor_pressure
    )


def _stations(solved: SolvedBench) -> Table:
    say, length = solved.say, solved.unit("length")

    def row(name: str, at: Station) -> list[str]:
        heads = (at.level, at.energy, at.piezometric)
        pressure = at.pressure_head * solved.installation.specific_weight
        return [
            name,
            *(solved.figure(round(head, 9), "length") for head in heads),
            solved.figure(pressure if round(at.pressure_head, 9) else 0, "pressure"),
        ]

    rows = []
    for reach in grade_lines(solved.operation).reaches:
        if reach.flows:
            pipe = solved.pipe_title(reach.pipe)
            rows.append(row(say("{pipe}, start", pipe=pipe), reach.start))
            rows.append(row(say("{pipe}, end", pipe=pipe), reach.end))
    headings = [
        say("Place"),
        f"{say('Level')} ({length})",
        f"{say('Energy line')} ({length})",
        f"{say('Hydraulic grade line')} ({length})",
        f"{say('Gauge pressure')} ({solved.unit('pressure')})",
    ]
    return Table("stations", headings, rows)


def _gauges(solved: SolvedBench) -> list[Step]:
    say, installation, operation = solved.say, solved.installation, solved.operation
    inlet, outlet = gauge_pressures(operation)
    losses = {
        f"h{index}": loss for index, loss in enumerate(losses_in(solved, installation.suction))
    }
    known: dict[str, Operand] = {
        "p": solved.pressure(installation.source),
        "gamma": solved.specific_weight,
        "z": solved.level(installation.source),
        "g": solved.gravity,
        **losses,
    }
    formula = f"p + gamma * ({' - '.join(['z + H', *losses])} - v**2 / (2 * g))"

    def velocity(index: int) -> Operand:
        pipe = installation.pipes[index]
        return PipeTerms(solved, pipe).velocity(operation.pipes[pipe.path])

    has_outlet_pipe = bool(installation.discharge) or not solved.is_branched
    before = step(
        say("Gauge at the pump's inlet"),
        solved.term(say("p_in"), inlet, "pressure"),
        formula,
        H=0,
        v=velocity(len(installation.suction) - 1) if installation.suction else 0,
        **known,
    )
    after = step(
        say("Gauge at the pump's outlet"),
        solved.term(say("p_out"), outlet, "pressure"),
        formula,
        H=solved.term(say("H_pump"), operation.head, "length"),
        v=velocity(len(installation.suction)) if has_outlet_pipe else 0,
        **known,
    )
    return [before, after.noting(say("Both gauges are at the level of the pump's axis."))]
