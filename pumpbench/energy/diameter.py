"""The economic diameter: a wider pipe costs more to buy, and less to pump through."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from pumpbench.energy.control import unthrottled
from pumpbench.energy.doubts import doubts_about, warnings_of_each
from pumpbench.energy.power import USUAL_PUMP_EFFICIENCY
from pumpbench.hydraulics.arrays import quietly, spread
from pumpbench.hydraulics.assembly import assemble, assemble_varied
from pumpbench.hydraulics.notices import Notice
from pumpbench.hydraulics.operation import impose, operate
from pumpbench.hydraulics.pipes import ECONOMICAL_VELOCITY
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.model import Scenario, pipes_of
from pumpbench.scenario.paths import part_at
from pumpbench.scenario.presets import Size, sizes
from pumpbench.scenario.pump import Pump

PRICED_BORE_MM = 50.0
WORTH_SHOWING = (0.25, 5.0)  # m/s
USUAL_HOURS = 4000.0

# Mains beyond the commercial tables are named by their bore.
_LARGE_BORES_MM = (700, 800, 900, 1000, 1200, 1400, 1600, 1800, 2000, 2500, 3000, 3500, 4000, 5000)


@dataclass(frozen=True)
class Service:
    flow: float  # m³/s, through the pumps
    hours: float  # in a year
    efficiency: float  # of pump and motor together
    doubts: tuple[Notice, ...] = ()  # about the figures that came from a pump's curves


@dataclass(frozen=True)
class Prices:
    tariff: float  # for a kWh
    metre: float  # for a metre of pipe of PRICED_BORE_MM
    exponent: float  # of the bore, in the price of other sizes
    years: float
    interest: float  # a year, as a fraction
    quotes: Mapping[float, float] = field(default_factory=dict)  # for a metre, by bore [mm]

    def by_rule(self, bore_mm: float) -> float:
        return self.metre * (bore_mm / PRICED_BORE_MM) ** self.exponent


@dataclass(frozen=True)
class SizeCost:
    size: Size
    velocity: float
    head: float  # that the whole system needs
    energy_cost: float  # in a year, like the pipe's
    pipe_cost: float

    @property
    def total(self) -> float:
        return self.energy_cost + self.pipe_cost


def capital_recovery(interest: float, years: float) -> float:
    """Returns the share of a price that repays it in equal yearly parts: i / (1 − (1 + i)⁻ⁿ).

    >>> round(capital_recovery(0.10, 20), 5), capital_recovery(0, 20)
    (0.11746, 0.05)
    """
    if interest < 1e-12:
        return 1 / years
    return interest / -math.expm1(-years * math.log1p(interest))


def sizeable_pipes(scenario: Scenario) -> list[str]:
    """Lists the trunk's pipes and then the branches', the longest first.

    The suction is left out, since cavitation sizes it.
    """
    pipes = {path: pipe for path, pipe in pipes_of(scenario) if not path.startswith("suction")}
    return sorted(pipes, key=lambda path: (is_branch(scenario, path), -pipes[path].length_m))


def is_branch(scenario: Scenario, path: str) -> bool:
    return len(scenario.outlets) > 1 and path.startswith("outlets")


def offered_sizes(series: str) -> list[Size]:
    return [*sizes()[series], *(Size(f"{bore} mm", float(bore)) for bore in _LARGE_BORES_MM)]


@quietly
def usual_service(scenario: Scenario, path: str) -> Service:
    """Returns the bench's flow and efficiency, or round figures where it has none."""
    operation = operate(assemble(scenario))
    flow, efficiency = operation.flow.item(), operation.overall_efficiency.item()
    key = "overall_efficiency_pct" if efficiency > 0.001 else "flow_m3_h"
    doubts = doubts_about(key, warnings_of_each(scenario, operation)[0]) if flow > 0 else []
    if not flow > 0:
        flow = ECONOMICAL_VELOCITY * operation.pipes[path].pipe.area.item()
    if not efficiency > 0.001:
        motor = (
            scenario.pumps[0] if scenario.pumps else Pump.model_construct()
        ).motor_efficiency_pct
        efficiency = USUAL_PUMP_EFFICIENCY * motor / 100
    return Service(flow, USUAL_HOURS, efficiency, tuple(doubts))


def size_costs(
    scenario: Scenario, path: str, series: str, service: Service, prices: Prices
) -> list[SizeCost]:
    """Prices each size of a series in place of the pipe at `path`, with a pump that suits it.

    A year costs γQH/η × hours × tariff in energy, and price × length × `capital_recovery` in pipe.
    """
    pipe = part_at(scenario, path)
    roughness = (pipe.roughness_mm or 0) + pipe.age_years * pipe.ageing_mm_per_year
    offered = [size for size in offered_sizes(series) if size.bore_mm >= 2 * roughness]
    bores = np.array([size.bore_mm for size in offered])
    installation = assemble_varied(unthrottled(scenario), f"{path}.diameter_mm", bores)
    if installation.system.shut.any():
        raise InputError(Phrase("Every branch is shut. Open a valve on the bench."))
    flows, heads = impose(installation, np.full(bores.size, service.flow))
    # Where gravity alone drives the flow, nothing is pumped and nothing is earned.
    powers = installation.specific_weight * service.flow * np.maximum(heads, 0) / service.efficiency
    velocities = np.abs(spread(flows.pipes[path].velocity, bores.size))
    yearly_length = pipe.length_m * capital_recovery(prices.interest, prices.years)
    costs = []
    for size, velocity, head, power in zip(offered, velocities, heads, powers, strict=True):
        price = prices.quotes.get(size.bore_mm, prices.by_rule(size.bore_mm))
        energy = float(power) / 1000 * service.hours * prices.tariff
        costs.append(SizeCost(size, float(velocity), float(head), energy, price * yearly_length))
    return costs


def cheapest(costs: list[SizeCost]) -> SizeCost:
    return min(costs, key=lambda cost: cost.total)


def shortlist(
    costs: list[SizeCost], prices: Prices, present_mm: float | None = None
) -> list[SizeCost]:
    """Keeps the sizes with a usual velocity or a quoted price, the cheapest with its neighbours,
    and the one nearest to the present bore."""
    present = present_mm and min(costs, key=lambda cost: abs(cost.size.bore_mm - present_mm))
    best = costs.index(cheapest(costs))
    slowest, fastest = WORTH_SHOWING
    near = [
        index
        for index, cost in enumerate(costs)
        if abs(index - best) <= 2
        or cost is present
        or cost.size.bore_mm in prices.quotes
        or (slowest <= cost.velocity <= fastest and abs(index - best) <= 4)
    ]
    return [costs[index] for index in near]
