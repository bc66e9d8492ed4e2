"""The pump curves of an EPANET input file, as a table each."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass, field

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.pumps.importer.cells import figure_in
from pumpbench.pumps.importer.table import Column, Table, at
from pumpbench.pumps.shapes import SHUT_OFF_SHARE
from pumpbench.tables.grid import MAX_ROWS, TOO_MANY_ROWS, Cell, Grid, clean

# EPANET's flow unit settles the head's.
_UNITS = {
    "CFS": ("ft³/s", "ft"),
    "GPM": ("gpm", "ft"),
    "MGD": ("MGD", "ft"),
    "IMGD": ("IMGD", "ft"),
    "AFD": ("AFD", "ft"),
    "LPS": ("L/s", "m"),
    "LPM": ("L/min", "m"),
    "MLD": ("MLD", "m"),
    "CMH": ("m³/h", "m"),
    "CMD": ("m³/d", "m"),
    "CMS": ("m³/s", "m"),
    "SI": ("L/s", "m"),
}
_THICKEST_WATER = 2  # times as viscous as at 20 °C
_SIGN = re.compile(r"^[ \t]*\[(?:CURVES|PUMPS|JUNCTIONS|PIPES)\]", re.IGNORECASE | re.MULTILINE)
_SECTION = re.compile(r"^[ \t]*\[([A-Za-z]+)\].*$", re.MULTILINE)
_TOKEN = re.compile(r'"([^"]*)"|(\S+)')
_KIND = re.compile(r" ?(PUMP|EFFIC|VOLUME|HEADLOSS|VALVE)\w*:(.*)", re.IGNORECASE)

Line = tuple[int, list[str], str]  # its index in the file, its words, and its comment


@dataclass
class _Curve:
    kind: str = ""  # as a comment or a fourth word declares it
    name: str = ""
    points: list[tuple[int, float, float]] = field(default_factory=list)  # line, x and y


def is_epanet(text: str) -> bool:
    return _SIGN.search(text.replace("\r", "\n")) is not None


def epanet_tables(text: str) -> list[Table]:
    """A table for each curve that a pump uses or that is marked as a pump's."""
    sections = _sections(text.replace("\r\n", "\n").replace("\r", "\n"))
    curves, units, doubts = _curves(sections["CURVES"]), _units(sections), _doubts(sections)
    efficiencies = {
        words[1]: words[3]
        for _, words, _ in sections["ENERGY"]
        if len(words) > 3 and words[0].upper() == "PUMP" and words[2].upper().startswith("EFFI")
    }
    pumps: dict[tuple[str, str], str] = {}  # names, by the IDs of head and efficiency curves
    for _, words, comment in sections["PUMPS"]:
        settings = dict(zip(map(str.upper, words[3::2]), words[4::2], strict=False))
        if (head := settings.get("HEAD", "")) in curves:
            name = comment or curves[head].name or words[0]
            pumps.setdefault((head, efficiencies.get(words[0], "")), name)
    used = {head for head, _ in pumps}
    spare = [key for key, curve in curves.items() if curve.kind == "PUMP" and key not in used]
    pumps |= {(key, ""): curves[key].name or key for key in spare}
    if pumps:
        sizes = (len(curves[key].points) for pair in pumps for key in pair if key in curves)
        if sum(sizes) > MAX_ROWS:
            raise InputError(TOO_MANY_ROWS)
        return [
            _table(name, curves[head], curves.get(efficiency, _Curve()), units, *doubts)
            for (head, efficiency), name in pumps.items()
        ]
    # Nothing says what these curves are, so the user is asked for the head's column.
    if unmarked := [_unmarked(key, one, units) for key, one in curves.items() if not one.kind]:
        return unmarked
    raise InputError(
        Phrase(
            "This EPANET file has no pump curve in its [CURVES] section. A pump that is given "
            "only by its power has none."
        )
    )


def _sections(text: str) -> dict[str, list[Line]]:
    """The lines of the sections that bear on pumps. Any other that is present has none."""
    sections: dict[str, list[Line]] = defaultdict(list)
    before, *parts = _SECTION.split(text)
    start = before.count("\n")
    for name, body in zip(map(str.upper, parts[::2]), parts[1::2], strict=True):
        if name == "END":
            break
        lines = sections[name]
        if name in ("CURVES", "PUMPS", "ENERGY", "OPTIONS"):
            if len(lines) + body.count("\n") > MAX_ROWS:
                raise InputError(TOO_MANY_ROWS)
            for index, line in enumerate(body.split("\n"), start):
                data, _, comment = line.partition(";")
                words = [quoted or bare for quoted, bare in _TOKEN.findall(clean(data))]
                lines.append((index, words, clean(comment)))
        start += body.count("\n")
    return sections


