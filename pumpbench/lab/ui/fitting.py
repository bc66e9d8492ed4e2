"""The student's curves beside the true ones, and the way on to the Pump page."""

import numpy as np
import streamlit as st

from pumpbench.charts import styles
from pumpbench.charts.elements import Axis, Chart, line, markers
from pumpbench.charts.performance import against_flow, flow_axis
from pumpbench.lab.comparison import Comparison, compare, student_points, true_curve
from pumpbench.lab.rig import Rig
from pumpbench.lab.ui.answering import verdicts_on
from pumpbench.lab.ui.state import PumpTest
from pumpbench.locations import APP
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Measure
from pumpbench.pumps.equations import in_units, round_r_squared, write_equation
from pumpbench.pumps.fit import DIMENSIONS, LABELS
from pumpbench.pumps.ui.charts import ELEMENT_NAMES, in_si, shown
from pumpbench.pumps.ui.curves import SYMBOLS
from pumpbench.pumps.ui.imported import start_from_readings
from pumpbench.scenario.part import MAX_NAME_LENGTH
from pumpbench.scenario.pump import CurveName
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.plots import plot


def show_fitting(test: PumpTest) -> None:
    reader, rig, points = test.session.reader, test.rig, student_points(test.entries)
    if "head" not in points:
        words = reader.say("Work out the head at three or more valve openings to get a curve.")
        show_text(words, "caption")
        return
    verdicts = [verdict for entry in test.entries for verdict in verdicts_on(rig, entry).values()]
    if wrong := sum(not verdict.is_right for verdict in verdicts):
        words = reader.say("These curves include your answers marked ✗ ({count}).", count=wrong)
        show_text(words, "warning")
    for (name, readings), column in zip(points.items(), st.columns(2, gap="medium"), strict=False):
        with column.container(key=f"test-fit-{name}", gap="xxsmall"):
            comparison = compare(rig, name, readings)
            _show_chart(reader, rig, name, comparison)
            _show_equation(reader, rig, name, comparison)
    if st.button(reader.say("Open on the Pump page"), type="primary", icon=":material/east:"):
        title = reader.say("{name}, as tested", name=rig.pump.name or Phrase("Pump"))
        start_from_readings(points, rig.pump, test.session, title[:MAX_NAME_LENGTH])
        st.switch_page(APP / "pages" / "pump.py")


def _show_chart(reader: Reader, rig: Rig, name: CurveName, comparison: Comparison) -> None:
    everywhere = np.linspace(0, rig.greatest.flow, 61)
    flows, values = np.array(comparison.curve.readings).T
    true_points = everywhere, true_curve(rig, name, everywhere)
    dotted = {"color": styles.WINE, "width": 2.5, "dash": "dot"}
    hollow = styles.readings(styles.WINE)
    elements = [
        line(ELEMENT_NAMES[name], true_points, Phrase("True curve")),
        line("fit", (comparison.flows, comparison.fitted), Phrase("Your fit"), dotted),
        markers("readings", in_si((flows, values), name), Phrase("Your points"), hollow),
    ]
    up = Axis(LABELS[name], DIMENSIONS[name], options={"rangemode": "tozero"})
    plot(Chart(name, against_flow(LABELS[name]), flow_axis(), up, elements, 300), reader)


def _show_equation(reader: Reader, rig: Rig, name: CurveName, comparison: Comparison) -> None:
    scale, quality = shown(reader, 1.0, DIMENSIONS[name]), comparison.curve.quality
    fits = (
        (Phrase("Your fit"), comparison.curve.fit),
        (Phrase("The pump's data"), rig.pump.fit(name)),
    )
    for label, fit in fits:
        if fit is not None:
            equation = write_equation(in_units(fit, reader.units["flow"], scale), reader.language)
            show_text(f"{reader.tell(label)}: {SYMBOLS[name]} = {equation}")
    flow, gap = comparison.greatest_gap
    if name == "head":
        words = Phrase(
            "R² = {r_squared}. Your fit is at most {gap} from the true curve, at {flow}.",
            gap=Measure(round(gap, 6), "length", 2),
        )
    else:
        words = Phrase(
            "R² = {r_squared}. Your fit is at most {gap} percentage points from the true curve, "
            "at {flow}. Near shut-off the true curve leaves its quadratic and runs to zero, with "
            "an estimated power.",
            gap=Measure(round(100 * gap, 4), "ratio", 2),
        )
    r_squared = round_r_squared(quality.r_squared if quality else 1.0)
    show_text(reader.tell(words.given(r_squared=r_squared, flow=Measure(flow, "flow"))), "caption")
