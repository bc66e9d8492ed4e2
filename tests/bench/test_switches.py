"""A switch loses no value, and nothing out of sight decides what it gives."""

import re

import pytest

from pumpbench import InputError, load, solve
from pumpbench.homework.assignment import check_range
from pumpbench.notation.reader import Reader
from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.file import write_scenario
from pumpbench.scenario.paths import with_value
from tests.bench.visitor import Visitor

PIPE = "outlets.0.pipes.0"
WALL = {"length_m": 20, "diameter_mm": 52.48, "roughness_mm": 0.26}
FITTINGS = [
    {"kind": "gate_valve", "k": 3.3},
    {"kind": "elbow_90", "equivalent_length_m": 2.2},
    {"kind": "reducer", "from_diameter_mm": 71},
]
PUMP = {"name": "Ours", "head_coefficients": [-0.1, 0, 40], "rated_speed_rpm": 1750}
PLAIN = {
    "version": 1,
    "fluid": {"water_temperature_c": 55},
    "source": {"level_m": 0},
    "pumps": [PUMP],
    "outlets": [{"level_m": 10, "pipes": [WALL]}],
}


def bench(pipe=(), **changes):
    return load(PLAIN | {"outlets": [{"level_m": 10, "pipes": [WALL | dict(pipe)]}]} | changes)


BENCHES = {
    "own figures": bench({"fittings": FITTINGS, "end_level_m": 7.5, "age_years": 20}),
    "fixed factor": bench({"roughness_mm": None, "friction_factor": 0.031}),
    "own C": bench(
        {"roughness_mm": None, "hazen_williams_c": 95}, model={"friction": "hazen_williams"}
    ),
    "both figures": bench({"roughness_mm": 0.07, "hazen_williams_c": 101}),
    "own liquid": bench(
        fluid={"density_kg_m3": 900, "kinematic_viscosity_cst": 12, "vapor_pressure_kpa": 1},
        pumps=[PUMP, example(FIRST_VIEW).pumps[0].to_dict() | {"stages": 2}],
    ),
}


def in_view(visitor):
    values = {item["id"]: item["value"] for item in visitor.controls() if item["type"] == "number"}
    return values, solve(visitor.scenario).to_dict()


def value(visitor, key):
    return visitor.control(f"{PIPE}.{key}")["value"]


@pytest.mark.parametrize("scenario", BENCHES.values(), ids=BENCHES)
def test_every_switch_flipped_twice_leaves_every_number_as_it_was(scenario):
    start, flipped = Visitor(scenario), set()
    for item in start.controls():
        if item["type"] not in ("toggle", "select") or item["value"] is None:
            continue
        id, before = item["id"], item["value"]
        options = [not before] if item["type"] == "toggle" else start.options(id)
        for other in [option for option in options if option != before][-3:]:
            visitor = Visitor(scenario)
            visitor.do("act", id, other)
            assert visitor.control(id)["value"] == other, (id, visitor.message)
            visitor.do("act", id, before)
            assert in_view(visitor) == in_view(start), (id, other)
            flipped.add(id.rpartition(".")[2])
    assert flipped >= {"fixed", "own_end", "friction", "preset", "model", "size", "check_valve"}


def test_cast_iron_and_a_typed_factor_both_outlast_other_edits():
    visitor = Visitor(bench())
    visitor.do("act", f"{PIPE}.fixed", True)
    visitor.do("type", f"{PIPE}.friction_factor", "0.035")
    visitor.do("type", f"{PIPE}.length_m", "50")
    visitor.do("act", "model.friction", "hazen_williams")
    visitor.do("act", f"{PIPE}.fixed", False)
    assert (value(visitor, "material"), value(visitor, "hazen_williams_c")) == ("cast_iron", 130)
    visitor.do("act", f"{PIPE}.fixed", True)
    assert value(visitor, "friction_factor") == 0.035


