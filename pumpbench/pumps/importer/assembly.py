"""Tables, with their columns' roles and units settled, as pumps' curves."""

from dataclasses import dataclass, replace
from itertools import groupby

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.pumps.importer.cells import count_figures
from pumpbench.pumps.importer.curve import ImportedCurve, build_curve, has_three_flows
from pumpbench.pumps.importer.decimals import AmbiguousNumberError
from pumpbench.pumps.importer.groups import group_rows
from pumpbench.pumps.importer.headings import INSTRUMENTS, Role
from pumpbench.pumps.importer.instruments import Setup, with_head, with_power
from pumpbench.pumps.importer.pairing import Series, owners, pair_columns
from pumpbench.pumps.importer.questions import Question, which_column
from pumpbench.pumps.importer.speeds import row_speeds, shaft_speeds, stated_speed
from pumpbench.pumps.importer.stacked import unstack
from pumpbench.pumps.importer.table import Column, Table, at
from pumpbench.pumps.importer.units import UNITS
from pumpbench.pumps.importer.values import Values, read_values

MAX_CURVES = 200

_OPTIONAL = ("npshr", "power", "torque", "height", "inlet_velocity", "outlet_velocity")


@dataclass(frozen=True)
class Imported:
    curves: list[ImportedCurve]
    remarks: list[Remark]  # about the file, beside each curve's own


class _TooManyCurvesError(InputError):
    """A limit, which refuses the whole file."""


def assemble(
    tables: list[Table], name: str, decimal_mark: str | None = None, setup: Setup | None = None
) -> Imported:
    """Builds every pump curve that the tables hold.

    `name` is for a file with one curve, and `decimal_mark` settles numbers such as 1.500. A sheet
    with a fault is left out with a warning, as long as another sheet gives a curve.
    """
    remarks: list[Remark] = []
    series: list[Series] = []
    faults: list[tuple[Table, InputError]] = []
    for _, group in groupby(_usable(tables, remarks), lambda table: id(table.sheet)):
        sheet = list(group)
        told: list[Remark] = []
        try:
            found = [
                one
                for table in sheet
                for one in _series(_settled(table, told), decimal_mark, setup or Setup(), told)
            ]
        except (Question, AmbiguousNumberError, _TooManyCurvesError):
            raise
        except InputError as error:
            faults.append((sheet[0], error))
        else:
            series += found
            remarks += told
    curves = _curves(series, name, remarks, faults)
    if not curves:
        raise faults[0][1] if faults else which_column(tables)
    return Imported(curves, remarks + [_sheet_left_out(*fault) for fault in faults])


def _curves(
    series: list[Series], name: str, remarks: list[Remark], faults: list[tuple[Table, InputError]]
) -> list[ImportedCurve]:
    """Builds the curves of every sheet that has no fault, and adds the others to `faults`."""
    heads = [one for one in series if one.column.role == "head"]
    parts = _parts(series, heads, remarks)
    curves: list[ImportedCurve] = []
    named = zip(_names(heads, name), heads, strict=True) if heads else ()
    for _, group in groupby(named, lambda pair: id(pair[1].table.sheet)):
        sheet = list(group)
        try:
            curves += [build_curve(title, parts[id(head)]) for title, head in sheet]
        except InputError as error:
            faults.append((sheet[0][1].table, error))
    return curves


def _parts(
    series: list[Series], heads: list[Series], remarks: list[Remark]
) -> dict[int, dict[Role, Series]]:
    """Each head's series by role, under the head's `id`."""
    parts: dict[int, dict[Role, Series]] = {id(head): {"head": head} for head in heads}
    labels = {head.label for head in heads}
    # Of two efficiencies beside one head, that which shares its label comes first.
    for one in sorted(series, key=lambda one: one.label not in labels):
        role = one.column.role
        if role is None or role == "head":
            continue
        free = [head for head in owners(one, heads, series) if role not in parts[id(head)]]
        for head in free:
            parts[id(head)][role] = one
        if not free:
            problem = Phrase(
                "{column} was left out: it is not clear which curve it belongs to.",
                column=one.table.name_of(one.column),
            )
            remarks.append(Remark("column_left_out", problem))
    return parts


