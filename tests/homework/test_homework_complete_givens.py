"""A problem states every given that its answer depends on.

The numbers are found by walking the file's content, and not by the walk that the problem uses.
"""

from contextlib import suppress
from dataclasses import replace

import pytest

from pumpbench import InputError
from pumpbench.energy.parameters import parameters
from pumpbench.energy.sensitivity import ranking
from pumpbench.homework.assignment import validate_assignment
from pumpbench.homework.drafting import first_draft, usual_paths
from pumpbench.homework.draws import Draws, Variant
from pumpbench.homework.givens import givens
from pumpbench.homework.questions import questions_about
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from pumpbench.scenario.paths import with_part, with_value
from pumpbench.scenario.quantities import QUANTITIES, key_of
from tests.solution.benches import BENCHES, bench, pipe, tank, valve

POINTS = [
    {"flow_m3_h": flow, "head_m": head, "efficiency_pct": efficiency, "npshr_m": npsh}
    for flow, head, efficiency, npsh in [
        (0, 20, 0, 1),
        (1, 19, 27, 1.2),
        (3, 15, 45, 2),
        (5, 5, 22, 4),
    ]
]
FEATURES = [
    "oil-line",
    "slowed-and-trimmed",
    "viscous",
    "fittings",
    "three-tanks",
    "pressurised",
    "aged",
    "hazen-williams",
    "weak-partner",
    "series",
]
VARIED = {name: BENCHES[name] for name in FEATURES} | {
    "points-and-fixed-f": bench(
        site={"atmospheric_pressure_kpa": 95},
        pumps=[{"points": POINTS}],
        outlets=[tank(10, pipe(friction_factor=0.03, end_level_m=11))],
    ),
    "valve-on-a-branch": bench(
        site={"altitude_m": 800},
        outlets=[tank(8), tank(6, pipe(30, 21.6, valve("gate_valve", 100)))],
    ),
}
CHOICES = {
    "friction": ["colebrook", "haaland", "swamee_jain", "sousa", "hazen_williams"],
    "arrangement": ["parallel", "series"],
    "by": ["k", "length"],
    "check_valve": [False, True],
    "viscosity_correction": [False, True],
}


def leaves(content, path=""):
    if isinstance(content, dict | list):
        for step, item in content.items() if isinstance(content, dict) else enumerate(content):
            yield from leaves(item, f"{path}.{step}".removeprefix("."))
    else:
        yield path, content


def changed_benches(scenario):
    """Each number is moved a little and set to zero, and each choice is made the other ways."""
    for path, value in leaves(scenario.model_dump(mode="json")):
        key, others = key_of(path), []
        if key in CHOICES:
            others = CHOICES[key]
        elif key in QUANTITIES:
            moved = value + 1 if isinstance(value, int) else 0.9 * value if value else 3
            others = [moved, 0] if value is not None else [30]
        for other in set(others) - {value}:
            with suppress(InputError):
                change = with_part if key in CHOICES else with_value
                yield f"{path} = {other}", change(scenario, path, other)


def asking(scenario, key):
    return validate_assignment({"assignment_version": 1, "scenario": scenario, "ask": [key]})


def answers(scenario):
    operation = operate(assemble(scenario))
    return {key: each.answer(operation).item() for key, each in questions_about(scenario).items()}


def can_be_set(assignment):
    return isinstance(Draws(assignment).of([()])[0], Variant)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")  # a stopped bench has no efficiency
@pytest.mark.parametrize("name", VARIED)
def test_whatever_changes_an_answer_changes_the_problems_text(name):
    scenario = VARIED[name]
    before = answers(scenario)
    problems = {key: asking(scenario, key) for key in before}
    problems = {key: problem for key, problem in problems.items() if can_be_set(problem)}
    texts = {key: str(givens(problem, scenario, Reader())) for key, problem in problems.items()}
    felt, unstated = 0, []
    for change, other in changed_benches(scenario):
        after = answers(other)
        moved = [key for key in problems if after[key] != pytest.approx(before[key], abs=1e-9)]
        felt += bool(moved)
        for text in {texts[key] for key in moved}:  # most questions share one
            keys = [key for key in moved if texts[key] == text]
            is_same = str(givens(problems[keys[0]], other, Reader())) == text
            if is_same and any(can_be_set(asking(other, key)) for key in keys):
                unstated.append(change)
    assert not unstated
    assert felt > 20


def test_a_named_pipe_is_placed_before_or_after_the_pump():
    named = [pipe(5, 35.2, name="Hose")]
    before, after = bench(suction=named), bench(suction=[], discharge=named)
    assert answers(before)["npsh_available_m"] < answers(after)["npsh_available_m"]
    titles = [
        givens(asking(scenario, "npsh_available_m"), scenario, Reader())[2].title
        for scenario in (before, after)
    ]
    assert titles == ["Hose (Suction pipe)", "Hose (Discharge pipe)"]


def test_a_row_in_the_table_is_enough_to_be_swept_ranked_varied_and_stated(monkeypatch):
    path, scenario = "outlets.0.pipes.0.end_level_m", VARIED["points-and-fixed-f"]

    def uses():
        text = str(givens(first_draft(scenario, Units()), scenario, Reader()))
        return [
            path in parameters(scenario),
            path in [effect.path for effect in ranking.__wrapped__(scenario, 0.1).effects],
            path in usual_paths(scenario),
            "Level at the pipe's end\", '11 m'" in text,
        ]

    assert not any(uses())
    monkeypatch.setitem(QUANTITIES, "end_level_m", replace(QUANTITIES["end_level_m"], role="main"))
    assert all(uses())
