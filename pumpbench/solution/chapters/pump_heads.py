"""The head that the pumps give at their flows."""

from pumpbench.hydraulics.arrays import Array
from pumpbench.hydraulics.operation import Operation
from pumpbench.hydraulics.viscous import LEAST_HEAD_FACTOR
from pumpbench.solution.chapters.pump_terms import (
    QUADRATIC,
    PumpTerms,
    alike_pumps,
    head_label,
    title_of,
)
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Step, Text, adding, step


def set_head_blocks(solved: SolvedBench, operation: Operation, *, keyed: bool) -> list[Block]:
    """Works out the head of each pump that delivers, and how they make up the whole."""
    say, installation = solved.say, solved.installation
    blocks: list[Block] = []
    for alike in alike_pumps(solved):
        terms = alike[0]
        flow = operation.pump_flows[terms.index]
        if flow.item() == 0:
            blocks += _idle(alike, operation)
            continue
        if installation.in_parallel:
            label = say("{pump}: flow", pump=title_of(alike))
            key = terms.key("flow_m3_h") if keyed else ""
            blocks.append(Step(label, terms.flow(flow), key=key))
        *steps, head = head_steps(terms, flow, head_label(alike))
        head = head.noting(terms.caution_at(flow))
        blocks += [*steps, head.keyed(terms.key("head_m") if keyed else "")]
    each = [(PumpTerms(solved, index), duty) for index, duty in enumerate(operation.pumps)]
    if installation.in_parallel:
        flows = [terms.flow(duty.flow).familiar for terms, duty in each]
        whole = solved.term("Q", operation.flow, "flow").familiar
        blocks.append(adding(say("The pumps' flows add up"), whole, flows))
    elif len(each) > 1:
        heads = [terms.head(duty.head) for terms, duty in each]
        whole = solved.term(say("H_pump"), operation.head, "length")
        blocks.append(adding(say("The pumps' heads add up"), whole, heads))
    return blocks


def head_steps(terms: PumpTerms, flow: Array, label: str) -> list[Step]:
    """One pump's head at a flow. The last step gives it."""
    say, pump = terms.solved.say, terms.pump
    head = terms.head(pump.head(flow))
    if not terms.is_corrected and not terms.is_on_tail(flow):
        return [step(label, head, QUADRATIC, Q=terms.flow(flow).familiar, **terms.scaled_head)]
    steps = rated_flow_steps(terms, flow)
    read_at = terms.rated_flow(flow)
    if terms.is_on_tail(flow):
        read_at = terms.term(say("Q_bottom"), pump.rated.tail_flow, "flow").familiar.alone
        bottom = step(
            say("Bottom of the fitted curve"), read_at, "-b / (2 * a)", **terms.rated_head
        )
        note = say("The fit would rise again past this flow, so its head is held level.")
        steps.append(bottom.noting(note))
    rated = terms.term(say("H_rated"), pump.rated.head(flow / pump.flow_scale), "length")
    steps.append(
        step(say("Head on the rated curve"), rated, QUADRATIC, Q=read_at, **terms.rated_head)
    )
    factor = terms.head_factor(flow) if rated.value > 0 else 1
    if factor != 1:
        steps.append(_head_factor(terms, flow))
    return [*steps, step(label, head, "C * n**2 * H", C=factor, n=terms.scale, H=rated)]


def rated_flow_steps(terms: PumpTerms, flow: Array) -> list[Step]:
    """The step to the matching flow on the rated curves. A pump that runs as rated needs none."""
    if terms.pump.flow_scale.item() == 1:
        return []
    found = step(
        terms.solved.say("Matching flow on the rated curves"),
        terms.rated_flow(flow),
        "Q / (C * n)",
        Q=terms.flow(flow).familiar,
        C=terms.flow_factor,
        n=terms.scale,
    )
    return [found]


def peak_step(terms: PumpTerms, name: str) -> Step:
    """Works out the greatest head that a pump can give."""
    say, (flow, head) = terms.solved.say, terms.pump.peak
    label = say("{pump}: highest head", pump=name)
    highest = terms.term(say("H_max"), head, "length")
    if not terms.is_corrected:
        formula = "c - b**2 / (4 * a)" if flow.item() else "c"
        found = step(label, highest, formula, **terms.scaled_head)
    elif flow.item():
        found = Step(label, highest, note=say("Read from the corrected curve."))
    else:
        found = step(label, highest, "c * n**2", c=terms.rated_head["c"], n=terms.scale)
    return found.noting(terms.caution_at(flow) or found.note)


def _head_factor(terms: PumpTerms, flow: Array) -> Step:
    say = terms.solved.say
    factor = terms.term("C_H", terms.pump.head_factor(flow))
    if factor.value <= LEAST_HEAD_FACTOR:
        note = say("This far past the best flow the method fails, and the factor is held.")
        return Step(say("Factor on head"), factor, note=note)
    return step(
        say("Factor on head"),
        factor,
        "1 - (1 - C) * (Q / best)**0.75",
        C=terms.flow_factor,
        Q=terms.rated_flow(flow),
        best=terms.best_flow,
    )


def _idle(alike: list[PumpTerms], operation: Operation) -> list[Block]:
    solved = alike[0].solved
    verdict = solved.say(
        "That is below the {head} that the rest of the set holds, so its flow is zero.",
        head=solved.measure(operation.head, "length"),
    )
    return [peak_step(alike[0], title_of(alike)), Text(verdict, "caption")]
