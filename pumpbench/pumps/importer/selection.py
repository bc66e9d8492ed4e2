"""A maker's selection table: heads across the top and each model's flows below, or the reverse."""

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.pumps.importer.cells import count_figures, figure_in, filled, is_blank, text_of
from pumpbench.pumps.importer.headings import KINDS, Role, read_heading
from pumpbench.pumps.importer.table import Column, Table
from pumpbench.tables.grid import Grid, Row

_FIRST_ROWS = 30  # the scale is near the top
_OTHER: dict[Role | None, Role] = {"flow": "head", "head": "flow"}


def selection_table(sheet: Grid) -> Table | None:
    """Reads a selection table as a sideways one, with columns for the scale and each model."""
    rows = sheet.rows
    top = next((at for at, row in enumerate(rows[:_FIRST_ROWS]) if count_figures(row) >= 3), None)
    if top is None:
        return None
    across = [index for index, cell in enumerate(rows[top]) if figure_in(cell)]
    title = _scale_heading(rows, top, across)
    scale = read_heading(title)
    if scale.role not in _OTHER:
        return None
    role = _OTHER[scale.role]
    models = _model_rows(rows, top, across, scale.role)
    if not models:
        return None
    texts = [text_of(cell) for row in rows[max(0, top - 2) : models[0] + 1] for cell in row]
    stated = [heading for heading in map(read_heading, texts) if heading.role == role]
    if not stated:
        return None
    if top + 1 in sheet.short_rows:
        raise InputError(
            Phrase(
                "Row {row} has fewer values than the rows under it, so they do not line up. "
                "Part the columns with semicolons.",
                row=top + 1,
            )
        )
    units = {heading.unit for heading in stated if heading.unit}
    unit = units.pop() if len(units) == 1 else None
    columns = [Column(top, title, [rows[top][at] for at in across], scale.role, scale.unit)]
    for index in models:
        name, cells = _label(rows[index], across), [rows[index][at] for at in across]
        beside = [read_heading(text_of(cell)) for cell in rows[index][1 : across[0]]]
        model_unit = next((one.unit for one in beside if one.role == role and one.unit), unit)
        columns.append(Column(index, name, cells, role, model_unit, name))
    return Table(sheet, tuple(columns), across, {}, is_sideways=True)


def _scale_heading(rows: list[Row], top: int, across: list[int]) -> str:
    """The scale's heading: one that spans it from above, or else the words at its left."""
    above = filled(rows[top - 1][across[0] :]) if top else []
    if len(above) == 1 and read_heading(text_of(above[0])).role in _OTHER:
        return text_of(above[0])
    beside = [text_of(cell) for cell in filled(rows[top][: across[0]])]
    return next((text for text in reversed(beside) if read_heading(text).role in _OTHER), "")


def _label(row: Row, across: list[int]) -> str:
    return next((text_of(cell) for cell in row[: across[0]] if not is_blank(cell)), "")


def _model_rows(rows: list[Row], top: int, across: list[int], scale: Role | None) -> list[int]:
    """The rows that hold pump models. There are none where the rows are quantities instead."""
    models = []
    for index in range(top + 1, len(rows)):
        if not count_figures([rows[index][at] for at in across]):
            continue
        label = _label(rows[index], across)
        heading = read_heading(label)
        if heading.role == scale and heading.unit:  # the scale again, in another unit
            continue
        is_named = heading.by_word or not _has_digit(heading.label)  # "HP 3" is a model
        if not label or heading.is_other or (heading.role in KINDS and is_named):
            return []
        models.append(index)
    return models


def _has_digit(text: str) -> bool:
    return any(letter.isdigit() for letter in text)
