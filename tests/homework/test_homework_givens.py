"""The printed givens are enough, and a student's usual mistakes are told apart.

Expected figures come from `by_hand`, which reads only the printed text, and uses no engine code.
"""

import math
import re

import numpy as np
import pytest
from fluids.friction import Colebrook
from scipy.optimize import brentq

from pumpbench import InputError, solve
from pumpbench.homework.answers import Typed
from pumpbench.homework.drafting import first_draft, new_assignment
from pumpbench.homework.givens import givens
from pumpbench.homework.mistakes import feedback
from pumpbench.homework.survey import copied_share, survey
from pumpbench.homework.variants import variant_for
from pumpbench.hydraulics.friction import TURBULENT_FORMULAS, hazen_williams_factor
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import FLOW_UNITS, FOOT, INCH, POUND, US_GALLON, Units
from pumpbench.scenario.examples import EXAMPLES, example
from pumpbench.scenario.paths import with_part
from pumpbench.solution.writing.friction_formulas import as_text
from tests.homework.classes import LEVEL, assignment_on

SIZES = {"mm": 1e-3, "mPa·s": 1e-3, "cP": 1e-3, "kPa": 1e3, "ft": FOOT, "in": INCH, "cSt": 1e-6}
SIZES |= {"lb/ft³": POUND / FOOT**3, "ft/s²": FOOT, "psi": 6894.757293}
ASKED = ("flow_m3_h", "head_m", "shaft_power_kw", "npsh_available_m")


def si(text):
    number, _, unit = text.removesuffix(" each").partition(" ")
    return float(number) * SIZES.get(unit, 1)


def calculate(formula, **values):
    text = formula.translate(str.maketrans({"−": "-", "[": "(", "]": ")", "^": "**", "²": "**2"}))
    text = text.replace("log₁₀", "log").replace("√f", "f**0.5")
    return eval(re.sub(r"(?<=[\w)]) (?=[\w(])", "*", text), {"log": math.log10}, values)


def by_hand(sections, is_us=False, static=1, fittings=1, friction=1, nominal=False):
    """One pump and one line. The last four arguments make the mistakes."""
    liquid, tanks, *pipes, pump, method = sections
    known = {name: si(text) for name, text in liquid.rows + method.rows + pump.rows}
    density, g = known["Density, ρ"], known["Gravity, g"]
    nu = known.get("Kinematic viscosity, ν") or known["Dynamic viscosity, μ"] / density
    source, top = (si(text) for _, text in tanks.rows)
    flow_unit, head_unit = (US_GALLON / 60, FOOT) if is_us else (1 / 3600, 1)
    speed = known.get("Speed, over the rated speed", 1)

    def factor(reynolds, roughness, bore):
        name, formula = method.equations[-1]
        if "Colebrook" in name:
            return Colebrook(reynolds, roughness / bore)
        return calculate(formula.split("= ")[1], ε=roughness, D=bore, Re=reynolds) ** -2

    def loss(pipe, flow):
        rows = dict(pipe.rows)
        bore = si(rows["Inner diameter, D"])
        bore = si(rows["Nominal size"].split(" (")[0]) if nominal else bore
        length, k = si(rows["Length, L"]) * known.get("Loss multiplier", 1), 0
        for name, text in pipe.rows:
            count = fittings * (int(name.split()[0]) if "×" in name else 1)
            k += count * sum(map(si, re.findall("K = ([^;]+)", text)))
            length += count * sum(map(si, re.findall("Lₑ = ([^;]+)", text)))
        velocity = flow / (math.pi / 4 * bore**2)
        walls = {name[-1]: si(text) for name, text in pipe.rows if name.endswith((", f", ", ε"))}
        f = walls.get("f") or factor(velocity * bore / nu, walls["ε"], bore)
        return (friction * f * length / bore + k) * velocity**2 / (2 * g)

    def curve(index, flow):
        return calculate(pump.equations[index][1].split("= ")[1], Q=flow / speed / flow_unit)

    def surplus(flow):
        needed = static * (top - source) + sum(loss(pipe, flow) for pipe in pipes)
        return speed**2 * curve(0, flow) * head_unit - needed

    flow = brentq(surplus, 2e-4, 0.02, xtol=1e-14)
    head = speed**2 * curve(0, flow) * head_unit
    above_boiling = (known["Atmospheric pressure"] - known["Vapor pressure"]) / (density * g)
    power = density * g * flow * head / (curve(1, flow) / 100) / 1000
    figures = (flow * 3600, head, power, above_boiling + source - loss(pipes[0], flow))
    return dict(zip(ASKED, figures, strict=True))


