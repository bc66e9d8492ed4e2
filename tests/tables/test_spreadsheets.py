"""Tables, read back by other libraries."""

import csv
import io
import math

import pytest
from python_calamine import CalamineWorkbook

import pumpbench
from pumpbench.exports.kinds import EXPORTS, Order
from pumpbench.hydraulics.solve import duty
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from pumpbench.tables.spreadsheet import Sheet, write_csv, write_xlsx
from tests.solution.benches import BENCHES, bench

FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", "\t=1+1", "\r=1+1", " =1+1", "{=1+1}"]


def tabs(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def lines(content, separator):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=separator))


def exported(scenario, reader=None):
    return tabs(EXPORTS[".xlsx"].make(Order(scenario, reader or Reader())))


def test_a_workbook_keeps_numbers_as_numbers_and_text_as_text():
    row = ["00123", "=1+1", "{=1+1}", "https://example.org", 2.5, None, math.nan, "end"]
    found = tabs(write_xlsx([Sheet("Marks", list("abcdefgh"), [row])]))
    assert found["Marks"][1] == [*row[:5], "", "", "end"]


def test_text_that_looks_like_the_workbooks_own_markup_stays_text():
    text = "<r><t>a</t></r>"
    assert tabs(write_xlsx([Sheet("A", ["a"], [[text]])]))["A"][1][0].strip() == text


def test_any_titles_become_tabs_that_excel_allows():
    titles = ["a/b: [c]?", "Marks", "marks", "", "x" * 50, "x" * 60]
    names = list(tabs(write_xlsx([Sheet(title, ["a"], []) for title in titles])))
    assert len({name.lower() for name in names}) == len(titles)
    assert all(0 < len(name) <= 31 and not set(name) & set("[]:*?/\\") for name in names)


def test_a_csv_has_the_marks_of_its_languages_excel():
    sheet = Sheet("", ["Vazão", "b"], [[-1234.5, None], [1e-5, "x;y, z"]])
    assert write_csv(sheet, "pt") == '\ufeffVazão;b\r\n-1234,5;\r\n1e-05;"x;y, z"\r\n'.encode()
    assert write_csv(sheet, "en") == '\ufeffVazão,b\r\n-1234.5,\r\n1e-05,"x;y, z"\r\n'.encode()


@pytest.mark.parametrize("language", ["en", "pt"])
@pytest.mark.parametrize("separator", [",", ";"])
def test_no_csv_cell_starts_a_formula_whichever_excel_opens_it(language, separator):
    texts = [*FORMULAS, "a;=1+1", "a,=1+1", "a\n=1+1"]
    rows = lines(write_csv(Sheet("", texts, [texts]), language), separator)
    assert len(rows) == 2
    assert not [cell for row in rows for cell in row if cell.strip().startswith(tuple("=+-@"))]


def test_csv_text_that_excel_would_change_is_shielded():
    texts = ["00123", "1-2", "3E5", "1234567890123456", "2024001", "A1"]
    found = lines(write_csv(Sheet("", texts, []), "en"), ",")[0]
    assert found == [*(f"{text}\t" for text in texts[:4]), *texts[4:]]


def test_the_results_are_the_solvers_in_the_readers_units():
    answer = pumpbench.solve(BENCHES["rooftop"]).to_dict()
    found = exported(BENCHES["rooftop"], Reader("en", Units("us")))
    results = {row[1]: row[2:] for row in found["Results"]}
    assert results["Flow"] == [pytest.approx(answer["flow_m3_h"] * 4.402868), "gpm"]
    assert results["Head"] == [pytest.approx(answer["head_m"] / 0.3048), "ft"]
    assert ["Liquid", "Water temperature", 68, "°F"] in found["Inputs"]


def test_the_coefficients_give_the_operating_head_in_the_readers_units():
    found = exported(BENCHES["rooftop"], Reader("en", Units("us")))
    given = {row[1]: row[2] for row in found["Inputs"] + found["Results"]}
    a, b, c = (given[f"Head, {letter}"] for letter in "abc")
    assert a * given["Flow"] ** 2 + b * given["Flow"] + c == pytest.approx(given["Head"])


def test_the_listed_losses_and_the_lift_add_up_to_the_head():
    found = exported(BENCHES["fittings"])
    results = {row[1]: row[2] for row in found["Results"]}
    losses = sum(row[-1] for row in found["Head losses"][1:])
    assert losses + 4 + 2 == pytest.approx(results["Head"])


def test_the_system_curve_is_the_duty_at_each_flow():
    rows = exported(BENCHES["three-tanks"])["System curve"][1::5]
    assert len(rows) >= 3
    for flow, head, npsh in rows:
        needed = duty(BENCHES["three-tanks"], flow)
        assert [head, npsh] == pytest.approx([needed["head_m"], needed["npsh_available_m"]])


def test_a_pumps_points_are_listed_and_its_curve_keeps_within_them():
    points = [{"flow_m3_h": flow, "head_m": 30 - 0.1 * flow**2} for flow in (4, 8, 12)]
    found = exported(bench(pumps=[{"points": points}]))
    assert [row[1:3] for row in found["Given points"][1:]] == [[4, 28.4], [8, 23.6], [12, 15.6]]
    assert [found["Pump curves"][at][1] for at in (1, -1)] == pytest.approx([4, 12])


def test_the_csv_holds_every_table_of_the_workbook():
    order = Order(BENCHES["hot-well"], Reader("pt"))
    rows = lines(EXPORTS[".csv"].make(order), ";")
    book = tabs(EXPORTS[".xlsx"].make(order))
    assert set(book) <= {row[0] for row in rows}
    flow = next(row[2] for row in rows if row[1] == "Vazão")
    assert float(flow.replace(",", ".")) == book["Resultados"][1][2]
