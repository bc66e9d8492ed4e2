"""The bench's charts: Plotly traces whose points are channels of the frames."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from pumpbench.bench.axes import Axes
from pumpbench.bench.frames import Frames
from pumpbench.charts import styles
from pumpbench.charts.styles import LINES
from pumpbench.hydraulics import curves
from pumpbench.hydraulics.arrays import Array, Mask, either, one
from pumpbench.hydraulics.curves import Points, PumpCurve, Window, stacked
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.operation import Operation
from pumpbench.hydraulics.pumps import PREFERRED_RANGE, Pump, PumpDuty
from pumpbench.hydraulics.results import RESULTS
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Dimension

Style = dict[str, Any]

_TITLES: dict[str, tuple[Phrase, Dimension]] = {
    "head": (Phrase("Head"), "length"),
    "efficiency": (Phrase("Efficiency"), "percent"),
    "power": (Phrase("Shaft power"), "power"),
    "npsh": (Phrase("NPSH"), "length"),
}
_FAINT = 0.35
_ON_WATER = Phrase("On water")


class _Chart:
    def __init__(self, name: str, frames: Frames, is_pinned: bool) -> None:
        self.name, self.frames, self.is_pinned = name, frames, is_pinned
        self.traces: list[dict[str, Any]] = []

    def add(self, points: Points, style: Style, legend: Phrase | None = None) -> dict[str, Any]:
        stem = f"{'pinned.' if self.is_pinned else ''}{self.name}.{len(self.traces)}"
        flows, values = points
        self.traces.append(
            {
                "x": self.frames.numbers(f"{stem}.x", flows, "flow"),
                "y": self.frames.numbers(f"{stem}.y", values, _TITLES[self.name][1]),
                "style": {"mode": "lines", "hoverinfo": "x+y"} | style,
                "legend": legend and self.frames.reader.tell(legend),
                "rank": 0,
            }
        )
        return self.traces[-1]

    def line(self, points: Points, line: Style, legend: Phrase | None = None, **style: Any) -> None:
        self.add(points, {"line": line | {"simplify": False}, **style}, legend)

    def curve(self, curve: PumpCurve, line: Style, legend: Phrase | None = None) -> None:
        self.line(curve.whole, styles.estimated(line), hoverinfo="skip")
        self.line(curve.measured, line, legend)

    def point(self, points: Points, marker: Style, legend: Phrase | None = None) -> None:
        self.add(points, {"mode": "markers", "marker": marker, "cliponaxis": False}, legend)

    def behind(
        self, draw: Callable[["_Chart", Operation, Window], None], of: Operation, window: Window
    ) -> None:
        """What the curves are read against. It follows them in the legend, and is not pinned."""
        if not self.is_pinned:
            draw(self, of, window)
            for trace in self.traces:
                trace["rank"] = 1


def charts(
    operation: Operation,
    axes: Axes,
    frames: Frames,
    pinned: Operation | None = None,
    second: str | None = None,
) -> list[dict[str, Any]]:
    """The head chart, then those that share the place below it, or only `second` of those."""
    names = [name for name in _TITLES if name == "head" or second in (None, name)]
    drawn = _draw(operation, axes, frames, names, is_pinned=False)
    if pinned is not None:
        for chart, old in zip(
            drawn, _draw(pinned, axes, frames, names, is_pinned=True), strict=True
        ):
            for index, trace in enumerate(old.traces):
                trace["style"] |= {"opacity": _FAINT, "hoverinfo": "skip"}
                is_last = index == len(old.traces) - 1
                trace["rank"] = 2
                trace["legend"] = frames.reader.say("Pinned") if is_last else None
            chart.traces[:0] = old.traces
    return [_described(chart, axes) for chart in drawn]


def _described(chart: _Chart, axes: Axes) -> dict[str, Any]:
    reader, window = chart.frames.reader, axes.window
    title, dimension = _TITLES[chart.name]
    is_head = chart.name == "head"
    ends = (window.low_head, window.high_head) if is_head else (0.0, axes.tops[chart.name])
    layout = styles.layout(
        reader, reader.heading(RESULTS["flow_m3_h"].label, "flow"), reader.heading(title, dimension)
    )
    layout["xaxis"]["range"] = [0, reader.units["flow"].from_si(window.flow)]
    layout["yaxis"]["range"] = [reader.units[dimension].from_si(end) for end in ends]
    return {
        "name": chart.name,
        "title": reader.tell(title),
        "layout": layout,
        "traces": chart.traces,
        "config": styles.CONFIG,
    }


def _draw(
    operation: Operation, axes: Axes, frames: Frames, names: list[str], is_pinned: bool
) -> list[_Chart]:
    drawn = [_Chart(name, frames, is_pinned) for name in names]
    for chart in drawn:
        _DRAWERS[chart.name](chart, operation, axes.window)
    return drawn


def _head(chart: _Chart, operation: Operation, window: Window) -> None:
    installation = operation.installation
    chart.behind(_head_backdrop, operation, window)
    chart.line(curves.system_curve(installation, window), LINES["system"], Phrase("System"))
    if not installation.pumps:
        return
    several = len(installation.pumps) > 1
    together = Phrase("Pumps together") if several else Phrase("Pump")
    chart.curve(curves.set_curve(installation, window), LINES["pump"], together)
    if not chart.is_pinned:
        for duty, name, line, marker in _each_pump(operation) if several else ():
            chart.curve(curves.pump_curve(duty.pump, window), line, name)
            chart.point((duty.flow, duty.head), marker)
        ring = {"size": 11, "symbol": "circle-open", "color": styles.GREY, "line": {"width": 2}}
        chart.point(operation.other_crossing, ring, Phrase("Unstable crossing"))
    chart.point((operation.flow, operation.head), styles.OPERATING_POINT, Phrase("Operating point"))


def _efficiency(chart: _Chart, operation: Operation, window: Window) -> None:
    chart.behind(_efficiency_backdrop, operation, window)
    for duty, name, line, marker in _each_pump(operation):
        curve = curves.along_pump(duty.pump, duty.pump.efficiency, window)
        chart.curve(curve, LINES["efficiency"] | line, name or _TITLES["efficiency"][0])
        chart.point((duty.flow, duty.efficiency), marker)


def _power(chart: _Chart, operation: Operation, window: Window) -> None:
    for duty, name, line, marker in _each_pump(operation):
        curve = curves.along_pump(duty.pump, duty.pump.shaft_power, window)
        chart.curve(curve, LINES["power"] | line, name or _TITLES["power"][0])
        chart.point((duty.flow, duty.shaft_power), marker)


def _npsh(chart: _Chart, operation: Operation, window: Window) -> None:
    available = curves.npsh_available_curve(operation.installation, window)
    chart.line(available, LINES["npsh_available"], RESULTS["npsh_available_m"].label)
    for duty, name, line, marker in _each_pump(operation):
        curve = curves.npsh_required_curve(duty.pump, window)
        chart.curve(curve, LINES["npsh_required"] | line, name or RESULTS["npsh_required_m"].label)
        chart.point((duty.flow, duty.npsh_required), marker)
    if operation.pumps and not chart.is_pinned:
        chart.point((operation.flow, operation.npsh_available), {"size": 9, "color": styles.ORANGE})


_DRAWERS = {"head": _head, "efficiency": _efficiency, "power": _power, "npsh": _npsh}


def _each_pump(operation: Operation) -> Iterator[tuple[PumpDuty, Phrase | None, Style, Style]]:
    """With the name, line and marker that tell it from the others, if there are others."""
    if len(operation.pumps) == 1:
        yield operation.pumps[0], None, {}, styles.OPERATING_POINT
        return
    for index, duty in enumerate(operation.pumps):
        colour = styles.PUMP_COLOURS[index % len(styles.PUMP_COLOURS)]
        name, line = Phrase("Pump {number}", number=index + 1), {"color": colour, "width": 2}
        yield duty, name, line, styles.OPERATING_POINT | _numbered_marker(index, colour)


def _numbered_marker(index: int, colour: str) -> Style:
    shapes = ("square", "diamond", "triangle-up", "triangle-down")
    return {"size": 10, "color": colour, "symbol": shapes[index % 4], "line": {"width": 0}}


def _head_backdrop(chart: _Chart, operation: Operation, window: Window) -> None:
    installation = operation.installation
    static = stacked(one(0), one(window.flow)), stacked(*[operation.static_head] * 2)
    chart.line(static, LINES["static"], RESULTS["static_head_m"].label)
    flow, height = operation.flow, operation.head
    guides = stacked(one(0), flow, flow), stacked(height, height, one(window.low_head))
    chart.line(guides, LINES["guide"], hoverinfo="skip")
    if len(installation.pumps) == 1:
        _similar_points(chart, installation.pumps[0], flow, window)
    if water := _on_water(installation):
        chart.line(curves.set_curve(water, window).whole, LINES["pump"], _ON_WATER, opacity=0.25)
    if len(installation.pumps) > 1:
        rated = replace(installation, pumps=tuple(map(_at_rated, installation.pumps)))
        changed = either([pump.scale != 1 for pump in installation.pumps])
        _rated_curve(chart, curves.set_curve(rated, window), changed)


def _efficiency_backdrop(chart: _Chart, operation: Operation, window: Window) -> None:
    installation, preferred = operation.installation, Phrase("Preferred range")
    for index, pump in enumerate(installation.pumps):
        low, high = (share * pump.best_flow for share in PREFERRED_RANGE)
        if len(installation.pumps) == 1:
            corners = stacked(low, high, high, low), stacked(*map(one, (0, 0, 1, 1)))
            band = {"fill": "toself", "fillcolor": styles.PREFERRED_FILL, "hoverinfo": "skip"}
            chart.line(corners, {"width": 0}, preferred, **band)
        else:
            chart.line(
                curves.sampled(pump.efficiency, low, high),
                {"color": styles.GREEN, "width": 11},
                None if index else preferred,
                opacity=0.2,
                hoverinfo="skip",
            )
    if water := _on_water(installation):
        for index, pump in enumerate(water.pumps):
            curve = curves.along_pump(pump, pump.efficiency, window).whole
            chart.line(curve, LINES["efficiency"], None if index else _ON_WATER, opacity=0.25)


def _at_rated(pump: Pump) -> Pump:
    return replace(pump, speed=one(1), trim=one(1), correction=None)


def _only(where: Mask, points: Points) -> Points:
    flows, values = (np.where(where, own, np.nan) for own in points)
    return flows, values


def _rated_curve(head: _Chart, curve: PumpCurve, changed: Mask) -> None:
    line = {"color": styles.BLUE, "width": 1.5}
    head.line(_only(changed, curve.whole), line, Phrase("Rated curve"), opacity=0.6)


def _similar_points(head: _Chart, pump: Pump, flow: Array, window: Window) -> None:
    """Shown only once the speed or the impeller is changed."""
    changed = pump.scale != 1
    _rated_curve(head, curves.pump_curve(_at_rated(pump), window), changed)
    for index, (points, value) in enumerate(curves.efficiency_lines(pump)):
        style = {
            "mode": "lines+text",
            "line": {"color": styles.GREEN, "width": 1},
            "textposition": "top right",
            "textfont": {"color": styles.GREEN, "size": 11},
            "hoverinfo": "skip",
        }
        trace = head.add(
            _only(changed, points), style, None if index else Phrase("Equal efficiency")
        )
        trace["percent"] = head.frames.numbers(f"{trace['x']}.percent", value, "percent")
    parabola = _only(changed, curves.affinity_parabola(pump, flow))
    line = {"color": styles.PURPLE, "width": 1.5, "dash": "10px,4px"}
    head.line(parabola, line, Phrase("Affinity parabola"), hoverinfo="skip")


def _on_water(installation: Installation) -> Installation | None:
    """The same pumps with no correction for viscosity, if any has one."""
    if all(pump.correction is None for pump in installation.pumps):
        return None
    return replace(
        installation, pumps=tuple(replace(pump, correction=None) for pump in installation.pumps)
    )
