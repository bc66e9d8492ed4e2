"""A page whose one field moves, renames, removes or enlarges its download."""

import streamlit as st

from pumpbench.app.component import read_toolbar, show_toolbar
from pumpbench.locations import PACKAGE
from pumpbench.widgets.downloads import copy_field, download_button
from pumpbench.widgets.fields import text_field
from pumpbench.widgets.sessions import current

if __name__ == "__main__":
    message = read_toolbar(current())
    st.html(PACKAGE / "widgets" / "page.css")
    show_toolbar(current(), message)
    word = text_field("Word", "word", "first")
    if word == "moved":
        st.container(height=150)
    with st.container(key=f"around-{word}"):
        if word != "gone":
            content = bytes(range(250)) * 80_000 if word == "large" else word.encode()
            download_button(f"Take {word}", "take", f"{word}.txt", "text/plain", lambda: content)
        copy_field("Link", "link", f"link to {word}")
    if st.button("Echo", "echo"):
        st.session_state.echoed = word
    st.text(f"Echoed: {st.session_state.get('echoed')}")
