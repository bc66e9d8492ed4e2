"""The controls of a user's own materials, fittings and pumps."""

from collections.abc import Mapping
from functools import partial

from pydantic import ValidationError

from pumpbench.bench.panel.controls import Control, Controls
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.library import Material
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.part import MAX_NAME_LENGTH
from pumpbench.scenario.paths import part_at
from pumpbench.scenario.pipe import Fitting
from pumpbench.scenario.pump import Pump
from pumpbench.visitor.session import Message, Session

Entry = Material | Fitting | Pump


def keep(session: Session, kind: type[Entry], content: Mapping[str, object], control: str) -> None:
    try:
        entry = kind.model_validate(content)
    except ValidationError:  # its figures come from a valid bench, which leaves the name
        too_long = Phrase("A name can have at most {most} characters.", most=MAX_NAME_LENGTH)
        raise InputError(too_long) from None
    session.library = session.library.keeping(entry)
    kept = Phrase("“{name}” is in your library, which this browser keeps.", name=entry.name)
    session.message = Message(kept, control=control)


def keeping(controls: Controls, path: str) -> Control:
    def keep_part(scenario: Scenario) -> None:
        part = part_at(scenario, path)
        keep(controls.session, type(part), part.model_dump(), f"{path}.keep")

    return controls.button(f"{path}.keep", Phrase("Keep in my library"), keep_part)


def library_group(controls: Controls) -> Control:
    session = controls.session

    def remove(entry: Entry, _: Scenario) -> None:
        session.library = session.library.without(entry)

    about = Phrase(
        "Your own materials, fittings and pumps. This browser keeps them. To use them elsewhere, "
        "save them as a file."
    )
    items = [controls.note("library.about", about)]
    items += [
        controls.button(
            f"library.{index}", Phrase("Remove “{name}”", name=entry.name), partial(remove, entry)
        )
        for index, entry in enumerate(session.library.entries)
    ]
    files = {"openLibrary": Phrase("Open a library…")}
    if session.library.entries:
        files["saveLibrary"] = Phrase("Save my library")
    items += [{"type": "tool", "id": id, "label": controls.words(files[id])} for id in files]
    return controls.group("library", Phrase("My library"), items)
