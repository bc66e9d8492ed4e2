import pytest

from tests.hydraulics.epanet_comparison import FORMULAS, LAYOUTS, gaps_from_epanet

BENCHES = 100


@pytest.mark.parametrize("formula", FORMULAS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_worst_random_bench_is_within_a_thousandth_of_epanet(layout, formula):
    gaps = gaps_from_epanet(layout, formula, BENCHES)
    assert len(gaps) >= 0.6 * BENCHES
    assert max(gaps) < 0.001
