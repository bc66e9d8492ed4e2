import pytest

from pumpbench.notation.numbers import Reading, read_number
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import FLOW_UNITS, POWER_UNITS, US, Units


@pytest.mark.parametrize("language", ["en", "pt"])
@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2,5", 2.5),
        ("2.5", 2.5),
        (" −2,5 ", -2.5),
        (",5", 0.5),
        ("0,500", 0.5),
        ("1.5000", 1.5),
        ("1234,567", 1234.567),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1.234.567", 1234567),
        ("1\u00a0500", 1500),
        ("1,500e3", 1500),
        ("1.5E-3", 0.0015),
    ],
)
def test_a_plain_number_reads_alike_in_both_languages(text, value, language):
    assert read_number(text, language) == Reading(value, ambiguous=False)


@pytest.mark.parametrize(
    ("text", "english", "portuguese"), [("1.500", 1.5, 1500), ("1,500", 1500, 1.5)]
)
def test_an_ambiguous_number_follows_the_language_and_says_so(text, english, portuguese):
    assert read_number(text, "en") == Reading(english, ambiguous=True)
    assert read_number(text, "pt") == Reading(portuguese, ambiguous=True)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "-",
        "abc",
        "nan",
        "inf",
        "1e999",
        "1,2,3",
        "1.2,3",
        "2 5",
        "1.234.5",
        "5 m",
        "1_0",
        "9" * 50,
    ],
)
def test_what_is_not_a_number_is_not_guessed_at(text):
    assert read_number(text, "en") is None
    assert read_number(text, "pt") is None


@pytest.mark.parametrize(  # NIST Special Publication 811, appendix B
    ("unit", "in_si"),
    [
        (FLOW_UNITS["gpm"], 6.309020e-5),
        (POWER_UNITS["hp"], 745.6999),
        (POWER_UNITS["cv"], 735.4988),
        (US["pressure"], 6894.757),
        (US["density"], 16.01846),
        (US["temperature"], (1 + 459.67) / 1.8),
    ],
)
def test_one_of_a_unit_is_its_published_size(unit, in_si):
    assert unit.to_si(1.0) == pytest.approx(in_si, rel=1e-6)
    assert unit.from_si(in_si) == pytest.approx(1, rel=1e-6)


def test_a_reader_gets_their_own_mark_and_units_and_never_a_nan():
    assert Reader("pt", Units(flow="L/s")).measure(0.0025, "flow") == "2,5 L/s"
    assert Reader("en", Units("us")).measure(373.15, "temperature") == "212 °F"
    assert Reader().measure(float("nan"), "length") == "—"
