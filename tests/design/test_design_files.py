"""A design's files hold its answers."""

import io

import pytest
from python_calamine import CalamineWorkbook

from pumpbench.design.offers import fingerprint
from pumpbench.design.working.summary import summary_chapter
from pumpbench.exports.kinds import EXPORTS, Order
from pumpbench.notation.reader import Reader
from tests.design.briefs import THRIFTY, brief, planned
from tests.exports.epanet_reading import words_kept

HP_IN_KW = 0.7457


def exported(plan, ending):
    chapters = [summary_chapter(plan, Reader())]
    return EXPORTS[ending].make(Order(plan.bench, Reader(), extra_chapters=chapters))


def sheet(plan, name):
    book = CalamineWorkbook.from_filelike(io.BytesIO(exported(plan, ".xlsx")))
    return book.get_sheet_by_name(name).to_python()


def test_the_spreadsheet_names_the_sizes_the_pump_and_the_motor():
    plan = planned(brief(), THRIFTY)
    values = {label: value for _, label, value, _ in sheet(plan, "Design")}
    assert (values["Suction pipe"], values["Suction pipe (D)"]) == (
        "50 mm (1 1/2″)",
        44,
    )
    assert values["Discharge pipe (D)"] == 35.2
    assert values["Pump"] == "Thrifty"
    horsepower = float(values["Standard motor"].split()[0])
    assert values["Standard motor (P)"] == pytest.approx(horsepower * HP_IN_KW, rel=1e-4)
    assert "50 mm (1 1/2″)" in exported(plan, ".csv").decode()


def test_a_rejection_is_in_the_spreadsheet_and_in_the_epanet_file(tmp_path):
    plan = planned(brief(wanted_m3_h=1.5, pump=fingerprint(THRIFTY)), THRIFTY)
    for name in ("Design", "Warnings"):
        assert "Rejected. Too large" in str(sheet(plan, name))
    assert "Standard motor (P)" not in str(sheet(plan, "Design"))
    assert "Rejected. Too large" in words_kept(exported(plan, ".inp"), tmp_path)[1]
