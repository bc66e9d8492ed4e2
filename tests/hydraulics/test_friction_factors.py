import numpy as np
import pytest
from fluids import friction as reference

from pumpbench.hydraulics import friction
from pumpbench.hydraulics.solve import duty
from tests.hydraulics.bench_builders import bench, codes, liquid, outlet, pipe, solved


def grid(top_reynolds, top_roughness):
    roughness = [0, *np.geomspace(1e-7, top_roughness, 100)]
    return [axis.ravel() for axis in np.meshgrid(np.geomspace(4000, top_reynolds, 40), roughness)]


def worst_gap(formula, exact, reynolds, roughness):
    expected = [exact(*pair) for pair in zip(reynolds.tolist(), roughness.tolist(), strict=True)]
    return np.abs(friction.darcy_factor(reynolds, roughness, formula) / expected - 1).max()


def test_colebrook_satisfies_its_own_equation_far_beyond_moodys_chart():
    reynolds, roughness = grid(1e14, 0.5)
    root = friction.colebrook(reynolds, roughness) ** -0.5
    assert root == pytest.approx(-2 * np.log10(roughness / 3.7 + 2.51 * root / reynolds), rel=1e-12)


@pytest.mark.parametrize(
    ("formula", "exact", "within"),
    [
        ("colebrook", reference.Clamond, 1e-12),
        ("haaland", reference.Haaland, 1e-12),
        ("swamee_jain", reference.Swamee_Jain_1976, 1e-5),  # fluids has 6.97^0.9 for 5.74
    ],
)
def test_a_formula_agrees_with_the_fluids_library(formula, exact, within):
    assert worst_gap(formula, exact, *grid(1e8, 0.05)) < within


@pytest.mark.parametrize(
    ("formula", "percent", "digits"),
    [("sousa", 0.12, 2), ("haaland", 1.4, 1), ("swamee_jain", 3.4, 1)],
)
def test_an_explicit_formula_strays_from_colebrook_as_far_as_is_stated(formula, percent, digits):
    assert round(100 * worst_gap(formula, reference.Clamond, *grid(1e8, 0.05)), digits) == percent


@pytest.mark.parametrize("formula", friction.TURBULENT_FORMULAS)
@pytest.mark.parametrize("roughness", [0, 0.001, 0.5])
def test_loss_rises_with_no_jump_from_laminar_to_turbulent_flow(formula, roughness):
    reynolds = np.linspace(1000, 5000, 4001)
    loss = friction.darcy_factor(reynolds, np.array([roughness]), formula) * reynolds**2
    growth = loss[1:] / loss[:-1]
    assert 1 < growth.min() < growth.max() < 1.01


def test_laminar_flow_loses_what_hagen_and_poiseuille_say():
    scenario = bench(fluid=liquid(900, 500), outlets=[outlet(0, pipe(30, 50), exit_k=0)])
    pressure = 128 * 0.5 * 30 * 0.001 / (np.pi * 0.05**4)
    assert duty(scenario, 3.6)["head_m"] == pytest.approx(pressure / (900 * 9.80665))


def test_hazen_williams_loses_what_its_formula_says():
    line = outlet(0, pipe(1000, 200, hazen_williams_c=120), exit_k=0)
    scenario = bench(model={"friction": "hazen_williams"}, outlets=[line])
    loss = 10.67 * 1000 * 0.05**1.852 / (120**1.852 * 0.2**4.87)
    assert duty(scenario, 180)["head_m"] == pytest.approx(loss)


def test_ageing_adds_roughness_at_its_rate():
    aged = pipe(roughness_mm=0.1, age_years=20, ageing_mm_per_year=0.02)
    flows = [
        solved(outlets=[outlet(15, line)])["flow_m3_h"] for line in (aged, pipe(roughness_mm=0.5))
    ]
    assert flows[0] == pytest.approx(flows[1])


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"fluid": liquid(900, 20)}, "transitional_flow"),
        ({"fluid": liquid(900, 300)}, "laminar_exit"),
        ({"outlets": [outlet(15, pipe(roughness_mm=3))]}, "very_rough"),
        (
            {"fluid": liquid(900, 300), "outlets": [outlet(15, pipe(friction_factor=0.02))]},
            "fixed_friction_in_laminar_flow",
        ),
        (
            {
                "model": {"friction": "hazen_williams"},
                "outlets": [outlet(15, pipe(hazen_williams_c=140))],
            },
            "outside_hazen_williams",
        ),
    ],
)
def test_friction_outside_its_range_is_named(changes, code):
    assert code in codes(solved(**changes)) - codes(solved())
