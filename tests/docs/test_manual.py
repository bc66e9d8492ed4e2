"""The manual's links lead somewhere, and its tables list what the code has."""

import re

import pytest

from pumpbench.hydraulics.notices import _WORDS
from pumpbench.hydraulics.results import RESULTS
from pumpbench.locations import APP
from pumpbench.notation.reader import Reader
from pumpbench.scenario.quantities import QUANTITIES

REFERENCE = APP / "docs" / "reference"
PAGES = [APP / "README.md", *sorted((APP / "docs").rglob("*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", text_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links_of(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text_of(page)):
        yield (page.parent / file).resolve() if file else page, anchor


def test_every_link_leads_to_a_file_and_its_heading():
    links = [(page.name, *link) for page in PAGES for link in links_of(page)]
    assert len(links) > len(PAGES)
    broken = [
        (name, target.name, anchor)
        for name, target, anchor in links
        if not target.exists() or (anchor and anchor not in anchors_of(target))
    ]
    assert broken == []


def test_the_readme_lists_every_page():
    assert set(PAGES[1:]) - {target for target, _ in links_of(PAGES[0])} == set()


def test_every_file_of_the_project_that_the_manual_names_exists():
    paths = r"[` ]((?:pumpbench|tests|benchmarks|deploy)/[\w./@-]*\w)"
    named = {path for page in PAGES for path in re.findall(paths, text_of(page))}
    assert named
    assert {path for path in named if not (APP / path).exists()} == set()


def test_the_results_page_lists_every_warning_code():
    table = text_of(REFERENCE / "results.md").partition("## Warning codes")[2]
    first_cells = " ".join(re.findall(r"^\| (`.*?) \|", table, re.MULTILINE))
    assert set(re.findall(r"`(\w+)`", first_cells)) == {key.partition(".")[0] for key in _WORDS}


@pytest.mark.parametrize("key", QUANTITIES | RESULTS)
def test_the_glossary_names_each_quantity_as_the_app_does(key):
    label = (QUANTITIES | RESULTS)[key].label
    row = f"| `{key}` | {Reader('en').tell(label)} | {Reader('pt').tell(label)} |"
    assert row in text_of(REFERENCE / "glossary.md")
