"""Efficiency, and the power in the liquid, at the shaft and from the mains."""

import math

from pumpbench.hydraulics.arrays import Array
from pumpbench.hydraulics.pumps import PumpDuty
from pumpbench.solution.chapters.pump_heads import rated_flow_steps
from pumpbench.solution.chapters.pump_terms import QUADRATIC, PumpTerms, alike_pumps, title_of
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Group, Step, Text, adding, step
from pumpbench.solution.writing.terms import Term


def power_chapter(solved: SolvedBench) -> Chapter:
    operation, title = solved.operation, solved.say("Power and efficiency")
    if not (operation.flowing.item() or math.isfinite(operation.shaft_power.item())):
        return Chapter("power", title, [])
    if len(operation.pumps) == 1:
        return Chapter("power", title, [*_pump(PumpTerms(solved, 0)), *_overall(solved)])
    blocks: list[Block] = [Group(title_of(alike), _pump(alike[0])) for alike in alike_pumps(solved)]
    blocks.append(Group(solved.say("The whole set"), [*_whole_set(solved), *_overall(solved)]))
    return Chapter("power", title, blocks)


def _hydraulic(terms: PumpTerms, duty: PumpDuty) -> Term:
    return terms.term("P_h", duty.hydraulic_power, "power")


def _shaft(terms: PumpTerms, duty: PumpDuty) -> Term:
    return terms.term(terms.solved.say("P_shaft"), duty.shaft_power, "power")


def _electrical(terms: PumpTerms, duty: PumpDuty) -> Term:
    return terms.term("P_el", duty.electrical_power, "power")


def _pump(terms: PumpTerms) -> list[Block]:
    solved, say, pump = terms.solved, terms.solved.say, terms.pump
    duty = solved.operation.pumps[terms.index]
    if duty.flow.item():
        hydraulic = step(
            say("Hydraulic power"),
            _hydraulic(terms, duty),
            "gamma * Q * H",
            gamma=solved.specific_weight,
            Q=terms.flow(duty.flow),
            H=terms.head(duty.head),
        )
    else:
        note = say("With no flow, all of the shaft's power turns into heat.")
        hydraulic = Step(say("Hydraulic power"), _hydraulic(terms, duty), note=note)
    blocks: list[Block] = [hydraulic.keyed(terms.key("hydraulic_power_kw"))]
    if not math.isfinite(duty.shaft_power.item()):
        return [*blocks, Text(_why_unknown(terms), "caption")]
    if not (terms.is_corrected or terms.is_on_tail(duty.flow)):  # else its head needed it already
        blocks += rated_flow_steps(terms, duty.flow)
    rated_flow, (read_at, _) = duty.flow / pump.flow_scale, pump.power_reading(duty.flow)
    if rated_flow < pump.rated.trusted_flow:
        blocks += _from_power_line(terms, duty)
    elif read_at < rated_flow:
        blocks += _from_held_power(terms, duty, read_at)
    else:
        blocks += _from_efficiency(terms, duty)
    electrical = step(
        say("Electrical power"),
        _electrical(terms, duty),
        "P / eta",
        P=_shaft(terms, duty),
        eta=terms.term("η_motor", pump.motor_efficiency),
    )
    motor = solved.measure(pump.motor_efficiency, "percent")
    electrical = electrical.noting(say("The motor's efficiency is {motor}.", motor=motor))
    blocks.append(electrical.keyed(terms.key("electrical_power_kw")))
    if duty.flow.item() and math.isfinite(pump.best_flow.item()):
        share = step(
            say("Share of the best-efficiency flow"),
            terms.term("q", duty.share_of_best_flow, "percent"),
            "Q / best",
            Q=terms.rated_flow(duty.flow),
            best=terms.best_flow,
        )
        blocks.append(share.noting(say("The preferred range is 70 to 120 %.")))
    return blocks


def _why_unknown(terms: PumpTerms) -> str:
    if terms.has_efficiency:
        return terms.solved.say(
            "The efficiency curve gives no credible figure at this flow, so efficiency and shaft "
            "power are unknown."
        )
    return terms.solved.say(
        "This pump has no efficiency data, so its efficiency and shaft power are unknown. The "
        "Pump page can add them."
    )


def _from_efficiency(terms: PumpTerms, duty: PumpDuty) -> list[Step]:
    say, pump = terms.solved.say, terms.pump
    efficiency = terms.term("η", duty.efficiency, "percent")
    read_at, fit = terms.rated_flow(duty.flow), terms.efficiency_fit
    if terms.is_corrected:
        on_water = pump.rated.efficiency_fit.at(duty.flow / pump.flow_scale)
        rated = terms.term(say("η_rated"), on_water, "percent").familiar
        steps = [
            step(say("Efficiency on water"), rated, QUADRATIC, Q=read_at, **fit),
            step(
                say("Efficiency"),
                efficiency.familiar,
                "C * eta",
                C=terms.efficiency_factor,
                eta=rated,
            ),
        ]
    else:
        steps = [step(say("Efficiency"), efficiency.familiar, QUADRATIC, Q=read_at, **fit)]
    shaft = step(
        say("Shaft power"),
        _shaft(terms, duty),
        "P / eta",
        P=_hydraulic(terms, duty),
        eta=efficiency,
    )
    if pump.power_is_estimate(duty.flow).item():
        steps[0] = steps[0].noting(terms.estimate_note)
    return [
        *steps[:-1],
        steps[-1].keyed(terms.key("efficiency_pct")),
        shaft.keyed(terms.key("shaft_power_kw")),
    ]


