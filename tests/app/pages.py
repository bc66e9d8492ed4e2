"""Opens each page and export of a bench without a browser, and returns the words that it shows."""

import io
import json
import re
from functools import partial
from html import unescape
from unittest.mock import patch

import ezdxf
from python_calamine import CalamineWorkbook
from streamlit.testing.v1 import AppTest

from pumpbench.bench.packing import pack
from pumpbench.design import link as design_link
from pumpbench.design.sites import first_brief, starting_from
from pumpbench.exports.kinds import EXPORTS, Order
from pumpbench.locations import APP
from pumpbench.notation.errors import InputError
from pumpbench.scenario import link
from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Session
from tests.app.downloads import header_of
from tests.bench.visitor import Visitor, channel

_UNSEEN = re.compile(r"<style.*?</style>|<script.*?</script>", re.S)
_UNDEFINED_LINE = re.compile(r"^-?(?:nan|inf)$", re.M)
_TAG = re.compile(r"<[^>]*>")
_UNDEFINED_ATTRIBUTE = re.compile(r"<[^>]*\b(?:nan|inf)\b[^>]*>")


def session_of(scenario, **query):
    return Session(Address.from_query({link.PARAMETER: link.encode(scenario), **query}))


def bench(scenario, query):
    """The view's words, with those notices that hold. Their figures are filled in as they are."""
    view = Visitor(scenario, **query).view
    pack(view)  # which refuses an undefined number
    frames = view["frames"]
    (listed,) = frames["texts"].pop("notices")["options"]
    notices = [
        re.sub(r"\{([\w.]+)\}", lambda blank: f"{channel(frames, blank[1])[0]:g}", filled)
        for holds, _, template, part in listed
        if channel(frames, holds)[0] and (filled := template.replace("{part}", part))
    ]
    return "\n".join([*notices, *_strings(view | {"frames": frames["texts"]})])


def script(name, scenario, query, **parameters):
    page = AppTest.from_file(APP / "pages" / f"{name}.py", default_timeout=120)
    page.session_state.session = session_of(scenario, **query, **parameters)
    page.session_state.session.enter(name)
    with (
        patch("streamlit.page_link"),  # it needs the shell's list of pages
        patch("importlib.metadata.distributions", list),  # a slow search for components
        patch("pumpbench.homework.survey.SAMPLE", 40),  # a tenth of its trial draws
    ):
        page.run()
    assert [(error.message, error.stack_trace[-3:]) for error in page.exception] == []
    return "\n".join(text for element in page.main for text in _shown_by(element))


def design_from_bench(scenario, query):
    """At the address that its button leads to."""
    brief = design_link.to_query(starting_from(scenario, first_brief()))
    return script("design", scenario, query, **{key: text for key, text in brief.items() if text})


def export(ending, scenario, query):
    reader = session_of(scenario, **query).reader
    try:
        notes = [reader.tell(note) for note in EXPORTS[ending].notes(scenario)]
    except InputError as refusal:
        return reader.tell(refusal.phrase)
    content = EXPORTS[ending].make(Order(scenario, reader))
    return "\n".join([*notes, text_of(ending, content)])


PAGES = {
    "bench": bench,
    "solution": partial(script, "solution"),
    "pump": partial(script, "pump"),
    "design": partial(script, "design"),
    "design-from-bench": design_from_bench,
    **{
        f"energy-{study}": partial(script, "energy", study=study)
        for study in ("control", "diameter", "ranking", "sweep")
    },
    **{
        f"classroom-{room}": partial(script, "classroom", room=room)
        for room in ("lessons", "project", "test", "homework")
    },
    **{f"export{ending}": partial(export, ending) for ending in EXPORTS},
}


def _shown_by(element):
    if element.type == "html":
        yield _without_markup(element.proto.body)
    elif element.type == "plotly_chart":
        yield from _strings(json.loads(element.proto.spec))
    elif element.type == "bidi_component":
        yield from _strings(header_of(element))
    else:
        for field in ("label", "body", "default", "value", "placeholder"):
            if isinstance(text := getattr(getattr(element, "proto", None), field, None), str):
                yield text


def _strings(item, key=""):
    if isinstance(item, dict) and key != "template":
        for name, inner in item.items():
            yield from _strings(inner, name)
    elif isinstance(item, list | tuple):
        for inner in item:
            yield from _strings(inner, key)
    elif isinstance(item, str) and key != "bdata":
        yield re.sub(r"%\{[^}]*\}", "", item)  # blanks that Plotly fills


def _without_markup(html):
    """A tag stays where a shape in it has no place."""
    html = _UNSEEN.sub("", html)
    return unescape(_TAG.sub(" ", html)) + "".join(_UNDEFINED_ATTRIBUTE.findall(html))


def text_of(ending, content):
    if ending == ".xlsx":
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = (book.get_sheet_by_name(name).to_python() for name in book.sheet_names)
        return "\n".join(str(cell) for rows in sheets for row in rows for cell in row)
    text = content.decode(errors="replace")
    if ending == ".dxf":
        drawn = ezdxf.read(io.StringIO(text)).modelspace().query("TEXT DIMENSION")
        return "\n".join([*(item.dxf.text for item in drawn), *_UNDEFINED_LINE.findall(text)])
    return _without_markup(text) if ending in (".html", ".svg") else text
