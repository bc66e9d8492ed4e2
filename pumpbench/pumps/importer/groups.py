"""Splits a table's rows among the pumps, impellers or speeds that they belong to."""

from itertools import pairwise

from pumpbench.pumps.importer.cells import figure_in, is_blank, text_of
from pumpbench.pumps.importer.headings import names_a_curve, read_heading
from pumpbench.pumps.importer.speeds import SPEED_STEP, nominal_speed
from pumpbench.pumps.importer.table import Column, Table
from pumpbench.pumps.importer.units import fold
from pumpbench.pumps.importer.values import Values

Group = tuple[str, list[int]]  # a name, and positions among the table's rows


def group_rows(table: Table, flows: Values) -> list[Group]:
    keys = [key for column in table.having("name", "speed") if (key := _keys(column))]
    if not keys:
        return _sections(table, flows)
    groups: dict[str, list[int]] = {}
    for position, parts in enumerate(zip(*keys, strict=True)):
        groups.setdefault(", ".join(filter(None, parts)), []).append(position)
    return list(groups.items())


def _keys(column: Column) -> list[str]:
    """Each row's group by this column, or nothing if the column does not tell curves apart."""
    names, name = [], ""
    spellings: dict[str, str] = {}  # the first of each name, whatever its case and accents
    for cell in column.cells:
        name = name if is_blank(cell) else text_of(cell)  # often written only once for each
        names.append(spellings.setdefault(fold(name), name))
    if column.role == "speed":
        names = _nominal_speeds(names)
    if len(set(names)) in (1, len(names)):
        return []
    heading = read_heading(column.heading).label
    return [f"{heading} {name}".strip() if figure_in(name) else name for name in names]


def _nominal_speeds(names: list[str]) -> list[str]:
    speeds = {name: figure.with_point for name in set(names) if (figure := figure_in(name))}
    runs: list[list[str]] = []
    for name in sorted(speeds, key=lambda name: -speeds[name]):
        if not runs or speeds[runs[-1][-1]] >= SPEED_STEP * speeds[name]:
            runs.append([])
        runs[-1].append(name)
    nominal: dict[str, str] = {}
    for run in (run for run in runs if len(run) > 1):
        nominal |= dict.fromkeys(run, text_of(nominal_speed([speeds[name] for name in run])))
    return [nominal.get(name, name) for name in names]


def _sections(table: Table, flows: Values) -> list[Group]:
    """Splits the rows at each gap or title where the numbers or words show another curve."""
    groups: list[Group] = []
    for start, end in pairwise([*sorted({0, *table.titles}), len(table.rows)]):
        title, positions = table.titles.get(start, ""), list(range(start, end))
        new = _known(flows, positions)
        if groups and not (new and _is_another(title, _known(flows, groups[-1][1][-200:]), new)):
            groups[-1][1].extend(positions)
        else:
            groups.append((title, positions))
    return groups


def _known(flows: Values, positions: list[int]) -> list[float]:
    return [flow for position in positions if (flow := flows[position]) is not None]


def _is_another(title: str, old: list[float], new: list[float]) -> bool:
    if not old or names_a_curve(title):
        return bool(old)
    if min(len(old), len(new)) < 3 or not (_is_in_order(old) and _is_in_order(new)):
        return False
    is_rising = old[-1] > old[0]
    return new[0] < old[-1] if is_rising else new[0] > old[-1]


def _is_in_order(flows: list[float]) -> bool:
    return flows in (sorted(flows), sorted(flows, reverse=True))
