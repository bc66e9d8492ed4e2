"""The energy and hydraulic grade lines over the pipes' own profile."""

import math
from collections.abc import Sequence

from pumpbench.charts import styles
from pumpbench.charts.traces import Axes, Figure, Trace
from pumpbench.hydraulics.grade_lines import Reach, Station, grade_lines
from pumpbench.hydraulics.installation import Tank
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.working import Working

ENERGY = {"color": styles.WINE, "width": 2.5}
PIEZOMETRIC = {"color": styles.GREEN, "width": 2, "dash": "6px,4px"}
PIPE = {"color": styles.GREY, "width": 4}
TANK = {"size": 13, "symbol": "triangle-down", "color": styles.GREY}
PUMP = {"size": 14, "color": styles.BLUE}


def grade_chart(working: Working) -> Figure:
    solved, axes = working.solved, Axes(working.solved.reader, "length", "length")
    say, installation, lines = solved.say, solved.installation, grade_lines(solved.operation)
    source = _surface(solved, installation.source, 0)
    trunk = [source, *_stations(lines.trunk)] if solved.delivers else []
    traces = _lines(solved, axes, trunk, lines.trunk, named=False)
    ends = []
    for index, (outlet, branch) in enumerate(
        zip(installation.outlets, lines.branches, strict=True)
    ):
        ends.append(_surface(solved, outlet.tank, (branch or lines.trunk)[-1].end.distance))
        stations = [*trunk[-1:], *_stations(branch), ends[-1]]
        flows = solved.flows.outlet_flows[index].item() != 0
        traces += _lines(solved, axes, stations if flows else [], branch, named=index == 0)
    pump_at = sum(pipe.length.item() for pipe in installation.suction)
    letters = ["", *map(solved.outlet_mark, range(len(ends)))]
    tanks = [source, *ends]
    traces += [
        axes.points([pump_at], [0], PUMP, say("Pump")),
        axes.points(
            [tank.distance for tank in tanks],
            [tank.level for tank in tanks],
            TANK,
            say("Surface of a tank"),
            letters,
            "middle right",
        ),
    ]
    layout = styles.layout(
        solved.reader,
        say("Distance along the pipes ({unit})", unit=solved.unit("length")),
        say("Height above the pump ({unit})", unit=solved.unit("length")),
    )
    return Figure(traces, layout, say("Grade lines"), 420)


def _surface(solved: SolvedBench, tank: Tank, distance: float) -> Station:
    head = solved.installation.surface_head(tank).item()
    return Station(distance, tank.level.item(), head, head)


def _stations(reaches: Sequence[Reach]) -> list[Station]:
    return [at for reach in reaches for at in (reach.start, reach.before_fittings, reach.end)]


def _lines(
    solved: SolvedBench,
    axes: Axes,
    stations: list[Station],
    reaches: Sequence[Reach],
    *,
    named: bool,
) -> list[Trace]:
    say, pipe = solved.say, _stations(reaches)
    names = [say("Pipe"), say("Energy line"), say("Hydraulic grade line")] if named else [""] * 3
    # A trace with no points would lose its place in the legend.
    nowhere = [Station(math.nan, math.nan, math.nan, math.nan)]
    pipe, stations = pipe or nowhere, stations or nowhere
    along = [at.distance for at in stations]
    return [
        axes.line([at.distance for at in pipe], [at.level for at in pipe], PIPE, names[0]),
        axes.line(along, [at.energy for at in stations], ENERGY, names[1]),
        axes.line(along, [at.piezometric for at in stations], PIEZOMETRIC, names[2]),
    ]
