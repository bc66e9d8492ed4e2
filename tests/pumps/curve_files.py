"""Small curve files, written as spreadsheets write them."""

import io
import zipfile
from typing import Any
from xml.sax.saxutils import escape

from pumpbench.pumps.importer.assembly import assemble
from pumpbench.pumps.importer.layout import find_tables

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006/relationships"
_ODF = "urn:oasis:names:tc:opendocument:xmlns"
_CALC = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"


def read(content, decimal_mark=None):
    content = content.encode() if isinstance(content, str) else content
    return assemble(find_tables(content), "test", decimal_mark)


def pairs(curve, key="head_m"):
    """Flows and values in turn, as one flat list."""
    return [n for point in curve.points if key in point for n in (point["flow_m3_h"], point[key])]


def codes(imported):
    of_curves = [remark for curve in imported.curves for remark in curve.remarks]
    return {remark.code for remark in imported.remarks + of_curves}


def xlsx(sheets: dict[str, Any]) -> bytes:
    """`sheets` gives each name its rows, as a list or by row number."""
    parts, entries, links = {}, "", ""
    for number, (name, rows) in enumerate(sheets.items(), 1):
        numbered = rows.items() if isinstance(rows, dict) else enumerate(rows, 1)
        body = "".join(
            f'<row r="{at}">'
            + "".join(_xlsx_cell(f"{chr(65 + n)}{at}", cell) for n, cell in enumerate(row))
            + "</row>"
            for at, row in numbered
        )
        path = f"worksheets/sheet{number}.xml"
        parts[f"xl/{path}"] = (
            f'<worksheet xmlns="{_MAIN}"><sheetData>{body}</sheetData></worksheet>'
        )
        entries += f'<sheet name="{name}" sheetId="{number}" r:id="r{number}"/>'
        links += f'<Relationship Id="r{number}" Type="{_RELATIONS}/worksheet" Target="{path}"/>'
    book = f'<Relationship Id="r" Type="{_RELATIONS}/officeDocument" Target="xl/workbook.xml"/>'
    return _zipped(
        parts
        | {
            "_rels/.rels": _relationships(book),
            "xl/_rels/workbook.xml.rels": _relationships(links),
            "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}">'
            f"<sheets>{entries}</sheets></workbook>",
        }
    )


def _relationships(links):
    return f'<Relationships xmlns="{_PACKAGE}">{links}</Relationships>'


def _is_error(cell):
    return isinstance(cell, str) and cell.startswith("#")


def _xlsx_cell(place, cell):
    if _is_error(cell):
        return f'<c r="{place}" t="e"><f>1/0</f><v>{escape(cell)}</v></c>'
    if isinstance(cell, str):
        return f'<c r="{place}" t="inlineStr"><is><t>{escape(cell)}</t></is></c>'
    return f'<c r="{place}"><v>{cell}</v></c>'


def ods(rows: list[Any]) -> bytes:
    body = "".join(
        f"<table:table-row>{''.join(map(_ods_cell, row))}</table:table-row>" for row in rows
    )
    spaces = " ".join(f'xmlns:{name}="{_ODF}:{name}:1.0"' for name in ("office", "table", "text"))
    spaces += f' xmlns:calcext="{_CALC}"'
    return _zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": f'<manifest:manifest xmlns:manifest="{_ODF}:manifest:1.0"/>',
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Curve">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )


def _ods_cell(cell):
    kind = '"string"' if isinstance(cell, str) else f'"float" office:value="{cell}"'
    if _is_error(cell):
        kind = '"float" office:value="0" calcext:value-type="error"'
    text = f"<text:p>{escape(str(cell))}</text:p>"
    return f"<table:table-cell office:value-type={kind}>{text}</table:table-cell>"


def _zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return content.getvalue()
