"""The design's printed working, checked with a calculator."""

import re

import pytest

from pumpbench.design.sites import starting_from
from pumpbench.design.working.chapters import design_chapters, solved_design
from pumpbench.design.working.reach import reach_chapter
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from pumpbench.solution.writing.html import blocks_html
from tests.design.briefs import THRIFTY, brief, planned
from tests.solution.benches import BENCHES
from tests.solution.calculator import Printed, keyed_in, wrong_lines

READERS = [Reader(), Reader("en", Units("us")), Reader("pt", Units("metric", "L/h", "cv"))]
BRIEFS = {name: starting_from(bench, brief()) for name, bench in BENCHES.items()} | {
    # Its wall is too rough for the recommended bore.
    "oscillating": brief(site=BENCHES["oscillating"], discharge_size="own", suction_size="own"),
    "first": brief(),
    "trimmed": brief(means="trim_ratio", motor_margin_pct=25),
    "weak": brief(given_power_kw=0.01),
    "least": brief(wanted_m3_h=0.001, hours=0.1),
    "most": brief(wanted_m3_h=1e6, hours=24),
    "downhill": brief({"source.level_m": 40, "outlets.0.level_m": 5}),
    "boiling": brief({"fluid.water_temperature_c": 120}),
}


def html_of(plan, reader):
    solved = solved_design(plan, reader)
    chapters = design_chapters(plan, solved)
    chapters += [reach_chapter(plan.reach, solved)] if plan.reach else []
    return blocks_html([block for chapter in chapters for block in chapter.blocks], reader.language)


@pytest.mark.parametrize("name", BRIEFS)
def test_each_equation_gives_its_printed_result(name):
    plan = planned(BRIEFS[name])
    for reader in READERS:
        page = Printed(html_of(plan, reader))
        assert sum(bool(line.numbers and line.results) for line in page.lines) >= 12
        assert wrong_lines(page, reader.language) == []
        assert not re.search(r"\b(nan|inf)\b", page.text, re.IGNORECASE)


def test_the_printed_system_curve_passes_by_the_design_point_in_us_units():
    plan = planned(brief())
    line = Printed(html_of(plan, READERS[1])).line("The system curve")
    gpm, feet = 4.4 / 0.2271247, plan.duty.head / 0.3048
    assert keyed_in(line.numbers, Q=gpm) == pytest.approx(feet, rel=0.01)


def test_a_pump_s_name_stays_text():
    named = THRIFTY.model_copy(update={"name": "<b>$x$ {y}</b>"})
    html = html_of(planned(brief(), named), Reader())
    assert "<b>" not in html
    assert "<b>$x$ {y}</b>" in Printed(html).text
