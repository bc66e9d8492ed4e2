"""Long work on a page: it shows its progress, stops when its tab closes, and lets others by."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from pumpbench.notation.progress import Progress

QUIET_SECONDS = 0.5  # shorter work shows no bar
_TURN_SECONDS = 0.1
_LONGEST_WAIT_SECONDS = 5  # for a turn, in case the work that has it reports no progress

# Threads share one interpreter, and a drag waits for each busy one. So all long work takes turns.
_turn = threading.Lock()


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """Yields a function that takes the share done, from 0 to 1. Call it often, as it is cheap.

    That call raises Streamlit's own exception once the tab has closed or a newer run has begun.
    The bar holds a place on the page even while it is unseen. So enter this on every run, also
    when the result is remembered, or the fields below it are built anew and lose the focus.
    The label is read as Markdown, so no user may write it.
    """
    place, has_turn = st.empty(), False
    long_from = turn_end = time.monotonic() + QUIET_SECONDS

    def progress(share: float) -> None:
        nonlocal has_turn, turn_end
        _stop_if_unwanted()
        if time.monotonic() < turn_end:
            return
        place.progress(min(max(float(share), 0.0), 1.0), label)
        if has_turn:
            has_turn = False
            _turn.release()
            time.sleep(0.001)  # or this thread would take the turn again before another woke
        has_turn = _turn.acquire(timeout=_LONGEST_WAIT_SECONDS)
        turn_end = time.monotonic() + _TURN_SECONDS
        _stop_if_unwanted()

    try:
        yield progress
    finally:
        if has_turn:
            _turn.release()
        if turn_end > long_from:
            place.empty()


def _stop_if_unwanted() -> None:
    st.session_state.get("progress")  # any use of the state lets Streamlit stop the script
