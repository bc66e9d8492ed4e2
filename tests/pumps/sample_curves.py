"""The files in curves/, with what a careful person reads in each, in m³/h and m."""

from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).with_name("curves")
GPM, FOOT = 0.22712470704, 0.3048


@dataclass(frozen=True)
class Sample:
    curves: list[tuple[int, float, float, float, float]]  # count, then first and last flow and head
    units: tuple[str, str] | None = None  # where the file states none
    speeds: tuple[int, ...] = ()
    columns: tuple[str, str] | None = None  # where they must be asked for
    inlet: str | None = None


METRIC = ("m³/h", "m")
SAMPLES = {
    "elevation-head-column.csv": Sample([(5, 0.36, 6.589, 4.68, 4.993)], speeds=(1450,)),
    "gauges-and-power-factor.csv": Sample([(5, 0, 21.04, 4.8, 12.97)], inlet="vacuum"),
    "rig-logger.xlsx": Sample(
        [(4, 0, 13.28, 4.32, 5.11), (4, 0, 6.74, 3.06, 2.656)], speeds=(2800, 2000)
    ),
    "tdh-beside-level-difference.csv": Sample([(4, 1.8, 6.3, 7.2, 4.0)]),
    "sheets-of-x-y.xlsx": Sample([(4, 0, 19, 18, 10), (4, 0, 28, 18, 19)], METRIC),
    "own-flow-columns.csv": Sample([(5, 0, 34, 50, 13)], METRIC),
    "impeller-sizes-as-headings.csv": Sample(
        [
            (4, 0, 98 * FOOT, 300 * GPM, 73 * FOOT),
            (4, 0, 78 * FOOT, 300 * GPM, 50 * FOOT),
            (3, 0, 60 * FOOT, 200 * GPM, 47 * FOOT),
        ],
        ("gpm", "ft"),
    ),
    "htotal.csv": Sample([(4, 0, 28.7, 9.36, 14.8)]),
    "run-together-headings.csv": Sample([(4, 0, 41, 36, 28)], METRIC, columns=("qhm", "hm")),
    "good-sheet-and-results-sheet.xlsx": Sample([(4, 0, 52, 24, 33), (4, 0, 41, 24, 21)]),
    "name-in-another-case.csv": Sample([(4, 0, 27, 30, 16)]),
    "maker-row-with-blanks.txt": Sample([(4, 3.6, 12, 4.9, 6)]),
    "epanet-whole.inp": Sample(
        [(3, 0, 45.72, 1700 * GPM, 84 * FOOT), (3, 0, 21.34, 750 * GPM, 38 * FOOT)]
    ),
}


def ends(points):
    """The count of a scenario's head points, and the flow and head of the first and the last."""
    heads = sorted((one["flow_m3_h"], one["head_m"]) for one in points if "head_m" in one)
    return len(heads), *heads[0], *heads[-1]
