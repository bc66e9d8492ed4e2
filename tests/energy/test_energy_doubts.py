"""A figure that rests on doubtful data says so, on the page and in its download."""

import pytest

from tests.energy.energy_benches import PUMP, by_hand
from tests.energy.energy_page import downloaded, opened, words

# The full flow is 10.5 m³/h.
SHORT_DATA = by_hand(pumps=[PUMP | {"max_flow_m3_h": 9}])
BEYOND = "beyond the"


def test_a_year_marks_only_the_methods_that_leave_the_data():
    # At 8.5 m³/h the slowed pump runs at 91 %, where its data end at 8.2 m³/h.
    page = opened(SHORT_DATA, flow_m3_h="8.5")
    doubted = {
        row["In a year"] for row in downloaded(page, "yearly-cost") if BEYOND in row["Warnings"]
    }
    assert doubted == {"Speed control", "Cube-law estimate", "Trimming"}
    assert words(page).count("Speed control *") == 4  # a tile and three tables
    assert "Throttling *" not in words(page)
    assert "A * marks an estimate" in words(page)


def test_an_assumed_efficiency_is_named_in_the_years_download():
    page = opened(by_hand(pumps=[PUMP | {"efficiency_coefficients": None}]))
    assert all(
        "75 % is assumed" in row["Warnings"].replace("\xa0", " ")
        for row in downloaded(page, "yearly-cost")
    )


def test_pipe_sizes_carry_the_doubts_about_their_duty_until_it_is_typed():
    page = opened(SHORT_DATA, study="diameter")
    assert BEYOND in words(page)
    assert all(BEYOND in row["Warnings"] for row in downloaded(page, "pipe-sizes"))
    assert BEYOND not in words(
        opened(SHORT_DATA, study="diameter", duty_m3_h="8", overall_pct="60")
    )


def test_the_ranking_marks_the_step_that_leaves_the_data():
    page = opened(by_hand(pumps=[PUMP | {"max_flow_m3_h": 11}]), study="ranking")
    bore = next(
        row
        for row in downloaded(page, "sensitivity")
        if "diameter" in row["Parameter"] and "pipe" in row["Parameter"]
    )
    assert BEYOND in bore["Step up: Warnings"]
    assert not bore["Step down: Warnings"]
    assert "% *" in words(page)


def test_a_sweep_warns_in_just_the_rows_beyond_the_data():
    rows = downloaded(opened(SHORT_DATA, study="sweep"), "sweep")
    beyond = [float(row["Flow (m³/h)"]) > 9 for row in rows]
    assert 0 < sum(beyond) < len(rows)
    assert [BEYOND in row["Warnings"] for row in rows] == beyond


@pytest.mark.parametrize(("result", "is_doubted"), [("npsh_margin_m", True), ("flow_m3_h", False)])
def test_short_npsh_data_make_an_estimate_of_npsh_alone(result, is_doubted):
    points = [{"flow_m3_h": flow, "npshr_m": 1 + flow * flow / 50} for flow in (0, 3, 6)]
    page = opened(by_hand(pumps=[PUMP | {"points": points}]), study="sweep", result=result)
    assert ("Part of the line is an estimate" in words(page)) == is_doubted
