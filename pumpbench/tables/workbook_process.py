"""A program: a workbook's bytes on standard input, and its cells as JSON on standard output.

The reader sets aside memory for the whole rectangle that a sheet's cells span, and ends its
process if it cannot. One stray cell in a far corner is enough, so this runs apart from the app.
It imports nothing from pumpbench, in order to start quickly.
"""

import io
import json
import math
import re
import sys
import zipfile
from contextlib import suppress
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

MAX_MEMORY_BYTES = 400_000_000

_PARTS = (".xml", ".rels", "mimetype")  # all but pictures and the like
# The reader gives an error such as #DIV/0! as an empty cell, or as 0. These find such cells.
_XLSX_ERROR = re.compile(rb"""(<(?:\w+:)?c\s[^<>]*\bt=["'])e(?=["'])""")
_ODS_ERROR = re.compile(rb'<table:table-cell\s[^<>]*calcext:value-type="error"[^<>]*>')
_ODS_VALUE = re.compile(rb'\s(?:office|calcext):(?:string-)?value(?:-type)?="[^"]*"')
_XLS_CODE = rb"[\x00\x07\x0f\x17\x1d\x24\x2a]"
_XLS_ERROR = re.compile(rb"(?s)(?<=\x05\x02\x08\x00.{6})%b\x01" % _XLS_CODE)
_XLS_FAILED_FORMULA = re.compile(rb"(?s)(?<=\x06\x00.\x00.{6})\x02.%b(?=...\xff\xff)" % _XLS_CODE)


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # macOS refuses, and is left with the time limit
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY_BYTES, MAX_MEMORY_BYTES))


def _errors_as_text(content: bytes) -> bytes:
    """Returns an XLSX or ODS file with its error cells turned into text."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist() if name.endswith(_PARTS)}
    if not any(_XLSX_ERROR.search(xml) or _ODS_ERROR.search(xml) for xml in parts.values()):
        return content
    rewritten = io.BytesIO()
    with zipfile.ZipFile(rewritten, "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name, _ODS_ERROR.sub(_ods_text, _XLSX_ERROR.sub(rb"\1str", xml)))
    return rewritten.getvalue()


def _ods_text(tag: re.Match[bytes]) -> bytes:
    return _ODS_VALUE.sub(b"", tag[0]).replace(b"-cell", b'-cell office:value-type="string"', 1)


def _errors_as_true(content: bytes) -> bytes:
    """Returns an XLS file with its error cells set to TRUE, as they have no room for text."""
    return _XLS_FAILED_FORMULA.sub(b"\x01\x00\x01", _XLS_ERROR.sub(b"\x01\x00", content))


def _plain(cell: object, true_is_error: bool) -> str | float:
    if cell is True and true_is_error:
        return "#ERROR!"
    if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
        return float(cell)
    return str(cell)


def _read(content: bytes, max_rows: int, max_cells: int) -> dict[str, Any]:
    is_zip = content.startswith(b"PK")
    marked = _errors_as_text(content) if is_zip else _errors_as_true(content)
    true_is_error = not is_zip and marked != content
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(marked))
    except PasswordError:
        return {"fault": "password"}
    sheets = []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.end is None:
            continue
        height, width = (last + 1 for last in sheet.end)
        max_cells -= height * width
        if height > max_rows or max_cells < 0:
            return {"fault": "rows" if height > max_rows else "cells"}
        rows = sheet.to_python(skip_empty_area=False)
        sheets.append([about.name, [[_plain(cell, true_is_error) for cell in row] for row in rows]])
    return {"sheets": sheets}


if __name__ == "__main__":
    _limit_memory()
    sys.stdout.write(json.dumps(_read(sys.stdin.buffer.read(), *map(int, sys.argv[1:]))))
