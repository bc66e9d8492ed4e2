"""The curves through a student's points, against those that the rig was following."""

from dataclasses import dataclass

import numpy as np

from pumpbench.hydraulics.arrays import Array
from pumpbench.lab.logbook import Entry
from pumpbench.lab.rig import Rig
from pumpbench.notation.numbers import tidy
from pumpbench.notation.units import METRIC
from pumpbench.pumps.fit import DIMENSIONS, FittedCurve, Readings
from pumpbench.scenario.pump import CurveName
from pumpbench.scenario.quadratic import fit_quadratic

LEAST_SETTINGS = 3  # of the valve, for a quadratic


@dataclass(frozen=True)
class Comparison:
    """A student's fitted curve beside the pump's true one, in SI, over the measured flows."""

    curve: FittedCurve  # in a scenario's units
    flows: Array
    fitted: Array
    true: Array

    @property
    def greatest_gap(self) -> tuple[float, float]:
        """The flow at which the two curves are farthest apart, and how far that is."""
        gaps = np.abs(self.fitted - self.true)
        worst = int(np.argmax(np.nan_to_num(gaps)))
        return float(self.flows[worst]), float(gaps[worst])


def student_points(entries: list[Entry]) -> dict[CurveName, Readings]:
    """The student's points in a scenario's units, for each curve with enough valve settings."""
    points: dict[CurveName, Readings] = {}
    names: tuple[CurveName, ...] = ("head", "efficiency")
    for name in names:
        answered = [entry for entry in entries if getattr(entry, name) is not None]
        settings = {entry.opening for entry in answered}, {entry.shown.flow for entry in answered}
        if min(map(len, settings)) >= LEAST_SETTINGS:
            unit = METRIC[DIMENSIONS[name]]
            points[name] = sorted(
                (float(f"{entry.shown.flow * 3600:.7g}"), tidy(unit.from_si(getattr(entry, name))))
                for entry in answered
            )
    return points


def true_curve(rig: Rig, name: CurveName, flows: Array) -> Array:
    pump = rig.installation.pumps[0]
    return pump.head(flows) if name == "head" else pump.efficiency(flows)


def compare(rig: Rig, name: CurveName, points: Readings) -> Comparison:
    fit = fit_quadratic(*zip(*points, strict=True))
    flows = np.linspace(fit.low, fit.high, 61)
    fitted = METRIC[DIMENSIONS[name]].to_si(np.array([fit.at(flow) for flow in flows]))
    flows = METRIC["flow"].to_si(flows)
    return Comparison(FittedCurve(fit, points), flows, fitted, true_curve(rig, name, flows))
