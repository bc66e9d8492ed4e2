"""Head, efficiency, power and NPSH against flow, each where the pumps' data allow."""

from collections.abc import Callable
from typing import Any

import numpy as np

from pumpbench.charts import styles
from pumpbench.charts.traces import Axes, Figure, Trace
from pumpbench.hydraulics import curves
from pumpbench.hydraulics.arrays import quietly
from pumpbench.hydraulics.pumps import Pump
from pumpbench.hydraulics.results import RESULTS
from pumpbench.solution.chapters.pump_terms import alike_pumps, title_of
from pumpbench.solution.charts.head import head_chart, pump_numbers, pump_traces, window_of
from pumpbench.solution.working import Working

HEIGHT = 300


@quietly
def performance_charts(working: Working) -> list[Figure]:
    window = window_of(working)

    def efficiency(pump: Pump) -> curves.PumpCurve:
        return curves.along_pump(pump, pump.efficiency, window)

    def power(pump: Pump) -> curves.PumpCurve:
        return curves.along_pump(pump, pump.shaft_power, window)

    def npsh(pump: Pump) -> curves.PumpCurve:
        return curves.npsh_required_curve(pump, window)

    figures = [
        head_chart(working),
        _chart(working, window, "efficiency_pct", styles.LINES["efficiency"], efficiency),
        _chart(working, window, "shaft_power_kw", styles.LINES["power"], power),
        _chart(working, window, "npsh_required_m", styles.LINES["npsh_required"], npsh),
    ]
    return [figure for figure in figures if figure is not None]


def _chart(
    working: Working,
    window: curves.Window,
    key: str,
    style: dict[str, Any],
    curve_of: Callable[[Pump], curves.PumpCurve],
) -> Figure | None:
    solved, result = working.solved, RESULTS[key]
    reader, installation = solved.reader, solved.installation
    axes, label = Axes(reader, "flow", result.dimension), reader.tell(result.label)
    traces: list[Trace] = []
    for alike in alike_pumps(solved) if installation.pumps else ():
        curve, index = curve_of(alike[0].pump), alike[0].index
        if not np.isfinite(curve.whole[1]).any():
            continue
        name = label
        if len(installation.pumps) > 1:
            name = f"{title_of(alike)}: {label}"
            style = style | {"color": styles.PUMP_COLOURS[index % len(styles.PUMP_COLOURS)]}
        traces += pump_traces(axes, curve, style, name)
        if len(installation.pumps) > 1:
            traces += pump_numbers(axes, curve, [own.index for own in alike], style["color"])
        duty = solved.operation.pumps[index]
        traces.append(axes.points(duty.flow, result.of(duty), styles.OPERATING_POINT))
    if not traces:
        return None
    title = reader.heading(result.label, result.dimension)
    if key == "npsh_required_m":
        title = f"NPSH ({solved.unit('length')})"
        # Pumps in parallel share a suction pipe, so what each has is no curve of its own flow.
        if not installation.in_parallel:
            available = curves.npsh_available_curve(installation, window)
            line = styles.LINES["npsh_available"]
            traces.insert(0, axes.line(*available, line, solved.say("NPSH available")))
    layout = styles.layout(reader, reader.heading(RESULTS["flow_m3_h"].label, "flow"), title)
    layout["xaxis"] |= {"range": axes.x((0, window.flow))}
    layout["yaxis"] |= {"rangemode": "nonnegative"}
    return Figure(traces, layout, label, HEIGHT)
