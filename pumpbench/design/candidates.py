"""Many pumps, each solved alone in one system, in one call on arrays."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from pumpbench.design.duty import Duty
from pumpbench.hydraulics import pumps as engine
from pumpbench.hydraulics.arrays import join, quietly, spread
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.notation.progress import Progress, unreported
from pumpbench.notation.units import KILOWATT_HOUR
from pumpbench.scenario.pump import Pump

_ASSEMBLED_AT_ONCE = 64  # finding a pump by its path takes longer in a longer list
_SPEEDS = np.arange(500, 1201)[:, np.newaxis] / 1000


@dataclass(frozen=True)
class Team:
    """A number of identical pumps, in series or in parallel."""

    count: int = 1
    in_parallel: bool = False


ALONE = Team()


@dataclass(frozen=True)
class Candidate:
    """One pump's figures in SI, with NaN for what its data cannot tell."""

    pump: Pump
    least_data_flow: float
    most_data_flow: float
    least_npsh_flow: float  # of the data on NPSH required
    most_npsh_flow: float
    best_flow: float
    # At the design flow:
    duty_flow: float
    duty_head: float  # of the whole team
    duty_npsh_required: float
    # At its own operating point:
    flow: float
    head: float
    efficiency: float
    shaft_power: float
    electrical_power: float
    npsh_available: float
    npsh_required: float

    @property
    def share_of_best_flow(self) -> float:
        return self.flow / self.best_flow

    @property
    def npsh_margin(self) -> float:
        return self.npsh_available - self.npsh_required

    @property
    def kwh_per_m3(self) -> float:
        return self.electrical_power / self.flow / KILOWATT_HOUR if self.flow else np.nan


@quietly
def try_pumps(
    duty: Duty, pumps: Sequence[Pump], team: Team = ALONE, progress: Progress = unreported
) -> list[Candidate]:
    candidates: dict[int, Candidate] = {}
    for places, batch in _batches(duty, pumps, progress):
        count = len(places)
        installation = replace(
            duty.installation,
            count=count,
            pumps=(batch,) * team.count,
            in_parallel=team.in_parallel,
        )
        point = operate(installation).pumps[0]
        flow = np.full(count, duty.flow / (team.count if team.in_parallel else 1))
        columns = (
            *batch.data_range,
            batch.npsh_curve.low,
            batch.npsh_curve.high,
            batch.best_flow,
            flow,
            batch.head(flow) * (1 if team.in_parallel else team.count),
            batch.npsh_required(flow),
            point.flow,
            point.head,
            point.efficiency,
            point.shaft_power,
            point.electrical_power,
            point.npsh_available,
            point.npsh_required,
        )
        rows = zip(*(spread(column, count).tolist() for column in columns), strict=True)
        candidates |= {at: Candidate(pumps[at], *row) for at, row in zip(places, rows, strict=True)}
    return [candidates[place] for place in range(len(pumps))]


@quietly
def scales_for_duty(
    duty: Duty, pumps: Sequence[Pump], progress: Progress
) -> list[tuple[Pump, float]]:
    """Returns the pumps that meet the duty at 50 to 120 % speed, and that speed rounded up."""
    found = []
    for places, batch in _batches(duty, pumps, progress):
        reaches = replace(batch, speed=_SPEEDS).head(np.array([duty.flow])) >= duty.head
        for place, column in zip(places, reaches.T, strict=True):
            if column.any():
                found.append((pumps[place], _SPEEDS[column.argmax()].item()))
    return found


def _batches(
    duty: Duty, pumps: Sequence[Pump], progress: Progress
) -> Iterator[tuple[list[int], engine.Pump]]:
    """Yields the pumps in batches. Those with a viscous correction cannot join those without."""
    built: list[engine.Pump] = []
    for start in range(0, len(pumps), _ASSEMBLED_AT_ONCE):
        progress(start / len(pumps))
        some = tuple(pumps[start : start + _ASSEMBLED_AT_ONCE])
        built += assemble(duty.scenario.model_copy(update={"pumps": some})).pumps
    for is_plain in (True, False):
        places = [at for at, pump in enumerate(built) if (pump.correction is None) == is_plain]
        if places:
            yield places, join([built[place] for place in places])
