"""A variant's words and givens as HTML that needs no style sheet. Every word is escaped here."""

import base64
from collections.abc import Iterable
from html import escape

from pumpbench.homework.givens import Section
from pumpbench.tables.spreadsheet import one_line


def as_html(text: str) -> str:
    # Moodle would put its answer field in the place of a row of underscores.
    return escape(one_line(text)).replace("_", "&#95;")


def statement_html(statement: str) -> str:
    lines = "<br>".join(map(as_html, statement.strip().splitlines()))
    return f'<p class="hw-statement">{lines}</p>' if lines else ""


def drawing_html(source: str, description: str) -> str:
    return f'<img class="hw-drawing" src="{source}" alt="{as_html(description)}">'


def in_base_64(svg: str) -> str:
    return base64.b64encode(svg.encode()).decode()


def givens_html(sections: Iterable[Section]) -> str:
    return f'<div class="hw-givens">{"".join(map(_section, sections))}</div>'


def _section(section: Section) -> str:
    rows = "".join(
        f'<tr><th scope="row">{as_html(name)}</th><td>{as_html(figure)}</td></tr>'
        for name, figure in section.rows
    )
    table = f'<table class="table table-sm"><tbody>{rows}</tbody></table>' if rows else ""
    equations = "".join(
        f'<p class="hw-equation"><small>{as_html(name)}</small><br>{as_html(equation)}</p>'
        for name, equation in section.equations
    )
    notes = " ".join(map(as_html, section.notes))
    notes = f'<p class="hw-note">{notes}</p>' if notes else ""
    return f"<div><h4>{as_html(section.title)}</h4>{table}{equations}{notes}</div>"
