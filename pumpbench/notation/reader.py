"""Someone with a language and units, for whom codes and numbers become text."""

import math
from dataclasses import dataclass, field

from pumpbench.notation.numbers import tidy, write_number
from pumpbench.notation.phrases import Phrase, translations
from pumpbench.notation.units import Dimension, Measure, Units

UNKNOWN = "—"


@dataclass(frozen=True)
class Reader:
    language: str = "en"
    units: Units = field(default_factory=Units)

    def say(self, template: str, /, **values: object) -> str:
        """Translates an English template and fills its placeholders.

        >>> Reader().say("{head}", head=Measure(3.048, "length"))
        '3.05 m'
        """
        translated = translations(self.language).get(template) or template
        if "{" not in translated:
            return translated
        return translated.format_map({name: self._write(value) for name, value in values.items()})

    def tell(self, phrase: Phrase) -> str:
        return self.say(phrase.template, **phrase.values)

    def number(self, value: float, digits: int = 6) -> str:
        return write_number(value, self.language, digits) if math.isfinite(value) else UNKNOWN

    def figure(self, value: float, dimension: Dimension, digits: int = 3) -> str:
        """Writes an SI value in the reader's unit, without the symbol."""
        return self.number(tidy(self.units[dimension].from_si(float(value))), digits)

    def measure(self, value: float, dimension: Dimension, digits: int = 3) -> str:
        figure = self.figure(value, dimension, digits)
        return figure if figure == UNKNOWN else f"{figure} {self.units[dimension].symbol}".strip()

    def heading(self, label: Phrase, dimension: Dimension) -> str:
        """Writes a column's or an axis's title, such as "Flow (m³/h)"."""
        symbol = self.units[dimension].symbol
        return f"{self.tell(label)} ({symbol})" if symbol else self.tell(label)

    def _write(self, value: object) -> str:
        match value:
            case Phrase():
                return self.tell(value)
            case Measure():
                return self.measure(value.value, value.dimension, value.digits)
            case float():
                return self.number(value, 10)
            case _:
                return str(value)
