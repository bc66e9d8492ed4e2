"""Decides from the address whether a lesson or the projector guides the bench."""

from collections.abc import Mapping

from pumpbench.bench.focus import Guide
from pumpbench.bench.state import BenchState
from pumpbench.lessons.file import lesson_files, lesson_named
from pumpbench.lessons.model import Lesson
from pumpbench.lessons.presenter import Presenter
from pumpbench.lessons.run import PAGE, UPLOADED, LessonRun, leave_lesson
from pumpbench.notation.errors import excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Session


class Guides:
    """One visitor's lessons: the one under way, and the one that they opened from a file."""

    def __init__(self) -> None:
        self.uploaded: Lesson | None = None
        self.fault: Phrase | None = None  # why the lesson that was asked for did not open
        self._run: LessonRun | None = None

    def choose(self, session: Session) -> Guide | None:
        """Returns the guide that the address asks for, having started or resumed its lesson."""
        if session.page != PAGE or session.kept("assignment") is not None:
            return None
        key = session.kept("lesson")
        if self._run is not None and self._run.key == key:
            self._run.resume()
        else:
            self._run = None if key is None else self._start(session, key)
        if self._run is not None:
            session.has_bench_tools = False
            return self._run
        return None if session.kept("present") is None else Presenter(session)

    def _start(self, session: Session, key: str) -> LessonRun | None:
        if key in lesson_files():
            return LessonRun(session, key, lesson_named(key))
        if key == UPLOADED and self.uploaded is not None:
            return LessonRun(session, key, self.uploaded)
        leave_lesson(session)
        self.fault = (
            Phrase("A lesson of your own is not kept in the address. Open its file again.")
            if key == UPLOADED
            else Phrase("There is no lesson named “{name}”. Choose one here.", name=excerpt(key))
        )
        return None


def bench_at(
    page: str, query: Mapping[str, str], browser_language: str | None = None
) -> BenchState:
    """Returns the state to give `respond` for a new visitor at an address.

    The page is "" for the bench, and "classroom" for a lesson or the projector.
    """
    session = Session(Address.from_query(query), browser_language)
    session.enter(page)
    return BenchState(session, Guides().choose)
