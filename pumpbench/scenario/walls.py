"""A pipe's wall, as a roughness, a Hazen-Williams C or a fixed friction factor.

A pipe can hold both a roughness and a C, though a page shows only the one that its formula uses.
The other must describe the same wall before it comes into use.
"""

import math
from collections.abc import Collection

from pumpbench.scenario.edits import PipeContent, with_each_pipe
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import part_at
from pumpbench.scenario.pipe import Pipe
from pumpbench.scenario.presets import WALLS

WallFigures = tuple[float | None, float | None]  # roughness [mm] and C

_LISTED = {(wall.roughness_mm, wall.hazen_williams_c) for wall in WALLS.values()}


def with_friction(
    scenario: Scenario, formula: str, given: Collection[WallFigures] = ()
) -> Scenario:
    """Changes the friction formula. `given` holds the pairs of figures that belong together."""
    shown = scenario.model.wall_key

    def change(path: str, content: PipeContent) -> None:
        pipe = part_at(scenario, path)
        if pipe.friction_factor is None and "hazen_williams" in (formula, scenario.model.friction):
            content |= wall_keys(pipe, formula, *figures_of(pipe, shown, given))

    return with_each_pipe(scenario, change, friction=formula)


def figures_of(pipe: Pipe, shown: str, given: Collection[WallFigures] = ()) -> WallFigures:
    """Returns a roughness and a C of one wall.

    The figure named `shown` stays. The other becomes that of the nearest material, unless the two
    are a material's, or one follows from the other.
    """
    roughness, c = pair = pipe.roughness_mm, pipe.hazen_williams_c
    if roughness is not None and c is not None:
        is_derived = c == _nearest_c(pipe, roughness) or roughness == _nearest_roughness(c)
        if is_derived or pair in _LISTED or pair in given:
            return pair
    if roughness is None or (shown == "hazen_williams_c" and c is not None):
        roughness = _nearest_roughness(c)
        return roughness, c or _nearest_c(pipe, roughness)
    return roughness, _nearest_c(pipe, roughness)


def wall_keys(
    pipe: Pipe, formula: str, roughness: float | None, c: float | None
) -> dict[str, float | None]:
    """Returns the keys that give a pipe this wall, with the figure that the formula needs."""
    if formula == "hazen_williams":
        c = _nearest_c(pipe, roughness) if c is None else c
    else:
        roughness = _nearest_roughness(c) if roughness is None else roughness
        # A C that follows from the roughness is found afresh each time, so it cannot go stale.
        c = None if c == _nearest_c(pipe, roughness) else c
    return {"roughness_mm": roughness, "hazen_williams_c": c, "friction_factor": None}


def _nearest_c(pipe: Pipe, roughness: float | None) -> float | None:
    aged = (roughness or 0) + pipe.age_years * pipe.ageing_mm_per_year
    aged = max(aged, WALLS["pvc"].roughness_mm)
    wall = min(WALLS.values(), key=lambda wall: abs(math.log(wall.roughness_mm / aged)))
    return wall.hazen_williams_c


def _nearest_roughness(c: float | None) -> float:
    if c is None:
        return WALLS["pvc"].roughness_mm
    return min(WALLS.values(), key=lambda wall: abs((wall.hazen_williams_c or 0) - c)).roughness_mm
