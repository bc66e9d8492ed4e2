"""The check that ends a solution: the pumps give the head that the system needs."""

import math

from pumpbench.hydraulics.pipes import Pipe
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.chapters.pump_heads import head_steps, set_head_blocks
from pumpbench.solution.chapters.pump_terms import PumpTerms, head_label
from pumpbench.solution.solved_bench import Sheet
from pumpbench.solution.writing.blocks import Block, Chapter, Group, Step, Text, adding, step
from pumpbench.solution.writing.terms import Term


def balance_chapter(sheet: Sheet) -> Chapter:
    say, operation = sheet.say, sheet.operation
    title = say("Energy balance")
    if not sheet.flowing_pipes:
        return Chapter("balance", title, [])
    blocks = _branches(sheet) if sheet.is_branched else _single_line(sheet)
    if operation.flowing.item():
        blocks += set_head_blocks(sheet, operation, keyed=True)
        verdict = say(
            "At {flow}, the head given and the head needed are both {head}: this is the "
            "operating point.",
            flow=sheet.measure(operation.flow, "flow"),
            head=sheet.measure(operation.head, "length"),
        )
        blocks += [Text(verdict, "hint"), *_other_crossing(sheet)]
    return Chapter("balance", title, blocks)


def system_head(sheet: Sheet) -> Term:
    return sheet.term(sheet.say("H_system"), sheet.head, "length")


def losses_in(sheet: Sheet, pipes: tuple[Pipe, ...]) -> list[Term]:
    return [PipeTerms(sheet, pipe).loss(sheet.flows.pipes[pipe.path]) for pipe in pipes]


def closed_branch(sheet: Sheet, index: int) -> Text:
    """Why nothing flows to one of several tanks."""
    outlet = sheet.plant.outlets[index]
    tank = sheet.name(outlet.tank.path)
    if any(pipe.shut.item() for pipe in outlet.pipes):
        words = sheet.say("{tank}: a valve is shut, so its flow is zero.", tank=tank)
    elif outlet.one_way:
        words = sheet.say(
            "{tank}: the junction's head does not exceed its own, and a check valve keeps it from "
            "draining, so its flow is zero.",
            tank=tank,
        )
    else:
        words = sheet.say("{tank}: it has the junction's head, so its flow is zero.", tank=tank)
    return Text(words, "caption")


def junction_flows(sheet: Sheet, flow: Term, outlets: list[Term]) -> Step:
    label = sheet.say("What enters the junction leaves it")
    moving = [own.familiar for own in outlets if own.si]
    if flow.si:
        return adding(label, flow.familiar, moving)
    draining, *others = sorted(moving, key=lambda own: own.value)
    return adding(label, draining, others, "-({})")


def _single_line(sheet: Sheet) -> list[Block]:
    say, pipes = sheet.say, sheet.plant.pipes
    lost = sheet.term("Σh", sheet.flows.loss_in(pipes), "length")
    return [
        adding(say("Head loss"), lost, losses_in(sheet, pipes)).keyed(sheet.key("head_loss_m")),
        adding(say("Head that the system needs"), system_head(sheet), [sheet.static_head, lost]),
    ]


def _branches(sheet: Sheet) -> list[Block]:
    say, plant, flows = sheet.say, sheet.plant, sheet.flows
    junction = sheet.term("H_J", sheet.position, "length")
    rule = say(
        "Every branch that flows must lead back to one head at the junction, measured here above "
        "the source's."
    )
    blocks: list[Block] = [Text(rule)]
    outlets = [sheet.outlet_flow(flows, index) for index in range(len(plant.outlets))]
    for index, outlet in enumerate(plant.outlets):
        if not outlets[index].si:
            blocks.append(closed_branch(sheet, index))
            continue
        losses = {f"h{place}": own for place, own in enumerate(losses_in(sheet, outlet.pipes))}
        formula = (" + " if outlets[index].value > 0 else " - ").join(["H", *losses])
        label = say("{tank}: head at the junction", tank=sheet.name(outlet.tank.path))
        blocks.append(step(label, junction, formula, H=sheet.lift(index), **losses))
    blocks.append(junction_flows(sheet, sheet.term("Q", flows.flow, "flow"), outlets))
    if not sheet.delivers:
        return blocks
    trunk, needed = losses_in(sheet, plant.suction + plant.discharge), system_head(sheet)
    blocks.append(adding(say("Head that the system needs"), needed, [junction, *trunk]))
    if plant.pumps:
        lost = sheet.term("Σh", sheet.operation.head_loss, "length")
        beyond = step(say("Head loss"), lost, "H - static", H=needed, static=sheet.static_head)
        note = say("With several tanks, this is the head needed beyond the static head.")
        blocks.append(beyond.noting(note).keyed("head_loss_m"))
    return blocks


def _other_crossing(sheet: Sheet) -> list[Block]:
    say, (flow, head) = sheet.say, sheet.operation.other_crossing
    if not math.isfinite(flow.item()):
        return []
    why = say(
        "The heads also match at {flow} and {head}, where the pump's curve rises through the "
        "system's. With a little more flow the pump gives more head than is needed, and the flow "
        "runs away to the operating point. With a little less, it stops.",
        flow=sheet.measure(flow, "flow"),
        head=sheet.measure(head, "length"),
    )
    blocks: list[Block] = [Text(why)]
    if len(sheet.plant.pumps) == 1:
        pump = PumpTerms(sheet, 0)
        blocks += head_steps(pump, flow, head_label([pump]))
    return [Group(say("The other crossing is unstable"), blocks)]
