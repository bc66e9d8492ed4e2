"""Formulas as HTML that wraps on a phone and prints with no script or font.

Marks that the layout makes needless, such as a fraction's slash, are there but hidden. So a line
that is copied, or read aloud, is still one that a calculator would take.
"""

import re
from dataclasses import dataclass, replace
from html import escape

from pumpbench.solution.writing.figures import DATA_DIGITS, written
from pumpbench.solution.writing.formula import PI, Apply, Formula, as_printed
from pumpbench.solution.writing.terms import Term

_LONE_LETTER = re.compile("(?<![A-Za-z])[A-Za-zα-ω](?![A-Za-z])")
_SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(5)  # how tightly a piece holds together


@dataclass(frozen=True)
class _Piece:
    html: str
    binding: int = _ATOM
    negative: bool = False  # it starts with a minus sign
    numeral: bool = False  # it starts with a number
    tall: bool = False


def symbol_html(symbol: str) -> str:
    """Writes a symbol with single letters in italics, and names such as Re upright.

    >>> symbol_html("h_f 2"), symbol_html("Re")
    ('<i>h</i><sub>f\u200a2</sub>', 'Re')
    """
    base, _, subscript = escape(symbol).partition("_")
    base = _LONE_LETTER.sub(r"<i>\g<0></i>", base)
    subscript = subscript.replace(" ", "\u200a")
    return f"{base}<sub>{subscript}</sub>" if subscript else base


def in_symbols(formula: Formula, language: str) -> str:
    return _Setter(language, None).piece(formula).html


def in_numbers(formula: Formula, language: str, digits: int) -> str:
    return _Setter(language, digits).piece(formula).html


@dataclass(frozen=True)
class _Setter:
    language: str
    digits: int | None  # None for symbols
    flat: bool = False  # within a fraction or an exponent, where another takes a slash

    def piece(self, formula: Formula) -> _Piece:
        if isinstance(formula, int):
            return _Piece(str(formula), numeral=True)
        if isinstance(formula, Term):
            return self._term(formula)
        if len(formula.operands) == 1:
            return self._function(formula)
        left, right = formula.operands
        if formula.action == "/":
            return self._quotient(left, right)
        if formula.action == "^":
            return _power(self.piece(left), replace(self, flat=True).piece(right))
        if formula.action == "*":
            return self._product(self.piece(left), self.piece(right))
        return _sum(self.piece(left), formula.action, self.piece(right))

    def _term(self, term: Term) -> _Piece:
        if term is PI:
            return _Piece("π", numeral=self.digits is not None)
        if term.si is None or (term.symbol and self.digits is None):
            return _Piece(symbol_html(term.symbol))
        text = written(as_printed(term, self.digits or DATA_DIGITS), self.language)
        return _Piece(text, _PRODUCT if "×" in text else _ATOM, text.startswith("−"), True)

    def _function(self, formula: Apply) -> _Piece:
        inner = self.piece(formula.operands[0])
        if formula.action == "negative":
            inner = _held(inner, _PRODUCT)
            return replace(inner, html=f"−{inner.html}", binding=_PRODUCT, negative=True)
        if formula.action == "sqrt":
            html = f'<span class="pw-root">{_hidden("√(")}{inner.html}{_hidden(")")}</span>'
        else:
            html = f"log<sub>10</sub>{_bracketed(inner).html}"
        return _Piece(html, _POWER, numeral=self.digits is not None, tall=inner.tall)

    def _product(self, left: _Piece, right: _Piece) -> _Piece:
        left = left if left.binding >= _PRODUCT else _bracketed(left)
        bare = _held(right, _PRODUCT)
        shows_variable = bare.html.startswith("<i>")
        crossed = bare.numeral if self.digits is None else not shows_variable
        sign = "\u00a0× " if crossed else "\u202f"
        tall = left.tall or right.tall
        return _Piece(left.html + sign + bare.html, _PRODUCT, left.negative, left.numeral, tall)

    def _quotient(self, left: Formula, right: Formula) -> _Piece:
        above, below = (replace(self, flat=True).piece(part) for part in (left, right))
        if self.flat:
            above = above if above.binding >= _PRODUCT else _bracketed(above)
            html = f"{above.html}/{_held(below, _POWER).html}"
            return _Piece(html, _PRODUCT, above.negative, above.numeral)
        html = (
            f'<span class="pw-fraction"><span>{_hidden("(")}{above.html}{_hidden(")/")}</span>'
            f"<span>{_hidden('(')}{below.html}{_hidden(')')}</span></span>"
        )
        return _Piece(html, _FRACTION, tall=True)


def _sum(left: _Piece, sign: str, right: _Piece) -> _Piece:
    if sign == "+" and right.negative:
        html = f"{left.html} −\u00a0{right.html.removeprefix('−')}"
    elif sign == "+":
        html = f"{left.html} +\u00a0{right.html}"
    else:
        html = f"{left.html} −\u00a0{_held(right, _PRODUCT).html}"
    return _Piece(html, _SUM, left.negative, left.numeral, left.tall or right.tall)


def _power(base: _Piece, exponent: _Piece) -> _Piece:
    base = _held(base, _ATOM)
    html = f"{base.html}<sup>{_hidden('^(')}{exponent.html}{_hidden(')')}</sup>"
    html = f'<span class="pw-raised">{html}</span>' if base.tall else html
    return replace(base, html=html, binding=_POWER)


def _held(piece: _Piece, binding: int) -> _Piece:
    return _bracketed(piece) if piece.binding < binding or piece.negative else piece


def _bracketed(piece: _Piece) -> _Piece:
    if not piece.tall:
        return _Piece(f"({piece.html})")
    html = f'<span class="pw-brackets">{_hidden("(")}{piece.html}{_hidden(")")}</span>'
    return _Piece(html, tall=True)


def _hidden(marks: str) -> str:
    return f'<span class="pw-mark">{marks}</span>'
