"""Columns that the user names by heading, letter or number, in the place of those guessed."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.pumps.importer.corrections import with_role
from pumpbench.pumps.importer.headings import Role
from pumpbench.pumps.importer.pairing import pair_columns
from pumpbench.pumps.importer.questions import list_columns
from pumpbench.pumps.importer.table import Column, Table
from pumpbench.pumps.importer.units import fold
from pumpbench.tables.grid import clean

Names = Mapping[Role, Sequence[str]]


def with_columns_named(tables: list[Table], names: Names) -> list[Table]:
    """Gives each named column its role. A table that lacks one of the columns is not read."""
    wanted = [(role, name) for role, listed in names.items() for name in listed]
    if not wanted:
        return tables
    found = [[_column_named(table, name) for _, name in wanted] for table in tables]
    for (_, name), matches in zip(wanted, zip(*found, strict=True), strict=True):
        if not any(matches):
            problem = Phrase("There is no column “{name}”. The columns are {columns}.")
            raise InputError(problem.given(name=excerpt(name), columns=list_columns(tables)))
    chosen = []
    for table, columns in zip(tables, found, strict=True):
        roles = {one.index: role for (role, _), one in zip(wanted, columns, strict=True) if one}
        is_extra = table.having("efficiency", "power", "npshr") and not table.having("head")
        if is_extra and (any(other.having("head") for other in tables) or not all(columns)):
            chosen.append(table)  # it goes with another table's head
        elif all(columns) and len(roles) < len(wanted):
            raise InputError(Phrase("One column was named twice. Name a different one for each."))
        elif all(columns):
            chosen.append(_with_roles(table, roles))
        else:
            chosen.append(table.with_columns(with_role(one, None) for one in table.columns))
    return chosen


def _column_named(table: Table, name: str) -> Column | None:
    """The column with this heading, or else with this letter, number or heading less its unit."""
    name = fold(clean(name))
    found = [column for column in table.columns if name and fold(column.heading) == name] or [
        column
        for column in table.columns
        if name in (fold(table.mark_of(column)), str(column.index + 1))
        or (name and name == re.split(r" ?[(\[]", fold(column.heading))[0])
    ]
    if len(found) > 1:
        raise InputError(
            Phrase(
                "“{name}” could be column {first} or {second}. Give one of those numbers.",
                name=excerpt(name),
                first=found[0].index + 1,
                second=found[1].index + 1,
            )
        )
    return found[0] if found else None


def _with_roles(table: Table, roles: dict[int, Role]) -> Table:
    """The table with these roles, keeping only the other quantities that go with its new heads."""
    taken = set(roles.values())
    if taken & {"inlet", "outlet"}:
        taken.add("head")
    pairs = pair_columns(table)
    heads = [(flow, one) for flow, one in pairs if one.role == "head"]
    flow_at = next((index for index, role in roles.items() if role == "flow"), None)
    if "head" in taken:
        kept = [(flow, head) for flow, head in heads if roles.get(head.index) == "head"]
    else:
        kept = [(flow, head) for flow, head in heads if flow.index == flow_at] or heads
    dropped = [pair for pair in heads if pair not in kept]
    own_flows = {flow.index for flow, _ in kept}
    # A head that was not taken as one before shares its flow with the quantities beside it.
    own_flows = own_flows or {flow.index for flow in table.having("flow")[:1] if len(heads) < 2}
    own_flows |= {flow_at} if flow_at is not None else set()
    foreign = {flow.index for flow, _ in dropped} - own_flows
    others = [
        (flow, one) for flow, one in pairs if one.role != "head" and flow.index not in foreign
    ]
    against = {
        one.index: flow_at if flow_at is not None and flow.index in own_flows else flow.index
        for flow, one in [*kept, *others]
        if one.role == "head" or _goes_with(one, others, kept, dropped)
    }
    flows = {*against.values(), flow_at} if flow_at is not None or kept else None
    columns = []
    for column in table.columns:
        role = column.role
        if column.index in roles:
            role = roles[column.index]
        elif role == "flow":
            role = role if flows is None or column.index in flows else None
        elif any(column is one for _, one in pairs):
            role = role if column.index in against else None
        elif role in taken:
            role = None
        if column.index in roles or role != column.role:
            column = with_role(column, role)
        at_flow = flow_at if role == "head" and flow_at is not None else against.get(column.index)
        is_catalogue = role == "head" and flow_at is None and len(kept) > 1
        columns.append(replace(column, against=None if is_catalogue else at_flow))
    return table.with_columns(columns)


Pairs = list[tuple[Column, Column]]


def _goes_with(column: Column, others: Pairs, kept: Pairs, dropped: Pairs) -> bool:
    """Whether an efficiency, power or NPSH belongs to the kept heads and not the dropped ones."""
    if len(kept) + len(dropped) < 2 or not dropped:
        return True
    if column.label and any(head.label == column.label for _, head in kept):
        return True
    is_alone = sum(other.role == column.role for _, other in others) == 1
    return is_alone and not (column.label and any(one.label == column.label for _, one in dropped))
