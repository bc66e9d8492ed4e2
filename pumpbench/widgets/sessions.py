"""Each browser tab's session, which Streamlit keeps between the runs of a script."""

import streamlit as st

from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Session


def current() -> Session:
    if "session" not in st.session_state:
        address = Address.from_query(st.query_params.to_dict())
        st.session_state.session = Session(address, st.context.locale)
    return st.session_state.session
