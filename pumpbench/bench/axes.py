"""The charts' ranges. They hold still until what must be seen no longer fits them."""

from dataclasses import dataclass

from pumpbench.charts.framing import greatest, window_for
from pumpbench.hydraulics import curves
from pumpbench.hydraulics.arrays import one
from pumpbench.hydraulics.curves import Window
from pumpbench.hydraulics.operation import Operation

_HEADROOM = 1.3
_TOO_LOOSE = 1.6  # an axis this much longer than a fresh one would be is fitted again


@dataclass(frozen=True)
class Axes:
    window: Window
    tops: dict[str, float]  # of the charts of efficiency, power and NPSH


def axes_for(operations: list[Operation], held: Axes | None) -> Axes:
    """For the bench and any that is pinned."""
    windows = [window_for(operation) for operation in operations]
    window = Window(
        max(own.flow for own in windows),
        min(own.low_head for own in windows),
        max(own.high_head for own in windows),
    )
    if held is not None and _still_serves(held.window, window, operations):
        window = held.window
    peaks = [_peaks(operation, window) for operation in operations]
    tops = {}
    for chart in peaks[0]:
        peak = max(own[chart] for own in peaks)
        fresh = _HEADROOM * peak or 1.0
        if chart == "efficiency":
            fresh = min(fresh, 1.0)
        top = held.tops[chart] if held else 0
        tops[chart] = top if peak < top <= _TOO_LOOSE * fresh else fresh
    return Axes(window, tops)


def _still_serves(held: Window, fresh: Window, operations: list[Operation]) -> bool:
    if held.flow > _TOO_LOOSE * fresh.flow or held.high_head > _TOO_LOOSE * fresh.high_head:
        return False
    for operation in operations:
        installation, heads = operation.installation, (operation.static_head, operation.head)
        top = (
            curves.reach(installation)[1]
            if installation.pumps
            else one(fresh.high_head / _HEADROOM)
        )
        if (
            greatest(operation.flow) > held.flow
            or greatest(top, *heads) > held.high_head
            or greatest(*(-head for head in heads)) > -held.low_head
        ):
            return False
    return True


def _peaks(operation: Operation, window: Window) -> dict[str, float]:
    pumps = operation.installation.pumps
    powers = [curves.along_pump(pump, pump.shaft_power, window).whole[1] for pump in pumps]
    return {
        "efficiency": greatest(one(0), *(pump.rated.best_efficiency for pump in pumps)),
        "power": greatest(one(0), *powers),
        "npsh": greatest(
            operation.installation.npsh_available(one(0)),
            *(duty.npsh_required for duty in operation.pumps),
            *(curves.npsh_required_curve(pump, window).measured[1] for pump in pumps),
        ),
    }
