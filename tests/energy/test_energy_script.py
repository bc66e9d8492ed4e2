"""The page's script for every study, example and state. No browser is needed."""

import re

import pytest

from pumpbench.energy.parameters import parameters
from pumpbench.hydraulics.results import RESULTS
from tests.energy import energy_page
from tests.energy.energy_page import with_kept, words
from tests.solution.benches import BENCHES

STUDIES = ("control", "diameter", "ranking", "sweep")


def opened(name="rooftop", **query):
    return energy_page.opened(BENCHES[name], **query)


@pytest.mark.parametrize("name", BENCHES)
def test_every_study_says_something_and_shows_no_undefined_number(name):
    page = opened(name)
    for study in STUDIES:
        text = words(with_kept(page, study=study))
        assert text.strip() or page.get("plotly_chart")
        assert not re.search(r"\b(nan|inf)\b", text)


@pytest.mark.parametrize("name", ["rooftop", "oil-line"])
def test_every_parameter_sweeps_over_its_first_range(name):
    page = opened(name, study="sweep")
    for path in parameters(BENCHES[name]):
        assert with_kept(page, vary=path).get("plotly_chart"), path


def test_a_result_that_needs_a_missing_curve_says_so():
    page = opened("three-pipes", study="sweep")
    drawn = {key for key in RESULTS if with_kept(page, result=key).get("plotly_chart")}
    assert {"flow_m3_h", "hydraulic_power_kw"} <= drawn
    assert "Efficiency is unknown" in words(with_kept(page, result="efficiency_pct"))


def test_a_refused_number_stays_in_its_field_and_the_last_good_one_is_used():
    page = opened()
    page.text_input(key="amount-tariff").set_value("0,5 $/kWh").run()
    page.text_input(key="amount-tariff").set_value("-2").run()
    assert page.text_input(key="amount-tariff").value == "-2"
    assert "$/kWh. Until it is corrected, 0.5 $/kWh is used." in words(page)


def test_more_hours_than_a_year_has_are_refused():
    assert "The hours add up to 11000." in words(opened(hours1="8000"))


def test_an_address_with_broken_figures_opens_with_the_defaults():
    broken = opened(tariff="nan", flows="99", flow_m3_h="x", study="none", currency="<b>")
    assert words(broken) == words(opened(currency="USD"))
