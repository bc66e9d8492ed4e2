"""`pumpbench fit`, as a person and a program use it."""

import json

from pytest import approx

from pumpbench.scenario.pump import Pump

POINTS = "0,30\n10,27\n20,18\n30,3"  # H = 30 − 0.03 Q²


def test_json_gives_points_and_coefficients_as_in_a_scenario(fit):
    status, output, _ = fit(f"Flow (m3/h),Head (m)\n{POINTS}", "--json")
    (curve,) = json.loads(output)["curves"]
    assert status == 0
    assert curve["head_coefficients"] == approx([-0.03, 0, 30])
    assert Pump.model_validate({"points": curve["points"]}).head_fit.at(5) == approx(29.25)


def test_a_person_gets_the_equation(fit):
    assert "H = -0.03 Q^2 + 30" in fit(f"Flow (m3/h),Head (m)\n{POINTS}")[1]


def test_missing_units_are_asked_for_and_then_used(fit):
    status, output, error = fit(f"Flow,Head\n{POINTS}")
    assert (status, output) == (2, "")
    assert "--flow-unit" in error
    assert "--head-unit" in error
    output = fit(f"Flow,Head\n{POINTS}", "--flow-unit", "L/s", "--head-unit", "ft", "--json")[1]
    point = json.loads(output)["curves"][0]["points"][1]
    assert point == approx({"flow_m3_h": 36, "head_m": 27 * 0.3048})


def test_a_stated_unit_wins_over_the_option(fit):
    report = json.loads(fit(f"Q (L/s),H (m)\n{POINTS}", "--flow-unit", "gpm", "--json")[1])
    assert report["curves"][0]["points"][1]["flow_m3_h"] == approx(36)
    assert [warning["code"] for warning in report["warnings"]] == ["stated_unit_kept"]


def test_an_option_laid_over_an_unknown_unit_is_warned_of(fit):
    assert "some other unit" in fit(f"Q (L/s),H (cm)\n{POINTS}", "--head-unit", "m")[1]


def test_an_unknown_unit_lists_the_known_ones(fit):
    status, _, error = fit(f"Flow,Head\n{POINTS}", "--flow-unit", "kg")
    assert status == 2
    assert "m3/h, L/s" in error
