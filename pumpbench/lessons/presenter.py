"""The bench on a projector: large type, and only the controls that the instructor chose."""

from dataclasses import dataclass

from pumpbench.bench.focus import Focus
from pumpbench.bench.panel.controls import Controls
from pumpbench.lessons.model import MAX_CONTROLS
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import link
from pumpbench.visitor.session import Session

SECOND_CHARTS = {
    "none": Phrase("None"),
    "efficiency": Phrase("Efficiency"),
    "power": Phrase("Shaft power"),
    "npsh": Phrase("NPSH"),
}


@dataclass(frozen=True)
class Presenter:
    """Guides a projected bench. The address holds its settings, so a bookmark reopens them."""

    session: Session

    @property
    def is_over(self) -> bool:
        return self.session.kept("present") is None

    def focus(self, controls: Controls) -> Focus:
        session = self.session

        def leave(_: object) -> None:
            for name in ("present", "chart", "hide"):
                session.keep(name, None)
            session.keep("room", "project")

        chart = session.kept("chart") or "none"
        return Focus(
            title="",
            tools=[controls.button("present.leave", Phrase("Stop projecting"), leave)],
            card=[],
            sliders=list(dict.fromkeys((session.kept("present") or "").split(",")))[:MAX_CONTROLS],
            chart=chart if chart in SECOND_CHARTS else "none",
            is_projected=True,
            share={
                "page": "",
                "query": session.address.to_query() | {link.PARAMETER: session.token},
            },
            starts_hidden=session.kept("hide") is not None,
        )