def _rated_power(terms: PumpTerms, mark: str, flow: Array) -> tuple[Term, Step]:
    """Works out the shaft power from the rated curves, and returns the flow's term with it."""
    solved, rated = terms.solved, terms.pump.rated
    at = solved.term(f"Q_{mark}", flow, "flow")
    power = step(
        solved.say("Shaft power at {flow}, as rated", flow=solved.measure(flow, "flow")),
        solved.term(f"P_{mark}", solved.installation.specific_weight * rated.power(flow), "power"),
        "gamma * Q * H / eta",
        gamma=solved.specific_weight,
        Q=at,
        H=solved.term(f"H_{mark}", rated.head(flow), "length"),
        eta=solved.term(f"η_{mark}", rated.efficiency_fit.at(flow)),
    )
    return at.familiar, power


def _from_held_power(terms: PumpTerms, duty: PumpDuty, rated_flow: Array) -> list[Block]:
    say, (_, highest) = terms.solved.say, _rated_power(terms, "a", rated_flow)
    shaft = step(
        say("Shaft power, estimated"),
        _shaft(terms, duty),
        "CQ * CH * n**3 / Ceta * Pa",
        CQ=terms.flow_factor,
        CH=terms.head_factor(rated_flow * terms.pump.flow_scale),
        Ceta=terms.efficiency_factor,
        n=terms.scale,
        Pa=highest.result,
    )
    why = say(
        "Beyond the efficiency data the fitted curves would make the shaft power fall, which a "
        "radial pump's does not. It is held at its value at flow a, and the real one may be higher."
    )
    return [Text(why, "caption"), highest, *_with_efficiency(terms, duty, shaft)]


def _from_power_line(terms: PumpTerms, duty: PumpDuty) -> list[Block]:
    say, rated = terms.solved.say, terms.pump.rated
    near, near_power = _rated_power(terms, "a", rated.trusted_flow)
    far, far_power = _rated_power(terms, "b", rated.middle_flow)
    shaft = step(
        say("Shaft power, estimated"),
        _shaft(terms, duty),
        "CQ * CH * n**3 / Ceta * (Pa - (Pb - Pa) * ((Qa - Q) / (Qb - Qa)))",
        CQ=terms.flow_factor,
        CH=terms.head_factor(duty.flow),
        Ceta=terms.efficiency_factor,
        n=terms.scale,
        Pa=near_power.result,
        Pb=far_power.result,
        Qa=near,
        Qb=far,
        Q=terms.rated_flow(duty.flow),
    )
    why = say(
        "At so low a flow the efficiency curve cannot be trusted. Shaft power is carried down in "
        "a straight line from two flows, a and b, at which both curves can be read."
    )
    return [Text(why, "caption"), near_power, far_power, *_with_efficiency(terms, duty, shaft)]


def _with_efficiency(terms: PumpTerms, duty: PumpDuty, shaft: Step) -> list[Step]:
    efficiency = step(
        terms.solved.say("Efficiency, estimated"),
        terms.term("η", duty.efficiency, "percent"),
        "useful / P",
        useful=_hydraulic(terms, duty),
        P=shaft.result,
    )
    return [shaft.keyed(terms.key("shaft_power_kw")), efficiency.keyed(terms.key("efficiency_pct"))]


def _whole_set(solved: SolvedBench) -> list[Block]:
    say, operation = solved.say, solved.operation
    each = [(PumpTerms(solved, index), duty) for index, duty in enumerate(operation.pumps)]
    hydraulic = solved.term("P_h", operation.hydraulic_power, "power")
    useful = adding(say("Hydraulic power"), hydraulic, [_hydraulic(*pair) for pair in each])
    if not math.isfinite(operation.shaft_power.item()):
        return [useful.keyed("hydraulic_power_kw")]
    shaft = solved.term(say("P_shaft"), operation.shaft_power, "power")
    electrical = solved.term("P_el", operation.electrical_power, "power")
    drawn = adding(say("Electrical power"), electrical, [_electrical(*pair) for pair in each])
    efficiency = solved.term("η", operation.efficiency, "percent")
    return [
        useful.keyed("hydraulic_power_kw"),
        adding(say("Shaft power"), shaft, [_shaft(*pair) for pair in each]).keyed("shaft_power_kw"),
        step(say("Efficiency"), efficiency, "a / b", a=hydraulic, b=shaft).keyed("efficiency_pct"),
        drawn.keyed("electrical_power_kw"),
    ]


def _overall(solved: SolvedBench) -> list[Block]:
    operation = solved.operation
    if not math.isfinite(operation.shaft_power.item()):
        return []
    overall = step(
        solved.say("Overall efficiency"),
        solved.term(solved.say("η_overall"), operation.overall_efficiency, "percent"),
        "useful / drawn",
        useful=solved.term("P_h", operation.hydraulic_power, "power"),
        drawn=solved.term("P_el", operation.electrical_power, "power"),
    )
    return [overall.keyed("overall_efficiency_pct")]
