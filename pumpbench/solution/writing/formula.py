"""The right side of an equation, written once and shown both in symbols and in numbers."""

import ast
import math
import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from pumpbench.notation.numbers import MOST_DIGITS, rounded
from pumpbench.solution.writing.figures import DATA_DIGITS, RESULT_DIGITS
from pumpbench.solution.writing.terms import Term

PI = Term("π", math.pi)

_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
_ACTIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "negative": operator.neg,
    "sqrt": math.sqrt,
    "log10": math.log10,
}


@dataclass(frozen=True)
class Apply:
    action: str
    operands: tuple["Formula", ...]


Formula = Apply | Term | int
# A plain 0 or 1 in place of a term drops out, so that a bench shows only what it has.
Operand = Term | int


def parse(text: str, terms: Mapping[str, Operand]) -> Formula:
    """Reads a formula in Python's notation, with `pi`, `sqrt` and `log10`.

    >>> parse("m * L + extra", {"m": 1, "L": Term("L", 5.0), "extra": 0}).symbol
    'L'
    """

    def build(node: ast.expr) -> Formula:
        match node:
            case ast.Name(name):
                return PI if name == "pi" else terms[name]
            case ast.Constant(int() | float() as number):
                return Term("", float(number))
            case ast.UnaryOp(ast.USub(), operand):
                return _joined("-", 0, build(operand))
            case ast.Call(ast.Name(name), [operand]):
                return Apply(name, (build(operand),))
            case ast.BinOp(left, sign, right):
                return _joined(_SIGNS[type(sign)], build(left), build(right))
        raise ValueError(f"Not a formula: {text}")

    return build(ast.parse(text, mode="eval").body)


def _joined(sign: str, left: Formula, right: Formula) -> Formula:
    match sign, left, right:
        case ("+" | "-", _, 0) | ("*" | "/" | "^", _, 1) | ("^", 1, _):
            return left
        case ("+", 0, _) | ("*", 1, _):
            return right
        case ("*" | "/" | "^", 0, _) | ("*", _, 0):
            return 0
        case ("-", 0, _):
            return Apply("negative", (right,))
    return Apply(sign, (left, right))


def terms_in(formula: Formula) -> Iterator[Term]:
    if isinstance(formula, Apply):
        for operand in formula.operands:
            yield from terms_in(operand)
    elif isinstance(formula, Term):
        yield formula


def as_printed(term: Term, digits: int) -> Decimal:
    """Rounds a term, but never cuts short a figure that was typed in, such as 9.80665."""
    whole = rounded(term.value, MOST_DIGITS)
    return whole if len(whole.as_tuple().digits) <= DATA_DIGITS else rounded(term.value, digits)


def calculate(formula: Formula, digits: int = MOST_DIGITS) -> float:
    """Gives a calculator's result for the numbers printed to so many digits, or NaN on error."""
    if isinstance(formula, int):
        return formula
    if isinstance(formula, Term):
        return math.pi if formula is PI else float(as_printed(formula, digits))
    try:
        return _ACTIONS[formula.action](*(calculate(part, digits) for part in formula.operands))
    except (ArithmeticError, ValueError):
        return math.nan


def digits_needed(formula: Formula, result: float) -> int | None:
    """Gives the fewest digits with which a calculator gets every printed digit of the result.

    It gives None where no digits do, as when two heads differ by less than a calculator shows.

    >>> gap = parse("a - b", {"a": Term("a", 20 + 1 / 3), "b": Term("b", 20.0)})
    >>> digits_needed(gap, 1 / 3)
    6
    """
    wanted = rounded(result, RESULT_DIGITS)
    for digits in range(RESULT_DIGITS, MOST_DIGITS + 1):
        found = calculate(formula, digits)
        if math.isfinite(found) and rounded(found, RESULT_DIGITS) == wanted:
            return digits
    return None
