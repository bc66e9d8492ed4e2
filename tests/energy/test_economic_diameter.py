"""The cheapest pipe, against the calculus of a line with a fixed friction factor."""

from dataclasses import replace

import pytest

from pumpbench.energy.diameter import Prices, Service, cheapest, shortlist, size_costs
from tests.energy.energy_benches import WEIGHT, by_hand, resistance

PIPE = "outlets.0.pipes.0"
SERVICE = Service(flow=10 / 3600, hours=3000, efficiency=0.6)
PRICES = Prices(tariff=0.2, metre=10, exponent=1.5, years=20, interest=0.1)
RECOVERY = 0.11746  # the tables' factor for 10 % and 20 years
A_METRE_OF_HEAD = WEIGHT * SERVICE.flow / 0.6 / 1000 * 3000 * 0.2


def costs(bench=None, service=SERVICE, prices=PRICES):
    return size_costs(bench or by_hand(), PIPE, "steel", service, prices)


def test_each_size_costs_what_darcy_and_an_annuity_say():
    for cost in costs():
        bore = cost.size.bore_mm / 1000
        assert cost.energy_cost == pytest.approx(A_METRE_OF_HEAD * (20 + resistance(bore) * 100))
        assert cost.pipe_cost == pytest.approx(RECOVERY * 2000 * (bore / 0.05) ** 1.5, rel=1e-5)


@pytest.mark.parametrize("times", [0.3, 1, 10, 300, 5000])
def test_the_cheapest_size_is_next_to_where_the_derivative_vanishes(times):
    friction = times * A_METRE_OF_HEAD * resistance(1) * (10 * times) ** 2  # over D⁵
    pipe = RECOVERY * 2000 / 0.05**1.5  # times D^1.5
    best_mm = 1000 * (5 * friction / (1.5 * pipe)) ** (1 / 6.5)
    found = costs(service=replace(SERVICE, flow=SERVICE.flow * times))
    bores = [cost.size.bore_mm for cost in found]
    around = (
        max(bore for bore in bores if bore < best_mm),
        min(bore for bore in bores if bore > best_mm),
    )
    assert cheapest(found).size.bore_mm in around
    assert cheapest(found) in shortlist(found, PRICES)[1:-1]


def test_a_quoted_price_replaces_the_rule_for_its_size_only():
    usual = costs()
    wider = usual[usual.index(cheapest(usual)) + 1].size
    quoted = costs(prices=replace(PRICES, quotes={wider.bore_mm: 1.0}))
    assert cheapest(quoted).size == wider
    assert sum(before != after for before, after in zip(usual, quoted, strict=True)) == 1


def test_a_line_that_gravity_drives_earns_nothing():
    assert min(cost.energy_cost for cost in costs(by_hand(lift=-30))) == 0


def test_a_closed_valve_is_not_charged_to_the_pipe():
    opened, shut = (
        costs(by_hand(fittings=[{"kind": "gate_valve", "opening_pct": opening}]))
        for opening in (100, 0)
    )
    assert shut == opened
