"""NPSH: how far above boiling the liquid reaches each pump, and how far it must."""

import math

from pumpbench.hydraulics.operation import NPSH_MARGIN
from pumpbench.hydraulics.pumps import PumpDuty
from pumpbench.solution.chapters.balance import losses_in
from pumpbench.solution.chapters.givens import atmospheric_pressure, vapor_pressure
from pumpbench.solution.chapters.pump_terms import QUADRATIC, PumpTerms, alike_pumps, title_of
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Group, Step, Text, step
from pumpbench.solution.writing.terms import Term


def suction_chapter(solved: SolvedBench) -> Chapter:
    say, installation, operation = solved.say, solved.installation, solved.operation
    title = say("Cavitation and NPSH")
    if not math.isfinite(solved.flows.npsh_available.item()):
        return Chapter("npsh", title, [])
    available = _available(solved)
    blocks: list[Block] = [available]
    if available.result.value < 0:
        boils = say("It is below zero: the liquid boils before the inlet, whatever the pump.")
        blocks.append(Text(boils, "danger"))
    if not operation.flowing.item():
        return Chapter("npsh", title, blocks)
    if len(installation.pumps) == 1:
        blocks += _pump(PumpTerms(solved, 0), available.result)
    elif installation.in_parallel:
        for alike in alike_pumps(solved):
            if operation.pump_flows[alike[0].index].item():
                blocks.append(Group(title_of(alike), _pump(alike[0], available.result)))
    else:
        blocks += _in_series(solved, available.result)
    if math.isfinite(operation.npsh_margin.item()):
        blocks += _verdict(solved)
    return Chapter("npsh", title, blocks)


def _available(solved: SolvedBench) -> Step:
    say, source = solved.say, solved.installation.source
    suction = losses_in(solved, solved.installation.suction) if solved.delivers else []
    losses = {f"h{index}": loss for index, loss in enumerate(suction)}
    found = step(
        say("NPSH available"),
        solved.term(say("NPSH_a"), solved.flows.npsh_available, "length"),
        " - ".join(["(air + p - vapor) / gamma + z", *losses]),
        air=atmospheric_pressure(solved),
        p=solved.pressure(source),
        vapor=vapor_pressure(solved),
        gamma=solved.specific_weight,
        z=solved.level(source),
        **losses,
    )
    note = say("Taken from the source's surface, so no velocity head is subtracted.")
    return found.noting(note).keyed(solved.key("npsh_available_m"))


def _in_series(solved: SolvedBench, available: Term) -> list[Block]:
    say, duties = solved.say, solved.operation.pumps
    groups: list[Block] = []
    for index, duty in enumerate(duties):
        terms, fed = PumpTerms(solved, index), []
        if index:
            at_inlet = terms.term(say("NPSH_a"), duty.npsh_available, "length")
            before = PumpTerms(solved, index - 1).head(duties[index - 1].head)
            label = say("NPSH available, after the pump before it")
            fed, available = [step(label, at_inlet, "a + H", a=available, H=before)], at_inlet
        blocks = [*fed, *_pump(terms, available)]
        groups.append(Group(solved.name(duty.pump.path), blocks, folded=index > 0))
    return groups


def _pump(terms: PumpTerms, available: Term) -> list[Block]:
    say, duty = terms.solved.say, terms.solved.operation.pumps[terms.index]
    if not terms.has_npsh:
        lacking = say(
            "This pump has no data on the NPSH that it requires, so its margin is unknown. The "
            "Pump page can add them."
        )
        return [Text(lacking, "caption")]
    if not math.isfinite(duty.npsh_required.item()):
        beyond = say("The fitted NPSH curve is below zero at this flow, so the margin is unknown.")
        return [Text(beyond, "caption")]
    required = _required(terms, duty)
    margin = step(
        say("NPSH margin"),
        terms.term("ΔNPSH", duty.npsh_margin, "length"),
        "a - r",
        a=available,
        r=required.result,
    )
    return [required.keyed(terms.key("npsh_required_m")), margin.keyed(terms.key("npsh_margin_m"))]


def _required(terms: PumpTerms, duty: PumpDuty) -> Step:
    say, (read_at, _) = terms.solved.say, terms.pump.npsh_reading(duty.flow)
    flow, notes = terms.flow(duty.flow), []
    if read_at < duty.flow:
        flow = terms.term("Q_a", read_at, "flow")
        notes.append(
            say(
                "Beyond its data the fitted curve would fall, which NPSH required does not. It is "
                "held at its value at {flow}, and the real one may be higher.",
                flow=terms.solved.measure(read_at, "flow"),
            )
        )
    elif _is_off_npsh_data(duty):
        notes.append(terms.estimate_note)
    if terms.pump.trim.item() != 1:
        notes.append(say("A trim leaves the impeller's eye, and so this curve, alone."))
    return step(
        say("NPSH required"),
        terms.term("NPSH_r", duty.npsh_required, "length"),
        QUADRATIC if terms.speed == 1 else "a * Q**2 + b * n * Q + c * n**2",
        Q=flow.familiar,
        n=terms.speed,
        **terms.npsh_fit,
    ).noting(" ".join(notes))


def _is_off_npsh_data(duty: PumpDuty) -> bool:
    return not duty.pump.npsh_curve.low <= duty.flow <= duty.pump.npsh_curve.high


def _verdict(solved: SolvedBench) -> list[Text]:
    running = [duty for duty in solved.operation.pumps if duty.flow > 0]
    if not any(
        _is_off_npsh_data(duty) or math.isnan(duty.npsh_required.item()) for duty in running
    ):
        return [_least_margin(solved)]
    doubt = solved.say(
        "That margin is not certain, since a pump runs where it has no data on NPSH required."
    )
    return [_least_margin(solved), Text(doubt, "warning")]


def _least_margin(solved: SolvedBench) -> Text:
    margin = solved.operation.npsh_margin.item()
    figures = {
        "margin": solved.measure(margin, "length"),
        "advised": solved.measure(NPSH_MARGIN, "length", 2),
    }
    if margin < 0:
        words = solved.say(
            "The least margin is {margin}: the pump cavitates, and its real flow would be lower "
            "than this solution's.",
            **figures,
        )
        return Text(words, "danger")
    if margin < NPSH_MARGIN:
        words = solved.say(
            "The least margin is {margin}, short of the {advised} advised.", **figures
        )
        return Text(words, "warning")
    words = solved.say(
        "The least margin is {margin}, and {advised} is advised. NPSH required marks a 3 % loss "
        "of head, so some bubbles may form even with a margin.",
        **figures,
    )
    return Text(words, "hint")
