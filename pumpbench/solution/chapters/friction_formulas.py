"""The friction formulas side by side."""

from pumpbench.hydraulics.friction import LAMINAR_LIMIT, TURBULENT_LIMIT
from pumpbench.hydraulics.operation import Flows, operate
from pumpbench.hydraulics.pipes import PipeFlow
from pumpbench.scenario.names import FORMULA_NAMES
from pumpbench.solution.chapters.friction import turbulent_steps
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.friction_comparison import under_each_formula
from pumpbench.solution.solved_bench import Sheet
from pumpbench.solution.writing.blocks import Block, Chapter, Group, Table, Text
from pumpbench.solution.writing.terms import marked


def formulas_chapter(sheet: Sheet) -> Chapter:
    title = sheet.say("Friction formulas compared")
    return Chapter("formulas", title, _comparison(sheet) if sheet.flowing_pipes else [])


def _comparison(sheet: Sheet) -> list[Block]:
    say = sheet.say
    states = [sheet.flows.pipes[pipe.path] for pipe in sheet.flowing_pipes]
    states = [state for state in states if state.pipe.method != "fixed"]
    if not states:
        return [Text(say("Every pipe that flows has a given f, so no formula is used."))]
    if all(own.pipe.uses_roughness and own.reynolds.item() < LAMINAR_LIMIT for own in states):
        laminar = say(
            "The flow is laminar, so f = 64/Re whichever formula is chosen. They differ only in "
            "turbulent flow."
        )
        return [Text(laminar)]
    plants = under_each_formula(sheet.scenario)
    if "colebrook" not in plants:
        return [Text(say("Give every pipe a roughness to compare Hazen-Williams with the others."))]
    flows = {
        formula: Flows(plant, sheet.flows.flow, sheet.flows.outlet_flows)
        for formula, plant in plants.items()
    }
    introduction = say(
        "Each formula's f at this bench's flow. Colebrook-White is the reference, from which gaps "
        "are measured."
    )
    if sheet.operation.flowing.item():
        introduction += " " + say("Q is where the pump would run with that formula.")
    blocks: list[Block] = [Text(introduction), _table(sheet, states, flows)]
    turbulent = [state for state in states if state.reynolds.item() >= TURBULENT_LIMIT]
    if turbulent:
        pipe = max(turbulent, key=lambda state: state.straight_loss.item()).pipe
        steps: list[Block] = []
        for own in (each.pipes[pipe.path] for each in flows.values()):
            if own.pipe.uses_roughness:
                terms = PipeTerms(sheet, own.pipe)
                found = turbulent_steps(terms, terms.reynolds(own), terms.friction_factor(own))
                steps += [each.noting("") for each in found]
        blocks.append(Group(sheet.pipe_title(pipe), steps))
    return blocks


def _table(sheet: Sheet, states: list[PipeFlow], flows: dict[str, Flows]) -> Table:
    say, paths = sheet.say, [state.pipe.path for state in states]
    headings = [say("Formula"), *(f"${marked('f', sheet.pipe_mark(own.pipe))}$" for own in states)]
    headings.append(say("Greatest gap"))
    pumping = bool(sheet.operation.flowing.item())
    if pumping:
        headings.append(f"$Q$ ({sheet.unit('flow')})")
    reference = [flows["colebrook"].pipes[path].friction_factor.item() for path in paths]
    rows = []
    for formula, own in flows.items():
        name = FORMULA_NAMES[formula]
        if formula == sheet.scenario.model.friction:
            name = say("{formula} (in use)", formula=name)
        factors = [own.pipes[path].friction_factor.item() for path in paths]
        gap = max((f / base - 1 for f, base in zip(factors, reference, strict=True)), key=abs)
        cells = [sheet.figure(factor, "ratio") for factor in factors]
        cells.append(("+" if gap > 0 else "") + sheet.measure(gap, "percent", 2) if gap else "")
        if pumping:
            cells.append(sheet.figure(operate(own.installation).flow, "flow"))
        rows.append([name, *cells])
    return Table("formulas", headings, rows)
