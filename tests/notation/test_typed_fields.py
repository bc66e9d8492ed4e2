import pytest

from pumpbench.cli.options import number
from pumpbench.homework.answers import Typed
from pumpbench.notation.errors import InputError
from pumpbench.notation.reader import Reader
from pumpbench.notation.typed import NumberField
from pumpbench.notation.units import METRIC, Units
from pumpbench.scenario.quantities import QUANTITIES


def field_for(key, system="metric"):
    quantity = QUANTITIES[key]
    return NumberField(quantity.label, Units(system).display(quantity.dimension), quantity.valid)


def refusal(field, text, language="en"):
    with pytest.raises(InputError) as raised:
        field.read(text, language)
    return Reader(language).tell(raised.value.phrase)


@pytest.mark.parametrize(
    ("key", "system", "text", "stored"),
    [
        ("level_m", "metric", " 12 m ", 12),
        ("level_m", "metric", "12M", 12),
        ("head_m", "metric", "16,5 m.c.a.", 16.5),
        ("flow_m3_h", "metric", "4,5 m3/h", 4.5),
        ("water_temperature_c", "metric", "20 ºC", 20),
        ("level_m", "us", "100 ft", 30.48),
        ("water_temperature_c", "us", "104 °F", 40),
        ("water_temperature_c", "us", "32", 0),
    ],
)
def test_a_field_takes_its_unit_after_the_number(key, system, text, stored):
    assert field_for(key, system).read(text, "en") == (stored, None)


@pytest.mark.parametrize("text", ["12 mm", "12 km", "12 ft", "m", "10³ m"])
def test_another_unit_is_never_taken_for_the_field_s(text):
    assert refusal(field_for("level_m"), text).endswith(f"“{text}” is not a number in m.")
    with pytest.raises(InputError):
        Typed(text, METRIC["length"]).reading()


def test_a_refusal_gives_the_range_in_the_reader_s_units_and_language():
    words = refusal(field_for("level_m", "us"), "40000", "pt")
    assert words == "Nível deve ser um número de -32808,4 a 32808,4 ft."


@pytest.mark.parametrize("key", QUANTITIES)
def test_both_ends_that_a_refusal_names_can_be_typed(key):
    field = field_for(key, "us")
    low, _, high = refusal(field, "").rpartition(" from ")[2].rstrip(".").split()[:3]
    ends = [field.read(end, "en")[0] for end in (low, high)]
    assert ends == pytest.approx(field.valid, rel=1e-5)
    assert all(map(QUANTITIES[key].allows, ends))


@pytest.mark.parametrize(
    ("language", "value", "is_doubt"), [("en", 1.5, False), ("pt", 1500, True)]
)
def test_an_ambiguous_number_is_a_doubt_where_it_was_read_as_thousands(language, value, is_doubt):
    found, remark = field_for("length_m").read("1.500 m", language)
    assert (found, remark.is_doubt) == (value, is_doubt)


def test_a_number_refused_for_being_read_as_thousands_says_so():
    assert refusal(field_for("opening_pct"), "1,500").endswith("“1,500” was read as 1500 %.")


def test_a_field_with_no_range_names_itself_and_the_text():
    assert refusal(NumberField("a"), "x") == "a: “x” is not a number."


def test_the_command_takes_a_flow_s_unit():
    assert number("4,5 m3/h", "m³/h") == 4.5
