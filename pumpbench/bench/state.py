"""What one browser has been shown of its bench, and what holds still from view to view."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from typing import Any

from pumpbench.bench.axes import Axes, axes_for
from pumpbench.bench.focus import Guide
from pumpbench.bench.panel.controls import Action, Controls, Field, Preferences
from pumpbench.bench.panel.layout import panel
from pumpbench.bench.stored import StoredCopy
from pumpbench.bench.view import slider_preview, solved_view
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.examples import EXAMPLES, example, is_about_npsh
from pumpbench.visitor.session import Session


@dataclass(frozen=True)
class SliderRun:
    """A run of changes by one slider alone. Its previews made since the run began stay valid."""

    path: str
    since: int


class BenchState:
    def __init__(
        self, session: Session, choose_guide: Callable[[Session], Guide | None] = lambda _: None
    ) -> None:
        self.session, self._choose_guide = session, choose_guide
        self.preferences = Preferences()
        self.guide: Guide | None = None
        self.revision = 0  # rises with each change to what the bench shows
        self.run: SliderRun | None = None
        self.serial = 0  # the highest number of a message or command that has been handled
        self.stamps = count(1)  # replies travel two ways, so the browser must know their order
        self.answered = 0  # the number of the last question that was answered
        self.stored = StoredCopy()
        self.fields: dict[str, Field] = {}
        self.actions: dict[str, Action] = {}
        self._axes: Axes | None = None
        self._held: dict[str, Field] = {}
        self._seen: tuple[object, ...] = ()
        self._last_sent: dict[str, Any] = {}

    def advance(self, slid: str | None = None, holds_still: bool = False) -> None:
        """Starts a new revision.

        Axes and sliders' ranges are fitted afresh, unless a slider was `slid` or the change
        `holds_still`, as a typed number does.
        """
        if slid is None:
            self.run = None
        elif self.run is None or self.run.path != slid:
            self.run = SliderRun(slid, self.revision)
        if not (slid or holds_still):
            self._axes, self._held = None, {}
        self.revision += 1
        self._seen = self._inputs()

    def catch_up(self, is_bench: bool = True) -> None:
        """Notices what another page or a new address changed."""
        if is_bench:
            if self.session.address.others:
                self.session.enter(self.session.page)
            self.guide = self._choose_guide(self.session)
        if self._seen != self._inputs():
            self.advance()

    def view(self) -> dict[str, Any]:
        session = self.session
        operation = operate(assemble(session.scenario))
        pinned = None if session.pinned is None else operate(assemble(session.pinned))
        axes = axes_for([operation, pinned] if pinned else [operation], self._axes)
        controls = Controls(session, self.preferences, axes.window, self._held)
        items = panel(controls)
        focus = self.guide and self.guide.focus(controls).described(controls)
        if self.run is not None:
            path = self.run.path
            same_track = controls.fields.get(path) == self._held.get(path)
            if not (same_track and self._axes and axes.window == self._axes.window):
                self.run = None
        self._axes, self.actions = axes, controls.actions
        self.fields = self._held = controls.fields
        return {
            "revision": self.revision,
            "run": self.run and {"path": self.run.path, "since": self.run.since},
            "panel": items,
            "focus": focus,
            "shared": list(controls.shared),
            "about": self._about(),
            "firstChart": self.first_chart,
            **solved_view(session.scenario, operation, axes, session.reader, pinned),
        }

    def view_after(self, revision: int | None) -> dict[str, Any]:
        """Returns the view, or only its changed parts if the browser holds the view last sent.

        The browser drops overtaken replies, so it still holds that view when it takes this one.
        """
        last, view = self._last_sent, self.view()
        self._last_sent = view
        if not last or last["revision"] != revision:
            return view
        return {name: part for name, part in view.items() if part != last[name]}

    @property
    def first_chart(self) -> str:
        """Returns the lower chart to open with. NPSH is the fallback, as it needs no pump data."""
        scenario = self.session.scenario
        has_efficiency = any(pump.fit("efficiency") for pump in scenario.pumps)
        return "efficiency" if has_efficiency and not is_about_npsh(scenario) else "npsh"

    def preview(self, path: str, chart: str = "efficiency") -> dict[str, Any] | None:
        field = self.fields.get(path)
        if field is None or field.track is None or self._axes is None:
            return None
        preview = slider_preview(
            self.session.scenario, path, field.track.stops, self._axes, self.session.reader, chart
        )
        return preview | {"revision": self.revision}

    def _about(self) -> dict[str, str]:
        scenario, tell = self.session.scenario, self.session.reader.tell
        listed = EXAMPLES.get(scenario.example)
        if listed is None:
            return {"title": scenario.name or tell(Phrase("Your bench")), "note": ""}
        # Once the bench is changed, the summary may no longer be true.
        summary = listed.summary if scenario == example(scenario.example) else None
        note = " ".join(tell(words) for words in (summary, listed.source) if words)
        return {"title": scenario.name or tell(listed.title), "note": note}

    def _inputs(self) -> tuple[object, ...]:
        session = self.session
        return session.scenario, session.reader, session.library, session.pinned, self.guide
