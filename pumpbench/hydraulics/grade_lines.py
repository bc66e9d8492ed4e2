"""The energy and hydraulic grade lines of one bench, as points along its pipes."""

import math
from dataclasses import dataclass

from pumpbench.hydraulics.operation import Operation
from pumpbench.hydraulics.pipes import Pipe
from pumpbench.hydraulics.profile import Stretch, stretches

# A scenario does not say where on its pipe a fitting stands, but these can only be at the start.
AT_THE_START = ("entrance", "entrance_projecting", "foot_valve", "reducer")


@dataclass(frozen=True)
class Station:
    """A place on the pipes, with its distance from the source and its heights over the pump [m]."""

    distance: float
    level: float
    energy: float
    piezometric: float

    @property
    def pressure_head(self) -> float:
        return self.piezometric - self.level


@dataclass(frozen=True)
class Reach:
    """The grade lines along one pipe. Heads are NaN where nothing flows."""

    pipe: Pipe
    start: Station  # after an entrance
    before_fittings: Station
    end: Station  # after the fittings, and before an exit

    @property
    def flows(self) -> bool:
        return math.isfinite(self.start.energy)


@dataclass(frozen=True)
class GradeLines:
    trunk: tuple[Reach, ...]  # suction and discharge
    branches: tuple[tuple[Reach, ...], ...]  # one for each outlet

    @property
    def reaches(self) -> tuple[Reach, ...]:
        return (*self.trunk, *(reach for branch in self.branches for reach in branch))


def grade_lines(operation: Operation) -> GradeLines:
    """Follows the energy and piezometric lines [m] of one solved bench from tank to tank."""
    installation, found = operation.installation, stretches(operation)

    def follow(pipes: tuple[Pipe, ...], distance: float) -> tuple[Reach, ...]:
        reaches = []
        for pipe in pipes:
            reaches.append(_reach(found[pipe.path], distance))
            distance = reaches[-1].end.distance
        return tuple(reaches)

    trunk = follow(installation.suction + installation.discharge, 0)
    junction = trunk[-1].end.distance if trunk else 0
    return GradeLines(
        trunk, tuple(follow(outlet.pipes, junction) for outlet in installation.outlets)
    )


def _reach(stretch: Stretch, distance: float) -> Reach:
    state, pipe = stretch.state, stretch.state.pipe
    direction = math.copysign(1, state.flow.item())

    def fall_in(*kinds: str) -> float:
        chosen = [item for item in pipe.fittings if item.kind in kinds]
        return direction * sum(state.fitting_loss(item).item() for item in chosen)

    def station(along: float, level: float, energy: float) -> Station:
        return Station(distance + along, level, energy, energy - state.velocity_head.item())

    length, end_level = pipe.length.item(), stretch.end_level.item()
    inside = stretch.start_energy.item() - fall_in(*AT_THE_START)
    return Reach(
        pipe,
        station(0, stretch.start_level.item(), inside),
        station(length, end_level, inside - direction * state.straight_loss.item()),
        station(length, end_level, stretch.end_energy.item() + fall_in("exit")),
    )
