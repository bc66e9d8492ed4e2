"""Small benches for tests, as the plain data of a scenario file."""

import json
from pathlib import Path
from typing import Any

import pumpbench

PUMP = {"head_coefficients": [-0.1, 0, 30], "efficiency_coefficients": [-0.7, 14, 0]}
HUMPED = {"head_coefficients": [-0.08, 1, 30]}  # tops out at 6.25 m³/h and 33.125 m
# Benches whose results leave a curve's data, or rest on a poor fit.
DOUBTFUL = {path.stem: path for path in sorted((Path(__file__).parent / "doubtful").iterdir())}


def pipe(length: float = 40, diameter: float = 40, **more: Any) -> dict[str, Any]:
    wall = {} if "friction_factor" in more else {"roughness_mm": 0.046}
    return {"length_m": length, "diameter_mm": diameter, **wall, **more}


def outlet(level: float = 15, *pipes: dict[str, Any], **more: Any) -> dict[str, Any]:
    return {"level_m": level, "pipes": list(pipes) or [pipe()], **more}


def liquid(density: float, viscosity: float, vapor_pressure: float = 0) -> dict[str, float]:
    return {
        "density_kg_m3": density,
        "viscosity_mpa_s": viscosity,
        "vapor_pressure_kpa": vapor_pressure,
    }


def content(**changes: Any) -> dict[str, Any]:
    return {
        "version": 1,
        "fluid": {"water_temperature_c": 20},
        "source": {"level_m": 0},
        "pumps": [PUMP],
        "outlets": [outlet()],
        **changes,
    }


def bench(**changes: Any) -> pumpbench.Scenario:
    return pumpbench.load(content(**changes))


def doubtful(name: str, /, **pump_changes: Any) -> pumpbench.Scenario:
    listed = json.loads(DOUBTFUL[name].read_text())
    listed["pumps"][0] |= pump_changes
    return pumpbench.load(listed)


def solved(**changes: Any) -> dict[str, Any]:
    return pumpbench.solve(bench(**changes)).to_dict()


def codes(results: dict[str, Any]) -> set[str]:
    return {warning["code"] for warning in results["warnings"]}
