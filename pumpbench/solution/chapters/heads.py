"""Where the head is along the pipes, and what the gauges read."""

from pumpbench.hydraulics.arrays import lowest
from pumpbench.hydraulics.grade_lines import Station, grade_lines
from pumpbench.hydraulics.profile import gauge_pressures
from pumpbench.solution.chapters.balance import losses_in
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.solved_bench import Sheet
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


def grade_lines_chapter(sheet: Sheet) -> Chapter:
    say = sheet.say
    title = say("Grade lines")
    if not (sheet.plant.pumps and sheet.flowing_pipes):
        return Chapter("grade-lines", title, [])
    states = sheet.flows.pipes.values()
    introduction = say(
        "The energy line is z + p/γ + V²/2g. The hydraulic grade line lies V²/2g below it, "
        "which here is at most {head}. Where the pipe is above that line, its pressure is below "
        "the atmosphere's.",
        head=sheet.measure(max(own.velocity_head.item() for own in states), "length"),
    )
    placing = say(
        "Pipes are taken to run from surface to surface. Entrances, foot valves and changes of "
        "bore stand at the start of their pipe, and other fittings at its end. The table's figures "
        "are just inside each pipe."
    )
    blocks: list[Block] = [Text(introduction), Chart("grade_lines"), Text(placing, "caption")]
    blocks.append(_stations(sheet))
    if sheet.delivers:
        blocks += _gauges(sheet)
    if _falls_below_boiling(sheet):
        impossible = say(
            "Some of these pressures are below the vapor pressure, which no liquid can hold. They "
            "are what the equations ask for: the real liquid would boil, and this flow would not "
            "be reached."
        )
        blocks.append(Text(impossible, "danger"))
    return Chapter("grade-lines", title, blocks)


def _falls_below_boiling(sheet: Sheet) -> bool:
    plant, reaches = sheet.plant, grade_lines(sheet.operation).reaches
    ends = (end for reach in reaches for end in (reach.start, reach.end))
    pressures = [end.pressure_head * plant.specific_weight for end in ends]
    if sheet.delivers:
        pressures += gauge_pressures(sheet.operation)
    return bool(lowest(pressures) + plant.atmospheric_pressure < plant.liquid.vapor_pressure)


def _stations(sheet: Sheet) -> Table:
    say, length = sheet.say, sheet.unit("length")

    def row(name: str, at: Station) -> list[str]:
        heads = (at.level, at.energy, at.piezometric)
        pressure = at.pressure_head * sheet.plant.specific_weight
        return [
            name,
            *(sheet.figure(round(head, 9), "length") for head in heads),
            sheet.figure(pressure if round(at.pressure_head, 9) else 0, "pressure"),
        ]

    rows = []
    for reach in grade_lines(sheet.operation).reaches:
        if reach.flows:
            pipe = sheet.pipe_title(reach.pipe)
            rows.append(row(say("{pipe}, start", pipe=pipe), reach.start))
            rows.append(row(say("{pipe}, end", pipe=pipe), reach.end))
    headings = [
        say("Place"),
        f"{say('Level')} ({length})",
        f"{say('Energy line')} ({length})",
        f"{say('Hydraulic grade line')} ({length})",
        f"{say('Gauge pressure')} ({sheet.unit('pressure')})",
    ]
    return Table("stations", headings, rows)


def _gauges(sheet: Sheet) -> list[Step]:
    say, plant, operation = sheet.say, sheet.plant, sheet.operation
    inlet, outlet = gauge_pressures(operation)
    losses = {f"h{index}": loss for index, loss in enumerate(losses_in(sheet, plant.suction))}
    known: dict[str, Operand] = {
        "p": sheet.pressure(plant.source),
        "gamma": sheet.specific_weight,
        "z": sheet.level(plant.source),
        "g": sheet.gravity,
        **losses,
    }
    formula = f"p + gamma * ({' - '.join(['z + H', *losses])} - v**2 / (2 * g))"

    def velocity(index: int) -> Operand:
        pipe = plant.pipes[index]
        return PipeTerms(sheet, pipe).velocity(operation.pipes[pipe.path])

    has_outlet_pipe = bool(plant.discharge) or not sheet.is_branched
    before = step(
        say("Gauge at the pump's inlet"),
        sheet.term(say("p_in"), inlet, "pressure"),
        formula,
        H=0,
        v=velocity(len(plant.suction) - 1) if plant.suction else 0,
        **known,
    )
    after = step(
        say("Gauge at the pump's outlet"),
        sheet.term(say("p_out"), outlet, "pressure"),
        formula,
        H=sheet.term(say("H_pump"), operation.head, "length"),
        v=velocity(len(plant.suction)) if has_outlet_pipe else 0,
        **known,
    )
    return [before, after.noting(say("Both gauges are at the level of the pump's axis."))]
