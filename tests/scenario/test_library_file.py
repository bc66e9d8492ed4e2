import json

import pytest

from pumpbench import InputError
from pumpbench.scenario.file import read_scenario
from pumpbench.scenario.library_file import read_library, write_library
from tests.saved.saved_files import saved_content

CONTENT = saved_content("library")


def file_with(**changes):
    return json.dumps(CONTENT | changes).encode()


def test_a_library_is_written_as_it_was_read():
    text = write_library(read_library(file_with()))
    assert json.loads(text) == CONTENT
    assert '"count": 2\n' in text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_names_survive_every_usual_encoding(encoding):
    library = read_library(json.dumps(CONTENT, ensure_ascii=False).encode(encoding))
    assert [entry.name for entry in library.entries] == ["Aço velho", "Hidrômetro", "Lab"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (file_with(material=[]), "material: unknown key. Did you mean materials"),
        (file_with(materials=[{"name": "x", "roughness": 1}]), "Did you mean roughness_mm"),
        (file_with(materials=[{"name": "x", "roughness_mm": -1}]), "0.roughness_mm: .* 0 to 1000"),
        (file_with(fittings=[{"name": "x"}]), "fittings.0: give k or equivalent_length_m"),
        (file_with(fittings=[{"k": 1}] * 501), "at most 500"),
        (file_with(library_version=2), "library_version: .* newer"),
        (b"{}", "library_version: this key is missing"),
        (file_with()[:-20], "cut off"),
        (b"name;k\nelbow;0,9", "not a library file"),
        (b"[]", "not a library file"),
        (b'{"version": 1, "outlets": []}', "holds a bench"),
        (b" " * 5_000_001, "larger than 5 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_library_gets_a_message_that_names_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        read_library(content)


def test_a_library_opened_as_a_bench_is_recognised():
    with pytest.raises(InputError, match="holds a library"):
        read_scenario(file_with())
