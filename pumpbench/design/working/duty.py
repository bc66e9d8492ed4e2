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
from pumpbench.solution.solved_bench import Sheet
from pumpbench.solution.writing.blocks import Block, Chapter, Data, Group, Step, Table, Text, step
from pumpbench.solution.writing.terms import Term, per_flow


def duty_chapter(plan: Plan, sheet: Sheet) -> Chapter:
    say, duty = sheet.say, plan.duty
    head = [*losses_chapter(sheet).blocks, *balance_chapter(sheet).blocks]
    blocks: list[Block] = [
        Group(say("Head at the design flow"), head),
        Group(say("Cavitation and NPSH"), [*suction_chapter(sheet).blocks, *_npsh(duty, sheet)]),
        Group(say("Best-efficiency flow"), _window(duty, sheet)),
    ]
    if duty.needs_pump:
        blocks.append(Group(say("Motor, before a pump is chosen"), _motor(duty, sheet)))
    blocks.append(Group(say("The system curve"), _system_curve(duty, sheet)))
    blocks += told(sheet.reader, about_duty(plan))
    return Chapter("design-duty", say("What the pump must meet"), blocks)


def system_equation(duty: Duty, sheet: Sheet) -> Step:
    """H = A + BQ², in the reader's units of head and flow."""
    a, b = _coefficients(duty, sheet)
    return step(
        sheet.say("The system curve"),
        sheet.term("H", None, "length"),
        "A + B * Q**2",
        A=a,
        B=b,
        Q=sheet.term("Q", None, "flow").familiar,
    ).noting(
        sheet.say(
            "A least-squares fit, with Q in {flow} and H in {head}. R² is {fit}. The static head "
            "itself is {static}.",
            static=sheet.measure(duty.plant.system.static_head, "length"),
            flow=sheet.unit("flow"),
            head=sheet.unit("length"),
            fit=sheet.figure(duty.system_fit.r_squared, "ratio", 6),
        )
    )


def _coefficients(duty: Duty, sheet: Sheet) -> tuple[Term, Term]:
    head = sheet.reader.units["length"]
    curvature = per_flow(head, sheet.reader.units["flow"], 2)
    return Term("A", duty.system_fit.a, head), Term("B", duty.system_fit.b, curvature)


def _npsh(duty: Duty, sheet: Sheet) -> list[Block]:
    say = sheet.say
    most = step(
        say("NPSH required, at most"),
        sheet.term(say("NPSH_r max"), duty.most_npsh_required, "length"),
        "a - m",
        a=sheet.term(say("NPSH_a"), duty.npsh_available, "length"),
        m=npsh_margin(sheet, duty.brief),
    )
    lift = step(
        say("Suction lift and NPSH required together, at most"),
        sheet.term(say("z_limit"), duty.highest_lift, "length"),
        "most - z",
        most=most.result,
        z=sheet.level(duty.plant.source),
    )
    note = say(
        "A pump may stand above the source by this much less its own NPSH required, with the same "
        "suction pipe."
    )
    return [most, lift.noting(note)]


def _window(duty: Duty, sheet: Sheet) -> list[Block]:
    say, wanted = sheet.say, wanted_flow(sheet, duty.brief).familiar
    labels = (say("At least"), say("At most"))
    ends = zip(labels, duty.best_flow_window, reversed(HEALTHY_SHARES), strict=True)
    return [
        Text(say("The wanted flow must lie within 50 to 120 % of the best-efficiency flow.")),
        *(
            step(label, sheet.term(say("Q_best"), flow, "flow").familiar, f"Q / {share}", Q=wanted)
            for label, flow, share in ends
        ),
    ]


def _motor(duty: Duty, sheet: Sheet) -> list[Block]:
    efficiency = sheet.term("η", duty.brief.si("assumed_efficiency_pct"), "percent")
    note = sheet.say("Small pumps reach far less, so each pump gets a motor from its own power.")
    return [
        Step(sheet.say("Assumed efficiency"), efficiency, note=note),
        *motor_blocks(
            sheet,
            duty.brief,
            duty.motor,
            flow=design_flow(sheet, duty.brief),
            head=system_head(sheet),
            efficiency=efficiency,
        ),
    ]


def _system_curve(duty: Duty, sheet: Sheet) -> list[Block]:
    say, fit = sheet.say, duty.system_fit
    if sheet.is_branched or any(pipe.method != "fixed" for pipe in sheet.plant.pipes):
        method = say(
            "A straight line of H against Q², by least squares through {count} points up to twice "
            "the design flow. Since f changes with the flow, A is not quite the static head.",
            count=FIT_POINTS,
        )
    else:
        method = say("Every pipe has a given f, so this curve is exact, and A is the static head.")
    a, b = _coefficients(duty, sheet)
    headings = [
        f"$Q$ ({sheet.unit('flow')})",
        f"$H$ ({sheet.unit('length')})",
        f"$A + B Q²$ ({sheet.unit('length')})",
    ]
    rows = [
        [
            sheet.figure(flow, "flow"),
            sheet.figure(head, "length"),
            sheet.figure(fit.a + fit.b * flow**2, "length"),
        ]
        for flow, head in zip(fit.flows.tolist(), fit.heads.tolist(), strict=True)
    ]
    return [
        Text(method),
        Data([Step(say("Constant term"), a), Step(say("Term in Q²"), b)]),
        system_equation(duty, sheet),
        Group(say("Points"), [Table("fittings", headings, rows)], folded=True),
    ]
