"""The operating point by hand: the first round in full, a table of the rest, and how it ends."""

import math
from decimal import Decimal

from pumpbench.hydraulics.friction import regime
from pumpbench.hydraulics.operation import Flows, Operation
from pumpbench.notation.numbers import rounded
from pumpbench.notation.reader import UNKNOWN
from pumpbench.solution.chapters.first_round import first_round, line_resistance
from pumpbench.solution.chapters.standstill import standstill_blocks
from pumpbench.solution.hand_iteration import HandIteration, Round
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Chart, Group, Table, Text
from pumpbench.solution.writing.figures import RESULT_DIGITS
from pumpbench.solution.writing.terms import marked

FAILED_ROUNDS_SHOWN = 10


def iteration_chapter(solved: SolvedBench, iteration: HandIteration) -> Chapter:
    say, rounds = solved.say, rounds_shown(solved, iteration)
    blocks: list[Block] = [] if solved.operation.flowing.item() else standstill_blocks(solved)
    if iteration.outcome == "direct":
        once = say("Every pipe has a given f, so there is nothing to guess: one pass is exact.")
        blocks += [Text(once), *first_round(solved, rounds[0])]
    elif iteration.outcome != "nothing_to_find":
        method = say(
            "The flow depends on the friction factor f, and f depends on the flow. So guess f, "
            "find Q, update Re and f, and repeat until the figures stop changing."
        )
        blocks.append(Text(method))
        if rounds:
            table = _table(solved, rounds, settled=iteration.outcome == "converged")
            blocks += [*first_round(solved, rounds[0]), Group(say("Round by round"), [table])]
        blocks += _ending(solved, iteration, len(rounds))
    title = say("The operating point") if solved.installation.pumps else say("The system curve")
    return Chapter("operating-point", title, [*blocks, Chart("head")])


def rounds_shown(solved: SolvedBench, iteration: HandIteration) -> tuple[Round, ...]:
    """Gives the rounds up to the one after which no printed digit would change."""
    if iteration.outcome != "converged":
        return iteration.rounds[:FAILED_ROUNDS_SHOWN]
    answer = _printed(solved, solved.operation)
    for count, hand_round in enumerate(iteration.rounds, 1):
        if hand_round.change is not None and _printed(solved, hand_round.estimate) == answer:
            return iteration.rounds[:count]
    return iteration.rounds


def _printed(solved: SolvedBench, state: Operation) -> list[Decimal]:
    pipes = state.pipes.values()
    values = [
        *(solved.unit_value(flow.item(), "flow") for flow in (state.flow, *state.outlet_flows)),
        solved.unit_value(state.head.item(), "length"),
        *(pipe.friction_factor.item() for pipe in pipes),
        *(pipe.reynolds.item() for pipe in pipes),
    ]
    return [rounded(value, RESULT_DIGITS) for value in values if math.isfinite(value)]


def _flow_cells(solved: SolvedBench, flows: Flows) -> list[str]:
    outlets = flows.outlet_flows if solved.is_branched else []
    return [solved.figure(flow, "flow") for flow in (flows.flow, *outlets)]


def _table(solved: SolvedBench, rounds: tuple[Round, ...], *, settled: bool) -> Table:
    guessed = [
        pipe
        for pipe in solved.installation.pipes
        if pipe.method != "fixed"
        and any(hand_round.estimate.pipes[pipe.path].flow.item() for hand_round in rounds)
    ]
    marks = [solved.pipe_mark(pipe) for pipe in guessed]
    flow, length = solved.unit("flow"), solved.unit("length")
    headings = [solved.say("Round"), *(f"${marked('f', mark)}$" for mark in marks)]
    if solved.is_branched:
        letters = map(solved.outlet_mark, range(len(solved.installation.outlets)))
        headings += [f"$H_J$ ({length})", f"$Q$ ({flow})"]
        headings += [f"${marked('Q', letter)}$ ({flow})" for letter in letters]
    else:
        headings += [f"$R$ ({line_resistance(solved, 'R', ()).unit.symbol})", f"$Q$ ({flow})"]
    headings += [f"$H$ ({length})", *(f"${marked('Re', mark)}$" for mark in marks)]
    rows = []
    for number, hand_round in enumerate(rounds, 1):
        estimate = hand_round.estimate
        if solved.is_branched:
            between = solved.figure(estimate.position, "length")
        else:
            resistance = line_resistance(solved, "R", estimate.installation.pipes)
            between = solved.figure(resistance.value, "ratio")
        rows.append(
            [
                str(number),
                *(
                    solved.figure(estimate.pipes[pipe.path].friction_factor, "ratio")
                    for pipe in guessed
                ),
                between,
                *_flow_cells(solved, estimate),
                solved.figure(estimate.head, "length"),
                *(
                    solved.figure(hand_round.updated.pipes[pipe.path].reynolds, "ratio")
                    for pipe in guessed
                ),
                UNKNOWN
                if hand_round.change is None
                else solved.measure(hand_round.change, "percent", 2),
            ]
        )
    return Table("settled" if settled else "rounds", [*headings, "$ΔQ/Q$"], rows)


def _ending(solved: SolvedBench, iteration: HandIteration, shown: int) -> list[Block]:
    say = solved.say
    if iteration.outcome == "converged":
        return _success(solved, shown)
    reasons = {
        "lost": say(
            "The iteration breaks down in round {number}: with that round's friction factors, the "
            "curves have no steady crossing. Near the top of a humped pump curve, a rough f is "
            "enough to miss it.",
            number=len(iteration.rounds) + 1,
        ),
        "oscillates": say(
            "The iteration is still swinging after {count} rounds: f changes so steeply with the "
            "flow here that each round overshoots the answer, first to one side and then to the "
            "other.",
            count=len(iteration.rounds),
        ),
        "slow": say(
            "The iteration has not settled after {count} rounds: the curves cross at so shallow an "
            "angle that each round gains very little.",
            count=len(iteration.rounds),
        ),
        "elsewhere": say(
            "The iteration settles on another point than the solver's: this bench can balance in "
            "more than one way, and the first guess decides which is found."
        ),
    }
    instead = say(
        "The solver keeps the answer between two bounds and narrows them, which always ends. The "
        "next sections check its answer by hand."
    )
    return [Text(f"{reasons[iteration.outcome]} {instead}", "warning")]


def _success(solved: SolvedBench, count: int) -> list[Block]:
    say, operation = solved.say, solved.operation
    if operation.flowing.item():
        words = say(
            "After {count} rounds, Q = {flow} and H = {head}: the solver's answer.",
            count=count,
            flow=solved.measure(operation.flow, "flow"),
            head=solved.measure(operation.head, "length"),
        )
    else:
        words = say(
            "After {count} rounds, the flows between the tanks are the solver's.", count=count
        )
    blocks: list[Block] = [Text(words, "hint")]
    states = [state for state in operation.pipes.values() if state.pipe.uses_roughness]
    if any(regime(state.reynolds.item()) == "laminar" for state in states):
        slower = say(
            "In laminar flow f = 64/Re changes as fast as the flow does, so it takes more rounds "
            "than in turbulent flow."
        )
        blocks.append(Text(slower, "caption"))
    return blocks
