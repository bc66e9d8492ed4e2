"""Any parameter against any result."""

from itertools import chain

import numpy as np
import streamlit as st

from pumpbench.bench.tracks import display_for, track_for
from pumpbench.charts import styles
from pumpbench.charts.elements import Axis, Chart, line, markers
from pumpbench.charts.framing import window_for
from pumpbench.energy.doubts import doubts_about, one_of_each_kind
from pumpbench.energy.parameters import parameter_name, parameters
from pumpbench.energy.sensitivity import Swept, allowed_span, swept
from pumpbench.energy.ui.wording import WARNINGS, in_one_cell
from pumpbench.hydraulics.arrays import Array, Mask, quietly
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import Operation, operate
from pumpbench.hydraulics.results import RESULTS
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Display
from pumpbench.scenario.quantities import Range, quantity_at
from pumpbench.tables.spreadsheet import Sheet
from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import Amount, ask_choice
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.plots import plot
from pumpbench.widgets.sheets import offer_sheet

_LINES = {
    "efficiency_pct": "efficiency",
    "overall_efficiency_pct": "efficiency",
    "shaft_power_kw": "power",
    "hydraulic_power_kw": "power",
    "electrical_power_kw": "power",
    "npsh_required_m": "npsh_required",
}
_BOILING = {"color": "rgba(217, 48, 48, 0.25)", "width": 14}
_LOGARITHMIC_FROM = 20  # times the start


def show_sweep(session: Session) -> None:
    reader, scenario = session.reader, session.scenario
    present, now = parameters(scenario), operate(assemble(scenario))
    names = {path: reader.tell(parameter_name(scenario, path)) for path in present}
    labels = {key: reader.tell(result.label) for key, result in RESULTS.items()}
    left, middle, right = st.columns([4, 3, 3])
    with left:
        path = ask_choice(session, "vary", reader.say("Parameter"), names)
    with middle:
        key = ask_choice(session, "result", reader.say("Result"), labels)
    display = display_for(scenario, path, reader.units)
    with right.container(key="energy-sweep-fields"):
        low, high = _ask_span(session, path, present[path], display, now)
    is_logarithmic = quantity_at(path).logarithmic and 0 < _LOGARITHMIC_FROM * low < high
    try:
        sweep = swept(scenario, path, (low, high), is_logarithmic)
    except InputError as error:
        show_text(reader.tell(error.phrase), "danger")
        return
    title = f"{names[path]} ({display.symbol})" if display.symbol else names[path]
    across = sweep.values * display.scale + display.offset
    if np.isfinite(sweep.results[key]).any():
        point = display.shown(present[path]), _result_now(key, now)
        _show_chart(reader, sweep, key, (across, title, is_logarithmic), point)
        for notice in one_of_each_kind(doubts_about(key, chain(*sweep.warnings))):
            words = reader.say("Part of the line is an estimate. {warning}", warning=notice.phrase)
            show_text(words, "caption")
    else:
        unknown = Phrase(
            "{result} is unknown over this whole range. It needs a pump that delivers, and that "
            "has the curve for it.",
            result=RESULTS[key].label,
        )
        show_text(reader.tell(unknown), "warning")
    with st.container(horizontal=True):
        offer_sheet(reader, _sheet(reader, sweep, across, title), "sweep")


@quietly
def _result_now(key: str, now: Operation) -> float:
    return RESULTS[key].of(now).item()


def _ask_span(session: Session, path: str, value: float, display: Display, now: Operation) -> Range:
    """Asks for the ends of the sweep, which start as those of the bench's slider."""
    track = track_for(session.scenario, path, display, window_for(now))
    stops = track.holding(value).stops if track else (value / 2, value * 2)
    defaults = allowed_span(session.scenario, path, value, stops)
    ends = (("from", Phrase("Start")), ("to", Phrase("End")))
    span = []
    for (end, label), default, column in zip(
        ends, defaults, st.columns(2, wrap=False), strict=True
    ):
        with column:
            amount = Amount(f"{path}.{end}", label, default, quantity_at(path).valid, display)
            span.append(amount.ask(session))
    return span[0], span[1]


def _show_chart(
    reader: Reader, sweep: Swept, key: str, axis: tuple[Array, str, bool], now: tuple[float, float]
) -> None:
    (across, title, is_logarithmic), result, up = axis, RESULTS[key], sweep.results[key]
    style = styles.LINES[_LINES.get(key, "pump")]
    stopped, doubtful = sweep.stopped, sweep.is_estimate(key)
    stretches = (
        (_widened(sweep.boiling & ~stopped), _BOILING, Phrase("Cavitation or boiling")),
        (
            _widened(doubtful & ~stopped),
            styles.estimated(style),
            Phrase("Estimate, from doubtful data"),
        ),
        (stopped, styles.LINES["static"] | {"width": 3}, Phrase("No flow")),
    )
    sure = np.where(_widened(~stopped) & ~doubtful, up, np.nan)
    elements = [
        *(
            line("caution", (across, np.where(holds, up, np.nan)), legend, look, is_backdrop=True)
            for holds, look, legend in stretches
        ),
        line(key, (across, sure), result.label, style, is_backdrop=True),
        line("hover", (across, up), style={"width": 0}),
        markers("operating_point", now, Phrase("The bench now"), is_backdrop=True),
    ]
    x = Axis(title, "ratio", None, is_logarithmic, {"minorloglabels": "complete"})
    y = Axis(result.label, result.dimension, options={"rangemode": "tozero"})
    description = Phrase("{result} against the chosen parameter.", result=result.label)
    plot(Chart("sweep", description, x, y, elements, options={"hovermode": "x"}), reader)


def _widened(holds: Mask) -> Mask:
    """Widens a mask by a point each way, so that one stretch of the line meets the next."""
    return np.convolve(holds, [1, 1, 1], "same") > 0


def _sheet(reader: Reader, sweep: Swept, across: Array, title: str) -> Sheet:
    headings = [reader.heading(result.label, result.dimension) for result in RESULTS.values()]
    columns = [
        reader.units[result.dimension].from_si(sweep.results[key])
        for key, result in RESULTS.items()
    ]
    rows = [
        [*figures, in_one_cell(reader, (notice.phrase for notice in found))]
        for figures, found in zip(
            np.column_stack([across, *columns]).tolist(), sweep.warnings, strict=True
        )
    ]
    return Sheet(reader.say("Sweep"), [title, *headings, reader.tell(WARNINGS)], rows)
