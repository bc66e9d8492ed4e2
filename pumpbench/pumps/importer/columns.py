"""Guesses each column's role and unit from the headings above it."""

import re
from dataclasses import replace

from pumpbench.notation.errors import excerpt
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.pumps.importer.cells import figure_in, filled, is_blank, text_of
from pumpbench.pumps.importer.headings import (
    INSTRUMENTS,
    KINDS,
    Heading,
    Role,
    may_name_a_head,
    names_a_curve,
    names_other_height,
    read_heading,
    suits,
    unit_stated,
)
from pumpbench.pumps.importer.table import Column
from pumpbench.pumps.importer.units import UNITS, fold, unit_named
from pumpbench.tables.grid import Cell, Row

_SAMPLE = 50


def guess_columns(above: Row, header: list[Row], body: list[Row], sheet: str) -> tuple[Column, ...]:
    """Guesses each column's quantity and unit.

    `header` is the row of names and those under it, and `above` may name groups of columns.
    `sheet` is the sheet's name, which may say what its bare numbers are.
    """
    texts = _heading_texts(header, len(body[0]))
    has_pairs = not any(read_heading(text).role == "flow" and not _axis(text) for text in texts)
    if has_pairs and above and _axis(texts[0]) == "y" and is_blank(above[0]):
        above = [*above[1:], ""]  # each name is over its X, which comes second
    columns, group, start = [], "", 0
    for index, text in enumerate(texts):
        if above and not is_blank(above[index]):
            group, start = text_of(above[index]), index
        cells = [row[index] for row in body]
        if not filled(cells):
            continue
        column = Column(index, text, cells)
        if has_pairs and _axis(text):
            columns.append(_from_pair(column, group))
        else:
            spans = index == start or read_heading(texts[start]).role is None
            labels = len(filled(above)) > 1
            columns.append(_from_heading(column, read_heading(group), spans, labels))
    columns = [_with_unit_from_cells(column) for column in columns]
    columns = _with_missing_roles(_with_gauges(_with_own_flows(columns)), above)
    columns = _one_curve_a_reading(_without_repeats(_as_sheet_says(columns, sheet)))
    return tuple(_without_spare_instruments(columns))


def _heading_texts(header: list[Row], width: int) -> list[str]:
    texts, merged = [], ""
    for index in range(width):
        top, *lower = [text_of(row[index]) for row in header] or [""]
        lower = [text for text in lower if not is_blank(text)]
        # A merged cell's text is stored in the first of the columns that it covers.
        merged = top or merged
        covers = lower and not any(read_heading(text).by_word for text in lower)
        texts.append(" ".join([merged if covers else top, *lower]).strip())
    return texts


def _axis(text: str) -> str:
    first = text.lower().replace("(", " ").split()[:1]
    return first[0] if first in (["x"], ["y"]) else ""


def _from_pair(column: Column, group: str) -> Column:
    """Reads a column of a digitiser's export, which has X and Y under each data set's name."""
    named = read_heading(group)
    role: Role | None = "flow"
    is_guess = False
    if _axis(column.heading) == "y":
        said = [read_heading(word).role for word in group.replace("_", " ").split()]
        found = [
            role for role in (named.flow_of, named.role, *said) if role in KINDS and role != "flow"
        ]
        is_guess = not found and not named.is_other
        role = None if named.is_other else found[0] if found else "head"
    units = (read_heading(column.heading).unit, named.unit)
    return replace(
        column,
        heading=f"{group} {column.heading}".strip(),
        role=role,
        unit=next((unit for unit in units if suits(unit, role)), None),
        label=named.label,
        is_guess=is_guess,
    )


def _from_heading(column: Column, group: Heading, spans: bool, labels: bool) -> Column:
    heading = read_heading(column.heading)
    if heading.role in INSTRUMENTS:
        return replace(column, role=heading.role, unit=heading.unit)
    if heading.is_other or (group.is_other and spans and not heading.by_word):
        return column
    role, unit = heading.role, heading.unit
    if not heading.by_word and spans and group.role in KINDS and _holds_numbers(column.cells):
        is_named_by_group = group.role != "flow" and (unit is None or suits(unit, group.role))
        role = group.role if is_named_by_group and role != "flow" else role
    if role in KINDS and unit is None and group.role == role:
        unit = group.unit
    label = f"{group.label} {heading.label}".strip() if labels else heading.label
    return replace(column, role=role, unit=unit, label=label)


def _holds_numbers(cells: list[Cell]) -> bool:
    sample = filled(cells)[:_SAMPLE]
    return 2 * sum(figure_in(cell) is not None for cell in sample) > len(sample)


def _with_unit_from_cells(column: Column) -> Column:
    figures = map(figure_in, filled(column.cells)[:_SAMPLE])
    unit = next((figure.unit for figure in figures if figure and figure.unit), None)
    if column.unit or unit is None:
        return column
    role = column.role if column.heading else read_heading(unit).role
    return replace(column, role=role, unit=unit) if role is None or suits(unit, role) else column


def _with_own_flows(columns: list[Column]) -> list[Column]:
    """Ties a quantity to the flows that are headed as its own, such as "NPSHr flow"."""
    flows = {one.index: read_heading(one.heading).flow_of for one in columns if one.role == "flow"}
    roles, tied = {None, *(column.role for column in columns)}, []
    for column in columns:
        own = [index for index, role in flows.items() if role and role == column.role]
        if flows.get(column.index) not in roles and not _axis(column.heading.split()[-1]):
            column = replace(column, role=None)
        tied.append(replace(column, against=own[0]) if len(own) == 1 else column)
    return tied


def _with_gauges(columns: list[Column]) -> list[Column]:
    """Takes a bare pressure for the head only if it has no other gauge beside it."""
    inlets = [column for column in columns if column.role == "inlet"]
    has_outlet = any(column.role == "outlet" for column in columns)
    bare = [one for one in columns if one.role == "head" and read_heading(one.heading).may_be_gauge]
    roles: dict[int, Role | None] = {}
    if len(inlets) == 2 and not has_outlet:  # Pe and Ps, for entrada and saída
        roles = {one.index: "outlet" for one in inlets if re.match(r"ps\b", fold(one.heading))}
    elif len(inlets) == len(bare) == 1 and not has_outlet:
        roles = {bare[0].index: "outlet"}
    elif inlets or has_outlet or len(bare) > sum(column.role == "flow" for column in columns) > 0:
        roles = {one.index: None for one in bare if not names_a_curve(one.label)}
    return [replace(one, role=roles[one.index]) if one.index in roles else one for one in columns]


def _with_missing_roles(columns: list[Column], above: Row) -> list[Column]:
    """Guesses flow and head where there are no headings, and heads under impellers' names."""
    roles = {column.role for column in columns}
    free = [one for one in columns if one.role is None and _holds_numbers(one.cells)]
    unnamed = [column for column in free if not column.heading]
    if "flow" not in roles and len(unnamed) >= 3 and _counts_rows(*unnamed[:3]):
        unnamed.pop(0)
    guesses: dict[int, Role] = {}
    if "flow" not in roles and unnamed:
        guesses[unnamed.pop(0).index] = "flow"
    if not roles & {"head", "inlet", "outlet"}:
        free = [column for column in free if not read_heading(column.heading).is_other]
        heads = [column for column in free if may_name_a_head(column.heading)]
        heads = heads or _lone_length(free, len(columns))
        if len(columns) == 2 or not any(column.heading for column in columns):
            heads = heads or unnamed[:1]
        guesses |= {column.index: "head" for column in heads}
    titles = [read_heading(text_of(cell)) for cell in filled(above)]
    stated = next((title.unit for title in titles if title.role == "head"), None)
    guessed = []
    for column in columns:
        if role := guesses.get(column.index):
            unit = next((unit for unit in (column.unit, stated) if suits(unit, role)), None)
            column = replace(column, role=role, unit=unit, is_guess=True)
        guessed.append(column if column.role else replace(column, unit=None))
    return guessed


