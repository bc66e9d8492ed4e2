"""One round of the hand iteration, written out in full."""

from pumpbench.hydraulics.arrays import total
from pumpbench.hydraulics.operation import Operation
from pumpbench.hydraulics.pipes import Pipe
from pumpbench.solution.chapters.balance import closed_branch, junction_flows
from pumpbench.solution.chapters.friction import friction_steps
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.chapters.pump_curves import has_joint_curve, joint_curve
from pumpbench.solution.chapters.pump_heads import set_head_blocks
from pumpbench.solution.chapters.pump_terms import PumpTerms, alike_pumps
from pumpbench.solution.hand_iteration import FIRST_GUESS, Round
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Group, Step, Text, step
from pumpbench.solution.writing.terms import Term, marked, per_flow


def first_round(solved: SolvedBench, first: Round) -> list[Block]:
    say, estimate = solved.say, first.estimate
    flowing = [state.pipe for state in estimate.pipes.values() if state.flow.item()]
    guessed = [state for state in first.updated.pipes.values() if state.pipe.method != "fixed"]
    resistances: list[Block] = [
        Text(say("With f held, a pipe loses h = RQ², where its resistance R is a constant.")),
        *(_pipe_resistance(solved, pipe) for pipe in flowing),
    ]
    finding = _branches(solved, estimate) if solved.is_branched else _single_line(solved, estimate)
    if not guessed:
        return [Group(say("Resistances"), resistances), Group(say("Find the flow"), finding)]
    updates: list[Block] = []
    for state in guessed:
        if state.flow.item():
            steps = friction_steps(PipeTerms(solved, state.pipe), state)
            # The first pipe shows how, and the table has the figures of the others.
            updates.append(Group(solved.pipe_title(state.pipe), [*steps], folded=bool(updates)))
    groups = [
        Group(say("Round 1: guess f = {guess}", guess=FIRST_GUESS), resistances),
        Group(say("Round 1: find the flow"), finding),
        Group(say("Round 1: update Re and f"), updates),
    ]
    return [group for group in groups if group.blocks]


def line_resistance(solved: SolvedBench, symbol: str, pipes: tuple[Pipe, ...]) -> Term:
    """The resistance of pipes whose f is held, for a flow in the reader's unit."""
    units = solved.reader.units
    resistance = total([pipe.resistance(pipe.wall) for pipe in pipes])
    return Term(symbol, resistance.item(), per_flow(units["length"], units["flow"], 2))


def _resistance(solved: SolvedBench, pipe: Pipe) -> Term:
    symbol = marked("R", solved.pipe_mark(pipe) or "1")
    return solved.term(symbol, pipe.resistance(pipe.wall), "resistance")


def _pipe_resistance(solved: SolvedBench, pipe: Pipe) -> Step:
    terms = PipeTerms(solved, pipe)
    return step(
        solved.pipe_title(pipe),
        _resistance(solved, pipe),
        "(f * (m * L + Leq) / D + K) / (2 * g * A**2)",
        f=terms.term("f", pipe.wall),
        m=terms.multiplier,
        L=terms.length,
        Leq=terms.fittings_length,
        D=terms.diameter,
        K=terms.fittings_k,
        g=solved.gravity,
        A=terms.area,
    )


def _line(solved: SolvedBench, label: str, symbol: str, pipes: tuple[Pipe, ...]) -> Step:
    flow = solved.term("Q", 1.0, "flow")
    factor = Term("", flow.familiar.value / flow.value)
    each = {f"R{index}": _resistance(solved, pipe) for index, pipe in enumerate(pipes)}
    formula = f"({' + '.join(each)}) / k**2"
    found = step(label, line_resistance(solved, symbol, pipes), formula, k=factor, **each)
    note = solved.say(
        "The divisor turns {base} into {flow}, the unit of the pump's curve.",
        base=flow.unit.symbol,
        flow=solved.unit("flow"),
    )
    return found.noting(note)


