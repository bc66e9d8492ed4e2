"""How long a curve takes to import, beside pandas, and how long its link is.

Run from the project's root: python -m benchmarks.curve_import
"""

import io
import os
import platform
import sys
import time
from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

import numpy as np
import pandas as pd
import segno

from pumpbench.notation.errors import InputError
from pumpbench.pumps.importer.assembly import assemble
from pumpbench.pumps.importer.layout import find_tables
from pumpbench.pumps.placing import Place, with_pump
from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.link import link_to
from pumpbench.scenario.pump import Pump
from tests.pumps.curve_files import ods, xlsx

POINTS, MOST_POINTS, RUNS = 2000, 20_000, 7
TARGET_MS = 1000
BASE = "https://pumps.example.edu"
HEADINGS = ["Flow (m3/h)", "Head (m)", "Efficiency (%)", "NPSHr (m)"]

Peer = Callable[[io.BytesIO], Any]  # gives a DataFrame


def readings(count: int) -> pd.DataFrame:
    flows = np.linspace(0.2, 6, count)
    curves = (24 - 0.5 * flows**2, 28 * flows - 4 * flows**2, 1 + 0.1 * flows**2)
    noise = np.random.default_rng(1).normal(1, 0.002, (3, count))
    return pd.DataFrame(np.vstack([flows, curves * noise]).T.round(4), columns=HEADINGS)


def import_pump(content: bytes) -> Pump:
    return assemble(find_tables(content), "Bench test").curves[0].fitted.pump


def import_with_pandas(content: bytes, peer: Peer) -> list[float]:
    """Told the format and the columns, and checking nothing. Gives the head's coefficients."""
    flows, *curves = peer(io.BytesIO(content)).to_numpy().T
    head, *_ = (np.polyfit(flows, curve, 2).tolist() for curve in curves)
    return head


def milliseconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        work()
        times.append(1000 * (time.perf_counter() - start))
    return median(times)


def refuse(content: bytes) -> None:
    try:
        import_pump(content)
    except InputError:
        return
    raise AssertionError("The file was not refused.")


def files(count: int) -> dict[str, tuple[bytes, Peer]]:
    table = readings(count)
    rows = [HEADINGS, *table.to_numpy().tolist()]
    workbook: Peer = partial(pd.read_excel, engine="calamine")
    brazilian = table.to_csv(index=False, sep=";", decimal=",").encode("cp1252")
    return {
        "CSV": (table.to_csv(index=False).encode(), pd.read_csv),
        "CSV, decimal commas": (brazilian, partial(pd.read_csv, sep=";", decimal=",")),
        "XLSX": (xlsx({"Curve": rows}), workbook),
        "ODS": (ods(rows), workbook),
    }


def main() -> int:
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    print(f"Median of {RUNS} runs, ms      pumpbench   pandas")
    cases = [(POINTS, name, *case) for name, case in files(POINTS).items()]
    cases.append((MOST_POINTS, "CSV", *files(MOST_POINTS)["CSV"]))
    is_met = True
    for count, name, content, peer in cases:
        fit = import_pump(content).head_fit
        np.testing.assert_allclose(fit.coefficients, import_with_pandas(content, peer), 1e-4)
        ours = milliseconds(partial(import_pump, content))
        other = milliseconds(partial(import_with_pandas, content, peer))
        print(f"{count:>6} {name:<20} {ours:8.0f} {other:8.1f}")
        is_met &= count > POINTS or ours <= TARGET_MS
    for name, content in {
        "a file over 5 MB": b"0;1\n" * 1_250_001,
        "100,000 rows": readings(100_000).to_csv(index=False).encode(),
        "a workbook of 50 MB": xlsx({"Curve": [["x" * 50_000_000]]}),
    }.items():
        print(f"Refusing {name:<20} {milliseconds(partial(refuse, content)):6.1f}")
    for count in (15, POINTS):  # the most points that a link keeps, and many more
        pump = import_pump(readings(count).to_csv(index=False).encode())
        link = link_to(with_pump(example(FIRST_VIEW), pump, Place("replace")), BASE)
        version = segno.make(link, error="L").version
        print(f"Link with {count} points: {len(link)} characters, QR version {version} of 40")
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
