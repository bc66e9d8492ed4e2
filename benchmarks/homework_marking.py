"""The instructor's page at its limits. Run `python -m benchmarks.homework_marking`.

The page runs without a browser, with 5,000 students and 3,000 hand-ins. Its peer is the plain way
to the same answers: solving each student's bench alone with `pumpbench.solve`.
"""

import io
import resource
import time
import zipfile
from collections.abc import Callable
from datetime import UTC, datetime

from streamlit.testing.v1 import AppTest

import pumpbench
from pumpbench.homework.drafting import first_draft
from pumpbench.homework.files.assignment import encode_assignment
from pumpbench.homework.files.collected import MAX_FILES
from pumpbench.homework.files.hand_in import write_hand_in
from pumpbench.homework.files.roster_cells import MAX_STUDENTS
from pumpbench.homework.grading import HandIn
from pumpbench.homework.students import Student
from pumpbench.homework.variants import variants_for
from pumpbench.notation.units import Units
from pumpbench.scenario.examples import example
from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Session

SCRIPT = """
import streamlit as st
from pumpbench.homework.ui.page import show_instructor
show_instructor(st.session_state.session)
"""
ASSIGNMENT = first_draft(example("two-tanks"), Units())
IDS = [str(2024001 + number) for number in range(MAX_STUDENTS)]
_BATCH = 100


def hand_ins() -> bytes:
    """Returns a zip of right answers. It is made in batches, to leave the peak of memory low."""
    content, saved = io.BytesIO(), datetime.now(UTC)
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for start in range(0, MAX_FILES, _BATCH):
            ids = IDS[start : start + _BATCH]
            for key, variant in zip(ids, variants_for(ASSIGNMENT, ids), strict=True):
                sent = HandIn(Student(key), ASSIGNMENT, variant.givens, {**variant.answers}, saved)
                archive.writestr(f"{key}_assignsubmission_file/{key}.json", write_hand_in(sent))
    return content.getvalue()


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000


def main() -> None:
    archive, session = hand_ins(), Session(Address())
    session.keep("draft", encode_assignment(ASSIGNMENT))
    page = AppTest.from_string(SCRIPT, default_timeout=600)
    page.session_state["session"] = session
    page.run()
    before = peak_megabytes()

    def measure(step: str, work: Callable[[], object]) -> None:
        start = time.process_time()
        work()
        assert not page.exception
        print(f"{step:36}{time.process_time() - start:15.2f}{peak_megabytes() - before:19.0f}")

    print(f"{'Step':36}{'Processor (s)':>15}{'Added peak (MB)':>19}")
    measure("Paste the roster", page.text_area(key="hw-roster-text").set_value("\n".join(IDS)).run)
    uploader = next(field for field in page.file_uploader if "hand-ins" in str(field.key))
    measure("Upload the hand-ins", uploader.upload("all.zip", archive).run)
    measure("Change the title", page.text_input(key="hw-title").set_value("Week 2").run)
    measure("Change the tolerance", page.text_input(key="hw-tolerance").set_value("5").run)
    for key in ("hw-key-xlsx", "hw-grades-xlsx", "hw-grades-csv", "hw-grades-moodle"):
        page.session_state[key] = {"request": {"id": key, "start": 0, "followsEdit": False}}
        measure(f"Download {key.removeprefix('hw-')}", page.run)
    benches = [variant.scenario for variant in variants_for(ASSIGNMENT, IDS[:_BATCH])]
    start = time.process_time()
    for bench in benches:
        pumpbench.solve(bench).to_dict()
    peer = (time.process_time() - start) * len(IDS) / _BATCH
    print(f"{f'Peer, scaled from {_BATCH} benches':36}{peer:15.2f}")


if __name__ == "__main__":
    main()
