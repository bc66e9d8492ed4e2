import base64
import zlib
from random import Random
from urllib.parse import parse_qs, urlsplit

import pytest

from pumpbench import InputError
from pumpbench.scenario.link import decode, encode, link_to
from tests.hydraulics.bench_builders import bench


def test_a_link_cut_off_anywhere_says_so():
    token = encode(bench())
    for length in range(len(token)):
        with pytest.raises(InputError, match="cut off"):
            decode(token[:length])


def test_a_changed_character_never_gives_another_bench():
    token = encode(bench())
    for place in range(2, len(token) - 1):
        with pytest.raises(InputError):
            decode(token[:place] + ("A" if token[place] != "A" else "g") + token[place + 1 :])


def test_punctuation_from_a_sentence_is_ignored():
    assert decode(encode(bench()) + "). ") == bench()


@pytest.mark.parametrize(
    ("token", "message"),
    [
        ("1." + base64.urlsafe_b64encode(zlib.compress(b" " * 20_000_000)).decode(), "unpacks"),
        ("1." + "A" * 30_000, "longer than 30000"),
        ("2.abcd", "newer"),
        ("<script>", "damaged"),
    ],
    ids=["inflating", "long", "newer", "foreign"],
)
def test_a_bad_link_gets_a_message_that_names_the_cause(token, message):
    with pytest.raises(InputError, match=message):
        decode(token)


def test_a_bench_too_large_for_a_link_says_what_to_do():
    draw = Random(0)
    points = [{"flow_m3_h": q, "head_m": 5000 - q + draw.random()} for q in range(4000)]
    with pytest.raises(InputError, match="as coefficients"):
        encode(bench(pumps=[{"points": points}]))


def test_an_address_keeps_its_page_and_other_parameters():
    parts = urlsplit(link_to(bench(), "https://example.org/app/pump?lang=pt&bench=old"))
    query = parse_qs(parts.query)
    assert (parts.path, query["lang"]) == ("/app/pump", ["pt"])
    assert [decode(token) for token in query["bench"]] == [bench()]
    with pytest.raises(InputError, match="must start with http"):
        link_to(bench(), "example.org")
