"""Each pipe's loss at the operating point."""

from dataclasses import replace

from pumpbench.hydraulics.arrays import total
from pumpbench.hydraulics.pipes import PipeFlow
from pumpbench.solution.chapters.friction import friction_steps, hydraulic_gradient
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.solved_bench import SHOWN_OPEN, SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Data, Group, Step, Text, step


def losses_chapter(solved: SolvedBench) -> Chapter:
    say, flows = solved.say, solved.flows
    if not solved.flowing_pipes:
        return Chapter("losses", say("Head losses"), [])
    data = [Step(say("Flow"), solved.term("Q", flows.flow, "flow"))]
    if solved.is_branched:
        for index, outlet in enumerate(solved.installation.outlets):
            label = say("{tank}: flow into it", tank=solved.name(outlet.tank.path))
            key = solved.key(f"outlets.{index}.flow_m3_h")
            data.append(Step(label, solved.outlet_flow(flows, index), key=key))
    blocks: list[Block] = [Data(data)]
    for index, state in enumerate(flows.pipes.values()):
        title = solved.pipe_title(state.pipe)
        blocks.append(Group(title, _pipe(solved, state), index >= SHOWN_OPEN))
    return Chapter("losses", say("Head losses"), blocks)


def _pipe(solved: SolvedBench, state: PipeFlow) -> list[Block]:
    say, terms = solved.say, PipeTerms(solved, state.pipe)
    if state.flow.item() == 0:
        return [Text(say("Nothing flows in this pipe, so it loses no head."))]
    blocks: list[Block] = []
    if state.flow.item() < 0:
        backwards = say(
            "The liquid runs backwards here, out of the tank. The fittings keep their figures, and "
            "the exit's stands for the entrance."
        )
        blocks.append(Text(backwards, "caption"))
    velocity, reynolds, *factor = friction_steps(terms, state)
    blocks += [velocity, _keyed(solved, reynolds, state, "reynolds"), *factor[:-1]]
    blocks += [_keyed(solved, last, state, "friction_factor") for last in factor[-1:]]
    return [*blocks, *_losses(terms, state)]


def _keyed(solved: SolvedBench, found: Step, state: PipeFlow, key: str) -> Step:
    return found.keyed(solved.key(f"{state.pipe.path}.{key}"))


def _losses(terms: PipeTerms, state: PipeFlow) -> list[Step]:
    solved, say, pipe = terms.solved, terms.solved.say, terms.pipe
    known = {
        "f": terms.friction_factor(state),
        "m": terms.multiplier,
        "L": terms.length,
        "D": terms.diameter,
        "K": terms.fittings_k,
        "Leq": terms.fittings_length,
        "v": terms.velocity(state),
        "g": solved.gravity,
        "J": hydraulic_gradient(terms, state),
    }
    friction = step(
        say("Loss in straight pipe"),
        terms.term("h_f", state.straight_loss, "length"),
        "J * m * L" if pipe.method == "hazen_williams" else "f * (m * L / D) * (v**2 / (2 * g))",
        **known,
    )
    if known["K"] == 0 and known["Leq"] == 0:
        return [_keyed(solved, replace(friction, result=terms.loss(state)), state, "loss_m")]
    in_fittings = total([state.fitting_loss(item) for item in pipe.fittings])
    local = step(
        say("Loss in fittings"),
        terms.term(say("h_minor"), in_fittings, "length"),
        "(K + f * (Leq / D)) * (v**2 / (2 * g))",
        **known,
    )
    both = step(
        say("Loss in this pipe"), terms.loss(state), "a + b", a=friction.result, b=local.result
    )
    return [_keyed(solved, friction, state, "loss_m"), local, both]
