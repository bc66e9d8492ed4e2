"""What a switch or a list replaced, so that switching back brings it back.

A bench cannot hold both a roughness and a fixed friction factor, for one. These values wait in the
tab's storage, and never affect a result until a switch puts them back in view.
"""

import zlib
from contextlib import suppress
from typing import Any

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import edits
from pumpbench.scenario.library import Material
from pumpbench.scenario.model import Scenario, pipes_of
from pumpbench.scenario.paths import part_at, with_part
from pumpbench.scenario.pipe import Pipe
from pumpbench.scenario.presets import LIQUIDS, OWN_LIQUID, liquid_key
from pumpbench.scenario.walls import WallFigures
from pumpbench.visitor.session import Session

MOST_ENTRIES = 40


class EarlierValues:
    def __init__(self, session: Session, page: str, origin: str = "") -> None:
        """Opens a page's store. Values that were left under another `origin` are ignored."""
        self._session, self._name = session, f"{page}.earlier"
        self._origin = zlib.crc32(origin.encode())

    @classmethod
    def of_bench(cls, session: Session) -> "EarlierValues":
        return cls(session, "bench", session.opened.model_dump_json())

    def keep(self, name: str, values: dict[str, Any]) -> None:
        others = [entry for entry in self._entries().items() if entry[0] != name]
        entries = dict([*others, (name, values)][-MOST_ENTRIES:])
        self._session.store(self._name, {"origin": self._origin, "entries": entries})

    def kept(self, name: str) -> dict[str, Any]:
        values = self._entries().get(name)
        return values if isinstance(values, dict) else {}

    def forget(self) -> None:
        self._session.store(self._name, None)

    def leave(self, scenario: Scenario, path: str, position: str, values: dict[str, Any]) -> None:
        """Notes the keys that a part holds while its switch is at this position."""
        self.keep(_name_of(scenario, path, position), values)

    def has(self, scenario: Scenario, path: str, position: str) -> bool:
        return bool(self.kept(_name_of(scenario, path, position)))

    def back_at(self, scenario: Scenario, path: str, position: str) -> Scenario | None:
        """Returns the bench with what the part last held there, or None if that is unusable."""
        if values := self.kept(_name_of(scenario, path, position)):
            with suppress(InputError):
                return edits.with_keys(scenario, path, **values)
        return None

    def liquids(self, scenario: Scenario) -> dict[str, Phrase]:
        """Names the liquids to choose from, with the user's own if they have had one."""
        names = {key: label for key, (label, _) in LIQUIDS.items()}
        if liquid_key(scenario.fluid) == OWN_LIQUID or self.has(scenario, "fluid", OWN_LIQUID):
            names[OWN_LIQUID] = Phrase("My own liquid")
        return names

    def with_liquid(self, scenario: Scenario, key: str) -> Scenario:
        """Chooses one of `liquids`. Water is as warm as it was."""
        self.leave(scenario, "fluid", liquid_key(scenario.fluid), scenario.fluid.model_dump())
        listed = scenario.fluid if key == OWN_LIQUID else LIQUIDS[key][1]
        return self.back_at(scenario, "fluid", key) or with_part(scenario, "fluid", listed)

    def _entries(self) -> dict[str, Any]:
        match self._session.stored(self._name):
            case {"origin": self._origin, "entries": dict(entries)}:
                return entries
        return {}


def _name_of(scenario: Scenario, path: str, position: str) -> str:
    """Adds the lengths of the lists above a part, since a removal gives its path to another."""
    steps = path.partition(".fittings")[0].split(".")
    lists = (".".join(steps[:index]) for index, step in enumerate(steps) if step.isdigit())
    lengths = [len(part_at(scenario, above)) for above in lists]
    return f"{path} {lengths} {getattr(part_at(scenario, path), 'kind', '')} {position}"


def given_walls(session: Session) -> set[WallFigures]:
    """Returns each roughness and C that a file or the library gave as a pair."""
    walls: list[Pipe | Material] = [pipe for _, pipe in pipes_of(session.opened)]
    walls += session.library.materials
    return {(wall.roughness_mm, wall.hazen_williams_c) for wall in walls}
