"""The presenter's view of the bench, and the form that sets it up."""

from dataclasses import dataclass

import streamlit as st

from pumpbench.bench.focus import Focus
from pumpbench.bench.panel.controls import Controls
from pumpbench.bench.state import BenchState
from pumpbench.lessons.model import MAX_CONTROLS
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import link
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import choice
from pumpbench.widgets.markup import show_text

_CHARTS = {
    "none": Phrase("None"),
    "efficiency": Phrase("Efficiency"),
    "power": Phrase("Shaft power"),
    "npsh": Phrase("NPSH"),
}
_FIRST_SLIDERS = 3


@dataclass(frozen=True)
class Presenter:
    """Its settings are in the address, so that a bookmark reopens the lecture."""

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
            chart=chart if chart in _CHARTS else "none",
            is_projected=True,
            share={
                "page": "",
                "query": session.address.to_query() | {link.PARAMETER: session.token},
            },
            starts_hidden=session.kept("hide") is not None,
        )


def show_setup(session: Session) -> None:
    reader = session.reader
    show_text(
        reader.say(
            "Fills the screen with the bench as it is now, in large type and with only the "
            "controls that you pick. Its QR code hands the bench to the class."
        )
    )
    state = BenchState(session)
    state.view()
    labels = {path: field.label for path, field in state.fields.items() if field.track}
    remembered = st.session_state.get("present-sliders", list(labels)[:_FIRST_SLIDERS])
    widget = f"present-sliders-{reader.language}"
    st.session_state[widget] = [path for path in remembered if path in labels]
    names = _told_apart(labels)
    sliders = st.multiselect(
        reader.say("Controls to show (up to {most})", most=MAX_CONTROLS),
        list(labels),
        format_func=names.__getitem__,
        key=widget,
        max_selections=MAX_CONTROLS,
        placeholder=reader.say("Choose controls…"),
        select_all=False,
        on_change=lambda: st.session_state.update({"present-sliders": st.session_state[widget]}),
    )
    chart = choice(
        reader.say("Second chart"),
        "present-chart",
        list(_CHARTS),
        lambda key: reader.tell(_CHARTS[key]),
    )
    hides = st.checkbox(reader.say("Start with the results hidden"), key="present-hide")

    def start() -> None:
        session.keep("present", ",".join(sliders) or "none")
        session.keep("chart", None if chart == "none" else chart)
        session.keep("hide", "1" if hides else None)

    st.button(reader.say("Project"), type="primary", icon=":material/cast:", on_click=start)
    show_text(
        reader.say("While projecting, H hides or shows the results, and P pins them."), "caption"
    )


def _told_apart(labels: dict[str, str]) -> dict[str, str]:
    """Streamlit tells options by their text, and two valves can have the same name."""
    names: dict[str, str] = {}
    for index, (path, label) in enumerate(labels.items()):
        earlier = list(labels.values())[:index].count(label)
        names[path] = f"{label} ({earlier + 1})" if earlier else label
    return names
