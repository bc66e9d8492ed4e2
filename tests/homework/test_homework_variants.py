"""Who gets which problem, and that every problem can be solved."""

import hashlib
import json

import pytest

import pumpbench
from pumpbench.homework.drafting import (
    first_draft,
    label_at,
    new_assignment,
    usual_paths,
    usual_range,
)
from pumpbench.homework.draws import Draws, Variant
from pumpbench.homework.files.assignment import (
    decode_assignment,
    encode_assignment,
    read_assignment,
    read_assignment_link,
    write_assignment,
)
from pumpbench.homework.survey import survey
from pumpbench.homework.variants import draw, variant_for, variants_for
from pumpbench.hydraulics.installation import Installation
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import FOOT, Units
from pumpbench.scenario.examples import EXAMPLES, example
from pumpbench.scenario.paths import with_part, with_value
from tests.homework.classes import IDS, LENGTH, LEVEL, assignment_on, saved_assignment
from tests.largest import largest_assignment


def test_a_draw_is_the_documented_hash():
    digest = hashlib.sha256(b"pumpbench homework 1\nab 1\n0\noutlets.0.level_m").hexdigest()
    assert draw(assignment_on(), "AB 1", 0) == ((800 + int(digest, 16) % 401) / 100,)


def test_case_spaces_and_composed_accents_do_not_matter_but_zeros_do():
    assignment = saved_assignment()
    for typed in ("  JOÃO-ç 5\t", "Joa\u0303o-C\u0327\u00a0 5", "\u200bjoão-ç 5"):
        assert variant_for(assignment, typed) == variant_for(assignment, "João-Ç 5")
    assert variant_for(assignment, "7").givens != variant_for(assignment, "007").givens


def test_words_order_and_classmates_do_not_change_a_variant():
    assignment = saved_assignment()
    reworded = assignment.changed(title="New", tolerance_pct=5.0, vary=assignment.vary[::-1])
    assert reworded.problem == assignment.problem
    together = variants_for(reworded, IDS)
    assert [variant.givens for variant in together] == [
        variant_for(assignment, key).givens for key in IDS
    ]


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_first_draft_of_every_example_gives_a_class_problems_that_work(name):
    variants = variants_for(first_draft(example(name), Units()), IDS)
    assert len({tuple(variant.givens.values()) for variant in variants}) == len(IDS)
    for variant in variants[:10]:
        results = pumpbench.solve(variant.scenario).to_dict()
        assert results["status"] == "ok"
        assert not any("pump_data" in warning["code"] for warning in results["warnings"])
        assert variant.answers == pytest.approx({key: results[key] for key in variant.answers})


@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.parametrize("units", [Units(), Units("us")])
def test_every_offered_given_can_be_varied(name, units):
    scenario = example(name)
    for path in usual_paths(scenario):
        low, high = usual_range(scenario, path, units)
        assert new_assignment(scenario, [(path, low, high)], ["head_m"], units).vary[0].count > 1
        assert Reader().tell(label_at(scenario, path))


def test_the_working_share_is_that_of_the_levels_under_the_shut_off_head():
    # The pump gives 19.84 m at shut-off, and the source is 2 m down.
    assignment = assignment_on(ranges=[(LEVEL, 8, 28)])
    found = survey(assignment)
    assert found.share == pytest.approx((17.84 - 8) / 20, abs=0.075)  # three standard errors
    assert "no steady flow" in Reader().tell(found.warnings[0])
    assert max(variant.givens[LEVEL] for variant in variants_for(assignment, IDS)) < 17.85


def test_flows_beyond_the_pumps_data_are_drawn_again():
    assignment = assignment_on(ranges=[(LEVEL, -20, 5)])
    assert "outside its data" in Reader().tell(survey(assignment).verdict)
    assert max(variant.answers["flow_m3_h"] for variant in variants_for(assignment, IDS)) <= 5.58


def test_impossible_pipes_are_drawn_again():
    assignment = assignment_on(ranges=[("suction.0.roughness_mm", 0, 30)])
    assert "contradict" in Reader().tell(survey(assignment).verdict)
    assert (
        max(variant.scenario.suction[0].roughness_mm for variant in variants_for(assignment, IDS))
        <= 17.6
    )


def test_what_cannot_work_is_refused_with_its_cause():
    hopeless = assignment_on(ranges=[(LEVEL, 30, 40)])
    with pytest.raises(pumpbench.InputError, match="no steady flow"):
        survey(hopeless)
    with pytest.raises(pumpbench.InputError, match="Almost no variant"):
        variant_for(hopeless, "1")
    with pytest.raises(pumpbench.InputError, match="do not give an asked result"):
        survey(assignment_on("humped-curve", ask=["shaft_power_kw"]))
    with pytest.raises(pumpbench.InputError, match="with a pump"):
        survey(first_draft(with_part(example("rooftop"), "pumps", []), Units()))


def test_the_author_hears_of_cavitation_and_of_too_few_variants():
    def told(assignment):
        return " ".join(map(Reader().tell, survey(assignment).warnings))

    assert told(assignment_on()) == ""
    assert "cavitation" in told(assignment_on("hot-well"))
    assert "about 3" in told(assignment_on(ranges=[("outlets.0.pipes.0.fittings.2.count", 2, 4)]))


