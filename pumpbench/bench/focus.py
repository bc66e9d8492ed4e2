"""A bench pared down to a few controls, for a lesson or a projector."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from pumpbench.bench.panel.controls import Control, Controls
from pumpbench.hydraulics.results import MAIN_RESULTS

_SHOWN_RESULTS = 4


@dataclass(frozen=True)
class Focus:
    title: str
    tools: Sequence[Control]  # beside the title
    card: Sequence[Control]  # above the bench
    sliders: Sequence[str]  # by path; the drawing's other handles are locked
    chart: str  # below the head chart, or "none"
    is_projected: bool
    share: dict[str, Any]  # the page and the parameters that its QR code opens
    result: str = MAIN_RESULTS[0]  # a result that must be among the readouts
    starts_hidden: bool = False

    def described(self, controls: Controls) -> dict[str, Any]:
        results = dict.fromkeys((*MAIN_RESULTS[:2], self.result, *self._related(), *MAIN_RESULTS))
        numbers = [controls.numbers[path] for path in self.sliders if path in controls.numbers]
        return {
            "title": self.title,
            "tools": self.tools,
            "card": self.card,
            "sliders": [item | {"label": item["fullLabel"]} for item in numbers],
            "results": list(results)[:_SHOWN_RESULTS],
            "chart": self.chart,
            "isProjected": self.is_projected,
            "startsHidden": self.starts_hidden,
            "share": self.share,
        }

    def _related(self) -> tuple[str, ...]:
        return ("npsh_available_m", "npsh_margin_m") if self.chart == "npsh" else ()


class Guide(Protocol):
    """A lesson or the projector, which decides what the bench shows."""

    @property
    def is_over(self) -> bool: ...

    def focus(self, controls: Controls) -> Focus: ...
