"""Where a design starts, and the changes that apply to all of its pipes."""

from dataclasses import replace
from functools import cache

from pumpbench.design.brief import NUMBERS, Brief, Series
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.scenario.edits import PipeContent, with_each_pipe
from pumpbench.scenario.fittings import pvc_table
from pumpbench.scenario.library import Material
from pumpbench.scenario.model import Scenario, pipes_of, valves_of
from pumpbench.scenario.paths import part_at, with_value
from pumpbench.scenario.presets import WALLS
from pumpbench.scenario.validation import validate
from pumpbench.scenario.walls import wall_keys


@cache
def first_brief() -> Brief:
    """Returns the example: a block of flats that fills its roof tank from a cistern."""

    def pipe(length: float, bore: float, **counts: int) -> PipeContent:
        fittings = [{"kind": kind, "count": count} for kind, count in counts.items()]
        wall = {"roughness_mm": WALLS["pvc"].roughness_mm}
        return {"length_m": length, "diameter_mm": bore, "fittings": fittings} | wall

    rising_main = pipe(80, 35.2, check_valve=1, gate_valve=1, elbow_90=4)
    site = {
        "version": 1,
        "fluid": {"water_temperature_c": 20},
        "source": {"level_m": -2},
        "suction": [pipe(5, 44, foot_valve=1, bend_90=1)],
        "outlets": [{"level_m": 30, "pipes": [rising_main]}],
    }
    return Brief(validate(site), wanted_m3_h=4.0)


def starting_from(bench: Scenario, brief: Brief) -> Brief:
    """Returns the brief with the bench's site, its valves open, and its flow if it has one."""
    wanted = NUMBERS["wanted_m3_h"]
    flow = float(f"{wanted.unit.from_si(operate(assemble(bench)).flow.item()):.3g}")
    site = bench.model_copy(update={"pumps": (), "example": "", "arrangement": "parallel"})
    for path in valves_of(bench):
        site = with_value(site, f"{path}.opening_pct", 100.0)
    return replace(
        brief,
        site=site,
        wanted_m3_h=flow if wanted.allows(flow) else brief.wanted_m3_h,
        series=series_of(site),
        suction_size=None,
        discharge_size=None,
        pump=None,
        means=None,
    )


def series_of(site: Scenario) -> Series:
    """Guesses the series of commercial sizes from the site's last pipe."""
    *_, (_, pipe) = pipes_of(site)
    has_pvc_bore = any(float(row["inner_mm"]) == pipe.diameter_mm for row in pvc_table())
    return "pvc" if has_pvc_bore or pipe.roughness_mm == WALLS["pvc"].roughness_mm else "steel"


def with_wall(site: Scenario, **figures: float | None) -> Scenario:
    """Gives every pipe one `roughness_mm` or `hazen_williams_c`, in place of any fixed f."""
    return with_each_pipe(site, lambda _, pipe: pipe.update(figures, friction_factor=None))


def with_material(site: Scenario, material: Material) -> Scenario:
    figures = material.roughness_mm, material.hazen_williams_c

    def change(path: str, pipe: PipeContent) -> None:
        pipe |= wall_keys(part_at(site, path), site.model.friction, *figures)

    return with_each_pipe(site, change)


def with_fittings_by(site: Scenario, table: str) -> Scenario:
    """Makes every named fitting read the table of "k" or of "length"."""

    def change(_: str, pipe: PipeContent) -> None:
        for fitting in pipe["fittings"]:
            fitting["by"] = table

    return with_each_pipe(site, change)
