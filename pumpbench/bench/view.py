"""Everything on the bench that follows from solving it, for one bench or a slider's worth."""

from bisect import bisect_left
from typing import Any

import numpy as np

from pumpbench.bench import figures, scene
from pumpbench.bench.axes import Axes
from pumpbench.bench.charts import charts
from pumpbench.bench.frames import Frames
from pumpbench.hydraulics.assembly import assemble_varied
from pumpbench.hydraulics.operation import Operation, operate
from pumpbench.notation.errors import InputError
from pumpbench.notation.reader import Reader
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import value_at, with_value


def solved_view(
    scenario: Scenario,
    operation: Operation,
    axes: Axes,
    reader: Reader,
    pinned: Operation | None = None,
    chart: str | None = None,
) -> dict[str, Any]:
    """Returns the readouts, tables, drawing and charts, with the frames that hold their numbers.

    The channels depend only on the bench's shape, so any preview of it fits the same view.
    """
    frames = Frames(reader, operation.installation.count)
    with np.errstate(all="ignore"):  # what is unknown travels as NaN, and is drawn as a gap
        figures.record_notices(scenario, operation, frames)
        scene.record_dependent_values(operation, frames)
        return {
            "readouts": figures.readouts(operation, frames, pinned),
            "tables": figures.tables(scenario, operation, frames),
            "scene": scene.scene(scenario, operation, axes, frames),
            "charts": charts(operation, axes, frames, pinned, chart),
            "frames": frames.packed(),
        }


def slider_preview(
    scenario: Scenario, path: str, stops: tuple[float, ...], axes: Axes, reader: Reader, chart: str
) -> dict[str, Any]:
    """Returns a frame for each valid stop of one slider, for the head chart and `chart`."""
    try:
        installation = assemble_varied(scenario, path, np.array(stops))
    except InputError:
        stops = _valid_stops(scenario, path, stops)
        installation = assemble_varied(scenario, path, np.array(stops))
    frames = solved_view(scenario, operate(installation), axes, reader, chart=chart)["frames"]
    return {"path": path, "chart": chart, "values": stops, "frames": frames}


def _valid_stops(scenario: Scenario, path: str, stops: tuple[float, ...]) -> tuple[float, ...]:
    """Returns the run of slider positions around the present one that give a valid bench."""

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
