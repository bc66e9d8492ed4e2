"""Every page and export opens for every example, at the ends of sliders, and with data missing.

Each kind of slider is tried on one bench. EVERY_SLIDER=1 tries every slider of every example.
"""

import os
import re
from itertools import cycle

import pytest

from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.findings import findings
from pumpbench.hydraulics.notices import notices
from pumpbench.hydraulics.operation import operate
from pumpbench.scenario import edits
from pumpbench.scenario.examples import EXAMPLES, example
from pumpbench.scenario.paths import with_value
from pumpbench.scenario.quantities import QUANTITIES, key_of
from tests.app.pages import PAGES, session_of
from tests.bench.visitor import Visitor
from tests.solution.benches import BENCHES

# Five, so that both ends of a slider meet both languages and both systems of units.
READERS = [
    {"lang": "en"},
    {"lang": "pt", "units": "us"},
    {"lang": "en", "units": "us"},
    {"lang": "pt"},
    {"lang": "pt", "flow": "L_s", "power": "cv"},
]
ROOFTOP = example("rooftop")
LACKING = {
    "no-flow": with_value(ROOFTOP, "outlets.0.level_m", 60),
    "no-pump": edits.without(ROOFTOP, "pumps.0"),
    "no-efficiency": edits.with_keys(ROOFTOP, "pumps.0", efficiency_coefficients=None),
}
WITH_OTHER_SLIDERS = {  # which no example has
    "fittings": BENCHES["fittings"],
    "hazen-williams": BENCHES["hazen-williams"],
    "end-level": edits.with_keys(ROOFTOP, "outlets.0.pipes.0", end_level_m=5),
}
STARTS = {name: example(name) for name in EXAMPLES} | WITH_OTHER_SLIDERS
REPORTING_THE_POINT = ("bench", "solution", "export.html", "export.xlsx", "export.csv")
DRAWINGS = ("export.svg", "export.dxf")  # which have room for the gravest warning only

UNDEFINED = re.compile(r"\b(?:nan|NaN|inf|None(?! of | is ))\b|\{[\w.]*\}|Phrase\(|Measure\(")


def sliders_of(name):
    fields = Visitor(STARTS[name]).state.fields
    return [path for path, field in fields.items() if field.track]


def kind_of(path):
    """A level or a bore does one thing before the pump, and another after it."""
    key = key_of(path)
    return key, key in ("level_m", "diameter_mm") and path.startswith(("source", "suction"))


def sliders_to_try():
    every = [(name, path) for name in STARTS for path in sliders_of(name)]
    by_kind = {}
    for name, path in every:
        by_kind.setdefault(kind_of(path), []).append((name, path))
    samples = [alike[5 * index % len(alike)] for index, alike in enumerate(by_kind.values())]
    return every if os.environ.get("EVERY_SLIDER") else samples


SLIDERS = sliders_to_try()


def in_turn(cases):
    return [
        pytest.param(*case, reader, id="-".join([*case, *reader.values()]))
        for case, reader in zip(cases, cycle(READERS))
    ]


def open_every_page(scenario, query):
    shown = {name: page(scenario, query) for name, page in PAGES.items()}
    assert [name for name, text in shown.items() if not text.strip()] == []
    undefined = [
        (name, text[max(found.start() - 60, 0) : found.end() + 20])
        for name, text in shown.items()
        for found in UNDEFINED.finditer(text)
    ]
    assert undefined == []
    grave = troubles(scenario, query)
    owed = dict.fromkeys(REPORTING_THE_POINT, grave)
    owed |= dict.fromkeys(DRAWINGS, grave[:1] if scenario.pumps else [])
    unexplained = [
        (name, words)
        for name in owed
        for words in owed[name]
        if "".join(words.split()) not in "".join(shown[name].split())
    ]
    assert unexplained == []
    return shown


def troubles(scenario, query):
    """The longest run of fixed words in each grave notice. A bench with no flow must have one."""
    operation = operate(assemble(scenario))
    listed = notices(scenario, findings(operation))
    grave = [notice for notice in listed if notice.severity == "danger" or notice.code == "no_pump"]
    assert grave or operation.flowing.all()
    say = session_of(scenario, **query).reader.say
    phrases = (notice.phrase for notice in grave)
    told = (say(phrase.template, **dict.fromkeys(phrase.values, "|")) for phrase in phrases)
    return [max(words.split("|"), key=len) for words in told]


@pytest.mark.parametrize(("name", "query"), in_turn((name,) for name in EXAMPLES))
def test_every_page_opens_for_an_example(name, query):
    open_every_page(example(name), query)


@pytest.mark.parametrize(
    ("state", "explained"),
    [
        ("no-flow", {"energy-control": "No flow", "energy-ranking": "No flow"}),
        ("no-pump", {"energy-control": "no pump", "classroom-homework": "needs a bench with a"}),
        ("no-efficiency", {"solution": "no efficiency data", "energy-control": "no efficiency"}),
    ],
)
def test_every_page_opens_and_says_what_is_lacking(state, explained):
    shown = open_every_page(LACKING[state], {"lang": "en"})
    assert [name for name, words in explained.items() if words not in shown[name]] == []


@pytest.mark.parametrize(
    ("name", "path", "end", "query"),
    in_turn((*slider, end) for slider in SLIDERS for end in ("low", "high")),
)
def test_every_page_opens_at_the_end_of_a_slider(name, path, end, query):
    stops = Visitor(STARTS[name], **query).state.preview(path)["values"]
    open_every_page(with_value(STARTS[name], path, stops[0 if end == "low" else -1]), query)


def test_every_kind_of_slider_is_tried():
    sliding = {key for key, quantity in QUANTITIES.items() if quantity.slider}
    assert {key_of(path) for _, path in SLIDERS} == sliding