@pytest.mark.parametrize("name", ["rooftop", "house-cistern", "campus-well", "course-lift"])
@pytest.mark.parametrize("system", ["metric", "us"])
def test_the_printed_givens_alone_give_the_answers(name, system):
    scenario = example(name)
    level = scenario.outlets[0].level_m
    ranges = [(LEVEL, level - 1, level), ("pumps.0.speed_ratio", 1, 1.05)]
    assignment = new_assignment(scenario, ranges, ASKED, Units())
    variant = variant_for(assignment, "2024001")
    sections = givens(assignment, variant.scenario, Reader("en", Units(system)))
    assert variant.answers == pytest.approx(by_hand(sections, system == "us"), rel=5e-5)


def test_a_part_open_valve_an_old_pipe_and_a_pump_of_points_are_given_as_figures():
    content = example("rooftop").to_dict()
    pipe = content["outlets"][0]["pipes"][0]
    pipe["fittings"][1] |= {"opening_pct": 37, "by": "length"}
    pipe["age_years"] = 12
    points = [(0, 20, 0), (1, 19.3, 27), (3, 14.9, 45), (5, 5.3, 22)]
    keys = ("flow_m3_h", "head_m", "efficiency_pct")
    pumps = [{"points": [dict(zip(keys, point, strict=True)) for point in points]}]
    scenario = with_part(
        with_part(example("rooftop"), "outlets", content["outlets"]), "pumps", pumps
    )
    assignment = new_assignment(scenario, [(LEVEL, 8, 12)], ASKED, Units())
    variant = variant_for(assignment, "1")
    sections = givens(assignment, variant.scenario, Reader())
    assert variant.answers == pytest.approx(by_hand(sections), rel=5e-5)


@pytest.mark.parametrize(
    ("name", "factor"),
    [
        ("colebrook", 0.0185139),
        ("sousa", 0.0185347),
        ("haaland", 0.0182651),
        ("swamee_jain", 0.0184524),
    ],
)
def test_each_printed_formula_gives_its_known_factor(name, factor):
    root = calculate(as_text(name).split("= ")[1], ε=1e-4, D=1, Re=1e5, f=factor)
    assert root**-2 == pytest.approx(factor, abs=1e-7)


@pytest.mark.parametrize("name", TURBULENT_FORMULAS)
@pytest.mark.parametrize("reynolds", [4e3, 1e5, 1e8])
def test_each_printed_formula_is_the_one_that_the_engine_solves(name, reynolds):
    for roughness in (0, 1e-4, 0.05):
        factor = TURBULENT_FORMULAS[name](np.array(reynolds), np.array(roughness))
        values = {"ε": 0.2 * roughness, "D": 0.2, "Re": reynolds, "f": factor}
        root = calculate(as_text(name).split("= ")[1], **values)
        assert root**-2 == pytest.approx(factor, rel=1e-12)


def test_the_printed_hazen_williams_formula_agrees_with_the_handbook_and_the_engine():
    # v = 0.849 C R^0.63 S^0.54, in 100 m of a 100 mm pipe at 10 L/s.
    slope = (0.01 / (math.pi / 4 * 0.1**2) / (0.849 * 130 * 0.025**0.63)) ** (1 / 0.54)
    values = {"L": 100, "ΣLe": 0, "Q": 0.01, "C": 130, "D": 0.1, "ΣK": 0, "v": 0, "g": 9.8}
    formula = as_text("hazen_williams").split("= ")[1].replace("2g", "2 g").replace("ₑ", "e")
    assert calculate(formula, **values) == pytest.approx(100 * slope, rel=0.005)
    velocity = 0.01 / (math.pi / 4 * 0.1**2)
    loss = hazen_williams_factor(0.01, 0.1, 130, 9.8) * 100 / 0.1 * velocity**2 / (2 * 9.8)
    assert calculate(formula, **values) == pytest.approx(loss, rel=1e-12)


def test_the_printed_viscous_factors_turn_the_water_curve_into_the_answer():
    assignment = first_draft(example("oil-line"), Units())
    variant = variant_for(assignment, "1")
    pump = givens(assignment, variant.scenario, Reader())[-2]
    flow, factors = variant.answers["flow_m3_h"], dict(pump.rows)
    on_water = flow / float(factors["Factor on flow"])
    head = calculate(pump.equations[0][1].split("= ")[1], Q=on_water)
    head *= calculate(pump.equations[-1][1], Q=flow)
    assert variant.answers["head_m"] == pytest.approx(head, rel=5e-5)


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_example_prints_an_unknown(name):
    assignment = first_draft(example(name), Units())
    text = str(givens(assignment, variant_for(assignment, "1").scenario, Reader("pt")))
    assert "Método a usar" in text
    assert not re.search(r"—|\bnan\b|\binf\b|[{}]", text)


