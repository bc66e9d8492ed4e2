"""Finds the tables in a file, among titles, notes and empty rows, and whichever way they run."""

from dataclasses import dataclass, replace
from itertools import pairwise

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.pumps.importer.cells import count_figures, figure_in, filled, is_blank, text_of
from pumpbench.pumps.importer.columns import guess_columns
from pumpbench.pumps.importer.epanet import epanet_tables, is_epanet
from pumpbench.pumps.importer.headings import names_a_curve, read_heading
from pumpbench.pumps.importer.selection import selection_table
from pumpbench.pumps.importer.sheets import read_sheets, text_in
from pumpbench.pumps.importer.table import Table
from pumpbench.pumps.importer.units import unit_named
from pumpbench.tables.grid import MAX_ROWS, TOO_MANY_ROWS, Cell, Grid, Row

MAX_COLUMNS = 300
MAX_TEXTS = 3000  # different ones, each of which takes time to try as a heading

_LOOK_AHEAD = 8
_TOO_WIDE = Phrase(
    "The file has more than {most} columns, the limit. Copy the curve into a file of its own.",
    most=MAX_COLUMNS,
)


@dataclass
class _Block:
    above: Row
    header: list[Row]
    rows: list[int]
    titles: dict[int, str]


def find_tables(content: bytes) -> list[Table]:
    """Finds the tables with a heading for flow, or else any numbers that could be a curve."""
    text = text_in(content)
    if text is not None and is_epanet(text):
        tables = epanet_tables(text)
    else:
        sheets = [sheet for sheet in read_sheets(content, text) if sheet.rows]
        tables = [table for sheet in sheets for table in _headed_tables(sheet)]
        tables = tables or [table for sheet in sheets for table in _bare_tables(sheet)]
    if not tables:
        raise InputError(
            Phrase(
                "No table of numbers was found. Give a column of flows and a column of heads, "
                "with three or more rows."
            )
        )
    if sum(len(table.rows) for table in tables) > MAX_ROWS:
        raise InputError(TOO_MANY_ROWS)
    if sum(len(table.columns) for table in tables) > MAX_COLUMNS:
        raise InputError(_TOO_WIDE)
    return tables


def _headed_tables(sheet: Grid) -> list[Table]:
    if len(sheet.rows[0]) <= MAX_COLUMNS and (selection := selection_table(sheet)):
        return [selection]
    flows = _flow_headings(sheet.rows)
    upright = _tables(sheet, sheet.rows, _header_rows(sheet.rows, flows), False)
    if any(len(table.rows) >= 3 and _has_flows(table) for table in upright):
        return upright
    if any(count_figures(sheet.rows[row][column:]) >= 2 for row, column in flows):
        turned = _turned(sheet.rows)
        headers = _header_rows(turned, [(column, row) for row, column in flows])
        return _tables(sheet, turned, headers, True) or upright
    return upright


def _has_flows(table: Table) -> bool:
    return any(count_figures(column.cells[:50]) >= 2 for column in table.having("flow"))


def _bare_tables(sheet: Grid) -> list[Table]:
    rows = sheet.rows
    counts = [count_figures(row) for row in rows]
    is_sideways = sum(count >= 2 for count in counts) == 2 and max(counts) >= 3
    if is_sideways:
        rows = _turned(rows)
        counts = [count_figures(row) for row in rows]
    first = next((index for index, count in enumerate(counts) if count >= 2), None)
    if first is None:
        return []
    # A first row with a slip in it is no heading, and must not be dropped as one.
    if first and counts[first - 1] == 1 and not _is_title(rows[first - 1]):
        first -= 1
    start = first
    while start and first - start < 2 and len(filled(rows[start - 1])) >= 2:
        if counts[start - 1]:
            break
        start -= 1
    block = _Block([], rows[start:first], *_body(rows, first, len(rows), ""))
    return [_table(sheet, rows, block, is_sideways)] if block.rows else []


def _turned(rows: list[Row]) -> list[Row]:
    return [list(column) for column in zip(*rows, strict=True)]


def _flow_headings(rows: list[Row]) -> list[tuple[int, int]]:
    """The row and column of each cell that names flow."""
    verdicts: dict[Cell, bool] = {}
    found = []
    for index, row in enumerate(rows):
        for column, cell in enumerate(row):
            if not isinstance(cell, str) or not cell or cell[0].isdigit():
                continue
            if cell not in verdicts and len(verdicts) < MAX_TEXTS:
                verdicts[cell] = read_heading(cell).role == "flow" or _starts_pair(row, column)
            if verdicts.get(cell):
                found.append((index, column))
    return found


def _starts_pair(row: Row, column: int) -> bool:
    beside = {text_of(cell).lower() for cell in row[max(0, column - 1) : column + 2]}
    return text_of(row[column]).lower() == "x" and "y" in beside


