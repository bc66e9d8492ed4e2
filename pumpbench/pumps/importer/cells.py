"""What one cell holds: a number, perhaps with its unit, or nothing, or text."""

import re
import unicodedata
from typing import NamedTuple

from pumpbench.notation.numbers import MAX_TYPED_LENGTH, read_number
from pumpbench.pumps.importer.units import unit_named
from pumpbench.tables.grid import Cell, Row, is_error

# Makers' tables put a dash or a star where a pump does not reach.
_BLANK = re.compile(r"[-–—−*:=_ ]*")
_UNKNOWN = re.compile(r"n[/.]?[ad]\.?|nan|null|none", re.IGNORECASE)
_PLAIN = re.compile(r"[0-9]{1,15}(?:([.,])(?:[0-9]{1,2}|[0-9]{4,20}))?")
_WITH_UNIT = re.compile(r"([-+−.,0-9 ]*[0-9](?:[eE][-+]?[0-9]+)?) ?([^-+.,0-9 ].*)")
_SWISS_GROUP = re.compile(r"(?<=[0-9])['’](?=[0-9]{3})")


class Figure(NamedTuple):
    """A number under each decimal mark. The two differ only for the likes of 1.500."""

    with_point: float
    with_comma: float
    mark: str = ""  # the decimal mark that this cell proves
    unit: str | None = None

    @property
    def is_ambiguous(self) -> bool:
        return self.with_point != self.with_comma

    def under(self, mark: str) -> float:
        return self.with_comma if mark == "," else self.with_point


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and (not cell or _BLANK.fullmatch(cell) is not None)


def says_unknown(cell: Cell) -> bool:
    return is_error(cell) or (isinstance(cell, str) and _UNKNOWN.fullmatch(cell) is not None)


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def filled(row: Row) -> list[Cell]:
    return [cell for cell in row if not is_blank(cell)]


def count_figures(row: Row) -> int:
    return sum(figure_in(cell) is not None for cell in row)


def figure_in(cell: Cell) -> Figure | None:
    """Gives the number in a cell, or None.

    >>> figure_in("26,1 mca"), figure_in("1.500").is_ambiguous
    (Figure(with_point=26.1, with_comma=26.1, mark=',', unit='m'), True)
    """
    if not isinstance(cell, str):
        return Figure(cell, cell)
    if plain := _PLAIN.fullmatch(cell):  # nearly every cell, and several times faster
        value = float(cell.replace(",", "."))
        return Figure(value, value, plain[1] or "")
    if not cell or len(cell) > MAX_TYPED_LENGTH:
        return None
    # Only wide digits are narrowed: normalising everything would turn 10³ into 103.
    text = "".join(
        unicodedata.normalize("NFKC", letter) if letter >= "\uff00" else letter for letter in cell
    )
    text = _SWISS_GROUP.sub(" ", text).removeprefix("'")
    if figure := _bare_figure(text):
        return figure
    match = _WITH_UNIT.fullmatch(text)
    if match and (unit := unit_named(match[2])) and (figure := _bare_figure(match[1])):
        return figure._replace(unit=unit)
    return None


def _bare_figure(text: str) -> Figure | None:
    reading = read_number(text, "en")
    if reading is None:
        return None
    if reading.ambiguous and (other := read_number(text, "pt")):
        return Figure(reading.value, other.value)
    marks = [letter for letter in text if letter in ".,"]
    if not marks:
        return Figure(reading.value, reading.value)
    groups_only = marks.count(marks[-1]) > 1
    mark = {".": ",", ",": "."}[marks[-1]] if groups_only else marks[-1]
    return Figure(reading.value, reading.value, mark)
