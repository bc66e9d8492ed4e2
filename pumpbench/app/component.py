"""The one component, which is the whole Bench page and the toolbar of the others.

The browser leaves an outbox in the component's state. Each run reads it and sends one reply.
"""

import json
from collections.abc import Callable
from functools import cache
from typing import Any

import streamlit as st

from pumpbench.app import assets, drag_socket
from pumpbench.app.sessions import current
from pumpbench.bench.commands import carry_out
from pumpbench.bench.focus import Guide
from pumpbench.bench.packing import pack
from pumpbench.bench.replies import Outbox, bench_reply, toolbar_reply
from pumpbench.bench.state import BenchState
from pumpbench.visitor.session import Session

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
  loading.then(({ render, plotly }) => render(component, plotly));
}
"""


@st.fragment
def show_bench(guide: Guide | None = None) -> None:
    session = current()
    with session.lock:
        session.has_own_toolbar, language = True, session.reader.language
        _state(session).guide = guide
        state, outbox = _receive(session, "bench")
        # The page names, and the choice of what a page shows, are outside this fragment.
        if (
            session.reader.language != language
            or session.address.others
            or (guide and guide.is_over)
        ):
            st.rerun()
        reply = bench_reply(state, outbox)
    _mount("bench", reply)


def read_toolbar(session: Session) -> None:
    with session.lock:
        _receive(session, "toolbar")


def show_toolbar(session: Session) -> None:
    with session.lock:
        reply = toolbar_reply(*_receive(session, "toolbar"))
    _mount("toolbar", reply)


def _state(session: Session) -> BenchState:
    if "state" not in st.session_state:
        st.session_state.state = BenchState(session)
        drag_socket.admit(st.session_state.state)
    return st.session_state.state


def _receive(session: Session, key: str) -> tuple[BenchState, Outbox]:
    state = _state(session)
    state.catch_up()
    outbox = (st.session_state.get(key) or {}).get("outbox") or {}
    if outbox.get("session") != session.id:  # left for a server that has since been restarted
        return state, {}
    carry_out(state, outbox["commands"])
    return state, outbox


def _mount(key: str, reply: dict[str, Any]) -> None:
    # As bytes, which Streamlit passes on without searching them for tables or encoding them again.
    _component()(key=key, data=pack(reply | {"page": key}), on_outbox_change=lambda: None)


@cache
def _component() -> Callable[..., object]:
    loader = _LOADER.replace("PLACES", json.dumps(assets.places()))
    return st.components.v2.component("pumpbench", js=loader, isolate_styles=False)
