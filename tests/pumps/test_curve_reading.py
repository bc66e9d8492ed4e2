"""One curve, saved in the many ways that people save it, is always the same curve."""

from pathlib import Path

import pytest
from pytest import approx

from tests.pumps.curve_files import codes, ods, pairs, read, xlsx

CURVE = [0, 30.5, 1.5, 27.25, 3, 18]
ROWS = [["Flow (m³/h)", "Head (m)"], [0, 30.5], [1.5, 27.25], [3, 18]]
BRAZILIAN = "Vazão (m³/h);Altura manométrica (m.c.a.)\r\n0;30,5\r\n1,5;27,25\r\n3;18\r\n"

TEXTS = {
    "commas": "Flow (m3/h),Head (m)\n0,30.5\n1.5,27.25\n3,18",
    "quoted decimal commas": 'Q (m3/h),H (m)\n0,"30,5"\n"1,5","27,25"\n3,18',
    "tabs": "Q [m³/h]\tH [m]\n0\t30,5\n1,5\t27,25\n3\t18",
    "spaces": "Vazão m³/h Altura m\n0 30,5\n1,5 27,25\n3 18",
    "a comma and a space": "Q (m3/h), H (m)\n0, 30,5\n1,5, 27,25\n3, 18",
    "brackets": "Q (m3/h), H (m)\n(0, 30.5)\n(1.5, 27.25)\n(3, 18)",
    "Markdown": "| Q (m3/h) | H (m) |\n|---|---|\n| 0 | 30.5 |\n| 1.5 | 27.25 |\n| 3 | 18 |",
    "a declared separator": "sep=;\nQ (m3/h);H (m)\n0;30.5\n1.5;27.25\n3;18",
    "titles and gaps": "Ensaio 3;\n;\nQ (m3/h);H (m)\n0;30,5\n;\n1,5;27,25\n3;18\n;\n",
    "Spanish, reversed": "ALTURA (m);CAUDAL (m3/h)\n18;3\n27,25;1,5\n30,5;0",
    "units in a row": "Flow,Head\nm3/h,m\n0,30.5\n1.5,27.25\n3,18",
    "units in cells": "0 m3/h;30,5 m\n1,5 m3/h;27,25 m\n3 m3/h;18 m",
    "a scenario's keys": "flow_m3_h,head_m\n0,30.5\n1.5,27.25\n3,18",
    "rows for columns": "Q (m3/h);0;1,5;3\nH (m);30,5;27,25;18",
    "dots for thousands": "Vazão (L/h);Altura (mca)\n0;30,5\n1.500;27,25\n3.000;18",
    "litres a minute": "Q (L/min),H (m)\n0,30.5\n25,27.25\n50,18",
    "a system curve beside": "Q (m3/h);H sistema (m);H (m)\n0;9;30,5\n1,5;12;27,25\n3;21;18",
    "the head in two units": "Q (m3/h),H (m),H (ft)\n0,30.5,100\n1.5,27.25,89\n3,18,59",
}


@pytest.mark.parametrize("text", TEXTS.values(), ids=TEXTS)
def test_layout_does_not_change_the_curve(text):
    (curve,) = read(text).curves
    assert pairs(curve) == approx(CURVE)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp850"])
def test_encoding_does_not_change_the_curve(encoding):
    imported = read(BRAZILIAN.encode(encoding))
    assert pairs(imported.curves[0]) == approx(CURVE)
    assert codes(imported) == set()


@pytest.mark.parametrize(
    "content",
    [
        xlsx({"Notes": [["Tested on Monday"]], "Curve": ROWS}),
        xlsx({"Opened abroad": [[line] for line in BRAZILIAN.split("\r\n")]}),
        ods(ROWS),
        Path(__file__).with_name("excel_97.xls").read_bytes(),
    ],
    ids=["xlsx", "a line in each cell", "ods", "xls"],
)
def test_workbooks_give_the_same_curve(content):
    assert pairs(read(content).curves[0]) == approx(CURVE)


def test_us_units_follow_their_definitions():
    (curve,) = read("Capacity (US gpm),TDH (ft)\n0,100\n100,90\n200,50").curves
    gpm = 3.785411784 * 60 / 1000
    assert pairs(curve) == approx([0, 30.48, 100 * gpm, 27.432, 200 * gpm, 15.24])


