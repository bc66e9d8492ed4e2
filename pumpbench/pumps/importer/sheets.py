"""A file's sheets, by what it holds and not by its extension."""

import re

from pumpbench.files.decoding import decode
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.pumps.importer.cells import text_of
from pumpbench.pumps.importer.text import read_text
from pumpbench.tables.grid import MAX_BYTES, TOO_LARGE, Grid
from pumpbench.tables.workbook import is_workbook, read_workbook

_CONTROL_CODES = re.compile(r"[\x00-\x08\x0e-\x19]")
_NOT_A_TABLE = re.compile(r"\s*(?:%PDF|<\?xml|<!doctype|<html|<table|\{\\rtf|\{\s*\")", re.I)


def text_in(content: bytes) -> str | None:
    """The text of a file, or None for a workbook."""
    if len(content) > MAX_BYTES:
        raise InputError(TOO_LARGE)
    if is_workbook(content):
        return None
    text = decode(content).rstrip("\x00\x1a")
    if not text.strip():
        raise InputError(Phrase("The file is empty."))
    if _CONTROL_CODES.search(text) or _NOT_A_TABLE.match(text):
        raise InputError(
            Phrase(
                "This is not a CSV, TXT, XLSX, XLS or ODS table. "
                "Open it, copy the table and paste it, or save it in one of those formats."
            )
        )
    return text


def read_sheets(content: bytes, text: str | None) -> list[Grid]:
    """The sheets of a file, whose `text` is what `text_in` gave."""
    sheets = read_workbook(content) if text is None else [read_text(text)]
    return [_unpacked(sheet) for sheet in sheets]


def _unpacked(sheet: Grid) -> Grid:
    """Splits a sheet that has each whole line in one cell.

    A CSV file looks like that once it is opened under another country's settings.
    """
    if not sheet.rows or len(sheet.rows[0]) != 1:
        return sheet
    return read_text("\n".join(text_of(row[0]) for row in sheet.rows), sheet.name)
