"""The whole catalogue on one chart, from which a pump can be picked."""

from collections.abc import Callable
from functools import cache
from html import escape

import numpy as np
import streamlit as st

from pumpbench.charts import styles
from pumpbench.charts.elements import Axis, Chart, Element, line, markers
from pumpbench.charts.performance import QUANTITIES
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.pumps.fit import describe_pump
from pumpbench.pumps.traces import Line, within_data
from pumpbench.pumps.ui.charts import in_si
from pumpbench.scenario.catalogue import catalogue
from pumpbench.widgets.plots import plot

_LEAST_FLOW = 1 / 3600  # m³/s, since a logarithmic axis has no zero
_TICKS = [step * 10**power for power in range(6) for step in (1, 2, 5)]


@cache
def _lines() -> dict[str, Line]:
    lines = {name: within_data(describe_pump(pump), "head") for name, pump in catalogue().items()}
    return {name: in_si((flows[::3], heads[::3]), "head") for name, (flows, heads) in lines.items()}


def show_coverage(
    reader: Reader, chosen: str, point: tuple[float, float] | None, on_pick: Callable[[str], None]
) -> None:
    """Shows the catalogue's head curves, with the `point` [m³/h, m] where the bench runs."""
    names = list(_lines())
    elements = [_curve(name, is_chosen=name == chosen) for name in names]
    if point is not None and min(point) > 0:
        running_at = in_si((np.array(point[:1]), np.array(point[1:])), "head")
        elements.append(
            markers("operating_point", running_at, Phrase("The bench now"), is_backdrop=True)
        )
    flows, heads = np.concatenate(list(_lines().values()), axis=1)
    ticks = {"tickvals": _TICKS}
    chart = Chart(
        "coverage",
        Phrase("The head curves of all {count} pumps in the catalogue.", count=len(names)),
        Axis(Phrase("Flow"), "flow", (_LEAST_FLOW, 1.15 * flows.max()), True, ticks),
        Axis(*QUANTITIES["head"], (3 * heads.min(), 1.15 * heads.max()), True, ticks),
        elements,
        height=340,
        options={"showlegend": True, "hovermode": "closest", "hoverdistance": 30},
    )
    key = f"pump-coverage-{names.index(chosen)}"  # a new chart forgets its old selection

    def picked() -> None:
        points = st.session_state[key]["selection"]["points"]
        if points and points[0]["curve_number"] < len(names):
            on_pick(names[points[0]["curve_number"]])

    plot(chart, reader, key=key, on_select=picked, selection_mode="points")
    # A chart that lets a finger scroll the page reports no clicks from it. page.css shows one line.
    mouse = escape(reader.say("Click a curve to pick that pump."))
    finger = escape(reader.say("Tap a curve to see its name, and pick it in the list."))
    st.html(
        f'<p class="pb-text pb-caption pb-mouse">{mouse}</p>'
        f'<p class="pb-text pb-caption pb-finger">{finger}</p>'
    )


def _curve(name: str, is_chosen: bool) -> Element:
    options = {
        "mode": "lines+markers",  # only markers can be clicked
        "marker": {"opacity": 0},
        "showlegend": is_chosen,
        "hovertemplate": f"{name}<extra></extra>",
    }
    style = styles.LINES["pump" if is_chosen else "guide"]
    return line("catalogue", _lines()[name], name, style, options=options)
