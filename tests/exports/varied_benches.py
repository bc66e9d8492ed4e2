"""Seeded benches with everything that EPANET lacks or does otherwise."""

from random import Random

import pumpbench
from tests.hydraulics.epanet_comparison import random_bench

FEATURES = ("plain", "trim", "viscous", "fixed_f", "hazen_williams", "pressurised", "moon", "hump")


def varied_bench(draw: Random, layout: str, feature: str):
    bench = random_bench(draw, layout, "swamee_jain")
    bench["site"] = {"gravity_m_s2": 1.62} if feature == "moon" else {}
    bench["model"]["friction"] = draw.choice(["colebrook", "haaland", "swamee_jain", "sousa"])
    branches = [pipe for outlet in bench["outlets"] for pipe in outlet["pipes"]]
    pipes = [*bench["suction"], *bench["discharge"], *branches]
    if feature == "hazen_williams":
        bench["model"]["friction"] = feature
        bench["fluid"] = {"water_temperature_c": draw.uniform(5, 30)}
    if feature in ("fixed_f", "hazen_williams"):
        for pipe in draw.sample(pipes, draw.randint(feature == "fixed_f", len(pipes))):
            del pipe["roughness_mm"]
            pipe["friction_factor"] = draw.uniform(0.008, 0.06)
    if feature == "viscous":
        bench["fluid"]["kinematic_viscosity_cst"] = 10 ** draw.uniform(1, 2.7)
        bench["model"]["viscosity_correction"] = True
    if feature == "pressurised":
        for tank in (bench["source"], *bench["outlets"]):
            tank["pressure_kpa"] = draw.uniform(-40, 120)
    for pump in bench["pumps"]:
        a, _, c = pump["head_coefficients"]
        best = 0.55 * (-c / a) ** 0.5
        pump["efficiency_coefficients"] = [-70 / best**2, 140 / best, 0]
        if feature == "trim":
            pump["trim_ratio"] = draw.uniform(0.75, 1)
        if feature == "hump":
            pump["head_coefficients"] = [a, draw.uniform(0.3, 1.2) * c / best, 0.6 * c]
    return pumpbench.load(bench)
