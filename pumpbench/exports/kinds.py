"""Every file that a bench can be taken away as. Each loads its library only when it is made."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.scenario.link import LOCAL_APP
from pumpbench.scenario.model import Scenario
from pumpbench.tables.spreadsheet import CSV_TYPE, XLSX_TYPE, Sheet, write_csv, write_xlsx

if TYPE_CHECKING:
    from pumpbench.solution.working import Working
    from pumpbench.solution.writing.blocks import Chapter


@dataclass(frozen=True)
class Order:
    """What to export, and for whom."""

    scenario: Scenario
    reader: Reader
    base: str = LOCAL_APP  # the address that the report links back to
    query: Mapping[str, str] = field(default_factory=dict)  # that link's other parameters
    extra_chapters: Sequence["Chapter"] = ()
    flow: float | None = None  # m³/s, at which a bench with no pump is worked


@dataclass(frozen=True)
class Export:
    label: Phrase
    media_type: str
    make: Callable[[Order], bytes]
    # What its user must know. It raises InputError for a bench that cannot be exported.
    notes: Callable[[Scenario], list[Phrase]] = lambda _: []


def _working(order: Order) -> "Working":
    from pumpbench.solution.working import work_out

    return work_out(order.scenario, order.reader, order.flow)


def _report(order: Order) -> bytes:
    from pumpbench.exports.report.page import report_html

    html = report_html(_working(order), order.base, order.query, order.extra_chapters)
    return html.encode(errors="replace")


def _tables(order: Order) -> list[Sheet]:
    from pumpbench.exports.report.tables import tables

    return tables(_working(order), order.extra_chapters)


def _csv(order: Order) -> bytes:
    from pumpbench.exports.report.tables import one_under_another

    return write_csv(one_under_another(_tables(order)), order.reader.language)


def _svg(order: Order) -> bytes:
    from pumpbench.exports.drawing.svg import installation_svg

    return installation_svg(order.scenario, order.reader, with_results=True).encode()


def _dxf(order: Order) -> bytes:
    from pumpbench.exports.drawing.dxf import installation_dxf

    return installation_dxf(order.scenario, order.reader)


def _epanet(order: Order) -> bytes:
    from pumpbench.exports.epanet.input_file import input_file
    from pumpbench.exports.epanet.network import network_of
    from pumpbench.exports.report.tables import all_warnings

    network = network_of(order.scenario)
    warnings = all_warnings(_working(order), order.extra_chapters)
    return input_file(order.scenario, network, order.reader, warnings)


def _epanet_notes(scenario: Scenario) -> list[Phrase]:
    from pumpbench.exports.epanet.network import network_of

    return network_of(scenario).notes


EXPORTS = {
    ".html": Export(Phrase("Report to print"), "text/html", _report),
    ".xlsx": Export(Phrase("Excel tables"), XLSX_TYPE, lambda order: write_xlsx(_tables(order))),
    ".csv": Export(Phrase("CSV tables"), CSV_TYPE, _csv),
    ".svg": Export(Phrase("SVG drawing"), "image/svg+xml", _svg),
    ".dxf": Export(Phrase("DXF for CAD"), "image/vnd.dxf", _dxf),
    # As text/plain, some phones would add .txt to its name.
    ".inp": Export(Phrase("EPANET file"), "application/octet-stream", _epanet, _epanet_notes),
}
