import math
from itertools import pairwise

import pytest
from fluids.friction import Colebrook

import pumpbench
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.hydraulics.solve import duty
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from pumpbench.solution.charts.iteration_steps import staircase
from pumpbench.solution.hand_iteration import iterate_by_hand
from pumpbench.solution.working import work_out
from pumpbench.solution.writing.blocks import Group, Table
from tests.solution.benches import BENCHES, bench, pipe, printed, tank
from tests.solution.calculator import amount, rounds_to

STUBBORN = {"oscillating": "oscillates", "guess-misses-hump": "lost"}
RUNNING = [
    name
    for name, scenario in BENCHES.items()
    if pumpbench.solve(scenario).to_dict()["status"] == "ok" and name not in STUBBORN
]


def iterated(scenario):
    return iterate_by_hand(operate(assemble(scenario)))


def rounds_table(scenario, reader):
    chapter = next(
        chapter
        for chapter in work_out(scenario, reader).chapters
        if chapter.name == "operating-point"
    )
    groups = [block for block in chapter.blocks if isinstance(block, Group)]
    return next(
        (block for group in groups for block in group.blocks if isinstance(block, Table)), None
    )


def test_each_round_is_what_a_separate_hand_calculation_gives():
    scenario = bench(
        fluid={"density_kg_m3": 1000, "viscosity_mpa_s": 1, "vapor_pressure_kpa": 2},
        suction=[],
        pumps=[{"head_coefficients": [-0.1, 0, 30]}],
        outlets=[tank(10, pipe(100, 40, {"k": 4}))],
    )
    area, factor = math.pi / 4 * 0.04**2, 0.02
    rows = rounds_table(scenario, Reader()).rows
    assert len(rows) >= 3
    for _, *cells, _ in rows:
        resistance = (factor * 100 / 0.04 + 4 + 1) / (2 * 9.80665 * (3600 * area) ** 2)
        flow = math.sqrt((30 - 12) / (resistance + 0.1))
        reynolds = flow / 3600 / area * 0.04 / 1e-6
        expected = (factor, resistance, flow, 30 - 0.1 * flow**2, reynolds)
        assert all(
            rounds_to(value, amount(cell)[0]) for value, cell in zip(expected, cells, strict=True)
        )
        factor = Colebrook(reynolds, 0.046 / 40)


@pytest.mark.parametrize("name", RUNNING)
def test_the_iteration_ends_at_the_solvers_flow(name):
    iteration, answer = iterated(BENCHES[name]), pumpbench.solve(BENCHES[name]).to_dict()
    assert iteration.outcome in ("converged", "direct")
    last = iteration.rounds[-1].estimate
    assert last.flow.item() * 3600 == pytest.approx(answer["flow_m3_h"], rel=1e-6)


@pytest.mark.parametrize(("units", "size"), [("metric", 1), ("us", 0.2271247)])
@pytest.mark.parametrize("name", ["rooftop", "two-tanks", "laminar", "four-in-parallel", "viscous"])
def test_the_tables_last_row_has_the_solvers_flow(name, units, size):
    table = rounds_table(BENCHES[name], Reader("en", Units(units)))
    column = next(
        index for index, heading in enumerate(table.headings) if heading.startswith("$Q$")
    )
    flow = pumpbench.solve(BENCHES[name]).to_dict()["flow_m3_h"] / size
    assert rounds_to(flow, amount(table.rows[-1][column])[0])
    assert not rounds_to(flow, amount(table.rows[0][column])[0])


def test_laminar_flow_without_fittings_halves_its_error_each_round():
    # With a level pump curve and f = 64/Re, each flow is the geometric mean of the last and the
    # answer.
    scenario = bench(
        fluid=BENCHES["laminar"].to_dict()["fluid"],
        suction=[],
        pumps=[{"head_coefficients": [0, 0, 20]}],
        outlets=[tank(10, exit_k=0)],
    )
    poiseuille = math.pi * 9.80665 * 8 * 0.0278**4 / (128 * 200e-6 * 40)
    errors = [
        math.log(step.estimate.flow.item() / poiseuille) for step in iterated(scenario).rounds
    ]
    assert [after / before for before, after in pairwise(errors[:6])] == pytest.approx([0.5] * 5)


def test_given_friction_factors_need_one_pass():
    iteration = iterated(BENCHES["institute-tutorial"])
    assert (iteration.outcome, len(iteration.rounds)) == ("direct", 1)


@pytest.mark.parametrize(
    ("name", "reason"),
    [("oscillating", "overshoots the answer"), ("guess-misses-hump", "no steady crossing")],
)
def test_an_iteration_that_fails_says_why_and_the_answer_is_still_checked(name, reason):
    assert iterated(BENCHES[name]).outcome == STUBBORN[name]
    text = printed(BENCHES[name]).text
    assert reason in text
    assert "the solver's answer" not in text
    assert "this is the operating point" in text


@pytest.mark.parametrize("name", ["too-slow", "unsteady", "shut", "no-pump"])
def test_a_bench_with_no_operating_point_is_not_iterated(name):
    assert iterated(BENCHES[name]).rounds == ()


def test_tanks_that_drain_into_each_other_are_iterated_with_the_pump_stopped():
    last = iterated(BENCHES["tanks-draining"]).rounds[-1].estimate
    outlets = pumpbench.solve(BENCHES["tanks-draining"]).to_dict()["outlets"]
    found = [flow.item() * 3600 for flow in last.outlet_flows]
    assert found == pytest.approx([outlet["flow_m3_h"] for outlet in outlets], rel=1e-6)
    assert found[0] > 0


def test_updating_f_steps_straight_onto_the_real_system_curve():
    flows, heads = staircase(iterated(BENCHES["rooftop"]).rounds)
    needed = duty(BENCHES["rooftop"], flows[0] * 3600)["head_m"]
    assert flows[1] == flows[0]
    assert heads[1] == pytest.approx(needed)
