"""A loop from a sump and back, sized for the pump on test, and what its instruments show."""

import hashlib
import math
from dataclasses import astuple, dataclass
from functools import cached_property, lru_cache
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from pumpbench.hydraulics.arrays import Array, quietly
from pumpbench.hydraulics.assembly import assemble, assemble_varied
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.operation import operate
from pumpbench.hydraulics.profile import gauge_pressures
from pumpbench.hydraulics.rated import rated_curves
from pumpbench.notation.errors import InputError
from pumpbench.notation.numbers import tidy
from pumpbench.notation.phrases import Phrase
from pumpbench.pumps.placing import as_rated
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.pump import Pump
from pumpbench.scenario.validation import validate

# Saved readings are worked out with this geometry, so it must not change.
SUMP_LEVEL = -1.0  # m, from the pump's axis, like the gauges
INLET_GAUGE_HEIGHT = 0.2
OUTLET_GAUGE_HEIGHT = 0.9
OUTLET_VELOCITY_HEAD = 0.04  # of the greatest head, at the greatest flow: enough to matter
FASTEST = 5.0  # m/s
BORE_RATIO = 1.3  # of the inlet to the outlet

STEPS = 10  # from the greatest flow to none
NOISE = 0.005  # the standard deviation, as a share of an instrument's greatest reading
DIGITS = 4  # of an instrument's greatest reading

_OPENING = "outlets.0.pipes.0.fittings.0.opening_pct"
_OPENINGS = np.arange(1001) / 10


@dataclass(frozen=True)
class Instruments:
    """The rig's readings in SI. Pressures are gauge, and the power is what the motor draws."""

    flow: float
    inlet_pressure: float
    outlet_pressure: float
    power: float


@dataclass(frozen=True)
class Rig:
    scenario: Scenario
    openings: tuple[float, ...]  # of the valve [%], at each step from open to shut
    exact: tuple[Instruments, ...]

    @property
    def pump(self) -> Pump:
        return self.scenario.pumps[0]

    @cached_property
    def installation(self) -> Installation:
        return assemble(self.scenario)

    @property
    def bores(self) -> tuple[float, float]:
        """The bores [m] at the inlet and outlet gauges."""
        inlet, outlet = (pipe.diameter.item() for pipe in self.installation.pipes)
        return inlet, outlet

    @property
    def specific_weight(self) -> float:
        return self.installation.specific_weight.item()

    @property
    def motor_efficiency(self) -> float:
        return self.installation.pumps[0].motor_efficiency.item()

    @cached_property
    def greatest(self) -> Instruments:
        """The size of each instrument's greatest reading."""
        return Instruments(
            *np.abs([astuple(reading) for reading in self.exact]).max(axis=0).tolist()
        )

    def read(self, step: int, seed: int | None = None, repeat: int = 0) -> Instruments:
        """Reads the instruments at one step of the valve.

        A seed adds noise, which is the same on every machine and differs for each repeat.
        """
        values = astuple(self.exact[step])
        shown = []
        for index, (value, top) in enumerate(zip(values, astuple(self.greatest), strict=True)):
            # A flow meter behind a shut valve does not turn.
            if seed is not None and value != 0:
                value += NOISE * top * _deviate(f"{seed} {step} {repeat} {index}")
            shown.append(value)
        flow, inlet, outlet, power = shown
        top = self.greatest
        return Instruments(
            round(flow * 3600, decimals_for(top.flow * 3600)) / 3600,
            round(inlet, decimals_for(top.inlet_pressure)),
            round(outlet, decimals_for(top.outlet_pressure)),
            round(power, decimals_for(top.power)),
        )


def decimals_for(greatest: float) -> int:
    """The number of decimals on the display of an instrument with this greatest reading.

    >>> decimals_for(5.58), decimals_for(185_000)
    (3, -2)
    """
    return DIGITS - 1 - math.floor(math.log10(greatest))


@lru_cache(maxsize=256)
@quietly
def rig_for(pump: Pump) -> Rig:
    """Builds a rig that tests a pump at rated speed, on water at 20 °C.

    It raises InputError where the pump cannot be tested.
    """
    if not rated_curves(pump).shows_shut_off.item():
        raise InputError(Phrase("its data do not reach shut-off, where a test ends."))
    if pump.fit("efficiency") is None:
        raise InputError(Phrase("it has no efficiency curve for the power meter to follow."))
    scenario = _loop(as_rated(pump))
    operation = operate(assemble_varied(scenario, _OPENING, _OPENINGS))
    installation, flow, power = operation.installation, operation.flow, operation.electrical_power
    inlet, outlet = gauge_pressures(operation)
    # A gauge that stands above its tapping reads low by the column in its line.
    inlet = inlet - installation.specific_weight * INLET_GAUGE_HEIGHT
    outlet = outlet - installation.specific_weight * OUTLET_GAUGE_HEIGHT
    tested = installation.pumps[0]
    last = np.fmin(tested.data_range[1], tested.rated.efficiency_fit.high)
    sound = np.isfinite(power + outlet) & (flow <= last) & ~(operation.npsh_margin < 0)
    steps = _even_steps(flow, np.flatnonzero(sound)) if sound[0] else []
    if len(steps) <= STEPS / 2:
        raise InputError(
            Phrase("its power is unknown, or it would cavitate, over most of the test's flows.")
        )
    shown = np.column_stack([flow, inlet, outlet, power])[steps].tolist()
    return Rig(
        scenario, tuple(_OPENINGS[steps].tolist()), tuple(Instruments(*row) for row in shown)
    )


def _even_steps(flows: Array, sound: NDArray[np.intp]) -> list[int]:
    """The openings, by index, that space the flows evenly."""
    wanted = np.linspace(flows[sound].max(), 0, STEPS + 1)
    return list(dict.fromkeys(int(sound[np.abs(flows[sound] - flow).argmin()]) for flow in wanted))


def _loop(pump: Pump) -> Scenario:
    rated = rated_curves(pump)
    head, flow = rated.head(rated.peak_flow).item(), rated.last_flow.item()
    velocity = min(FASTEST, math.sqrt(2 * 9.81 * OUTLET_VELOCITY_HEAD * head))
    bore = 1000 * math.sqrt(4 * flow / (math.pi * velocity))
    if not 1 <= bore <= 10_000:
        raise InputError(Phrase("its flow is too small or too large for the rig."))

    def pipe(length: float, bore_mm: float, kind: str) -> dict[str, object]:
        rounded = tidy(float(f"{bore_mm:.2g}"))
        wall = {"roughness_mm": 0.0015, "fittings": [{"kind": kind}]}
        return {"length_m": length, "diameter_mm": rounded, **wall}

    return validate(
        {
            "version": 1,
            "fluid": {"water_temperature_c": 20.0},
            "source": {"level_m": SUMP_LEVEL},
            "suction": [pipe(1.5, BORE_RATIO * bore, "entrance")],
            "pumps": [pump.model_dump(mode="json")],
            "outlets": [{"level_m": SUMP_LEVEL, "pipes": [pipe(3.0, bore, "gate_valve")]}],
        }
    )


def _deviate(text: str) -> float:
    """A standard normal number that depends on nothing but `text`."""
    digest = hashlib.sha256(text.encode()).digest()
    return NormalDist().inv_cdf((int.from_bytes(digest[:6], "big") + 0.5) / 2**48)
