"""Processor time and memory at the stated limits: python -m benchmarks.limits [WORD ...]

Each page, export and command runs on the first example, which is its peer, and on benches at the
limits. Words keep only the rows whose names hold one of them. Each figure comes from a forked
process that has done its imports and holds no result, so this needs Linux or macOS.
"""

import io
import json
import multiprocessing
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path
from typing import Any, cast

from pumpbench import cli
from pumpbench.exports.kinds import EXPORTS, Order
from pumpbench.homework.assignment import Assignment
from pumpbench.homework.drafting import first_draft
from pumpbench.homework.files.assignment import encode_assignment, write_assignment
from pumpbench.homework.files.moodle import moodle_xml
from pumpbench.homework.mistakes import feedback
from pumpbench.homework.variants import variant_for
from pumpbench.notation.errors import InputError
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.model import Scenario
from tests.app import pages
from tests.largest import largest_assignment, largest_bench, longest_curve, slowest_bench

MOST_SECONDS, MOST_MEGABYTES = 2, 100  # beyond which work must show its progress
STUDENTS = 5000  # also about the most variants that fit in a Moodle file

Work = Callable[[Scenario], object]

PAGES = cast(dict[str, Any], pages.PAGES)
script: Callable[..., str] = pages.script

BENCHES = {
    "first example": example(FIRST_VIEW),
    "most parts": largest_bench(),
    "and viscous": slowest_bench(),
    "most points": longest_curve(),
}
_EIGHT_FLOWS = {"flows": "8"} | {f"hours{number}": "1000" for number in range(1, 9)}


def command(words: str, scenario: Scenario) -> None:
    with tempfile.TemporaryDirectory() as folder, redirect_stdout(io.StringIO()):
        Path(folder, "bench.json").write_text(json.dumps(scenario.to_dict()))
        if "set.json" in words:
            Path(folder, "set.json").write_text(write_assignment(homework_on(scenario)), "utf-8")
            Path(folder, "roster.txt").write_text("\n".join(map(str, range(1, STUDENTS + 1))))
        with redirect_stderr(io.StringIO()) as complaint:
            if cli.main([word.replace("@", f"{folder}/") for word in words.split()]):
                raise RuntimeError(complaint.getvalue())


def homework_on(scenario: Scenario) -> Assignment:
    return first_draft(scenario, Units())


def students_page(assignment: Assignment) -> None:
    script(
        "classroom", example(FIRST_VIEW), {}, assignment=encode_assignment(assignment), student="1"
    )


def check_answers(scenario: Scenario) -> None:
    assignment = homework_on(scenario)
    wrong = dict.fromkeys(assignment.ask, 1.0)
    feedback(assignment, variant_for(assignment, "1"), wrong, Units())


def export(ending: str, scenario: Scenario) -> None:
    EXPORTS[ending].make(Order(scenario, Reader()))


def rank(scenario: Scenario) -> None:
    """A bench with the most parts is refused, so one with about the most parameters stands in."""
    if len(scenario.outlets) > 1:
        kept = {key: scenario.to_dict().get(key, {}) for key in ("fluid", "model", "pumps")}
        scenario = largest_bench(pipes=18, fittings=18, **kept)
    if "can be ranked" in script("energy", scenario, {}, study="ranking"):
        raise RuntimeError("The bench was not ranked.")


WORK: dict[str, Work] = {
    **{
        f"page {name}": partial(page, query={})
        for name, page in PAGES.items()
        if not name.startswith("export")
    },
    "page energy-ranking": rank,
    "page energy, eight flows": lambda bench: script("energy", bench, {}, **_EIGHT_FLOWS),
    "page student's homework": lambda bench: students_page(homework_on(bench)),
    "homework, answers checked": check_answers,
    **{f"export {ending}": partial(export, ending) for ending in EXPORTS},
    "command solve": partial(command, "solve @bench.json"),
    "command select": partial(command, "select @bench.json --flow-m3-h 3"),
    "command homework key": partial(command, "homework key @set.json --roster @roster.txt"),
}
# These do not take the benches above, and so fill only the first column.
SINGLE: dict[str, Work] = {
    "homework that never works": lambda _: students_page(largest_assignment(works=False)),
    "export Moodle": lambda bench: moodle_xml(homework_on(bench), STUDENTS, Reader(), False),
}


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def measure(row: str, column: str) -> None:
    megabytes, seconds = peak_megabytes(), time.process_time()
    try:
        (WORK | SINGLE)[row](BENCHES[column])
        note = ""
    except InputError:
        note = "refused "
    megabytes, seconds = peak_megabytes() - megabytes, time.process_time() - seconds
    mark = "!" if seconds > MOST_SECONDS or megabytes > MOST_MEGABYTES else " "
    print(f"{note}{seconds:.2f} s{megabytes:5.0f} MB{mark}".rjust(24), end="", flush=True)


def main() -> None:
    words, fork = sys.argv[1:] or [""], multiprocessing.get_context("fork")
    rows = [row for row in WORK | SINGLE if any(word in row for word in words)]
    print(
        f"Memory is the growth of the peak. ! marks over {MOST_SECONDS} s or {MOST_MEGABYTES} MB."
    )
    print(f"{'':28}" + "".join(f"{column:>23} " for column in BENCHES))
    for row in rows:
        if row.startswith(("page", "export .")):
            WORK[row](example("series"))  # does the imports
        print(f"{row:28}", end="", flush=True)
        for column in list(BENCHES)[: 1 if row in SINGLE else None]:
            process = fork.Process(target=measure, args=(row, column))
            process.start()
            process.join()
        print()


if __name__ == "__main__":
    main()
