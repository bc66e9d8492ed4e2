"""The printable report, and what all exports have in common."""

import io
import json
import re
import zipfile
from html.parser import HTMLParser
from urllib.parse import parse_qs, urlsplit
from xml.etree import ElementTree

import pytest
from ezdxf import recover

import pumpbench
from pumpbench.cli import main
from pumpbench.exports.kinds import EXPORTS, Order
from pumpbench.locations import DATA
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Unit, Units
from pumpbench.scenario import link
from pumpbench.solution.writing.blocks import Chapter, Step
from pumpbench.solution.writing.terms import Term
from tests.exports.epanet_reading import worst_gap
from tests.solution.benches import BENCHES, PUMP, bench, pipe, tank
from tests.solution.calculator import Printed, wrong_lines

ROOFTOP = str(DATA / "examples" / "rooftop.json")
AWKWARD_NAMES = [
    '<b id="own">x</b> & "y" </title></svg>',
    "=1+1",
    "[END]\r\n[PIPES]\n;x\x1a\x00",
    "a\n0\nLINE\n %%c ^J \\U+0041",
    "Ação 泵 " * 28,
]


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))


def report(scenario, reader=None, **more):
    return EXPORTS[".html"].make(Order(scenario, reader or Reader(), **more)).decode()


def named(name):
    fitted = pipe(40, 27.8, {"name": name, "k": 1}, name=name)
    outlets = [tank(10, fitted, name=name), tank(8)]
    return bench(name=name, pumps=[PUMP | {"name": name}], outlets=outlets)


@pytest.mark.parametrize("name", BENCHES)
def test_every_bench_exports_with_no_undefined_number(name):
    reader = Reader("pt", Units("us")) if len(name) % 2 else Reader()
    for ending in (".html", ".csv", ".svg"):
        text = EXPORTS[ending].make(Order(BENCHES[name], reader)).decode()
        assert not re.search(
            r"(?<![A-Za-z_-])[ML]?(nan|inf|None)(?![A-Za-z_-])", text.split("<footer")[0]
        )


def test_the_report_needs_no_other_file_and_links_back_to_its_bench():
    tags = Tags(html := report(BENCHES["series"], base="https://example.org/pumps/")).found
    assert not {tag for tag, _ in tags} & {"script", "link", "img", "iframe"}
    assert "url(" not in html
    (address,) = (urlsplit(attributes["href"]) for _, attributes in tags if "href" in attributes)
    assert (address.netloc, address.path) == ("example.org", "/pumps/")
    assert link.decode(parse_qs(address.query)["bench"][0]) == BENCHES["series"]


def test_the_report_holds_the_warnings_and_unfolded_working_that_a_calculator_confirms():
    html = report(BENCHES["hot-well"])
    warnings = pumpbench.solve(BENCHES["hot-well"]).to_dict()["warnings"]
    assert warnings
    assert all(warning["message"] in html.replace("&#x27;", "'") for warning in warnings)
    assert all("open" in attributes for tag, attributes in Tags(html).found if tag == "details")
    shown = Printed(re.sub(r"<figure.*?</figure>|<head>.*</head>", "", html, flags=re.DOTALL))
    assert len(shown.lines) > 50
    assert wrong_lines(shown) == []


def test_the_operating_point_stands_at_its_flow_and_head_on_the_charts_own_axes():
    answer = pumpbench.solve(BENCHES["rooftop"]).to_dict()
    svg = re.search(r'pr-chart">(<svg.*?)<figcaption', report(BENCHES["rooftop"]))[1]

    def place(element):
        return [float(number) for number in re.findall(r"[\d.]+", element.get("transform"))[:2]]

    chart = ElementTree.fromstring(svg)
    ticks = {(label.get("text-anchor"), label.text): place(label) for label in chart.iter("text")}
    x, y = place(chart.find("g[@data-element='operating_point']/path"))
    (x0, _), (x5, _) = ticks["middle", "0"], ticks["middle", "5"]
    (_, y0), (_, y20) = ticks["end", "0"], ticks["end", "20"]
    baseline = 4  # of a tick's text, below its line
    assert 5 * (x - x0) / (x5 - x0) == pytest.approx(answer["flow_m3_h"], rel=0.005)
    assert 20 * (y + baseline - y0) / (y20 - y0) == pytest.approx(answer["head_m"], rel=0.005)