def _lone_length(free: list[Column], count: int) -> list[Column]:
    """The one column in metres or feet, if it is alone beside the flow or its name starts as H."""
    lengths = [one for one in free if one.unit and UNITS[one.unit].kind == "length"]
    is_likely = len(lengths) == 1 and (count == 2 or lengths[0].heading[:1] in ("h", "H"))
    return lengths if is_likely and not names_other_height(lengths[0].heading) else []


def _as_sheet_says(columns: list[Column], sheet: str) -> list[Column]:
    """Takes a guessed head for the quantity that its sheet is named after, such as "Power"."""
    named = read_heading(sheet)
    if not named.by_word or named.role not in ("efficiency", "npshr", "power"):
        return columns
    renamed = []
    for column in columns:
        if column.role == "head" and column.is_guess:
            heading = f"{sheet} {column.heading}".strip()
            unit = unit_stated(heading, named.role)
            column = replace(column, heading=heading, role=named.role, unit=unit)
        renamed.append(column)
    return renamed


def _one_curve_a_reading(columns: list[Column]) -> list[Column]:
    """Keeps a logger's first flow and head, since a row with a measured speed is one reading."""
    speeds = [set(column.cells) for column in columns if column.role == "speed"]
    flows, heads = ([one for one in columns if one.role == role] for role in ("flow", "head"))
    is_logged = len(speeds) == 1 and 2 * len(speeds[0]) > len(columns[0].cells)
    if not (is_logged and len(flows) == len(heads) > 1):
        return columns
    words = Phrase(
        "Each row is one reading, so only the first flow and head were read, and a later "
        "“{heading}” was left out.",
        heading=excerpt(heads[1].heading),
    )
    start, note = min(flows[1].index, heads[1].index), Remark("column_left_out", words)
    return [
        replace(one, role=None, unit=None, notes=(note,) if one is heads[1] else ())
        if one.index >= start and one.role in KINDS
        else one
        for one in columns
    ]


def _without_spare_instruments(columns: list[Column]) -> list[Column]:
    """Leaves out the raw readings behind a head or a shaft power that the table also gives."""
    roles = {column.role for column in columns}
    return [
        replace(one, role=None, unit=None)
        if one.role in INSTRUMENTS and ("power" if one.role == "torque" else "head") in roles
        else one
        for one in columns
    ]


def _counts_rows(*columns: Column) -> bool:
    """Whether 1, 2, 3… only numbers the readings: after it comes a rising flow, and then a head."""
    first, second, third = (
        [figure.with_point for cell in column.cells if (figure := figure_in(cell))]
        for column in columns
    )
    is_count = first == list(range(1, len(first) + 1))
    return is_count and second[0] < second[-1] and third[0] > third[-1]


def _without_repeats(columns: list[Column]) -> list[Column]:
    """Leaves out a quantity that is given again in another unit, and gauges beside a head."""
    heads = [read_heading(column.heading) for column in columns if column.role == "head"]
    has_true_head = any(not head.is_pressure for head in heads)
    kept: list[Column] = []
    for column in columns:
        before = [other for other in kept if other.role in KINDS]
        is_gauge = (
            column.role == "head" and has_true_head and read_heading(column.heading).is_pressure
        )
        is_repeat = bool(before) and _repeats(column, before[-1])
        kept.append(replace(column, role=None, unit=None) if is_gauge or is_repeat else column)
    return kept


def _repeats(column: Column, before: Column) -> bool:
    is_same_curve = column.label == before.label or unit_named(column.heading) is not None
    return column.role == before.role and is_same_curve and column.unit != before.unit
