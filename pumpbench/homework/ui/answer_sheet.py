"""What a student has typed.

The address holds the name and answers of the ID in use, so a student can keep it to go on later.
The tab's storage holds those of every ID, which come back when that ID is typed again, until a
link is opened in the tab.
"""

import hashlib
import json
from contextlib import suppress
from dataclasses import dataclass

from pumpbench.homework.answers import Typed
from pumpbench.homework.questions import Question
from pumpbench.homework.students import Student, canonical_id
from pumpbench.notation.units import FLOW_UNITS, METRIC, POWER_UNITS, US, Dimension, Unit
from pumpbench.scenario.part import MAX_NAME_LENGTH
from pumpbench.visitor.session import Session
from pumpbench.visitor.storage import STUDENTS_WORK

MAX_ANSWER_LENGTH = 60


@dataclass(frozen=True)
class AnswerSheet:
    session: Session
    assignment_code: str = ""

    @property
    def id(self) -> str:
        return self.session.kept("student") or ""

    @property
    def key(self) -> str:
        """Returns a name for this ID's work on this assignment, of letters and digits."""
        owner = hashlib.sha256(canonical_id(self.id).encode(errors="replace")).hexdigest()
        return f"{self.assignment_code}{owner[:12]}"

    @property
    def name(self) -> str:
        return _shown(self.session.kept("student_name") or "", MAX_NAME_LENGTH)

    @property
    def student(self) -> Student:
        return Student(self.id.strip(), self.name.strip())

    @property
    def has_others(self) -> bool:
        """Says whether this tab has set aside another ID's work on this assignment."""
        others = self.session.work.keys() - {STUDENTS_WORK + self.key}
        return any(name.startswith(STUDENTS_WORK + self.assignment_code) for name in others)

    def keep_id(self, text: str) -> None:
        """Sets the last ID's name and answers aside, and brings back those of this one."""
        if canonical_id(text) == canonical_id(self.id):
            self.session.keep("student", text or None)
            return
        if self.name or self._answers():
            self._store()
        self.session.keep("student", text or None)
        match self.session.stored(STUDENTS_WORK + self.key):
            case [str(name), str(answers)]:
                pass
            case _:
                name = answers = ""
        self.session.keep("student_name", name or None)
        self.session.keep("answers", answers or None)

    def keep_name(self, text: str) -> None:
        self.session.keep("student_name", text or None)
        self._store()

    def keep_answer(self, question: Question, unit: Unit, text: str) -> None:
        answers = self._answers() | {question.key: [text, unit.symbol]}
        self.session.keep("answers", json.dumps(answers, separators=(",", ":")))
        self._store()

    def typed(self, question: Question) -> Typed:
        units = _units_of(question.dimension)
        match self._answers().get(question.key):
            case [str(text), str(symbol)] if symbol in units:
                return Typed(_shown(text, MAX_ANSWER_LENGTH), units[symbol])
        return Typed("", METRIC[question.dimension])

    def _answers(self) -> dict[str, object]:
        with suppress(ValueError, RecursionError):
            if isinstance(kept := json.loads(self.session.kept("answers") or "{}"), dict):
                return kept
        return {}

    def _store(self) -> None:
        self.session.store(
            STUDENTS_WORK + self.key, [self.name, self.session.kept("answers") or ""]
        )


def _shown(text: str, most: int) -> str:
    """Cuts the text short and replaces any half of a character, which JSON can spell."""
    return text[:most].encode(errors="replace").decode()


def _units_of(dimension: Dimension) -> dict[str, Unit]:
    systems = {unit.symbol: unit for unit in (METRIC[dimension], US[dimension])}
    return {"flow": FLOW_UNITS, "power": POWER_UNITS}.get(dimension, systems)
