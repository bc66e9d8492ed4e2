"""Tables as XLSX and CSV, in which numbers are numbers and text is never run as a formula."""

import csv
import io
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from pumpbench.notation.numbers import decimal_mark, tidy

Cell = str | float | None  # None, or a number that is not finite, leaves the cell empty

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
CSV_TYPE = "text/csv"

_TITLE_LENGTH = 31  # Excel's limit
_COLUMN_WIDTHS = (11, 60)  # characters
_NOT_IN_A_TITLE = re.compile(r"[\[\]:*?/\\']")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
# Also after a separator, at which an Excel set to another language would split the cell.
_FORMULA_START = re.compile(r"^(?=\s*[=+\-@＝＋－＠])|(?<=[;,])(?=\"?[=+\-@])")
_LOOKS_NUMERIC = re.compile(r"[\s.,:/%eE+-]*\d[\d\s.,:/%eE+-]*")
_SURVIVES_AS_A_NUMBER = re.compile(r"0|[1-9][0-9]{0,10}")


@dataclass(frozen=True)
class Sheet:
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def write_xlsx(sheets: Sequence[Sheet]) -> bytes:
    """Returns a workbook with a tab for each sheet."""
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "valign": "top"})
        text = book.add_format({"num_format": "@"})  # so that it stays text when it is edited
        for sheet, title in zip(sheets, _tab_titles(sheets), strict=True):
            tab = book.add_worksheet(title)
            tab.freeze_panes(1, 0)
            for column, width in enumerate(_widths(sheet)):
                tab.set_column(column, column, width)
            for row, cells in enumerate([sheet.headings, *sheet.rows]):
                for column, cell in enumerate(cells):
                    if isinstance(cell, str):
                        tab.write_string(row, column, _plain(cell), text if row else heading)
                    elif cell is not None and math.isfinite(cell):
                        tab.write_number(row, column, tidy(cell))
    return file.getvalue()


def write_csv(sheet: Sheet, language: str) -> bytes:
    """Returns CSV with the separators that Excel expects in that language, marked as UTF-8.

    >>> write_csv(Sheet("", ["ID", "Q"], [["=A1", 2.5]]), "pt").decode("utf-8-sig").split()
    ['ID;Q', "'=A1;2,5"]
    """
    mark = decimal_mark(language)
    file = io.StringIO()
    writer = csv.writer(file, delimiter=";" if mark == "," else ",")
    for cells in (sheet.headings, *sheet.rows):
        writer.writerow(_csv_cell(cell, mark) for cell in cells)
    return file.getvalue().encode("utf-8-sig")


def one_line(text: str) -> str:
    """Replaces control characters by spaces, since many file formats give them a meaning."""
    return _CONTROL.sub(" ", text)


def _plain(text: str) -> str:
    # XlsxWriter would take text in these tags for ready-made XML.
    return one_line(text) + (" " if text.startswith("<r>") else "")


def _csv_cell(cell: Cell, mark: str) -> str:
    if not isinstance(cell, str):
        if cell is None or not math.isfinite(cell):
            return ""
        return f"{cell + 0.0:.12g}".replace(".", mark)
    text = _FORMULA_START.sub("'", one_line(cell))
    # Quotes do not stop Excel from making 123 of 00123, or a date of 1-2. A trailing tab does.
    changes = _LOOKS_NUMERIC.fullmatch(text) and not _SURVIVES_AS_A_NUMBER.fullmatch(text)
    return f"{text}\t" if changes else text


def _tab_titles(sheets: Sequence[Sheet]) -> list[str]:
    titles: dict[str, str] = {}  # Excel tells tabs apart without regard to case
    for number, sheet in enumerate(sheets, 1):
        title = _NOT_IN_A_TITLE.sub(" ", one_line(sheet.title))[:_TITLE_LENGTH].strip()
        stem, count = title[: _TITLE_LENGTH - 5], number
        while not title or title.lower() in titles:
            title, count = f"{stem} {count}".strip(), count + 1
        titles[title.lower()] = title
    return list(titles.values())


def _widths(sheet: Sheet) -> list[int]:
    least, most = _COLUMN_WIDTHS
    widths = [max(least, min(len(heading), 24)) for heading in sheet.headings]
    for cells in sheet.rows:
        for column, cell in enumerate(cells[: len(widths)]):
            if isinstance(cell, str):
                widths[column] = min(most, max(widths[column], len(cell)))
    return [width + 2 for width in widths]
