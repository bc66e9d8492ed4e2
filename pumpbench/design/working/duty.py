"""What the pump must meet."""

from pumpbench.design.cautions import about_duty
from pumpbench.design.duty import FIT_POINTS, HEALTHY_SHARES, Duty
from pumpbench.design.plan import Plan
from pumpbench.design.working.shared import (
    design_flow,
    motor_blocks,
    npsh_margin,
    told,
    wanted_flow,
)
from pumpbench.solution.chapters.balance import balance_chapter, system_head
from pumpbench.solution.chapters.losses import losses_chapter
from pumpbench.solution.chapters.suction import suction_chapter
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Data, Group, Step, Table, Text, step
from pumpbench.solution.writing.terms import Term, per_flow


def duty_chapter(plan: Plan, solved: SolvedBench) -> Chapter:
    say, duty = solved.say, plan.duty
    head = [*losses_chapter(solved).blocks, *balance_chapter(solved).blocks]
    blocks: list[Block] = [
        Group(say("Head at the design flow"), head),
        Group(say("Cavitation and NPSH"), [*suction_chapter(solved).blocks, *_npsh(duty, solved)]),
        Group(say("Best-efficiency flow"), _window(duty, solved)),
    ]
    if duty.needs_pump:
        blocks.append(Group(say("Motor, before a pump is chosen"), _motor(duty, solved)))
    blocks.append(Group(say("The system curve"), _system_curve(duty, solved)))
    blocks += told(solved.reader, about_duty(plan))
    return Chapter("design-duty", say("What the pump must meet"), blocks)


def system_equation(duty: Duty, solved: SolvedBench) -> Step:
    """Writes H = A + BQ² in the reader's units of head and flow."""
    a, b = _coefficients(duty, solved)
    return step(
        solved.say("The system curve"),
        solved.term("H", None, "length"),
        "A + B * Q**2",
        A=a,
        B=b,
        Q=solved.term("Q", None, "flow").familiar,
    ).noting(
        solved.say(
            "A least-squares fit, with Q in {flow} and H in {head}. R² is {fit}. The static head "
            "itself is {static}.",
            static=solved.measure(duty.installation.system.static_head, "length"),
            flow=solved.unit("flow"),
            head=solved.unit("length"),
            fit=solved.figure(duty.system_fit.r_squared, "ratio", 6),
        )
    )


def _coefficients(duty: Duty, solved: SolvedBench) -> tuple[Term, Term]:
    head = solved.reader.units["length"]
    curvature = per_flow(head, solved.reader.units["flow"], 2)
    return Term("A", duty.system_fit.a, head), Term("B", duty.system_fit.b, curvature)


def _npsh(duty: Duty, solved: SolvedBench) -> list[Block]:
    say = solved.say
    most = step(
        say("NPSH required, at most"),
        solved.term(say("NPSH_r max"), duty.most_npsh_required, "length"),
        "a - m",
        a=solved.term(say("NPSH_a"), duty.npsh_available, "length"),
        m=npsh_margin(solved, duty.brief),
    )
    lift = step(
        say("Suction lift and NPSH required together, at most"),
        solved.term(say("z_limit"), duty.highest_lift, "length"),
        "most - z",
        most=most.result,
        z=solved.level(duty.installation.source),
    )
    note = say(
        "A pump may stand above the source by this much less its own NPSH required, with the same "
        "suction pipe."
    )
    return [most, lift.noting(note)]


def _window(duty: Duty, solved: SolvedBench) -> list[Block]:
    say, wanted = solved.say, wanted_flow(solved, duty.brief).familiar
    labels = (say("At least"), say("At most"))
    ends = zip(labels, duty.best_flow_window, reversed(HEALTHY_SHARES), strict=True)
    return [
        Text(say("The wanted flow must lie within 50 to 120 % of the best-efficiency flow.")),
        *(
            step(label, solved.term(say("Q_best"), flow, "flow").familiar, f"Q / {share}", Q=wanted)
            for label, flow, share in ends
        ),
    ]


def _motor(duty: Duty, solved: SolvedBench) -> list[Block]:
    efficiency = solved.term("η", duty.brief.si("assumed_efficiency_pct"), "percent")
    note = solved.say("Small pumps reach far less, so each pump gets a motor from its own power.")
    return [
        Step(solved.say("Assumed efficiency"), efficiency, note=note),
        *motor_blocks(
            solved,
            duty.brief,
            duty.motor,
            flow=design_flow(solved, duty.brief),
            head=system_head(solved),
            efficiency=efficiency,
        ),
    ]


def _system_curve(duty: Duty, solved: SolvedBench) -> list[Block]:
    say, fit = solved.say, duty.system_fit
    if solved.is_branched or any(pipe.method != "fixed" for pipe in solved.installation.pipes):
        method = say(
            "A straight line of H against Q², by least squares through {count} points up to twice "
            "the design flow. Since f changes with the flow, A is not quite the static head.",
            count=FIT_POINTS,
        )
    else:
        method = say("Every pipe has a given f, so this curve is exact, and A is the static head.")
    a, b = _coefficients(duty, solved)
    headings = [
        f"$Q$ ({solved.unit('flow')})",
        f"$H$ ({solved.unit('length')})",
        f"$A + B Q²$ ({solved.unit('length')})",
    ]
    rows = [
        [
            solved.figure(flow, "flow"),
            solved.figure(head, "length"),
            solved.figure(fit.a + fit.b * flow**2, "length"),
        ]
        for flow, head in zip(fit.flows.tolist(), fit.heads.tolist(), strict=True)
    ]
    return [
        Text(method),
        Data([Step(say("Constant term"), a), Step(say("Term in Q²"), b)]),
        system_equation(duty, solved),
        Group(say("Points"), [Table("fittings", headings, rows)], folded=True),
    ]
