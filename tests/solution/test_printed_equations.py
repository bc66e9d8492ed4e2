"""What the worked solution prints, checked as a student would: with a calculator."""

import re
from functools import cache

import pytest

import pumpbench
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from tests.solution.benches import BENCHES, bench, html_of, pipe, printed, random_bench, tank, thick
from tests.solution.calculator import Printed, amount, keyed_in, rounds_to, wrong_lines

READERS = {
    "metric": Reader(),
    "us": Reader("en", Units("us")),
    "portuguese": Reader("pt", Units("metric", "L/h", "cv")),
    "mixed": Reader("pt", Units("us", "L/s", "kW")),
}
# Each unit in SI, from NIST Special Publication 811.
IN_SI = {
    **dict.fromkeys(["", "m", "m/s", "m³/s", "W", "Pa", "kg/m³", "Pa·s", "m²/s"], 1),
    **{"%": 0.01, "mm": 1e-3, "in": 0.0254, "ft": 0.3048, "ft/s": 0.3048},
    **{"m³/h": 1 / 3600, "L/s": 1e-3, "L/h": 1e-3 / 3600, "gpm": 6.309020e-5, "ft³/s": 2.831685e-2},
    **{"kW": 1000, "cv": 735.4988, "hp": 745.6999, "ft·lbf/s": 1.355818},
    **{"kPa": 1000, "psi": 6894.757, "lbf/ft²": 47.88026, "lb/ft³": 16.01846, "slug/ft³": 515.3788},
    **{"mPa·s": 1e-3, "cP": 1e-3, "lbf·s/ft²": 47.88026, "cSt": 1e-6, "ft²/s": 9.290304e-2},
}
KEY_UNITS = {"_m3_h": "m³/h", "_kw": "kW", "_pct": "%", "_m": "m", "": ""}

every_bench = pytest.mark.parametrize("name", BENCHES)
every_reader = pytest.mark.parametrize("reader", READERS)


@cache
def page_for(name, reader="metric"):
    return printed(BENCHES[name], READERS[reader])


@cache
def answer_for(name):
    return pumpbench.solve(BENCHES[name]).to_dict()


def solver_value(answer, key):
    """In SI."""
    path, _, last = key.rpartition(".")
    parts = {"": answer} | {row["path"]: row for row in answer["components"]}
    for kind in ("pumps", "outlets"):
        parts |= {f"{kind}.{index}": row for index, row in enumerate(answer[kind])}
    unit = next(unit for ending, unit in KEY_UNITS.items() if last.endswith(ending))
    return parts[path][last] * IN_SI[unit]


def assert_readouts_match(page, answer, language):
    keys = [key for key, _ in page.readouts]
    assert len(keys) == len(set(keys))
    for key, text in page.readouts:
        number, unit = amount(text, language)
        assert re.match(r"-?\d", text)
        assert number == 0 or len(number.as_tuple().digits) >= 3
        assert rounds_to(solver_value(answer, key) / IN_SI[unit], number), (key, text)


@every_reader
@every_bench
def test_each_equation_gives_its_printed_result(name, reader):
    page = page_for(name, reader)
    assert sum(bool(line.numbers and line.results) for line in page.lines) >= 5
    assert wrong_lines(page, READERS[reader].language) == []


@every_reader
@every_bench
def test_each_readout_is_the_solvers_figure(name, reader):
    assert_readouts_match(page_for(name, reader), answer_for(name), READERS[reader].language)


@every_bench
def test_each_main_result_is_shown_exactly_when_the_solver_knows_it(name):
    main = ("flow_m3_h", "head_m", "efficiency_pct", "shaft_power_kw", "npsh_available_m")
    shown = dict(page_for(name).readouts)
    assert {key for key in main if key in shown} == {
        key for key in main if answer_for(name)[key] is not None
    }


