"""A student's readings and answers, and the text that carries them in an address."""

import math
from dataclasses import astuple, dataclass, replace

from pumpbench.lab.reduction import reduce_reading
from pumpbench.lab.rig import Instruments, Rig
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase

VERSION = "1"
MOST_READINGS = 40

# Browsers leave these two unescaped in an address.
_ROWS, _CELLS = "_", "*"
_SMALLEST, _LARGEST = 1e-13, 1e13
_LARGEST_ANSWER = 1e100  # above all that follows from such readings, so a log always reads back


@dataclass(frozen=True)
class Entry:
    opening: float  # %
    shown: Instruments
    head: float | None = None  # the student's answers, in m and as a fraction
    efficiency: float | None = None


def completed(rig: Rig, entry: Entry) -> Entry:
    """The entry with the right answers filled in wherever the student gave none."""
    worked = reduce_reading(rig, entry.shown)
    head, efficiency = (float(f"{answer:.4g}") for answer in (worked.head, worked.efficiency))
    return replace(
        entry,
        head=head if entry.head is None else entry.head,
        efficiency=efficiency if entry.efficiency is None else entry.efficiency,
    )


def write_log(entries: list[Entry]) -> str:
    """Writes the log as its version and then a row for each entry, in SI.

    >>> write_log([Entry(12.5, Instruments(0.001, -12500, 150300, 402.5), head=17.5)])
    '1_12.5*0.001*-12500*150300*402.5*17.5*'
    """
    rows = (
        (entry.opening, *astuple(entry.shown), entry.head, entry.efficiency) for entry in entries
    )
    cells = (["" if cell is None else f"{cell:.9g}" for cell in row] for row in rows)
    return _ROWS.join([VERSION, *(_CELLS.join(row).replace("e+", "e") for row in cells)])


def read_log(text: str) -> list[Entry]:
    version, *rows = text.split(_ROWS, MOST_READINGS + 1)
    try:
        if version == VERSION and len(rows) <= MOST_READINGS:
            return [_entry(row) for row in rows]
    except ValueError:
        pass
    raise InputError(
        Phrase("The readings in this address are damaged, or come from a newer version.")
    )


def _entry(row: str) -> Entry:
    *readings, head, efficiency = row.split(_CELLS)
    opening, flow, inlet, outlet, power = (_number(cell, _LARGEST) for cell in readings)
    if not (0 <= opening <= 100 and (flow == 0 or flow >= _SMALLEST) and power >= _SMALLEST):
        raise ValueError(row)
    answers = (_number(cell, _LARGEST_ANSWER) if cell else None for cell in (head, efficiency))
    return Entry(opening, Instruments(flow, inlet, outlet, power), *answers)


def _number(cell: str, largest: float) -> float:
    if not math.fabs(value := float(cell)) <= largest:
        raise ValueError(cell)
    return value