def test_each_branch_can_be_asked_for():
    keys = ["outlets.0.flow_m3_h", "outlets.1.flow_m3_h", "flow_m3_h"]
    first, second, total = variant_for(assignment_on("two-tanks", ask=keys), "1").answers.values()
    assert first + second == pytest.approx(total)
    assert first != pytest.approx(second)


def test_an_author_in_feet_gets_round_feet():
    ranges = [(LEVEL, 26 * FOOT, 39 * FOOT), (LENGTH, 130 * FOOT, 180 * FOOT)]
    assignment = new_assignment(example("rooftop"), ranges, ["head_m"], Units("us"))
    for variant in variants_for(assignment, IDS):
        for value in variant.givens.values():
            assert value / FOOT == pytest.approx(round(value / FOOT, 1), abs=1e-9)


def test_files_and_links_give_back_the_assignment():
    assignment = assignment_on(title="a&b=c #1", statement="x\n“y” 😀", tolerance_pct=0.5)
    assert read_assignment(write_assignment(assignment).encode("utf-16")) == assignment
    token = encode_assignment(assignment)
    assert decode_assignment(f"{token}).") == assignment
    assert read_assignment_link(f"http://a/?assignment={token[:60]}\n {token[60:]}") == assignment
    with pytest.raises(pumpbench.InputError, match="cut off"):
        decode_assignment(token[:-30])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"assignment_version": 2}, "newer pumpbench"),
        ({"tolerance": 1}, "Did you mean tolerance_pct"),
        ({"tolerance_pct": float("nan")}, "tolerance must be"),
        ({"statement": "x" * 5001}, "5000 characters"),
        ({"statement": 3}, "statement: it must be text in quotation marks"),
        ({"tolerance_pct": "2"}, "tolerance_pct: it must be a number, not"),
        ({"ask": []}, "at least one"),
        ({"ask": ["head_m", "head_m"]}, "twice"),
        ({"vary": [{"path": LEVEL, "low": 1, "high": 2, "step": 0}]}, "step"),
        ({"vary": [{"path": LEVEL, "low": 1, "high": 2, "stp": 1}]}, "Did you mean step"),
    ],
)
def test_a_faulty_assignment_file_is_refused_by_name(change, message):
    with pytest.raises(pumpbench.InputError, match=message):
        read_assignment(json.dumps(saved_assignment().to_dict() | change).encode())


def test_a_statement_with_half_a_character_is_refused():
    with pytest.raises(pumpbench.InputError, match="statement"):
        saved_assignment().changed(statement="\ud800")


def test_a_large_assignment_that_never_works_is_refused_after_a_few_assemblies(monkeypatch):
    built, shares = [], []

    def counted(**parts):
        built.append(parts["count"])
        return Installation(**parts)

    monkeypatch.setattr("pumpbench.hydraulics.assembly.Installation", counted)
    with pytest.raises(pumpbench.InputError, match="Almost no variant"):
        variant_for(largest_assignment(works=False), "1", shares.append)
    assert len(built) < 12
    assert sum(built) > 2900  # a few draws repeat
    assert shares == sorted(shares)
    assert shares[0] == 0 < 0.5 < shares[-1] <= 1


def test_variants_share_the_parts_that_are_not_varied():
    first, second = (item.scenario for item in variants_for(largest_assignment(), IDS[:2]))
    assert first.outlets[0].level_m != second.outlets[0].level_m
    assert first.outlets[0].pipes is second.outlets[0].pipes


@pytest.mark.parametrize(
    ("name", "ranges"),
    [
        (
            "rooftop",
            [("pumps.0.head_coefficients.2", 18, 25), ("suction.0.roughness_mm", 0, 30)],
        ),
        ("two-tanks", [("fluid.density_kg_m3", 800, 1100), ("pumps.0.speed_ratio", 0.9, 1.1)]),
        (
            "rooftop",
            [("source.pressure_kpa", -90, -10), ("site.altitude_m", 0, 4000), (LEVEL, 0, 3)],
        ),
    ],
)
def test_a_batch_of_draws_agrees_with_changing_and_solving_each_bench_alone(name, ranges):
    assignment = assignment_on(name, ranges)
    draws = [draw(assignment, "1", attempt) for attempt in range(30)]
    outcomes = Draws(assignment).of(draws)
    assert any(isinstance(outcome, Variant) for outcome in outcomes)
    for values, outcome in zip(draws, outcomes, strict=True):
        scenario = assignment.template()
        try:
            for varied, value in zip(assignment.vary, values, strict=True):
                scenario = with_value(scenario, varied.path, value)
        except pumpbench.InputError:
            assert "contradict" in Reader().tell(outcome)
            continue
        if isinstance(outcome, Variant):
            results = pumpbench.solve(scenario).to_dict()
            assert outcome.scenario == scenario
            assert outcome.answers == pytest.approx({key: results[key] for key in outcome.answers})
        else:
            assert "contradict" not in Reader().tell(outcome)
