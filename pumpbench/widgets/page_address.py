"""The address at which a visitor sees the app, behind a proxy and inside a frame too."""

from urllib.parse import urlsplit

import streamlit as st

from pumpbench.scenario.link import LOCAL_APP


def base_path() -> str:
    """Returns the path under which the app is served, such as /pumps. It is empty at the root."""
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")


def page_address() -> str:
    """Returns the address of the page in view, other than the Bench, without its parameters."""
    address = st.context.url or LOCAL_APP
    if not (base := base_path()):
        return address
    # In a frame of the same site, Streamlit gives the outer page's path followed by this page's.
    parts = urlsplit(address)
    return f"{parts.scheme}://{parts.netloc}{base}/{parts.path.rpartition('/')[2]}"
