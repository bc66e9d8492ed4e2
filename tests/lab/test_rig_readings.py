"""The rig's instruments, and the way back from them to the pump's own curves."""

import math
from dataclasses import astuple, replace
from statistics import fmean, stdev

import pytest

from pumpbench.lab.comparison import compare, student_points
from pumpbench.lab.logbook import Entry, completed, read_log, write_log
from pumpbench.lab.reduction import judge_efficiency, judge_head, reduce_reading
from pumpbench.lab.rig import Instruments, rig_for
from pumpbench.lab.ui.readouts import readings_sheet
from pumpbench.lab.working import work_reading
from pumpbench.notation.errors import InputError
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from pumpbench.pumps.importer.assembly import assemble
from pumpbench.pumps.importer.instruments import Setup
from pumpbench.pumps.importer.layout import find_tables
from pumpbench.scenario.catalogue import catalogue
from pumpbench.scenario.pump import Pump
from pumpbench.solution.writing.html import blocks_html
from pumpbench.tables.spreadsheet import write_csv, write_xlsx
from tests.solution.calculator import Printed, wrong_lines

SMALL = catalogue()["Schneider BC98, 107 mm"]
LARGE = Pump(head_coefficients=(-2e-6, 0, 60), efficiency_coefficients=(-9e-6, 0.056, 0))
HUMPED = Pump(head_coefficients=(-0.08, 1, 30), efficiency_coefficients=(-0.3, 9, 0))
PUMPS = [SMALL, LARGE, HUMPED, catalogue()["Schneider ME-1, 9 × 107 mm"]]
READERS = [
    Reader("en"),
    Reader("pt"),
    Reader("en", Units("us")),
    Reader("pt", Units(flow="L/h", power="cv")),
]

# Worked on paper for bores of 29 and 22 mm, with γ = 9789 N/m³ and an 85 % motor.
SHOWN = Instruments(flow=4 / 3600, inlet_pressure=-15_000, outlet_pressure=80_000, power=370)
PRESSURE, VELOCITY, HEIGHT = 95_000 / 9789, (2.923**2 - 1.682**2) / 19.613, 0.7
HEAD = PRESSURE + VELOCITY + HEIGHT
EFFICIENCY = 9789 * 4 / 3600 * HEAD / (0.85 * 370)


def whole_test(pump, seed=None):
    rig = rig_for(pump)
    steps = enumerate(rig.openings)
    return [completed(rig, Entry(opening, rig.read(step, seed))) for step, opening in steps]


def test_a_reading_works_out_as_on_paper():
    worked = reduce_reading(rig_for(SMALL), SHOWN)
    assert rig_for(SMALL).bores == pytest.approx((0.029, 0.022))
    assert (worked.head, worked.efficiency) == pytest.approx((HEAD, EFFICIENCY), rel=1e-4)


@pytest.mark.parametrize("pump", PUMPS)
def test_corrected_gauges_give_back_the_pumps_curves(pump):
    rig, efficiency = rig_for(pump), pump.fit("efficiency")
    for shown in rig.exact:
        worked, flow = reduce_reading(rig, shown), shown.flow * 3600
        assert worked.head == pytest.approx(pump.head_fit.at(flow))
        if flow > 0.3 * efficiency.peak_flow:
            assert 100 * worked.efficiency == pytest.approx(efficiency.at(flow))


def test_at_shut_off_the_gauges_read_still_columns_of_water():
    shut = rig_for(SMALL).exact[-1]
    assert shut.flow == 0
    assert shut.inlet_pressure == pytest.approx(-9789 * (1 + 0.2), rel=1e-4)
    assert shut.outlet_pressure == pytest.approx(9789 * (19.839 - 1 - 0.9), rel=1e-4)


@pytest.mark.parametrize("pump", PUMPS)
def test_the_valves_steps_space_the_flows_evenly_within_the_data(pump):
    flows = [shown.flow * 3600 for shown in rig_for(pump).exact]
    even = [flows[0] * (10 - step) / 10 for step in range(11)]
    assert flows == pytest.approx(even, abs=0.01 * flows[0])
    assert pump.fit("efficiency").peak_flow < flows[0] <= pump.head_fit.high


@pytest.mark.parametrize(
    ("pump", "reason"),
    [
        (LARGE.model_copy(update={"min_flow_m3_h": 2000.0}), "shut-off"),
        (Pump(head_coefficients=(-0.1, 0, 40)), "no efficiency"),
        (SMALL.model_copy(update={"npshr_coefficients": (0, 0, 12)}), "cavitate"),
    ],
)
def test_a_pump_that_cannot_be_tested_is_refused_with_the_reason(pump, reason):
    with pytest.raises(InputError, match=reason):
        rig_for(pump)


