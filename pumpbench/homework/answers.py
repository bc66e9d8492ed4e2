"""An answer as a student types it."""

from dataclasses import dataclass

from pumpbench.homework.questions import Question
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.numbers import Reading, tidy
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.typed import read_in_unit
from pumpbench.notation.units import Unit

LARGEST_ANSWER = 1e15


@dataclass(frozen=True)
class Typed:
    """An answer's text and the unit that its field showed, which a change of units cannot alter."""

    text: str
    unit: Unit

    def reading(self) -> Reading | None:
        """Returns the number, or None for a blank. A lone comma or point is the decimal mark.

        >>> [Typed(text, Unit("m³/h")).reading().value for text in ("3.125", "3,125 m3/h")]
        [3.125, 3.125]
        >>> Typed("16,5 m.c.a.", Unit("m")).reading().value
        16.5
        """
        if not self.text.strip():
            return None
        reading = read_in_unit(self.text, self.unit.symbol, language=None)
        if reading is None or abs(reading.value) > LARGEST_ANSWER:
            raise InputError(
                Phrase(
                    "“{text}” is not a number in {unit}. Type only the number.",
                    text=excerpt(self.text),
                    unit=self.unit.symbol,
                )
            )
        return reading

    def value(self, question: Question) -> float | None:
        """Gives the answer in the unit that the question's key names."""
        reading = self.reading()
        return None if reading is None else tidy(question.from_unit(reading.value, self.unit))

    def shown(self, question: Question, reader: Reader) -> str:
        unit = reader.units[question.dimension]
        try:
            value = None if unit == self.unit else self.value(question)
        except InputError:
            value = None
        return self.text if value is None else reader.number(question.in_unit(value, unit))
