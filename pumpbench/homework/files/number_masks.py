"""The IDs that Excel holds as numbers and shows through a format such as 0000000.

The workbook reader gives values only, which would turn the 0012345 on the screen into 12345.
"""

import io
import re
import zipfile
import zlib
from xml.etree import ElementTree

_MASK = re.compile(r'(?:0|\\.|"[^"]*"|[-/ ])+')
_PIECE = re.compile(r'0|\\.|"[^"]*"|[-/ ]')

_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    KeyError,
    ValueError,
    NotImplementedError,
    ElementTree.ParseError,
)

Masks = dict[tuple[str, str], str]  # by a sheet's name and a cell's, such as B2


def number_masks(workbook: bytes) -> Masks:
    """Returns the masks of an XLSX file whose size has been checked. Other workbooks give none."""
    try:
        with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
            return _masks(archive)
    except _FAULTS:
        return {}


def masked(digits: str, mask: str) -> str:
    r"""Returns the digits as Excel shows them through a mask.

    >>> masked("12345", "0000000"), masked("1234567", r"00\.000\-0")
    ('0012345', '123.456-7')
    """
    pieces = _PIECE.findall(mask)
    places = pieces.count("0")
    digits = digits.zfill(places)
    spare = len(digits) - places + 1  # the first place takes what the others cannot
    fill = iter([digits[:spare], *digits[spare:]])
    return "".join(next(fill) if piece == "0" else piece.strip('\\"') for piece in pieces)


def _masks(archive: zipfile.ZipFile) -> Masks:
    def part(name: str) -> ElementTree.Element:
        with archive.open(name) as file:
            return ElementTree.fromstring(file.read(archive.getinfo(name).file_size))

    styles = part("xl/styles.xml")
    codes = {
        mask.get("numFmtId"): mask.get("formatCode", "") for mask in styles.iterfind(".//{*}numFmt")
    }
    by_style = {
        str(index): code
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if _MASK.fullmatch(code := codes.get(style.get("numFmtId"), "")[:60]) and "0" in code
    }
    if not by_style:
        return {}
    targets = {link.get("Id"): link.attrib["Target"] for link in part("xl/_rels/workbook.xml.rels")}
    found: Masks = {}
    for sheet in part("xl/workbook.xml").iterfind("{*}sheets/{*}sheet"):
        relation = next((value for key, value in sheet.attrib.items() if key.endswith("}id")), "")
        target = targets[relation]
        cells = part(target[1:] if target.startswith("/") else f"xl/{target}").iterfind(".//{*}c")
        found |= {
            (" ".join(sheet.attrib["name"].split()), cell.get("r", "")): by_style[style]
            for cell in cells
            if (style := cell.get("s", "")) in by_style
        }
    return found