def _header_rows(rows: list[Row], flows: list[tuple[int, int]]) -> list[int]:
    """The row of names of each table."""
    candidates: dict[int, bool] = {}  # and whether it names flow by more than a unit
    for index, column in flows:
        if not candidates.get(index) and _heads_numbers(rows, index, column):
            candidates[index] = unit_named(text_of(rows[index][column]).strip("()[]")) is None
    headers: list[int] = []
    for index in sorted(candidates):
        if not headers or any(_is_data(row) for row in rows[headers[-1] + 1 : index]):
            headers.append(index)
        elif candidates[index] and not count_figures(rows[index]):
            headers[-1] = index
    return headers


def _heads_numbers(rows: list[Row], index: int, column: int) -> bool:
    below = [row[column] for row in rows[index + 1 : index + 1 + _LOOK_AHEAD]]
    if not any(letter.isdigit() for cell in below for letter in text_of(cell)[:12]):
        return False
    figures = count_figures(rows[index])
    if figures == 0:
        return len(filled(rows[index])) >= 2
    # Numbers among the names are impeller sizes, unless this is a remark in a row of data.
    follows_data = index > 0 and _is_data(rows[index - 1])
    return figures >= 2 and not follows_data and count_figures(below) >= 2


def _is_data(row: Row) -> bool:
    return count_figures(row) >= 2


def _is_title(row: Row) -> bool:
    """Whether a row is a lone text, or a pair such as "Impeller, 160"."""
    cells = filled(row)
    if not cells or figure_in(cells[0]) is not None:
        return False
    is_pair = count_figures(cells) <= 1 and names_a_curve(text_of(cells[0]))
    return len(cells) == 1 or (is_pair and len(cells) <= 3)


def _title_of(row: Row) -> str:
    return " ".join(map(text_of, filled(row)))


def _tables(sheet: Grid, rows: list[Row], headers: list[int], is_sideways: bool) -> list[Table]:
    if len(headers) > MAX_COLUMNS:
        raise InputError(_TOO_WIDE)
    blocks: list[_Block] = []
    for index, following in pairwise([*headers, len(rows)]):
        first = _first_of_body(rows, index, following)
        has_above = index > 0 and not _is_data(rows[index - 1])
        above = rows[index - 1] if has_above or _names_groups(rows, index) else []
        end = following - 1 if following < len(rows) and not _is_data(rows[following - 1]) else None
        body = _body(rows, first, end or following, _title_before(rows, index))
        block = _Block(above, rows[index:first], *body)
        if blocks and block.header == blocks[-1].header and len(filled(above)) <= 3:
            last = blocks[-1]
            last.titles |= {len(last.rows) + at: title for at, title in block.titles.items()}
            last.rows += block.rows
        elif block.rows:
            blocks.append(block)
    tables = [_table(sheet, rows, block, is_sideways) for block in blocks]
    return tables[:1] + [replace(table, is_first=False) for table in tables[1:]]


def _names_groups(rows: list[Row], index: int) -> bool:
    """Whether bare numbers above the names, with no data before them, are impeller sizes."""
    return index == 1 or (index > 1 and not _is_data(rows[index - 2]))


def _title_before(rows: list[Row], index: int) -> str:
    for row in reversed(rows[max(0, index - 3) : index]):
        if _is_data(row):
            break
        if _is_title(row) and names_a_curve(_title_of(row)):
            return _title_of(row)
    return _title_of(rows[index - 1]) if index and _is_title(rows[index - 1]) else ""


def _first_of_body(rows: list[Row], index: int, end: int) -> int:
    """The index of the first row of data, past any rows of units or sizes under the names."""
    names, first = rows[index], index + 1
    for position in range(index + 1, min(end, index + 4)):
        row = rows[position]
        cells = filled(row)
        if not cells:
            continue
        if count_figures(row):
            if not _is_row_of_sizes(names, row):
                break
        elif len(cells) == 1 and unit_named(text_of(cells[0]).strip("()[]")) is None:
            break
        first = position + 1
    return first


def _is_row_of_sizes(names: Row, row: Row) -> bool:
    """Whether a row has bare numbers under a merged heading, with no flow beside them."""
    under_flow = [
        cell
        for name, cell in zip(names, row, strict=True)
        if read_heading(text_of(name)).role == "flow"
    ]
    is_merged = any(
        is_blank(name) and figure_in(cell) for name, cell in zip(names, row, strict=True)
    )
    return is_merged and bool(under_flow) and not count_figures(under_flow)


def _body(rows: list[Row], first: int, end: int, title: str) -> tuple[list[int], dict[int, str]]:
    kept: list[int] = []
    titles = {0: title}
    for index in range(first, end):
        row = rows[index]
        if all(map(is_blank, row)):
            titles.setdefault(len(kept), "")
        elif _is_title(row) or (len(kept) in titles and kept and not count_figures(row)):
            if not names_a_curve(titles.get(len(kept), "")) or not kept:
                titles[len(kept)] = _title_of(row)
        else:
            kept.append(index)
    titles.pop(len(kept), None)
    return kept, titles


def _table(sheet: Grid, rows: list[Row], block: _Block, is_sideways: bool) -> Table:
    if len(rows[0]) > MAX_COLUMNS:
        raise InputError(_TOO_WIDE)
    body = [rows[index] for index in block.rows]
    columns = guess_columns(block.above, block.header, body, sheet.name)
    return Table(sheet, columns, block.rows, block.titles, is_sideways)
