"""Many benches that differ in one number."""

from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from pumpbench.hydraulics.arrays import Array, spread
from pumpbench.hydraulics.assembly import assemble_varied
from pumpbench.hydraulics.operation import STATUSES, operate
from pumpbench.hydraulics.results import RESULTS
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import METRIC
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import value_at

if TYPE_CHECKING:
    import pandas as pd

MAX_VALUES = 1_000_000


def sweep(scenario: Scenario, path: str, values: Iterable[float]) -> "pd.DataFrame":
    """Solves the bench with each value at `path`, and returns a table with a row for each.

    The values are in the file's unit, and all are solved at once, on arrays. The first column,
    named `path`, holds them. Then come `status` and the scalar results of `solve`. What cannot be
    known is `pandas.NA`.

    >>> from pumpbench.scenario.examples import example
    >>> table = sweep(example("rooftop"), "outlets.0.level_m", [5, 10, 50])
    >>> table["status"].tolist(), table["flow_m3_h"].round(1).tolist()
    (['ok', 'ok', 'no_flow'], [3.6, 2.8, 0.0])
    """
    import pandas as pd  # half a second that the other commands need not wait

    value_at(scenario, path)  # refuses a path that holds no number
    numbers = _numbers(values, path)
    status, columns = np.zeros(0, int), dict.fromkeys(RESULTS, numbers)
    if numbers.size:
        operation = operate(assemble_varied(scenario, path, numbers))
        status = operation.status_index
        columns = {
            key: _column(METRIC[result.dimension].from_si(result.of(operation)), numbers.size)
            for key, result in RESULTS.items()
        }
    table = {
        path: numbers,
        "status": pd.Categorical.from_codes(status, dtype=_status_type()),
        **{
            key: pd.arrays.FloatingArray(column, ~np.isfinite(column))
            for key, column in columns.items()
        },
    }
    return pd.DataFrame(table, copy=False)


@cache
def _status_type() -> "pd.CategoricalDtype":
    import pandas as pd

    return pd.CategoricalDtype(list(STATUSES))


def _column(values: Array, count: int) -> Array:
    return values if values.size == count else spread(values, count)


def _numbers(values: Iterable[float], path: str) -> Array:
    try:
        numbers = np.array(values if hasattr(values, "__len__") else list(values))
    except (TypeError, ValueError):
        numbers = np.array(None)
    if numbers.ndim != 1 or numbers.dtype.kind not in "fiu":
        raise InputError(Phrase("The values for {path} must be a list of numbers.", path=path))
    if numbers.size > MAX_VALUES:
        raise InputError(Phrase("A sweep can have at most {most} values.", most=MAX_VALUES))
    return numbers.astype(np.float64, copy=False)
