"""Design and `select` recommend no pump past its NPSH data, and say which figures are estimates."""

import json

import pytest

import pumpbench
from pumpbench.cli import main
from pumpbench.design.working.pump import ranking_blocks
from pumpbench.notation.reader import Reader
from pumpbench.scenario.paths import with_value
from pumpbench.scenario.pump import Pump
from pumpbench.solution.working import work_out
from pumpbench.solution.writing.blocks import Text
from tests.design.briefs import THRIFTY, brief, planned
from tests.hydraulics.bench_builders import DOUBTFUL, codes, doubtful

SITE = doubtful("npshr-past-its-data", name="Short")
FLOODED = with_value(with_value(SITE, "source.level_m", 0), "outlets.0.level_m", 17)


@pytest.fixture
def select(tmp_path, capsys):
    def run(site, flow, *options):
        library = {"library_version": 1, "pumps": site.to_dict()["pumps"]}
        for name, content in (("site", site.to_dict()), ("library", library)):
            (tmp_path / name).write_text(json.dumps(content), "utf-8")
        files = [str(tmp_path / "site"), "--library", str(tmp_path / "library")]
        assert main(["select", *files, "--flow-m3-h", str(flow), *options]) == 0
        out = capsys.readouterr().out
        return json.loads(out) if options else out

    return run


def entry(pumps):
    return next(pump for pump in pumps if pump["name"] == "Short")


def test_a_pump_that_would_cavitate_past_its_npsh_data_is_rejected(select):
    reasons = entry(select(SITE, 30, "--json")["rejected"])["reasons"]
    assert "npsh_at_operating_point" in {reason["code"] for reason in reasons}
    assert "extended to the design flow" in reasons[0]["message"]


def test_a_wide_margin_does_not_make_up_for_missing_npsh_data(select):
    (reason,) = entry(select(FLOODED, 30, "--json")["rejected"])["reasons"]
    assert reason["code"] == "beyond_npsh_data"


def test_a_candidate_as_coefficients_holds_no_further_than_its_npsh_data(select):
    pump = entry(select(with_value(FLOODED, "outlets.0.level_m", 26.5), 16, "--json")["candidates"])
    moved = pumpbench.load(SITE.to_dict() | {"pumps": [pump["pump"]]})
    assert {"cavitation", "beyond_pump_data"} <= codes(pumpbench.solve(moved).to_dict())


def test_select_says_which_candidates_figures_are_estimates(select):
    content = FLOODED.to_dict()
    content["pumps"][0]["points"] = [
        point | {"npshr_m": 3 if point["flow_m3_h"] > 25 else None}
        for point in content["pumps"][0]["points"]
    ]
    content["outlets"][0]["level_m"] = 23
    site = pumpbench.load(content)
    assert codes(entry(select(site, 22, "--json")["candidates"])) == {"npshr_below_data"}
    assert "! Short: below the data on NPSH required" in select(site, 22)


def test_the_ranking_says_which_pumps_figures_are_estimates():
    late = [{"flow_m3_h": flow, "npshr_m": 2} for flow in (8, 9, 10)]
    pump = Pump.model_validate(THRIFTY.model_dump() | {"npshr_coefficients": None, "points": late})

    def notes(*pumps):
        plan = planned(brief(), *pumps)
        blocks = ranking_blocks(plan, work_out(plan.bench, Reader()).solved)
        return [
            item.words for item in blocks if isinstance(item, Text) and "estimate" in item.words
        ]

    assert notes(THRIFTY) == []
    assert [note.split(",")[0] for note in notes(pump)] == [
        "Thrifty: below the data on NPSH required"
    ]


@pytest.mark.parametrize("name", DOUBTFUL)
def test_solve_prints_every_warning_of_a_doubtful_bench(name, capsys):
    assert main(["solve", str(DOUBTFUL[name])]) == 0
    out, warnings = capsys.readouterr().out, pumpbench.solve(doubtful(name)).to_dict()["warnings"]
    assert warnings
    assert all(f"! {warning['message']}" in out for warning in warnings)
