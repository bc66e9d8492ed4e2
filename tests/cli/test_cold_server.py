"""A class arrives at a server that has just started."""

import sys
from concurrent.futures import ThreadPoolExecutor

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from pumpbench.homework.files.assignment import encode_assignment
from tests.browser import rig
from tests.homework.classes import saved_assignment

# The command, noting each module that a script is the first to import, and each that Plotly uses
# without waiting for its import to end.
WATCHED = """
import sys, threading
from _plotly_utils import optional_imports
notes, get_module = open(sys.argv.pop(1), "a", buffering=1), optional_imports.get_module

def watched(name, should_load=True):
    if not should_load:
        notes.write(f"looked-for:{name}\\n")
    return get_module(name, should_load)

class Watch:
    def find_spec(self, name, *_):
        if threading.current_thread() is not threading.main_thread():
            notes.write(f"imported:{name}\\n")

optional_imports.get_module = watched
sys.meta_path.insert(0, Watch())
from pumpbench.cli import main
main()
"""


def elements_of(address, page, query):
    request, kinds = BackMsg(), set()
    request.rerun_script.page_name, request.rerun_script.query_string = page, query
    stream = f"{address.replace('http', 'ws')}/_stcore/stream"
    with connect(stream, proxy=None, open_timeout=60, max_size=None) as tab:
        tab.send(request.SerializeToString())
        while not (message := ForwardMsg.FromString(tab.recv(120))).HasField("script_finished"):
            kinds.add(message.delta.new_element.WhichOneof("type"))
    return kinds


def test_no_script_imports_what_another_visitors_chart_could_find_half_imported(tmp_path):
    visits = [
        (
            "classroom",
            f"assignment={encode_assignment(saved_assignment())}&student=1",
            "text_input",
        ),
        ("classroom", "room=homework", "text_input"),
        ("energy", "", "plotly_chart"),
        ("energy", "study=sweep", "plotly_chart"),
        ("pump", "", "html"),
        ("design", "", "html"),
        ("solution", "", "html"),
        ("", "", "bidi_component"),
    ]
    notes = tmp_path / "notes.txt"
    command = (sys.executable, "-c", WATCHED, str(notes), "--port")
    with rig.serving(command) as address, ThreadPoolExecutor(len(visits)) as pool:
        pages = list(pool.map(lambda visit: elements_of(address, *visit[:2]), visits))
    for (page, _, expected), kinds in zip(visits, pages, strict=True):
        assert expected in kinds, page
        assert "exception" not in kinds, page
    noted = [line.split(":") for line in notes.read_text().split()]
    imported, looked_for = (
        {name for what, name in noted if what == kind} for kind in ("imported", "looked-for")
    )
    assert "pumpbench.energy.control" in imported
    assert "pandas" in looked_for
    assert not imported & looked_for
