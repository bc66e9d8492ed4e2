"""Tables whose columns are parted only by spaces, as typed or copied from a PDF."""

import re

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.pumps.importer.cells import count_figures, figure_in, is_blank
from pumpbench.pumps.importer.headings import KINDS, MAX_HEADING_LENGTH, read_heading
from pumpbench.pumps.importer.units import unit_named
from pumpbench.tables.grid import Cell, Row, clean

_TOKEN = re.compile(r"\([^()]{1,30}\)|\[[^\[\]]{1,30}\]|\S+")
_MAX_HEADING_TOKENS = 60
_DASHES = ("-", "–", "—", "−", "*")


def split_on_spaces(lines: list[str]) -> tuple[list[Row], tuple[int, ...]]:
    """The rows, and the numbers of those in which it is unclear which value is missing."""
    lines = [re.sub(r"^(\s*)(?:#|//)", r"\1 ", line.expandtabs()) for line in lines]
    rows = [_tokens(line) for line in lines]
    data = [index for index, row in enumerate(rows) if _is_data(row)]
    width = max((len(rows[index]) for index in data), default=0)
    if any(len(rows[index]) < width for index in data):
        _check_width(rows, data)
    for index in set(range(len(rows))) - set(data):
        rows[index] = _words(lines[index], rows[index], width)
    short = [index for index in data if len(rows[index]) < width]
    spans = _aligned_spans([lines[index] for index in data]) if short else []
    uneven = _short_labelled_rows(rows)
    if len(spans) != width:
        return rows, tuple(index + 1 for index in sorted(short + uneven))
    for index in short:
        rows[index] = [clean(lines[index][start:end]) for start, end in spans]
    return rows, tuple(index + 1 for index in uneven)


def _short_labelled_rows(rows: list[Row]) -> list[int]:
    """The rows of a sideways table that start with a label and lack a value."""
    labelled = [
        at
        for at, row in enumerate(rows)
        if row and not figure_in(row[0]) and count_figures(row) >= 2
    ]
    width = max((len(rows[at]) for at in labelled), default=0)
    return [at for at in labelled if len(rows[at]) < width]


def _tokens(line: str) -> Row:
    """A line's words and numbers, with each unit kept beside its number."""
    row: Row = []
    for token in map(clean, _TOKEN.findall(line)):
        if row and not token[:1].isdigit() and unit_named(token) and figure_in(row[-1]):
            row[-1] = f"{row[-1]} {token}"
        else:
            row.append(token)
    return row


def _is_data(row: Row) -> bool:
    figures = count_figures(row)
    return figures >= 2 and figures + sum(map(is_blank, row)) >= len(row) - 1


def _is_value(token: Cell) -> bool:
    return is_blank(token) or figure_in(token) is not None


def _check_width(rows: list[Row], data: list[int]) -> None:
    """Refuses a row in which 1 500 was read as two values, as the number of headings shows."""
    names = _by_quantity(rows[data[0] - 1]) if data[0] else []
    if len(names) != min(len(rows[index]) for index in data):
        return
    for index in data:
        if len(rows[index]) > len(names) and any(map(_is_thousands, rows[index][1:])):
            raise InputError(
                Phrase(
                    "Row {row} has more values than there are headings. Write thousands with no "
                    "space, or part the columns with semicolons.",
                    row=index + 1,
                )
            )


def _is_thousands(token: Cell) -> bool:
    return re.fullmatch("[0-9]{3}(?:[.,][0-9]+)?", str(token)) is not None


def _aligned_spans(lines: list[str]) -> list[tuple[int, int]]:
    used = {at for line in lines for at, letter in enumerate(line) if not letter.isspace()}
    outline = "".join("x" if at in used else " " for at in range(max(used) + 1))
    return [match.span() for match in re.finditer("x+", outline)]


def _words(line: str, tokens: Row, width: int) -> Row:
    """Splits a line that has words: a heading for each column, a labelled row, or a title."""
    first = next((at for at, token in enumerate(tokens) if figure_in(token)), len(tokens))
    while 1 < first < len(tokens) and tokens[first - 1] in _DASHES:  # missing values, not the label
        first -= 1
    if first and _is_data(tokens[first:]) and all(map(_is_value, tokens[first:])):
        return [" ".join(map(str, tokens[:first])), *tokens[first:]]
    wide: Row = [clean(part) for part in re.split(r"\s{2,}", line.strip())]
    for row in (wide, _by_quantity(tokens), tokens):
        if len(row) == width or (width == 0 and len(row) > 1):
            return row
    # A row of numbers with a slip in it must reach the message that names its cell.
    return tokens if tokens and figure_in(tokens[0]) else [clean(line)]


def _by_quantity(tokens: Row) -> Row:
    """Joins "Flow (m3/h) Total head (m)" into a cell for each quantity."""
    cells: list[str] = []
    for token in map(str, tokens[:_MAX_HEADING_TOKENS]):
        last = cells[-1][:MAX_HEADING_LENGTH] if cells else ""
        heading = read_heading(token)
        is_new = heading.by_word and heading.role in KINDS and read_heading(last).by_word
        if not cells or is_new or last.endswith((")", "]")):
            cells.append(token)
        else:
            cells[-1] += f" {token}"
    return list(cells)
