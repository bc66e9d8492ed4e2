"""The engine's speed, and its agreement with EPANET. Run `python -m benchmarks.engine`."""

import argparse
import math
import time
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeVar

import numpy as np
from epanet import toolkit

import pumpbench
from pumpbench.hydraulics.assembly import assemble_varied
from pumpbench.hydraulics.operation import operate
from pumpbench.scenario.catalogue import catalogue
from pumpbench.scenario.examples import EXAMPLES, example
from tests.hydraulics.bench_builders import content, outlet, pipe
from tests.hydraulics.epanet_comparison import FORMULAS, LAYOUTS, gaps_from_epanet
from tests.hydraulics.epanet_twin import GRAVITY, twin_of

Key = TypeVar("Key")

SWEEP_SIZE = 10_000
FRAMES = 121
CONTROLS = {
    "outlets.0.level_m": (0, 70),
    "outlets.1.pipes.0.diameter_mm": (10, 150),
    "discharge.0.fittings.0.opening_pct": (0, 100),
    "pumps.0.speed_ratio": (0.3, 1.2),
    "fluid.viscosity_mpa_s": (0.2, 2000),
}


def best_ms(jobs: Mapping[Key, Callable[[], object]], rounds: int) -> dict[Key, float]:
    """Each job's least processor time. They take turns, so that a busy spell slows all alike."""
    best = dict.fromkeys(jobs, math.inf)
    for _ in range(rounds):
        for name, job in jobs.items():
            start = time.process_time()
            job()
            best[name] = min(best[name], 1000 * (time.process_time() - start))
    return best


def largest_bench(arrangement: str = "parallel", corrected: bool = False) -> pumpbench.Scenario:
    """Four unlike catalogue pumps, three of them humped, and three outlets."""
    models = ("R112, 167", "R112, 175", "R112, 186", "R114, 184")
    pumps = [catalogue()[f"Schneider BC22-{model} mm"].model_dump() for model in models]
    return pumpbench.load(
        content(
            model={"viscosity_correction": corrected},
            suction=[pipe(5, 200, fittings=[{"kind": "foot_valve"}])],
            pumps=pumps,
            arrangement=arrangement,
            discharge=[pipe(80, 150, fittings=[{"kind": "gate_valve"}])],
            outlets=[
                outlet(30, pipe(120, 100)),
                outlet(40, pipe(60, 80), check_valve=True),
                outlet(52, pipe(90, 65)),
            ],
        )
    )


def time_solves() -> None:
    print("One solve, with all results and warnings (ms)")
    benches = {key: example(key) for key in EXAMPLES}
    benches["four pumps, three outlets"] = largest_bench()
    jobs = {name: partial(_solve, scenario) for name, scenario in benches.items()}
    for name, taken in best_ms(jobs, 100).items():
        print(f"  {name:36} {taken:6.2f}")


def _solve(scenario: pumpbench.Scenario) -> dict[str, Any]:
    return pumpbench.solve(scenario).to_dict()


def time_frames() -> None:
    print(f"{FRAMES} frames, four pumps and three outlets (ms): parallel, series, viscous parallel")
    benches = [largest_bench(), largest_bench("series"), largest_bench(corrected=True)]
    jobs = {
        (path, column): partial(_frames, scenario, path, np.linspace(*ends, FRAMES))
        for path, ends in CONTROLS.items()
        for column, scenario in enumerate(benches)
    }
    times = best_ms(jobs, 15)
    for path in CONTROLS:
        print(f"  {path:36}", *(f"{times[path, column]:6.1f}" for column in range(len(benches))))


def _frames(scenario: pumpbench.Scenario, path: str, values: Any) -> object:
    return operate(assemble_varied(scenario, path, values))


def time_sweep() -> None:
    """EPANET keeps its project open, starts from its last answer and reads back only the flow."""
    bench = content(
        fluid={"density_kg_m3": 998, "kinematic_viscosity_cst": 1, "vapor_pressure_kpa": 2.3},
        site={"gravity_m_s2": GRAVITY},
        model={"friction": "swamee_jain"},
        suction=[pipe(4, 50)],
        discharge=[pipe(40, 40)],
        outlets=[outlet(15, pipe(12, 40))],
    )
    levels = np.linspace(0, 28, SWEEP_SIZE)
    sweeps = {
        formula: partial(
            pumpbench.sweep,
            pumpbench.load(bench | {"model": {"friction": formula}}),
            "outlets.0.level_m",
            levels,
        )
        for formula in ("swamee_jain", "colebrook")
    }
    theirs: list[float] = []
    with twin_of(bench, accuracy=1e-3, curve_points=3) as twin:  # its default accuracy
        project, pump = twin.project, twin.pumps[0]
        tank = toolkit.getlinknodes(project, twin.outlets[0])[1]

        def run_epanet() -> None:
            theirs.clear()
            for level in levels.tolist():
                toolkit.setnodevalue(project, tank, toolkit.ELEVATION, level)
                toolkit.initH(project, 0)
                toolkit.runH(project)
                theirs.append(toolkit.getlinkvalue(project, pump, toolkit.FLOW))

        times = best_ms({"EPANET": run_epanet, **sweeps}, 40)
    print(f"A sweep of {SWEEP_SIZE} levels on three pipes (µs a bench)")
    for name, taken in times.items():
        speed = times["EPANET"] / taken
        print(f"  {name:36} {taken * 1000 / SWEEP_SIZE:6.2f}  {speed:.1f} times EPANET's speed")
    gap = np.abs(sweeps["swamee_jain"]()["flow_m3_h"].to_numpy(float) / theirs - 1).max()
    print(f"  With the same formula, their flows are within {gap:.4%}")


def compare_with_epanet(count: int) -> None:
    print(f"Worst gap from EPANET, of {count} random benches")
    for layout in LAYOUTS:
        for formula in FORMULAS:
            gaps = gaps_from_epanet(layout, formula, count)
            print(f"  {layout:10}{formula:26} {max(gaps):.3%} in {len(gaps)} compared")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--agreement", type=int, metavar="N", help="compare N benches of each kind")
    if count := parser.parse_args().agreement:
        compare_with_epanet(count)
    else:
        time_solves()
        time_frames()
        time_sweep()
