"""Results that a tab works out only once."""

from collections.abc import Callable
from typing import TypeVar

import streamlit as st

from pumpbench.notation.errors import InputError

Result = TypeVar("Result")


def remembered(name: str, inputs: object, work: Callable[[], Result]) -> Result:
    """Does `work` once for these inputs, and repeats its result or its refusal in this tab."""
    key = f"result-{name}"
    if key not in st.session_state or st.session_state[key][0] != inputs:
        try:
            st.session_state[key] = inputs, work(), None
        except InputError as error:
            st.session_state[key] = inputs, None, error.phrase
    _, result, refusal = st.session_state[key]
    if refusal:
        raise InputError(refusal)
    return result