@every_reader
@every_bench
def test_a_result_in_two_units_is_one_quantity(name, reader):
    language = READERS[reader].language
    pairs = [line.results for line in page_for(name, reader).lines if len(line.results) == 2]
    assert pairs
    for pair in pairs:
        (first, unit), (second, other) = (amount(result, language) for result in pair)
        # Each is rounded to four digits, which can be 0.05 % off.
        assert float(first) * IN_SI[unit] == pytest.approx(float(second) * IN_SI[other], rel=1e-3)


@every_reader
@every_bench
def test_nothing_unknown_is_printed_as_a_number(name, reader):
    assert not re.search(r"\b(nan|NaN|inf|Infinity|None)\b", page_for(name, reader).text, re.A)


@pytest.mark.parametrize("seed", range(30))
def test_the_working_holds_for_a_random_bench(seed):
    scenario, reader = random_bench(seed), list(READERS.values())[seed % len(READERS)]
    page = printed(scenario, reader)
    assert wrong_lines(page, reader.language) == []
    assert_readouts_match(page, pumpbench.solve(scenario).to_dict(), reader.language)


@pytest.mark.parametrize("reader", ["metric", "us"])
@pytest.mark.parametrize("name", [name for name in BENCHES if answer_for(name)["status"] == "ok"])
def test_the_worked_heads_and_losses_are_the_solvers(name, reader):
    answer, lines = answer_for(name), page_for(name, reader).lines

    def last(label):
        return [amount(line.results[0]) for line in lines if line.label == label]

    needed, unit = last("Head that the system needs")[-1]
    assert rounds_to(answer["head_m"] / IN_SI[unit], needed)
    pipes = [row for row in answer["components"] if row["kind"] == "pipe" and row["velocity_m_s"]]
    for label, key in {"Velocity": "velocity_m_s", "Loss in straight pipe": "loss_m"}.items():
        for row, (number, unit) in zip(pipes, last(label)[-len(pipes) :], strict=True):
            assert rounds_to(abs(row[key]) / IN_SI[unit], number)


@pytest.mark.parametrize("reader", ["metric", "us"])
@pytest.mark.parametrize(
    ("name", "label"),
    [
        ("institute-tutorial", "Head"),
        ("slowed-and-trimmed", "Head, as the pump now runs"),
        ("four-in-series", "Curve of the set"),
        ("parallel", "Curve of the set"),
    ],
)
def test_the_printed_pump_curve_passes_through_the_operating_point(name, label, reader):
    flow, head = (IN_SI[unit] for unit in (("gpm", "ft") if reader == "us" else ("m³/h", "m")))
    answer, curve = answer_for(name), page_for(name, reader).line(label).numbers
    found = keyed_in(curve, Q=answer["flow_m3_h"] / 3600 / flow) * head
    assert found == pytest.approx(answer["head_m"], rel=2e-5)


def test_the_viscous_correction_gives_the_figures_of_the_standards_example():
    pump = {
        "head_coefficients": [-0.001, 0, 89.1],  # 77 m at 110 m³/h
        "efficiency_coefficients": [-68 / 110**2, 136 / 110, 0],
        "rated_speed_rpm": 2950,
    }
    scenario = bench(fluid=thick(120), model={"viscosity_correction": True}, pumps=[pump])
    page = printed(scenario, READERS["us"])
    figures = {"Parameter B": "5.52", "Factor on flow": "0.938", "Factor on efficiency": "0.738"}
    for label, published in figures.items():
        assert rounds_to(keyed_in(page.line(label).numbers), amount(published)[0], digits=3)


def test_the_calculator_notices_one_wrong_digit():
    html = html_of(BENCHES["rooftop"])
    assert len(wrong_lines(Printed(html.replace("998.2\u00a0×", "998.4\u00a0×")))) == 1


def test_numbers_that_no_calculator_could_tell_apart_are_left_out():
    sea_gate = tank(10, pipe(1, 20_000), exit_k=0)  # it loses some 1e-16 m
    page = printed(bench(outlets=[sea_gate, tank(9)]))
    assert page.line("Tank A: flow into it").numbers == "…"
    assert len(wrong_lines(page)) == 1
