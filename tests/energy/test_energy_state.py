"""Nothing that the page keeps out of sight changes an answer."""

import re

import pytest

from pumpbench.scenario.examples import example
from pumpbench.scenario.paths import with_value
from tests.energy.energy_benches import by_hand, full_flow_m3_h, watts
from tests.energy.energy_page import click, downloaded, field, opened, reloaded, with_kept, words

ROOFTOP, WELL = example("rooftop"), example("campus-well")


def verdict(page):
    return re.search(r"The cheapest size is .*? m/s", words(page))[0]


def tried():
    page = opened(ROOFTOP, study="diameter")
    click(page, "Try it on the bench")
    return page


def throttled_kwh(page):
    return float(downloaded(page, "yearly-cost")[0]["Energy (kWh)"])


def test_a_tried_size_keeps_its_study_through_a_reload_and_offers_the_new_flow():
    before, page = verdict(opened(ROOFTOP, study="diameter")), reloaded(tried())
    assert verdict(page) == before
    click(page, "Use this bench's")
    alone = opened(page.session_state.session.scenario, study="diameter")
    assert verdict(page) == verdict(alone) != before


@pytest.mark.parametrize("later", [WELL, with_value(ROOFTOP, "outlets.0.level_m", 3)])
def test_a_tried_size_leaves_nothing_behind_for_a_later_bench(later):
    page = tried()
    page.session_state.session.change(later)
    assert verdict(with_kept(page)) == verdict(opened(later, study="diameter"))


@pytest.mark.parametrize(
    ("study", "figures"),
    [
        ("control", {"flow_m3_h": "1.5", "flow1_m3_h": "1.2"}),
        ("diameter", {"duty_m3_h": "9", "overall_pct": "12", "sizes": "steel"}),
        ("sweep", {"outlets.0.level_m.from": "3", "outlets.0.level_m.to": "4"}),
    ],
)
def test_typed_figures_outlive_an_edit_but_not_another_bench_and_prices_outlive_both(
    study, figures
):
    page = with_kept(opened(ROOFTOP, study=study), tariff="0.5", **figures)
    session = page.session_state.session
    session.change(with_value(ROOFTOP, "source.level_m", -1))
    with_kept(page)
    assert {name: session.kept(name) for name in figures} == figures
    session.open(WELL)
    fresh = opened(WELL, study=study, tariff="0.5")
    assert words(with_kept(page)) == words(fresh)
    assert [item.value for item in page.text_input] == [item.value for item in fresh.text_input]


def test_a_price_in_the_closed_list_is_named_beside_the_verdict():
    page = opened(ROOFTOP, study="diameter", price_pvc_44="1")
    assert re.search(r"price of their own: 50 mm", words(page))


def test_the_year_follows_the_compared_flow():
    page = opened(by_hand())
    field(page, "Wanted flow").set_value("7.5").run()
    assert throttled_kwh(page) == pytest.approx(4 * watts(7.5))
    field(page, "Hours a year").set_value("3000").run()
    page = reloaded(page)
    page.slider[0].set_value(100).run()
    assert throttled_kwh(page) == pytest.approx(3 * watts(full_flow_m3_h()))


def test_a_released_address_keeps_its_year_and_offers_the_compared_flow():
    page = opened(by_hand(), currency="USD", flow_m3_h="5")
    flows = [float(f"{share * full_flow_m3_h():.3g}") for share in (0.9, 0.75, 0.6, 0.75)]
    assert throttled_kwh(page) == pytest.approx(sum(map(watts, flows)))
    click(page, "Use the compared flow")
    assert throttled_kwh(page) == pytest.approx(4 * watts(5))


def test_a_released_address_keeps_its_duty():
    page = opened(WELL, study="diameter", duty_m3_h="2.8", overall_pct="30")
    assert (field(page, "Flow").value, field(page, "Overall").value) == ("2.8", "30")
