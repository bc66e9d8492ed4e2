"""What the user says that columns hold, laid over what was guessed."""

from collections.abc import Mapping
from dataclasses import replace

from pumpbench.pumps.importer.cells import Figure, figure_in
from pumpbench.pumps.importer.headings import MEASURED, Role, suits, unit_stated
from pumpbench.pumps.importer.table import Column, Table

Place = tuple[int, int]  # a table's position among the file's, and a column's index
Corrections = Mapping[Place, tuple[Role | None, str | None]]


def corrected(tables: list[Table], corrections: Corrections) -> list[Table]:
    def column_of(place: Place, column: Column) -> Column:
        if place not in corrections:
            return column
        role, unit = corrections[place]
        return replace(with_role(column, role), unit=unit if suits(unit, role) else None)

    return [
        table.with_columns(column_of((at, one.index), one) for one in table.columns)
        for at, table in enumerate(tables)
    ]


def with_role(column: Column, role: Role | None) -> Column:
    """The column in the role that the user gives it. A new role has only the heading's unit."""
    if role == column.role:
        return replace(column, is_guess=False)
    unit = unit_stated(column.heading, role)
    return replace(column, role=role, unit=unit, is_guess=False, notes=())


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
    """The first flow, head and gauges, in tables that could be curves, that lack a unit."""
    roles: tuple[Role, ...] = ("flow", "head", "inlet", "outlet")
    return {
        role: (table, column)
        for role in roles
        for table in reversed(tables)
        if table.gauges or (role in roles[:2] and table.having("flow") and table.having("head"))
        if len(table.rows) >= 3
        for column in reversed(table.having(role))
        if column.unit is None
    }


def first_ambiguous(tables: list[Table]) -> tuple[str, Figure] | None:
    """Finds the first number, such as 1.500, whose decimal mark the user must be asked about."""
    for table in tables:
        for column in table.having(*MEASURED):
            for cell in column.cells:
                if (figure := figure_in(cell)) and figure.is_ambiguous:
                    return str(cell), figure
    return None


def _columns(tables: list[Table]) -> dict[Place, Column]:
    return {(at, one.index): one for at, table in enumerate(tables) for one in table.columns}
