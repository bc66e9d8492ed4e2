"""What the bench's controls do to it."""

import random

import pytest

from pumpbench.bench.packing import pack
from pumpbench.scenario import link
from pumpbench.scenario.catalogue import catalogue
from pumpbench.scenario.examples import EXAMPLES, FIRST_VIEW, example
from pumpbench.scenario.file import write_scenario
from pumpbench.scenario.library_file import write_library
from pumpbench.scenario.presets import sizes
from tests.bench.visitor import Visitor

PIPE = "outlets.0.pipes.0"
LENGTH = f"{PIPE}.length_m"


def pipe(visitor):
    return visitor.scenario.outlets[0].pipes[0]


@pytest.mark.parametrize(
    ("language", "text", "length", "shown_back"),
    [
        ("en", "2,5", 2.5, None),
        ("pt", "2.5", 2.5, None),
        ("en", " 30 m", 30, None),
        ("en", "1.500", 1.5, "“1.500” was read as 1.5 m."),
        ("pt", "1.500", 1500, "“1.500” foi lido como 1500 m."),
    ],
)
def test_typed_numbers_are_read_as_people_mean_them(language, text, length, shown_back):
    visitor = Visitor(lang=language)
    visitor.do("type", LENGTH, text)
    assert (pipe(visitor).length_m, visitor.message) == (length, shown_back)


def test_numbers_are_typed_in_the_readers_unit():
    visitor = Visitor(units="us")
    visitor.do("type", LENGTH, "100")
    visitor.do("type", "fluid.water_temperature_c", "104")
    visitor.do("act", "speed_unit", "rpm")
    visitor.do("type", "pumps.0.speed_ratio", "1750")
    assert pipe(visitor).length_m == 30.48
    assert visitor.scenario.fluid.water_temperature_c == 40
    assert visitor.scenario.pumps[0].speed_ratio == 0.5


@pytest.mark.parametrize("text", ["-3", "abc", "", "nan", "1e999", "2,5,1"])
def test_a_wrong_value_is_named_and_the_bench_stays(text):
    visitor = Visitor()
    visitor.do("type", LENGTH, text)
    assert visitor.message.startswith("Discharge pipe: Length must be a number from 0.001 to")
    assert visitor.scenario == example(FIRST_VIEW)


def test_language_and_units_never_change_the_bench():
    visitor = Visitor()
    visitor.do("prefer", value={"lang": "pt", "units": "us", "power": "cv"})
    assert visitor.session.reader.units["power"].symbol == "cv"
    assert visitor.scenario == example(FIRST_VIEW)
    assert not visitor.session.can_undo


def test_a_repeated_command_is_carried_out_once():
    visitor = Visitor()
    message = visitor.compose({"kind": "act", "control": "pumps.add"})
    visitor.send(message)
    visitor.send(message | {"serial": message["serial"] + 1})
    assert len(visitor.scenario.pumps) == 2


def test_undo_redo_and_reset():
    visitor = Visitor()
    for length in (50, 60):
        visitor.do("slide", LENGTH, length)
    lengths = []
    for kind in ("undo", "redo", "reset", "undo"):
        visitor.do(kind)
        lengths.append(pipe(visitor).length_m)
    assert lengths == [50, 60, 40, 60]


def test_a_size_and_a_material_fill_in_their_values():
    visitor = Visitor()
    visitor.do("act", f"{PIPE}.size", "steel 2″ Sch 40")
    visitor.do("act", f"{PIPE}.material", "cast_iron")
    assert pipe(visitor).diameter_mm == pytest.approx(2.067 * 25.4, abs=0.05)
    assert pipe(visitor).roughness_mm == 0.26
    visitor.do("act", "model.friction", "hazen_williams")
    assert pipe(visitor).hazen_williams_c == 130
    visitor.do("act", f"{PIPE}.material", "pvc")
    assert pipe(visitor).hazen_williams_c == 150


