"""The commercial size that has a given bore."""

import re
from fractions import Fraction

from pumpbench.notation.units import INCH
from pumpbench.scenario.presets import Size, sizes


def size_with_bore(bore: float) -> Size | None:
    """Returns the commercial size that has exactly this bore [m], if there is one."""
    listed = (size for series in sizes().values() for size in series)
    return next((size for size in listed if abs(size.bore_mm - 1000 * bore) < 1e-3), None)


def nominal_diameters(size: Size) -> list[float]:
    """Returns the figures [m] in a size's name, which a student may take for its bore.

    >>> [round(size, 5) for size in nominal_diameters(Size("40 mm (1 1/4″)", 35.2))]
    [0.04, 0.03175]
    """
    millimetres = [float(figure) / 1000 for figure in re.findall(r"([0-9]+) mm", size.name)]
    inches = [
        sum(map(Fraction, figure.split())) for figure in re.findall(r"([0-9/ ]+)″", size.name)
    ]
    return millimetres + [float(figure) * INCH for figure in inches]
