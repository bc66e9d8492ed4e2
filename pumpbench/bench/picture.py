"""Everything on the bench that follows from solving it, for one bench or a slider's worth."""

from bisect import bisect_left
from typing import Any

import numpy as np

from pumpbench.bench import figures, scene
from pumpbench.bench.axes import Axes
from pumpbench.bench.charts import charts
from pumpbench.bench.frames import Film
from pumpbench.errors import InputError
from pumpbench.hydraulics.assembly import assemble_varied
from pumpbench.hydraulics.operation import Operation, operate
from pumpbench.notation.reader import Reader
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import value_at, with_value


def picture(
    scenario: Scenario,
    operation: Operation,
    axes: Axes,
    reader: Reader,
    pinned: Operation | None = None,
    chart: str | None = None,
) -> dict[str, Any]:
    """Its channels depend only on the bench's shape, so any reel of it fits the same picture."""
    film = Film(reader, operation.installation.count)
    with np.errstate(all="ignore"):  # what is unknown travels as NaN, and is drawn as a gap
        figures.record_notices(scenario, operation, film)
        scene.record_dependent_values(operation, film)
        return {
            "readouts": figures.readouts(operation, film, pinned),
            "tables": figures.tables(scenario, operation, film),
            "scene": scene.scene(scenario, operation, axes, film),
            "charts": charts(operation, axes, film, pinned, chart),
            "film": film.packed(),
        }


def reel(
    scenario: Scenario, path: str, stops: tuple[float, ...], axes: Axes, reader: Reader, chart: str
) -> dict[str, Any]:
    """A frame for every stop of one slider that makes a valid bench, with one second chart."""
    try:
        installation = assemble_varied(scenario, path, np.array(stops))
    except InputError:
        stops = _valid_stops(scenario, path, stops)
        installation = assemble_varied(scenario, path, np.array(stops))
    film = picture(scenario, operate(installation), axes, reader, chart=chart)["film"]
    return {"path": path, "chart": chart, "values": stops, "film": film}


def _valid_stops(scenario: Scenario, path: str, stops: tuple[float, ...]) -> tuple[float, ...]:
    """Such as the bores that a pipe's roughness would not fill. They lie around today's value."""

    def is_valid(value: float) -> bool:
        try:
            with_value(scenario, path, value)
        except InputError:
            return False
        return True

    present = value_at(scenario, path)
    here = len(stops) // 2 if present is None else stops.index(present)
    first = bisect_left(stops, True, hi=here, key=is_valid)
    end = bisect_left(stops, True, lo=here, key=lambda value: not is_valid(value))
    return stops[first:end]
