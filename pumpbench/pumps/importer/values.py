"""A table's cells as numbers in SI, or a message that names the cell at fault."""

import re

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.notation.units import Measure
from pumpbench.pumps.importer.cells import figure_in, is_blank, says_unknown, text_of
from pumpbench.pumps.importer.decimals import Figures, decimal_mark, proven_marks
from pumpbench.pumps.importer.headings import INSTRUMENTS, KINDS, MEASURED, Role, read_heading
from pumpbench.pumps.importer.table import Column, Table, at
from pumpbench.pumps.importer.units import FRACTION, UNITS, fold
from pumpbench.pumps.shapes import head_of_pressure
from pumpbench.scenario.quantities import QUANTITIES
from pumpbench.tables.grid import is_error

Values = list[float | None]

_SUMMARY = re.compile(r"(?:tota(?:l|is|les)|s[ou]ma?|average|mean|media|promedio):?")
_DIGITISING_NOISE = 0.01  # of a column's greatest value: how far below zero a traced zero may fall
_LARGEST_READING = 1e9  # in SI, beyond any instrument
LIMITS: dict[Role, tuple[float, float]] = {
    role: (
        QUANTITIES[key].unit.to_si(float(QUANTITIES[key].valid[0])),
        QUANTITIES[key].unit.to_si(float(QUANTITIES[key].valid[1])),
    )
    for role, key in zip(KINDS, ("flow_m3_h", "head_m", "efficiency_pct", "npshr_m"), strict=False)
} | {"power": (0, 1e10), "torque": (0, _LARGEST_READING)}


def read_values(table: Table, mark: str | None, remarks: list[Remark]) -> dict[int, Values]:
    """Reads the numbers of each column that holds a quantity, in SI, by column index."""
    _check_row_lengths(table, remarks)
    columns = table.having(*MEASURED)
    notes = _closing_notes(table, remarks)
    figures = {column.index: _figures(table, column, notes, remarks) for column in columns}
    proven = proven_marks(figure for column in figures.values() for figure in column)
    values = {}
    for column in columns:
        written = figures[column.index]
        chosen = mark or decimal_mark(table, column, written, set(proven), remarks)
        numbers = [figure.under(chosen) if figure else None for figure in written]
        values[column.index] = _in_range(
            table, column, _in_si(table, column, numbers, remarks), remarks
        )
    return values


def _check_row_lengths(table: Table, remarks: list[Remark]) -> None:
    sheet = table.sheet
    short = [row for row in sheet.short_rows if table.is_sideways or row - 1 in table.rows[:500]]
    if short:
        problem = Phrase(
            "Row {row} has fewer values than the others, and the last ones were taken as "
            "missing. Put a dash in the place of a missing value.",
            row=short[0],
        )
        remarks.append(Remark("short_row", problem))
    if sheet.separator != "," or table.is_sideways:
        return
    # Decimal commas between separating commas push whole numbers past the last heading.
    named = [column.index for column in table.columns if column.heading]
    for column in table.columns:
        if named:
            is_beyond = column.index > max(named)
        else:  # with no headings, 1,5,27,2 is as likely two numbers as four
            is_beyond = column.index > 1 and ("" in column.cells or _could_be_halves(table))
        texts = [text_of(cell) for cell in column.cells]
        if is_beyond and all(text.isdigit() for text in texts if text):
            raise table.fault(
                next(position for position, text in enumerate(texts) if text),
                column,
                Phrase(
                    "this value has no heading. If commas are decimal marks here, part the "
                    "columns with semicolons. If not, give every column a heading."
                ),
            )


def _could_be_halves(table: Table) -> bool:
    texts = (text_of(cell) for column in table.columns for cell in column.cells)
    return len(table.columns) >= 4 and all(text.isdigit() for text in texts)


def _summary_rows(table: Table) -> range:
    start = len(table.rows)
    while start > 3 and any(
        _SUMMARY.fullmatch(fold(text_of(column.cells[start - 1]))) for column in table.columns
    ):
        start -= 1
    return range(start, len(table.rows))