def _sheet_left_out(table: Table, error: InputError) -> Remark:
    problem = Phrase("A curve was left out. {problem}", problem=error.phrase)
    if table.sheet.name:
        problem = Phrase("Sheet “{sheet}” was left out. {problem}", problem=error.phrase)
        problem = problem.given(sheet=excerpt(table.sheet.name))
    return Remark("sheet_left_out", problem)


def _usable(tables: list[Table], remarks: list[Remark]) -> list[Table]:
    paired = [table for table in tables if table.gauges or pair_columns(table)]
    if not any(table.gauges or table.having("head") for table in paired):
        raise which_column(tables)
    # A duty point beside the curve is also a small table of flow and head.
    usable = [table for table in paired if len(table.rows) >= 3] or paired
    for table in tables:
        if not any(table is other for other in usable):
            problem = Phrase("these numbers are not a pump's curve, and were left out.")
            remarks.append(Remark("rows_left_out", at(table.span(), problem)))
    return usable


def _settled(table: Table, remarks: list[Remark]) -> Table:
    """The table without the columns that cannot be used, and with a unit for NPSH.

    The head curve does not depend on those columns, so a missing unit there does not stop the
    import.
    """
    units = {column.unit for column in table.having("head")}
    head_unit = units.pop() if len(units) == 1 else None
    columns = []
    for column in table.columns:
        name = table.name_of(column)
        if column.is_guess and column.role in ("flow", "head"):
            problem = (
                Phrase("No heading says so, but {column} was taken as the flow.", column=name)
                if column.role == "flow"
                else Phrase("No heading says so, but {column} was taken as the head.", column=name)
            )
            remarks.append(Remark("column_assumed", problem))
        remarks += column.notes
        if column.role in INSTRUMENTS and column.role != "torque" and not table.gauges:
            problem = Phrase(
                "{column} was left out. Head is worked out only from one inlet and one outlet "
                "gauge, in a table with no column of heads.",
                column=name,
            )
            remarks.append(Remark("column_left_out", problem))
            columns.append(replace(column, role=None))
        elif column.unit or column.role not in _OPTIONAL:
            columns.append(column)
        elif column.role == "npshr" and head_unit and UNITS[head_unit].kind == "length":
            problem = Phrase(
                "{column} states no unit, so it was read in {unit}, as the head is.",
                column=name,
                unit=head_unit,
            )
            remarks.append(Remark("unit_assumed", problem))
            columns.append(replace(column, unit=head_unit))
        else:
            problem = Phrase("{column} states no unit, so it was left out.", column=name)
            remarks.append(Remark("column_left_out", problem))
            columns.append(replace(column, role=None))
    # Flows that served only a column left out must not pass for another model's.
    pairs, left = pair_columns(table), {one.index for one in columns if one.role is None}
    idle = {flow.index for flow, one in pairs if one.index in left}
    idle -= {flow.index for flow, one in pairs if one.index not in left}
    if len(table.having("flow")) == 1:
        idle = set()
    return table.with_columns(
        replace(one, role=None) if one.index in idle else one for one in columns
    )


def _series(
    table: Table, decimal_mark: str | None, setup: Setup, remarks: list[Remark]
) -> list[Series]:
    if not (table.gauges or pair_columns(table)):
        return []
    table, values = with_head(table, read_values(table, decimal_mark, remarks), setup, remarks)
    speeds = row_speeds(table)
    if table.having("torque"):
        turning = [speed or setup.speed_rpm for speed in shaft_speeds(table)]
        table, values = with_power(table, values, turning, remarks)
    pairs = pair_columns(table)
    groups = group_rows(table, values[pairs[0][0].index])
    if len(table.having("flow")) == 1:
        flow, telling = min(pairs, key=lambda pair: pair[1].role != "head")
        groups = unstack(table, groups, values[flow.index], values[telling.index], remarks)
    remarks += _passed_over(table, [name for name, _ in groups])
    if len(groups) * max(1, sum(column.role == "head" for _, column in pairs)) > MAX_CURVES:
        raise _TooManyCurvesError(
            Phrase("The file has more than {most} curves, the limit.", most=MAX_CURVES)
        )
    shares_heads = len(pairs) > 1 and all(column is pairs[0][1] for _, column in pairs)
    is_catalogue = shares_heads or (table.is_sideways and len(table.having("head")) > 1)
    found = []
    for flow, column in pairs:
        flows, readings = values[flow.index], values[column.index]
        if not shares_heads:
            _check_gaps(table, flow, column, flows, readings, remarks)
        for section, (group, positions) in enumerate(groups):
            kept = [at for at in positions if flows[at] is not None and readings[at] is not None]
            xs, ys = ([numbers[at] or 0.0 for at in kept] for numbers in (flows, readings))
            one = Series(table, flow, column, group, section, kept, xs, ys)
            if column.role == "head":
                speed = stated_speed(table, [speeds[at] for at in kept], one.label, group)
                one = replace(one, speed=speed or setup.speed_rpm)
            if has_three_flows(one.flows):
                found += _unless_misguessed(one, remarks)
            elif column.role == "head" and (kept or len(groups) == 1) and not is_catalogue:
                raise InputError(_too_few(one, positions))
            elif kept:
                remarks.append(Remark("too_few_points", _too_few(one, positions)))
    if is_catalogue and not found:  # one short row does not spoil the other models
        raise InputError(_too_few(one, positions))
    return found


