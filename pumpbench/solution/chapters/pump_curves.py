"""The pumps' curves: as rated, at their speed and trim, and together."""

import math

from pumpbench.hydraulics.pump_sets import Parallel, Series
from pumpbench.scenario.curve import Curve
from pumpbench.scenario.pump import CurveName
from pumpbench.solution.chapters.pump_terms import QUADRATIC, PumpTerms, alike_pumps, title_of
from pumpbench.solution.chapters.viscosity import correction_blocks
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Data, Group, Step, Text, step
from pumpbench.solution.writing.formula import Operand
from pumpbench.solution.writing.terms import Term


def pump_chapter(solved: SolvedBench) -> Chapter:
    say, sets = solved.say, alike_pumps(solved)
    title = (
        say("The pumps' curves") if len(solved.installation.pumps) > 1 else say("The pump's curves")
    )
    if not sets:
        return Chapter("pumps", title, [])
    units = say(
        "A pump's curves take Q in {flow}, and give heads in {length} and efficiency in per "
        "cent. The equations of the pipes and of power take Q in {base}.",
        base=solved.term("Q", None, "flow").unit.symbol,
        flow=solved.unit("flow"),
        length=solved.unit("length"),
    )
    blocks: list[Block] = [Text(units)]
    for alike in sets:
        model = solved.scenario.pumps[alike[0].index].name
        heading = f"{title_of(alike)}: {model}" if model else title_of(alike)
        blocks.append(Group(heading, _curves(alike[0])))
    if len(solved.installation.pumps) > 1:
        blocks.append(_together(solved, sets))
    return Chapter("pumps", title, blocks)


def joint_curve(running: list[PumpTerms]) -> tuple[list[Step], dict[str, Term]]:
    """One quadratic for pumps in series, or for alike ones in parallel, and the steps to it."""
    solved, first = running[0].solved, running[0].scaled_head
    if len(running) == 1:
        return [], first
    pumps = tuple(terms.pump for terms in running)
    curve = Parallel(pumps) if solved.installation.in_parallel else Series(pumps)
    steps = []
    for letter, divisor, value in zip(
        "abc", (" / k**2", " / k", ""), curve.coefficients, strict=True
    ):
        name = Term(solved.say("{letter}_set", letter=letter), value.item(), first[letter].unit)
        known: dict[str, Operand]
        if solved.installation.in_parallel:
            formula, known = f"x{divisor}", {"x": first[letter], "k": Term("", len(running))}
        else:
            known = {f"x{terms.index}": terms.scaled_head[letter] for terms in running}
            formula = " + ".join(known)
        label = solved.say("Coefficient {letter} of the set", letter=letter)
        steps.append(step(label, name, formula, **known))
    return steps, {letter: found.result for letter, found in zip("abc", steps, strict=True)}


def has_joint_curve(solved: SolvedBench) -> bool:
    sets = alike_pumps(solved)
    unlike_in_parallel = solved.installation.in_parallel and len(sets) > 1
    return not unlike_in_parallel and not any(alike[0].is_corrected for alike in sets)


def _together(solved: SolvedBench, sets: list[list[PumpTerms]]) -> Group:
    say = solved.say
    if solved.installation.in_parallel:
        title = say("In parallel")
        rule = say(
            "Flows add at one head. Alike pumps share the flow equally, and a pump that cannot "
            "reach that head delivers nothing."
        )
    else:
        title, rule = say("In series"), say("Heads add at one flow.")
    blocks: list[Block] = [Text(rule)]
    if has_joint_curve(solved):
        pumps = sorted((terms for alike in sets for terms in alike), key=lambda terms: terms.index)
        steps, joint = joint_curve(pumps)
        head, flow = solved.term(say("H_pump"), None, "length"), solved.term("Q", None, "flow")
        blocks += [*steps, step(say("Curve of the set"), head, QUADRATIC, Q=flow.familiar, **joint)]
    return Group(title, blocks)


def _curves(terms: PumpTerms) -> list[Block]:
    solved, say = terms.solved, terms.solved.say
    flow = solved.term("Q", None, "flow").familiar
    is_rated = terms.scale == 1 and not terms.is_corrected
    name = terms.head(None) if is_rated else terms.term(say("H_rated"), None, "length")
    head = step(say("Head"), name, QUADRATIC, Q=flow, **terms.rated_head)
    rated = terms.pump.rated
    blocks: list[Block] = [head.noting(_origin(terms, "head", rated.head_fit))]
    if terms.has_efficiency:
        efficiency = terms.term("η", None, "percent").familiar
        curve = step(say("Efficiency"), efficiency, QUADRATIC, Q=flow, **terms.efficiency_fit)
        blocks.append(curve.noting(_origin(terms, "efficiency", rated.efficiency_fit)))
    if terms.has_npsh:
        required = terms.term("NPSH_r", None, "length")
        curve = step(say("NPSH required"), required, QUADRATIC, Q=flow, **terms.npsh_fit)
        blocks.append(curve.noting(_origin(terms, "npshr", rated.npshr_fit)))
    if math.isfinite(rated.best_flow.item()):
        label = say("Best-efficiency flow, as rated")
        best = step(label, terms.best_flow, "-b / (2 * a)", **terms.efficiency_fit)
        is_measured = rated.efficiency_fit.low <= rated.best_flow <= rated.efficiency_fit.high
        blocks.append(best.noting("" if is_measured else terms.estimate_note))
    return [*blocks, *_affinity(terms), *correction_blocks(terms)]


def _origin(terms: PumpTerms, name: CurveName, fit: Curve) -> str:
    """Says where a curve comes from and the flows over which it holds."""
    solved, sentences = terms.solved, []
    if solved.scenario.pumps[terms.index].readings(name):
        sentences.append(solved.say("Fitted to the pump's points by least squares."))
    if math.isfinite(fit.high.item()):
        low, high = solved.figure(fit.low, "flow"), solved.measure(fit.high, "flow")
        sentences.append(solved.say("It holds from {low} to {high}.", low=low, high=high))
    elif fit.low.item():
        sentences.append(solved.say("It holds from {low} up.", low=solved.measure(fit.low, "flow")))
    return " ".join(sentences)


def _affinity(terms: PumpTerms) -> list[Block]:
    solved, say, pump = terms.solved, terms.solved.say, terms.pump
    if pump.speed.item() == pump.trim.item() == 1:
        return []
    speed, trim = terms.speed, terms.factor("n" if pump.speed.item() == 1 else "n_D", pump.trim)
    labels = say("Speed, over the rated speed"), say("Impeller diameter, over the full one")
    data = [
        Step(label, ratio)
        for label, ratio in zip(labels, (speed, trim), strict=True)
        if isinstance(ratio, Term)
    ]
    laws = say(
        "By the affinity laws, each point of the curve moves to n times its flow and n² times its "
        "head."
    )
    blocks: list[Block] = [Text(laws), Data(data)]
    scale = terms.term("n", pump.scale)
    if len(data) == 2:
        blocks.append(step(say("Speed and trim together"), scale, "N * D", N=speed, D=trim))
    if terms.is_corrected or terms.scale == 1:
        return blocks
    rated, scaled = terms.rated_head, terms.scaled_head
    flow = solved.term("Q", None, "flow").familiar
    return [
        *blocks,
        step(say("Scaled coefficient b"), scaled["b"], "b * n", b=rated["b"], n=scale),
        step(say("Scaled coefficient c"), scaled["c"], "c * n**2", c=rated["c"], n=scale),
        step(say("Head, as the pump now runs"), terms.head(None), QUADRATIC, Q=flow, **scaled),
    ]
