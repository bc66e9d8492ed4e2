"""Fits agree with published figures and with a second solver, and survive their trip in a link."""

import numpy as np
import pytest
import segno
from pytest import approx
from scipy.optimize import curve_fit

from pumpbench.notation.errors import InputError
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import FLOW_UNITS, Units
from pumpbench.pumps.equations import from_units, write_equation
from pumpbench.pumps.fit import describe_pump, fit_pump
from pumpbench.pumps.importer.writing import write_points
from pumpbench.pumps.placing import Place, operating_point, outcome, places, with_pump
from pumpbench.pumps.traces import head_beyond_data, last_flow, within_data
from pumpbench.pumps.typed import pump_from_duty, pump_from_equations
from pumpbench.scenario import link
from pumpbench.scenario.catalogue import catalogue
from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.quadratic import Quadratic
from tests.hydraulics.bench_builders import doubtful
from tests.pumps.curve_files import pairs, read

HEADS = [(0, 40.0), (3, 39.1), (6, 35.2), (9, 30.4), (12, 20.3)]


def test_efficiency_fit_matches_the_published_one():
    # The RUDC RF-5 pump, as fitted in the course slides behind the course-lift example.
    flows = [4.5, 5.7, 6.49, 7.2, 7.7, 9.75, 10.3, 10.8, 11.4, 12.1]
    values = [47, 52, 54, 55.5, 56, 56, 55, 53.5, 51.5, 48]
    fitted = fit_pump("", {"head": HEADS, "efficiency": list(zip(flows, values, strict=True))})
    fit = fitted.curves["efficiency"].fit
    assert (fit.a, fit.b, fit.c) == approx((-0.6278, 10.642, 11.622), rel=1e-4)
    assert fitted.best.flow_m3_h == approx(8.48, abs=0.005)


def test_r_squared_and_worst_miss_match_scipy():
    flows, heads = np.array(HEADS).T
    terms, _ = curve_fit(lambda q, a, b, c: a * q * q + b * q + c, flows, heads)
    fitted = np.polyval(terms, flows)
    quality = fit_pump("", {"head": HEADS}).curves["head"].quality
    assert quality.r_squared == approx(np.corrcoef(fitted, heads)[0, 1] ** 2)
    assert quality.worst_miss == approx(np.abs(fitted - heads).max())
    assert quality.worst_flow == flows[np.abs(fitted - heads).argmax()]


def test_a_best_point_beyond_the_data_is_not_claimed():
    fitted = fit_pump("", {"head": HEADS, "efficiency": [(2, 20), (4, 36), (6, 48)]})
    assert fitted.best is None
    assert "best_point_unknown" in {remark.code for remark in fitted.remarks}


def test_the_written_equation_gives_the_curve_even_over_a_narrow_range():
    readings = [(1000 + step, 50 - 0.0123456789 * step**2) for step in range(6)]
    text = write_equation(fit_pump("", {"head": readings}).curves["head"].fit, "en", is_ascii=True)
    a, b, c = map(float, text.replace("Q^2", ",").replace("Q", ",").replace(" ", "").split(","))
    assert [a * q * q + b * q + c for q, _ in readings] == approx(
        [h for _, h in readings], abs=1e-3
    )


def test_2000_points_give_a_link_for_a_qr_code_and_the_same_curves():
    flows = np.linspace(0, 6, 2000)
    heads = 24 - 0.5 * flows**2 + np.random.default_rng(1).normal(0, 0.1, 2000)
    rows = [
        f"{q},{h},{28 * q - 4 * q * q if q > 1 else ''}" for q, h in zip(flows, heads, strict=True)
    ]
    (curve,) = read("\n".join(["Q (m3/h),H (m),Efficiency (%)", *rows])).curves
    assert len(curve.points) == 2000
    bench = with_pump(example(FIRST_VIEW), curve.fitted.pump, Place("replace"))
    assert segno.make(link.link_to(bench, "https://pumps.example.edu"), error="L").version <= 20
    (pump,) = link.decode(link.encode(bench)).pumps
    expected = np.polyval(np.polyfit(flows, heads, 2), flows)
    assert [pump.head_fit.at(flow) for flow in flows] == approx(expected, abs=1e-3)
    assert (pump.fit("efficiency").low, pump.fit("efficiency").at(3.5)) == approx((1.0, 49), 3e-3)
    assert not describe_pump(pump).curves["efficiency"].readings  # none of the user's are left


