"""A pipe's fittings: how each gets its K or its equivalent length, and their sums."""

from bisect import bisect_left

from pumpbench.hydraulics.arrays import one
from pumpbench.hydraulics.fittings import Fitting, clogging_factor, valve_k
from pumpbench.notation.units import METRIC
from pumpbench.scenario.fittings import FITTING_TYPES, OPENINGS, Kind
from pumpbench.scenario.paths import part_at
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Step, Table, Text, shorthand, step
from pumpbench.solution.writing.formula import Operand
from pumpbench.solution.writing.terms import Term


def fitting_blocks(terms: PipeTerms) -> list[Block]:
    solved = terms.solved
    fitted = [item for item in terms.pipe.fittings if item.count.item()]
    # An exit with no loss is a way of having none.
    fitted = [item for item in fitted if item.k.item() or not item.path.endswith("exit_k")]
    if not fitted:
        return []
    blocks: list[Block] = []
    for item in fitted:
        blocks += _derivation(terms, item)
    blocks.append(_table(solved, fitted))
    if terms.pipe.shut.item():
        return blocks
    if isinstance(total := terms.fittings_k, Term):
        each = [(item, solved.term("", item.k)) for item in fitted]
        blocks.append(_total(solved.say("Sum of the loss coefficients"), total, each))
    if isinstance(total := terms.fittings_length, Term):
        each = [(item, solved.term("", item.equivalent_length, "length")) for item in fitted]
        blocks.append(_total(solved.say("Sum of the equivalent lengths"), total, each))
    return blocks


def _table(solved: SolvedBench, fitted: list[Fitting]) -> Table:
    by_length = any(item.equivalent_length.item() for item in fitted)
    by_k = not by_length or any(item.k.item() or item.shut.item() for item in fitted)
    headings = [solved.say("Fitting"), solved.say("Count")]
    headings += ["$K$"] * by_k + [f"$L_eq$ ({solved.unit('length')})"] * by_length
    rows = []
    for item in fitted:
        k = solved.figure(item.k, "ratio") if item.k.item() or not by_length else ""
        length = item.equivalent_length.item()
        cells = [solved.say("shut") if item.shut.item() else k] * by_k
        cells += [solved.figure(length, "length") if length else ""] * by_length
        rows.append([solved.name(item.path), str(int(item.count.item())), *cells])
    return Table("fittings", headings, rows)


def _total(label: str, total: Term, each: list[tuple[Fitting, Term]]) -> Step:
    operands: dict[str, Operand] = {}
    products = []
    for index, (item, figure) in enumerate(each):
        count = item.count.item()
        operands[f"n{index}"] = 1 if count == 1 else Term("", count)
        operands[f"x{index}"] = figure if figure.si else 0
        products.append(f"n{index} * x{index}")
    return step(label, total, " + ".join(products), **operands)


def _derivation(terms: PipeTerms, item: Fitting) -> list[Block]:
    solved = terms.solved
    if item.kind is None or item.path.endswith("exit_k") or item.shut.item():
        return []
    listed, name = part_at(solved.scenario, item.path), solved.name(item.path)
    blocks: list[Block] = []
    if item.kind == "reducer" and not listed.has_own_figure:
        return _reducer(terms, item, METRIC["bore"].to_si(listed.from_diameter_mm))
    if listed.by == "length" and not (listed.has_own_figure or item.equivalent_length.item()):
        untabled = solved.say(
            "{fitting}: the table of equivalent lengths has none for it at this bore, so its K is "
            "used.",
            fitting=name,
        )
        blocks.append(Text(untabled, "caption"))
    if listed.clogged_pct:
        blocks.append(_clogged(solved, item, listed.clogged_pct / 100))
    if item.throttling_k.item():
        blocks += _throttled(solved, item, item.kind, listed.opening_pct / 100)
    return blocks


