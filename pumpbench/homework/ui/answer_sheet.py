"""What a student has typed. The address holds it, so it outlives a reload and the server."""

import json
from contextlib import suppress
from dataclasses import dataclass

from pumpbench.homework.answers import Typed
from pumpbench.homework.questions import Question
from pumpbench.homework.students import Student
from pumpbench.notation.units import FLOW_UNITS, METRIC, POWER_UNITS, US, Dimension, Unit
from pumpbench.scenario.part import MAX_NAME_LENGTH
from pumpbench.visitor.session import Session

MAX_ANSWER_LENGTH = 60


@dataclass(frozen=True)
class AnswerSheet:
    session: Session

    @property
    def id(self) -> str:
        return self.session.kept("student") or ""

    @property
    def name(self) -> str:
        return (self.session.kept("student_name") or "")[:MAX_NAME_LENGTH]

    @property
    def student(self) -> Student:
        return Student(self.id.strip(), self.name.strip())

    def keep_id(self, text: str) -> None:
        self.session.keep("student", text or None)

    def keep_name(self, text: str) -> None:
        self.session.keep("student_name", text or None)

    def keep_answer(self, question: Question, unit: Unit, text: str) -> None:
        kept = self._kept() | {question.key: [text, unit.symbol]}
        self.session.keep("answers", json.dumps(kept, separators=(",", ":")))

    def typed(self, question: Question) -> Typed:
        units = _units_of(question.dimension)
        match self._kept().get(question.key):
            case [str(text), str(symbol)] if symbol in units:
                # An edited address can spell half of a character, which could not be shown.
                text = text[:MAX_ANSWER_LENGTH].encode(errors="replace").decode()
                return Typed(text, units[symbol])
        return Typed("", METRIC[question.dimension])

    def _kept(self) -> dict[str, object]:
        with suppress(ValueError, RecursionError):
            if isinstance(kept := json.loads(self.session.kept("answers") or "{}"), dict):
                return kept
        return {}


def _units_of(dimension: Dimension) -> dict[str, Unit]:
    systems = {unit.symbol: unit for unit in (METRIC[dimension], US[dimension])}
    return {"flow": FLOW_UNITS, "power": POWER_UNITS}.get(dimension, systems)