def test_noise_is_repeatable_unbiased_and_of_the_stated_size():
    rig = rig_for(SMALL)
    assert rig.read(4, 7) == rig.read(4, 7)
    assert len({rig.read(4, 7), rig.read(4, 8), rig.read(4, 7, repeat=1), rig.read(4)}) == 4
    samples = zip(*(astuple(rig.read(4, seed)) for seed in range(900)), strict=True)
    for sample, exact, top in zip(
        samples, astuple(rig.exact[4]), astuple(rig.greatest), strict=True
    ):
        assert stdev(sample) == pytest.approx(0.005 * top, rel=0.1)
        assert fmean(sample) == pytest.approx(exact, abs=4 * 0.005 * top / math.sqrt(900))
    assert rig.read(10, 7).flow == 0


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (10.7, "right"),
        (HEAD - VELOCITY, "velocity heads are missing"),
        (HEAD - HEIGHT, "height between the gauges"),
        (PRESSURE, "pressure head alone"),
        (HEAD - 2 * HEIGHT, "is added"),
        (65_000 / 9789 + VELOCITY + HEIGHT, "vacuum"),
        (1000 * HEAD, "too high"),
    ],
)
def test_a_usual_slip_in_the_head_is_named(answer, words):
    verdict = judge_head(rig_for(SMALL), SHOWN, answer)
    assert verdict.is_right == (words == "right")
    assert words in verdict.words.template


@pytest.mark.parametrize(
    ("answer", "own_head", "words"),
    [
        (0.37, None, "right"),
        (0.85 * EFFICIENCY, HEAD, "pump and motor together"),
        (EFFICIENCY / 100, HEAD, "per cent"),
        (EFFICIENCY * PRESSURE / HEAD, PRESSURE, "follows from your head"),
        (0.1, HEAD, "too low"),
    ],
)
def test_a_usual_slip_in_the_efficiency_is_named(answer, own_head, words):
    verdict = judge_efficiency(rig_for(SMALL), SHOWN, answer, own_head)
    assert verdict.is_right == (words == "right")
    assert words in verdict.words.template


@pytest.mark.parametrize("reader", READERS)
def test_a_calculator_gets_every_line_of_the_working(reader):
    for pump in PUMPS:
        for entry in whole_test(pump, seed=3):
            blocks = work_reading(rig_for(pump), entry.shown, reader)
            page = Printed(blocks_html(blocks, reader.language))
            assert sum(bool(line.numbers) for line in page.lines) == 8
            assert wrong_lines(page, reader.language) == []


def test_the_fit_meets_the_true_curve_unless_a_correction_is_left_out():
    entries = whole_test(SMALL)
    low = [replace(entry, head=entry.head - HEIGHT) for entry in entries]
    gaps = [
        compare(rig_for(SMALL), "head", student_points(log)["head"]).greatest_gap[1]
        for log in (entries, low)
    ]
    assert gaps == pytest.approx([0, HEIGHT], abs=0.01)


def test_noisy_repeats_at_two_openings_make_no_curve():
    rig = rig_for(SMALL)
    repeats = [Entry(rig.openings[at % 2], rig.read(at % 2, 1, at)) for at in range(6)]
    assert student_points([completed(rig, entry) for entry in repeats]) == {}


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize("pump", [SMALL, LARGE])
def test_the_importer_reads_the_downloads_with_no_question(pump, reader):
    entries = whole_test(pump, seed=1)
    sheet, expected = readings_sheet(entries, reader), student_points(entries)
    for content in (write_csv(sheet, reader.language), write_xlsx([sheet])):
        imported = assemble(find_tables(content), "test")
        (curve,) = imported.curves
        assert [remark.code for remark in imported.remarks if remark.is_doubt] == []
        for name, points in expected.items():
            read = [
                value for point in sorted(curve.fitted.curves[name].readings) for value in point
            ]
            assert read == pytest.approx([value for point in points for value in point], rel=1e-3)


@pytest.mark.parametrize("reader", READERS)
def test_the_importer_works_out_from_the_gauges_the_head_of_the_pump_on_test(reader):
    rig, entries = rig_for(SMALL), [Entry(one.opening, one.shown) for one in whole_test(SMALL)]
    setup = Setup(None, 0.7, *(1000 * bore for bore in rig.bores))
    tables = find_tables(write_csv(readings_sheet(entries, reader), reader.language))
    (curve,) = assemble(tables, "test", setup=setup).curves
    flows, heads = zip(*curve.fitted.curves["head"].readings, strict=True)
    assert heads == pytest.approx([SMALL.head_fit.at(flow) for flow in flows], abs=0.03)


def test_a_seed_gives_the_same_readings_in_every_release():
    rig = rig_for(SMALL)
    shown = rig.read(4, 2)
    assert (rig.openings[4], round(shown.flow * 3600, 3)) == (18.1, 3.194)
    assert astuple(shown)[1:] == (-14_100, 113_700, 326.3)


def test_a_version_1_address_still_opens():
    text = "1_12.5*0.001*-12500*150300*402.5*17.5*_0*0*-11750*175600*207**0"
    entries = [
        Entry(12.5, Instruments(0.001, -12500, 150300, 402.5), head=17.5),
        Entry(0, Instruments(0, -11750, 175600, 207), efficiency=0),
    ]
    assert read_log(text) == entries
    assert write_log(entries) == text


@pytest.mark.parametrize(
    "text",
    ["2_0*0*1*1*1**", "1_0*0*1*1", "1_0*nan*1*1*1**", "1_0*0*1*1*0**", "1" + "_0*0*1*1*1**" * 41],
)
def test_damaged_readings_are_refused(text):
    with pytest.raises(InputError, match="damaged"):
        read_log(text)
