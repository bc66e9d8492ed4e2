"""Inputs at the limits that docs/reference/formats.md states, for tests and benchmarks."""

import pumpbench
from pumpbench.homework.assignment import Assignment, validate_assignment
from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.model import (
    MAX_FITTINGS_IN_ALL,
    MAX_OUTLETS,
    MAX_PIPES_IN_ALL,
    MAX_PUMPS,
    Scenario,
)
from pumpbench.scenario.paths import with_part
from pumpbench.scenario.pump import MAX_POINTS

PUMP = {
    "head_coefficients": [-0.19017, -0.27707, 42.72],
    "efficiency_coefficients": [-0.507, 7.7964, -1.0426],
    "npshr_coefficients": [0.018193, 0.16761, 1.5964],
    "min_flow_m3_h": 4.55,
    "max_flow_m3_h": 10.28,
}


def largest_bench(
    pipes: int = MAX_PIPES_IN_ALL, fittings: int = MAX_FITTINGS_IN_ALL, **changes: object
) -> Scenario:
    """All the pumps and tanks that a bench can have, with a part-open valve for each fitting."""

    def line(count, bore):
        valves = [{"kind": "gate_valve", "opening_pct": 90}] * (fittings // pipes)
        pipe = {"length_m": 4, "diameter_mm": bore, "roughness_mm": 0.045, "fittings": valves}
        return [pipe] * count

    each = (pipes - 2) // MAX_OUTLETS
    plain = {
        "version": 1,
        "fluid": {"water_temperature_c": 20},
        "source": {"level_m": -2},
        "suction": line(1, 250),
        "pumps": [PUMP] * MAX_PUMPS,
        "discharge": line(pipes - 1 - each * MAX_OUTLETS, 200),
        "outlets": [
            {"level_m": 20 + index / 2, "pipes": line(each, 80)} for index in range(MAX_OUTLETS)
        ],
    }
    return pumpbench.load(plain | changes)


def slowest_bench() -> Scenario:
    """The largest bench with unlike, humped pumps on oil, whose searches are nested the deepest."""
    oil = {"density_kg_m3": 900, "kinematic_viscosity_cst": 30, "vapor_pressure_kpa": 1}
    pumps = [PUMP | {"head_coefficients": [-0.25, 0.6, 38 + index / 4]} for index in range(8)]
    return largest_bench(fluid=oil, model={"viscosity_correction": True}, pumps=pumps)


def longest_curve() -> Scenario:
    """The first example with the most points. They repeat, or no link could hold them."""
    points = [{"flow_m3_h": step / 2, "head_m": 20 - step * step / 8} for step in range(10)]
    return with_part(example(FIRST_VIEW), "pumps", [{"points": points * (MAX_POINTS // 10)}])


def largest_assignment(works: bool = True) -> Assignment:
    """Where it does not work, every draw needs a whole solution to be turned down."""
    bench = largest_bench() if works else largest_bench(pumps=[PUMP | {"max_flow_m3_h": 5}] * 8)
    levels = [("outlets.0.level_m", 18, 24), ("source.level_m", -2, 2)]
    return validate_assignment(
        {
            "assignment_version": 1,
            "scenario": bench.to_dict(),
            "vary": [
                {"path": path, "low": low, "high": high, "step": 0.01} for path, low, high in levels
            ],
            "ask": ["flow_m3_h", "head_m"],
        }
    )