def _curves(lines: list[Line]) -> dict[str, _Curve]:
    curves: dict[str, _Curve] = {}
    declared = _Curve()
    for index, words, comment in lines:
        if not words:
            if kind := _KIND.match(comment):
                declared = _Curve(kind[1].upper(), kind[2].strip())
            continue
        curve, declared = curves.setdefault(words[0], declared), _Curve()
        try:
            x, y = map(float, words[1:3])
        except ValueError:
            x = y = math.nan
        if not math.isfinite(x + y):
            problem = Phrase(
                "“{text}” is not a curve's ID and two numbers with decimal points.",
                text=excerpt(" ".join(words)),
            )
            raise InputError(at(Phrase("row {row}", row=index + 1), problem))
        curve.points.append((index, x, y))
        if len(words) > 3 and (kind := _KIND.match(f"{words[3]}:")):
            curve.kind = kind[1].upper()
    return curves


def _units(sections: dict[str, list[Line]]) -> tuple[str | None, str | None]:
    """The units of flow and head. A whole network has a default, and a part of a file has none."""
    code = _option(sections, "UNIT") or ("GPM" if "JUNCTIONS" in sections else "")
    return _UNITS.get(code, (None, None))


def _option(sections: dict[str, list[Line]], name: str) -> str:
    """The last value of the option whose name starts so, in capitals."""
    lines = (words for _, words, _ in reversed(sections["OPTIONS"]) if len(words) > 1)
    return next((words[1].upper() for words in lines if words[0].upper().startswith(name)), "")


def _doubts(sections: dict[str, list[Line]]) -> list[Remark]:
    figure = figure_in(_option(sections, "VISC"))
    if figure is None or figure.with_point <= _THICKEST_WATER:
        return []
    problem = Phrase(
        "This network's liquid is more viscous than water, so its curves may already be corrected "
        "for that. The bench takes a pump's curves as those for water."
    )
    return [Remark("not_for_water", problem)]


def _table(
    name: str,
    head: _Curve,
    efficiency: _Curve,
    units: tuple[str | None, str | None],
    *doubts: Remark,
) -> Table:
    points, notes = _completed(name, head.points)
    lines, flows, heads = map(list, zip(*points, strict=True))
    after: list[Cell] = [""] * len(efficiency.points)
    columns = [
        Column(1, f"{name}, X", flows + after, "flow", units[0]),
        Column(2, f"{name}, Y", heads + after, "head", units[1], name, notes=(*notes, *doubts)),
    ]
    if efficiency.points:
        before: list[Cell] = [""] * len(points)
        more, flows, values = map(list, zip(*efficiency.points, strict=True))
        lines += more
        columns += [
            Column(3, f"{name}, η, X", before + flows, "flow", units[0]),
            Column(4, f"{name}, η, Y", before + values, "efficiency", "%", name),
        ]
    return Table(Grid([]), tuple(columns), lines, {})


def _unmarked(name: str, curve: _Curve, units: tuple[str | None, str | None]) -> Table:
    table = _table(name, curve, _Curve(), units)
    heading = f"{name}, Y ({units[1]})" if units[1] else f"{name}, Y"
    return table.with_column(Column(2, heading, table.columns[1].cells, label=name))


def _completed(
    name: str, points: list[tuple[int, float, float]]
) -> tuple[list[tuple[int, float, float]], list[Remark]]:
    """Three or more points of the curve that EPANET makes of these, down to a head of zero."""
    (line, flow, head), (_, last_flow, last_head) = points[0], points[-1]
    if len(points) == 1:
        words = Phrase(
            "“{name}” has one point, so its shape is assumed, as in EPANET: a parabola with 4/3 "
            "of that head at zero flow, and no head at twice that flow."
        )
        points = [(line, 0.0, SHUT_OFF_SHARE * head), *points, (line, 2 * flow, 0.0)]
    elif len(points) == 2:
        words = Phrase("“{name}” has two points, so it is a straight line, as in EPANET.")
        points = [points[0], (line, (flow + last_flow) / 2, (head + last_head) / 2), points[1]]
    else:
        return [point for point in points if point[2] >= 0] or points, []
    return points, [Remark("shape_assumed", words.given(name=excerpt(name)))]
