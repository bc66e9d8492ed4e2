"""The one component, which is the whole Bench page and the toolbar of the others.

The browser leaves a message in the component's state. Each run hands it to the bench, and sends
the reply back as the component's data.
"""

import json
from collections.abc import Callable
from functools import cache

import streamlit as st

from pumpbench.app import assets, drag_socket
from pumpbench.bench.messages import BrowserMessage
from pumpbench.bench.opening import CLASSROOM
from pumpbench.bench.packing import pack
from pumpbench.bench.replies import Reply, reply_to, take
from pumpbench.bench.state import BenchState
from pumpbench.lessons.ui.listing import current_guides
from pumpbench.visitor.session import Session
from pumpbench.widgets.sessions import current

_LOADER = """
const places = PLACES.map((pair) => pair.map((path) => new URL(path, document.baseURI)));
const load = ([main, plotly]) => import(main).then((loaded) => ({ ...loaded, plotly }));
const loading = (window.pumpbench ??= load(places[0]).catch(() => load(places[1])));
export default function (component) {
  // Plotly is the largest file, and would otherwise wait for all the others.
  if (!window.Plotly && component.key.endsWith("bench")) {
    const early = { rel: "preload", as: "script", href: places[0][1], fetchPriority: "low" };
    window.pumpbenchPreload ??= document.head.appendChild(
      Object.assign(document.createElement("link"), early),
    );
  }
  loading.then(({ transport, plotly }) => transport.render(component, plotly));
}
"""


@st.fragment
def show_bench(is_guided: bool = False) -> None:
    session = current()
    with session.lock:
        state, before = _state(session), _shown_outside(session)
        message = take(state, _message("bench"), is_bench=True)
        session.has_own_toolbar = True
        if _shown_outside(session) != before or (is_guided and state.guide is None):
            st.rerun()
        reply = reply_to(state, message, is_bench=True)
    _mount("bench", reply)


def _shown_outside(session: Session) -> object:
    """Returns what decides the parts of the page that are outside the bench's fragment."""
    return session.reader.language, session.destination, session.kept_on(CLASSROOM, "assignment")


def read_toolbar(session: Session) -> BrowserMessage:
    """Has the toolbar's commands carried out before a page is drawn. The reply is sent after it."""
    return take(_state(session), _message("toolbar"), is_bench=False)


def show_toolbar(session: Session, message: BrowserMessage) -> None:
    _mount("toolbar", reply_to(_state(session), message, is_bench=False))


def _state(session: Session) -> BenchState:
    with session.lock:
        if "state" not in st.session_state:
            st.session_state.state = BenchState(session, current_guides().choose)
            drag_socket.admit(st.session_state.state)
        return st.session_state.state


def _message(key: str) -> object:
    return (st.session_state.get(key) or {}).get("message") or {}


def _mount(key: str, reply: Reply) -> None:
    # As bytes, which Streamlit passes on without searching them for tables or encoding them again.
    _component()(key=key, data=pack(reply), on_message_change=lambda: None)


@cache
def _component() -> Callable[..., object]:
    loader = _LOADER.replace("PLACES", json.dumps(assets.places()))
    return st.components.v2.component("pumpbench", js=loader, isolate_styles=False)
