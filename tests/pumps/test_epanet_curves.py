"""The pump curves of an EPANET file."""

import pytest
from pytest import approx

from pumpbench.exports.kinds import EXPORTS, Order
from pumpbench.notation.errors import InputError
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from pumpbench.scenario.examples import EXAMPLES, example
from tests.pumps.curve_files import codes, pairs, read

PUMP = "[JUNCTIONS]\nA 0\n[PUMPS]\nP1 A B HEAD C1\n[CURVES]\n"
THREE_POINTS = "C1 0 30\nC1 1 27\nC1 2 18\n"
# Each unit's flows in a cubic foot a second, as EPANET's source has them.
PER_CFS = {"CFS": 1, "GPM": 448.831, "MGD": 0.64632, "IMGD": 0.5382, "AFD": 1.9837}
METRIC_PER_CFS = {
    "LPS": 28.317,
    "LPM": 1699.0,
    "MLD": 2.4466,
    "CMH": 101.94,
    "CMD": 2446.6,
    "CMS": 0.028317,
}


@pytest.mark.parametrize(("code", "per_cfs"), (PER_CFS | METRIC_PER_CFS).items())
def test_the_flow_unit_settles_both_units(code, per_cfs):
    (curve,) = read(f"{PUMP}{THREE_POINTS}[options]\nunits {code.lower()}").curves
    expected = [101.94 / per_cfs, 27 * (0.3048 if code in PER_CFS else 1)]
    assert pairs(curve)[2:4] == approx(expected, rel=2e-4)


def test_a_network_with_no_units_is_in_gpm_and_a_mere_section_is_asked_about(fit):
    assert pairs(read(PUMP + THREE_POINTS).curves[0])[2:4] == approx([0.227125, 8.2296], 1e-5)
    assert "--flow-unit" in fit(f"[CURVES]\n;PUMP:\n{THREE_POINTS}")[2]


def test_only_a_pumps_curves_are_read_and_its_efficiency_goes_with_it():
    others = "V 0 90\nV 1 50\nV 2 10\nE 1 40\nE 2 60\nE 3 50\n"
    text = f"{PUMP}{others}{THREE_POINTS}[ENERGY]\nPUMP P1 EFFIC E\n[OPTIONS]\nUNITS CMH"
    (curve,) = read(text).curves
    assert pairs(curve) == [0, 30, 1, 27, 2, 18]
    assert pairs(curve, "efficiency_pct") == [1, 40, 2, 60, 3, 50]


def test_a_curve_that_nothing_calls_a_pumps_is_asked_about(fit, report):
    text = f"[CURVES]\n{THREE_POINTS}[OPTIONS]\nUNITS CMH"
    assert "--head-column" in fit(text)[2]
    (curve,) = report(text, "--head-column", "C")["curves"]
    assert curve["head_coefficients"] == approx([-3, 0, 30])


@pytest.mark.parametrize(
    ("points", "coefficients"), [("C1 10 30", [-0.1, 0, 40]), ("C1 0 30\nC1 10 20", [0, -1, 30])]
)
def test_one_or_two_points_make_the_curve_that_epanet_makes(points, coefficients):
    imported = read(f"{PUMP}{points}\n[OPTIONS]\nUNITS CMH")
    assert imported.curves[0].fitted.pump.head_fit.coefficients == approx(coefficients, abs=1e-9)
    assert "shape_assumed" in codes(imported)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[PUMPS]\nP1 A B POWER 50\n[CURVES]\n;VOLUME: tank\nV 0 0", "has no pump curve"),
        (f"{PUMP}C1 0 30\nC1 1,5 27", "row 7: “C1 1,5 27” is not"),
        (PUMP + "C1 1 1\n" * 20_001, "20000 rows"),
    ],
    ids=["no curve", "a decimal comma", "too long"],
)
def test_a_refusal_names_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_the_curves_of_a_viscous_network_are_not_passed_off_as_those_for_water():
    assert "not_for_water" in codes(
        read(EXPORTS[".inp"].make(Order(example("oil-line"), Reader())))
    )
    assert "not_for_water" not in codes(read(f"{PUMP}{THREE_POINTS}[OPTIONS]\nViscosity 1.3"))


@pytest.mark.parametrize("units", [Units(), Units("metric", "L/s"), Units("us")], ids=str)
@pytest.mark.parametrize(
    "name", [name for name in EXAMPLES if example(name).pumps and name != "oil-line"]
)
def test_our_own_export_gives_its_pumps_back(name, units):
    scenario = example(name)
    curves = read(EXPORTS[".inp"].make(Order(scenario, Reader("en", units)))).curves
    for pump, curve in zip(scenario.pumps, curves, strict=True):
        fit, trim = curve.fitted.pump.head_fit, pump.trim_ratio
        flow = (fit.low + fit.high) / 2
        assert fit.at(flow) == approx(trim**2 * pump.head_fit.at(flow / trim), rel=1e-3)
