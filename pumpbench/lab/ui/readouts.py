"""The instruments' figures in the reader's units, and the table of them."""

from dataclasses import astuple

from pumpbench.lab.logbook import Entry
from pumpbench.lab.rig import Instruments, Rig, decimals_for
from pumpbench.notation.numbers import rounded, write_places
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Dimension
from pumpbench.tables.spreadsheet import Cell, Sheet

# In the order of Instruments.
INSTRUMENTS: tuple[tuple[Phrase, Dimension], ...] = (
    (Phrase("Flow"), "flow"),
    (Phrase("Inlet gauge"), "pressure"),
    (Phrase("Outlet gauge"), "pressure"),
    (Phrase("Electrical power"), "power"),
)
_COLUMNS: tuple[tuple[Phrase, Dimension], ...] = (
    *INSTRUMENTS,
    (Phrase("Head"), "length"),
    (Phrase("Efficiency"), "percent"),
)


def figures_of(rig: Rig, shown: Instruments, reader: Reader) -> list[str]:
    """Writes each instrument's figure with a fixed number of decimals, as on a display."""
    figures = []
    readings = zip(INSTRUMENTS, astuple(shown), astuple(rig.greatest), strict=True)
    for (_, dimension), value, greatest in readings:
        unit = reader.units[dimension]
        places = max(decimals_for(unit.from_si(greatest)), 0)
        figures.append(write_places(unit.from_si(value), reader.language, places))
    return figures


def readings_sheet(entries: list[Entry], reader: Reader) -> Sheet:
    """Builds the table of readings, whose flow, head and efficiency the Pump page can read."""

    def cell(value: float | None, dimension: Dimension) -> Cell:
        return None if value is None else float(rounded(reader.units[dimension].from_si(value), 5))

    rows = ((*astuple(entry.shown), entry.head, entry.efficiency) for entry in entries)
    return Sheet(
        reader.say("Pump test"),
        [reader.heading(*column) for column in _COLUMNS],
        [
            [cell(value, kind) for value, (_, kind) in zip(row, _COLUMNS, strict=True)]
            for row in rows
        ],
    )
