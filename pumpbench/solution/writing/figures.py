"""Numbers as a worked solution prints them: rounded as at school, with their zeros kept."""

import math
from decimal import Decimal

from pumpbench.notation.numbers import decimal_mark, rounded
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import UNKNOWN, Reader

RESULT_DIGITS = 4
DATA_DIGITS = 6

_PLAIN_POWERS = range(-3, 6)
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def written(number: Decimal, language: str) -> str:
    """Writes a true minus sign, and a power of ten where there would be many zeros.

    >>> written(Decimal("-0.0007765"), "pt"), written(Decimal("2.799E+4"), "en")
    ('−7,765×10⁻⁴', '27990')
    """
    power = number.adjusted()
    if not number or power in _PLAIN_POWERS:
        text = f"{number:f}"
    else:
        text = f"{number.scaleb(-power):f}×10{str(power).translate(_RAISED)}"
    return text.replace("-", "−").replace(".", decimal_mark(language))


def figure(value: float, language: str, digits: int = RESULT_DIGITS) -> str:
    return written(rounded(value, digits), language) if math.isfinite(value) else UNKNOWN


def sentence(phrase: Phrase, reader: Reader) -> str:
    """Tells a phrase with true minus signs in its numbers, like the equations beside it.

    >>> sentence(Phrase("{a} {b}", a="BC-92", b=-1.5), Reader())
    'BC-92 −1.5'
    """
    return _Typesetter(reader.language, reader.units).tell(phrase)


class _Typesetter(Reader):
    def number(self, value: float, digits: int = DATA_DIGITS) -> str:
        return super().number(value, digits).replace("-", "−")


def readout(value: float, language: str, digits: int = RESULT_DIGITS) -> str:
    """Writes a plain number, with its zeros kept, that a program can read too.

    >>> readout(12.0, "pt"), readout(-0.00012344, "en")
    ('12,00', '-0.0001234')
    """
    number = rounded(value, digits)
    places = max(RESULT_DIGITS - 1 - number.adjusted(), -int(number.as_tuple().exponent), 0)
    return f"{number:.{places if number else 0}f}".replace(".", decimal_mark(language))
