"""What a fitting loses: a coefficient K, an equivalent length of its pipe, or some of each."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from fluids.fittings import contraction_sharp, diffuser_sharp

from pumpbench.hydraulics.arrays import Array, Mask, quietly
from pumpbench.scenario.fittings import FITTING_TYPES, OPENINGS, Kind, pvc_table

TABLE_REACH = 1.1  # a bore this far beyond the table's first or last size still uses it


@dataclass(frozen=True)
class Fitting:
    """`count` alike fittings. `k` and `equivalent_length` are for one of them, as it is set."""

    path: str
    kind: Kind | None
    count: Array
    k: Array
    equivalent_length: Array
    throttling_k: Array  # the part of `k` that a part-open valve adds
    shut: Mask


@quietly
def valve_k(kind: Kind, opening: Array) -> Array:
    """K of a valve at an opening from 0 to 1, and infinite when shut.

    Its capacity, 1/√K, is interpolated in straight lines between the published openings. Below
    a quarter open it runs straight to zero, which is only illustrative.

    >>> print(valve_k("gate_valve", np.array([1, 0.5, 0.125])))
    [ 0.2  5.6 96. ]
    """
    capacities = np.power(FITTING_TYPES[kind].throttling, -0.5)
    return 1 / np.square(np.interp(opening, (0, *OPENINGS), (0, *capacities)))


def clogging_factor(clogged: Array) -> Array:
    """The factor 1/(1 − x)² on a filter's loss, for a clogged share x. It is illustrative."""
    return 1 / np.square(1 - clogged)


def reducer_k(from_diameter: Array, diameter: Array) -> Array:
    """K of a sudden change of bore in turbulent flow, on the velocity after it.

    With β the bore after over the bore before, an enlargement has (β² − 1)² (Borda-Carnot). A
    contraction has 0.0696 (1 − β⁵) λ² + (λ − 1)², where λ = 1 + 0.622 (1 − 0.215 β² − 0.785 β⁵)
    (Rennels and Hudson).

    >>> print(reducer_k(np.array([0.05, 0.1]), np.array([0.1, 0.05])).round(3))
    [9.    0.496]
    """

    def k(before: float, after: float) -> float:
        if before > after:
            return contraction_sharp(before, after)
        return diffuser_sharp(before, after) * (after / before) ** 4

    return np.vectorize(k, otypes=[float])(from_diameter, diameter)


def tabled_length(kind: Kind, diameter: Array) -> Array:
    """Equivalent length [m] at the nearest PVC size, and NaN where the table has none."""
    column = FITTING_TYPES[kind].length_column
    if column is None:
        return np.full_like(diameter, np.nan)
    edges, lengths = _length_bands(column)
    return lengths[np.searchsorted(edges, diameter)]


@cache
def _length_bands(column: str) -> tuple[Array, Array]:
    bores = np.array([float(row["inner_mm"]) for row in pvc_table()]) / 1000
    edges = [bores[0] / TABLE_REACH, *(bores[1:] + bores[:-1]) / 2, bores[-1] * TABLE_REACH]
    return np.array(edges), np.array([np.nan, *(float(row[column]) for row in pvc_table()), np.nan])