@pytest.mark.parametrize(
    ("mistake", "code"),
    [
        ({}, "right"),
        ({"static": 0}, "static_head"),
        ({"fittings": 0}, "fittings"),
        ({"nominal": True}, "nominal_size"),
        ({"friction": 0.25}, "fanning"),
        ({"friction": 4}, "fanning"),
        ({"friction": 2}, "wrong"),
    ],
)
def test_a_usual_mistake_is_recognised(mistake, code):
    assignment = assignment_on(ask=["flow_m3_h", "head_m"], tolerance_pct=1.0)
    variant = variant_for(assignment, "2024001")
    flow = by_hand(givens(assignment, variant.scenario, Reader()), **mistake)["flow_m3_h"]
    told = feedback(assignment, variant, {"flow_m3_h": round(flow, 2)}, Units())
    assert [reply.code for reply in told.values()] == [code, "blank"]
    assert not re.search("[0-9]", Reader().tell(told["flow_m3_h"].phrase))


@pytest.mark.parametrize(
    ("key", "factor", "words"),
    [
        ("flow_m3_h", 1 / 3600, "right in m³/s"),
        ("flow_m3_h", 1 / 3.6, "right in L/s"),
        ("shaft_power_kw", 1000, "right in W"),
        ("shaft_power_kw", 1 / 0.7355, "right in cv"),
        ("efficiency_pct", 0.01, "fraction"),
    ],
)
def test_a_slipped_unit_is_named(key, factor, words):
    assignment = assignment_on(ask=[key])
    variant = variant_for(assignment, "1")
    told = feedback(assignment, variant, {key: variant.answers[key] * factor}, Units())
    assert words in Reader().tell(told[key].phrase)


def test_an_answer_takes_either_mark_and_keeps_its_unit():
    flow, litres = assignment_on().questions[0], FLOW_UNITS["L/s"]
    for text in ("1,250", "1.250", " 1,25 l/s", "125e-2"):
        assert Typed(text, litres).value(flow) == 4.5
    assert Typed("1,25", litres).shown(flow, Reader("pt")) == "4,5"
    assert Typed("0", litres).value(flow) == 0
    assert Typed(" ", litres).value(flow) is None
    for text in ("1,25 gpm", "nan", "1e300", "1,2,5"):
        with pytest.raises(InputError, match="not a number in L/s"):
            Typed(text, litres).value(flow)


def test_a_forgotten_suction_lift_is_named_for_every_answer():
    assignment = assignment_on(ask=["flow_m3_h", "head_m", "shaft_power_kw"])
    variant = variant_for(assignment, "2024001")
    wrong = solve(with_part(variant.scenario, "source.level_m", 0)).to_dict()
    told = feedback(assignment, variant, {key: wrong[key] for key in variant.answers}, Units())
    assert {reply.code for reply in told.values()} == {"source_level"}


def test_no_mistake_is_named_that_a_right_flow_rules_out():
    assignment = assignment_on(ask=["flow_m3_h", "head_m", "shaft_power_kw"])
    variant = variant_for(assignment, "2024001")
    flow, head = variant.answers["flow_m3_h"], variant.answers["head_m"]
    given = {
        "flow_m3_h": flow,
        "head_m": solve(with_part(variant.scenario, "source.level_m", 0)).to_dict()["head_m"],
        "shaft_power_kw": 9.789 * flow / 3600 * head,
    }
    told = feedback(assignment, variant, given, Units())
    assert [reply.code for reply in told.values()] == ["right", "wrong", "hydraulic_power"]


@pytest.mark.parametrize(
    ("key", "slip", "code"),
    [
        ("npsh_available_m", 2339 / 9789, "vapor_pressure"),  # water at 20 °C
        ("npsh_available_m", 4, "source_sign"),  # +2 m for -2 m
        ("npsh_margin_m", 4, "source_sign"),
    ],
)
def test_a_slip_in_npsh_is_named_beside_a_right_flow(key, slip, code):
    assignment = assignment_on(ask=["flow_m3_h", key])
    variant = variant_for(assignment, "2024001")
    told = feedback(
        assignment, variant, variant.answers | {key: variant.answers[key] + slip}, Units()
    )
    assert [reply.code for reply in told.values()] == ["right", code]


def test_a_head_with_no_losses_is_named():
    assignment = assignment_on()
    variant = variant_for(assignment, "2024001")
    told = feedback(assignment, variant, {"head_m": variant.givens[LEVEL] + 2}, Units())
    assert told["head_m"].code == "losses"


def test_copying_passes_as_often_as_two_draws_fall_within_the_tolerance():
    """The static head is uniform on 10 to 14 m, so two lie within d with chance d/2 - d²/16."""
    for tolerance in (2.0, 10.0):
        assignment = assignment_on(ask=["static_head_m"], tolerance_pct=tolerance)
        near = 12 * tolerance / 100
        share = copied_share(assignment, survey(assignment).variants)
        assert share == pytest.approx(near / 2 - near**2 / 16, rel=0.15)  # of 2000 random pairs
