"""The friction formulas side by side."""

from pumpbench.hydraulics.friction import LAMINAR_LIMIT, TURBULENT_LIMIT
from pumpbench.hydraulics.operation import Flows, operate
from pumpbench.hydraulics.pipes import PipeFlow
from pumpbench.scenario.names import FORMULA_NAMES
from pumpbench.solution.chapters.friction import turbulent_steps
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.friction_comparison import under_each_formula
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Group, Table, Text
from pumpbench.solution.writing.terms import marked


def formulas_chapter(solved: SolvedBench) -> Chapter:
    title = solved.say("Friction formulas compared")
    return Chapter("formulas", title, _comparison(solved) if solved.flowing_pipes else [])


def _comparison(solved: SolvedBench) -> list[Block]:
    say = solved.say
    states = [solved.flows.pipes[pipe.path] for pipe in solved.flowing_pipes]
    states = [state for state in states if state.pipe.method != "fixed"]
    if not states:
        return [Text(say("Every pipe that flows has a given f, so no formula is used."))]
    if all(state.pipe.uses_roughness and state.reynolds.item() < LAMINAR_LIMIT for state in states):
        laminar = say(
            "The flow is laminar, so f = 64/Re whichever formula is chosen. They differ only in "
            "turbulent flow."
        )
        return [Text(laminar)]
    plants = under_each_formula(solved.scenario)
    if "colebrook" not in plants:
        return [Text(say("Give every pipe a roughness to compare Hazen-Williams with the others."))]
    flows = {
        formula: Flows(installation, solved.flows.flow, solved.flows.outlet_flows)
        for formula, installation in plants.items()
    }
    introduction = say(
        "Each formula's f at this bench's flow. Colebrook-White is the reference, from which gaps "
        "are measured."
    )
    if solved.operation.flowing.item():
        introduction += " " + say("Q is where the pump would run with that formula.")
    blocks: list[Block] = [Text(introduction), _table(solved, states, flows)]
    turbulent = [state for state in states if state.reynolds.item() >= TURBULENT_LIMIT]
    if turbulent:
        pipe = max(turbulent, key=lambda state: state.straight_loss.item()).pipe
        steps: list[Block] = []
        for state in (each.pipes[pipe.path] for each in flows.values()):
            if state.pipe.uses_roughness:
                terms = PipeTerms(solved, state.pipe)
                found = turbulent_steps(terms, terms.reynolds(state), terms.friction_factor(state))
                steps += [each.noting("") for each in found]
        blocks.append(Group(solved.pipe_title(pipe), steps))
    return blocks


def _table(solved: SolvedBench, states: list[PipeFlow], flows: dict[str, Flows]) -> Table:
    say, paths = solved.say, [state.pipe.path for state in states]
    headings = [
        say("Formula"),
        *(f"${marked('f', solved.pipe_mark(state.pipe))}$" for state in states),
    ]
    headings.append(say("Greatest gap"))
    pumping = bool(solved.operation.flowing.item())
    if pumping:
        headings.append(f"$Q$ ({solved.unit('flow')})")
    reference = [flows["colebrook"].pipes[path].friction_factor.item() for path in paths]
    rows = []
    for formula, with_formula in flows.items():
        name = FORMULA_NAMES[formula]
        if formula == solved.scenario.model.friction:
            name = say("{formula} (in use)", formula=name)
        factors = [with_formula.pipes[path].friction_factor.item() for path in paths]
        gap = max((f / base - 1 for f, base in zip(factors, reference, strict=True)), key=abs)
        cells = [solved.figure(factor, "ratio") for factor in factors]
        cells.append(("+" if gap > 0 else "") + solved.measure(gap, "percent", 2) if gap else "")
        if pumping:
            cells.append(solved.figure(operate(with_formula.installation).flow, "flow"))
        rows.append([name, *cells])
    return Table("formulas", headings, rows)
