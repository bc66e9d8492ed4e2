"""What `pumpbench fit` prints."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from pumpbench.files.disk import read_file
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.notation.reader import Reader
from pumpbench.pumps.equations import round_r_squared, write_equation
from pumpbench.pumps.importer.assembly import assemble
from pumpbench.pumps.importer.choosing import Names, with_columns_named
from pumpbench.pumps.importer.corrections import lacking_units
from pumpbench.pumps.importer.curve import ImportedCurve
from pumpbench.pumps.importer.headings import MEASURED, Role, hints_at_unit, suits
from pumpbench.pumps.importer.instruments import Setup
from pumpbench.pumps.importer.layout import find_tables
from pumpbench.pumps.importer.questions import Question, list_columns
from pumpbench.pumps.importer.table import Table
from pumpbench.pumps.importer.units import symbols_of, unit_named
from pumpbench.scenario.pump import coefficient_keys
from pumpbench.scenario.quadratic import Quadratic
from pumpbench.tables.grid import MAX_BYTES

_OPTIONS: dict[Role, str] = {
    "flow": "--flow-unit",
    **dict.fromkeys(("head", "inlet", "outlet"), "--head-unit"),
}
# The options that answer a warning, by its code.
_REMEDIES = {
    "gauge_height_unknown": "--gauge-height-m",
    "bores_unknown": "--inlet-bore-mm, --outlet-bore-mm",
    "speed_unknown": "--speed-rpm",
    "column_assumed": "--flow-column, --head-column",
}
_TITLES = {
    "head": ("Head", "m"),
    "efficiency": ("Efficiency", "%"),
    "npshr": ("NPSH required", "m"),
}
_SYMBOLS = {"head": "H", "efficiency": "eta", "npshr": "NPSHr"}


@dataclass(frozen=True)
class Options:
    """What the user says about a file. The units are for columns that state none."""

    flow_unit: str | None = None
    head_unit: str | None = None
    decimal_mark: str | None = None
    columns: Names = field(default_factory=dict)
    setup: Setup = field(default_factory=Setup)


def fit_report(path: str, options: Options) -> dict[str, Any]:
    """Reports every curve in a file as plain data."""
    given = {"flow": _unit("flow", options.flow_unit)}
    given |= dict.fromkeys(("head", "inlet", "outlet"), _unit("head", options.head_unit))
    remarks: list[Remark] = []
    found = with_columns_named(find_tables(read_file(path, MAX_BYTES)), options.columns)
    tables = [_with_units(table, given, remarks) for table in found]
    _check_units(tables)
    try:
        imported = assemble(tables, Path(path).stem, options.decimal_mark, options.setup)
    except Question as question:
        raise InputError(_with_remedy(question, tables)) from None
    warnings = [_warning(remark) for remark in remarks + imported.remarks]
    for curve in imported.curves:
        warnings += [_warning(remark) | {"curve": curve.name} for remark in curve.remarks]
    return {"curves": [_entry(curve) for curve in imported.curves], "warnings": warnings}


def describe_report(report: dict[str, Any]) -> str:
    reader, lines = Reader(), []
    for curve in report["curves"]:
        lines += [f"{curve['name']} (Q in m3/h)", f"  {curve['source']}"]
        if "rated_speed_rpm" in curve:
            lines.append(f"  Rated speed: {reader.number(curve['rated_speed_rpm'])} rpm")
        for key, fit in curve["fits"].items():
            (title, unit), low, high = _TITLES[key], fit["min_flow_m3_h"], fit["max_flow_m3_h"]
            r_squared = round_r_squared(fit["r_squared"])
            a, b, c = curve[f"{key}_coefficients"]
            equation = write_equation(Quadratic(a, b, c, low, high), "en", is_ascii=True)
            lines += [
                f"  {title} ({unit}): {_SYMBOLS[key]} = {equation}",
                f"    {fit['point_count']} points, Q from {reader.number(low, 5)} to "
                f"{reader.number(high, 5)}; R^2 {reader.number(r_squared, 10)}; worst miss "
                f"{reader.number(round(fit['worst_miss'], 6), 3)} {unit} "
                f"at Q = {reader.number(fit['worst_miss_flow_m3_h'], 4)}",
            ]
        if (best := curve["best_efficiency"]) is not None:
            lines.append(
                f"  Best efficiency: {reader.number(best['efficiency_pct'], 3)} % at "
                f"{reader.number(best['flow_m3_h'], 4)} m3/h and "
                f"{reader.number(best['head_m'], 4)} m"
            )
        lines.append("")
    for warning in report["warnings"]:
        is_one_of_many = "curve" in warning and len(report["curves"]) > 1
        about = f" ({warning['curve']})" if is_one_of_many else ""
        lines.append(f"{warning['level'].capitalize()}{about}: {warning['message']}")
    return "\n".join(lines).rstrip()


def _with_remedy(question: Question, tables: list[Table]) -> Phrase:
    if question.subject == "inlet_scale":
        return Phrase(
            "{question} Give --inlet-reads vacuum, pressure or absolute.", question=question.phrase
        )
    return Phrase(
        "{question} The columns are {columns}. Name them by heading, letter or number with "
        "--flow-column and --head-column, or name two gauges with --inlet-column and "
        "--outlet-column.",
        question=question.phrase,
        columns=list_columns(tables),
    )


def _unit(role: Role, text: str | None) -> str | None:
    if text is None:
        return None
    symbol = unit_named(text)
    if not suits(symbol, role):
        raise InputError(
            Phrase(
                "{option} must be one of {units}, not “{text}”.",
                option=_OPTIONS[role],
                units=_choices(role),
                text=excerpt(text),
            )
        )
    return symbol


def _choices(role: Role) -> str:
    return ", ".join(symbols_of(*MEASURED[role])).replace("³", "3").replace("²", "2")


def _with_units(table: Table, given: dict[str, str | None], remarks: list[Remark]) -> Table:
    columns = []
    for column in table.columns:
        unit = given.get(column.role or "")
        if unit and column.unit and unit != column.unit:
            problem = Phrase(
                "{column} states {unit}, which was kept. {other} is only for columns that state "
                "no unit.",
                column=table.name_of(column),
                unit=column.unit,
                other=unit,
            )
            remarks.append(Remark("stated_unit_kept", problem))
        if unit and not column.unit and hints_at_unit(column.heading):
            problem = Phrase(
                "{column} was read in {unit}, as asked, but seems to state some other unit.",
                column=table.name_of(column),
                unit=unit,
            )
            remarks.append(Remark("unit_looks_wrong", problem))
        columns.append(replace(column, unit=column.unit or unit))
    return replace(table, columns=tuple(columns))


def _check_units(tables: list[Table]) -> None:
    requests = [
        Phrase(
            "No known unit is stated for {column}: give {option} ({units}).",
            column=table.name_of(column),
            option=_OPTIONS[role],
            units=_choices(role),
        )
        for role, (table, column) in lacking_units(tables).items()
    ]
    if len(requests) >= 2:
        raise InputError(Phrase("{first} {second}", first=requests[0], second=requests[1]))
    if requests:
        raise InputError(requests[0])


def _warning(remark: Remark) -> dict[str, str]:
    level = "warning" if remark.is_doubt else "note"
    message = Reader().tell(remark.phrase)
    if remark.code in _REMEDIES:
        message += f" See {_REMEDIES[remark.code]}."
    return {"code": remark.code, "level": level, "message": message}


def _entry(curve: ImportedCurve) -> dict[str, Any]:
    entry: dict[str, Any] = {"name": curve.name, "points": curve.points}
    entry["source"] = Reader().tell(curve.source)
    if curve.head.speed is not None:
        entry["rated_speed_rpm"] = curve.head.speed
    fits = {}
    for key, fitted in curve.fitted.curves.items():
        fit, quality = fitted.fit, fitted.quality
        entry |= coefficient_keys({key: fit})
        if quality is not None:
            fits[key] = {
                "point_count": len(fitted.readings),
                "min_flow_m3_h": fit.low,
                "max_flow_m3_h": fit.high,
                "r_squared": quality.r_squared,
                "worst_miss": quality.worst_miss,
                "worst_miss_flow_m3_h": quality.worst_flow,
            }
    best = curve.fitted.best
    return entry | {
        "r_squared": fits["head"]["r_squared"],
        "worst_miss_m": fits["head"]["worst_miss"],
        "fits": fits,
        "best_efficiency": None if best is None else vars(best),
    }
