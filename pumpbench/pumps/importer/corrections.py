"""What the user says that columns hold, laid over what was guessed."""

from collections.abc import Mapping
from dataclasses import replace

from pumpbench.pumps.importer.cells import Figure, figure_in
from pumpbench.pumps.importer.headings import KINDS, Role, unit_stated
from pumpbench.pumps.importer.table import Column, Table

Place = tuple[int, int]  # a table's position among the file's, and a column's index
Corrections = Mapping[Place, tuple[Role | None, str | None]]


def corrected(tables: list[Table], corrections: Corrections) -> list[Table]:
    def column_of(place: Place, column: Column) -> Column:
        if place not in corrections:
            return column
        role, unit = corrections[place]
        return replace(column, role=role, unit=unit, is_guess=False)

    return [
        replace(table, columns=tuple(column_of((at, one.index), one) for one in table.columns))
        for at, table in enumerate(tables)
    ]


def role_chosen(tables: list[Table], place: Place, role: Role | None) -> Corrections:
    """Corrects a column's role. It keeps a unit only if its heading states one that suits."""
    return {place: (role, unit_stated(_columns(tables)[place].heading, role))}


def unit_chosen(tables: list[Table], place: Place, unit: str | None) -> Corrections:
    """Corrects the unit of a column, and of every other of its quantity that lacks one."""
    columns = _columns(tables)
    role = columns[place].role
    lacking = [at for at, column in columns.items() if column.role == role and not column.unit]
    return dict.fromkeys([place, *lacking], (role, unit))


def lacking_units(tables: list[Table]) -> dict[Role, tuple[Table, Column]]:
    """The first flow and head, in tables that could be curves, whose unit must be asked for."""
    roles: tuple[Role, ...] = ("flow", "head")
    return {
        role: (table, column)
        for role in roles
        for table in reversed(tables)
        if table.having("flow") and table.having("head") and len(table.rows) >= 3
        for column in reversed(table.having(role))
        if column.unit is None
    }


def first_ambiguous(tables: list[Table]) -> tuple[str, Figure] | None:
    """Finds the first number, such as 1.500, whose decimal mark the user must be asked about."""
    for table in tables:
        for column in table.having(*KINDS):
            for cell in column.cells:
                if (figure := figure_in(cell)) and figure.is_ambiguous:
                    return str(cell), figure
    return None


def _columns(tables: list[Table]) -> dict[Place, Column]:
    return {(at, one.index): one for at, table in enumerate(tables) for one in table.columns}
