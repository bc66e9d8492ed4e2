"""The form that sets up the projector."""

import streamlit as st

from pumpbench.bench.state import BenchState
from pumpbench.lessons.model import MAX_CONTROLS
from pumpbench.lessons.presenter import SECOND_CHARTS
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import choice
from pumpbench.widgets.markup import show_text

_FIRST_SLIDERS = 3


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
        list(SECOND_CHARTS),
        lambda key: reader.tell(SECOND_CHARTS[key]),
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
    """Numbers repeated labels, since Streamlit tells options apart by their text."""
    names: dict[str, str] = {}
    for index, (path, label) in enumerate(labels.items()):
        earlier = list(labels.values())[:index].count(label)
        names[path] = f"{label} ({earlier + 1})" if earlier else label
    return names
