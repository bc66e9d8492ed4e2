"""The row of places that a curve can come from."""

from collections.abc import Callable

from pumpbench.notation.phrases import Phrase
from pumpbench.pumps.ui import imported, saved, typed
from pumpbench.pumps.ui.draft import SOURCE_KEY, Draft, show_source
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import pills, stored_field

Source = Callable[[Session], Draft | None]  # shows its inputs, and may then raise InputError

_SOURCES: dict[str, tuple[Phrase, Source]] = {
    "bench": (Phrase("On the bench"), saved.from_bench),
    "catalogue": (Phrase("Catalogue"), saved.from_catalogue),
    "points": (Phrase("Points"), imported.from_points),
    "file": (Phrase("File"), imported.from_file),
    "equation": (Phrase("Equation"), typed.from_equations),
    "duty": (Phrase("One duty point"), typed.from_duty),
    "library": (Phrase("My library"), saved.from_library),
}
_FIRST_FIGURES = {"equation": typed.suggest_equations, "duty": typed.suggest_duty}


def choose_source(session: Session) -> Source:
    reader = session.reader
    offered = [key for key in _SOURCES if key != "bench" or session.scenario.pumps]
    chosen = next((key for key in offered if key == stored_field(SOURCE_KEY)), offered[0])

    def pick(key: str) -> None:
        show_source(key)
        if key in _FIRST_FIGURES:
            _FIRST_FIGURES[key](session)

    pills(
        reader.say("Where the curve comes from"),
        f"{SOURCE_KEY}-{reader.language}",
        {key: reader.tell(_SOURCES[key][0]) for key in offered},
        chosen,
        pick,
    )
    return _SOURCES[chosen][1]
