"""What the worked solution says about each feature and state, and in which language."""

import math
import re

import pytest

import pumpbench.notation.reader
from pumpbench.design.plan import plan_for
from pumpbench.design.sites import first_brief, starting_from
from pumpbench.design.working.chapters import solved_design
from pumpbench.design.working.duty import duty_chapter
from pumpbench.hydraulics.solve import duty
from pumpbench.notation.phrases import translations
from pumpbench.notation.reader import Reader
from pumpbench.solution.working import work_out
from pumpbench.solution.writing.html import blocks_html
from tests.notation.phrases import templates_in_source
from tests.solution.benches import BENCHES, PUMP, bench, html_of, pipe, printed, tank
from tests.solution.calculator import Printed, amount, rounds_to

DRAWN_TOO_HIGH = bench(source={"level_m": -12}, outlets=[tank(0)])


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("slowed-and-trimmed", ["Speed and trim together", "Matching flow on the rated curves"]),
        ("four-in-series", ["The pumps' heads add up", "NPSH available, after the pump before it"]),
        ("four-in-parallel", ["The pumps' flows add up", "Pump 4: highest head"]),
        ("viscous", ["Parameter B", "Factor on flow", "Factor on head", "Factor on efficiency"]),
        ("fittings", ["Gate valve, 60\u00a0% open", "Filter, 70\u00a0% clogged"]),
        ("fittings", ["Reducer or enlarger: sudden contraction", "Sum of the equivalent lengths"]),
        ("three-tanks", ["Tank B: head at the junction", "What enters the junction leaves it"]),
        ("aged", ["Roughness with age"]),
        ("hazen-williams", ["Loss per length, by Hazen-Williams"]),
        ("laminar", ["Friction factor, laminar"]),
        ("transitional", ["Friction factor, transitional"]),
        ("throttled", ["Shaft power, estimated"]),
        ("turns-up", ["Bottom of the fitted curve"]),
        ("hump-too-low", ["Head that is lacking"]),
    ],
)
def test_a_feature_has_its_equations_in_numbers(name, labels):
    worked = {line.label for line in printed(BENCHES[name]).lines if line.numbers}
    assert set(labels) <= worked


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("too-slow", "no flow through the pump balances them"),
        ("too-high-for-late-data", "these heads are only estimates"),
        ("shut", "the system curve stands upright"),
        ("humped-curve", "The other crossing is unstable"),
        ("no-pump", "no crossing to find"),
        ("three-pipes", "no efficiency data"),
        ("three-pipes", "no data on the NPSH"),
        ("three-tanks", "runs backwards"),
        ("three-tanks", "a check valve keeps it from draining"),
        ("downhill", "Outside the pump's data"),
        ("too-viscous", "The method ends at B = 40"),
        ("viscous-no-best-point", "left as it is on water"),
    ],
)
def test_a_state_is_explained_only_where_it_holds(name, words):
    assert words in printed(BENCHES[name]).text
    assert words not in printed(BENCHES["rooftop"]).text


def test_pressure_and_the_multiplier_appear_only_on_a_bench_that_has_them():
    plain = printed(BENCHES["rooftop"])
    assert "γ" not in plain.line("Static head").symbols
    assert "γ" in printed(BENCHES["pressurised"]).line("Static head").symbols
    assert "m" not in plain.line("Loss in straight pipe").symbols
    assert "m" in printed(BENCHES["three-pipes"]).line("Loss in straight pipe").symbols


def test_an_unsteady_set_shows_the_flows_on_both_sides_of_its_jump():
    text = printed(BENCHES["unsteady"]).text
    less, more = re.search(r"give (\S+)\s\S+ without .* and (\S+)\s\S+ with it", text).groups()
    strong_pump = math.sqrt((40 - 33.125) / 0.05)  # at the weak one's peak: 33.125 m, 6.25 m³/h
    assert rounds_to(strong_pump, amount(less)[0])
    assert rounds_to(strong_pump + 6.25, amount(more)[0])


@pytest.mark.parametrize("name", ["no-pump", "no-pump-three-tanks"])
def test_a_bench_with_no_pump_is_worked_at_the_flow_asked_for(name):
    _, head, available = work_out(BENCHES[name], Reader(), flow=4 / 3600).answer
    expected = duty(BENCHES[name], 4)
    assert head.result.value == pytest.approx(expected["head_m"])
    assert available.result.value == pytest.approx(expected["npsh_available_m"])


def test_a_users_names_stay_text():
    name = '<b class="x">$a_b$ **{c}** &amp;'
    scenario = bench(
        pumps=[PUMP | {"name": name}],
        outlets=[tank(8, pipe(40, 27.8, {"name": name, "k": 2}, name=name), name=name), tank(9)],
    )
    html = html_of(scenario)
    assert "<b " not in html
    assert f"Pump: {name}" in Printed(html).text
    assert f"{name}: level" in Printed(html).text


def test_every_sentence_of_every_bench_is_in_portuguese(monkeypatch):
    class Watched(dict):
        def get(self, template):
            asked.add(template)
            return super().get(template)

    asked, known = set(), translations("pt")
    monkeypatch.setattr(pumpbench.notation.reader, "translations", lambda _: Watched(known))
    for scenario in BENCHES.values():
        work_out(scenario, Reader("pt"))
    assert len(asked) > 200
    assert [template for template in asked if not known.get(template)] == []


@pytest.mark.parametrize(
    ("scenario", "words"),
    [
        (BENCHES["downhill"], "the tanks help the pump"),
        (DRAWN_TOO_HIGH, "boils before the inlet, whatever the pump"),
        (DRAWN_TOO_HIGH, "which no liquid can hold"),
        (bench(outlets=[tank(5, pipe(end_level_m=25), pipe())]), "which no liquid can hold"),
    ],
)
def test_a_figure_that_seems_absurd_is_explained_where_it_stands(scenario, words):
    assert words in printed(scenario).text
    assert words not in printed(BENCHES["rooftop"]).text


def test_only_the_figures_that_programs_read_have_a_hyphen_for_a_minus():
    html = re.sub("<span data-readout.*?</span>", "", html_of(DRAWN_TOO_HIGH))
    assert "NPSH available is −" in Printed(html).text
    assert re.findall(r"(?<!\w)-\d", Printed(html).text) == []


@pytest.mark.parametrize(("language", "singular"), [("en", "its|it is"), ("pt", "seus?|suas?")])
def test_a_warning_about_one_pump_can_be_said_of_several(language, singular):
    templates = templates_in_source().items()
    worded = [
        sentence
        for sentence, file in templates
        if "{part}" in sentence and file.endswith("/notices.py")
    ]
    assert len(worded) > 15
    said = [translations(language).get(sentence, sentence) for sentence in worded]
    assert [sentence for sentence in said if re.search(rf"\b({singular})\b", sentence, re.I)] == []


@pytest.mark.parametrize(("name", "is_exact"), [("course-lift", True), ("rooftop", False)])
def test_a_designs_system_curve_is_called_exact_only_where_it_is(name, is_exact):
    plan = plan_for(starting_from(BENCHES[name], first_brief()), [])
    blocks = duty_chapter(plan, solved_design(plan, Reader())).blocks
    assert ("this curve is exact" in blocks_html(blocks, "en")) == is_exact
    static_head = plan.duty.installation.system.static_head.item()
    assert math.isclose(plan.duty.system_fit.a, static_head) == is_exact
