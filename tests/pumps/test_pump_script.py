"""The Pump page without a browser: its questions, and what it keeps over a reload."""

import base64
import json
from html import unescape
from unittest.mock import patch

import pytest
from pytest import approx
from streamlit.testing.v1 import AppTest

from pumpbench.locations import APP
from pumpbench.scenario.library_file import read_library
from tests.app.downloads import take
from tests.pumps.sample_curves import FOLDER, SAMPLES, ends


@pytest.fixture(autouse=True)
def without_the_shell():
    with patch("streamlit.page_link"), patch("importlib.metadata.distributions", list):
        yield


def opened(stored=None):
    """A new session, to which what the browser had stored comes one run late."""
    page = AppTest.from_file(APP / "pages" / "pump.py", default_timeout=120)
    page.query_params["lang"] = "en"
    page.run()
    for name, value in (stored or {}).items():
        page.session_state.session.store(name, value)
    assert not page.run().exception
    return page


def reloaded(page):
    work = page.session_state.session.work
    return opened({name: json.loads(json.dumps(entry.value)) for name, entry in work.items()})


def on_source(name):
    page = opened()
    page.pills[0].set_value(name).run()
    return page


def with_file(name):
    page = on_source("File")
    page.file_uploader[0].set_value((name, (FOLDER / name).read_bytes(), "text/plain")).run()
    return page


def words(page):
    return unescape(" ".join(element.proto.body for element in page.get("html")))


def labelled(elements, label):
    return next(element for element in elements if element.label.startswith(label))


def pick(page, label, words):
    box = labelled(page.selectbox, label)
    box.set_value(next(option for option in box.options if option.startswith(words))).run()


def used(page):
    page.button("pump-use").click().run()
    assert not page.exception
    return page.session_state.session.scenario.pumps[0]


@pytest.mark.parametrize("name", SAMPLES)
def test_each_sample_reaches_the_bench_with_its_answers_after_a_reload(name):
    sample, page = SAMPLES[name], with_file(name)
    if sample.columns:
        pick(page, "Which column holds the flow", f"“{sample.columns[0]}”")
    for number, unit in enumerate(sample.units or (), 1):
        assert "No known unit is stated" in words(page)
        labelled(page.selectbox, f"Unit of column {number}").set_value(unit).run()
    if sample.inlet:
        assert "is a vacuum or a pressure" in words(page)
        pick(page, "What a positive number", "A vacuum")
    if (count := len(sample.curves)) > 1:
        box = labelled(page.selectbox, f"Which of the {count} curves")
        box.set_value(box.options[-1]).run()
    page = reloaded(page)
    assert "The flow is read from" in words(page)
    pump = used(page)
    points = [point.model_dump(exclude_none=True) for point in pump.points]
    assert ends(points) == approx(sample.curves[-1], 5e-4)
    assert pump.rated_speed_rpm == (3500, *sample.speeds)[-1]


def test_the_head_is_asked_for_and_a_new_table_is_asked_again():
    page = on_source("Points")
    page.text_area[0].set_value("Q (m3/h);I (A);lift (m)\n0;1;30\n10;2;27\n20;3;18").run()
    pick(page, "Which column holds the head", "“lift (m)”")
    assert used(page).head_fit.at(0) == approx(30)
    page.text_area[0].set_value("Q (m3/h);I (A);tank (m)\n0;1;3\n10;2;2\n20;3;1").run()
    assert "No column of the pump's head" in words(page)


def test_the_gauges_height_is_asked_for_and_kept():
    page = with_file("gauges-and-power-factor.csv")
    pick(page, "What a positive number", "A vacuum")
    assert "taken as level" in words(page)
    labelled(page.text_input, "Height of the outlet gauge").set_value("0,5").run()
    page = reloaded(page)
    assert "taken as level" not in words(page)
    assert used(page).points[0].head_m == approx(21.54, abs=0.005)


def test_a_typed_speed_does_not_follow_to_a_curve_at_another():
    page = with_file("rig-logger.xlsx")
    labelled(page.text_input, "Rated speed").set_value("2850").run()
    assert "These readings are for 2800 rpm" in words(page)
    pick(page, "Which of the 2", "Speed rpm 2000")
    assert used(page).rated_speed_rpm == 2000


@pytest.mark.parametrize(
    ("source", "label", "text", "shut_off"),
    [
        ("Points", "Type a point", "Q (m3/h);H (m)\n0;31\n2;27\n4;18", 31),
        ("Equation", "c (H)", "33", 33),
        ("One duty point", "Head (m)", "27", 36),
    ],
)
def test_what_was_typed_and_its_name_outlive_a_reload(source, label, text, shut_off):
    page = on_source(source)
    labelled([*page.text_area, *page.text_input], label).set_value(text).run()
    labelled(page.text_input, "Name").set_value("Mine").run()
    pump = used(reloaded(page))
    assert (pump.name, pump.head_fit.at(0)) == ("Mine", approx(shut_off))


def test_a_name_that_arrives_with_the_press_is_kept_and_saved():
    page = on_source("Equation")
    page.button("pump-keep").click().run()
    labelled(page.text_input, "Name").set_value("Second")
    assert not page.button("pump-keep").disabled
    page.button("pump-keep").click().run()
    page.pills[0].set_value("My library").run()
    saved = read_library(take(page, "pump-library-save").content)
    assert [pump.name for pump in saved.pumps] == ["My pump", "Second"]


@pytest.mark.parametrize("value", [7, "é", [1], {"name": "a", "content": "é"}, {"stages": "x"}])
def test_altered_storage_breaks_nothing(value):
    file = {"name": "a", "content": base64.b64encode((FOLDER / "htotal.csv").read_bytes()).decode()}
    for name in ("pump-file", "pump-file.answers", "pump-file.edited", "field.pump-source"):
        assert not opened({"field.pump-source": "file", "pump-file": file, name: value}).exception
