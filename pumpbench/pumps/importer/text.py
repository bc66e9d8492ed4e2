"""Text with any usual separator as a sheet."""

import csv
import io
import re

from pumpbench.notation.errors import InputError
from pumpbench.pumps.importer.cells import count_figures, figure_in, is_blank
from pumpbench.pumps.importer.spaced import split_on_spaces
from pumpbench.tables.grid import (
    MAX_CELLS,
    MAX_LINES,
    TOO_MANY_CELLS,
    TOO_MANY_ROWS,
    UNCLOSED_QUOTE,
    Grid,
    Row,
    clean,
    squared,
)

SPACE = " "

# The likeliest to be meant comes first: a comma may be a decimal mark, and a tab never is.
_SEPARATORS = ("\t", ";", "|", SPACE, ",")
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?\1*\n', re.IGNORECASE)
_TORN_NUMBER = re.compile(r"[-+.,;|\s]*[0-9][-+0-9.,;|\s]*")
_SWALLOWED_ROW = re.compile(r"\n[-+0-9., ]{1,40}[,;\t|] ?[0-9]")
_BRACKETED_POINT = re.compile(r"^ *[(\[]([-0-9.,; ]{3,80})[)\]][,;]? *$", re.MULTILINE)
_NUMBERS_ONLY = re.compile(r" *[0-9][0-9.,;|\t ]*")
_LISTED = re.compile(r"[0-9.]+(?:,[0-9]+)?(?:, +[0-9.]+(?:,[0-9]+)?)+")
_SAMPLE_LINES, _SAMPLE_WIDTH = 200, 400


def read_text(text: str, name: str = "") -> Grid:
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip()
    if text.count("\n") >= MAX_LINES:
        text = text.rstrip(',;\t\n" ')  # rows that a spreadsheet once had in use
        if text.count("\n") >= MAX_LINES:
            raise InputError(TOO_MANY_ROWS)
    if declared := _DECLARED_SEPARATOR.match(text):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        text = _as_typed(text)
        lines = text.split("\n")
        sample = [line[:_SAMPLE_WIDTH] for line in lines if re.search("[0-9]", line)]
        separator = max(_SEPARATORS, key=lambda one: _sound_rows(sample[:_SAMPLE_LINES], one))
    if separator == SPACE:
        if len(text.split(maxsplit=MAX_CELLS)) > MAX_CELLS:
            raise InputError(TOO_MANY_CELLS)
        rows, short_rows = split_on_spaces(text.split("\n"))
        return Grid(squared(rows), name, SPACE, short_rows)
    if text.count(separator) > MAX_CELLS:
        raise InputError(TOO_MANY_CELLS)
    return Grid(squared(_split(text, separator)), name, separator)


def _as_typed(text: str) -> str:
    """Opens up "(0, 30)", and parts "1,5, 27,2" at the comma that a space follows."""
    text = _BRACKETED_POINT.sub(r"\1", text)
    lines = [line.strip() for line in text.split("\n") if _NUMBERS_ONLY.fullmatch(line)]
    is_listed = bool(lines) and all(map(_LISTED.fullmatch, lines))
    if is_listed and any(re.search(",[0-9]", line) for line in lines):
        return re.sub(", +", ";", text)
    return text


def _split(text: str, separator: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows: list[Row] = []
    try:
        for cells in reader:
            # An unclosed quote would swallow the rows after it without a word.
            if any("\n" in cell and _SWALLOWED_ROW.search(cell) for cell in cells):
                raise csv.Error
            rows.append([clean(cell) for cell in cells])
    except csv.Error:
        raise InputError(UNCLOSED_QUOTE.given(row=len(rows) + 1)) from None
    return rows


def _sound_rows(lines: list[str], separator: str) -> tuple[int, bool]:
    """How many lines this separator cuts into numbers with none torn, and whether it cuts any."""
    count = 0
    for line in lines:
        if separator == SPACE:
            cells = line.split()
        else:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        row: Row = [clean(cell) for cell in cells[: -1 if len(line) == _SAMPLE_WIDTH else None]]
        is_torn = any(_is_torn(str(cell), separator) for cell in row)
        count += count_figures(row) >= 2 and not is_torn
    return count, count == 0 and separator != SPACE and any(separator in line for line in lines)


def _is_torn(cell: str, separator: str) -> bool:
    if separator == SPACE and (cell.endswith((",", ";")) or cell.startswith((",", ";"))):
        return True
    if separator not in (SPACE, ","):
        return False
    return not is_blank(cell) and bool(_TORN_NUMBER.fullmatch(cell)) and figure_in(cell) is None
