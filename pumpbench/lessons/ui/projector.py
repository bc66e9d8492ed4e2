"""The form that sets up the projector."""

from functools import partial

import streamlit as st

from pumpbench.bench.state import BenchState
from pumpbench.lessons.model import MAX_CONTROLS
from pumpbench.lessons.presenter import SECOND_CHARTS
from pumpbench.lessons.run import leave_lesson
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import bound, choice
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
    stored = session.stored("projector.sliders")
    chosen = stored if isinstance(stored, list) else list(labels)[:_FIRST_SLIDERS]
    offered = [path for path in dict.fromkeys(map(str, chosen)) if path in labels][:MAX_CONTROLS]
    names = _told_apart(labels)
    sliders = st.multiselect(
        reader.say("Controls to show (up to {most})", most=MAX_CONTROLS),
        list(labels),
        format_func=names.__getitem__,
        max_selections=MAX_CONTROLS,
        placeholder=reader.say("Choose controls…"),
        select_all=False,
        **bound(
            f"present-sliders-{reader.language}",
            offered,
            partial(session.store, "projector.sliders"),
        ),
    )
    chart = choice(
        reader.say("Second chart"),
        "present-chart",
        list(SECOND_CHARTS),
        lambda key: reader.tell(SECOND_CHARTS[key]),
    )
    hides = st.checkbox(
        reader.say("Start with the results hidden"),
        **bound(
            "present-hide",
            session.stored("projector.hides") is True,
            partial(session.store, "projector.hides"),
        ),
    )

    def start() -> None:
        leave_lesson(session)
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
