"""Numbers as people type and read them.

Every number is written by one rule: its decimal value is rounded half away from zero, as at
school. bench/web/numbers.js follows the same rule, and both are tested against one table.
"""

import math
import re
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal, localcontext
from functools import cache

from babel.numbers import get_decimal_symbol

MAX_TYPED_LENGTH = 40
MOST_DIGITS = 12  # beyond these lies the noise of binary fractions and unit conversions

_NUMBER = re.compile(r"([+-]?)([0-9., ]*[0-9][.,]?)([eE][+-]?[0-9]{1,3})?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., ])[0-9]{3}(\1[0-9]{3})*")
_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " "})


@dataclass(frozen=True)
class Reading:
    value: float
    ambiguous: bool  # the other language would have read another number


@cache
def decimal_mark(language: str) -> str:
    return get_decimal_symbol(language)


def read_number(text: str, language: str) -> Reading | None:
    """Gives the number in `text`, or None. Either mark works, and only 1.500 needs the language.

    >>> [read_number(text, "pt").value for text in ("2,5", "2.5", "1.500", "0.500", "1.234,5")]
    [2.5, 2.5, 1500.0, 0.5, 1234.5]
    """
    text = text.translate(_LOOKALIKES).strip()
    match = _NUMBER.fullmatch(text) if len(text) <= MAX_TYPED_LENGTH else None
    if match is None:
        return None
    sign, digits, exponent = match[1], match[2].strip(), match[3] or ""
    marks = [letter for letter in digits if letter in ".,"]
    ambiguous = len(marks) == 1 and not exponent and bool(_GROUPED.fullmatch(digits))
    has_fraction = bool(marks) and marks.count(marks[-1]) == 1
    if ambiguous:
        has_fraction = marks[0] == decimal_mark(language)
    whole, _, fraction = digits.rpartition(marks[-1]) if has_fraction else (digits, "", "")
    if " " in fraction or not (whole == "" or whole.isdigit() or _GROUPED.fullmatch(whole)):
        return None
    value = float(f"{sign}{re.sub('[., ]', '', whole) or 0}.{fraction or 0}{exponent}")
    return Reading(value + 0.0, ambiguous) if math.isfinite(value) else None


def rounded(value: float, digits: int) -> Decimal:
    """Rounds to so many significant digits. Only zeros that the rounding made are kept.

    >>> print(rounded(12.25, 3), rounded(12.35, 3), rounded(0.79796, 4), rounded(2.5, 4))
    12.3 12.4 0.7980 2.5
    """
    decimal = Decimal(f"{value:z.{max(digits, MOST_DIGITS)}g}").normalize()
    return Context(prec=digits, rounding=ROUND_HALF_UP).plus(decimal)


def write_number(value: float, language: str, digits: int = 6) -> str:
    """Writes so many significant digits, and never fewer than the whole part has.

    Thousands are not grouped, since the two languages would read them differently.

    >>> write_number(1234.5678, "pt"), write_number(0.0015, "en"), write_number(25400, "en", 3)
    ('1234,57', '0.0015', '25400')
    """
    size = abs(value)
    if size == 0 or 1e-7 <= size < 1e12:
        text = f"{rounded(value, max(digits, len(str(int(size))))).normalize():f}"
    else:
        text = f"{rounded(value, digits).normalize():e}"
    return text.replace(".", decimal_mark(language))


def write_places(value: float, language: str, places: int, thousands: str = "") -> str:
    """Writes so many decimal places, with a true minus sign and `thousands` between groups.

    >>> write_places(-1234.125, "pt", 2, " "), write_places(-0.04, "en", 1)
    ('−1 234,13', '0.0')
    """
    with localcontext(rounding=ROUND_HALF_UP):
        text = f"{rounded(value, MOST_DIGITS):z,.{places}f}"
    return text.replace(",", thousands).replace(".", decimal_mark(language)).replace("-", "−")


def tidy(value: float) -> float:
    """Drops the binary noise that a unit conversion leaves."""
    return float(f"{value:.{MOST_DIGITS}g}") + 0.0
