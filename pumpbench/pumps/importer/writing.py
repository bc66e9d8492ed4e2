"""A pump's points as text that a user can edit, and that reads back as the same points."""

from pumpbench.notation.numbers import read_number
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC, Dimension
from pumpbench.pumps.fit import DIMENSIONS, LABELS, Readings, points_of
from pumpbench.scenario.pump import CurveName


def write_points(readings: dict[CurveName, Readings], reader: Reader) -> str:
    """Writes the points as rows, in the reader's language and units.

    >>> print(write_points({"head": [(0, 30), (1.125, 27.5)]}, Reader()))
    Flow (m³/h); Head (m)
    0; 30
    1.1250; 27.5
    """

    def cell(value: float | None, dimension: Dimension) -> str:
        if value is None:
            return "-"
        return _write_plainly(
            reader.units[dimension].from_si(METRIC[dimension].to_si(value)), reader
        )

    headings = [reader.heading(LABELS[name], DIMENSIONS[name]) for name in readings]
    rows = [[reader.heading(Phrase("Flow"), "flow"), *headings]]
    for flow, values in points_of(readings):
        cells = [cell(values.get(name), DIMENSIONS[name]) for name in readings]
        rows.append([cell(flow, "flow"), *cells])
    return "\n".join("; ".join(row) for row in rows)


def _write_plainly(value: float, reader: Reader) -> str:
    """Adds a fourth decimal where three would look like thousands."""
    text = reader.number(value)
    reading = read_number(text, reader.language)
    return f"{text}0" if reading and reading.ambiguous else text
