"""Decides from the address whether a lesson or the projector guides the bench."""

from collections.abc import Mapping

from pumpbench.bench.focus import Guide
from pumpbench.bench.opening import CLASSROOM, LESSON_FILE, OWN_LESSON, read_stored_file
from pumpbench.bench.state import BenchState
from pumpbench.lessons.file import lesson_files, lesson_named, read_lesson
from pumpbench.lessons.model import Lesson
from pumpbench.lessons.presenter import Presenter
from pumpbench.lessons.run import LessonRun, leave_lesson
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Session


class Guides:
    """One visitor's lesson under way."""

    def __init__(self) -> None:
        self.fault: Phrase | None = None  # why the lesson that was asked for did not open
        self._run: LessonRun | None = None
        self._file: object = None  # the stored file, as it was when a lesson was last started

    def choose(self, session: Session) -> Guide | None:
        """Returns the guide that the address asks for, having started or resumed its lesson."""
        if session.page != CLASSROOM or session.kept("assignment") is not None:
            return None
        key, file = session.kept("lesson"), session.stored(LESSON_FILE)
        if self._run is not None and self._run.key == key and file is self._file:
            self._run.resume()
        else:
            self._run, self._file = None if key is None else self._start(session, key), file
        if self._run is not None:
            session.has_bench_tools = False
            return self._run
        is_projected = session.kept("present") is not None and session.kept("lesson") is None
        return Presenter(session) if is_projected else None

    def _start(self, session: Session, key: str) -> LessonRun | None:
        if key == OWN_LESSON and session.stored(LESSON_FILE) is None:
            # The address keeps its step, since the tab's storage may yet bring the file.
            self.fault = Phrase(
                "A lesson of your own is not kept in the address. Open its file again."
            )
            return None
        try:
            run, self.fault = LessonRun(session, key, _lesson(session, key)), None
        except InputError as error:
            leave_lesson(session)
            run, self.fault = None, error.phrase
        return run


def _lesson(session: Session, key: str) -> Lesson:
    if key in lesson_files():
        return lesson_named(key)
    if key == OWN_LESSON:
        return read_stored_file(session.stored(LESSON_FILE), read_lesson)
    raise InputError(
        Phrase("There is no lesson named “{name}”. Choose one here.", name=excerpt(key))
    )


def bench_at(
    page: str, query: Mapping[str, str], browser_language: str | None = None
) -> BenchState:
    """Returns the state to give `respond` for a new visitor at an address.

    The page is "" for the bench, and "classroom" for a lesson or the projector.
    """
    session = Session(Address.from_query(query), browser_language)
    session.enter(page)
    return BenchState(session, Guides().choose)
