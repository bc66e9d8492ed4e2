"""A bench rebuilt in EPANET's toolkit, from its plain data and with none of pumpbench's code."""

import math
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from tests.hydraulics.epanet_toolkit import en, new_project, solve_project

FOOT = 0.3048
GRAVITY = 32.2 * FOOT  # fixed inside EPANET
UNIT_VISCOSITY_CST = 1.1e-5 * FOOT**2 * 1e6


@dataclass
class Twin:
    project: Any
    source: dict[str, Any]
    curve_points: int
    pipes: list[tuple[int, float]] = field(default_factory=list)  # link and bore
    pumps: list[int] = field(default_factory=list)
    outlets: list[int] = field(default_factory=list)
    ends: tuple[str, str] = ("", "")  # the nodes before and after the pumps
    nodes: int = 0

    def node(self, tank: dict[str, Any] | None = None) -> str:
        self.nodes += 1
        name = f"n{self.nodes}"
        index = en.addnode(self.project, name, en.RESERVOIR if tank else en.JUNCTION)
        if tank:
            weight = self.source["fluid"]["density_kg_m3"] * GRAVITY
            head = tank["level_m"] + tank.get("pressure_kpa", 0) * 1000 / weight
            en.setnodevalue(self.project, index, en.ELEVATION, head)
        return name

    def line(self, start: str, pipes: list[dict[str, Any]], tank: Any = None) -> str:
        for pipe in pipes:
            into = tank if pipe is pipes[-1] else None
            end = self.node(into)
            kind = en.CVPIPE if into and into.get("check_valve") else en.PIPE
            link = en.addlink(self.project, f"l{end}", kind, start, end)
            fittings = pipe.get("fittings", [])
            k = sum(item.get("k", 0) * item.get("count", 1) for item in fittings)
            length = pipe["length_m"] * self.source["model"].get("loss_multiplier", 1) + sum(
                item.get("equivalent_length_m", 0) * item.get("count", 1) for item in fittings
            )
            k += into.get("exit_k", 1) if into else 0
            en.setpipedata(self.project, link, length, pipe["diameter_mm"], self._wall(pipe), k)
            self.pipes.append((link, pipe["diameter_mm"]))
            start = end
        return start

    def _wall(self, pipe: dict[str, Any]) -> float:
        if self.source["model"]["friction"] != "hazen_williams":
            return pipe["roughness_mm"]
        # EPANET has 4.727/D^4.871 in feet, where courses print 10.67/D^4.87 in metres. That is up
        # to 0.4 % of the loss, so C is adjusted to make the two formulas the same.
        theirs = 4.727 * FOOT ** (4.871 - 3 * 1.852) / (pipe["diameter_mm"] / 1000) ** 0.001
        return pipe["hazen_williams_c"] * (theirs / 10.67) ** (1 / 1.852)

    def pump(self, start: str, end: str, pump: dict[str, Any]) -> None:
        """EPANET takes only the falling part of a curve."""
        name, (a, b, c) = f"p{len(self.pumps)}", pump["head_coefficients"]
        first, last = max(0, -b / (2 * a)), (-b - math.sqrt(b * b - 4 * a * c)) / (2 * a)
        flows, heads = en.doubleArray(self.curve_points), en.doubleArray(self.curve_points)
        for index, flow in enumerate(np.linspace(first, last, self.curve_points).tolist()):
            flows[index], heads[index] = flow, (a * flow + b) * flow + c
        en.addcurve(self.project, name)
        curve = en.getcurveindex(self.project, name)
        en.setcurve(self.project, curve, flows, heads, self.curve_points)
        link = en.addlink(self.project, name, en.PUMP, start, end)
        en.setheadcurveindex(self.project, link, curve)
        en.setlinkvalue(self.project, link, en.INITSETTING, pump.get("speed_ratio", 1))
        self.pumps.append(link)

    def run(self) -> None:
        solve_project(self.project)

    @property
    def converged(self) -> bool:
        trials = en.getoption(self.project, en.TRIALS)
        return en.getstatistic(self.project, en.ITERATIONS) < trials

    def flows(self, links: list[int]) -> list[float]:
        return [en.getlinkvalue(self.project, link, en.FLOW) for link in links]

    def head(self) -> float:
        before, after = (
            en.getnodevalue(self.project, en.getnodeindex(self.project, name), en.HEAD)
            for name in self.ends
        )
        return after - before

    def reynolds(self) -> list[float]:
        viscosity = self.source["fluid"]["kinematic_viscosity_cst"] * 1e-6
        flows = self.flows([link for link, _ in self.pipes])
        return [
            4 * abs(flow) / 3600 / (math.pi * bore / 1000 * viscosity)
            for flow, (_, bore) in zip(flows, self.pipes, strict=True)
        ]


@contextmanager
def twin_of(
    bench: dict[str, Any], accuracy: float = 1e-8, curve_points: int = 1000
) -> Iterator[Twin]:
    """For a liquid given by density and kinematic viscosity, and pumps by coefficients.

    EPANET joins a curve's points with straight lines, but fits H = c − aQⁿ to exactly three.
    """
    with new_project() as project:
        formula = en.HW if bench["model"]["friction"] == "hazen_williams" else en.DW
        en.init(project, os.devnull, "", en.CMH, formula)
        viscosity = bench["fluid"]["kinematic_viscosity_cst"] / UNIT_VISCOSITY_CST
        en.setoption(project, en.SP_VISCOS, viscosity)
        en.setoption(project, en.ACCURACY, accuracy)
        twin = Twin(project, bench, curve_points)
        inlet = start = twin.line(twin.node(bench["source"]), bench.get("suction", []))
        end = twin.node()
        for index, pump in enumerate(bench["pumps"]):
            if index and bench.get("arrangement") == "series":
                start, end = end, twin.node()
            twin.pump(start, end, pump)
        twin.ends = inlet, end
        junction = twin.line(end, bench.get("discharge", []))
        for outlet in bench["outlets"]:
            twin.line(junction, outlet["pipes"], outlet)
            twin.outlets.append(twin.pipes[-1][0])
        en.openH(project)
        yield twin
