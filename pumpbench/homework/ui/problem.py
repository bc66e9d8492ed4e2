"""Shows a variant's problem, and the sheets that are made from variants."""

from html import escape

import streamlit as st

from pumpbench.exports.drawing.svg import installation_svg
from pumpbench.homework.assignment import Assignment
from pumpbench.homework.files.problem_html import (
    drawing_html,
    givens_html,
    in_base_64,
    statement_html,
)
from pumpbench.homework.givens import givens
from pumpbench.notation.reader import UNKNOWN, Reader
from pumpbench.scenario.model import Scenario
from pumpbench.tables.spreadsheet import Cell, Sheet
from pumpbench.widgets.markup import show_table
from pumpbench.widgets.remembered import remembered


def show_problem(assignment: Assignment, scenario: Scenario, reader: Reader) -> None:
    def written() -> str:
        svg = installation_svg(scenario, reader, with_results=False)
        source = f"data:image/svg+xml;base64,{in_base_64(svg)}"
        drawing = drawing_html(source, reader.say("Drawing of the installation"))
        sections = givens(assignment, scenario, reader)
        asked = "; ".join(reader.tell(question.label) for question in assignment.questions)
        task = escape(reader.say("To find: {results}.", results=asked))
        statement = f'{statement_html(assignment.statement)}<p class="pb-text pb-title">{task}</p>'
        return statement + drawing + givens_html(sections)

    st.html(remembered("problem", (assignment, scenario, reader), written))


def show_sheet(sheet: Sheet, reader: Reader) -> None:
    """Shows a sheet, without the columns that are empty."""

    def written(cell: Cell) -> str:
        if cell is None:
            return UNKNOWN
        return cell if isinstance(cell, str) else reader.number(float(cell), 5)

    rows = sheet.rows
    shown = [index for index in range(len(sheet.headings)) if any(row[index] != "" for row in rows)]
    show_table(
        [sheet.headings[index] for index in shown],
        ([written(row[index]) for index in shown] for row in rows),
        second_is_text=all(isinstance(row[index], str) for row in rows for index in shown[1:2]),
    )