@pytest.mark.parametrize("reader", [Reader("en"), Reader("pt"), Reader("pt", Units("us"))])
def test_points_written_for_editing_read_back(reader):
    heads = [(0, 30.125), (1.125, 27.375), (2.625, 18.875)]
    npsh = [(1.125, 1.125), (2, 2.125), (2.625, 3.125)]
    (curve,) = read(write_points({"head": heads, "npshr": npsh}, reader)).curves
    assert pairs(curve) == approx(np.ravel(heads), rel=1e-5)
    assert pairs(curve, "npshr_m") == approx(np.ravel(npsh), rel=1e-5)


def test_one_duty_point_gives_epanets_curve():
    # EPANET's manual: 133 % of the design head at zero flow, and no head at twice the design flow.
    fitted = describe_pump(pump_from_duty(20, 30, 65))
    assert [fitted.pump.head_fit.at(flow) for flow in (0, 20, 40)] == approx([40, 30, 0], abs=1e-9)
    assert vars(fitted.best) == approx({"flow_m3_h": 20, "head_m": 30, "efficiency_pct": 65})


def test_an_equation_typed_in_us_units_is_the_same_curve():
    pump = pump_from_equations(
        {"head": from_units(Quadratic(-0.001, 0, 100), FLOW_UNITS["gpm"], 0.3048)}
    )
    assert pump.head_fit.at(100 * 3.785411784 * 0.06) == approx(90 * 0.3048)


@pytest.mark.parametrize(
    ("fits", "message"),
    [
        ({"head": Quadratic(0.5, 0, 24)}, "make a or b negative"),
        ({"head": Quadratic(-0.5, 0, 0)}, "never above zero"),
        ({"head": Quadratic(-0.5, 0, 24), "efficiency": Quadratic(-0.04, 0.28, 0)}, "per cent"),
        ({"head": Quadratic(-1e300, 0, 24)}, "too large"),
    ],
)
def test_an_impossible_equation_says_why(fits, message):
    with pytest.raises(InputError, match=message):
        pump_from_equations(fits)


def test_charts_draw_no_impossible_efficiency_and_no_upturn():
    for pump in catalogue().values():
        assert np.nanmin(within_data(describe_pump(pump), "efficiency")[1]) >= 0
    convex = fit_pump("", {"head": [(0, 30), (5, 15), (9.5, 10.05)]})  # lowest at 10 m³/h
    ((flows, _),) = head_beyond_data(convex, last_flow(convex))
    assert flows[-1] == approx(10)


def test_pumps_are_added_up_to_four_and_replaced_one_at_a_time():
    bench, other = example(FIRST_VIEW), pump_from_duty(3, 15, None)
    while added := [place for place in places(bench) if place.kind == "series"]:
        before, bench = bench, with_pump(bench, bench.pumps[0], added[0])
        assert operating_point(bench)[0] > operating_point(before)[0]
    assert (len(bench.pumps), bench.arrangement) == (4, "series")
    changed = with_pump(bench, other, Place("replace", 2))
    assert [pump == other for pump in changed.pumps] == [False, False, True, False]
    assert with_pump(bench, other, Place("replace_all")).pumps == (other,) * 4


def test_a_point_that_rests_on_a_poor_fit_is_called_an_estimate():
    assert "estimated" in Reader().tell(outcome(doubtful("flat-top-table")))
    assert "estimated" not in Reader().tell(outcome(example(FIRST_VIEW)))
