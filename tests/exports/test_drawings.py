"""The dimensioned installation, as SVG and as DXF."""

import io
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from ezdxf import recover

import pumpbench
from pumpbench.exports.drawing import wording
from pumpbench.exports.drawing.dxf import installation_dxf
from pumpbench.exports.drawing.layout import draw
from pumpbench.exports.drawing.shapes import Height, Label, Line, box_around
from pumpbench.exports.drawing.svg import installation_svg
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from tests.solution.benches import BENCHES, bench, pipe, random_bench, tank

CROWDED = BENCHES | {
    "siphon": bench(
        suction=[pipe(end_level_m=3), pipe(end_level_m=-1)],
        discharge=[pipe(end_level_m=-6), pipe(end_level_m=30)],
        outlets=[tank(12, pipe(end_level_m=20))],
    ),
    "flooded": bench(source={"level_m": 4}, outlets=[tank(-3), tank(0), tank(4)]),
    **{f"seed-{seed}": random_bench(seed) for seed in range(40)},
}


def words(svg):
    texts = ElementTree.fromstring(svg).iterfind(".//{*}text")
    return [text.text.replace("\u00a0", " ") for text in texts]


def overlap(one, other):
    across = one.left < other.right and other.left < one.right
    return across and one.bottom + 1 < other.top and other.bottom + 1 < one.top


def test_the_drawing_gives_levels_lengths_and_bores_in_the_readers_terms():
    metric = words(installation_svg(BENCHES["rooftop"], Reader("pt"), with_results=False))
    assert {"z = −2 m", "z = +10 m", "L = 40 m", "Ø 27,8 mm", "10 m", "2 m"} <= set(metric)
    us = words(installation_svg(BENCHES["rooftop"], Reader("en", Units("us")), with_results=False))
    assert {"z = +32.808 ft", "Ø 1.0945 in"} <= set(us)


def test_with_results_it_gives_the_solvers_flow():
    flow = pumpbench.solve(BENCHES["two-tanks"]).to_dict()["flow_m3_h"]
    shown = " ".join(words(installation_svg(BENCHES["two-tanks"], Reader(), with_results=True)))
    assert f"Flow: {flow:.4g} m³/h" in shown


def test_without_results_nothing_is_solved_and_the_pumps_curve_leaves_no_trace(monkeypatch):
    monkeypatch.delattr(wording, "assemble")
    weak, strong = (bench(pumps=[{"head_coefficients": [-1, 0, head]}]) for head in (5, 50))
    pictures = {installation_svg(bench, Reader(), with_results=False) for bench in (weak, strong)}
    assert len(pictures) == 1


def test_a_higher_level_is_drawn_higher():
    scenario = bench(source={"level_m": -0.1}, outlets=[tank(900), tank(-7), tank(0.2)])
    shapes = draw(scenario, Reader(), with_results=False)
    ys = {shape.text[:-2]: shape.to[1] for shape in shapes if isinstance(shape, Height)}
    assert ys["7"] < ys["0.1"] < 0 < ys["0.2"] < ys["900"]


@pytest.mark.parametrize("reader", [Reader("pt"), Reader("en", Units("us"))])
def test_no_label_lies_on_another_or_on_a_pipe(reader):
    collisions = []
    for name, scenario in CROWDED.items():
        shapes = draw(scenario, reader, with_results=False)
        labels = [(shape.text, box_around([shape])) for shape in shapes if isinstance(shape, Label)]
        pipes = [shape for shape in shapes if isinstance(shape, Line) and shape.layer == "pipes"]
        legs = [box_around([Line("pipes", leg)]) for pipe in pipes for leg in pairwise(pipe.points)]
        pairs = [
            *combinations(labels, 2),
            *((label, ("", leg)) for label in labels for leg in legs),
        ]
        collisions += [(name, a[0], b[0]) for a, b in pairs if overlap(a[1], b[1])]
    assert collisions == []


@pytest.mark.parametrize("name", ["rooftop", "three-tanks", "four-in-parallel", "no-pump"])
def test_the_dxf_is_sound_and_says_what_the_svg_says(name):
    document, auditor = recover.read(io.BytesIO(installation_dxf(BENCHES[name], Reader("pt"))))
    assert (auditor.errors, auditor.fixes) == ([], [])
    texts = [text.dxf.text for text in document.modelspace().query("TEXT DIMENSION")]
    assert texts == words(installation_svg(BENCHES[name], Reader("pt"), with_results=True))
    assert len(document.modelspace().query("DIMENSION")) == 1 + len(BENCHES[name].outlets)


@pytest.mark.parametrize(
    ("name", "doubt"),
    [
        ("power-past-the-data", "beyond the data"),
        ("flat-top-table", "the fit of the head is poor"),
        ("trim-above-one", "a trim only cuts"),
    ],
)
def test_a_drawing_says_why_its_figures_are_estimates(name, doubt):
    assert doubt in " ".join(words(installation_svg(BENCHES[name], Reader(), with_results=True)))
