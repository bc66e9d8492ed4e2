"""The bench's JavaScript writes numbers as Python does."""

import random

from pumpbench.locations import PACKAGE
from pumpbench.notation.numbers import write_number
from tests.notation.written_numbers import CASES

WRITE = """async ([source, cases]) => {
  const numbers = await import(`data:text/javascript,${encodeURIComponent(source)}`);
  numbers.useDecimalMark(",");
  const both = (value, digits) => [numbers.plain(value, digits), numbers.figure(value, digits)];
  return cases.map(([value, digits]) => [both(value, digits), both(Math.fround(value), digits)]);
}"""


def written(page, cases):
    """Gives each case's plain text and its text with zeros, as a double and as a float32."""
    source = (PACKAGE / "bench" / "web" / "numbers.js").read_text(encoding="utf-8")
    return page.evaluate(WRITE, [source, cases])


def test_the_table_is_written_alike_also_from_a_frame_s_float32(page):
    texts = [[case[key].replace(".", ",") for key in ("plain", "with_zeros")] for case in CASES]
    found = written(page, [[case["value"], case["digits"]] for case in CASES])
    assert found == [[pair, pair] for pair in texts]


def test_halves_of_every_size_come_out_as_python_writes_them(page):
    draw = random.Random(1)
    cases = [
        [float(f"{draw.randrange(10 ** (digits - 1), 10**digits)}5e{power}"), digits]
        for digits in (2, 3, 4, 5)
        for power in range(-14, 2)
        for _ in range(10)
    ]
    found = [(double[0], single[0]) for double, single in written(page, cases)]
    assert found == [(write_number(value, "pt", digits),) * 2 for value, digits in cases]
