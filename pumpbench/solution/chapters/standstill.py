"""Why a bench has no operating point, with the figures that show it."""

import math

from pumpbench.hydraulics.arrays import Array, total
from pumpbench.hydraulics.pump_sets import parallel_flows
from pumpbench.hydraulics.solver import BALANCE, closest_approach
from pumpbench.solution.chapters.pump_heads import head_steps, peak_step
from pumpbench.solution.chapters.pump_terms import PumpTerms, alike_pumps, head_label, title_of
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Step, Text, adding, step


def standstill_blocks(solved: SolvedBench) -> list[Block]:
    say, installation = solved.say, solved.installation
    if installation.system.shut.item():
        shut = say(
            "A valve is shut, so the system curve stands upright on the head axis and the flow is "
            "zero whatever the head. There is nothing to iterate."
        )
        known = math.isfinite(solved.operation.head.item())
        return [Text(shut), *(_heads_at(solved, 0 * solved.position) if known else [])]
    if not installation.pumps:
        sample = say(
            "With no pump there is no crossing to find, and nothing to iterate: the flow gives Re "
            "and f directly. The next sections work out one point of the system curve, at {flow}.",
            flow=solved.measure(solved.flows.flow, "flow"),
        )
        return [Text(sample)]
    return _unsteady(solved) if solved.operation.unsteady.item() else _too_weak(solved)


def _too_weak(solved: SolvedBench) -> list[Block]:
    say, installation = solved.say, solved.installation
    position, _ = closest_approach(installation.system, installation.curve)
    flow, head = installation.system.at(position)
    never = say(
        "The pump's curve lies below the system's at every flow, so no flow through the pump "
        "balances them. The gap is least at Q = {flow}.",
        flow=solved.measure(flow, "flow"),
    )
    blocks: list[Block] = [Text(never)]
    if not installation.curve.shows_shut_off.item():
        estimate = say("The pump's data do not reach shut-off, so these heads are only estimates.")
        blocks.append(Text(estimate, "warning"))
    elif flow.item() and installation.curve.has_false_hump.item():
        estimate = say("The pump's data do not show this hump, so the real gap may be wider.")
        blocks.append(Text(estimate, "warning"))
    needed = solved.static_head
    if flow.item():
        needed = solved.term(say("H_system"), head, "length")
        note = say("Read from the system curve.")
        blocks.append(Step(say("Head that the system needs"), needed, note=note))
    given = _heads_at(solved, flow)
    gap = solved.term("ΔH", solved.operation.shortfall, "length")
    short = step(say("Head that is lacking"), gap, "H - given", H=needed, given=given[-1].result)
    return [*blocks, *given, short.keyed("shortfall_m")]


def _heads_at(solved: SolvedBench, flow: Array) -> list[Step]:
    """Works out the pumps' heads at a flow.

    The last step has the head of the whole set, which in parallel is the strongest pump's.
    """
    say, installation = solved.say, solved.installation
    shares, sets = installation.curve.share(flow), alike_pumps(solved)
    if installation.in_parallel:
        # With no flow the shut-off heads decide, and otherwise the peaks.
        strongest = max(
            sets,
            key=lambda alike: (shares[alike[0].index].item(), alike[0].pump.head(flow * 0).item()),
        )
        sets = [strongest]
    steps = []
    for alike in sets:
        steps += head_steps(alike[0], shares[alike[0].index], head_label(alike))
    if len(installation.pumps) > 1 and not installation.in_parallel:
        heads = [
            PumpTerms(solved, at).head(pump.head(flow))
            for at, pump in enumerate(installation.pumps)
        ]
        whole = solved.term(say("H_pump"), installation.curve.head(flow), "length")
        steps.append(adding(say("The pumps' heads add up"), whole, heads))
    return steps


def _unsteady(solved: SolvedBench) -> list[Block]:
    say, installation = solved.say, solved.installation
    flow, head = installation.system.at(solved.position)
    gap = say(
        "A humped pump delivers nothing above its highest head, and a sizeable flow just below "
        "it. The set's curve jumps there, and the system curve passes through the jump, so no "
        "flow balances and no iteration can settle."
    )
    blocks: list[Block] = [Text(gap)]
    for alike in alike_pumps(solved):
        blocks.append(peak_step(alike[0], title_of(alike)))
    peaks = [pump.peak[1] for pump in installation.pumps]
    peak = min(peaks, key=lambda top: abs(top - head).item())
    flows = parallel_flows(installation.pumps, peak)
    with_it = total(flows)
    without = total([pump_flow * (top > peak) for pump_flow, top in zip(flows, peaks, strict=True)])
    if math.isclose(peak.item(), head.item(), rel_tol=BALANCE) and without < flow < with_it:
        between = say(
            "At {head} the system takes {flow}. The pumps give {less} without the one at its peak, "
            "which is too little, and {more} with it, which is too much.",
            head=solved.measure(head, "length"),
            flow=solved.measure(flow, "flow"),
            less=solved.measure(without, "flow"),
            more=solved.measure(with_it, "flow"),
        )
        blocks.append(Text(between, "hint"))
    return blocks