def test_pressure_becomes_head_of_water():
    imported = read("Q (m3/h);p (bar)\n0;3\n10;2,5\n20;1")
    # Water at 20 °C is 998.2 kg/m³.
    assert imported.curves[0].points[-1]["head_m"] == approx(1e5 / (998.2 * 9.80665), rel=1e-4)
    assert "pressure_as_head" in codes(imported)


def test_efficiency_as_a_fraction_becomes_per_cent():
    (curve,) = read("Q (m3/h),H (m),Eff\n5,30,0.4\n10,27,0.6\n20,18,0.5").curves
    assert pairs(curve, "efficiency_pct") == approx([5, 40, 10, 60, 20, 50])


def test_efficiency_comes_from_shaft_power_and_not_from_the_motors_input():
    text = "Q (L/s);H (m);P1 (kW);P2 (kW)\n5;35;4;3\n10;30;5;4\n15;20;6;5"
    efficiency = read(text).curves[0].points[1]["efficiency_pct"]
    assert efficiency == approx(100 * 998.2 * 9.80665 * 0.010 * 30 / 4000, rel=1e-4)


def test_npsh_available_is_not_taken_for_npsh_required():
    (curve,) = read("Q (m3/h);H (m);NPSHd (m);NPSHr (m)\n0;30;8;1\n10;27;7;2\n20;18;5;4").curves
    assert pairs(curve, "npshr_m") == [0, 1, 10, 2, 20, 4]


def test_a_dash_holds_the_place_of_a_missing_value():
    (curve,) = read("Q (m³/h) 0 10 20 30\nH (m) 30 28 22 12\nη (%) - 50 65 55").curves
    assert pairs(curve, "efficiency_pct") == [10, 50, 20, 65, 30, 55]


@pytest.mark.parametrize(
    "text",
    [
        "head,,efficiency,\nX (m3/h),Y (m),X (m3/h),Y\n0,30,5,30\n10,27,12,57\n20,18,24,48",
        "Q (m3/h);H (m);Q (m3/h);Rend (%)\n0;30;5;30\n10;27;12;57\n20;18;24;48",
        ",efficiency,,head\nY,X (m3/h),Y (m),X (m3/h)\n30,5,30,0\n57,12,27,10\n48,24,18,20",
    ],
)
def test_each_curve_is_read_against_its_own_flows(text):
    (curve,) = read(text).curves
    assert pairs(curve) == [0, 30, 10, 27, 20, 18]
    assert pairs(curve, "efficiency_pct") == [5, 30, 12, 57, 24, 48]


IMPELLERS = {
    "columns": "Q (m3/h);H 150 (m);H 170 (m)\n0;30;40\n10;27;37\n20;18;28",
    "a column of names": "Rotor;Q (m3/h);H (m)\n150;0;30\n;10;27\n;20;18\n170;0;40\n;10;37\n;20;28",
    "blocks": "Rotor 150\nQ (m3/h);H (m)\n0;30\n10;27\n20;18\n\n"
    "Rotor 170\nQ (m3/h);H (m)\n0;40\n10;37\n20;28",
    "sheets": xlsx(
        {
            "150": [ROWS[0], [0, 30], [10, 27], [20, 18]],
            "170": [ROWS[0], [0, 40], [10, 37], [20, 28]],
        }
    ),
    "heads under flows": "Model;kW;Q (m3/h);0;10;20\nA 150;2;H (m);30;27;18\nA 170;3;;40;37;28",
    "flows under heads": "Modelo;cv;Altura manométrica (mca);;;;;\n;;18;27;28;30;37;40\n"
    ";;Vazão em m³/h;;;;;\nB-150;2;20;10;*;0;;\nB-170;3;*;*;20;*;10;0",
}


@pytest.mark.parametrize("content", IMPELLERS.values(), ids=IMPELLERS)
def test_several_impellers_stay_apart(content):
    small, large = read(content).curves
    assert "150" in small.name
    assert "170" in large.name
    assert pairs(small) == [0, 30, 10, 27, 20, 18]
    assert pairs(large) == [0, 40, 10, 37, 20, 28]
