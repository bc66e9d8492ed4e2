"""What cannot be read for certain is asked about, warned of or refused, with its place."""

from pathlib import Path

import pytest

from pumpbench.notation.errors import InputError
from pumpbench.notation.reader import Reader
from pumpbench.pumps.importer.assembly import assemble
from pumpbench.pumps.importer.corrections import corrected, lacking_units, role_chosen, unit_chosen
from pumpbench.pumps.importer.decimals import AmbiguousNumberError
from pumpbench.pumps.importer.layout import find_tables
from tests.pumps.curve_files import codes, ods, pairs, read, xlsx

HEADER = "Q (m3/h);H (m)\n"
HEADINGS = ["Q (m3/h)", "H (m)"]

REFUSED = {
    "a letter for a digit": (HEADER + "0;30\n10;2O\n20;18", "row 3, column B: “2O” is not a"),
    "a slip, sideways": ("Q (m3/h);0;5;10;20\nH (m);30;29;2O;18", "row 2, column D"),
    "a spreadsheet error": (HEADER + "0;30\n10;#DIV/0!\n20;18\n25;9", "row 3, column B"),
    "the same, in a workbook": (
        xlsx({"A": [HEADINGS, [0, 30], [10, "#REF!"], [20, 18], [25, 9]]}),
        "row 3, column B of sheet “A”: “#REF!”",
    ),
    "no flow": (HEADER + "0;30\n;27\n20;18\n25;9", "row 3, column A: the flow is missing"),
    "two flows": (HEADER + "0;30\n10;27\n10;26", "rows 2 to 4: a curve needs three"),
    "a short stacked curve": (HEADER + "0;\n1;27\n2;18\n0;40\n1;37\n2;28", "rows 2 to 4: a curve"),
    "a negative flow": (HEADER + "-5;30\n10;27\n20;18", "row 2, column A: “-5” cannot be neg"),
    "a system curve": (HEADER + "0;10\n10;14\n20;26", "only rises"),
    "no head at all": (HEADER + "0;0\n10;0\n20;0", "no head is above zero"),
    "efficiency over 100": ("Q (L/s);H (m);Eff\n1;30;40\n2;27;160\n3;18;50", "row 3, column C"),
    "mixed units": (HEADER + "0;30 m\n10;90 ft\n20;18 m", "“90 ft” is not in m"),
    "commas for both jobs": ("Q (m3/h),H (m)\n0,0,30,5\n1,5,27,2\n2,5,18,1", "semicolons"),
    "the same, unheaded": ("0,0,30,5\n1,5,27,2\n2,5,18,1", "semicolons"),
    "spaces for both jobs": ("Q (L/h) H (m)\n0 30\n1 500 27\n3 000 18", "Row 3 has more values"),
    "an open quote": (HEADER + '0;"30\n10;27\n20;18', "quotation mark"),
    "nothing": ("", "empty"),
    "a PDF": ("%PDF-1.7\n1 0 obj", "not a CSV"),
    "a cut-off workbook": (xlsx({"A": [HEADINGS]})[:200], "damaged"),
    "too many bytes": (b"0;1\n" * 1_250_001, "5 MB"),
    "too many rows": (HEADER + "1;1\n" * 20_001, "20000 rows"),
    "an inflating workbook": (xlsx({"A": [["x" * 5_000_001]]}), "unpacks to more than 5 MB"),
    "a far-off cell": (xlsx({"A": {1: HEADINGS, 1_000_000: [1, 2]}}), "20000 rows"),
}


