"""What the head is spent on."""

from typing import Literal

from pumpbench.notation.numbers import write_places
from pumpbench.solution.head_budget import Expense, head_budget
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import (
    Bar,
    Bars,
    Block,
    Chapter,
    Group,
    Text,
)

_BAR_KINDS: dict[str, Literal["static", "friction", "fitting"]] = {
    "level": "static",
    "pressure": "static",
    "friction": "friction",
    "fitting": "fitting",
}


def budget_chapter(solved: SolvedBench) -> Chapter:
    say, outlets = solved.say, solved.installation.outlets
    title = say("Where the head goes")
    if not solved.delivers:
        return Chapter("budget", title, [])
    if not solved.is_branched:
        return Chapter("budget", title, [_budget(solved, 0)])
    introduction = say("The same head is spent on the way to every tank that is being filled.")
    blocks: list[Block] = [Text(introduction)]
    for index, outlet in enumerate(outlets):
        if solved.flows.outlet_flows[index].item() > 0:
            blocks.append(Group(solved.name(outlet.tank.path), [_budget(solved, index)]))
    return Chapter("budget", title, blocks)


def _budget(solved: SolvedBench, index: int) -> Bars:
    expenses = head_budget(solved.flows, solved.installation.outlets[index])
    whole = solved.head.item()
    longest = max(abs(whole), *(abs(expense.head) for expense in expenses))
    # Where the tanks help the pump, the losses exceed its head and shares of it would mislead.
    has_shares = all(expense.head > 0 for expense in expenses)

    def bar(
        label: str, kind: Literal["static", "friction", "fitting", "total"], head: float
    ) -> Bar:
        language = solved.reader.language
        share = f"{write_places(100 * head / whole, language, 1)}\u00a0%" if has_shares else ""
        return Bar(label, kind, head / longest, solved.measure(head, "length"), share)

    bars = [
        bar(_label(solved, expense), _BAR_KINDS[expense.kind], expense.head) for expense in expenses
    ]
    return Bars([*bars, bar(solved.say("Head that the system needs"), "total", whole)])


def _label(solved: SolvedBench, expense: Expense) -> str:
    if expense.kind == "level":
        return solved.say("Difference in level")
    if expense.kind == "pressure":
        return solved.say("Difference in tank pressure")
    if expense.kind == "friction":
        return solved.say("{pipe}: straight pipe", pipe=solved.name(expense.path))
    fittings = (item for pipe in solved.installation.pipes for item in pipe.fittings)
    count = next(int(item.count.item()) for item in fittings if item.path == expense.path)
    return solved.name(expense.path) + (f" × {count}" if count > 1 else "")
