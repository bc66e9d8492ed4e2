"""Typed numbers."""

import math

import pytest
from babel.numbers import format_decimal
from hypothesis import given
from hypothesis import strategies as st

from pumpbench.homework.answers import Typed
from pumpbench.notation.numbers import read_number, write_number
from pumpbench.notation.phrases import LANGUAGES
from pumpbench.notation.units import FLOW_UNITS
from pumpbench.pumps.importer.cells import figure_in
from tests.parsers.mutations import spliced, words
from tests.parsers.outcomes import attempt, tries

languages = st.sampled_from(list(LANGUAGES))
amounts = st.decimals(-(10**10), 10**10, places=4) | st.decimals(-5000, 5000, places=1)
signs = st.sampled_from([*".,,. 0-+e−\u00a0", "000", "e308", "e-999", " m3/h", "٣", "１"])
typed = st.one_of(
    spliced(st.builds(format_decimal, amounts, locale=languages), signs),
    st.lists(signs | st.integers(0, 999).map(str), max_size=6).map("".join),
    words,
)


@tries(300)
@given(typed)
def test_any_text_is_a_finite_number_or_none_and_languages_differ_only_where_it_says_so(text):
    english, portuguese = read_number(text, "en"), read_number(text, "pt")
    assert (english is None) == (portuguese is None)
    if english is not None:
        assert math.isfinite(english.value)
        assert english.ambiguous == portuguese.ambiguous == (english.value != portuguese.value)
        assert (figure_in(text).with_point, figure_in(text).with_comma) == (
            english.value,
            portuguese.value,
        )


@tries(100)
@given(typed, st.sampled_from(list(FLOW_UNITS.values())))
def test_any_answer_is_a_number_a_blank_or_a_message(text, unit):
    reading = attempt(Typed(text, unit).reading)
    assert reading is None or math.isfinite(reading.value)


@tries(200)
@given(amounts, languages)
def test_a_number_grouped_as_babel_writes_it_is_read_in_its_language(value, language):
    text = format_decimal(value, locale=language, decimal_quantization=False)
    assert read_number(text, language).value == float(value)


@tries(200)
@given(st.floats(-1e300, 1e300, allow_subnormal=False), languages)
def test_a_written_number_reads_back_in_its_language(value, language):
    reading = read_number(write_number(value, language), language)
    assert reading.value == pytest.approx(value, rel=5.01e-6, abs=0)
