"""Variants as Moodle XML.

A numerical question has one answer, so each asked result gets a category, with a question for
each variant. Moodle's importer reads `tolerance` as an absolute amount.
"""

from functools import partial
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from pumpbench.exports.drawing.svg import installation_svg
from pumpbench.homework.assignment import Assignment
from pumpbench.homework.draws import Variant
from pumpbench.homework.files.assignment import assignment_code
from pumpbench.homework.files.problem_html import (
    as_html,
    drawing_html,
    givens_html,
    in_base_64,
    statement_html,
)
from pumpbench.homework.givens import givens
from pumpbench.homework.questions import Question, distinct_labels
from pumpbench.homework.variants import variants_for
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.progress import Progress
from pumpbench.notation.reader import Reader
from pumpbench.tables.spreadsheet import one_line

MAX_VARIANTS = 10_000
MAX_BYTES = 100_000_000

_DRAWING = "installation.svg"
_BATCH = 100  # of variants that are solved together


def category_name(assignment: Assignment, reader: Reader) -> str:
    """Returns the title and a code, since Moodle merges the categories that share a name."""
    title = assignment.title.strip() or reader.say("Homework")
    return f"{title[:100]} ({assignment_code(assignment)})"


def moodle_xml(
    assignment: Assignment,
    count: int,
    reader: Reader,
    with_drawing: bool = True,
    progress: Progress | None = None,
) -> bytes:
    """Writes `count` variants as questions. Variant n is the one that the ID n draws."""
    if not 1 <= count <= MAX_VARIANTS:
        words = Phrase("The number of variants must be a whole number from 1 to {most}.")
        raise InputError(words.given(most=MAX_VARIANTS))
    title, labels = category_name(assignment, reader), distinct_labels(assignment.questions, reader)
    banks = {asked: [_category(title, labels[asked.key])] for asked in assignment.questions}

    def report(done: int, _: float = 0) -> None:
        if progress:
            progress(done / count)

    for number in range(1, count + 1):
        if number % _BATCH == 1:
            ids = [str(index) for index in range(number, min(number + _BATCH, count + 1))]
            variants = iter(variants_for(assignment, ids, partial(report, number - 1)))
        variant, size = next(variants), 0
        html = statement_html(assignment.statement)
        svg = installation_svg(variant.scenario, reader, with_results=False) if with_drawing else ""
        if svg:
            description = reader.say("Drawing of the installation")
            html += f"<p>{drawing_html(f'@@PLUGINFILE@@/{_DRAWING}', description)}</p>"
        html += givens_html(givens(assignment, variant.scenario, reader))
        for question, bank in banks.items():
            name = f"{title} · {labels[question.key][:100]} · {number:04}"
            bank.append(_question(assignment, question, variant, reader, name, html, svg))
            size += len(bank[-1])
        if number == 1 and size * count > MAX_BYTES:
            raise InputError(
                Phrase(
                    "The file would be larger than {megabytes} MB, the limit. Export at most "
                    "{most} variants, or leave out the drawing.",
                    megabytes=MAX_BYTES // 1_000_000,
                    most=MAX_BYTES // size,
                )
            )
        report(number)
    questions = (question for bank in banks.values() for question in bank)
    return b"\n".join(
        [b'<?xml version="1.0" encoding="UTF-8"?>', b"<quiz>", *questions, b"</quiz>"]
    )


def _category(*names: str) -> bytes:
    question = Element("question", type="category")
    # A slash would start a subcategory.
    path = "/".join(one_line(name).replace("/", "∕") for name in ("$course$", "top", *names))
    _with_text(question, "category", path)
    return _written(question)


def _question(
    assignment: Assignment,
    asked: Question,
    variant: Variant,
    reader: Reader,
    name: str,
    html: str,
    svg: str,
) -> bytes:
    unit, answer = reader.units[asked.dimension], variant.answers[asked.key]
    request = reader.say(
        "Find: {result}. Give the number only, in {unit}.", result=asked.label, unit=unit.symbol
    )
    question = Element("question", type="numerical")
    _with_text(question, "name", one_line(name))
    html += f"<p><strong>{as_html(request)}</strong></p>"
    text = _with_text(question, "questiontext", html, format="html")
    if svg:
        SubElement(text, "file", name=_DRAWING, path="/", encoding="base64").text = in_base_64(svg)
    SubElement(question, "defaultgrade").text = "1"
    right = _with_text(question, "answer", _figure(asked.in_unit(answer, unit)), fraction="100")
    allowance = asked.allowance(answer, assignment.tolerance_pct)
    SubElement(right, "tolerance").text = _figure(asked.in_unit(allowance, unit))
    return _written(question)


def _with_text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = text
    return element


def _figure(value: float) -> str:
    return np.format_float_positional(value, 8, unique=False, fractional=False, trim="-")


def _written(element: Element) -> bytes:
    return tostring(element, encoding="unicode").encode()
