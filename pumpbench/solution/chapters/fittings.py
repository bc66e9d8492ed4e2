"""A pipe's fittings: how each gets its K or its equivalent length, and their sums."""

from bisect import bisect_left

from pumpbench.hydraulics.arrays import one
from pumpbench.hydraulics.fittings import Fitting, clogging_factor, valve_k
from pumpbench.notation.units import METRIC
from pumpbench.scenario.fittings import FITTING_TYPES, OPENINGS, Kind
from pumpbench.scenario.paths import part_at
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.solved_bench import Sheet
from pumpbench.solution.writing.blocks import Block, Step, Table, Text, shorthand, step
from pumpbench.solution.writing.formula import Operand
from pumpbench.solution.writing.terms import Term


def fitting_blocks(terms: PipeTerms) -> list[Block]:
    sheet = terms.sheet
    fitted = [item for item in terms.pipe.fittings if item.count.item()]
    # An exit with no loss is a way of having none.
    fitted = [item for item in fitted if item.k.item() or not item.path.endswith("exit_k")]
    if not fitted:
        return []
    blocks: list[Block] = []
    for item in fitted:
        blocks += _derivation(terms, item)
    blocks.append(_table(sheet, fitted))
    if terms.pipe.shut.item():
        return blocks
    if isinstance(total := terms.fittings_k, Term):
        each = [(item, sheet.term("", item.k)) for item in fitted]
        blocks.append(_total(sheet.say("Sum of the loss coefficients"), total, each))
    if isinstance(total := terms.fittings_length, Term):
        each = [(item, sheet.term("", item.equivalent_length, "length")) for item in fitted]
        blocks.append(_total(sheet.say("Sum of the equivalent lengths"), total, each))
    return blocks


def _table(sheet: Sheet, fitted: list[Fitting]) -> Table:
    by_length = any(item.equivalent_length.item() for item in fitted)
    by_k = not by_length or any(item.k.item() or item.shut.item() for item in fitted)
    headings = [sheet.say("Fitting"), sheet.say("Count")]
    headings += ["$K$"] * by_k + [f"$L_eq$ ({sheet.unit('length')})"] * by_length
    rows = []
    for item in fitted:
        k = sheet.figure(item.k, "ratio") if item.k.item() or not by_length else ""
        length = item.equivalent_length.item()
        cells = [sheet.say("shut") if item.shut.item() else k] * by_k
        cells += [sheet.figure(length, "length") if length else ""] * by_length
        rows.append([sheet.name(item.path), str(int(item.count.item())), *cells])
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
    sheet = terms.sheet
    if item.kind is None or item.path.endswith("exit_k") or item.shut.item():
        return []
    listed, name = part_at(sheet.scenario, item.path), sheet.name(item.path)
    blocks: list[Block] = []
    if item.kind == "reducer" and not listed.has_own_figure:
        return _reducer(terms, item, METRIC["bore"].to_si(listed.from_diameter_mm))
    if listed.by == "length" and not (listed.has_own_figure or item.equivalent_length.item()):
        untabled = sheet.say(
            "{fitting}: the table of equivalent lengths has none for it at this bore, so its K is "
            "used.",
            fitting=name,
        )
        blocks.append(Text(untabled, "caption"))
    if listed.clogged_pct:
        blocks.append(_clogged(sheet, item, listed.clogged_pct / 100))
    if item.throttling_k.item():
        blocks += _throttled(sheet, item, item.kind, listed.opening_pct / 100)
    return blocks


def _clogged(sheet: Sheet, item: Fitting, share: float) -> Step:
    factor = clogging_factor(one(share))
    if item.equivalent_length.item():
        now = sheet.term("L_eq", item.equivalent_length, "length")
        clean = sheet.term(sheet.say("L_clean"), item.equivalent_length / factor, "length")
    else:
        now, clean = sheet.term("K", item.k), sheet.term(sheet.say("K_clean"), item.k / factor)
    label = sheet.say(
        "{fitting}, {share} clogged",
        fitting=sheet.name(item.path),
        share=sheet.measure(share, "percent"),
    )
    note = sheet.say("Illustrative: the liquid speeds up through the area that is left open.")
    return step(label, now, "K / (1 - x)**2", K=clean, x=sheet.term("x", share)).noting(note)


def _throttled(sheet: Sheet, item: Fitting, kind: Kind, opening: float) -> list[Block]:
    say, tabled = sheet.say, FITTING_TYPES[kind].throttling
    label = say(
        "{fitting}, {share} open",
        fitting=sheet.name(item.path),
        share=sheet.measure(opening, "percent"),
    )
    part_open = sheet.term("K_x", valve_k(kind, one(opening)))
    above = bisect_left(OPENINGS, opening)
    known: dict[str, Operand] = {
        "x": sheet.term("x", opening),
        "xb": sheet.term("x_b", OPENINGS[above]),
        "Kb": sheet.term("K_b", tabled[above]),
    }
    if OPENINGS[above] == opening:
        first = Step(label, part_open, note=say("From the table of K against opening."))
    elif above == 0:
        note = say("Illustrative: the table of K starts at a quarter open.")
        first = step(label, part_open, "Kb * (xb / x)**2", **known).noting(note)
    else:
        known["xa"] = sheet.term("x_a", OPENINGS[above - 1])
        known["Ka"] = sheet.term("K_a", tabled[above - 1])
        formula = "((xb - xa) / ((xb - x) / sqrt(Ka) + (x - xa) / sqrt(Kb)))**2"
        note = say("1/√K is interpolated between the two nearest openings of the table, a and b.")
        first = step(label, part_open, formula, **known).noting(note)
    if kind == "angle_valve":
        borrowed = say("Illustrative: the angle valve takes the shape of the globe valve's table.")
        first = first.noting(f"{first.note} {borrowed}")
    own = (item.k - item.throttling_k).item()
    if abs(own - tabled[-1]) < 1e-6:
        return [first]
    added = step(
        say("Its K when open, plus what closing adds"),
        sheet.term("K", item.k),
        "own + (Kx - full)",
        own=sheet.term(say("K_open"), own) if own else 0,
        Kx=part_open,
        full=sheet.term("K_100%", tabled[-1]),
    )
    return [first, added]


def _reducer(terms: PipeTerms, item: Fitting, from_bore: float) -> list[Block]:
    sheet = terms.sheet
    say, name, k = sheet.say, sheet.name(item.path), sheet.term("K", item.k)
    bores = {"D": terms.diameter, "D0": sheet.term(say("D_before"), from_bore, "bore")}
    if from_bore <= terms.pipe.diameter.item():
        label = say("{fitting}: sudden enlargement", fitting=name)
        note = say("Borda-Carnot, on the velocity after it.")
        return [step(label, k, "((D / D0)**2 - 1)**2", **bores).noting(note)]
    ratio = shorthand(say("Ratio of the bores"), sheet.term("β", None), "D / D0", **bores)
    jet = shorthand(
        say("Contraction of the jet"),
        sheet.term("λ", None),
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
