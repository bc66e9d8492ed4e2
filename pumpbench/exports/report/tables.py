"""A solved bench as sheets of unrounded numbers."""

from collections.abc import Sequence

import numpy as np

from pumpbench.exports.report.inputs import inputs
from pumpbench.hydraulics import curves
from pumpbench.hydraulics.arrays import Array, quietly
from pumpbench.hydraulics.friction import regime
from pumpbench.hydraulics.operation import impose
from pumpbench.hydraulics.results import PUMP_RESULTS, RESULTS
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import METRIC, Dimension, Units
from pumpbench.scenario.names import REGIME_NAMES
from pumpbench.scenario.pump import POINT_KEYS
from pumpbench.scenario.quantities import QUANTITIES
from pumpbench.solution.charts.head import window_of
from pumpbench.solution.working import Working
from pumpbench.solution.writing.blocks import Block, Chapter, Data, Group, Step, Table, Text
from pumpbench.tables.spreadsheet import Cell, Sheet

CURVE_POINTS = 21


@quietly
def tables(working: Working, extra_chapters: Sequence[Chapter] = ()) -> list[Sheet]:
    """Returns the sheets of a worked bench, without those that have no rows."""
    say, units = working.solved.say, working.solved.reader.units
    headings = [say("Part"), say("Quantity"), say("Value"), say("Unit")]
    input_rows = [
        [part, given.label, given.value, given.unit]
        for part, givens in inputs(working.solved.scenario, working.solved.reader)
        for given in givens
    ]
    sheets = [
        *(
            Sheet(chapter.title, headings, _steps(chapter.title, chapter.blocks, units))
            for chapter in extra_chapters
        ),
        Sheet(say("Results"), headings, _results(working)),
        Sheet(
            say("Warnings"),
            [say("Warnings")],
            [[words] for words in all_warnings(working, extra_chapters)],
        ),
        Sheet(say("Inputs"), headings, input_rows),
        _losses(working),
        _system_curve(working),
        _pump_curves(working),
        _pump_points(working),
    ]
    return [sheet for sheet in sheets if sheet.rows]


def all_warnings(working: Working, extra_chapters: Sequence[Chapter]) -> list[str]:
    """Returns those that stand in the extra chapters, such as a rejection, and then the bench's."""
    blocks = (block for chapter in extra_chapters for block in chapter.blocks)
    texts = [
        text for text in blocks if isinstance(text, Text) and text.tone in ("warning", "danger")
    ]
    return list(dict.fromkeys(text.words for text in (*texts, *working.warnings)))


def one_under_another(sheets: Sequence[Sheet]) -> Sheet:
    """Joins the sheets into one for a CSV file, which has no tabs."""
    rows: list[Sequence[Cell]] = []
    for sheet in sheets:
        titles = [] if list(sheet.headings) == [sheet.title] else [[sheet.title]]
        rows += [[], *titles, sheet.headings, *sheet.rows]
    width = max(map(len, rows))
    first, *rest = ([*row, *[""] * (width - len(row))] for row in rows[1:])
    return Sheet(sheets[0].title, [str(cell) for cell in first], rest)


def _steps(part: str, blocks: Sequence[Block], units: Units) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    for block in blocks:
        match block:
            case Step(result=term) if term.si is not None:
                readers = [units[dimension] for dimension in METRIC]
                unit = term.also if term.also and term.also in readers else term.unit
                label = f"{block.label} ({term.symbol})" if term.symbol else block.label
                rows.append([part, label, unit.from_si(term.si), unit.symbol])
            case Table(name="parts"):
                rows += [[part, *cells, ""] for cells in block.rows]
            case Text(tone="hint" | "warning" | "danger"):
                rows.append([part, block.words, None, ""])
            case Data():
                rows += _steps(part, block.steps, units)
            case Group():
                rows += _steps(block.title, block.blocks, units)
    return rows


def _results(working: Working) -> list[list[Cell]]:
    solved, operation = working.solved, working.solved.operation
    if not operation.pumps:
        return _steps(solved.say("Point worked out"), working.answer, solved.reader.units)

    def row(part: str, key: str, value: Array) -> list[Cell]:
        result = RESULTS[key]
        shown = solved.unit_value(value.item(), result.dimension)
        return [part, solved.reader.tell(result.label), shown, solved.unit(result.dimension)]

    rows = [row(solved.say("Operating point"), key, RESULTS[key].of(operation)) for key in RESULTS]
    for duty in operation.pumps if len(operation.pumps) > 1 else ():
        rows += [
            row(solved.name(duty.pump.path), key, RESULTS[key].of(duty)) for key in PUMP_RESULTS
        ]
    for index, flow in enumerate(operation.outlet_flows if solved.is_branched else ()):
        rows.append(row(solved.name(f"outlets.{index}"), "flow_m3_h", flow))
    return rows


