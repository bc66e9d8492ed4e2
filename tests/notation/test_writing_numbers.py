from decimal import Decimal

import pytest

from pumpbench.energy.ui.money import sum_figure
from pumpbench.energy.ui.wording import share_of
from pumpbench.notation.numbers import write_number, write_places
from pumpbench.notation.reader import Reader
from pumpbench.solution.writing.figures import figure
from tests.notation.written_numbers import CASES


@pytest.mark.parametrize("case", CASES, ids=lambda case: str(case["value"]))
def test_a_half_is_rounded_away_from_zero(case):
    value, digits = case["value"], case["digits"]
    assert write_number(value, "en", digits) == case["plain"]
    assert write_number(value, "pt", digits) == case["plain"].replace(".", ",")
    if "e" not in case["with_zeros"]:
        places = -Decimal(case["with_zeros"]).as_tuple().exponent
        assert write_places(value, "en", places) == case["with_zeros"].replace("-", "−")


def test_sentences_the_worked_solution_and_costs_round_alike():
    reader = Reader()
    assert reader.measure(12.25, "length") == "12.3 m"
    assert figure(12.25, "en", 3) == "12.3"
    assert share_of(0.1225, reader) == "12.3\u00a0%"
    assert sum_figure(2.675, reader, typical=3) == "2.68"


def test_a_change_that_rounds_to_zero_has_no_sign():
    shares = [share_of(share, Reader(), is_signed=True) for share in (-1e-4, 1e-4, 5e-4)]
    assert [share.split()[0] for share in shares] == ["0.0", "0.0", "+0.1"]
