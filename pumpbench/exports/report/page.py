"""The report: one HTML file that needs no other, runs no script, and prints on A4 or Letter."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import escape

from pumpbench.charts import elements
from pumpbench.charts.svg import chart_html
from pumpbench.exports.drawing.svg import installation_svg
from pumpbench.exports.report.inputs import Given, inputs
from pumpbench.locations import PACKAGE
from pumpbench.notation.errors import InputError
from pumpbench.notation.numbers import tidy
from pumpbench.notation.reader import Reader
from pumpbench.scenario.link import link_to
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.qr_code import qr_code
from pumpbench.solution.charts.working import bench_charts, charts_for
from pumpbench.solution.working import Working
from pumpbench.solution.writing.blocks import Block, Chapter, Chart, Group, Table, Text
from pumpbench.solution.writing.html import STYLES, answer_html, blocks_html
from pumpbench.tables.spreadsheet import one_line

HALF_PAGE, WHOLE_PAGE = (350, 280), (700, 380)  # a chart's size
LONGEST_SCANNABLE_LINK = 1200  # characters; beyond it the code is too fine for a phone's camera
MOST_COLUMNS = 8  # of figures, across a printed page
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def report_html(
    working: Working, base: str, query: Mapping[str, str], extra_chapters: Sequence[Chapter]
) -> str:
    """Returns the report, which links back to the app at `base` with the parameters in `query`.

    The first extra chapter is a summary, and opens the report.
    """
    scenario, reader = working.solved.scenario, working.solved.reader
    say, language = reader.say, reader.language
    title = escape(one_line(scenario.name) or say("Pumping installation"))
    drawing = installation_svg(scenario, reader, with_results=False)
    legend = say("A dashed pump curve lies beyond its data. The dot is the operating point.")
    extra = [(chapter.title, _blocks(working, chapter.blocks)) for chapter in extra_chapters]
    sections = [
        *extra[:1],
        (say("The installation"), f'<div class="pr-drawing">{drawing}</div>'),
        (say("Inputs"), _inputs(scenario, reader)),
        (say("Charts"), _charts(bench_charts(working), legend, reader)),
        *extra[1:],
        *((chapter.title, _blocks(working, chapter.blocks)) for chapter in working.chapters),
    ]
    body = "".join(
        f"<section><h2>{number}. {escape(heading)}</h2>{html}</section>"
        for number, (heading, html) in enumerate(sections, 1)
    )
    tiles = answer_html(working.answer, language) if working.answer else ""
    return (
        f'<!doctype html>\n<html lang="{language}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        f'<title>{title}</title><style>{_styles()}</style></head><body><main class="pw-blocks">'
        f"<h1>{title}</h1>{tiles}{blocks_html(working.warnings, language)}{body}"
        f"{_link_back(scenario, reader, base, query)}</main></body></html>\n"
    )


def _styles() -> str:
    # The app's rules for text and tables, without those for Streamlit's own elements.
    app = (PACKAGE / "widgets" / "page.css").read_text(encoding="utf-8")
    shared = re.findall(r"^\.pb-[^{]*\{[^}]*\}", app, re.MULTILINE)
    report = PACKAGE / "exports" / "report" / "page.css"
    return "\n".join([*shared, *(path.read_text(encoding="utf-8") for path in (*STYLES, report))])


def _blocks(working: Working, blocks: Sequence[Block]) -> str:
    reader = working.solved.reader
    return "".join(
        _charts(*charts_for(working, block), reader)
        if isinstance(block, Chart)
        else blocks_html(_printable(block), reader.language)
        for block in blocks
    )


def _printable(block: Block) -> list[Block]:
    """Paper neither unfolds nor scrolls, so groups are opened and wide tables are split."""
    if isinstance(block, Group):
        inner = [part for child in block.blocks for part in _printable(child)]
        return [replace(block, folded=False, blocks=inner)]
    if not isinstance(block, Table) or (figures := len(block.headings) - 1) <= MOST_COLUMNS:
        return [block]
    size = math.ceil(figures / math.ceil(figures / MOST_COLUMNS))
    parts = (
        [[row[0], *row[first : first + size]] for row in (block.headings, *block.rows)]
        for first in range(1, figures + 1, size)
    )
    return [Table(block.name, headings, rows) for headings, *rows in parts]


def _charts(charts: Sequence[elements.Chart], caption: str, reader: Reader) -> str:
    size = HALF_PAGE if len(charts) > 1 else WHOLE_PAGE
    drawn = "".join(chart_html(chart, reader, *size) for chart in charts)
    words = blocks_html([Text(caption, "caption")] if caption else [], reader.language)
    return f'<div class="pr-figures"><div class="pr-charts">{drawn}</div>{words}</div>'


def _inputs(scenario: Scenario, reader: Reader) -> str:
    def item(given: Given) -> str:
        value = given.value
        shown = value if isinstance(value, str) else reader.number(tidy(value)).replace("-", "−")
        amount = f"{shown}\u00a0{given.unit}".strip()
        return f"<span>{escape(given.label)}: <b>{escape(amount)}</b></span> "

    rows = "".join(
        f'<tr><th scope="row">{escape(part)}</th><td>{"".join(map(item, givens))}</td></tr>'
        for part, givens in inputs(scenario, reader)
    )
    note = reader.say("A pump's curves are aQ² + bQ + c, at its rated speed and full diameter.")
    words = blocks_html([Text(note, "caption")] if scenario.pumps else [], reader.language)
    return f'<table class="pb-table pr-inputs"><tbody>{rows}</tbody></table>{words}'


def _link_back(scenario: Scenario, reader: Reader, base: str, query: Mapping[str, str]) -> str:
    try:
        link = link_to(scenario, base, query)
    except InputError as error:
        return blocks_html([Text(reader.tell(error.phrase), "caption")], reader.language)
    code = qr_code(link) if len(link) <= LONGEST_SCANNABLE_LINK else None
    words = escape(reader.say("Open this bench in pumpbench"))
    return (
        f'<footer class="pr-link">{code.svg if code else ""}'
        f'<a href="{escape(link)}">{words}<small>{escape(link)}</small></a></footer>'
    )
