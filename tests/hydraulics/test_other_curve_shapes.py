"""The engine works on any Curve. Here a pump's points are joined by straight lines."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import pumpbench
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.curves import Window, set_curve
from pumpbench.hydraulics.find import setting_for
from pumpbench.scenario.curve import Curve
from tests.hydraulics.bench_builders import bench, codes, liquid, outlet, pipe, solved


@dataclass(frozen=True)
class StraightLines(Curve):
    flows: tuple
    values: tuple
    low: float
    high: float

    @classmethod
    def through(cls, flows, values):
        return cls(tuple(flows), tuple(values), flows[0], flows[-1])

    @property
    def lines(self):
        """Each line's first flow, first value and slope. The outer two run on past the data."""
        pairs = pairwise(zip(self.flows, self.values, strict=True))
        return [(q0, y0, (y1 - y0) / (q1 - q0)) for (q0, y0), (q1, y1) in pairs]

    def at(self, flow):
        start, value, slope = self.lines[0]
        value = value + slope * (flow - start)
        for (_, _, before), (start, _, slope) in pairwise(self.lines):
            value = value + (slope - before) * np.maximum(flow - start, 0)
        return value

    def flows_at(self, value):
        found = {start + (value - first) / slope for start, first, slope in self.lines}
        return sorted(flow for flow in found if flow > 0 and self.at(flow) == approx(value))

    def in_units(self, flow_size, value_size):
        flows = tuple(flow / flow_size for flow in self.flows)
        values = tuple(value / value_size for value in self.values)
        return StraightLines(flows, values, self.low / flow_size, self.high / flow_size)

    @property
    def peak_flow(self):
        return self._inner(np.argmax(self.values))

    @property
    def trough_flow(self):
        return self._inner(np.argmin(self.values))

    @property
    def only_rises(self):
        return all(slope > 0 for _, _, slope in self.lines)

    @property
    def is_level(self):
        return len(set(self.values)) == 1

    def _inner(self, index):
        return self.flows[index] if 0 < index < len(self.flows) - 1 else None


@pytest.fixture(autouse=True)
def join_points_by_straight_lines(monkeypatch):
    monkeypatch.setattr("pumpbench.scenario.pump.fit_quadratic", StraightLines.through)


# A quadratic misses each of these by more than 2 m.
FLOWS = (0, 5, 10, 15, 20, 30)
STRONG = (40, 39, 38, 27, 24, 0)
WEAK = (30, 29, 22, 21, 10, 0)
HUMPED = (30, 36, 35, 24, 21, 0)
TURNING_UP = (40, 30, 27, 20, 26, 28)
EFFICIENCIES = (0, 45, 55, 70, 65, 20)
NPSH_REQUIRED = (1, 1.1, 1.2, 3, 3.5, 8)

LINE = pipe(60, 50, friction_factor=0.02)
RESISTANCE = (0.02 * 60 / 0.05 + 1) / (2 * 9.80665 * (3600 * math.pi / 4 * 0.05**2) ** 2)


def pump(heads, speed=1.0):
    keys = ("flow_m3_h", "head_m", "efficiency_pct", "npshr_m")
    rows = zip(FLOWS, heads, EFFICIENCIES, NPSH_REQUIRED, strict=True)
    return {"points": [dict(zip(keys, row, strict=True)) for row in rows], "speed_ratio": speed}


def head_of(heads, flow, speed=1.0):
    return speed**2 * np.interp(flow / speed, FLOWS, heads)


def flow_of(heads, head, speed=1.0):
    return speed * np.interp(head / speed**2, heads[::-1], FLOWS[::-1])


def crossing(head_at, lift, least=0):
    return brentq(lambda flow: head_at(flow) - lift - RESISTANCE * flow**2, least, 60, xtol=1e-12)


@pytest.mark.parametrize("speed", [1, 0.8, 1.15])
def test_one_pump_runs_where_its_lines_cross_the_system_curve(speed):
    results = solved(pumps=[pump(STRONG, speed)], outlets=[outlet(18, LINE)])
    flow = crossing(lambda at: head_of(STRONG, at, speed), 18)
    assert results["flow_m3_h"] == approx(flow)
    assert results["efficiency_pct"] == approx(np.interp(flow / speed, FLOWS, EFFICIENCIES))
    assert results["npsh_required_m"] == approx(head_of(NPSH_REQUIRED, flow, speed))


def test_in_series_heads_add():
    pumps = [pump(STRONG), pump(WEAK, 0.9)]
    results = solved(pumps=pumps, arrangement="series", outlets=[outlet(45, LINE)])
    flow = crossing(lambda at: head_of(STRONG, at) + head_of(WEAK, at, 0.9), 45)
    assert results["flow_m3_h"] == approx(flow)


