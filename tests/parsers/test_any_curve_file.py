"""Pump curves, as text and as workbooks."""

import math
from dataclasses import astuple
from pathlib import Path
from typing import get_args

from hypothesis import example, given
from hypothesis import strategies as st
from pytest import approx

from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from pumpbench.pumps.importer.assembly import assemble
from pumpbench.pumps.importer.choosing import with_columns_named
from pumpbench.pumps.importer.corrections import corrected, lacking_units, role_chosen, unit_chosen
from pumpbench.pumps.importer.headings import Role
from pumpbench.pumps.importer.instruments import Setup
from pumpbench.pumps.importer.layout import find_tables
from pumpbench.pumps.importer.writing import write_points
from pumpbench.scenario import link
from pumpbench.scenario.paths import with_part
from tests.hydraulics.bench_builders import bench
from tests.parsers.mutations import ENCODINGS, damaged, numbers, spliced, words
from tests.parsers.outcomes import attempt, check_message, check_solves, tries
from tests.pumps.curve_files import ods, pairs, read, xlsx
from tests.pumps.test_curve_reading import IMPELLERS, TEXTS
from tests.tally import meets_at_least

# Each with its size in m³/h or m, by definition.
FLOWS = {"Q (m3/h)": 1, "Vazão (L/s)": 3.6, "Caudal [l/min]": 0.06, "Flow (gpm)": 0.22712470704}
HEADS = {"H (m)": 1, "Altura manométrica (mca)": 1, "Total head (ft)": 0.3048}
FULL = (
    "Rotor;Q (L/s);H (m);Eff (%);NPSHr (m);P (kW)\n150;0;40;;;5\n;10;38;50;2;7,4\n;20;33;70;3;9,2\n"
    ";30;25;60;5;12,2"
)
LONG = "Q (m3/h);H (m);Eff;NPSH (m)\n" + "\n".join(
    f"{q};{500 - q * q};{q * (20 - q) / 2 if q > 2 else ''};{q if q < 9 else ''}" for q in range(18)
)
SEEDS = [
    FULL,
    LONG,
    "Q (L/s);P1 (kPa);P2 (bar);Δz (m);Torque (Nm);rpm\n0;-5;3;0,4;9;1760\n5;-9;2,6;;14;1750\n"
    "9;-20;1,5;;16;1745",
    "[PUMPS]\nP A B HEAD C\n[CURVES]\nC 0 30\nC 5 27\nC 9 18\nE 1 30\nE 5 60\nE 9 50\n"
    "[ENERGY]\nPUMP P EFFIC E\n[OPTIONS]\nUNITS LPS",
    *(text for text in (*IMPELLERS.values(), *TEXTS.values()) if isinstance(text, str)),
]
GRIDS = [[line.split(";") for line in text.split("\n")] for text in SEEDS if ";" in text]
WORKBOOKS = [
    xlsx({"A": GRIDS[0]}),
    ods(GRIDS[0]),
    (Path(__file__).parents[1] / "pumps" / "excel_97_errors.xls").read_bytes(),
]

cells = st.one_of(
    st.integers(0, 60).map(str),
    st.sampled_from(["", "-", "0", "1.500", "2,5", "-3", "1e-7", "9999999", "#DIV/0!", "30 m"]),
    st.sampled_from([*FLOWS, *HEADS, "Eff", "NPSH", "P (kW)", "p (bar)", "Rotor", "rpm", "X", "Y"]),
    st.sampled_from(["m", "A 1", "Total", "Rotor 150"]) | numbers.map(str) | words,
)


@st.composite
def grids(draw):
    """A table that reads well, after some careless editing."""
    rows = [list(row) for row in draw(st.sampled_from(GRIDS))]
    for _ in range(draw(st.integers(1, 3))):
        at, across = draw(st.integers(0, len(rows) - 1)), draw(st.integers(0, 5))
        match draw(st.sampled_from(["cell", "row", "repeat", "drop", "column", "fill", "turn"])):
            case "cell":
                rows[at][across : across + 1] = [draw(cells)]
            case "row":
                rows.insert(at, draw(st.lists(cells, max_size=4)))
            case "repeat":
                rows += [list(row) for row in rows[at:]]
            case "drop" if len(rows) > 1:
                del rows[at]
            case "column":
                rows = [row + row[across : across + 1] for row in rows]
            case "fill":
                cell = draw(cells)
                rows[at:] = [[*row[:across], cell, *row[across + 1 :]] for row in rows[at:]]
            case "turn":
                width = max(1, *map(len, rows))
                rows = [[(row + [""] * width)[n] for row in rows] for n in range(width)]
    return rows


def as_text(rows, separator, encoding):
    return "\r\n".join(map(separator.join, rows)).encode(encoding, "replace")


def as_workbook(rows, is_ods):
    def stored(cell):
        return (
            int(cell)
            if cell.isascii() and cell.isdigit()
            else cell.encode(errors="replace").decode()
        )

    rows = [list(map(stored, row)) for row in rows]
    return ods(rows) if is_ods else xlsx({"A": rows})


separators, encodings = st.sampled_from(";\t,| "), st.sampled_from(ENCODINGS)
texts = st.builds(as_text, grids(), separators, encodings)

