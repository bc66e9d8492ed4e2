"""The main script: the pages, and the toolbar above them."""

import streamlit as st

from pumpbench.app.component import read_toolbar, show_toolbar
from pumpbench.locations import APP, PACKAGE
from pumpbench.visitor.address import Address
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.sessions import current

PAGES = APP / "pages"

session = current()
message = read_toolbar(session)
say = session.reader.say

bench = st.Page(PAGES / "bench.py", title=say("Bench"), default=True)
classroom = st.Page(PAGES / "classroom.py", title=say("Classroom"), url_path="classroom")
others = [
    st.Page(PAGES / "solution.py", title=say("Worked solution"), url_path="solution"),
    st.Page(PAGES / "pump.py", title=say("Pump"), url_path="pump"),
    st.Page(PAGES / "design.py", title=say("Design"), url_path="design"),
    st.Page(PAGES / "energy.py", title=say("Energy"), url_path="energy"),
    classroom,
]
page = st.navigation([bench, *others], position="top")
for listed in (bench, *others):
    if listed.url_path == session.destination != page.url_path:
        st.switch_page(listed)
session.enter(page.url_path, Address.from_query(st.query_params.to_dict()))
st.set_page_config(f"{page.title} · pumpbench", PACKAGE / "app" / "icon.svg", layout="wide")
st.html(PACKAGE / "widgets" / "page.css")
with st.container(key="page-links", horizontal=True, gap=None):  # shown on phones only
    for listed in (bench, *others):
        st.page_link(listed)

if page.url_path != classroom.url_path and session.kept_on(classroom.url_path, "assignment"):
    with st.container(key="homework-open", horizontal=True, vertical_alignment="center", gap=None):
        show_text(say("This page does not have your homework's numbers."), "caption")
        st.page_link(classroom, label=say("Back to the homework"), icon=":material/arrow_back:")

if page.url_path == bench.url_path:
    page.run()
else:
    top = st.container()
    with st.container(key="reading"):
        page.run()
    if not session.has_own_toolbar:
        with top:  # drawn last, since the page may have changed the bench
            show_toolbar(session, message)
