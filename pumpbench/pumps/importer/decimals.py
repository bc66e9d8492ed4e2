"""Decides whether 1.500 is one and a half or fifteen hundred, or asks."""

from collections.abc import Iterable
from itertools import pairwise

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.pumps.importer.cells import Figure
from pumpbench.pumps.importer.table import Column, Table, at

Figures = list[Figure | None]


class AmbiguousNumberError(InputError):
    """Nothing in the file shows its decimal mark, so the user must say which it is."""

    def __init__(self, place: Phrase, text: str, figure: Figure) -> None:
        low, high = sorted((figure.with_point, figure.with_comma))
        problem = Phrase(
            "“{text}” could be {low} or {high}, and nothing else shows the decimal mark. "
            "Write thousands with no separator, or give one number a fourth decimal.",
            text=excerpt(text),
            low=low,
            high=high,
        )
        super().__init__(at(place, problem))
        self.place, self.text, self.figure = place, text, figure


def proven_marks(figures: Iterable[Figure | None]) -> set[str]:
    return {figure.mark for figure in figures if figure and figure.mark}


def decimal_mark(
    table: Table, column: Column, figures: Figures, elsewhere: set[str], remarks: list[Remark]
) -> str:
    """The mark for one column, from its own numbers first, and then from the other columns'."""
    doubts = [(at, figure) for at, figure in enumerate(figures) if figure and figure.is_ambiguous]
    if not doubts:
        return "."
    position, figure = doubts[0]
    text, place = str(column.cells[position]), table.place(position, column)
    in_order = [mark for mark in ".," if _is_in_order(figures, mark)]
    proven = proven_marks(figures) or elsewhere
    if len(proven) == 1 and (not in_order or proven <= set(in_order)):
        return proven.pop()
    if not proven and len(in_order) == 1:  # as in 500, 750, 1.000
        mark = in_order[0]
    elif not proven and table.sheet.separator == "," and "." in text:
        mark = "."
    else:
        raise AmbiguousNumberError(place, text, figure)
    reading = Phrase("“{text}” was read as {value}.", text=excerpt(text), value=figure.under(mark))
    remarks.append(Remark("ambiguous_number", at(place, reading)))
    return mark


def _is_in_order(figures: Figures, mark: str) -> bool:
    values = [figure.under(mark) for figure in figures if figure]
    steps = [second - first for first, second in pairwise(values)]
    return all(step >= 0 for step in steps) or all(step <= 0 for step in steps)
