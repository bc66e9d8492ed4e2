"""XLSX, XLS and ODS workbooks as sheets."""

import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.tables import grid
from pumpbench.tables.grid import Grid, clean

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".bmp", ".emf", ".wmf", ".tif", ".tiff")
_PROGRAM = Path(__file__).with_name("workbook_process.py")
_MAX_SECONDS = 10

_DAMAGED = Phrase(
    "The workbook cannot be read: it is damaged, or is not an XLSX, XLS or ODS file. "
    "Save it again from a spreadsheet program, or paste its cells."
)
_FAULTS = {
    "rows": grid.TOO_MANY_ROWS,
    "cells": grid.TOO_MANY_CELLS,
    "password": Phrase("The workbook has a password. Save a copy without one."),
}


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(content: bytes) -> list[Grid]:
    """Returns the visible sheets that hold anything."""
    if content.startswith(_ZIP):
        _check_unpacked_size(content)
    # -P keeps this folder's modules from hiding those of the standard library.
    command = [sys.executable, "-P", str(_PROGRAM), str(grid.MAX_LINES), str(grid.MAX_CELLS)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_MAX_SECONDS)
    except subprocess.TimeoutExpired:
        raise InputError(grid.TOO_MANY_CELLS) from None
    if done.returncode != 0:
        is_too_large = b"memory" in done.stderr.lower() or b"exceeds" in done.stderr
        raise InputError(grid.TOO_MANY_CELLS if is_too_large else _DAMAGED)
    answer = json.loads(done.stdout)
    if "fault" in answer:
        raise InputError(_FAULTS[answer["fault"]])
    return [
        Grid(grid.squared([list(map(_cleaned, row)) for row in rows]), clean(name))
        for name, rows in answer["sheets"]
    ]


def _cleaned(cell: grid.Cell) -> grid.Cell:
    return clean(cell) if isinstance(cell, str) else cell


def _check_unpacked_size(content: bytes) -> None:
    try:
        parts = zipfile.ZipFile(io.BytesIO(content)).infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError(_DAMAGED) from None
    size = sum(part.file_size for part in parts if not part.filename.lower().endswith(_PICTURES))
    if size > grid.MAX_BYTES:
        raise InputError(
            Phrase(
                "The workbook unpacks to more than {megabytes} MB, the limit. "
                "Save the curve's sheet as CSV, with at most {most} rows.",
                megabytes=grid.MAX_BYTES // 1_000_000,
                most=grid.MAX_ROWS,
            )
        )
