"""The check that ends a solution: the pumps give the head that the system needs."""

import math

from pumpbench.hydraulics.pipes import Pipe
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.chapters.pump_heads import head_steps, set_head_blocks
from pumpbench.solution.chapters.pump_terms import PumpTerms, head_label
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Group, Step, Text, adding, step
from pumpbench.solution.writing.terms import Term


def balance_chapter(solved: SolvedBench) -> Chapter:
    say, operation = solved.say, solved.operation
    title = say("Energy balance")
    if not solved.flowing_pipes:
        return Chapter("balance", title, [])
    blocks = _branches(solved) if solved.is_branched else _single_line(solved)
    if operation.flowing.item():
        blocks += set_head_blocks(solved, operation, keyed=True)
        verdict = say(
            "At {flow}, the head given and the head needed are both {head}: this is the "
            "operating point.",
            flow=solved.measure(operation.flow, "flow"),
            head=solved.measure(operation.head, "length"),
        )
        blocks += [Text(verdict, "hint"), *_other_crossing(solved)]
    return Chapter("balance", title, blocks)


def system_head(solved: SolvedBench) -> Term:
    return solved.term(solved.say("H_system"), solved.head, "length")


def losses_in(solved: SolvedBench, pipes: tuple[Pipe, ...]) -> list[Term]:
    return [PipeTerms(solved, pipe).loss(solved.flows.pipes[pipe.path]) for pipe in pipes]


def closed_branch(solved: SolvedBench, index: int) -> Text:
    """Says why nothing flows to one of several tanks."""
    outlet = solved.installation.outlets[index]
    tank = solved.name(outlet.tank.path)
    if any(pipe.shut.item() for pipe in outlet.pipes):
        words = solved.say("{tank}: a valve is shut, so its flow is zero.", tank=tank)
    elif outlet.one_way:
        words = solved.say(
            "{tank}: the junction's head does not exceed its own, and a check valve keeps it from "
            "draining, so its flow is zero.",
            tank=tank,
        )
    else:
        words = solved.say("{tank}: it has the junction's head, so its flow is zero.", tank=tank)
    return Text(words, "caption")


def junction_flows(solved: SolvedBench, flow: Term, outlets: list[Term]) -> Step:
    label = solved.say("What enters the junction leaves it")
    moving = [outlet.familiar for outlet in outlets if outlet.si]
    if flow.si:
        return adding(label, flow.familiar, moving)
    draining, *others = sorted(moving, key=lambda outlet: outlet.value)
    return adding(label, draining, others, "-({})")


def _single_line(solved: SolvedBench) -> list[Block]:
    say, pipes = solved.say, solved.installation.pipes
    lost = solved.term("Σh", solved.flows.loss_in(pipes), "length")
    return [
        adding(say("Head loss"), lost, losses_in(solved, pipes)).keyed(solved.key("head_loss_m")),
        adding(say("Head that the system needs"), system_head(solved), [solved.static_head, lost]),
    ]


def _branches(solved: SolvedBench) -> list[Block]:
    say, installation, flows = solved.say, solved.installation, solved.flows
    junction = solved.term("H_J", solved.position, "length")
    rule = say(
        "Every branch that flows must lead back to one head at the junction, measured here above "
        "the source's."
    )
    blocks: list[Block] = [Text(rule)]
    outlets = [solved.outlet_flow(flows, index) for index in range(len(installation.outlets))]
    for index, outlet in enumerate(installation.outlets):
        if not outlets[index].si:
            blocks.append(closed_branch(solved, index))
            continue
        losses = {f"h{place}": loss for place, loss in enumerate(losses_in(solved, outlet.pipes))}
        formula = (" + " if outlets[index].value > 0 else " - ").join(["H", *losses])
        label = say("{tank}: head at the junction", tank=solved.name(outlet.tank.path))
        blocks.append(step(label, junction, formula, H=solved.lift(index), **losses))
    blocks.append(junction_flows(solved, solved.term("Q", flows.flow, "flow"), outlets))
    if not solved.delivers:
        return blocks
    trunk, needed = (
        losses_in(solved, installation.suction + installation.discharge),
        system_head(solved),
    )
    blocks.append(adding(say("Head that the system needs"), needed, [junction, *trunk]))
    if installation.pumps:
        lost = solved.term("Σh", solved.operation.head_loss, "length")
        beyond = step(say("Head loss"), lost, "H - static", H=needed, static=solved.static_head)
        note = say("With several tanks, this is the head needed beyond the static head.")
        blocks.append(beyond.noting(note).keyed("head_loss_m"))
    return blocks


def _other_crossing(solved: SolvedBench) -> list[Block]:
    say, (flow, head) = solved.say, solved.operation.other_crossing
    if not math.isfinite(flow.item()):
        return []
    why = say(
        "The heads also match at {flow} and {head}, where the pump's curve rises through the "
        "system's. With a little more flow the pump gives more head than is needed, and the flow "
        "runs away to the operating point. With a little less, it stops.",
        flow=solved.measure(flow, "flow"),
        head=solved.measure(head, "length"),
    )
    blocks: list[Block] = [Text(why)]
    if len(solved.installation.pumps) == 1:
        pump = PumpTerms(solved, 0)
        blocks += head_steps(pump, flow, head_label([pump]))
    return [Group(say("The other crossing is unstable"), blocks)]
