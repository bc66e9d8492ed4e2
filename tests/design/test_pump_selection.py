"""The ranking, held against each pump solved alone, and each remedy carried out."""

import math
from dataclasses import replace

import pytest

import pumpbench
from pumpbench.design.cautions import about_choice, about_duty, about_pipes
from pumpbench.design.choice import bench_with, highest_lift
from pumpbench.design.offers import fingerprint, pumps_on_offer
from pumpbench.design.sites import starting_from
from pumpbench.hydraulics.solve import duty as duty_at
from pumpbench.notation.reader import Reader
from pumpbench.scenario.examples import example
from pumpbench.scenario.paths import with_part, with_value
from pumpbench.scenario.pump import Pump
from tests.design.briefs import HOUR, THRIFTY, brief, planned

LEVEL, SOURCE = "outlets.0.level_m", "source.level_m"
OIL = with_part(
    with_value(brief().site, "fluid.viscosity_mpa_s", 40), "model", {"viscosity_correction": True}
)
BRIEFS = {
    "first": brief(),
    "larger": brief({LEVEL: 45}, wanted_m3_h=35),
    "deep": brief({SOURCE: -5, LEVEL: 24}, wanted_m3_h=6),
    "branched": replace(starting_from(example("two-tanks"), brief()), wanted_m3_h=3),
    "oil": brief(site=OIL, wanted_m3_h=6),
}


def codes(items):
    return [item.code for item in items]


def solved(plan, pump):
    return pumpbench.solve(bench_with(plan.duty, pump)).to_dict()


def passes_the_rules(plan, pump):
    """The sizing rules written out again, on the pump's coefficients and the public results."""
    wanted = plan.brief.wanted_m3_h
    needed, point = duty_at(plan.duty.scenario, 1.1 * wanted), solved(plan, pump)
    best = pump.fit("efficiency").peak_flow
    return (
        pump.head_fit.at(1.1 * wanted) >= needed["head_m"]
        and pump.fit("npshr").at(1.1 * wanted) <= needed["npsh_available_m"] - 0.6
        and wanted / 1.2 <= best <= 2 * wanted
        and pump.min_flow_m3_h <= point["flow_m3_h"] <= pump.max_flow_m3_h
        and 0.5 <= point["flow_m3_h"] / best <= 1.2
        and point["npsh_margin_m"] >= 0.6
    )


@pytest.mark.parametrize("name", ["first", "larger", "deep", "branched"])
def test_just_the_pumps_that_pass_the_rules_are_accepted(name):
    plan = planned(BRIEFS[name])
    accepted = {verdict.candidate.pump.name for verdict in plan.ranking.candidates}
    assert accepted
    assert accepted == {pump.name for pump in plan.pumps if passes_the_rules(plan, pump)}
    assert len(accepted) + len(plan.ranking.rejected) == 46


@pytest.mark.parametrize("name", BRIEFS)
def test_the_batch_gives_what_each_pump_gives_alone(name):
    plan = planned(BRIEFS[name], THRIFTY, Pump(head_coefficients=(-0.4, 0, 50)))
    energies = []
    for verdict in plan.ranking.candidates + plan.ranking.rejected:
        alone = solved(plan, verdict.candidate.pump)
        assert verdict.candidate.flow * HOUR == pytest.approx(alone["flow_m3_h"], rel=1e-6)
        if not verdict.reasons:
            energies.append(alone["electrical_power_kw"] / alone["flow_m3_h"])
            assert verdict.candidate.kwh_per_m3 == pytest.approx(energies[-1], rel=1e-6)
            assert verdict.motor.standard >= 1100 * alone["shaft_power_kw"]
    assert energies == sorted(energies)


def test_a_better_pump_of_one_s_own_comes_first_at_its_rated_speed():
    slowed = THRIFTY.model_copy(update={"speed_ratio": 0.5})
    assert planned(brief(), slowed).chosen.candidate.pump == THRIFTY


def test_a_catalogue_pump_from_the_bench_is_not_offered_twice():
    assert len(pumps_on_offer(example("rooftop").pumps)) == 46


def test_a_pump_with_no_efficiency_is_rejected_and_one_with_no_npsh_is_flagged():
    blind = THRIFTY.model_copy(update={"efficiency_coefficients": None})
    plan = planned(brief(pump=fingerprint(blind)), blind)
    assert codes(plan.chosen.reasons) == ["no_best_efficiency"]
    plan = planned(brief(), THRIFTY.model_copy(update={"npshr_coefficients": None}))
    assert "npsh_unknown" in codes(about_choice(plan))


def test_no_reason_quotes_a_head_from_outside_a_pump_s_data():
    for verdict in planned(brief({LEVEL: 60})).ranking.rejected:
        within = verdict.candidate.least_data_flow <= 4.4 / HOUR <= verdict.candidate.most_data_flow
        for reason in verdict.reasons:
            assert within or "head" not in reason.phrase.values


