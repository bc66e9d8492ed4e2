"""Reads the number that someone typed into a field."""

import math
from dataclasses import dataclass

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.numbers import Reading, decimal_mark, read_number, write_number
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.notation.units import Display

NO_UNIT = Display("")
UNBOUNDED = (-math.inf, math.inf)

_KEYBOARD_FORMS = str.maketrans("²³º", "23°")
_OTHER_SPELLINGS = {"m": ("mca", "m.c.a.", "m.c.a")}  # metres of water, as a head is in Brazil


def read_in_unit(text: str, symbol: str, language: str | None) -> Reading | None:
    """Reads a number that its unit may follow, or gives None.

    With no language, a lone comma or point is always the decimal mark.

    >>> read_in_unit("4,5 m3/h", "m³/h", "en").value, read_in_unit("15,470", "m", None).value
    (4.5, 15.47)
    >>> read_in_unit("12 mm", "m", "en") is None
    True
    """
    text = text.strip()
    for spelling in (*_OTHER_SPELLINGS.get(symbol, ()), symbol):
        if spelling and _as_typed(text).endswith(_as_typed(spelling)):
            text = text[: -len(spelling)]
            break
    return read_number(text, language or ("pt" if "," in text else "en"))


def _as_typed(text: str) -> str:
    return text.translate(_KEYBOARD_FORMS).lower()


def remark_on(text: str, reading: Reading, symbol: str, language: str) -> Remark | None:
    """Says how the likes of 1.500 were read. It is a doubt if the mark is the other language's."""
    if not reading.ambiguous:
        return None
    words = Phrase("“{text}” was read as {value}{unit}.")
    words = words.given(text=text.strip(), value=reading.value, unit=f" {symbol}".rstrip())
    mark = next(letter for letter in text if letter in ".,")
    return Remark("ambiguous_number", words, is_doubt=mark != decimal_mark(language))


@dataclass(frozen=True)
class NumberField:
    """What a field takes. Its range is in the stored unit, and `display` gives the shown one."""

    label: Phrase | str
    display: Display = NO_UNIT
    valid: tuple[float, float] = UNBOUNDED
    is_below_thousands: bool = False  # so that 15,470 has a decimal mark in every language

    def read(self, text: str, language: str) -> tuple[float, Remark | None]:
        """Gives the value to store and any remark on how it was read, or raises InputError.

        >>> NumberField("Bore", Display("in", 1 / 25.4), (1, 500)).read("2 in", "en")
        (50.8, None)
        """
        symbol = self.display.symbol
        reading = read_in_unit(text, symbol, None if self.is_below_thousands else language)
        if reading is None:
            raise self._refusal(_not_a_number(text, symbol) if text.strip() else None)
        remark = remark_on(text, reading, symbol, language)
        value, (low, high) = self.display.stored(reading.value), self.valid
        least, most = self._printed_range()
        # An end is taken as the message prints it, though rounding may have put it just outside.
        if not (low <= value <= high or least <= reading.value <= most):
            raise self._refusal(remark.phrase if remark else None)
        return float(min(max(value, low), high)), remark

    def _printed_range(self) -> list[float]:
        ends = map(self.display.shown, self.valid)
        return [float(write_number(end, "en")) if math.isfinite(end) else end for end in ends]

    def _refusal(self, cause: Phrase | None) -> InputError:
        if self.valid == UNBOUNDED:
            problem = cause or Phrase("A number is missing.")
            return InputError(Phrase("{path}: {problem}", path=self.label, problem=problem))
        low, high = self._printed_range()
        rule = Phrase("{label} must be a number from {low} to {high}{unit}.").given(
            label=self.label, low=low, high=high, unit=f" {self.display.symbol}".rstrip()
        )
        return InputError(Phrase("{rule} {cause}", rule=rule, cause=cause) if cause else rule)


def _not_a_number(text: str, symbol: str) -> Phrase:
    quoted = excerpt(text.strip(), 30)
    if symbol:
        return Phrase("“{text}” is not a number in {unit}.", text=quoted, unit=symbol)
    return Phrase("“{text}” is not a number.", text=quoted)
