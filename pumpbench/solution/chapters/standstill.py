"""Why a bench has no operating point, with the figures that show it."""

import math

from pumpbench.hydraulics.arrays import Array, total
from pumpbench.hydraulics.pump_sets import parallel_flows
from pumpbench.hydraulics.solver import BALANCE, closest_approach
from pumpbench.solution.chapters.pump_heads import head_steps, peak_step
from pumpbench.solution.chapters.pump_terms import PumpTerms, alike_pumps, head_label, title_of
from pumpbench.solution.solved_bench import Sheet
from pumpbench.solution.writing.blocks import Block, Step, Text, adding, step


def standstill_blocks(sheet: Sheet) -> list[Block]:
    say, plant = sheet.say, sheet.plant
    if plant.system.shut.item():
        shut = say(
            "A valve is shut, so the system curve stands upright on the head axis and the flow is "
            "zero whatever the head. There is nothing to iterate."
        )
        known = math.isfinite(sheet.operation.head.item())
        return [Text(shut), *(_heads_at(sheet, 0 * sheet.position) if known else [])]
    if not plant.pumps:
        sample = say(
            "With no pump there is no crossing to find, and nothing to iterate: the flow gives Re "
            "and f directly. The next sections work out one point of the system curve, at {flow}.",
            flow=sheet.measure(sheet.flows.flow, "flow"),
        )
        return [Text(sample)]
    return _unsteady(sheet) if sheet.operation.unsteady.item() else _too_weak(sheet)


def _too_weak(sheet: Sheet) -> list[Block]:
    say, plant = sheet.say, sheet.plant
    position, _ = closest_approach(plant.system, plant.curve)
    flow, head = plant.system.at(position)
    never = say(
        "The pump's curve lies below the system's at every flow, so no flow through the pump "
        "balances them. The gap is least at Q = {flow}.",
        flow=sheet.measure(flow, "flow"),
    )
    blocks: list[Block] = [Text(never)]
    if not plant.curve.shows_shut_off.item():
        estimate = say("The pump's data do not reach shut-off, so these heads are only estimates.")
        blocks.append(Text(estimate, "warning"))
    needed = sheet.static_head
    if flow.item():
        needed = sheet.term(say("H_system"), head, "length")
        note = say("Read from the system curve.")
        blocks.append(Step(say("Head that the system needs"), needed, note=note))
    given = _heads_at(sheet, flow)
    gap = sheet.term("ΔH", sheet.operation.shortfall, "length")
    short = step(say("Head that is lacking"), gap, "H - given", H=needed, given=given[-1].result)
    return [*blocks, *given, short.keyed("shortfall_m")]


def _heads_at(sheet: Sheet, flow: Array) -> list[Step]:
    """The last step has the head of the whole set. In parallel it is the strongest pump's."""
    say, plant = sheet.say, sheet.plant
    shares, sets = plant.curve.share(flow), alike_pumps(sheet)
    if plant.in_parallel:
        # With no flow the shut-off heads decide, and otherwise the peaks.
        strongest = max(
            sets,
            key=lambda own: (shares[own[0].index].item(), own[0].pump.head(flow * 0).item()),
        )
        sets = [strongest]
    steps = []
    for alike in sets:
        steps += head_steps(alike[0], shares[alike[0].index], head_label(alike))
    if len(plant.pumps) > 1 and not plant.in_parallel:
        heads = [PumpTerms(sheet, at).head(pump.head(flow)) for at, pump in enumerate(plant.pumps)]
        whole = sheet.term(say("H_pump"), plant.curve.head(flow), "length")
        steps.append(adding(say("The pumps' heads add up"), whole, heads))
    return steps


def _unsteady(sheet: Sheet) -> list[Block]:
    say, plant = sheet.say, sheet.plant
    flow, head = plant.system.at(sheet.position)
    gap = say(
        "A humped pump delivers nothing above its highest head, and a sizeable flow just below "
        "it. The set's curve jumps there, and the system curve passes through the jump, so no "
        "flow balances and no iteration can settle."
    )
    blocks: list[Block] = [Text(gap)]
    for alike in alike_pumps(sheet):
        blocks.append(peak_step(alike[0], title_of(alike)))
    peaks = [pump.peak[1] for pump in plant.pumps]
    peak = min(peaks, key=lambda own: abs(own - head).item())
    flows = parallel_flows(plant.pumps, peak)
    with_it = total(flows)
    without = total([own * (top > peak) for own, top in zip(flows, peaks, strict=True)])
    if math.isclose(peak.item(), head.item(), rel_tol=BALANCE) and without < flow < with_it:
        between = say(
            "At {head} the system takes {flow}. The pumps give {less} without the one at its peak, "
            "which is too little, and {more} with it, which is too much.",
            head=sheet.measure(head, "length"),
            flow=sheet.measure(flow, "flow"),
            less=sheet.measure(without, "flow"),
            more=sheet.measure(with_it, "flow"),
        )
        blocks.append(Text(between, "hint"))
    return blocks
