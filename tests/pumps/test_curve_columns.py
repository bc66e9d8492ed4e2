"""Which columns are read: by their headings, or as the user says, and never by chance."""

import pytest
from pytest import approx

from tests.pumps.curve_files import xlsx
from tests.pumps.sample_curves import FOLDER, METRIC, SAMPLES, ends

IN_METRIC = ("--flow-unit", METRIC[0], "--head-unit", METRIC[1])


def readings(curve, key):
    return {point["flow_m3_h"]: point[key] for point in curve["points"] if key in point}


@pytest.mark.parametrize("name", SAMPLES)
def test_each_sample_gives_its_curves_once_its_questions_are_answered(name, fit, report):
    sample, options = SAMPLES[name], []
    for answers, names in (
        (sample.columns, ("--flow-column", "--head-column")),
        (sample.units, ("--flow-unit", "--head-unit")),
        (sample.inlet and [sample.inlet], ("--inlet-reads",)),
    ):
        if answers:
            status, _, error = fit(FOLDER / name, *options)
            assert status == 2
            assert all(option in error for option in names)
            options += [word for pair in zip(names, answers, strict=True) for word in pair]
    curves = report(FOLDER / name, *options)["curves"]
    assert [ends(one["points"]) for one in curves] == [approx(e, 5e-4) for e in sample.curves]
    speeds = tuple(one["rated_speed_rpm"] for one in curves if "rated_speed_rpm" in one)
    assert speeds == sample.speeds


def test_npsh_and_efficiency_go_with_the_flows_that_are_headed_as_theirs(report):
    (curve,) = report(FOLDER / "own-flow-columns.csv", *IN_METRIC)["curves"]
    assert readings(curve, "efficiency_pct") == {26: 58, 33: 74, 44: 66}
    assert readings(curve, "npshr_m") == {4: 1.5, 15: 1.8, 25: 2.4, 36: 4, 47: 7}


def test_impellers_are_named_by_their_sizes(report):
    curves = report(FOLDER / "impeller-sizes-as-headings.csv", *IN_METRIC)["curves"]
    assert [curve["name"] for curve in curves] == ["9.5-inch", "8.5-inch", "7.5-inch"]


def test_a_sheet_that_is_left_out_is_named(report):
    (warning,) = report(FOLDER / "good-sheet-and-results-sheet.xlsx")["warnings"]
    assert warning["message"].startswith("Sheet “Resultados” was left out.")


def test_a_sheet_with_a_system_curve_does_not_sink_the_workbook(report):
    def sheet(*heads):
        return [["Q (m3/h)", "H (m)"], *zip((0, 10, 20), heads, strict=True)]

    found = report(xlsx({"Pipes": sheet(10, 14, 26), "Pump": sheet(30, 27, 18)}))
    assert [curve["name"] for curve in found["curves"]] == ["Pump"]
    assert "only rises" in found["warnings"][0]["message"]


@pytest.mark.parametrize(
    "headings",
    [
        "I (A);Cosφ",
        "I (A);",
        "I (A);Tank (m)",
        "I (A);Elevation Head (m)",
        "I (A);Level (m)",
        "I (A);Pump 1 current (A)",
        "P3 (bar);P4 (bar)",
        "Pressure A (bar);Pressure B (bar)",
        "Vacuum (mmHg);I (A)",
    ],
)
def test_a_column_that_merely_holds_falling_numbers_is_asked_about(headings, fit):
    status, _, error = fit(f"Q (m3/h);{headings}\n0;9;30\n10;8;27\n20;6;18", "--head-unit", "m")
    assert status == 2
    assert "The columns are A “Q (m3/h)”, B “" in error
    assert "--head-column" in error


def test_a_level_is_asked_about_even_where_it_is_alone_beside_the_flow(fit):
    assert "--head-column" in fit("Q (m3/h);Water level (m)\n0;3\n10;2\n20;1")[2]


def test_a_digitised_curve_that_rises_is_not_guessed_to_be_a_head(report):
    found = report("one,,two,\nX,Y,X,Y\n0,30,0,1\n10,27,10,4\n20,18,20,5", *IN_METRIC)
    assert [ends(curve["points"]) for curve in found["curves"]] == [(3, 0, 30, 20, 18)]