def _sheet(
    working: Working,
    title: str,
    columns: Sequence[tuple[Phrase, Dimension]],
    rows: Sequence[Sequence[Cell | Array]],
) -> Sheet:
    """Returns a sheet in the reader's units, from rows whose numbers are in SI."""
    reader = working.solved.reader

    def cell(value: Cell | Array, dimension: Dimension) -> Cell:
        if value is None or isinstance(value, str):
            return value
        return reader.units[dimension].from_si(np.asarray(value, np.float64).item())

    cells = [
        [cell(value, column[1]) for value, column in zip(row, columns, strict=True)] for row in rows
    ]
    return Sheet(title, [reader.heading(*column) for column in columns], cells)


def _result_column(key: str) -> tuple[Phrase, Dimension]:
    return RESULTS[key].label, RESULTS[key].dimension


def _losses(working: Working) -> Sheet:
    solved = working.solved
    columns: list[tuple[Phrase, Dimension]] = [
        (Phrase("Pipe"), "ratio"),
        (Phrase("Part"), "ratio"),
        _result_column("flow_m3_h"),
        (Phrase("Velocity"), "velocity"),
        (Phrase("Reynolds number"), "ratio"),
        (Phrase("Regime"), "ratio"),
        (Phrase("Friction factor"), "ratio"),
        (Phrase("Loss coefficient K"), "ratio"),
        (Phrase("Equivalent length"), "length"),
        _result_column("head_loss_m"),
    ]
    rows: list[list[Cell | Array]] = []
    for pipe in solved.flowing_pipes:
        state, title = solved.flows.pipes[pipe.path], solved.pipe_title(pipe)
        kind = solved.reader.tell(REGIME_NAMES[regime(state.reynolds.item())])
        shared: list[Cell | Array] = [state.flow, state.velocity, state.reynolds, kind]
        shared.append(state.friction_factor)
        straight = solved.say("Straight pipe")
        rows.append([title, straight, *shared, None, state.straight_length, state.straight_loss])
        for item in pipe.fittings:
            figures = state.fitting_k(item), state.fitting_length(item), state.fitting_loss(item)
            count = round(item.count.item())
            name = solved.name(item.path) if count == 1 else f"{count} × {solved.name(item.path)}"
            rows.append([title, name, *shared, *figures])
    return _sheet(working, solved.say("Head losses"), columns, rows)


def _system_curve(working: Working) -> Sheet:
    installation, rows = working.solved.installation, []
    if not installation.system.shut.item():
        flows = np.linspace(0, window_of(working).flow, CURVE_POINTS)
        forced, heads = impose(installation, flows)
        rows = list(zip(*np.broadcast_arrays(flows, heads, forced.npsh_available), strict=True))
    columns = [_result_column(key) for key in ("flow_m3_h", "head_m", "npsh_available_m")]
    return _sheet(working, working.solved.say("System curve"), columns, rows)


def _pump_curves(working: Working) -> Sheet:
    """Returns each pump's curves at its speed and trim, as far as its data reach."""
    solved, window = working.solved, window_of(working)
    rows: list[list[Cell | Array]] = []
    for pump in solved.installation.pumps:
        flows, heads = (values.ravel() for values in curves.pump_curve(pump, window).measured)
        estimate, fit = pump.power_is_estimate(flows * (1 - 1e-12)), pump.rated.npshr_fit
        rated_flows = flows / pump.speed
        unmeasured = (rated_flows < fit.low * (1 - 1e-9)) | (rated_flows > fit.high * (1 + 1e-9))
        estimate &= pump.power_is_estimate(flows * (1 + 1e-12))
        others = (
            np.where(estimate, np.nan, pump.efficiency(flows)),
            np.where(estimate, np.nan, pump.shaft_power(flows)),
            np.where(unmeasured, np.nan, pump.npsh_required(flows)),
        )
        points = zip(flows, heads, *others, strict=True)
        rows += [[solved.name(pump.path), *point] for point in points if np.isfinite(point[0])]
    keys = ("flow_m3_h", "head_m", "efficiency_pct", "shaft_power_kw", "npsh_required_m")
    columns: list[tuple[Phrase, Dimension]] = [(Phrase("Pump"), "ratio")]
    return _sheet(working, solved.say("Pump curves"), [*columns, *map(_result_column, keys)], rows)


def _pump_points(working: Working) -> Sheet:
    solved = working.solved
    quantities = {key: QUANTITIES[key] for key in ("flow_m3_h", *POINT_KEYS.values())}
    rows: list[list[Cell | Array]] = []
    for index, pump in enumerate(solved.scenario.pumps):
        name = solved.name(f"pumps.{index}")
        for point in pump.points:
            given = ((getattr(point, key), quantity.unit) for key, quantity in quantities.items())
            rows.append([name, *(None if at is None else unit.to_si(at) for at, unit in given)])
    columns: list[tuple[Phrase, Dimension]] = [(Phrase("Pump"), "ratio")]
    columns += [(quantity.label, quantity.dimension) for quantity in quantities.values()]
    return _sheet(working, solved.say("Given points"), columns, rows)
