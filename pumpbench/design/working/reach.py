"""The inverse problem: the longest pipe that a power can serve."""

from dataclasses import replace

from pumpbench.design.longest_pipe import Reach
from pumpbench.hydraulics.arrays import quietly
from pumpbench.solution.chapters.friction import friction_steps
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Data, Step, Text, step


@quietly
def reach_chapter(reach: Reach, solved: SolvedBench) -> Chapter:
    solved = replace(solved, flows=reach.flows)
    say, terms, state = solved.say, PipeTerms(solved, reach.state.pipe), reach.state
    power = solved.term(say("P_shaft"), reach.shaft_power, "power")
    efficiency = solved.term("η", reach.efficiency, "percent")
    flow = solved.term("Q", reach.flows.flow, "flow")
    head = step(
        say("Head that the pump gives"),
        solved.term("H", reach.head, "length"),
        "eta * P / (gamma * Q)",
        eta=efficiency,
        P=power,
        gamma=solved.specific_weight,
        Q=flow,
    )
    givens = [
        Step(say("Shaft power"), power),
        Step(say("Efficiency"), efficiency),
        Step(say("Flow"), flow),
        Step(say("Static head"), solved.static_head),
    ]
    others = _other_losses(reach, terms)
    left = step(
        say("Head left for straight pipe"),
        terms.term("h_f", reach.head_for_friction, "length"),
        "H - static - others",
        H=head.result,
        static=solved.static_head,
        others=others.result,
    )
    blocks: list[Block] = [Data(givens), head, *friction_steps(terms, state), others, left]
    if reach.length is not None:
        length = step(
            say("Longest pipe"),
            terms.term("L", reach.length, "length"),
            "2 * g * D * h / (m * f * V**2)",
            g=solved.gravity,
            D=terms.diameter,
            h=left.result,
            m=terms.multiplier,
            f=terms.friction_factor(state),
            V=terms.velocity(state),
        )
        blocks.append(length)
    return Chapter("design-reach", say("The longest pipe"), [*blocks, reach_verdict(reach, solved)])


def reach_verdict(reach: Reach, solved: SolvedBench) -> Text:
    figures = {
        "head": solved.measure(reach.head, "length", 3),
        "static": solved.measure(reach.static_head, "length", 3),
        "power": solved.measure(reach.least_power, "power", 3),
    }
    if reach.head <= reach.static_head:
        words = solved.say(
            "This power cannot even lift the liquid: at this flow it gives {head}, and the static "
            "head is {static}. Any pipe at all needs more than {power}.",
            **figures,
        )
        return Text(words, "danger")
    if reach.length is None:
        words = solved.say(
            "This power gives {head} at this flow. The static head of {static}, the fittings and "
            "the other pipes take all of it. Any pipe at all needs more than {power}.",
            **figures,
        )
        return Text(words, "danger")
    pipe, length = solved.name(reach.state.pipe.path), solved.measure(reach.length, "length")
    if reach.length < reach.state.pipe.length.item():
        words = solved.say(
            "{pipe}: at most {length}, short of the {site} that this site needs.",
            pipe=pipe,
            length=length,
            site=solved.measure(reach.state.pipe.length, "length"),
        )
        return Text(words, "warning")
    return Text(solved.say("{pipe}: at most {length}.", pipe=pipe, length=length), "hint")


def _other_losses(reach: Reach, terms: PipeTerms) -> Step:
    solved, say, state = terms.solved, terms.solved.say, reach.state
    label = say("Loss in its fittings and in the other pipes")
    result = solved.term(say("h_others"), reach.other_losses, "length")
    if solved.is_branched:
        return Step(label, result, note=say("Read from the system curve."))
    rest = {
        f"h{index}": PipeTerms(solved, other.pipe).loss(other)
        for index, other in enumerate(reach.flows.pipes.values())
        if other is not state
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
        g=solved.gravity,
        **rest,
    )