def _unless_misguessed(series: Series, remarks: list[Remark]) -> list[Series]:
    """Drops a column that no heading calls a head, if it does not fall as a pump's head does."""
    points = sorted(zip(series.flows, series.values, strict=True))
    if (
        not (series.column.role == "head" and series.column.is_guess)
        or points[0][1] > points[-1][1]
    ):
        return [series]
    problem = Phrase(
        "{column} does not fall as the flow grows, so it was not taken as a head.",
        column=series.table.name_of(series.column),
    )
    remarks.append(Remark("column_left_out", problem))
    return []


def _passed_over(table: Table, groups: list[str]) -> list[Remark]:
    """Remarks on rows of words and columns with no heading, which may be meant as data."""
    remarks = []
    notes = [text for at, text in table.titles.items() if at and text and text not in groups]
    if notes:
        problem = Phrase(
            "The row that says “{text}” has no numbers, and was left out.", text=excerpt(notes[0])
        )
        remarks.append(Remark("rows_left_out", problem))
    for column in table.columns:
        if column.role is None and not column.heading and count_figures(column.cells[:50]) >= 3:
            problem = Phrase(
                "No heading says what {column} holds, so it was left out.",
                column=table.name_of(column),
            )
            return [*remarks, Remark("column_left_out", problem)]
    return remarks


def _check_gaps(
    table: Table,
    flow: Column,
    column: Column,
    flows: Values,
    readings: Values,
    remarks: list[Remark],
) -> None:
    gaps = []
    for position, (at_flow, value) in enumerate(zip(flows, readings, strict=True)):
        # Under a maker's scale of heads, a dash or a star stands where the pump does not work.
        is_unreached = column.index < flow.index and flow.cells[position] != ""
        if at_flow is None and value is not None and not is_unreached:
            raise table.fault(position, flow, Phrase("the flow is missing."))
        if value is None and at_flow is not None:
            gaps.append(position)
    # With several impellers on one flow column, the smaller ones simply end sooner.
    if gaps and column.role == "head" and len(table.having("head")) == 1:
        problem = Phrase("the head is missing, so this row is not part of the head curve.")
        remarks.append(Remark("head_missing", at(table.place(gaps[0], column), problem)))


def _too_few(series: Series, positions: list[int]) -> Phrase:
    problem = Phrase(
        "a curve needs three or more different flows, and {column} has values at {count}.",
        column=series.table.name_of(series.flow if series.flow.label else series.column),
        count=min(2, len(set(series.flows))),
    )
    return at(series.table.span(positions[0], positions[-1]), problem)


def _names(heads: list[Series], name: str) -> list[str]:
    """Names the curves by whatever tells them apart: sheet, title or heading, or else number."""
    if len(heads) == 1:  # a selection table's row still has its model's name
        is_model = heads[0].table.is_sideways and len(heads[0].table.having("flow", "head")) > 2
        return [(heads[0].label if is_model else "") or name]
    aspects = zip(*((head.table.sheet.name, head.group, head.label) for head in heads), strict=True)
    telling = [aspect for aspect in aspects if len(set(aspect)) > 1]
    names = [", ".join(filter(None, parts)) for parts in zip(*telling, strict=True)]
    if len(set(names)) == len(heads) and all(names):
        return names
    return [f"{title or name} ({at})" for at, title in enumerate(names or [""] * len(heads), 1)]
