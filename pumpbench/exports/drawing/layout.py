"""Where each part of the installation goes.

It is a diagram: a 2 m suction lift and 3 km of pipe cannot share a scale. Levels keep their order,
and each pipe is a level run, which carries its figures and fittings, and a rise or a fall.
"""

import textwrap
from dataclasses import replace
from itertools import pairwise

from pumpbench.exports.drawing import symbols
from pumpbench.exports.drawing.shapes import (
    DIMENSION_ROOM,
    LETTER_WIDTH,
    LINE_HEIGHT,
    TEXT_SIZE,
    Circle,
    Height,
    Label,
    Line,
    Point,
    Shape,
    box_around,
    stack,
    text_width,
)
from pumpbench.exports.drawing.symbols import FREEBOARD, PUMP_RADIUS, TANK_DEPTH, TANK_WIDTH
from pumpbench.exports.drawing.wording import Wording
from pumpbench.notation.reader import Reader
from pumpbench.scenario.fittings import Kind
from pumpbench.scenario.model import Scenario, pipes_of, tanks_of
from pumpbench.scenario.paths import part_at

LEAST_STEP, SHARED_RISE = 48.0, 90.0  # between two levels, and what all of them share by size
MOUTH_INSET, MOUTH_DEPTH = 15.0, 27.0
FITTING_PITCH, MOST_SYMBOLS = 24.0, 8
PUMP_PITCH = 50.0
ABOVE_A_RUN = 46.0  # room for valve stems and the pipe's number
PHONE_WIDTH = 450.0  # at which text of the usual size can still be read on a phone
NAME_WIDTH = 14  # letters


def draw(scenario: Scenario, reader: Reader, *, with_results: bool) -> list[Shape]:
    """Returns the drawing's shapes, from back to front."""
    wording = Wording(scenario, reader)
    shapes = _Layout(wording).shapes()
    box = box_around(shapes)
    width = max(box.right - box.left, PHONE_WIDTH)
    size = TEXT_SIZE * min(width / PHONE_WIDTH, 1.3)  # notes stay legible as the whole shrinks
    note = reader.say("Not to scale. Levels are from the pump's axis, and Ø is the bore.")
    paragraphs = [(words, True) for words in wording.results()] if with_results else []
    paragraphs += [(words, False) for words in (*wording.parts(), note)]
    y = box.bottom - 8
    for words, bold in paragraphs:
        y -= 0.35 * size
        for line in textwrap.wrap(words, int(width / (LETTER_WIDTH * size))):
            y -= 1.25 * size
            shapes.append(Label(line, (box.left, y), "start", size, bold))
    return shapes


