"""The categories of Moodle's questions, and the progress of their export."""

from xml.etree import ElementTree

import pytest

from pumpbench.homework.drafting import new_assignment
from pumpbench.homework.files.moodle import moodle_xml
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from pumpbench.scenario.examples import example
from pumpbench.scenario.paths import with_part
from tests.homework.classes import LEVEL, assignment_on


def categories(assignment, count=1):
    quiz = ElementTree.fromstring(moodle_xml(assignment, count, Reader(), with_drawing=False))
    return {node.text for node in quiz.iterfind("question/category/text")}


@pytest.mark.parametrize("title", ["", "Pumps"])
@pytest.mark.parametrize(
    "change",
    [{"name": "series"}, {"ranges": [(LEVEL, 9, 12)]}, {"statement": "Why?"}, {"tolerance_pct": 5}],
)
def test_different_assignments_share_no_category(title, change):
    one, other = assignment_on(title=title), assignment_on(title=title, **change)
    assert categories(one).isdisjoint(categories(other))


def test_one_assignment_keeps_its_categories():
    assert categories(assignment_on()) == categories(assignment_on(practice=True), count=2)


def test_two_tanks_with_one_name_have_a_category_each():
    bench = example("two-tanks")
    for index in (0, 1):
        bench = with_part(bench, f"outlets.{index}.name", "Tank")
    asked = ["outlets.0.flow_m3_h", "outlets.1.flow_m3_h"]
    assert len(categories(new_assignment(bench, [], asked, Units()))) == 2


def test_an_export_can_be_stopped_while_it_solves_and_after_each_variant():
    shares = []
    moodle_xml(assignment_on(), 4, Reader(), progress=shares.append)
    assert shares == sorted(shares)
    assert set(shares) == {0, 0.25, 0.5, 0.75, 1}
