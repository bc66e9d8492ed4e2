"""The speed at which a curve was measured, from a column of speeds or from a title."""

import re
from statistics import fmean

from pumpbench.pumps.importer.cells import figure_in, is_blank, text_of
from pumpbench.pumps.importer.headings import MAX_HEADING_LENGTH, hints_at_unit
from pumpbench.pumps.importer.table import Column, Table
from pumpbench.pumps.importer.units import fold, with_plain_rpm
from pumpbench.scenario.quantities import QUANTITIES

SPEED_STEP = 1.04  # a motor slips by less than this between two readings of one test
LEAST_BARE_RPM = 400  # with no unit, less may be hertz, per cent or radians a second

_NUMBER = r"(?<![0-9.,])([0-9]{1,2}[.,][0-9]{3}|[0-9]{3,5})(?:[.,][0-9]{1,2})?(?![0-9])"
_STATED = re.compile(rf"{_NUMBER} ?\(?rpm|rpm[ )\]:=]*{_NUMBER}")
_LISTED = re.compile(r"([0-9]{3}) ?(?:[-–/]|to|or|and|a|e|ou) ?(?=[0-9.,]{3,6} ?rpm)")
_OTHER_SCALE = re.compile(r"hz|%|\bn ?=")
_TITLE_ROWS = 30


def nominal_speed(speeds: list[float]) -> float:
    """The one speed that stands for the readings of a test, during which the motor slips.

    >>> nominal_speed([2807, 2797, 2791, 2786]), nominal_speed([1745, 1745])
    (2800.0, 1745)
    """
    return speeds[0] if len(set(speeds)) == 1 else float(f"{fmean(speeds):.3g}")


def row_speeds(table: Table) -> list[float | None]:
    """Each row's speed [rpm], where the table has a column of them."""
    for column in table.having("speed"):
        speeds, speed = [], None
        for cell in column.cells:
            speed = speed if is_blank(cell) else _rpm_in(text_of(cell), column)
            speeds.append(speed)
        if any(speeds):
            return speeds
    return [None] * len(table.rows)


def shaft_speeds(table: Table) -> list[float | None]:
    """Each row's speed [rpm] for its torque: its own, or that of the title above it."""
    speeds, stated = [], None
    for position, speed in enumerate(row_speeds(table)):
        if position in table.titles or position == 0:
            stated = stated_speed(table, [], table.titles.get(position, "")) or stated
        speeds.append(speed or stated)
    return speeds


def stated_speed(table: Table, speeds: list[float | None], *names: str) -> float | None:
    """A curve's speed [rpm], from its rows' `speeds`, its `names`, or the rows above its table."""
    if known := [speed for speed in speeds if speed]:
        return nominal_speed(known) if max(known) < SPEED_STEP**2 * min(known) else None
    for name in (*names, table.sheet.name):
        if found := _speeds_in(name):
            return found.pop() if len(found) == 1 else None
        if _OTHER_SCALE.search(fold(name)):
            return None  # a title gives the motor's speed, and this curve may be at another
    if table.having("speed"):
        return None
    # The title of the first block of rows says nothing of a later block that has its own.
    later = {title for position, title in table.titles.items() if position and title}
    first = table.titles.get(0) if later & set(names) else None
    found = {speed for title in _titles(table) if title != first for speed in _speeds_in(title)}
    return found.pop() if len(found) == 1 else None


def _titles(table: Table) -> list[str]:
    """The rows above the sheet's first table, leaving out any that head several columns."""
    top = table.columns[0].index if table.is_sideways else table.rows[0] - 1
    if top > _TITLE_ROWS or not table.is_first:
        return []
    rows = [
        [text_of(cell) for cell in row if cell != ""] for row in table.sheet.rows[: max(top, 0)]
    ]
    return [" ".join(row) for row in rows if len(row) <= 3]


def _speeds_in(text: str) -> set[float]:
    folded = fold(with_plain_rpm(text[:MAX_HEADING_LENGTH]))
    matches = _STATED.finditer(_LISTED.sub(r"\1 rpm ", folded) if "rpm" in folded else "")
    return {float(re.sub("[.,]", "", match[1] or match[2])) for match in matches}


def _rpm_in(text: str, column: Column) -> float | None:
    if (figure := figure_in(text)) is None:
        return next(iter(_speeds_in(text)), None)
    speed = max(figure.with_point, figure.with_comma)  # 1.750 is never 1.75 rpm
    least, most = QUANTITIES["rated_speed_rpm"].valid
    if "rpm" not in fold(with_plain_rpm(column.heading)):
        least = most if hints_at_unit(column.heading) else LEAST_BARE_RPM
    return speed if least <= speed < most and not figure.unit else None