@pytest.mark.parametrize("method", ["trim_ratio", "speed_ratio"])
def test_the_offered_setting_is_the_affinity_law_s_and_gives_the_design_flow(method):
    plan = planned(brief(means=method), THRIFTY)
    assert plan.adjustment.ratio == pytest.approx(
        math.sqrt((plan.duty.head + 0.4 * 4.4**2) / 48), rel=1e-4
    )
    assert pumpbench.solve(plan.bench).to_dict()["flow_m3_h"] == pytest.approx(4.4, rel=1e-4)
    assert plan.chosen.reasons == []


def test_at_its_highest_lift_a_pump_keeps_just_the_margin():
    plan = planned(brief(npsh_margin_m=1.5))
    lift = highest_lift(plan.duty, plan.chosen)
    raised = with_value(with_value(plan.bench, SOURCE, -lift), LEVEL, 32 - lift)
    assert pumpbench.solve(raised).to_dict()["npsh_margin_m"] == pytest.approx(1.5)


def test_few_hours_do_not_shrink_the_pipe_past_three_metres_a_second():
    plan = planned(brief(wanted_m3_h=10, hours=0.2))
    assert plan.sizing.forchheimer < 0.0216
    assert plan.sizing.recommended["discharge"].bore_mm == 44  # 35.2 mm would carry 3.14 m/s
    assert "too_fast" in codes(about_pipes(planned(brief(wanted_m3_h=10, discharge_size=35.2))))


def test_laminar_flow_fits_a_parabola_poorly():
    syrup = with_value(brief().site, "fluid.viscosity_mpa_s", 500)
    assert "poor_fit" in codes(about_duty(planned(brief(site=syrup))))


def test_a_downhill_line_needs_no_pump():
    plan = planned(brief({SOURCE: 40, LEVEL: 5}))
    assert codes(about_duty(plan)) == ["no_pump_needed"]
    assert (plan.chosen, plan.remedies, plan.duty.motor.least) == (None, [], 0)


@pytest.mark.parametrize(
    ("unmet", "code"),
    [
        (brief({LEVEL: 20}, wanted_m3_h=20), "trim_ratio"),
        (brief({LEVEL: 20}, wanted_m3_h=20), "speed_ratio"),
        (brief({LEVEL: 20}, wanted_m3_h=20), "other_flow"),
        (brief(wanted_m3_h=8, discharge_size=21.6), "wider_pipes"),
    ],
)
def test_a_remedy_that_is_carried_out_gives_an_accepted_pump(unmet, code):
    plan = planned(unmet)
    assert plan.chosen is None
    remedy = next(remedy for remedy in plan.remedies if remedy.code == code)
    mended = planned(replace(unmet, **remedy.changes))
    assert mended.chosen.reasons == []
    assert mended.chosen.candidate.pump.name in Reader().tell(remedy.phrase)


def test_a_pump_is_lowered_by_just_enough():
    plan = planned(brief({SOURCE: -12, LEVEL: 20}))
    assert codes(about_duty(plan)) == ["no_npsh"]
    drop = plan.remedies[0].phrase.values["drop"].value
    assert planned(brief({SOURCE: drop - 12, LEVEL: drop + 20})).chosen
    assert not planned(brief({SOURCE: drop - 12.1, LEVEL: drop + 19.9})).chosen


@pytest.mark.parametrize(
    ("unmet", "arrangement"),
    [(brief({LEVEL: 45}, wanted_m3_h=140), "parallel"), (brief({LEVEL: 240}), "series")],
)
def test_the_suggested_set_of_pumps_delivers_the_design_flow(unmet, arrangement):
    plan = planned(unmet)
    said = next(remedy for remedy in plan.remedies if remedy.code == arrangement).phrase.values
    pump = next(pump for pump in plan.pumps if pump.name == said["pump"])
    team = {"pumps": (pump,) * said["count"], "arrangement": arrangement}
    point = pumpbench.solve(plan.duty.scenario.model_copy(update=team)).to_dict()
    assert point["flow_m3_h"] >= 1.1 * unmet.wanted_m3_h
    assert point["npsh_margin_m"] >= 0.6


def test_another_flow_is_never_advised_at_more_than_the_top_velocity():
    unmet = brief({LEVEL: 12}, wanted_m3_h=1)
    remedy = next(remedy for remedy in planned(unmet).remedies if remedy.code == "other_flow")
    mended = planned(replace(unmet, **remedy.changes)).duty
    bore = mended.scenario.outlets[0].pipes[0].diameter_mm / 1000
    assert mended.flow / (0.7854 * bore**2) <= 3
