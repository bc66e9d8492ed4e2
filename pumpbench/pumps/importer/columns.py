"""Guesses each column's role and unit from the headings above it."""

from dataclasses import replace

from pumpbench.pumps.importer.cells import figure_in, filled, is_blank, text_of
from pumpbench.pumps.importer.headings import (
    KINDS,
    Heading,
    Role,
    names_a_curve,
    read_heading,
    suits,
)
from pumpbench.pumps.importer.table import Column
from pumpbench.pumps.importer.units import unit_named
from pumpbench.tables.grid import Cell, Row

_SAMPLE = 50


def guess_columns(above: Row, header: list[Row], body: list[Row]) -> tuple[Column, ...]:
    """Guesses each column's quantity and unit.

    `header` is the row of names and those under it, and `above` may name groups of columns.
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
    return tuple(_without_repeats(_with_missing_roles(columns, above)))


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
        found = [role for role in (named.role, *said) if role in KINDS and role != "flow"]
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


def _with_missing_roles(columns: list[Column], above: Row) -> list[Column]:
    """Where no heading names them, takes the first free column as flow and the next as head."""
    roles = {column.role for column in columns}
    free = [
        column
        for column in columns
        if column.role is None
        and _holds_numbers(column.cells)
        and not read_heading(column.heading).is_other
    ]
    unnamed = [column for column in free if not column.heading]
    if "flow" not in roles and len(unnamed) >= 3 and _counts_rows(*unnamed[:3]):
        unnamed.pop(0)
    guesses: dict[int, Role] = {}
    if "flow" not in roles and unnamed:
        guesses[unnamed.pop(0).index] = "flow"
    if "head" not in roles:
        sized = [column for column in free if names_a_curve(column.heading)]
        in_metres = [column for column in free if suits(column.unit, "head")]
        heads = sized or (in_metres if len(in_metres) == 1 else unnamed[:1])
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
