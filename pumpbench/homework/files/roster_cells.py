"""A roster's cells as the text that its owner sees, from a workbook or from text."""

import csv
import io
import re

from pumpbench.files.decoding import decode
from pumpbench.homework.files.number_masks import masked, number_masks
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.tables.grid import (
    MAX_LINES,
    TOO_MANY_ROWS,
    UNCLOSED_QUOTE,
    Cell,
    clean,
    column_letters,
    is_error,
)
from pumpbench.tables.workbook import is_workbook, read_workbook

MAX_ROSTER_BYTES = 1_000_000
MAX_STUDENTS = 5000
MAX_COLUMNS = 200

Rows = list[list[str]]

TOO_MANY = Phrase("The roster has more than {most} students, the limit.", most=MAX_STUDENTS)
_NOT_A_ROSTER = Phrase(
    "This is not a roster in CSV, TXT, XLSX, XLS or ODS. Open it, copy the IDs and paste them."
)
_NOT_TEXT = re.compile(r"[\x00-\x08\x0e-\x19]|\A\s*(?:%PDF|<\?xml|<!doc|<html|<table|\{)", re.I)
ROUNDED_BY_EXCEL = re.compile(r"[0-9](?:[.,][0-9]+)?E\+[0-9]+")
_CODE_FENCE = re.compile(r"^```\w*$", re.MULTILINE)  # around a list copied from a chat
_LIST_MARK = re.compile(r"^ *(?:([0-9]{1,4})[.)]|[-*•])[ \t]+(?=\S)", re.MULTILINE)
_DECLARED_SEPARATOR = re.compile(r'"?sep=([,;|\t])"?[,;|\t]*\n', re.IGNORECASE)
_ID_THEN_NAME = re.compile(r"(\S*[0-9]\S*?)(?: *[,;|\t] *| +(?:[-–—] +)?)([^\W\d_][^0-9]*)")
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'([0-9=+@-].*)""")


def roster_sheets(content: bytes) -> list[tuple[Rows, bool]]:
    """Returns each sheet's rows, and whether its numbers may have lost zeros that they showed."""
    if len(content) > MAX_ROSTER_BYTES:
        words = Phrase("The roster is larger than {megabytes} MB, the limit.")
        raise InputError(words.given(megabytes=MAX_ROSTER_BYTES // 1_000_000))
    if not is_workbook(content):
        return [(_rows_in(decode(content)), False)]
    sheets, masks = read_workbook(content), number_masks(content)
    found = []
    for sheet in sheets:
        rows = [
            [
                _text(cell, masks.get((sheet.name, f"{column_letters(column)}{number}")))
                for column, cell in enumerate(row[:MAX_COLUMNS])
            ]
            for number, row in enumerate(sheet.rows, 1)
        ]
        if rows and len(rows[0]) == 1:  # a CSV file that was opened with other separators
            rows = _rows_in("\n".join(row[0] for row in rows))
        has_numbers = any(isinstance(cell, float) for row in sheet.rows for cell in row)
        found.append((rows, has_numbers and not masks))
    return found


def _text(cell: Cell, mask: str | None = None) -> str:
    if isinstance(cell, str):
        return "" if is_error(cell) else cell
    if not (cell.is_integer() and 0 <= cell < 1e15):  # Excel keeps 15 digits
        return f"{cell:.15G}"
    return masked(f"{cell:.0f}", mask) if mask else f"{cell:.0f}"


def _rows_in(text: str) -> Rows:
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x00\x1a")
    if text.count("\n") > MAX_LINES:  # a spreadsheet may add a great many empty rows
        text = text.rstrip(" \t,;|\n")
    if text.count("\n") > MAX_LINES:
        raise InputError(TOO_MANY_ROWS)
    text = _without_list_marks(_CODE_FENCE.sub("", text))
    if _NOT_TEXT.search(text):
        raise InputError(_NOT_A_ROSTER)
    if declared := _DECLARED_SEPARATOR.match(text):
        text = text[declared.end() - 1 :]
    lines = [line.strip() for line in text.split("\n") if line.strip(' \t,;|"')]
    lines = [line for line in lines if not ROUNDED_BY_EXCEL.fullmatch(line)]  # one cell, to refuse
    if len(lines) > MAX_STUDENTS + 100:  # titles and headings come on top
        raise InputError(TOO_MANY)
    separator = declared[1] if declared else _separator_of(lines)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows: Rows = []
    try:
        for cells in reader:
            # An unclosed quote would swallow the students after it without a word.
            if any("\n" in cell.strip() and separator in cell for cell in cells) or (
                len(cells) == 1 and "\n" in cells[0].strip()
            ):
                raise csv.Error
            rows.append([_unguarded(_text(clean(cell))) for cell in cells[:MAX_COLUMNS]])
    except csv.Error:
        raise InputError(UNCLOSED_QUOTE.given(row=len(rows) + 1)) from None
    # A line typed with another separator is parted by itself. Titles above headings stay whole.
    first = next((at for at, row in enumerate(rows) if any(row[1:])), None)
    has_headings = first is not None and not any(map(str.isdigit, rows[first][0]))
    start = first if first is not None and has_headings else 0
    return [
        _parted(row[0]) if at >= start and row and not any(row[1:]) else row
        for at, row in enumerate(rows)
    ]


def _without_list_marks(text: str) -> str:
    """Drops the bullets of a list, or its numbers if they count from 1, as in "1. 555 Ana"."""
    numbers = _LIST_MARK.findall(text)
    is_list = not any(numbers) or numbers == [str(line + 1) for line in range(len(numbers))]
    lines = sum(bool(line.strip()) for line in text.split("\n"))
    return _LIST_MARK.sub("", text) if is_list and 2 * len(numbers) >= lines else text


def _separator_of(lines: list[str]) -> str:
    """Returns the mark that parts the cells.

    Names hold commas, so any other mark that most lines have comes first. It gives way to commas
    with no space after them, if more lines have those.
    """
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;|,"}
    tight = sum(re.search(",(?! )", line) is not None for line in lines)
    likely = (mark for mark, count in counts.items() if 2 * count > len(lines) and count >= tight)
    return next(likely, max(counts, key=counts.__getitem__))


def _unguarded(cell: str) -> str:
    """Drops the marks by which a file tells Excel to keep 007 as text."""
    guarded = _KEPT_AS_TEXT.fullmatch(cell)
    return (guarded[1] or guarded[2] or "") if guarded else cell


def _parted(line: str) -> list[str]:
    both = _ID_THEN_NAME.fullmatch(line[:400])
    return [both[1], both[2]] if both and len(both[2]) > 2 else [line]
