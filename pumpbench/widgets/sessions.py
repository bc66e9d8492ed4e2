"""Each browser tab's session, which Streamlit keeps between the runs of a script."""

import streamlit as st

from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Message, Session


def current() -> Session:
    if "session" not in st.session_state:
        address = Address.from_query(st.query_params.to_dict())
        session = st.session_state.session = Session(address, st.context.locale)
        if address.problem and session.message is None:
            session.message = Message(address.problem, is_fault=True)
    return st.session_state.session
