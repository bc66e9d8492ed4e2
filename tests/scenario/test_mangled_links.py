"""Links as mail and chat programs pass them on, both opened and pasted."""

import html
import textwrap
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

import pytest

from pumpbench import InputError
from pumpbench.bench.toolbar import toolbar
from pumpbench.visitor.address import Address
from pumpbench.visitor.pasted_link import read_link
from pumpbench.visitor.session import Session
from tests.saved.saved_files import saved_query

BENCH, ASSIGNMENT = saved_query("bench")["bench"], saved_query("assignment")["assignment"]
LINKS = {
    "bench": ("", {"lang": "pt", "flow": "L_s", "bench": BENCH}),
    "units last": ("solution", {"bench": BENCH, "units": "us"}),
    "site": ("design", saved_query("design")),
    "assignment": ("classroom", {"lang": "pt", "assignment": ASSIGNMENT}),
    "draft": ("classroom", {"room": "homework", "draft": ASSIGNMENT}),
    "tested": ("classroom", {"room": "test", "tested": BENCH, "readings": "1_50*1e+03*0*9*4**"}),
    "lesson": ("classroom", {"lang": "pt", "lesson": "cavitation"}),
    "energy": ("energy", {"tariff": "0.85", "currency": "BRL"}),
}


def wrapped(joint, width=37):
    return lambda text: joint.join(textwrap.wrap(text, width, break_on_hyphens=False))


# Each changes the part after the question mark, so the link still reaches its page.
IN_THE_QUERY = {
    "as sent": str,
    "html": html.escape,
    "html twice": lambda text: html.escape(html.escape(text)),
    "html, then percent": lambda text: text.replace("&", "&amp%3B"),
    "read as html": lambda text: text.replace("&curren", "¤"),
    "percent": lambda text: quote(text, safe=""),
    "percent twice": lambda text: quote(quote(text, safe=""), safe=""),
    "ampersands only": lambda text: text.replace("&", "%26"),
    "json": lambda text: text.replace("&", "\\u0026"),
    "markdown": lambda text: text.replace("_", "\\_"),
    "spaces": wrapped(" "),
    "escaped spaces": wrapped("%20"),
    "escaped line breaks": wrapped("%0D%0A"),
    "quoted reply": wrapped("\n> > "),
    "invisible breaks": wrapped("\u200b"),
    "full stop": lambda text: text + ".",
    "brackets": lambda text: text + ")>,",
    "quotation mark": lambda text: text + "”!",
    "rest of a tag": lambda text: text + '">here</a>',
    "tracking": lambda text: text + "?utm_source=mail&fbclid=IwAR2",
}
AROUND_THE_LINK = {
    "sentence": lambda link: f"Is it this one? See ({link}), and tell me what you get.",
    "angle brackets": lambda link: f"<{link}>",
    "markdown": lambda link: f"[the bench]({link})",
    "fragment": lambda link: link + "#top",
    "numeric entity": lambda link: link.replace("&", "&#038;"),
    "escaped whole": lambda link: quote(link, safe=""),
    "no scheme": lambda link: link.removeprefix("https://"),
    "outlook": lambda link: f"https://safe.example/?url={quote(link, safe='')}&data=05&reserved=0",
    "google": lambda link: f"https://g.example/url?q={quote(link, safe=':/?')}&sa=D&usg=AOv",
    "unescaped redirect": lambda link: f"https://out.example/?{link}",
    "two redirects": lambda link: AROUND_THE_LINK["outlook"](AROUND_THE_LINK["google"](link)),
    "wrapped redirect": lambda link: wrapped("\r\n> ", 72)(AROUND_THE_LINK["outlook"](link)),
    "proofpoint 3": lambda link: f"https://defense.example/v3/__{link}__;!!Ab3$",
    "proofpoint 2": lambda link: "https://defense.example/v2/url?u={}&d=DwMF".format(
        quote(link).replace("-", "%2D").replace("_", "%5F").replace("%", "-").replace("/", "_")
    ),
}


def link_of(page, query, mangle=str):
    return f"https://example.org/pumps/{page}?{mangle(urlencode(query, safe='*'))}"


def arriving(link):
    return dict(parse_qsl(urlsplit(link).query, keep_blank_values=True))


def same_numbers(query):
    return {name: value.replace("e+", "e") for name, value in query.items()}


@pytest.mark.parametrize("mangle", IN_THE_QUERY.values(), ids=IN_THE_QUERY)
def test_an_opened_link_leaves_the_address_bar_as_it_was_sent(mangle):
    for page, query in LINKS.values():
        arrived = arriving(link_of(page, query, mangle))
        address = Address.from_query(arrived)
        session = Session(address)
        session.enter(page)
        bar = {
            name: value for name, value in (arrived | toolbar(session)["query"]).items() if value
        }
        assert same_numbers(bar) == same_numbers({"bench": session.token} | query)
        assert (address.problem, session.message) == (None, None)


@pytest.mark.parametrize("mangle", IN_THE_QUERY.values(), ids=IN_THE_QUERY)
def test_a_pasted_link_is_repaired_as_an_opened_one_is(mangle):
    for page, query in LINKS.values():
        found_page, found = read_link(link_of(page, query, mangle))
        assert (found_page, same_numbers(found)) == (page, same_numbers(query))


@pytest.mark.parametrize("surround", AROUND_THE_LINK.values(), ids=AROUND_THE_LINK)
def test_a_pasted_link_is_found_in_what_surrounds_it(surround):
    for page, query in LINKS.values():
        assert read_link(surround(link_of(page, query))) == (page, query)


def test_a_students_own_words_are_never_repaired():
    words = {"student": "a&b=c%20", "student_name": "Ana D'Ávila (Jr.)", "answers": '{"a":["1?"]}'}
    link = link_of("classroom", {"assignment": ASSIGNMENT} | words, html.escape)
    assert words.items() <= Address.from_query(arriving(link)).others.items()
    assert words.items() <= read_link(link)[1].items()


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        (f"lang=pt&bnch={BENCH}", "damaged"),
        (f"lang=ptbench={BENCH}", "damaged"),
        (BENCH, "damaged"),
        ("lang=pt&assign", "cut off"),
        ("lang=pt&amp", "cut off"),
        (f"bench={BENCH}&units=u", "“units=u”, which is not known"),
    ],
    ids=["name", "separator", "no name", "half a name", "half an entity", "half a value"],
)
def test_what_cannot_be_repaired_is_named(query, cause):
    assert cause in str(InputError(Address.from_query(arriving(f"/?{query}")).problem))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not a link"),
        ("https://short.example/3xYz", "shortened"),
        ("https://video.example/watch?v=abc", "not a link"),
        (f"https://example.org/?bench={BENCH[:90]}…", "cut off"),
        (f"https://example.org/?bench={BENCH[:90]}@{BENCH[91:]}", "damaged"),
        ("https://example.org/?" + "a" * 200_000, "longer than"),
    ],
    ids=["empty", "shortened", "foreign", "ellipsis", "changed", "long"],
)
def test_a_pasted_link_that_cannot_be_used_says_why(text, cause):
    with pytest.raises(InputError, match=cause):
        read_link(text)
