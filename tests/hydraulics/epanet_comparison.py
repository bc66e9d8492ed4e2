"""Seeded random benches, solved by both pumpbench and EPANET."""

import math
from random import Random
from typing import Any

import pumpbench
from tests.hydraulics.epanet_twin import GRAVITY, twin_of

LAYOUTS = ("single", "series", "parallel", "branched")
FORMULAS = ("swamee_jain", "hazen_williams")  # the two that both programs have


def random_bench(draw: Random, layout: str, formula: str) -> dict[str, Any]:
    def decades(low: float, high: float) -> float:
        return low * (high / low) ** draw.random()

    flow, head = decades(2, 5000), decades(10, 150)
    count = {"single": 1, "branched": draw.randint(1, 4)}.get(layout, draw.randint(2, 4))
    series = layout == "series" or (layout == "branched" and draw.random() < 0.5)
    lift = head * (count if series else 1)
    bore = 1000 * math.sqrt(flow / 3600 / (math.pi / 4 * 1.5))  # for 1.5 m/s

    def pipes(least: int, longest: float) -> list[dict[str, Any]]:
        return [
            {
                "length_m": decades(2, longest),
                "diameter_mm": bore * decades(0.7, 1.6),
                "roughness_mm": decades(0.0015, 0.5),
                "hazen_williams_c": draw.uniform(80, 150),
                "fittings": [
                    {"k": decades(0.1, 10), "count": draw.randint(0, 3)},
                    {"equivalent_length_m": decades(0.5, 20)},
                ],
            }
            for _ in range(draw.randint(least, 2))
        ]

    def pump() -> dict[str, Any]:
        shut_off, run_out = head * draw.uniform(0.8, 1.2), flow * draw.uniform(1.5, 2.5)
        slope = draw.uniform(-0.4, 0.3)  # above zero, the curve has a hump
        terms = [-(1 + slope) * shut_off / run_out**2, slope * shut_off / run_out, shut_off]
        return {"head_coefficients": terms, "speed_ratio": draw.uniform(0.85, 1.1)}

    thick = formula == "swamee_jain" and draw.random() < 0.2
    return {
        "version": 1,
        "fluid": {
            "density_kg_m3": draw.uniform(800, 1200),
            "kinematic_viscosity_cst": decades(100, 1000) if thick else decades(0.4, 3),
            "vapor_pressure_kpa": 2,
        },
        "site": {"gravity_m_s2": GRAVITY},
        "model": {"friction": formula, "loss_multiplier": draw.uniform(1, 1.3)},
        "source": {"level_m": draw.uniform(-2, 2), "pressure_kpa": draw.uniform(0, 10)},
        "suction": pipes(0, 10),
        "pumps": [pump() for _ in range(count)],
        "arrangement": "series" if series else "parallel",
        "discharge": pipes(0, 100),
        "outlets": [
            {
                "level_m": lift * draw.uniform(0.1, 0.9 if layout == "branched" else 0.6),
                "pressure_kpa": draw.uniform(0, 10),
                "exit_k": draw.uniform(0, 2),
                "check_valve": draw.random() < 0.3,
                "pipes": pipes(1, 400),
            }
            for _ in range(draw.randint(2, 3) if layout == "branched" else 1)
        ],
    }


def gap_from_epanet(bench: dict[str, Any]) -> float | None:
    """The worst relative gap in head or in any flow; None where EPANET cannot be the judge.

    That is decided from EPANET's answer alone. It does not always converge, it blends transitional
    friction in another way, and it knows neither the rising part of a humped curve nor a pump that
    is driven past zero head.
    """
    with twin_of(bench) as twin:
        twin.run()
        pumps, outlets = twin.flows(twin.pumps), twin.flows(twin.outlets)
        head, reynolds = twin.head(), twin.reynolds()
        converged = twin.converged
    if not converged or max(pumps) < 1e-3:
        return None
    if min(pumps) == 0:  # a pump that EPANET has shut still leaks, so it solves again without it
        running = [pump for pump, flow in zip(bench["pumps"], pumps, strict=True) if flow]
        with twin_of(bench | {"pumps": running}) as twin:
            twin.run()
            again, outlets, head = (
                iter(twin.flows(twin.pumps)),
                twin.flows(twin.outlets),
                twin.head(),
            )
        pumps = [next(again) if flow else 0 for flow in pumps]
    if bench["model"]["friction"] == "swamee_jain" and any(2000 < re < 4000 for re in reynolds):
        return None
    for pump, flow in zip(bench["pumps"], pumps, strict=True):
        (a, b, c), speed = pump["head_coefficients"], pump["speed_ratio"]
        rated = flow / speed
        near_hump = b > 0 and rated < -b / (2 * a) * 1.01
        if near_hump and (flow > 0 or head < (c - b * b / (4 * a)) * speed**2):
            return None
        if (a * rated + b) * rated + c < 0:
            return None
    results = pumpbench.solve(pumpbench.load(bench)).to_dict()
    if results["status"] != "ok":
        return math.inf
    flows = [part["flow_m3_h"] for part in results["pumps"] + results["outlets"]]
    # A flow near zero is the small difference of two heads, so it is judged against a tenth of
    # the bench's greatest.
    least = max(pumps + outlets) / 10
    gaps = [
        abs(ours - theirs) / max(abs(theirs), least)
        for ours, theirs in zip(flows, pumps + outlets, strict=True)
    ]
    return max(*gaps, abs(results["head_m"] / head - 1))


def gaps_from_epanet(layout: str, formula: str, count: int) -> list[float]:
    draw = Random(f"{layout} {formula}")
    gaps = (gap_from_epanet(random_bench(draw, layout, formula)) for _ in range(count))
    return [gap for gap in gaps if gap is not None]
