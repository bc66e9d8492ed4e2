"""What a worked solution is made of. All words are plain text in the reader's language."""

from dataclasses import dataclass, replace
from typing import Literal

from pumpbench.solution.writing.formula import Apply, Formula, Operand, calculate, parse
from pumpbench.solution.writing.terms import Term

_NOISE = 1e-11  # of a difference, against what was subtracted


@dataclass(frozen=True)
class Step:
    """A result with its equation, or a figure that is given or read off, which has none."""

    label: str
    result: Term
    formula: Formula | None = None
    note: str = ""
    key: str = ""  # the result's name in the solver's answer, such as pumps.0.head_m

    def noting(self, note: str) -> "Step":
        return replace(self, note=note)

    def keyed(self, key: str) -> "Step":
        return replace(self, key=key)


@dataclass(frozen=True)
class Data:
    """Figures to stand side by side."""

    steps: list[Step]


@dataclass(frozen=True)
class Text:
    words: str
    tone: Literal["plain", "caption", "hint", "warning", "danger"] = "plain"


@dataclass(frozen=True)
class Table:
    """The first cell of a row names it. In a heading, a symbol stands between two `$`."""

    name: str
    headings: list[str]
    rows: list[list[str]]


@dataclass(frozen=True)
class Bar:
    label: str
    kind: Literal["static", "friction", "fitting", "total"]
    size: float  # from −1 to 1
    figure: str
    share: str


@dataclass(frozen=True)
class Bars:
    bars: list[Bar]


@dataclass(frozen=True)
class Chart:
    """The place of a chart, which whoever shows the working draws."""

    name: Literal["head", "moody", "grade_lines"]


@dataclass(frozen=True)
class Group:
    title: str
    blocks: list["Block"]
    folded: bool = False  # on a screen, as more of what was just shown


Block = Step | Data | Text | Table | Bars | Chart | Group


@dataclass(frozen=True)
class Chapter:
    name: str
    title: str
    blocks: list[Block]


def step(label: str, result: Term, formula: str, /, **terms: Operand) -> Step:
    """Builds an equation whose result is the engine's value."""
    parsed = parse(formula, terms)
    if result.si is not None and isinstance(parsed, Apply) and parsed.action in ("+", "-"):
        cancelled = abs(result.value) < _NOISE * abs(calculate(parsed.operands[1]))
        result = replace(result, si=0.0) if cancelled else result
    return Step(label, result, parsed)


def shorthand(label: str, name: Term, formula: str, /, **terms: Operand) -> Step:
    """Builds a step that names part of a later equation, for which the engine has no value."""
    value = calculate(parse(formula, terms))
    return step(label, replace(name, si=name.unit.to_si(value)), formula, **terms)


def adding(label: str, result: Term, addends: list[Term], pattern: str = "{}") -> Step:
    """Builds a step with a sum of any length in place of the braces of `pattern`."""
    terms = {f"x{index}": term for index, term in enumerate(addends)}
    return step(label, result, pattern.format(" + ".join(terms)), **terms)
