"""A sheet of cells, and how large one may be."""

import re
import unicodedata
from dataclasses import dataclass

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase

MAX_BYTES = 5_000_000
MAX_ROWS = 20_000
MAX_LINES = MAX_ROWS + 100  # titles and headings come on top of the rows of numbers
MAX_CELLS = 400_000

TOO_LARGE = Phrase(
    "The file is larger than {megabytes} MB, the limit for a pump curve.",
    megabytes=MAX_BYTES // 1_000_000,
)
TOO_MANY_ROWS = Phrase("The file has more than {most} rows, the limit.", most=MAX_ROWS)
TOO_MANY_CELLS = Phrase(
    "The file spans more than {most} cells, the limit. Copy the curve into a file of its own.",
    most=MAX_CELLS,
)

Cell = str | float
Row = list[Cell]
# Spreadsheets translate theirs: #VALUE!, #VALOR!, #¿NOMBRE?, and LibreOffice's Err:502.
_ERROR = re.compile(r"#[¡¿]?[^\W\d][\w/]{1,20}[!?]|#n[/.]?[ad]\.?|erro?:[0-9]{3}", re.IGNORECASE)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u00ad\x1a"))
UNCLOSED_QUOTE = Phrase(
    "Row {row} has a quotation mark that is not closed, or a far too long cell."
)


@dataclass(frozen=True)
class Grid:
    rows: list[Row]  # all of one length, and numbered as in the file
    name: str = ""
    separator: str = ""  # empty for a workbook
    short_rows: tuple[int, ...] = ()  # where only spaces part the values, and some are missing


def squared(rows: list[Row]) -> list[Row]:
    """Returns the rows padded to one length, without the empty cells that trail them."""
    for row in rows:
        while row and row[-1] == "":
            row.pop()
    while rows and not rows[-1]:
        rows.pop()
    width = max(map(len, rows), default=0)
    if len(rows) > MAX_LINES:
        raise InputError(TOO_MANY_ROWS)
    if width * len(rows) > MAX_CELLS:
        raise InputError(TOO_MANY_CELLS)
    return [row + [""] * (width - len(row)) for row in rows]


def column_letters(index: int) -> str:
    """Returns a column's name in a spreadsheet.

    >>> column_letters(0), column_letters(27)
    ('A', 'AB')
    """
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def clean(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return " ".join(text.split())


def is_error(cell: Cell) -> bool:
    """Tells whether a cell holds what a spreadsheet shows for a formula that failed."""
    return isinstance(cell, str) and _ERROR.fullmatch(cell) is not None
