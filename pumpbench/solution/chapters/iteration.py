"""The operating point by hand: the first round in full, a table of the rest, and how it ends."""

import math
from decimal import Decimal

from pumpbench.hydraulics.friction import regime
from pumpbench.hydraulics.operation import Flows, Operation
from pumpbench.notation.reader import UNKNOWN
from pumpbench.solution.chapters.first_round import first_round, line_resistance
from pumpbench.solution.chapters.standstill import standstill_blocks
from pumpbench.solution.hand_iteration import HandIteration, Round
from pumpbench.solution.solved_bench import Sheet
from pumpbench.solution.writing.blocks import Block, Chapter, Chart, Group, Table, Text
from pumpbench.solution.writing.figures import RESULT_DIGITS, rounded
from pumpbench.solution.writing.terms import marked

FAILED_ROUNDS_SHOWN = 10


def iteration_chapter(sheet: Sheet, iteration: HandIteration) -> Chapter:
    say, rounds = sheet.say, rounds_shown(sheet, iteration)
    blocks: list[Block] = [] if sheet.operation.flowing.item() else standstill_blocks(sheet)
    if iteration.outcome == "direct":
        once = say("Every pipe has a given f, so there is nothing to guess: one pass is exact.")
        blocks += [Text(once), *first_round(sheet, rounds[0])]
    elif iteration.outcome != "nothing_to_find":
        method = say(
            "The flow depends on the friction factor f, and f depends on the flow. So guess f, "
            "find Q, update Re and f, and repeat until the figures stop changing."
        )
        blocks.append(Text(method))
        if rounds:
            table = _table(sheet, rounds, settled=iteration.outcome == "converged")
            blocks += [*first_round(sheet, rounds[0]), Group(say("Round by round"), [table])]
        blocks += _ending(sheet, iteration, len(rounds))
    title = say("The operating point") if sheet.plant.pumps else say("The system curve")
    return Chapter("operating-point", title, [*blocks, Chart("head")])


def rounds_shown(sheet: Sheet, iteration: HandIteration) -> tuple[Round, ...]:
    """Up to the round after which no printed digit would change."""
    if iteration.outcome != "converged":
        return iteration.rounds[:FAILED_ROUNDS_SHOWN]
    answer = _printed(sheet, sheet.operation)
    for count, own in enumerate(iteration.rounds, 1):
        if own.change is not None and _printed(sheet, own.trial) == answer:
            return iteration.rounds[:count]
    return iteration.rounds


def _printed(sheet: Sheet, state: Operation) -> list[Decimal]:
    pipes = state.pipes.values()
    values = [
        *(sheet.unit_value(own.item(), "flow") for own in (state.flow, *state.outlet_flows)),
        sheet.unit_value(state.head.item(), "length"),
        *(own.friction_factor.item() for own in pipes),
        *(own.reynolds.item() for own in pipes),
    ]
    return [rounded(value, RESULT_DIGITS) for value in values if math.isfinite(value)]


def _flow_cells(sheet: Sheet, flows: Flows) -> list[str]:
    outlets = flows.outlet_flows if sheet.is_branched else []
    return [sheet.figure(flow, "flow") for flow in (flows.flow, *outlets)]


def _table(sheet: Sheet, rounds: tuple[Round, ...], *, settled: bool) -> Table:
    guessed = [
        pipe
        for pipe in sheet.plant.pipes
        if pipe.method != "fixed" and any(own.trial.pipes[pipe.path].flow.item() for own in rounds)
    ]
    marks = [sheet.pipe_mark(pipe) for pipe in guessed]
    flow, length = sheet.unit("flow"), sheet.unit("length")
    headings = [sheet.say("Round"), *(f"${marked('f', mark)}$" for mark in marks)]
    if sheet.is_branched:
        letters = map(sheet.outlet_mark, range(len(sheet.plant.outlets)))
        headings += [f"$H_J$ ({length})", f"$Q$ ({flow})"]
        headings += [f"${marked('Q', letter)}$ ({flow})" for letter in letters]
    else:
        headings += [f"$R$ ({line_resistance(sheet, 'R', ()).unit.symbol})", f"$Q$ ({flow})"]
    headings += [f"$H$ ({length})", *(f"${marked('Re', mark)}$" for mark in marks)]
    rows = []
    for number, own in enumerate(rounds, 1):
        trial = own.trial
        if sheet.is_branched:
            between = sheet.figure(trial.position, "length")
        else:
            resistance = line_resistance(sheet, "R", trial.installation.pipes)
            between = sheet.figure(resistance.value, "ratio")
        rows.append(
            [
                str(number),
                *(
                    sheet.figure(trial.pipes[pipe.path].friction_factor, "ratio")
                    for pipe in guessed
                ),
                between,
                *_flow_cells(sheet, trial),
                sheet.figure(trial.head, "length"),
                *(sheet.figure(own.updated.pipes[pipe.path].reynolds, "ratio") for pipe in guessed),
                UNKNOWN if own.change is None else sheet.measure(own.change, "percent", 2),
            ]
        )
    return Table("settled" if settled else "rounds", [*headings, "$ΔQ/Q$"], rows)


def _ending(sheet: Sheet, iteration: HandIteration, shown: int) -> list[Block]:
    say = sheet.say
    if iteration.outcome == "converged":
        return _success(sheet, shown)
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


def _success(sheet: Sheet, count: int) -> list[Block]:
    say, operation = sheet.say, sheet.operation
    if operation.flowing.item():
        words = say(
            "After {count} rounds, Q = {flow} and H = {head}: the solver's answer.",
            count=count,
            flow=sheet.measure(operation.flow, "flow"),
            head=sheet.measure(operation.head, "length"),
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