@pytest.mark.parametrize(("content", "message"), REFUSED.values(), ids=REFUSED)
def test_a_refusal_names_its_cause(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


WARNED = {
    "a knee": (HEADER + "0;40\n3;39,5\n6;38\n9;34\n10;20\n11;0", "poor_fit"),
    "words among the rows": (HEADER + "0;30\nsee note;\n10;27\n20;18", "rows_left_out"),
    "a missing head": (HEADER + "0;30\n5;\n10;27\n20;18", "head_missing"),
    "an unnamed column": ("Q (L/s);H (m);\n0;30;1\n1;27;2\n2;18;4", "column_left_out"),
    "a short row": ("Q (L/s) 0 1 2 3\nH (m) 30 28 22 12\nη (%) 50 65 55", "short_row"),
    "no pump's size": ("Q (m3/s);H (m)\n0;30\n100;27\n200;18", "unit_looks_wrong"),
}


@pytest.mark.parametrize(("text", "code"), WARNED.values(), ids=WARNED)
def test_a_doubt_is_told(text, code):
    assert code in codes(read(text))


def with_errors(first="#DIV/0!", second="#N/A"):
    return [
        [*HEADINGS, "Eff (%)", "NPSHr (m)"],
        [0, 30, first, 1],
        [10, 27, 50, second],
        [20, 18, 60, 2],
        [25, 11, 55, 3],
    ]


def as_text(rows):
    return "\n".join(";".join(map(str, row)) for row in rows)


WITH_ERRORS = {
    "xlsx": xlsx({"A": with_errors()}),
    "ods": ods(with_errors()),
    "xls": Path(__file__).with_name("excel_97_errors.xls").read_bytes(),  # a formula, and a value
    "English": as_text(with_errors("#VALUE!", "#NAME?")),
    "Portuguese": as_text(with_errors("#NÚM!", "#N/D")),
    "Spanish": as_text(with_errors("#¡DIV/0!", "#¿NOMBRE?")),
    "LibreOffice": as_text(with_errors("Err:502", "Erro:511")),
}


@pytest.mark.parametrize("content", WITH_ERRORS.values(), ids=WITH_ERRORS)
def test_a_failed_formula_is_left_out_and_its_cell_is_named(content):
    imported = read(content)
    assert pairs(imported.curves[0], "efficiency_pct") == [10, 50, 20, 60, 25, 55]
    assert pairs(imported.curves[0], "npshr_m") == [0, 1, 20, 2, 25, 3]
    first, second = (Reader().tell(remark.phrase) for remark in imported.remarks if remark.is_doubt)
    assert "row 2, column C" in first
    assert "row 3, column D" in second


def test_formulas_filled_down_past_the_readings_spoil_no_curve():
    rows = [["Q (m3/h)", "H 170 (m)", "H 150 (m)"], [0, 40, 30], [10, 37, 27], [20, 28, 18]]
    imported = read(xlsx({"A": [*rows, [30, 13, "#N/A"], ["#N/A"] * 3]}))
    assert [len(curve.points) for curve in imported.curves] == [4, 3]
    assert codes(imported) == {"cells_left_out"}


def test_stacked_curves_are_parted_where_the_flow_starts_again_and_keep_their_efficiency():
    imported = read("Q (m3/h);H (m);Eff\n0;30;\n10;27;\n20;18;\n0;32;0\n10;29;60\n20;20;50")
    assert [pairs(curve, "efficiency_pct") for curve in imported.curves] == [
        [],
        [0, 0, 10, 60, 20, 50],
    ]
    (remark,) = imported.remarks
    assert remark.is_doubt
    assert "row 5: the flow starts again" in Reader().tell(remark.phrase)


@pytest.mark.parametrize(
    ("rows", "told"),
    [
        ("0;30\n10;27\n20;18\n0;30,2\n10;26,9\n20;18,1", {"flow_starts_again"}),
        ("0;30\n10;27\n20;18\n5;29,2\n15;23,3\n25;11,2", {"flow_starts_again"}),
        ("0;30\n10;27\n20;18\n15;23,3\n10;27,1\n5;29,2", set()),
        ("10;27\n0;30\n25;11,2\n20;18\n5;29,2\n15;23,3", set()),
    ],
    ids=["a repeated test", "a second pass", "up and down", "in no order"],
)
def test_readings_of_one_curve_stay_together(rows, told):
    imported = read(HEADER + rows)
    assert [len(curve.points) for curve in imported.curves] == [6]
    assert codes(imported) == told


def test_an_average_under_the_table_is_not_a_point():
    imported = read("Ponto;Q (m3/h);H (m)\n1;0;30\n2;10;27\n3;20;18\nMédia;10;25")
    assert pairs(imported.curves[0]) == [0, 30, 10, 27, 20, 18]
    assert "rows_left_out" in codes(imported)


def test_a_stated_unit_is_kept_and_doubted_where_power_contradicts_it():
    # The powers are 9.79 Q H / η with H in metres.
    text = "Q (L/s),H (ft),P (kW),Eff (%)\n10,40,7.83,50\n20,35,9.79,70\n30,25,12.24,60"
    (curve,) = read(text).curves
    assert curve.points[0]["head_m"] == pytest.approx(40 * 0.3048)
    assert "agree only if it is in m" in Reader().tell(curve.remarks[0].phrase)


def test_an_ambiguous_number_is_asked_about_and_the_answer_is_used():
    text = HEADER + "0;30\n1.250;27\n2.500;18"
    with pytest.raises(AmbiguousNumberError, match=r"row 3.*1\.25 or 1250"):
        read(text)
    assert pairs(read(text, ".").curves[0])[2] == 1.25
    assert pairs(read(text, ",").curves[0])[2] == 1250


def test_a_missing_unit_is_never_assumed_and_one_answer_serves_its_like():
    tables = find_tables(b"Flow;Head 150;Head 170\n0;30;40\n1;27;37\n2;18;28")
    assert set(lacking_units(tables)) == {"flow", "head"}
    with pytest.raises(InputError, match="unit"):
        assemble(tables, "test")
    answers = {**unit_chosen(tables, (0, 0), "L/s"), **unit_chosen(tables, (0, 1), "m")}
    assert pairs(assemble(corrected(tables, answers), "test").curves[1]) == [
        0,
        40,
        3.6,
        37,
        7.2,
        28,
    ]


def test_a_column_that_was_passed_over_can_be_made_the_head():
    tables = find_tables(b"Q (m3/h);Altura de recalque (m)\n0;30\n10;27\n20;18")
    with pytest.raises(InputError, match="No column of the pump's head"):
        assemble(tables, "test")
    (curve,) = assemble(corrected(tables, role_chosen(tables, (0, 1), "head")), "test").curves
    assert pairs(curve) == [0, 30, 10, 27, 20, 18]


def test_a_column_that_numbers_the_readings_is_not_the_flow():
    (table,) = find_tables(b"1;0;30\n2;10;27\n3;20;18")
    assert [column.role for column in table.columns] == [None, "flow", "head"]
