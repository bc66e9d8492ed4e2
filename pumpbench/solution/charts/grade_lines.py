"""The energy and hydraulic grade lines over the pipes' own profile."""

from collections.abc import Sequence

from pumpbench.charts import styles
from pumpbench.charts.elements import Axis, Chart, Element, line, markers
from pumpbench.hydraulics.grade_lines import Reach, Station, grade_lines
from pumpbench.hydraulics.installation import Tank
from pumpbench.notation.phrases import Phrase
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.working import Working

ENERGY = {"color": styles.WINE, "width": 2.5}
PIEZOMETRIC = {"color": styles.GREEN, "width": 2, "dash": "6px,4px"}
PIPE = {"color": styles.GREY, "width": 4}
TANK = {"size": 13, "symbol": "triangle-down", "color": styles.GREY}
PUMP = {"size": 14, "color": styles.BLUE}


def grade_chart(working: Working) -> Chart:
    solved = working.solved
    say, installation, lines = solved.say, solved.installation, grade_lines(solved.operation)
    source = _surface(solved, installation.source, 0)
    trunk = [source, *_stations(lines.trunk)] if solved.delivers else []
    elements = []
    ends = []
    for index, (outlet, branch) in enumerate(
        zip(installation.outlets, lines.branches, strict=True)
    ):
        ends.append(_surface(solved, outlet.tank, (branch or lines.trunk)[-1].end.distance))
        stations = [*trunk[-1:], *_stations(branch), ends[-1]]
        flows = solved.flows.outlet_flows[index].item() != 0
        elements += _lines(stations if flows else [], branch)
    pump_at = sum(pipe.length.item() for pipe in installation.suction)
    letters = ["", *map(solved.outlet_mark, range(len(ends)))]
    tanks = [source, *ends]
    surfaces = [tank.distance for tank in tanks], [tank.level for tank in tanks]
    elements += [
        *_lines(trunk, lines.trunk),
        markers("pump", (pump_at, 0), say("Pump"), PUMP),
        markers(
            "tanks",
            surfaces,
            say("Surface of a tank"),
            TANK,
            labels=letters,
            label_place="middle right",
        ),
    ]
    across = Axis(say("Distance along the pipes ({unit})", unit=solved.unit("length")), "length")
    up = Axis(say("Height above the pump ({unit})", unit=solved.unit("length")), "length")
    return Chart("grade_lines", say("Grade lines"), across, up, elements, 420)


def _surface(solved: SolvedBench, tank: Tank, distance: float) -> Station:
    head = solved.installation.surface_head(tank).item()
    return Station(distance, tank.level.item(), head, head)


def _stations(reaches: Sequence[Reach]) -> list[Station]:
    return [at for reach in reaches for at in (reach.start, reach.before_fittings, reach.end)]


def _lines(stations: list[Station], reaches: Sequence[Reach]) -> list[Element]:
    pipe, along = _stations(reaches), [at.distance for at in stations]
    profile = [at.distance for at in pipe], [at.level for at in pipe]
    energy, piezometric = [at.energy for at in stations], [at.piezometric for at in stations]
    return [
        line("pipe", profile, Phrase("Pipe"), PIPE),
        line("energy_line", (along, energy), Phrase("Energy line"), ENERGY),
        line("grade_line", (along, piezometric), Phrase("Hydraulic grade line"), PIEZOMETRIC),
    ]
