"""The charts' ranges. They hold still until what must be seen no longer fits them."""

from dataclasses import dataclass

from pumpbench.charts.framing import HEADROOM, TOO_LOOSE, greatest, tops_for, window_for
from pumpbench.hydraulics import curves
from pumpbench.hydraulics.arrays import one
from pumpbench.hydraulics.curves import Window
from pumpbench.hydraulics.operation import Operation


@dataclass(frozen=True)
class Axes:
    window: Window
    tops: dict[str, float]  # of the charts of efficiency, power and NPSH


def axes_for(operations: list[Operation], held: Axes | None) -> Axes:
    """Returns ranges for the bench and any that is pinned, keeping `held` ones that still fit."""
    windows = [window_for(operation) for operation in operations]
    window = Window(
        max(fitted.flow for fitted in windows),
        min(fitted.low_head for fitted in windows),
        max(fitted.high_head for fitted in windows),
    )
    if held is not None and _still_serves(held.window, window, operations):
        window = held.window
    return Axes(window, tops_for(operations, window, held.tops if held else None))


def _still_serves(held: Window, fresh: Window, operations: list[Operation]) -> bool:
    if held.flow > TOO_LOOSE * fresh.flow or held.high_head > TOO_LOOSE * fresh.high_head:
        return False
    for operation in operations:
        installation, heads = operation.installation, (operation.static_head, operation.head)
        top = (
            curves.reach(installation)[1] if installation.pumps else one(fresh.high_head / HEADROOM)
        )
        if (
            greatest(operation.flow) > held.flow
            or greatest(top, *heads) > held.high_head
            or greatest(*(-head for head in heads)) > -held.low_head
        ):
            return False
    return True
