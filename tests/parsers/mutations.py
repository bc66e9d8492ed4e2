"""Valid inputs with a few things changed, which get much further into a parser than noise does."""

import base64
import copy
import json
import zlib

from hypothesis import strategies as st

from pumpbench.scenario.quantities import QUANTITIES, key_of

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]

# Letter by letter: Hypothesis's own text favours words such as "None", which pass for jargon.
letters = st.sampled_from("a1 .,;-\"'{}<&%\\\n\t\0éß²٣\u200b\ufeff\ud800😀") | st.characters()
words = st.lists(letters, max_size=6).map("".join)
numbers = (
    st.sampled_from([0, 1, -1, 2, 0.5, 1e-9, 5e-324, 1e-300, 1e12, 1e300, 10**400]) | st.floats()
)
odd_values = st.one_of(
    numbers,
    words,
    st.sampled_from([None, True, "", "2,5", "x" * 6000, [], {}, [[]], [1, 2, 3], {"a": None}]),
)


def _places(node):
    """Each container, key and name in a document. A list's items go by the list's name."""
    found = []

    def visit(parent, name):
        for key in parent if isinstance(parent, dict) else range(len(parent)):
            inner_name = key_of(key) if isinstance(key, str) else name
            found.append((parent, key, inner_name))
            if isinstance(parent[key], dict | list):
                visit(parent[key], inner_name)

    visit(node, "")
    return found


def _allowed(name, value):
    """What the format may well accept, however far from practice."""
    factors = st.sampled_from([0, -1, 1e-300, 1e-9, 1e-3, 0.5, 2, 1e3, 1e9])
    scaled = factors.map(lambda factor: factor * value)
    if name not in QUANTITIES:
        return scaled
    low, high = QUANTITIES[name].valid
    return st.sampled_from([low, high]) | scaled.map(lambda number: min(max(number, low), high))


@st.composite
def stretched(draw, seeds):
    """With some numbers moved toward the ends of their ranges."""
    content = copy.deepcopy(draw(st.sampled_from(seeds)))
    places = [
        (parent, key, name)
        for parent, key, name in _places(content)
        if type(parent[key]) in (int, float) and not name.endswith("version")
    ]
    for index in draw(st.lists(st.integers(0, len(places) - 1), min_size=1, max_size=4)):
        parent, key, name = places[index]
        parent[key] = draw(_allowed(name, parent[key]))
    return content


@st.composite
def rearranged(draw, seeds, vocabulary=()):
    """With values replaced, dropped, repeated, renamed or borrowed from another of the seeds."""
    content = copy.deepcopy(draw(st.sampled_from(seeds)))
    lent = _places([*seeds])
    keys = st.sampled_from([*vocabulary, *QUANTITIES]) | words
    for _ in range(draw(st.integers(1, 2))):
        places = _places(content)
        parent, key, name = places[draw(st.integers(0, len(places) - 1))]
        change = draw(st.sampled_from(["borrow", "drop", "repeat", "odd", "word", "add"]))
        if change == "borrow":
            alike = [
                lender[at] for lender, at, other in lent if (other, type(at)) == (name, type(key))
            ]
            parent[key] = copy.deepcopy(draw(st.sampled_from(alike or [None])))
        elif change == "drop":
            del parent[key]
        elif change in ("odd", "word"):
            parent[key] = copy.deepcopy(draw(odd_values if change == "odd" else keys))
        elif isinstance(parent, list):
            parent.append(copy.deepcopy(parent[key]))
        else:
            parent[draw(keys)] = copy.deepcopy(
                parent[key] if change == "repeat" else draw(odd_values)
            )
    return content


def documents(seeds, vocabulary=()):
    return stretched(seeds) | rearranged(seeds, vocabulary)


@st.composite
def spliced(draw, sources, pieces):
    """Text or bytes that are cut off, or have a stretch replaced."""
    content = draw(sources)
    start = len(content) * draw(st.integers(0, 1000)) // 1000
    end = start + draw(st.sampled_from([1, 0, 2, 10, len(content)]))
    return content[:start] + draw(pieces) + content[end:]


def damaged(files):
    return spliced(files, st.binary(max_size=3))


def as_json(content):
    return json.dumps(content).encode()


def json_files(seeds, vocabulary=()):
    """Mostly sound JSON, whose faults lie deeper."""
    encoded = st.builds(
        lambda content, encoding: json.dumps(content, ensure_ascii=False).encode(
            encoding, "replace"
        ),
        st.sampled_from(seeds),
        st.sampled_from(ENCODINGS),
    )
    return st.one_of(
        stretched(seeds).map(as_json), rearranged(seeds, vocabulary).map(as_json), damaged(encoded)
    )


def as_token(file):
    """A link that holds any bytes, as the app's own writer would not make."""
    return "1." + base64.urlsafe_b64encode(zlib.compress(file)).decode().rstrip("=")
