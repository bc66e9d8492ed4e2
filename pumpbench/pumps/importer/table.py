"""A table found in a sheet: its columns, what each is taken to be, and where each cell is."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.pumps.importer.headings import Role
from pumpbench.tables.grid import Cell, Grid, column_letters


@dataclass(frozen=True)
class Column:
    index: int  # in the sheet
    heading: str
    cells: list[Cell]  # one for each of the table's rows
    role: Role | None = None
    unit: str | None = None
    label: str = ""
    is_guess: bool = False  # no heading says that it has this role
    against: int | None = None  # the index of its own flows, where a heading or the user says so
    notes: tuple[Remark, ...] = ()  # to be told unless the user gives it another role
    inlet: "Column | None" = None  # the other gauge, for a head that was worked out from two


@dataclass(frozen=True)
class Table:
    sheet: Grid
    columns: tuple[Column, ...]
    rows: list[int]  # indices in the sheet
    titles: dict[int, str]  # by position in `rows`: a gap comes before it, perhaps with a title
    is_sideways: bool = False  # the sheet has rows for columns, and was turned
    is_first: bool = True  # on its sheet, so that the rows above it are the sheet's titles

    @property
    def gauges(self) -> tuple[Column, Column] | None:
        """The inlet and outlet gauges, if the head is to be worked out from them."""
        inlets, outlets = self.having("inlet"), self.having("outlet")
        has_both = len(inlets) == len(outlets) == 1 and self.having("flow")
        return (inlets[0], outlets[0]) if has_both and not self.having("head") else None

    @property
    def has_velocities(self) -> bool:
        return bool(self.having("inlet_velocity") and self.having("outlet_velocity"))

    def with_columns(self, columns: Iterable[Column]) -> "Table":
        return replace(self, columns=tuple(columns))

    def with_column(self, new: Column) -> "Table":
        return self.with_columns(new if old.index == new.index else old for old in self.columns)

    def mark_of(self, column: Column) -> str:
        """A column's letter, or its number if it is a row of the sheet."""
        return str(column.index + 1) if self.is_sideways else column_letters(column.index)

    def having(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def name_of(self, column: Column) -> Phrase:
        """Names a column by its heading, or by its place if it has none."""
        if column.heading:
            return Phrase("“{text}”", text=excerpt(column.heading))
        if self.is_sideways:
            return Phrase("row {row}", row=column.index + 1)
        return Phrase("column {column}", column=column_letters(column.index))

    def place(self, position: int, column: Column) -> Phrase:
        row, across = self.rows[position], column.index
        if self.is_sideways:
            row, across = across, row
        return self._on_sheet(
            Phrase("row {row}, column {column}", row=row + 1, column=column_letters(across))
        )

    def span(self, first: int = 0, last: int = -1) -> Phrase:
        start, end = self.rows[first], self.rows[last]
        if self.is_sideways:
            letters = {"first": column_letters(start), "last": column_letters(end)}
            return self._on_sheet(Phrase("columns {first} to {last}", **letters))
        if start == end:
            return self._on_sheet(Phrase("row {row}", row=start + 1))
        return self._on_sheet(Phrase("rows {first} to {last}", first=start + 1, last=end + 1))

    def fault(self, position: int, column: Column, problem: Phrase) -> InputError:
        return InputError(at(self.place(position, column), problem))

    def _on_sheet(self, place: Phrase) -> Phrase:
        if not self.sheet.name:
            return place
        return Phrase("{place} of sheet “{sheet}”", place=place, sheet=excerpt(self.sheet.name))


def at(place: Phrase, problem: Phrase) -> Phrase:
    return Phrase("In {place}: {problem}", place=place, problem=problem)
