"""Commercial sizes for the suction and discharge pipes."""

import math
from dataclasses import dataclass

from pumpbench.design.brief import SIDES, Brief, Side
from pumpbench.hydraulics.pipes import TOP_VELOCITY
from pumpbench.notation.units import METRIC
from pumpbench.scenario.edits import PipeContent, with_each_pipe
from pumpbench.scenario.model import Scenario, pipes_of
from pumpbench.scenario.presets import Size, sizes

ADVISED_HOURS = 6.67


def forchheimer_bore(flow: float, hours: float) -> float:
    """D = 1.3 √Q (hours a day / 24)^0.25, in m and m³/s, as NBR 5626 practice uses it.

    >>> round(forchheimer_bore(4 / 3600, 6.67), 4)
    0.0315
    """
    return 1.3 * math.sqrt(flow) * (hours / 24) ** 0.25


@dataclass(frozen=True)
class Sizing:
    forchheimer: float  # m
    slow_enough: float  # m, the bore in which the design flow has the top velocity
    recommended: dict[Side, Size]
    is_beyond_series: bool  # even the largest size is narrower than advised
    scenario: Scenario  # the site in the chosen sizes, with no pump


def size_pipes(brief: Brief) -> Sizing:
    forchheimer = forchheimer_bore(brief.wanted_flow, brief.hours)
    slow_enough = math.sqrt(4 * brief.design_flow / (math.pi * TOP_VELOCITY))
    least = METRIC["bore"].from_si(max(forchheimer, slow_enough))
    series = sizes()[brief.series]
    wide_enough = [size for size in series if size.bore_mm >= least]
    discharge, suction, *_ = *wide_enough, series[-1], series[-1]
    recommended: dict[Side, Size] = {"suction": suction, "discharge": discharge}
    bores: dict[str, float] = {}
    for side in SIDES:
        if (choice := brief.size(side)) != "own":
            bore = recommended[side].bore_mm if choice is None else choice
            bores |= dict.fromkeys(paths_on(brief.site, side), float(bore))
    scenario = _with_bores(brief.site.model_copy(update={"pumps": ()}), bores)
    return Sizing(forchheimer, slow_enough, recommended, not wide_enough, scenario)


def paths_on(site: Scenario, side: Side) -> list[str]:
    """Returns one side's pipes that carry the whole flow. Branches keep their bores."""
    starts = (side, "outlets") if side == "discharge" and len(site.outlets) == 1 else (side,)
    return [path for path, _ in pipes_of(site) if path.startswith(starts)]


def size_name(bore_mm: float) -> str | None:
    named = (size for series in sizes().values() for size in series if size.bore_mm == bore_mm)
    return next((size.name for size in named), None)


def _with_bores(site: Scenario, bores: dict[str, float]) -> Scenario:
    firsts = {path for side in SIDES for path in paths_on(site, side)[:1]}

    def change(path: str, pipe: PipeContent) -> None:
        if path not in bores:
            return
        for fitting in pipe["fittings"]:
            # A reducer at the tank or pump keeps its ratio. One between two pipes now joins equals.
            if before := fitting["from_diameter_mm"]:
                ratio = before / pipe["diameter_mm"] if path in firsts else 1
                fitting["from_diameter_mm"] = round(ratio * bores[path], 6)
        pipe["diameter_mm"] = bores[path]

    return with_each_pipe(site, change)