def test_extra_chapters_come_first_in_the_report_and_the_tables():
    sizing = Chapter("sizing", "Sizing", [Step("Bore", Term("D", 0.04, Unit("mm", 1e-3)))])
    order = Order(BENCHES["rooftop"], Reader(), extra_chapters=[sizing])
    assert re.findall("<h2>(.*?)</h2>", EXPORTS[".html"].make(order).decode())[0] == "1. Sizing"
    assert EXPORTS[".csv"].make(order).splitlines()[2].startswith(b"Sizing,Bore (D),40,mm")


def test_a_bench_too_large_for_a_link_still_has_its_report():
    flows = [(index * 0.6180339887) % 5 for index in range(5000)]
    points = [{"flow_m3_h": flow, "head_m": 20 - 0.6 * flow**2} for flow in flows]
    assert "too large for a link" in report(bench(pumps=[{"points": points}]))


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_a_name_stays_text_in_every_file(name):
    def made(words):
        return {key: export.make(Order(named(words), Reader())) for key, export in EXPORTS.items()}

    def structure(markup):
        return [tag for tag, _ in Tags(markup.decode()).found if tag != "text"]

    def entities(dxf):
        space = recover.read(io.BytesIO(dxf))[0].modelspace()
        assert not any(re.search(r"%%|\\U", entity.dxf.text) for entity in space.query("TEXT"))
        return [entity.dxftype() for entity in space if entity.dxftype() != "TEXT"]

    awkward, plain = made(name), made("Plain")
    assert structure(awkward[".html"]) == structure(plain[".html"])
    assert structure(awkward[".svg"]) == structure(plain[".svg"])
    ElementTree.fromstring(awkward[".svg"])
    assert entities(awkward[".dxf"]) == entities(plain[".dxf"])
    for ending in (".inp", ".csv"):
        assert len(awkward[ending].splitlines()) == len(plain[ending].splitlines())
    with zipfile.ZipFile(io.BytesIO(awkward[".xlsx"])) as book:
        assert not any(b"<f>" in book.read(part) for part in book.namelist())


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_a_name_changes_nothing_in_epanet(name, tmp_path):
    assert worst_gap(named(name), tmp_path) == worst_gap(named("Plain"), tmp_path)


@pytest.mark.parametrize(
    ("name", "mark"),
    [
        ("a.html", b"<!doctype html>"),
        ("a.xlsx", b"PK"),
        ("a.csv", "\ufeffResultados;".encode()),
        ("a.svg", b"<svg"),
        ("a.dxf", b"  0\nSECTION"),
        ("A.INP", b"[TITLE]"),
    ],
)
def test_the_command_chooses_the_format_by_the_names_ending(name, mark, tmp_path):
    assert main(["export", ROOFTOP, "--output", str(tmp_path / name), "--lang", "pt"]) == 0
    assert (tmp_path / name).read_bytes().startswith(mark)


def test_the_command_passes_on_its_options_and_tells_of_a_hump(tmp_path, capsys):
    options = ["--lang", "pt", "--units", "us", "--base", "https://example.org"]
    main(["export", ROOFTOP, "--output", str(tmp_path / "a.html"), *options])
    html = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert 'href="https://example.org/?lang=pt&amp;units=us&amp;bench=' in html
    assert "Vazão (gpm)" in html
    capsys.readouterr()
    main(["export", ROOFTOP, "--output", str(tmp_path / "a.inp"), "--json"])
    assert "falling part" in json.loads(capsys.readouterr().out)["notes"][0]


@pytest.mark.parametrize(
    ("output", "more", "cause"),
    [
        ("a.pdf", [], ".html, .xlsx"),
        ("missing/a.svg", [], "cannot be written"),
        ("a.html", ["--base", "example.org"], "must start with http"),
    ],
)
def test_the_command_names_what_is_wrong_and_writes_nothing(output, more, cause, tmp_path, capsys):
    assert main(["export", ROOFTOP, "--output", str(tmp_path / output), *more]) == 2
    assert cause in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []
