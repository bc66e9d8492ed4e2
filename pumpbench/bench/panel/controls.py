"""Describes controls for the browser, and keeps what each of them does."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from pumpbench.bench.messages import UNREADABLE
from pumpbench.bench.stops import Track
from pumpbench.bench.tracks import display_for, track_for
from pumpbench.hydraulics.curves import Window
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Display
from pumpbench.scenario import edits
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.names import name_of
from pumpbench.scenario.paths import part_at, value_at, with_part
from pumpbench.scenario.quantities import quantity_at
from pumpbench.visitor.earlier_values import EarlierValues
from pumpbench.visitor.session import Session

Control = dict[str, Any]
Words = Phrase | str
# Takes the bench as it is when the control is used, and the control's value.
Action = Callable[[Scenario, Any], Scenario | None]
Options = Mapping[str, Words]

_VALUE_TYPES = {"select": str, "text": str, "toggle": bool, "button": object}


@dataclass(frozen=True)
class Field:
    label: str
    display: Display
    track: Track | None


@dataclass
class Preferences:
    speed_unit: str = "%"
    wanted_flow: float | None = None  # m³/s
    method: str = ""


class Controls:
    def __init__(
        self, session: Session, preferences: Preferences, window: Window, held: Mapping[str, Field]
    ) -> None:
        self.session, self.preferences = session, preferences
        self.scenario, self.reader = session.scenario, session.reader
        self.earlier = EarlierValues.of_bench(session)
        self.fields: dict[str, Field] = {}
        self.numbers: dict[str, Control] = {}
        self.actions: dict[str, Action] = {}
        self.shared: dict[Any, int] = {}  # lists of stops and of options, each sent only once
        self._window, self._held = window, held

    def words(self, words: Words) -> str:
        return words if isinstance(words, str) else self.reader.tell(words)

    def name(self, path: str) -> str:
        return self.words(name_of(self.scenario, path))

    def number(self, path: str, label: Words | None = None) -> Control | None:
        """Describes a field, with its slider if it has one. A repeated path gives None."""
        if path in self.fields:
            return None
        scenario, value = self.scenario, value_at(self.scenario, path)
        display = display_for(scenario, path, self.reader.units, self.preferences.speed_unit)
        held = self._held.get(path)
        if held is not None and held.display == display:
            track = held.track
        else:
            track = track_for(scenario, path, display, self._window)
        track = track and track.holding(value)
        shown = self.words(label or quantity_at(path).label)
        owner = path.rpartition(".")[0]
        is_plain = label is not None or owner in ("fluid", "site", "model")
        full = shown if is_plain else f"{self.name(owner)}: {shown}"
        self.fields[path] = Field(full, display, track)
        self.numbers[path] = {
            "type": "number",
            "id": path,
            "label": shown,
            "fullLabel": full,
            "value": value,
            "unit": display.symbol,
            "scale": display.scale,
            "offset": display.offset,
            "stops": track and self._share(track.stops),
        }
        return self.numbers[path]

    def select(
        self,
        id: str,
        label: Words,
        value: str | None,
        options: Options | list[tuple[Words, Options]],
        action: Action,
        placeholder: Words = "",
    ) -> Control:
        """Describes a choice, whose options may be in titled groups, and its placeholder."""
        groups = options if isinstance(options, list) else [("", options)]
        known = {key for _, group in groups for key in group}
        listed = tuple(
            (self.words(title), tuple((key, self.words(words)) for key, words in group.items()))
            for title, group in groups
            if group
        )
        return self._acting(
            "select",
            id,
            label,
            lambda scenario, key: action(scenario, key) if key in known else None,
            value=value if value in known else None,
            options=self._share(listed),
            placeholder=self.words(placeholder),
        )

    def toggle(self, id: str, label: Words, value: bool, action: Action) -> Control:
        return self._acting("toggle", id, label, action, value=value)

    def flag(self, path: str, label: Words) -> Control:
        value = part_at(self.scenario, path)
        return self.toggle(path, label, value, lambda bench, on: with_part(bench, path, on))

    def text(self, id: str, label: Words, value: str, action: Action, unit: str = "") -> Control:
        return self._acting("text", id, label, action, value=value, unit=unit)

    def naming(self, path: str) -> Control:
        def rename(scenario: Scenario, name: str) -> Scenario:
            part_at(scenario, path)
            return with_part(scenario, path, name.strip())

        return self.text(path, Phrase("Name"), part_at(self.scenario, path), rename)

    def button(
        self, id: str, label: Words, action: Callable[[Scenario], Scenario | None]
    ) -> Control:
        return self._acting("button", id, label, lambda scenario, _: action(scenario))

    def removing(self, path: str, label: Words) -> Control:
        return self.button(f"{path}.remove", label, lambda bench: edits.without(bench, path))

    def note(self, id: str, words: Words) -> Control:
        return {"type": "note", "id": id, "label": self.words(words)}

    def group(
        self, id: str, label: Words, items: Iterable[Control | None], **more: object
    ) -> Control:
        kept = [item for item in items if item is not None]
        return {"type": "group", "id": id, "label": self.words(label), "items": kept, **more}

    def _acting(self, type: str, id: str, label: Words, action: Action, **more: object) -> Control:
        def checked(scenario: Scenario, value: object) -> Scenario | None:
            if not isinstance(value, _VALUE_TYPES[type]):
                raise InputError(UNREADABLE)
            return action(scenario, value)

        self.actions[id] = checked
        return {"type": type, "id": id, "label": self.words(label), **more}

    def _share(self, listed: object) -> int:
        return self.shared.setdefault(listed, len(self.shared))