def test_a_digitised_curve_named_by_flow_keeps_its_quantity(report):
    text = "headxflow,,npshxflow,\nX,Y,X,Y\n0,30,1,1\n10,27,11,2\n20,18,21,5"
    (curve,) = report(text, *IN_METRIC)["curves"]
    assert readings(curve, "npshr_m") == {1: 1, 11: 2, 21: 5}


def test_the_flows_of_a_power_with_no_unit_make_no_pump(report):
    found = report("Q (m3/h);H (m);Q (m3/h);Power\n0;30;2;1\n10;27;12;2\n20;18;22;3")
    assert [ends(curve["points"]) for curve in found["curves"]] == [(3, 0, 30, 20, 18)]


def test_a_level_head_is_doubted(report):
    warnings = report("Q (m3/h);H (m)\n0;5\n10;5\n20;5")["warnings"]
    assert "head_is_level" in [warning["code"] for warning in warnings]


TWO_HEADS = """Q (m3/h);H 150 (m);H 170 (m);Eff 150;Eff 170
5;30;40;40;45
10;27;37;60;65
20;18;28;50;55"""


@pytest.mark.parametrize("name", ["H 170 (m)", "h 170", "C", "c", "3"])
def test_a_column_is_named_by_heading_letter_or_number_and_keeps_its_efficiency(name, report):
    (curve,) = report(TWO_HEADS, "--head-column", name)["curves"]
    assert readings(curve, "head_m") == {5: 40, 10: 37, 20: 28}
    assert readings(curve, "efficiency_pct") == {5: 45, 10: 65, 20: 55}
    assert curve["source"] == "The flow is read from “Q (m3/h)”, and the head from “H 170 (m)”."


def test_several_heads_can_be_named(report):
    text = "Q (m3/h);Alpha;Beta\n0;30;40\n10;27;37\n20;18;28"
    found = report(text, "--head-column", "B", "--head-column", "C", "--head-unit", "m")
    assert [curve["name"] for curve in found["curves"]] == ["Alpha", "Beta"]


@pytest.mark.parametrize(
    "options",
    [("--flow-column", "D", "--head-column", "E"), ("--flow-column", "D"), ("--head-column", "E")],
)
def test_choosing_one_of_two_blocks_takes_its_own_flows_and_efficiency(options, report):
    text = "Q;H;Eff;Q;H;Eff\n1;30;40;2;40;45\n10;27;60;12;37;65\n20;18;50;22;28;55"
    (curve,) = report(text, *options, *IN_METRIC)["curves"]
    assert readings(curve, "head_m") == {2: 40, 12: 37, 22: 28}
    assert readings(curve, "efficiency_pct") == {2: 45, 12: 65, 22: 55}


def test_efficiency_follows_the_flow_that_is_chosen(report):
    text = "Q (m3/h);meter;H (m);Eff\n1;2;30;40\n10;12;27;60\n20;22;18;50"
    (curve,) = report(text, "--flow-column", "meter", *IN_METRIC)["curves"]
    assert readings(curve, "efficiency_pct") == {2: 40, 12: 60, 22: 50}


def test_choosing_the_columns_that_were_guessed_changes_nothing(report):
    path = FOLDER / "own-flow-columns.csv"
    named = report(path, "--flow-column", "A", "--head-column", "B", *IN_METRIC)
    assert named == report(path, *IN_METRIC)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--head-column", "Z"), "no column “Z”. The columns are A “Q (m3/h)”, B “H 150 (m)”"),
        (("--head-column", "A", "--flow-column", "1"), "named twice"),
    ],
)
def test_a_wrong_name_is_refused(options, message, fit):
    assert message in fit(TWO_HEADS, *options)[2]


def test_a_name_that_is_one_columns_letter_and_anothers_heading_is_refused(fit):
    text = "Q (m3/h);x;B (m)\n0;1;30\n10;2;27\n20;3;18"
    assert "could be column 2 or 3" in fit(text, "--head-column", "B")[2]