def test_another_benchs_pipe_is_not_given_this_ones_wall():
    visitor = Visitor(bench())
    visitor.do("act", f"{PIPE}.fixed", True)
    visitor.upload("open", write_scenario(BENCHES["fixed factor"]).encode())
    visitor.do("act", f"{PIPE}.fixed", False)
    assert value(visitor, "material") == "pvc"
    assert "one is assumed" in visitor.message


@pytest.mark.parametrize("name", ["both figures", "own C"])
def test_hazen_williams_follows_the_wall_that_was_last_in_view(name):
    visitor = Visitor(BENCHES[name])
    for formula in ("hazen_williams", "colebrook"):
        visitor.do("act", "model.friction", formula)
    visitor.do("type", f"{PIPE}.roughness_mm", "0.0015")
    visitor.do("act", "model.friction", "hazen_williams")
    assert value(visitor, "hazen_williams_c") == 150
    visitor.do("type", f"{PIPE}.hazen_williams_c", "110")
    visitor.do("act", "model.friction", "colebrook")
    assert value(visitor, "material") == "riveted_steel"


def test_hazen_williams_follows_an_age_given_since_it_was_last_chosen():
    visitor = Visitor(bench())
    for formula in ("hazen_williams", "colebrook"):
        visitor.do("act", "model.friction", formula)
    visitor.do("type", f"{PIPE}.age_years", "110")  # which brings 0.26 mm to riveted steel's 3
    visitor.do("act", "model.friction", "hazen_williams")
    assert value(visitor, "hazen_williams_c") == 110


@pytest.mark.parametrize("stored", [7, {"entries": 7}, {"entries": {"": 1}}])
def test_altered_storage_is_passed_over(stored):
    visitor = Visitor(bench())
    visitor.do("act", f"{PIPE}.fixed", True)
    kept = visitor.session.stored("bench.earlier")
    visitor.session.store("bench.earlier", kept | stored if isinstance(stored, dict) else stored)
    visitor.do("act", f"{PIPE}.fixed", False)
    assert value(visitor, "material") == "pvc"


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (
            ("type", f"{PIPE}.fittings.1.count", "2.5"),
            "90° elbow (Discharge pipe): Count must be a whole number, not 2.5.",
        ),
        (("type", "pumps.0.stages", "1.5"), "Pump: Stages must be a whole number, not 1.5."),
        (
            ("type", f"{PIPE}.diameter_mm", "0.05"),
            "Discharge pipe: A roughness of 0.02992 in would fill a bore of 0.05 in.",
        ),
        (
            ("type", "source.pressure_kpa", "-20"),
            "Source tank: A gauge pressure of -20 psi would be below a perfect vacuum, -14.696 psi",
        ),
        (
            ("slide", "outlets.0.level_m", 1e9),
            "Upper tank: Level must be a number from -32808.4 ft to 32808.4 ft.",
        ),
        (("act", f"{PIPE}.name", "x" * 201), "Discharge pipe: A name can have at most 200"),
    ],
)
def test_a_refusal_names_the_part_and_the_quantity_in_the_readers_units(command, words):
    visitor = Visitor(BENCHES["own figures"], units="us")
    visitor.do(*command)
    assert re.sub(r"[\s,]", "", words) in re.sub(r"[\s,]", "", visitor.message.replace("−", "-"))


def test_a_program_is_still_told_the_path():
    with pytest.raises(InputError, match=r"^outlets\.0\.pipes\.0\.fittings\.1\.count: it must be"):
        with_value(BENCHES["own figures"], f"{PIPE}.fittings.1.count", 2.5)


def test_a_range_in_the_homework_editor_is_refused_without_its_path():
    with pytest.raises(InputError, match=r"^outlets.0.pipes.0.fittings.1.count: ") as refused:
        check_range(BENCHES["own figures"], f"{PIPE}.fittings.1.count", 1, 2.5)
    assert Reader().tell(refused.value.phrase) == "Count: it must be a whole number, not 2.5."
