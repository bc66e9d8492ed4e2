"""The design flow, and the sizes of pipe that suit it."""

from pumpbench.design.brief import SIDES
from pumpbench.design.cautions import about_pipes
from pumpbench.design.pipes import size_name
from pumpbench.design.plan import Plan
from pumpbench.design.working.shared import design_flow, told, wanted_flow
from pumpbench.hydraulics.pipes import ECONOMICAL_VELOCITY, TOP_VELOCITY, PipeFlow
from pumpbench.notation.reader import UNKNOWN
from pumpbench.notation.units import Unit
from pumpbench.scenario.paths import part_at
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.solved_bench import SHOWN_OPEN, SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Data, Group, Step, Table, Text, step
from pumpbench.solution.writing.terms import Term


def sizes_chapter(plan: Plan, solved: SolvedBench) -> Chapter:
    say, brief = solved.say, plan.brief
    wanted, hours = wanted_flow(solved, brief), Term("t", brief.hours, Unit("h"))
    margin = solved.term("m_Q", brief.si("flow_margin_pct"), "percent")
    flow = design_flow(solved, brief)
    givens = [
        Step(say("Wanted flow"), wanted),
        Step(say("Hours a day"), hours),
        Step(say("Flow margin"), margin),
    ]
    blocks: list[Block] = [
        Data(givens),
        step(say("Design flow"), flow.familiar, "(1 + m) * Q", m=margin, Q=wanted.familiar),
        _forchheimer(plan, solved, hours),
        step(
            say("Least bore for the velocity limit"),
            solved.term(say("D_least"), plan.sizing.slow_enough, "bore"),
            "sqrt(4 * Q / (pi * V))",
            Q=flow,
            V=solved.term(say("V_max"), TOP_VELOCITY, "velocity"),
        ),
        _recommendation(plan, solved),
        sizes_table(solved),
    ]
    for index, state in enumerate(solved.flows.pipes.values()):
        blocks.append(
            Group(solved.pipe_title(state.pipe), _pipe(solved, state), index >= SHOWN_OPEN)
        )
    blocks += told(solved.reader, about_pipes(plan))
    return Chapter("design-sizes", say("Pipe sizes"), blocks)


def sizes_table(solved: SolvedBench) -> Table:
    say = solved.say
    headings = [
        say("Pipe"),
        say("Size"),
        f"{say('Inner diameter')} ({solved.unit('bore')})",
        f"{say('Velocity at the design flow')} ({solved.unit('velocity')})",
        f"{say('Economical flow')} ({solved.unit('flow')})",
    ]
    rows = [
        [
            solved.name(path),
            size_name(part_at(solved.scenario, path).diameter_mm) or UNKNOWN,
            solved.figure(state.pipe.diameter, "bore"),
            solved.figure(abs(state.velocity), "velocity", 3),
            solved.figure(ECONOMICAL_VELOCITY * state.pipe.area, "flow", 3),
        ]
        for path, state in solved.flows.pipes.items()
    ]
    return Table("sizes", headings, rows)


def _forchheimer(plan: Plan, solved: SolvedBench, hours: Term) -> Step:
    """Works Forchheimer's formula in SI for every reader, since its 1.3 has units."""
    found = step(
        solved.say("Forchheimer's bore"),
        Term("D_F", plan.sizing.forchheimer, Unit("m"), solved.reader.units["bore"]),
        "1.3 * sqrt(Q) * (t / 24)**0.25",
        Q=Term(solved.say("Q_wanted"), plan.brief.wanted_flow, Unit("m³/s")),
        t=hours,
    )
    return found.noting(solved.say("In m and m³/s, as Brazilian practice (NBR 5626) uses it."))


def _recommendation(plan: Plan, solved: SolvedBench) -> Text:
    names = {side: plan.sizing.recommended[side].name for side in SIDES}
    if plan.sizing.is_beyond_series:
        return Text(solved.say("The largest listed size is {size}.", size=names["discharge"]))
    words = solved.say(
        "The first commercial bore above both is that of {discharge}, which is recommended for the "
        "discharge. The suction takes one size more where there is one: {suction}.",
        **names,
    )
    return Text(words)


def _pipe(solved: SolvedBench, state: PipeFlow) -> list[Block]:
    say, terms = solved.say, PipeTerms(solved, state.pipe)
    velocity = step(
        say("Velocity"),
        terms.velocity(state),
        "4 * Q / (pi * D**2)",
        Q=terms.flow(state),
        D=terms.diameter,
    )
    limit = solved.measure(TOP_VELOCITY, "velocity", 3)
    if abs(state.velocity.item()) > TOP_VELOCITY:
        check = say("Above the limit of {limit}.", limit=limit)
    else:
        check = say("Within the limit of {limit}.", limit=limit)
    economical = step(
        say("Economical flow"),
        terms.term("Q_ec", ECONOMICAL_VELOCITY * state.pipe.area, "flow"),
        "V * pi * D**2 / 4",
        V=solved.term("V_ec", ECONOMICAL_VELOCITY, "velocity"),
        D=terms.diameter,
    )
    return [velocity.noting(check), economical]
