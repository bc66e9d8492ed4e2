"""EPANET itself opens the exported file, and finds our flows."""

from pathlib import Path
from random import Random

import pytest

import pumpbench
from pumpbench.exports.epanet.notes import plain
from pumpbench.exports.kinds import EXPORTS, Order
from pumpbench.notation.errors import InputError
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from pumpbench.solution.working import work_out
from tests.exports.epanet_reading import link_value, opened, words_kept, worst_gap
from tests.exports.varied_benches import FEATURES, varied_bench
from tests.hydraulics.epanet_comparison import LAYOUTS
from tests.hydraulics.epanet_toolkit import en
from tests.solution.benches import BENCHES, HUMPED, bench, pipe, random_bench, tank, thick

TOLERANCE = 0.015
ODD_BENCHES = {
    "on-the-hump": bench(pumps=[HUMPED], outlets=[tank(10, pipe(60, 21.6))]),
    "level-curve": bench(pumps=[{"head_coefficients": [0, 0, 20]}]),
    "level-curve-idle": bench(pumps=[{"head_coefficients": [0, 0, 5]}]),
    "on-the-moon": bench(site={"gravity_m_s2": 1.62}),
    "smooth": bench(outlets=[tank(10, pipe(roughness_mm=0))]),
    "thinnest-liquid": bench(fluid=thick(0.001)),
    "no-pipe-of-its-own": bench(discharge=[pipe()], outlets=[{"level_m": 9, "check_valve": True}]),
}
SOLVED = {
    name: scenario
    for name, scenario in (BENCHES | ODD_BENCHES).items()
    if scenario.pumps and name != "unsteady"
}


def notes(scenario):
    return " ".join(map(Reader().tell, EXPORTS[".inp"].notes(scenario)))


def steady(scenarios):
    return [
        scenario
        for scenario in scenarios
        if pumpbench.solve(scenario).to_dict()["status"] in ("ok", "no_flow")
    ]


@pytest.mark.parametrize("name", SOLVED)
def test_epanet_finds_our_flows_in_every_example_and_state(name, tmp_path):
    assert worst_gap(SOLVED[name], tmp_path) < TOLERANCE


@pytest.mark.parametrize("feature", FEATURES)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_epanet_finds_our_flows_in_seeded_benches(layout, feature, tmp_path):
    draw = Random(f"{layout} {feature}")
    scenarios = steady(varied_bench(draw, layout, feature) for _ in range(25))
    assert len(scenarios) >= 15
    assert max(worst_gap(scenario, tmp_path) for scenario in scenarios) < TOLERANCE


def test_epanet_finds_our_flows_with_named_fittings_and_real_pumps(tmp_path):
    scenarios = steady(map(random_bench, range(150)))
    assert len(scenarios) > 100
    assert max(worst_gap(scenario, tmp_path) for scenario in scenarios) < TOLERANCE


@pytest.mark.parametrize("name", ["house-cistern", "oil-line", "hazen-williams", "thinnest-liquid"])
@pytest.mark.parametrize(("units", "code"), [(Units("us"), "GPM"), (Units(flow="L/s"), "LPS")])
def test_the_file_is_in_the_readers_units(name, units, code, tmp_path):
    assert worst_gap(SOLVED[name], tmp_path, Reader("pt", units)) < TOLERANCE
    with opened(SOLVED[name], tmp_path, Reader("pt", units)) as project:
        assert en.getflowunits(project) == getattr(en, code)


def test_an_ordinary_pipe_keeps_its_real_figures(tmp_path):
    scenario = bench(outlets=[tank(10, pipe(40, 27.8, {"k": 2, "count": 3}))])
    with opened(scenario, tmp_path) as project:
        codes = (en.LENGTH, en.DIAMETER, en.ROUGHNESS, en.MINORLOSS)
        figures = [link_value(project, "Pipe2", code) for code in codes]
    assert figures == pytest.approx([40, 27.8, 0.046, 2 * 3 + 1])
    assert "adjusted" not in notes(scenario)


def test_the_model_still_holds_when_the_speed_is_changed_in_epanet(tmp_path):
    scenario = BENCHES["slowed-and-trimmed"]
    with opened(scenario, tmp_path) as project:
        en.setlinkvalue(project, en.getlinkindex(project, "Pump1"), en.INITSETTING, 1.3)
        en.initH(project, 0)
        en.runH(project)
        theirs = link_value(project, "Pump1", en.FLOW)
    ours = pumpbench.sweep(scenario, "pumps.0.speed_ratio", [1.3])["flow_m3_h"].item()
    assert theirs == pytest.approx(ours, rel=TOLERANCE)


def test_epanet_finds_our_shaft_power(tmp_path):
    with opened(BENCHES["oil-line"], tmp_path) as project:
        theirs = link_value(project, "Pump1", en.ENERGY)
    ours = pumpbench.solve(BENCHES["oil-line"]).to_dict()["shaft_power_kw"]
    assert theirs == pytest.approx(ours, rel=TOLERANCE)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("humped-curve", "only its falling part"),
        ("on-the-hump", "nearly level line"),
        ("unsteady", "no steady operating point"),
        ("too-slow", "switched off"),
        ("course-lift", "no fixed friction factor"),
        ("on-the-moon", "adjusted"),
        ("pressurised", "pressure is included"),
    ],
)
def test_each_liberty_is_told_and_outlasts_a_save_in_epanet(name, words, tmp_path):
    scenario = (BENCHES | ODD_BENCHES)[name]
    title, comments, labels = words_kept(EXPORTS[".inp"].make(Order(scenario, Reader())), tmp_path)
    assert words in notes(scenario)
    assert words in comments
    assert words in labels
    assert "see the map" in " ".join(title)


@pytest.mark.parametrize("language", ["en", "pt"])
def test_every_warning_outlasts_a_save_in_epanet_whole(language, tmp_path):
    reader, count = Reader(language), 0
    doubtful = (Path(__file__).parents[1] / "hydraulics" / "doubtful").glob("*.json")
    for scenario in map(pumpbench.load, doubtful):
        content = EXPORTS[".inp"].make(Order(scenario, reader))
        title, comments, labels = words_kept(content, tmp_path)
        for warning in work_out(scenario, reader).warnings:
            assert "".join(title).endswith(".")
            assert plain(warning.words) in labels
            assert plain(warning.words)[:200] in comments
            assert plain(warning.words).split()[-1] in comments
            count += 1
    assert count >= 8


def test_a_name_in_a_warning_cannot_end_its_label_or_start_a_section(tmp_path):
    named = pipe(60, 9) | {"hazen_williams_c": 130, "name": 'a";\n[END]'}
    scenario = bench(suction=[], outlets=[tank(10, named)], model={"friction": "hazen_williams"})
    _, _, labels = words_kept(EXPORTS[".inp"].make(Order(scenario, Reader())), tmp_path)
    assert "a', [END]" in labels


def test_a_bench_with_no_pump_is_refused_with_the_reason():
    with pytest.raises(InputError, match="needs a pump"):
        EXPORTS[".inp"].make(Order(BENCHES["no-pump"], Reader()))
