"""Head from gauges, power from torque, and the speed that a file states."""

import math

import pytest
from pytest import approx

from tests.pumps.curve_files import read, xlsx

WEIGHT, GRAVITY = 998.2 * 9.80665, 9.80665  # of water at 20 °C
VACUUMS, OUTLETS = (10, 20, 40), (300, 250, 100)  # kPa, at 0, 5 and 10 L/s
HEADS = [1000 * (vacuum + outlet) / WEIGHT for vacuum, outlet in zip(VACUUMS, OUTLETS, strict=True)]


def gauges(headings, inlets=tuple(-vacuum for vacuum in VACUUMS), outlets=OUTLETS):
    rows = zip((0, 5, 10), inlets, outlets, strict=True)
    return "\n".join([f"Q (L/s);{headings}", *(";".join(map(str, row)) for row in rows)])


def heads(found):
    return [point["head_m"] for point in found["curves"][0]["points"]]


def codes(found):
    return {warning["code"] for warning in found["warnings"] if warning["level"] == "warning"}


ABSOLUTE = [101.325 - vacuum for vacuum in VACUUMS]
SETTLED = {
    "signed": gauges("Suction pressure (kPa);Discharge pressure (kPa)"),
    "a space in the unit": gauges("Inlet (K Pa);Outlet (K Pa)"),
    "numbered": gauges("P1 (kPa);P2 (kPa)"),
    "suction and discharge": gauges("Ps (kPa);Pd (kPa)"),
    "entrada and saída": gauges("Pe (kPa);Ps (kPa)"),
    "run together": gauges("Pin (kPa);Pout (kPa)"),
    "a vacuum gauge": gauges("Vacuômetro (kPa);Manômetro (kPa)", VACUUMS),
    "a bare pressure beside one": gauges("Vácuo (kPa);Pressão (kPa)", VACUUMS),
    "one absolute": gauges("Inlet (kPa abs);Outlet (kPa)", [f"{p:.4f}" for p in ABSOLUTE]),
    "both absolute": gauges(
        "Inlet abs (kPa);Outlet abs (kPa)",
        [f"{p:.4f}" for p in ABSOLUTE],
        [f"{p + 101.325:.4f}" for p in OUTLETS],
    ),
}


@pytest.mark.parametrize("text", SETTLED.values(), ids=SETTLED)
def test_head_is_the_rise_between_the_gauges_and_what_is_unknown_is_told(text, report):
    found = report(text)
    assert heads(found) == approx(HEADS, rel=1e-4)
    assert codes(found) == {"bores_unknown", "gauge_height_unknown"}


@pytest.mark.parametrize("inlets", [VACUUMS, (-1, 20, 40)])
def test_an_inlet_gauge_that_reads_above_zero_is_asked_about(inlets, fit, report):
    text = gauges("Inlet (kPa);Outlet (kPa)", inlets)
    assert "--inlet-reads" in fit(text)[2]
    for scale, pascals in (("vacuum", 140e3), ("pressure", 60e3), ("absolute", 161_325)):
        assert heads(report(text, "--inlet-reads", scale))[-1] == approx(pascals / WEIGHT, 1e-4)


def test_heights_and_bores_add_their_terms(report):
    options = ["--gauge-height-m", "0.6", "--inlet-bore-mm", "80", "--outlet-bore-mm", "50"]
    found = report(SETTLED["signed"], *options)
    inlet, outlet = (0.010 / (math.pi * bore**2 / 4) for bore in (0.08, 0.05))
    assert heads(found)[-1] == approx(HEADS[-1] + 0.6 + (outlet**2 - inlet**2) / 2 / GRAVITY, 1e-4)
    assert codes(found) == set()


def test_gauges_can_be_named(report):
    found = report(gauges("P3 (kPa);P4 (kPa)"), "--inlet-column", "B", "--outlet-column", "P4")
    assert heads(found) == approx(HEADS, rel=1e-4)


def test_gauges_that_give_no_head_and_a_bore_of_zero_are_refused(fit):
    swapped = gauges("Outlet (kPa);Inlet (kPa)")
    assert "row 2, column B: the gauges give" in fit(swapped, "--inlet-reads", "pressure")[2]
    assert "--inlet-bore-mm must be" in fit(SETTLED["signed"], "--inlet-bore-mm", "0")[2]


TORQUES = "5;35;20{0}\n10;30;25{0}\n15;20;30{0}"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Q (L/s);H (m);Torque (N.m);n (1/min)\n" + TORQUES.format(";1750"), ()),
        ("Tested at 1750 rpm\nQ (L/s);H (m);T (Nm)\n" + TORQUES.format(""), ()),
        ("Q (L/s);H (m);Torque (N·m)\n" + TORQUES.format(""), ("--speed-rpm", "1750")),
    ],
)
def test_efficiency_comes_from_torque_and_speed(text, options, report):
    (curve,) = report(text, *options)["curves"]
    shaft_power = 25 * 1750 * 2 * math.pi / 60
    assert curve["points"][1]["efficiency_pct"] == approx(100 * WEIGHT * 0.3 / shaft_power, 1e-4)
    assert curve["rated_speed_rpm"] == 1750


def test_torque_with_no_speed_gives_no_efficiency_and_says_so(report):
    found = report("Q (L/s);H (m);Torque (N·m)\n" + TORQUES.format(""))
    assert list(found["curves"][0]["fits"]) == ["head"]
    assert "--speed-rpm" in found["warnings"][0]["message"]


TABLE = "Q (m3/h);H (m)\n0;30\n10;27\n20;18"
USUAL = 3500
SPEEDS = {
    "a title": (f"Bomba X, 1.750 rpm\n{TABLE}", [1750]),
    "a pair of cells": (f"Speed (rpm);1450\nDate;today\n\n{TABLE}", [1450]),
    "blocks": (f"1750 rpm\n{TABLE}\n\n1150 rpm\n{TABLE}", [1750, 1150]),
    "only the first block": (f"1750 rpm\n{TABLE}\n\nPump B\n{TABLE}", [1750, USUAL]),
    "headings": ("Q (m3/h);H 1750 rpm (m);H 1150 rpm (m)\n0;30;13\n5;27;11\n9;18;7", [1750, 1150]),
    "a sheet": (xlsx({"2900 rpm": [row.split(";") for row in TABLE.split("\n")]}), [2900]),
    "a drive's frequency": ("Speed (Hz);Q (m3/h);H (m)\n50;0;30\n50;10;27\n50;20;18", [USUAL]),
    "two in a title": (f"Motor of 1450 rpm or 2900 rpm\n{TABLE}", [USUAL]),
    "either of two": (f"Motor of 1450/2900 rpm\n{TABLE}", [USUAL]),
    "a motor under a drive": (
        "Motor 1750 rpm\nQ (m3/h);H 60 Hz (m);H 40 Hz (m)\n0;30;13\n5;27;11\n9;18;7",
        [USUAL, USUAL],
    ),
}


@pytest.mark.parametrize(("content", "speeds"), SPEEDS.values(), ids=SPEEDS)
def test_a_stated_speed_is_the_rated_speed(content, speeds):
    assert [curve.fitted.pump.rated_speed_rpm for curve in read(content).curves] == speeds