@pytest.mark.parametrize(("lift", "running"), [(5, 2), (15, 2), (33, 1)])
def test_in_parallel_flows_add_and_a_weak_pump_stands_idle(lift, running):
    def shares(head):
        return [flow_of(STRONG, head), flow_of(WEAK, head, 1.05)]

    pumps = [pump(STRONG), pump(WEAK, 1.05)]
    results = solved(pumps=pumps, arrangement="parallel", outlets=[outlet(lift, LINE)])
    head = brentq(lambda at: lift + RESISTANCE * sum(shares(at)) ** 2 - at, 0, 40, xtol=1e-12)
    assert np.count_nonzero(shares(head)) == running
    assert [each["flow_m3_h"] for each in results["pumps"]] == approx(shares(head))


def test_pumps_in_parallel_run_on_past_the_end_of_their_data():
    results = solved(pumps=[pump(STRONG)] * 2, arrangement="parallel", outlets=[outlet(-150, LINE)])
    last_line = np.poly1d([-2.4, 72])
    flow = brentq(lambda each: last_line(each) + 150 - RESISTANCE * (2 * each) ** 2, 30, 90)
    assert results["flow_m3_h"] == approx(2 * flow)


def test_a_hump_lifts_above_the_shut_off_head_at_the_stable_crossing():
    results = solved(pumps=[pump(HUMPED)], outlets=[outlet(33, LINE)])
    assert results["flow_m3_h"] == approx(crossing(lambda at: head_of(HUMPED, at), 33, least=5))


@pytest.mark.parametrize("count", [1, 2])
def test_a_curve_that_turns_up_is_held_level_past_its_trough(count):
    pumps = [pump(TURNING_UP)] * count
    results = solved(pumps=pumps, arrangement="parallel", outlets=[outlet(-20, LINE)])
    assert results["head_m"] == approx(20, abs=1e-4)
    assert "curve_turns_up" in codes(results)


def test_branches_share_the_flow_that_the_lines_give():
    results = solved(pumps=[pump(STRONG)], outlets=[outlet(28, LINE)] * 2)
    each = crossing(lambda at: head_of(STRONG, 2 * at), 28)
    assert [tank["flow_m3_h"] for tank in results["outlets"]] == approx([each, each])


def test_corrected_for_viscosity_two_alike_pumps_each_run_as_one_alone():
    oil = {"fluid": liquid(900, 100), "model": {"viscosity_correction": True}}
    alone = solved(pumps=[pump(STRONG)], outlets=[outlet(18, LINE)], **oil)
    pair = solved(
        pumps=[pump(STRONG)] * 2, arrangement="parallel", outlets=[outlet(18, LINE)] * 2, **oil
    )
    assert alone["flow_m3_h"] < 0.95 * crossing(lambda at: head_of(STRONG, at), 18)
    assert pair["flow_m3_h"] == approx(2 * alone["flow_m3_h"])


@pytest.mark.parametrize("count", [1, 2])
def test_a_sweep_can_vary_the_speed_or_a_point_of_the_curve(count):
    scenario = bench(
        pumps=[pump(STRONG)] * count, arrangement="parallel", outlets=[outlet(24, LINE)]
    )

    def flow_with(heads, speed):
        def total(head):
            return flow_of(heads, head, speed) + (count - 1) * flow_of(STRONG, head)

        return total(brentq(lambda at: 24 + RESISTANCE * total(at) ** 2 - at, 0, 60, xtol=1e-12))

    speeds, heads = [0.5, 0.9, 1.2], [25, 30, 36]
    by_speed = pumpbench.sweep(scenario, "pumps.0.speed_ratio", speeds)["flow_m3_h"]
    by_head = pumpbench.sweep(scenario, "pumps.0.points.3.head_m", heads)["flow_m3_h"]
    assert list(by_speed) == approx([flow_with(STRONG, speed) for speed in speeds])
    assert list(by_head) == approx([flow_with((40, 39, 38, head, 24, 0), 1) for head in heads])


def test_the_speed_for_a_wanted_flow_is_found():
    scenario = bench(pumps=[pump(STRONG)], outlets=[outlet(18, LINE)])
    speed = setting_for(scenario, ["pumps.0.speed_ratio"], 11 / 3600)
    assert crossing(lambda at: head_of(STRONG, at, speed), 18) == approx(11, rel=1e-4)


def test_the_chart_draws_the_lines():
    installation = assemble(bench(pumps=[pump(STRONG)]))
    flows, heads = set_curve(installation, Window(40 / 3600, 0, 50)).whole
    assert 3600 * flows.max() == approx(30)
    assert heads == approx(head_of(STRONG, 3600 * flows), abs=1e-6)
