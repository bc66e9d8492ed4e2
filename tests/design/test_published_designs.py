"""The figures that the sources of three worked problems print, as the manual lists them."""

import numpy as np
import pytest

from pumpbench.design.brief import Brief
from pumpbench.design.duty import duty_in, fit_system_curve
from pumpbench.design.longest_pipe import longest_pipe
from pumpbench.design.motors import motor_for
from pumpbench.design.sites import with_wall
from pumpbench.scenario.paths import with_value
from tests.design.briefs import CV, HOUR, case, planned


def design(name, wanted, hours):
    """From bores that are not the answer."""
    site = case(name)
    for pipe in ("suction.0", "outlets.0.pipes.0"):
        site = with_value(site, f"{pipe}.diameter_mm", 500)
    return planned(Brief(site, wanted, hours))


HOUSE = design("house-cistern-40c", 4, 6.67)
CAMPUS = design("campus-well-25c", 1.68, 5)


def printed(text):
    """Whatever rounds to this figure."""
    return pytest.approx(float(text), abs=0.5 * 10 ** -len(text.partition(".")[2]))


def in_pipes(plan, figure):
    return [getattr(state, figure).item() for state in plan.duty.flows.pipes.values()]


def losses(plan):
    """The thesis lists the jet's velocity head apart from the discharge's loss."""
    suction, discharge = in_pipes(plan, "loss")
    return [suction, discharge - 1.07 * in_pipes(plan, "velocity_head")[1]]


@pytest.mark.parametrize(
    ("plan", "suction", "discharge"),
    [(HOUSE, "50 mm (1 1/2″)", "40 mm (1 1/4″)"), (CAMPUS, "32 mm (1″)", "25 mm (3/4″)")],
)
def test_the_recommended_sizes_are_the_thesis_s(plan, suction, discharge):
    assert [size.name for size in plan.sizing.recommended.values()] == [suction, discharge]


def test_the_house_has_the_printed_friction_and_head():
    assert in_pipes(HOUSE, "reynolds") == [printed("53999.5"), printed("67499.4")]
    assert in_pipes(HOUSE, "friction_factor") == [printed("0.0291"), printed("0.0304")]
    assert losses(HOUSE) == [printed("0.56"), printed("13.27")]
    assert HOUSE.duty.head == printed("39.42")


def test_the_campus_has_the_printed_losses_and_head():
    assert losses(CAMPUS) == [printed("1.24"), printed("7.92")]
    assert CAMPUS.duty.head == printed("21.77")


def test_the_least_motors_are_the_printed_ones():
    assert HOUSE.duty.motor.least / CV == printed("1.02")
    assert CAMPUS.duty.motor.least / CV == printed("0.30")


def test_npsh_available_follows_the_standard_definition():
    assert HOUSE.duty.npsh_available == printed("7.986")
    assert CAMPUS.duty.npsh_available == printed("1.107")


def test_the_thesis_s_npsh_for_the_house_lacks_just_the_velocity_head():
    assert HOUSE.duty.npsh_available - in_pipes(HOUSE, "velocity_head")[0] == printed("7.95")


def test_the_roughness_in_the_thesis_s_text_gives_another_head():
    smooth = with_wall(HOUSE.duty.scenario, roughness_mm=0.0015)
    assert duty_in(smooth, HOUSE.brief).head == printed("34.50")


def test_the_thesis_s_flows_give_its_system_curve():
    flows = np.array([0, *(0.616 + 0.44 * np.arange(19))]) / HOUR
    fit = fit_system_curve(HOUSE.duty.installation, flows)
    assert (fit.a, fit.b / HOUR**2) == (printed("25.7171"), printed("0.7022"))


def test_our_own_flows_give_nearly_that_curve():
    fit = HOUSE.duty.system_fit
    assert fit.flows[-1] * HOUR == pytest.approx(8.8)
    assert fit.a + fit.b * (4.4 / HOUR) ** 2 == pytest.approx(25.7171 + 0.7022 * 4.4**2, rel=1e-3)
    assert fit.r_squared == pytest.approx(np.corrcoef(fit.flows**2, fit.heads)[0, 1] ** 2)


def steel_line(power):
    site = case("steel-line-k-method")
    return longest_pipe(site, shaft_power=power, efficiency=0.55, flow=4.5 / HOUR)


def test_the_paper_s_power_reaches_92_metres_and_not_its_26():
    assert steel_line(372.48).length == printed("92.0")
    brief = Brief(
        case("steel-line-k-method"),
        4.5,
        flow_margin_pct=0,
        assumed_efficiency_pct=55,
        discharge_size="own",
    )
    duty = planned(brief).duty
    assert (duty.head, duty.motor.shaft_power) == (printed("14.053"), printed("313.3"))
    assert steel_line(duty.motor.shaft_power).length == pytest.approx(26)


def test_too_little_power_serves_no_pipe_and_says_how_much_would():
    lifting = 1000 * 9.81 * 4.5 / HOUR * 12 / 0.55
    weak, barely = steel_line(0.99 * lifting), steel_line(1.01 * lifting)
    assert weak.length is barely.length is None
    assert weak.head < weak.static_head < barely.head
    assert 0 < steel_line(weak.least_power * 1.0001).length < 0.1


@pytest.mark.parametrize(
    ("cv", "factor"),
    [(0.2, 1.5), (0.21, 1.3), (0.5, 1.3), (0.51, 1.2), (10, 1.2), (20, 1.15), (20.1, 1.1)],
)
def test_the_motor_margin_follows_the_thesis_s_bands(cv, factor):
    assert motor_for(cv * CV).least == pytest.approx(factor * cv * CV)


def test_the_standard_motor_is_the_next_one_up():
    hp = 745.69987
    assert motor_for(1.9 * hp, margin_pct=5).standard == pytest.approx(2 * hp)
    assert motor_for(1.9 * hp, margin_pct=6).standard == pytest.approx(3 * hp)
    assert motor_for(501 * hp, margin_pct=0).standard is None