def _single_line(solved: SolvedBench, estimate: Operation) -> list[Block]:
    say = solved.say
    line = _line(solved, say("Resistance of the whole line"), "R", estimate.installation.pipes)
    flow = solved.term("Q", estimate.flow, "flow").familiar
    known = {"static": solved.static_head, "R": line.result}
    head = solved.term(say("H_system"), estimate.head, "length")
    needed = step(say("Head that the system needs"), head, "static + R * Q**2", Q=flow, **known)
    running = _as_one_quadratic(solved, estimate)
    if not running:
        note_on_method = say(
            "The pump curve here is not one quadratic, so there is no formula for Q. Try flows "
            "until the head given equals the head needed."
        )
        found = Step(say("Flow"), flow.familiar, note=note_on_method)
        return [line, found, needed, *set_head_blocks(solved, estimate, keyed=False)]
    blocks: list[Block] = [line]
    steps, curve = joint_curve(running)
    if not has_joint_curve(solved):
        numbers = ", ".join(terms.mark for terms in running)
        only = say(
            "Not every pump reaches the head that results. Those that deliver: {numbers}.",
            numbers=numbers,
        )
        blocks += [Text(only, "caption"), *steps]
    root = step(
        say("Flow at which the heads match"),
        flow,
        "(b + sqrt(b**2 + 4 * (R - a) * (c - static))) / (2 * (R - a))",
        **known,
        **curve,
    )
    note = say("Setting the pump's head equal to the static head plus RQ² gives a quadratic in Q.")
    return [*blocks, root.noting(note), needed]


def _as_one_quadratic(solved: SolvedBench, estimate: Operation) -> list[PumpTerms]:
    """The pumps that deliver, if one quadratic is the curve of them all."""
    sets = [alike for alike in alike_pumps(solved) if estimate.pump_flows[alike[0].index].item()]
    running = sorted((terms for alike in sets for terms in alike), key=lambda terms: terms.index)
    bent = any(
        terms.is_corrected or terms.is_on_tail(estimate.pump_flows[terms.index])
        for terms in running
    )
    return [] if bent or (solved.installation.in_parallel and len(sets) > 1) else running


def _branches(solved: SolvedBench, estimate: Operation) -> list[Block]:
    say, held = solved.say, estimate.installation
    junction = solved.term("H_J", estimate.position, "length")
    note_on_method = say(
        "With branches there is no formula for Q. Try heads at the junction until the lines below "
        "balance."
    )
    blocks: list[Block] = [Step(say("Head at the junction"), junction, note=note_on_method)]
    flows = [solved.outlet_flow(estimate, index) for index in range(len(held.outlets))]
    for index, (outlet, flow) in enumerate(zip(held.outlets, flows, strict=True)):
        if not flow.si:
            blocks.append(closed_branch(solved, index))
            continue
        tank, symbol = solved.name(outlet.tank.path), marked("R", solved.outlet_mark(index))
        line = _line(
            solved, say("{tank}: resistance of its branch", tank=tank), symbol, outlet.pipes
        )
        into = step(
            say("{tank}: flow into it", tank=tank),
            flow.familiar,
            "sqrt((J - H) / R)" if flow.value > 0 else "-sqrt((H - J) / R)",
            J=junction,
            H=solved.lift(index),
            R=line.result,
        )
        blocks += [line if len(blocks) == 1 else line.noting(""), into]
    flow = solved.term("Q", estimate.flow, "flow")
    blocks.append(junction_flows(solved, flow, flows))
    if not flow.si:
        return blocks
    trunk = held.suction + held.discharge
    if trunk:
        blocks.append(_line(solved, say("Resistance up to the junction"), "R", trunk).noting(""))
    needed = step(
        say("Head that the system needs"),
        solved.term(say("H_system"), estimate.head, "length"),
        "J + R * Q**2",
        J=junction,
        R=line_resistance(solved, "R", trunk) if trunk else 0,
        Q=flow.familiar,
    )
    return [*blocks, needed, *set_head_blocks(solved, estimate, keyed=False)]
