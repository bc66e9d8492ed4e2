"""Which flow column goes with each quantity, and which quantities belong to one pump."""

from dataclasses import dataclass

from pumpbench.pumps.importer.headings import KINDS
from pumpbench.pumps.importer.table import Column, Table
from pumpbench.pumps.importer.units import fold


@dataclass(frozen=True)
class Series:
    """One quantity against flow, in SI."""

    table: Table
    flow: Column
    column: Column
    group: str
    section: int  # which of the table's groups of rows, since their names may be alike
    positions: list[int]
    flows: list[float]
    values: list[float]
    speed: float | None = None  # rpm, where the file states it

    @property
    def label(self) -> str:
        return self.column.label or self.flow.label

    @property
    def places(self) -> list[tuple[int, int, int]]:
        """A key for each reading. Quantities that were read at one and the same flow share it."""
        return [(id(self.table), self.flow.index, position) for position in self.positions]


def pair_columns(table: Table) -> list[tuple[Column, Column]]:
    """Each quantity's column, after the flow column that it is read against."""
    flows, heads = table.having("flow"), table.having("head")
    others = [column for column in table.having(*KINDS) if column.role != "flow"]
    if not flows:
        return []
    by_index = {flow.index: flow for flow in flows}
    tied = {column.against for column in table.columns if column.role != "head"}
    shared = [flow for flow in flows if flow.index not in tied] or flows
    loose = [column for column in others if column.against not in by_index]
    if len(others) == len(loose) == 1 and heads:  # a catalogue: each model's flow at the same heads
        return [(flow, heads[0]) for flow in shared]
    return [
        (
            _flow_for(one, shared, loose) if one.against not in by_index else by_index[one.against],
            one,
        )
        for one in others
    ]


def _flow_for(column: Column, flows: list[Column], others: list[Column]) -> Column:
    if all(flow.index < others[0].index for flow in flows) or all(
        flow.index > others[-1].index for flow in flows
    ):
        alike = [other.index for other in others if other.role == column.role]
        named = [flow for flow in flows if column.label and _key(flow.label) == _key(column.label)]
        if named or len(alike) == len(flows):
            return named[0] if named else flows[alike.index(column.index)]
        return flows[0]
    before = [flow for flow in flows if flow.index < column.index]
    after = [flow for flow in flows if flow.index > column.index]
    flow_comes_last = others[0].index < flows[0].index
    return after[0] if after and (flow_comes_last or not before) else before[-1]


def _key(label: str) -> str:
    return "".join(letter for letter in fold(label) if letter.isalnum())


def owners(series: Series, heads: list[Series], everything: list[Series]) -> list[Series]:
    """The head curves that an efficiency, power or NPSH curve belongs to. Empty if unclear."""
    near = [head for head in heads if head.table is series.table]
    if near:
        heads = [head for head in near if head.section == series.section]
    elif series.group and len(heads) > 1:
        heads = [
            head for head in heads if _key(series.group) in map(_key, (head.group, head.label))
        ]
    if len(heads) <= 1:
        return heads
    named = [head for head in heads if series.label and _key(head.label) == _key(series.label)]
    beside = [head for head in heads if head.flow is series.flow]
    if len(named) == 1 or len(beside) == 1:
        return named if len(named) == 1 else beside
    alike = [
        other
        for other in everything
        if (other.column.role, other.group) == (series.column.role, series.group)
        and other.table is series.table
    ]
    if len(alike) == len(heads):
        return [head for head, other in zip(heads, alike, strict=True) if other is series]
    # Trimming leaves the impeller's eye as it was, so makers print one NPSH curve for all.
    return heads if series.column.role == "npshr" and len(alike) == 1 else []