class _Layout:
    def __init__(self, wording: Wording) -> None:
        self.wording, self.scenario = wording, wording.scenario
        self.heights = _heights(self.scenario)
        self.numbers = {path: at for at, (path, _) in enumerate(pipes_of(self.scenario), 1)}
        self.tanks: list[Shape] = []
        self.pipes: list[Shape] = []
        self.marks: list[Shape] = []

    def shapes(self) -> list[Shape]:
        at = self._pumps(self._suction())
        trunk, outlets = self._paths("discharge"), self.scenario.outlets
        if len(outlets) == 1:
            self._to_tank(0, [*trunk, *self._paths("outlets.0.pipes")], at, at[1], at[0])
        else:
            for path in trunk:
                at = self._onward(path, at, at[1], at[0])
            self._branches(at)
        box = box_around([*self.tanks, *self.pipes, *self.marks])
        axis = Line("axis", [(box.left, 0), (box.right, 0)])
        return [*self.tanks, axis, *self.pipes, *self.marks]

    def _paths(self, prefix: str) -> list[str]:
        return [f"{prefix}.{index}" for index in range(len(part_at(self.scenario, prefix)))]

    def _end_height(self, path: str, otherwise: float) -> float:
        level = part_at(self.scenario, path).end_level_m
        return otherwise if level is None else self.heights[level]

    def _suction(self) -> float:
        """Lays the source and the pipes from it, and gives the x at which they end."""
        paths = self._paths("suction")
        x, y = TANK_WIDTH - MOUTH_INSET, self.heights[self.scenario.source.level_m] - MOUTH_DEPTH
        run_y = self._end_height(paths[0], 0) if paths else 0
        clear = self._tank("source", 0, fed_from_above=run_y > y + MOUTH_DEPTH)
        for path in paths:
            run_y, kinds = self._end_height(path, 0 if path == paths[-1] else run_y), []
            for kind in self._kinds(path):
                if kind == "foot_valve" and path == paths[0]:
                    self.marks += symbols.fitting_symbol(kind, (x, y))
                else:
                    kinds.append(kind)
            end = self._run(path, kinds, max(x, clear), run_y)
            self._lay([(x, y), (x, run_y), (end, run_y)], joint=path != paths[0])
            x, y = end, run_y
        end = max(x, clear)
        self._lay([(x, y), (x, 0), (end, 0)])
        return end

    def _pumps(self, left: float) -> Point:
        count = len(self.scenario.pumps)
        side_by_side = count > 1 and self.scenario.arrangement == "parallel"
        right = left + (PUMP_PITCH + 22 if side_by_side else PUMP_PITCH * max(count, 1))
        if side_by_side:
            rows = [((count - 1) / 2 - index) * PUMP_PITCH for index in range(count)]
            places, near, far = [((left + right) / 2, y) for y in rows], left + 5, right - 5
            for x, y in places:
                self._lay([(left, 0), (near, 0), (near, y), (x - PUMP_RADIUS, y)])
                self._lay([(x + PUMP_RADIUS, y), (far, y), (far, 0), (right, 0)])
        else:
            places = [(left + (index + 0.5) * PUMP_PITCH, 0.0) for index in range(count)]
            ends = [left, *(x + way * PUMP_RADIUS for x, _ in places for way in (-1, 1)), right]
            for start, end in zip(ends[::2], ends[1::2], strict=True):
                self._lay([(start, 0), (end, 0)])
        for number, place in enumerate(places, 1):
            self.marks += symbols.pump_symbol(place, str(number) if count > 1 else "")
        if not count:
            self.marks.append(Circle("axis", ((left + right) / 2, 0), PUMP_RADIUS))
        return right, 0

    def _branches(self, start: Point) -> None:
        """Lays each branch so that it passes under all that was drawn for those before it."""
        junction = (start[0] + 6, start[1])
        self._lay([start, junction])
        self.marks.append(Circle("pipes", junction, 3))
        run_y, clear = junction[1], junction[0]
        for index in range(len(self.scenario.outlets)):
            firsts = len(self.tanks), len(self.pipes), len(self.marks)
            self._to_tank(index, self._paths(f"outlets.{index}.pipes"), junction, run_y, clear)
            drawn = zip((self.tanks, self.pipes, self.marks), firsts, strict=True)
            box = box_around([shape for shapes, first in drawn for shape in shapes[first:]])
            run_y, clear = box.bottom - ABOVE_A_RUN, box.right + 16

    def _to_tank(self, index: int, paths: list[str], at: Point, run_y: float, clear: float) -> None:
        """Lays an outlet, whose first pipe runs at `run_y`. No pipe climbs before `clear`."""
        outlet, last = self.scenario.outlets[index], paths[-1]
        for path in paths[:-1]:
            at = self._onward(path, at, run_y, clear)
            run_y = at[1]
        kinds = self._kinds(last)
        if outlet.check_valve and "check_valve" not in kinds:
            kinds.append("check_valve")
        overhang = (self._caption_width(f"outlets.{index}") - TANK_WIDTH) / 2
        end = max(self._run(last, kinds, at[0], run_y), clear)
        surface, top = self.heights[outlet.level_m], self._end_height(last, run_y)
        left = end + max(overhang, 4) + (8 if top != run_y else 0)
        mouth = (left + MOUTH_INSET, surface - MOUTH_DEPTH)
        route = [at, (at[0], run_y), (end, run_y), (end, top), (mouth[0], top), mouth]
        self._lay(route, joint=last != paths[0])
        self._tank(f"outlets.{index}", left, fed_from_above=top > surface)

    def _onward(self, path: str, at: Point, run_y: float, clear: float) -> Point:
        x = max(self._run(path, self._kinds(path), at[0], run_y), clear)
        end = (x, self._end_height(path, run_y))
        self._lay([at, (at[0], run_y), (x, run_y), end], joint=not path.endswith(".0"))
        return end

    def _kinds(self, path: str) -> list[Kind]:
        fittings = part_at(self.scenario, path).fittings
        kinds = [item.kind for item in fittings if item.count and item.kind in symbols.IN_LINE]
        return kinds[:MOST_SYMBOLS]

    def _run(self, path: str, kinds: list[Kind], left: float, y: float) -> float:
        """Puts a pipe's number, figures and fittings on its level run, and gives the run's end."""
        figures = self.wording.pipe_figures(path)
        width = max(FITTING_PITCH * len(kinds), *map(text_width, figures)) + 14
        middle = left + width / 2
        for index, kind in enumerate(kinds):
            x = middle + (index - (len(kinds) - 1) / 2) * FITTING_PITCH
            self.marks += symbols.fitting_symbol(kind, (x, y))
        number = Label(f"({self.numbers[path]})", (middle, y + (25 if kinds else 11)), bold=True)
        self.marks += [number, *stack(figures, middle, y - 10)]
        return left + width

    def _lay(self, points: list[Point], *, joint: bool = False) -> None:
        corners = [points[0], *(after for before, after in pairwise(points) if after != before)]
        if len(corners) > 1:
            self.pipes.append(Line("pipes", corners))
        if joint:
            self.marks.append(Circle("fittings", points[0], 3.5))

    def _caption(self, path: str) -> tuple[list[str], list[str]]:
        name = textwrap.wrap(self.wording.name(path), NAME_WIDTH, max_lines=3, placeholder="…")
        return name, self.wording.tank_figures(path)

    def _caption_width(self, path: str) -> float:
        return max(text_width(line) for lines in self._caption(path) for line in lines)

    def _tank(self, path: str, left: float, *, fed_from_above: bool) -> float:
        """Draws a tank with its caption away from its pipe, and returns the x where both end."""
        tank, (name, figures) = part_at(self.scenario, path), self._caption(path)
        surface, middle = self.heights[tank.level_m], left + TANK_WIDTH / 2
        self.tanks += symbols.tank_symbol((left, surface), closed=bool(tank.pressure_kpa))
        tall = LINE_HEIGHT * (len(name) + len(figures))
        top = surface - TANK_DEPTH - 3 if fed_from_above else surface + FREEBOARD + 5 + tall
        labels = stack([*name, *figures], middle, top)
        self.marks += [replace(label, bold=row < len(name)) for row, label in enumerate(labels)]
        if tank.level_m:
            way = -1 if path == "source" else 1
            edge = middle + way * TANK_WIDTH / 2
            text = self.wording.given("level_m", abs(tank.level_m))
            self.marks.append(Height((edge, surface), edge + way * DIMENSION_ROOM / 2, text))
        return middle + max(TANK_WIDTH, self._caption_width(path) - 8) / 2


def _heights(scenario: Scenario) -> dict[float, float]:
    """Returns the y of each level that the scenario gives."""
    given = {0.0, *(tank.level_m for _, tank in tanks_of(scenario))}
    given |= {pipe.end_level_m for _, pipe in pipes_of(scenario) if pipe.end_level_m is not None}
    levels = sorted(given)
    span, datum = (levels[-1] - levels[0]) or 1, levels.index(0)
    return {
        level: (rank - datum) * LEAST_STEP + SHARED_RISE * level / span
        for rank, level in enumerate(levels)
    }
