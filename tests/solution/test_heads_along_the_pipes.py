import math

import pytest

import pumpbench
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.grade_lines import grade_lines
from pumpbench.hydraulics.operation import operate
from pumpbench.solution.head_budget import head_budget
from tests.solution.benches import BENCHES

RUNNING = [
    name for name, bench in BENCHES.items() if pumpbench.solve(bench).to_dict()["status"] == "ok"
]


def solved(name):
    return operate(assemble(BENCHES[name]))


@pytest.mark.parametrize("name", RUNNING)
def test_what_is_spent_on_the_way_to_each_filling_tank_is_the_pumps_head(name):
    operation = solved(name)
    pairs = zip(operation.installation.outlets, operation.outlet_flows, strict=True)
    spent = [
        sum(expense.head for expense in head_budget(operation, outlet))
        for outlet, flow in pairs
        if flow > 0
    ]
    assert spent
    assert spent == pytest.approx([operation.head.item()] * len(spent), rel=1e-6)


@pytest.mark.parametrize("name", RUNNING)
def test_the_energy_line_falls_in_the_direction_of_flow(name):
    operation = solved(name)
    for reach in grade_lines(operation).reaches:
        if reach.flows:
            energies = [at.energy for at in (reach.start, reach.before_fittings, reach.end)]
            forwards = operation.pipes[reach.pipe.path].flow.item() > 0
            assert energies == pytest.approx(sorted(energies, reverse=forwards))
            assert energies[0] != energies[1]


def test_the_energy_line_rises_by_the_pumps_head_at_the_pump():
    operation = solved("rooftop")
    suction, discharge = grade_lines(operation).reaches
    assert suction.end.distance == discharge.start.distance == 5
    assert discharge.start.energy - suction.end.energy == pytest.approx(operation.head.item())


def test_the_hydraulic_grade_line_meets_the_surface_where_the_exit_loses_the_velocity_head():
    operation = solved("rooftop")
    end = grade_lines(operation).reaches[-1].end
    velocity = operation.flow.item() / (math.pi / 4 * 0.0278**2)
    assert end.piezometric == pytest.approx(10)
    assert end.energy == pytest.approx(10 + velocity**2 / (2 * 9.80665))


def test_a_foot_valve_loses_its_head_at_the_start_of_the_pipe():
    operation = solved("rooftop")
    velocity = operation.flow.item() / (math.pi / 4 * 0.0352**2)
    start = grade_lines(operation).reaches[0].start
    assert start.energy == pytest.approx(-2 - 2.5 * velocity**2 / (2 * 9.80665))


def test_a_branch_behind_a_closed_check_valve_has_no_grade_line():
    assert [branch[0].flows for branch in grade_lines(solved("three-tanks")).branches] == [
        True,
        True,
        False,
    ]
