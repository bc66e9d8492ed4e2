"""An answer key for 600 students. Run `python -m benchmarks.homework_key [--app]`.

The command is timed whole, from a cold start. Its peer is the plain way to the same key: solving
each student's bench alone with `pumpbench.solve`, with no draws to reject and no start-up.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pumpbench
from pumpbench.homework.assignment import Assignment
from pumpbench.homework.drafting import first_draft, new_assignment
from pumpbench.homework.files.assignment import encode_assignment, write_assignment
from pumpbench.homework.survey import survey
from pumpbench.notation.units import Units
from pumpbench.scenario.examples import example

STUDENTS = 600
TARGET_SECONDS = 5
ROSTER = "\n".join(str(2024001 + number) for number in range(STUDENTS))

_WATCH_FOR_THE_BAR = """
new MutationObserver(() => {
  window.sawBar ||= !!document.querySelector(".st-key-hw-key [data-testid=stProgress]");
}).observe(document.body, { childList: true, subtree: true })
"""


def assignments() -> dict[str, Assignment]:
    found = {
        name: first_draft(example(name), Units()) for name in ("rooftop", "two-tanks", "parallel")
    }
    for top in (28.0, 58.0):
        ranges = [("outlets.0.level_m", 8.0, top), ("outlets.0.pipes.0.length_m", 60.0, 90.0)]
        wide = new_assignment(example("rooftop"), ranges, ["flow_m3_h", "head_m"], Units())
        found[f"rooftop, to {top:g} m"] = wide
    return found


def time_command(name: str, assignment: Assignment, folder: Path) -> None:
    file, roster = folder / "assignment.json", folder / "roster.txt"
    file.write_text(write_assignment(assignment), encoding="utf-8")
    roster.write_text(ROSTER)
    command = [sys.executable, "-m", "pumpbench", "homework", "key", str(file), "--json"]
    start = time.perf_counter()
    done = subprocess.run([*command, "--roster", str(roster)], capture_output=True, check=True)
    seconds, students = time.perf_counter() - start, json.loads(done.stdout)["students"]
    share = survey(assignment).share
    start = time.perf_counter()
    alone = [pumpbench.solve(pumpbench.load(student["scenario"])).to_dict() for student in students]
    peer = time.perf_counter() - start
    gap = max(
        abs(answer / results[key] - 1)
        for student, results in zip(students, alone, strict=True)
        for key, answer in student["answers"].items()
    )
    print(f"{name:20}{share:9.0%}{seconds:13.2f}{peer:16.2f}{gap:13.1e}")


def time_app(assignment: Assignment) -> None:
    from playwright.sync_api import sync_playwright

    from tests.browser.rig import find_chromium, serving

    with serving() as server, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=find_chromium()).new_page()
        page.goto(f"{server}/classroom?room=homework&lang=en&draft={encode_assignment(assignment)}")
        field = page.get_by_label("Paste the roster")
        field.fill(ROSTER)
        page.evaluate(_WATCH_FOR_THE_BAR)
        start = time.perf_counter()
        field.blur()
        page.get_by_text(f"Answer key. Students: {STUDENTS}").wait_for()
        seconds = time.perf_counter() - start
        bar = "with" if page.evaluate("window.sawBar") else "without"
        print(
            f"In the app, from the pasted roster to the key: {seconds:.2f} s, {bar} a progress bar"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--app", action="store_true", help="also time the page, in Chromium")
    options, cases = parser.parse_args(), assignments()
    print(f"A key for {STUDENTS} students. The target is {TARGET_SECONDS} s.")
    print(f"{'Bench':20}{'Working':>9}{'Command (s)':>13}{'One by one (s)':>16}{'Worst gap':>13}")
    with tempfile.TemporaryDirectory() as folder:
        for name, assignment in cases.items():
            time_command(name, assignment, Path(folder))
    if options.app:
        time_app(cases["rooftop"])


if __name__ == "__main__":
    main()