@pytest.mark.parametrize("kind", ["pvc", "steel"])
def test_the_sizes_carry_the_catalogues_greatest_flow_at_a_gentle_speed(kind):
    flow = max(pump.max_flow_m3_h for pump in catalogue().values()) / 3600
    assert flow / (0.7854 * (sizes()[kind][-1].bore_mm / 1000) ** 2) < 1


def test_a_library_is_saved_and_reopened_with_its_materials_fittings_and_pumps():
    owner = Visitor()
    owner.do("type", f"{PIPE}.roughness_mm", "0,07")
    owner.do("act", f"{PIPE}.keep", "Mangueira")
    owner.do("act", f"{PIPE}.fittings.add", "other")
    owner.do("type", f"{PIPE}.fittings.3.k", "4,2")
    owner.do("act", f"{PIPE}.fittings.3.name", "Hidrômetro")
    owner.do("act", f"{PIPE}.fittings.3.keep")
    owner.do("act", "pumps.0.name", "A do laboratório")
    owner.do("act", "pumps.0.keep")

    visitor = Visitor(example("too-slow"))
    visitor.upload("openLibrary", write_library(owner.session.library).encode())
    visitor.do("act", f"{PIPE}.material", "own Mangueira")
    visitor.do("act", f"{PIPE}.fittings.add", "own Hidrômetro")
    visitor.do("act", "pumps.0.model", "own A do laboratório")
    assert (pipe(visitor).roughness_mm, pipe(visitor).fittings[-1].k) == (0.07, 4.2)
    assert visitor.scenario.pumps[0].head_fit == owner.scenario.pumps[0].head_fit


def test_a_broken_file_is_named_and_the_bench_stays():
    visitor = Visitor(example("series"))
    visitor.upload("open", write_scenario(example("parallel")).encode()[:200])
    assert visitor.message.startswith("mine.json was not opened.")
    assert "cut off" in visitor.message
    assert visitor.scenario == example("series")


def test_a_wanted_flow_is_set_or_explained():
    visitor = Visitor(flow="L_h")
    visitor.do("act", "wanted.flow", "2000")
    visitor.do("act", "wanted.solve")
    assert visitor.number("flow_m3_h") == pytest.approx(2000, rel=1e-4)
    solved = visitor.scenario
    visitor.do("act", "wanted.flow", "9000")
    visitor.do("act", "wanted.solve")
    assert visitor.message.startswith("Even at 120 % speed")
    assert visitor.scenario == solved


@pytest.mark.parametrize("key", EXAMPLES)
def test_any_run_of_controls_is_accepted_and_leaves_a_bench_that_its_link_holds(key):
    visitor, chance = Visitor(example(key)), random.Random(key)
    refusals = []
    for _ in range(60):
        usable = [item for item in visitor.controls() if not item["id"].startswith("wanted")]
        kind = chance.choice(["select", "toggle", "button", "button", "number"])
        item = chance.choice([item for item in usable if item["type"] == kind])
        if kind == "number" and item["stops"] is not None:
            visitor.do(
                "slide", item["id"], chance.choice(visitor.state.preview(item["id"])["values"])
            )
        elif kind == "select":
            visitor.do("act", item["id"], chance.choice(visitor.options(item["id"])))
        elif kind != "number" and not item["id"].endswith(".keep"):
            visitor.do("act", item["id"], not item.get("value"))
        if visitor.session.message and visitor.session.message.is_fault:
            refusals.append((item["id"], visitor.message))
        pack(visitor.view)  # refuses a NaN, as a browser would
        assert link.decode(visitor.session.address.token) == visitor.scenario
    assert refusals == []


@pytest.mark.parametrize(
    ("key", "chart"), [("rooftop", "efficiency"), ("hot-well", "npsh"), ("humped-curve", "npsh")]
)
def test_the_lower_chart_opens_on_the_examples_subject_or_on_one_with_data(key, chart):
    visitor = Visitor(example(key))
    assert visitor.view["firstChart"] == chart
    main = [item["id"] for item in visitor.view["panel"]]
    assert ("fluid.water_temperature_c" in main) == (key == "hot-well")
