"""Head, efficiency, power and NPSH against flow, for a solved bench or a batch of them.

The bench, the worked solution, the report and Design all draw these. Which elements a chart has
depends only on the bench's shape, never on its values, so all the frames of a drag fit one chart.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from pumpbench.charts import styles
from pumpbench.charts.elements import Axis, Chart, Element, Tag, band, curve, line, markers
from pumpbench.hydraulics import curves
from pumpbench.hydraulics.arrays import Array, Mask, either, lowest, one, quietly
from pumpbench.hydraulics.curves import Points, PumpCurve, Window, stacked
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.operation import Operation
from pumpbench.hydraulics.pumps import PREFERRED_RANGE, Pump
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Dimension

QUANTITIES: dict[str, tuple[Phrase, Dimension]] = {
    "head": (Phrase("Head"), "length"),
    "efficiency": (Phrase("Efficiency"), "percent"),
    "power": (Phrase("Shaft power"), "power"),
    "npsh": (Phrase("NPSH"), "length"),
}
NO_DATA = Phrase("No data")
_ON_WATER = Phrase("On water")


def flow_axis(end: float | None = None) -> Axis:
    return Axis(Phrase("Flow"), "flow", None if end is None else (0, end))


def against_flow(quantity: Phrase) -> Phrase:
    return Phrase("{quantity} against flow.", quantity=quantity)


@quietly
def head_chart(operation: Operation, window: Window) -> Chart:
    description = Phrase("Head against flow, for the pump and the system")
    heads = Axis(*QUANTITIES["head"], (window.low_head, window.high_head))
    backdrop = [replace(item, is_backdrop=True) for item in _head_backdrop(operation, window)]
    elements = [
        *_no_data(operation, curves.head_blank_below, heads),
        *backdrop,
        *_head(operation, window),
    ]
    return Chart("head", description, flow_axis(window.flow), heads, elements)


@quietly
def performance_charts(
    operation: Operation, window: Window, tops: Mapping[str, float]
) -> list[Chart]:
    """Returns the head chart, and then each chart that `tops` gives the top of an axis for."""
    charts = [head_chart(operation, window)]
    for name, top in tops.items():
        title, dimension = QUANTITIES[name]
        up, (layers, blank_below) = Axis(title, dimension, (0, top)), _CHARTS[name]
        elements = [*_no_data(operation, blank_below, up), *layers(operation, window)]
        charts.append(Chart(name, against_flow(title), flow_axis(window.flow), up, elements))
    return charts


def _no_data(
    operation: Operation, blank_below: Callable[[Pump], Array], up: Axis
) -> Iterator[Element]:
    """Yields a band over the low flows at which no pump has data for this chart."""
    if (pumps := operation.installation.pumps) and up.span:
        end = lowest([blank_below(pump) for pump in pumps])
        end = np.where(end > 0, end, np.nan)
        yield band("no_data", (0 * end, end), up.span, NO_DATA)


def _head(operation: Operation, window: Window) -> Iterator[Element]:
    installation = operation.installation
    yield line("system", curves.system_curve(installation, window), Phrase("System"))
    if not installation.pumps:
        return
    several = len(installation.pumps) > 1
    together = Phrase("Pumps together") if several else Phrase("Pump")
    point = operation.flow, operation.head
    yield from curve("pump", curves.set_curve(installation, window, point), together)
    for index, duty in enumerate(operation.pumps if several else ()):
        running_at = duty.flow, duty.head
        heads = curves.pump_curve(duty.pump, window, running_at)
        yield from _numbered("each_pump", index, heads, "each_pump", running_at)
    yield markers("unstable_crossing", operation.other_crossing, Phrase("Unstable crossing"))
    yield markers("operating_point", point, Phrase("Operating point"))


def _head_backdrop(operation: Operation, window: Window) -> Iterator[Element]:
    installation, flow, head = operation.installation, operation.flow, operation.head
    static = stacked(one(0), one(window.flow)), stacked(*[operation.static_head] * 2)
    yield line("static", static, Phrase("Static head"))
    yield line("guide", (stacked(one(0), flow, flow), stacked(head, head, one(window.low_head))))
    if not installation.pumps:
        return
    if water := _on_water(installation):
        style = styles.on_water("pump")
        yield line("on_water", curves.set_curve(water, window).whole, _ON_WATER, style)
    yield from _affinity(operation, window)


def _affinity(operation: Operation, window: Window) -> Iterator[Element]:
    """Yields the lines that show only once a speed or an impeller is changed."""
    installation, flow, pumps = operation.installation, operation.flow, operation.installation.pumps
    changed, is_lone = either([pump.scale != 1 for pump in pumps]), len(pumps) == 1
    rated = parabola = curves.NO_POINT
    lines = [(curves.NO_POINT, one(np.nan))] * len(curves.EFFICIENCY_LINES)
    if changed.any():
        at_rated = (replace(pump, speed=one(1), trim=one(1), correction=None) for pump in pumps)
        # One pump's rated curve reaches back to the similar point, where the parabola ends.
        similar = (flow / pumps[0].scale, operation.head) if is_lone else curves.NO_POINT
        rated = curves.set_curve(
            replace(installation, pumps=tuple(at_rated)), window, similar
        ).whole
        if is_lone:
            lines = curves.efficiency_lines(pumps[0])
            parabola = curves.affinity_parabola(pumps[0], flow)
    yield line("rated_curve", _only(changed, rated), Phrase("Rated curve"))
    if is_lone:
        for points, efficiency in lines:
            legend, tag = Phrase("Equal efficiency"), Tag(efficiency, 1)
            yield line("equal_efficiency", _only(changed, points), legend, tag=tag)
        yield line("affinity_parabola", _only(changed, parabola), Phrase("Affinity parabola"))


def _efficiency(operation: Operation, window: Window) -> Iterator[Element]:
    installation, preferred = operation.installation, Phrase("Preferred range")
    for pump in installation.pumps:
        low, high = (share * pump.best_flow for share in PREFERRED_RANGE)
        if len(installation.pumps) == 1:
            yield band("preferred_range", (low, high), (0, 1), preferred)
        else:  # bands would overlap, so each pump's range is marked on its curve
            stretch = curves.sampled(pump.efficiency, low, high)
            yield line("preferred_range", stretch, preferred, is_backdrop=True)
    for pump in water.pumps if (water := _on_water(installation)) else ():
        points = curves.along_pump(pump, pump.efficiency, window).whole
        yield line("on_water", points, _ON_WATER, styles.on_water("efficiency"), is_backdrop=True)
    pumps = [
        (curves.along_pump(duty.pump, duty.pump.efficiency, window), (duty.flow, duty.efficiency))
        for duty in operation.pumps
    ]
    yield from _pump_curves("efficiency", Phrase("Efficiency"), pumps)


def _power(operation: Operation, window: Window) -> Iterator[Element]:
    pumps = [
        (curves.along_pump(duty.pump, duty.pump.shaft_power, window), (duty.flow, duty.shaft_power))
        for duty in operation.pumps
    ]
    return _pump_curves("power", Phrase("Shaft power"), pumps)


def _npsh(operation: Operation, window: Window) -> Iterator[Element]:
    installation, legend = operation.installation, Phrase("NPSH available")
    if installation.in_parallel and len(installation.pumps) > 1:
        # The suction pipe carries the flow of all, while each pump's curve is against its share.
        legend = Phrase("NPSH available, at the total flow")
    yield line("npsh_available", curves.npsh_available_curve(installation, window), legend)
    pumps = []
    for duty in operation.pumps:
        running_at = duty.flow, duty.npsh_required
        pumps.append((curves.npsh_required_curve(duty.pump, window, running_at), running_at))
    yield from _pump_curves("npsh_required", Phrase("NPSH required"), pumps)
    if pumps:
        yield markers("npsh_available", (operation.flow, operation.npsh_available))


_CHARTS = {
    "efficiency": (_efficiency, curves.efficiency_blank_below),
    "power": (_power, curves.efficiency_blank_below),
    "npsh": (_npsh, curves.npsh_blank_below),
}


def _pump_curves(
    name: str, legend: Phrase, pumps: list[tuple[PumpCurve, Points]]
) -> Iterator[Element]:
    """Yields each pump's curve, and the point on it where the pump runs."""
    for index, (points, running_at) in enumerate(pumps):
        if len(pumps) > 1:
            yield from _numbered(name, index, points, "operating_point", running_at)
        else:
            yield from curve(name, points, legend)
            yield markers("operating_point", running_at)


def _numbered(
    name: str, index: int, points: PumpCurve, point_name: str, running_at: Points
) -> Iterator[Element]:
    """Yields the curve and point of one of several pumps, with its number, colour and shape."""
    legend = Phrase("Pump {number}", number=index + 1)
    tag = Tag(str(index + 1), styles.number_place(index))
    yield from curve(name, points, legend, styles.pump_line(index), tag=tag)
    yield markers(point_name, running_at, style=styles.pump_marker(index))


def _only(where: Mask, points: Points) -> tuple[Array, Array]:
    return np.where(where, points[0], np.nan), np.where(where, points[1], np.nan)


def _on_water(installation: Installation) -> Installation | None:
    """Returns the same pumps with no correction for viscosity, or None if none has one."""
    if all(pump.correction is None for pump in installation.pumps):
        return None
    return replace(
        installation, pumps=tuple(replace(pump, correction=None) for pump in installation.pumps)
    )
