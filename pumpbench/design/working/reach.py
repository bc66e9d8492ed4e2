"""The inverse problem: the longest pipe that a power can serve."""

from dataclasses import replace

from pumpbench.design.longest_pipe import Reach
from pumpbench.hydraulics.arrays import quietly
from pumpbench.solution.chapters.friction import friction_steps
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.solved_bench import Sheet
from pumpbench.solution.writing.blocks import Block, Chapter, Data, Step, Text, step


@quietly
def reach_chapter(reach: Reach, sheet: Sheet) -> Chapter:
    sheet = replace(sheet, flows=reach.flows)
    say, terms, state = sheet.say, PipeTerms(sheet, reach.state.pipe), reach.state
    power = sheet.term(say("P_shaft"), reach.shaft_power, "power")
    efficiency = sheet.term("η", reach.efficiency, "percent")
    flow = sheet.term("Q", reach.flows.flow, "flow")
    head = step(
        say("Head that the pump gives"),
        sheet.term("H", reach.head, "length"),
        "eta * P / (gamma * Q)",
        eta=efficiency,
        P=power,
        gamma=sheet.specific_weight,
        Q=flow,
    )
    givens = [
        Step(say("Shaft power"), power),
        Step(say("Efficiency"), efficiency),
        Step(say("Flow"), flow),
        Step(say("Static head"), sheet.static_head),
    ]
    others = _other_losses(reach, terms)
    left = step(
        say("Head left for straight pipe"),
        terms.term("h_f", reach.head_for_friction, "length"),
        "H - static - others",
        H=head.result,
        static=sheet.static_head,
        others=others.result,
    )
    blocks: list[Block] = [Data(givens), head, *friction_steps(terms, state), others, left]
    if reach.length is not None:
        length = step(
            say("Longest pipe"),
            terms.term("L", reach.length, "length"),
            "2 * g * D * h / (m * f * V**2)",
            g=sheet.gravity,
            D=terms.diameter,
            h=left.result,
            m=terms.multiplier,
            f=terms.friction_factor(state),
            V=terms.velocity(state),
        )
        blocks.append(length)
    return Chapter("design-reach", say("The longest pipe"), [*blocks, reach_verdict(reach, sheet)])


def reach_verdict(reach: Reach, sheet: Sheet) -> Text:
    figures = {
        "head": sheet.measure(reach.head, "length", 3),
        "static": sheet.measure(reach.static_head, "length", 3),
        "power": sheet.measure(reach.least_power, "power", 3),
    }
    if reach.head <= reach.static_head:
        words = sheet.say(
            "This power cannot even lift the liquid: at this flow it gives {head}, and the static "
            "head is {static}. Any pipe at all needs more than {power}.",
            **figures,
        )
        return Text(words, "danger")
    if reach.length is None:
        words = sheet.say(
            "This power gives {head} at this flow. The static head of {static}, the fittings and "
            "the other pipes take all of it. Any pipe at all needs more than {power}.",
            **figures,
        )
        return Text(words, "danger")
    pipe, length = sheet.name(reach.state.pipe.path), sheet.measure(reach.length, "length")
    if reach.length < reach.state.pipe.length.item():
        words = sheet.say(
            "{pipe}: at most {length}, short of the {site} that this site needs.",
            pipe=pipe,
            length=length,
            site=sheet.measure(reach.state.pipe.length, "length"),
        )
        return Text(words, "warning")
    return Text(sheet.say("{pipe}: at most {length}.", pipe=pipe, length=length), "hint")


def _other_losses(reach: Reach, terms: PipeTerms) -> Step:
    sheet, say, state = terms.sheet, terms.sheet.say, reach.state
    label = say("Loss in its fittings and in the other pipes")
    result = sheet.term(say("h_others"), reach.other_losses, "length")
    if sheet.is_branched:
        return Step(label, result, note=say("Read from the system curve."))
    rest = {
        f"h{index}": PipeTerms(sheet, own.pipe).loss(own)
        for index, own in enumerate(reach.flows.pipes.values())
        if own is not state
    }
    return step(
        label,
        result,
        " + ".join(["(K + f * (Leq / D)) * (V**2 / (2 * g))", *rest]),
        K=terms.fittings_k,
        f=terms.friction_factor(state),
        Leq=terms.fittings_length,
        D=terms.diameter,
        V=terms.velocity(state),
        g=sheet.gravity,
        **rest,
    )