NAMED = ("flow", "head", "inlet", "outlet")
ANSWERS = Setup("vacuum", 0.5, 50, 40, 1750)


def check_import(tables):
    """As on the page, where the user answers what is asked."""
    while lacking := lacking_units(tables):
        role, (table, column) = lacking.popitem()
        place = (tables.index(table), column.index)
        tables = corrected(tables, unit_chosen(tables, place, "L/s" if role == "flow" else "m"))
    imported = attempt(assemble, tables, "test") or attempt(assemble, tables, "test", ",", ANSWERS)
    if imported is None:
        return
    of_curves = [remark for curve in imported.curves for remark in curve.remarks]
    for remark in imported.remarks + of_curves:
        check_message(remark.phrase)
    assert imported.curves
    for curve in imported.curves:
        assert len(pairs(curve)) >= 6
        for fitted in curve.fitted.curves.values():
            assert all(map(math.isfinite, astuple(fitted.fit) + astuple(fitted.quality)))
    check_solves(link.decode(link.encode(with_part(bench(), "pumps", [curve.fitted.pump]))))


@meets_at_least(20, "find_tables refused", "assemble accepted")
@tries(400)
@given(
    texts
    | damaged(texts)
    | spliced(st.sampled_from(SEEDS), cells).map(lambda text: text.encode(errors="replace"))
)
def test_any_text_gives_pumps_that_work_or_a_message(file):
    if tables := attempt(find_tables, file):
        check_import(tables)


@meets_at_least(1, "find_tables refused", "assemble accepted")
@tries(25)  # each is read by a process of its own
@example(WORKBOOKS[0])
@given(st.builds(as_workbook, grids(), st.booleans()) | damaged(st.sampled_from(WORKBOOKS)))
def test_any_workbook_gives_pumps_that_work_or_a_message(file):
    if tables := attempt(find_tables, file):
        check_import(tables)


@meets_at_least(4, "assemble accepted", "assemble refused")
@tries(60)
@given(
    st.sampled_from(SEEDS),
    st.dictionaries(st.sampled_from(NAMED), st.integers(1, 4), min_size=1, max_size=2),
)
def test_any_columns_named_give_pumps_that_work_or_a_message(text, numbers):
    names = {role: [str(number)] for role, number in numbers.items()}
    if tables := attempt(with_columns_named, find_tables(text.encode()), names):
        check_import(tables)


@meets_at_least(4, "assemble accepted", "assemble refused")
@tries(100)
@given(st.sampled_from(SEEDS), st.data())
def test_any_meaning_given_to_the_columns_gives_pumps_that_work_or_a_message(text, data):
    tables = find_tables(text.encode())
    places = [(at, column.index) for at, table in enumerate(tables) for column in table.columns]
    for place in data.draw(st.lists(st.sampled_from(places), min_size=1, max_size=3)):
        role = data.draw(st.sampled_from([None, *get_args(Role)]))
        tables = corrected(tables, role_chosen(tables, place, role))
    check_import(tables)


@st.composite
def falling_curves(draw):
    """Points of H = H₀ (1 − 0.7 x²), to two decimals."""
    steps = sorted(draw(st.sets(st.integers(1, 39), min_size=1, max_size=18)) | {0, 40})
    size, shut_off = draw(st.sampled_from([0.25, 1, 12.5, 300])), draw(st.integers(5, 2000))
    return [(step * size, round(shut_off * (1 - 0.7 * (step / 40) ** 2), 2)) for step in steps]


@tries(200)
@given(
    falling_curves(),
    st.tuples(st.sampled_from(list(FLOWS)), st.sampled_from(list(HEADS))),
    st.sampled_from([";,", ";.", "\t,", "\t.", ",.", "|,", " ,", " ."]),
    encodings,
    st.sets(st.sampled_from(["title", "falling", "swapped", "sideways", "grouped", "stacked"])),
)
def test_a_curve_is_the_same_however_it_is_saved(points, headings, marks, encoding, ways):
    separator, decimal = marks
    style = ",.2f" if "grouped" in ways and separator != "," else ".2f"
    local = str.maketrans(",.", ".,") if decimal == "," else {}
    curves = [points, [(q, round(0.8 * h, 2)) for q, h in points]][: 1 + ("stacked" in ways)]
    rows = [list(headings)] + [
        [format(number, style).translate(local) for number in point]
        for curve in curves
        for point in curve[:: -1 if "falling" in ways else 1]
    ]
    rows = [row[::-1] for row in rows] if "swapped" in ways else rows
    rows = list(zip(*rows, strict=True)) if "sideways" in ways else rows
    rows = [["Ensaio de bancada"], [], *rows] if "title" in ways else rows
    found = read(as_text(rows, separator, encoding)).curves
    flow, head = FLOWS[headings[0]], HEADS[headings[1]]
    assert [pairs(curve) for curve in found] == [
        approx([number for q, h in curve for number in (q * flow, h * head)]) for curve in curves
    ]


@tries(50)
@given(falling_curves(), st.sampled_from(["en", "pt"]), st.sampled_from(["metric", "us"]))
def test_points_written_for_editing_read_back(points, language, system):
    (curve,) = read(write_points({"head": points}, Reader(language, Units(system)))).curves
    assert pairs(curve) == approx([number for point in points for number in point], rel=1e-5)
