"""The rig, its valve and the button that records a reading."""

import streamlit as st

from pumpbench.lab.logbook import MOST_READINGS
from pumpbench.lab.ui.drawing import rig_svg
from pumpbench.lab.ui.state import SEED, PumpTest, mount, offered_pumps
from pumpbench.widgets.fields import picker
from pumpbench.widgets.markup import show_text


def show_rig(test: PumpTest) -> None:
    reader = test.session.reader
    drawing, controls = st.columns([11, 9], gap="medium")
    with drawing:
        svg = rig_svg(test.rig, test.shown, test.rig.openings[test.step], reader)
        st.markdown(svg, unsafe_allow_html=True)  # st.html strips SVG
    with controls.container(key="test-controls"):
        _ask_valve(test)
        _offer_recording(test)
        _ask_noise(test)
        _ask_pump(test)


def _ask_valve(test: PumpTest) -> None:
    reader, openings = test.session.reader, test.rig.openings
    steps = {f"{reader.number(opening, 4)} %": step for step, opening in enumerate(openings)}
    key = f"test-valve-{reader.language}-{hash(openings)}"
    st.session_state[key] = list(steps)[test.step]
    st.select_slider(
        reader.say("Valve opening"),
        list(reversed(steps)),
        key=key,
        on_change=lambda: test.turn_to(steps[st.session_state[key]]),
    )


def _offer_recording(test: PumpTest) -> None:
    reader, count = test.session.reader, len(test.entries)
    is_shut, is_full = test.rig.openings[test.step] == 0, count >= MOST_READINGS
    with st.container(horizontal=True):
        st.button(
            reader.say("Record the reading"),
            "test-record",
            type="primary",
            icon=":material/edit_note:",
            disabled=is_full,
            on_click=test.record,
        )
        st.button(
            reader.say("Close a step"),
            "test-close",
            icon=":material/rotate_right:",
            disabled=is_shut,
            on_click=lambda: test.turn_to(test.step + 1),
        )
    if is_full:
        progress = reader.say("The table is full, at {most} readings.", most=MOST_READINGS)
    elif is_shut:
        progress = reader.say(
            "Readings so far: {count}. The valve is shut: a real pump heats up, so read quickly.",
            count=count,
        )
    else:
        progress = reader.say(
            "Readings so far: {count}. Record, close a step, and repeat until the valve is shut.",
            count=count,
        )
    show_text(progress, "caption")


def _ask_noise(test: PumpTest) -> None:
    session, key = test.session, "test-noise"
    st.session_state[key] = test.has_noise
    st.toggle(
        session.reader.say("Noisy instruments"),
        key=key,
        on_change=lambda: session.keep("noise", "on" if st.session_state[key] else None),
    )
    if test.has_noise:
        field, about = st.columns([2, 3], wrap=False, vertical_alignment="bottom")
        with field:
            SEED.ask(session)
        with about:
            show_text(session.reader.say("The same number gives the same readings."), "caption")


def _ask_pump(test: PumpTest) -> None:
    session, reader, mounted = test.session, test.session.reader, test.rig.pump
    unnamed = reader.say("This bench's own curve")
    if not test.entries:
        picker(
            reader.say("Pump on test"),
            "test-pump",
            list(dict.fromkeys([*offered_pumps(session), mounted])),
            mounted,
            lambda pump: pump.name or unnamed,
            lambda pump: mount(session, pump),
        )
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        show_text(reader.say("On test: {name}", name=mounted.name or unnamed), "caption")
        with st.popover(reader.say("Start again")):
            st.button(
                reader.say("Erase every reading"),
                icon=":material/delete:",
                on_click=mount,
                args=(session, mounted),
            )
