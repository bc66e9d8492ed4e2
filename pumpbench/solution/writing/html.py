"""A working's blocks as HTML, for `STYLES` to lay out. Every word is escaped here."""

from collections.abc import Iterable
from html import escape

from pumpbench.locations import PACKAGE
from pumpbench.notation.units import Unit
from pumpbench.solution.writing.blocks import Bars, Block, Chart, Data, Group, Step, Table, Text
from pumpbench.solution.writing.figures import DATA_DIGITS, RESULT_DIGITS, figure, readout
from pumpbench.solution.writing.formula import Apply, digits_needed, terms_in
from pumpbench.solution.writing.typeset import in_numbers, in_symbols, symbol_html

STYLES = [PACKAGE / "solution" / "writing" / name for name in ("equations.css", "working.css")]


def blocks_html(blocks: Iterable[Block], language: str) -> str:
    """Writes blocks as HTML. Charts are left out, for the caller to draw."""
    return "".join(_block(block, language) for block in blocks)


def answer_html(steps: Iterable[Step], language: str) -> str:
    tiles = "".join(
        f"<div><dt>{escape(step.label)}</dt>"
        f"<dd>{_amount(step, step.result.unit, language, RESULT_DIGITS, step.key)}</dd></div>"
        for step in steps
    )
    return f'<dl class="pw-answer">{tiles}</dl>'


def _block(block: Block, language: str) -> str:
    match block:
        case Step():
            note = f'<p class="pw-note">{escape(block.note)}</p>' if block.note else ""
            return (
                f'<div class="pw-step"><div class="pw-label">{escape(block.label)}</div>'
                f"<div>{_equation(block, language)}{note}</div></div>"
            )
        case Data():
            items = "".join(
                f'<div><div class="pw-label">{escape(step.label)}</div>'
                f"{_equation(step, language)}</div>"
                for step in block.steps
            )
            return f'<div class="pw-data">{items}</div>'
        case Text():
            role = ' role="alert"' if block.tone == "danger" else ""
            return f'<p class="pb-text pb-{block.tone}"{role}>{escape(block.words)}</p>'
        case Table():
            return _table(block)
        case Bars():
            return _bars(block)
        case Group():
            return (
                f'<details class="pw-group"{"" if block.folded else " open"}>'
                f"<summary>{escape(block.title)}</summary>"
                f"{blocks_html(block.blocks, language)}</details>"
            )
        case Chart():
            return ""


def _equation(step: Step, language: str) -> str:
    formula, result = step.formula, step.result
    sides = []
    if formula is not None and any(term.symbol for term in terms_in(formula)):
        sides.append(("symbols", in_symbols(formula, language)))
    if isinstance(formula, Apply):
        digits = DATA_DIGITS if result.si is None else digits_needed(formula, result.value)
        # Numbers that would not give the result are left out, rather than taught.
        sides.append(("numbers", in_numbers(formula, language, digits) if digits else "…"))
    if result.si is not None:
        sides += [("result", amount) for amount in _amounts(step, language)]
    spans = " ".join(
        f'<span class="pw-side">=\u00a0<span class="pw-{role}">{html}</span></span>'
        for role, html in sides
    )
    return (
        f'<div class="pw-equation"><span class="pw-name">{symbol_html(result.symbol)}</span>'
        f'<span class="pw-sides">{spans}</span></div>'
    )


def _amounts(step: Step, language: str) -> list[str]:
    """Writes a result in the equation's unit and then in its other one, and data in reverse."""
    result = step.result
    units = [result.unit] if result.also is None else [result.unit, result.also]
    digits = DATA_DIGITS if step.formula is None else RESULT_DIGITS
    amounts = [_amount(step, unit, language, digits, "") for unit in units[:-1]]
    amounts.append(_amount(step, units[-1], language, digits, step.key))
    return amounts[::-1] if step.formula is None else amounts


def _amount(step: Step, unit: Unit, language: str, digits: int, key: str) -> str:
    value = unit.from_si(step.result.unit.to_si(step.result.value))
    number = (readout if key else figure)(value, language, digits)
    text = escape(f"{number}\u00a0{unit.symbol}".strip())
    return f'<span data-readout="{escape(key)}">{text}</span>' if key else text


def _table(table: Table) -> str:
    head = "".join(f'<th scope="col">{_heading(heading)}</th>' for heading in table.headings)
    body = "".join(
        f'<tr><th scope="row">{escape(name)}</th>'
        + "".join(f"<td>{escape(cell)}</td>" for cell in cells)
        + "</tr>"
        for name, *cells in table.rows
    )
    return (
        f'<div class="pb-scroll" tabindex="0"><table class="pb-table pw-{table.name}">'
        f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )


def _heading(heading: str) -> str:
    parts = enumerate(heading.split("$"))
    return "".join(symbol_html(part) if index % 2 else escape(part) for index, part in parts)


def _bars(block: Bars) -> str:
    left = max(0, *(-bar.size for bar in block.bars))
    width = left + max(0, *(bar.size for bar in block.bars)) or 1
    rows = "".join(
        f'<tr class="pw-{bar.kind}"><th scope="row">{escape(bar.label)}</th>'
        f'<td class="pw-track"><span style="width:{abs(bar.size) / width:.2%};'
        f'margin-left:{(left + min(bar.size, 0)) / width:.2%}"></span></td>'
        f"<td>{escape(bar.figure)}</td><td>{escape(bar.share)}</td></tr>"
        for bar in block.bars
    )
    return f'<table class="pb-table pw-bars"><tbody>{rows}</tbody></table>'
