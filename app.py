"""Launches pumpbench: `streamlit run app.py`."""

import streamlit as st
from starlette.middleware import Middleware

from pumpbench.app.assets import routes
from pumpbench.app.compression import CompressedScripts
from pumpbench.app.hosting import KnownOriginsOnly, imports_first, refuse
from pumpbench.locations import PACKAGE
from pumpbench.widgets.page_address import base_path

st.set_option("client.showErrorDetails", "none")  # Community Cloud overrides the config file

# The main script lives elsewhere: beside pages/, Streamlit would fall back to its old router.
app = st.App(
    PACKAGE / "app" / "shell.py",
    lifespan=imports_first,
    routes=routes(),
    middleware=[Middleware(KnownOriginsOnly), Middleware(CompressedScripts, base_path())],
    exception_handlers={400: refuse},
)