def _clogged(solved: SolvedBench, item: Fitting, share: float) -> Step:
    factor = clogging_factor(one(share))
    if item.equivalent_length.item():
        now = solved.term("L_eq", item.equivalent_length, "length")
        clean = solved.term(solved.say("L_clean"), item.equivalent_length / factor, "length")
    else:
        now, clean = solved.term("K", item.k), solved.term(solved.say("K_clean"), item.k / factor)
    label = solved.say(
        "{fitting}, {share} clogged",
        fitting=solved.name(item.path),
        share=solved.measure(share, "percent"),
    )
    note = solved.say("Illustrative: the liquid speeds up through the area that is left open.")
    return step(label, now, "K / (1 - x)**2", K=clean, x=solved.term("x", share)).noting(note)


def _throttled(solved: SolvedBench, item: Fitting, kind: Kind, opening: float) -> list[Block]:
    say, tabled = solved.say, FITTING_TYPES[kind].throttling
    label = say(
        "{fitting}, {share} open",
        fitting=solved.name(item.path),
        share=solved.measure(opening, "percent"),
    )
    part_open = solved.term("K_x", valve_k(kind, one(opening)))
    above = bisect_left(OPENINGS, opening)
    known: dict[str, Operand] = {
        "x": solved.term("x", opening),
        "xb": solved.term("x_b", OPENINGS[above]),
        "Kb": solved.term("K_b", tabled[above]),
    }
    if OPENINGS[above] == opening:
        first = Step(label, part_open, note=say("From the table of K against opening."))
    elif above == 0:
        note = say("Illustrative: the table of K starts at a quarter open.")
        first = step(label, part_open, "Kb * (xb / x)**2", **known).noting(note)
    else:
        known["xa"] = solved.term("x_a", OPENINGS[above - 1])
        known["Ka"] = solved.term("K_a", tabled[above - 1])
        formula = "((xb - xa) / ((xb - x) / sqrt(Ka) + (x - xa) / sqrt(Kb)))**2"
        note = say("1/√K is interpolated between the two nearest openings of the table, a and b.")
        first = step(label, part_open, formula, **known).noting(note)
    if kind == "angle_valve":
        borrowed = say("Illustrative: the angle valve takes the shape of the globe valve's table.")
        first = first.noting(f"{first.note} {borrowed}")
    open_k = (item.k - item.throttling_k).item()
    if abs(open_k - tabled[-1]) < 1e-6:
        return [first]
    added = step(
        say("Its K when open, plus what closing adds"),
        solved.term("K", item.k),
        "Ko + (Kx - full)",
        Ko=solved.term(say("K_open"), open_k) if open_k else 0,
        Kx=part_open,
        full=solved.term("K_100%", tabled[-1]),
    )
    return [first, added]


def _reducer(terms: PipeTerms, item: Fitting, from_bore: float) -> list[Block]:
    solved = terms.solved
    say, name, k = solved.say, solved.name(item.path), solved.term("K", item.k)
    bores = {"D": terms.diameter, "D0": solved.term(say("D_before"), from_bore, "bore")}
    if from_bore <= terms.pipe.diameter.item():
        label = say("{fitting}: sudden enlargement", fitting=name)
        note = say("Borda-Carnot, on the velocity after it.")
        return [step(label, k, "((D / D0)**2 - 1)**2", **bores).noting(note)]
    ratio = shorthand(say("Ratio of the bores"), solved.term("β", None), "D / D0", **bores)
    jet = shorthand(
        say("Contraction of the jet"),
        solved.term("λ", None),
        "1 + 0.622 * (1 - 0.215 * b**2 - 0.785 * b**5)",
        b=ratio.result,
    )
    loss = step(
        say("{fitting}: sudden contraction", fitting=name),
        k,
        "0.0696 * (1 - b**5) * jet**2 + (jet - 1)**2",
        b=ratio.result,
        jet=jet.result,
    )
    return [ratio, jet, loss.noting(say("Rennels and Hudson, on the velocity after it."))]