def _closing_notes(table: Table, remarks: list[Remark]) -> range:
    """The rows below the data that are totals, or notes such as "Tested by, 2"."""
    if summary := _summary_rows(table):
        problem = Phrase("a total or an average is not a point, and was left out.")
        remarks.append(Remark("rows_left_out", at(table.span(summary.start), problem)))
        return summary
    start = max(table.titles, default=0)
    flows = [text_of(cell) for column in table.having("flow") for cell in column.cells[start:]]
    if start < 3 or any(letter.isdigit() for text in flows for letter in text):
        return range(0)
    problem = Phrase("there is no flow, so this was taken as a note and left out.")
    remarks.append(Remark("rows_left_out", at(table.span(start), problem)))
    return range(start, len(table.rows))


def _figures(table: Table, column: Column, notes: range, remarks: list[Remark]) -> Figures:
    figures: Figures = []
    unknown = []
    stated = read_heading(column.heading).unit
    for position, cell in enumerate(column.cells):
        figure = None if position in notes else figure_in(cell)
        figures.append(figure)
        if figure and figure.unit:
            stated = stated or figure.unit
            if figure.unit != stated:
                problem = Phrase(
                    "“{text}” is not in {unit}, as the rest of its column is.",
                    text=excerpt(cell),
                    unit=stated,
                )
                raise table.fault(position, column, problem)
        if figure or is_blank(cell) or position in notes:
            continue
        if not _may_be_left_out(table, column, position):
            problem = Phrase("“{text}” is not a number.", text=excerpt(cell))
            raise table.fault(position, column, problem)
        unknown.append(position)
    if unknown:
        problem = Phrase(
            "“{text}” is not a number, so such cells were left out.", text=column.cells[unknown[0]]
        )
        remarks.append(Remark("cells_left_out", at(table.place(unknown[0], column), problem)))
    return figures


def _may_be_left_out(table: Table, column: Column, position: int) -> bool:
    """Whether a cell that is no number may be skipped. A point of the only head curve may not."""
    cell = column.cells[position]
    if column.role not in ("flow", "head"):
        return says_unknown(cell)
    # Formulas are often filled down past the last reading, or past a small impeller's last flow.
    return is_error(cell) and (
        len(table.having(column.role)) > 1
        or not any(figure_in(other.cells[position]) for other in table.having("flow", "head"))
    )


def _in_si(table: Table, column: Column, numbers: Values, remarks: list[Remark]) -> Values:
    symbol = column.unit
    if column.role == "efficiency" and symbol != FRACTION:
        # A spreadsheet stores a cell that shows 56 % as 0.56.
        is_fraction = 0 < max((number or 0 for number in numbers), default=0) <= 1
        symbol = FRACTION if is_fraction else "%"
        if is_fraction:
            problem = Phrase(
                "No efficiency in {column} is above 1, so they were read as fractions: "
                "0.5 is 50 %.",
                column=table.name_of(column),
            )
            remarks.append(Remark("efficiency_as_fraction", problem, is_doubt=False))
    if symbol is None:
        raise InputError(Phrase("Choose the unit of {column}.", column=table.name_of(column)))
    size = UNITS[symbol].unit.size
    if UNITS[symbol].kind == "pressure":
        size = head_of_pressure(size)
    if UNITS[symbol].kind == "pressure" and column.role not in INSTRUMENTS:
        problem = Phrase(
            "{column} is a pressure. It was turned into head of water at 20 °C: "
            "1 {unit} is {head}.",
            column=table.name_of(column),
            unit=symbol,
            head=Measure(size, "length", 5),
        )
        remarks.append(Remark("pressure_as_head", problem, is_doubt=False))
    return [None if number is None else number * size for number in numbers]


def _in_range(table: Table, column: Column, values: Values, remarks: list[Remark]) -> Values:
    low, high = LIMITS.get(column.role or "flow", (-_LARGEST_READING, _LARGEST_READING))
    noise = _DIGITISING_NOISE * max((value or 0 for value in values), default=0)
    outside = [at for at, value in enumerate(values) if value and not low <= value <= high]
    for position in outside:
        value, text = values[position] or 0, excerpt(text_of(column.cells[position]))
        if value > high and column.role == "efficiency":
            problem = Phrase("an efficiency of “{text}” is above 100 %.", text=text)
        elif value > high:
            problem = Phrase("“{text}” is too large for any pump. Check the unit.", text=text)
        elif value < -noise:
            problem = Phrase("“{text}” cannot be negative.", text=text)
        else:
            values[position] = 0.0
            continue
        raise table.fault(position, column, problem)
    if outside:
        problem = Phrase("a value just below zero was read as zero.")
        remarks.append(Remark("read_as_zero", at(table.place(outside[0], column), problem)))
    return values
