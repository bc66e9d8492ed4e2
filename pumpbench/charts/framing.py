"""The ranges that show a bench well."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from pumpbench.hydraulics import curves
from pumpbench.hydraulics.arrays import Array, one
from pumpbench.hydraulics.curves import Window
from pumpbench.hydraulics.operation import Operation, impose

BRISK_VELOCITY = 2.5  # m/s, which scales a chart that has no pump to do so
HEADROOM = 1.3
TOO_LOOSE = 1.6  # an axis this much longer than a fresh one would be is fitted again


def window_for(operation: Operation) -> Window:
    """Returns ranges that hold the pumps' whole curve, the static head and the operating point."""
    installation = operation.installation
    brisk_flow = BRISK_VELOCITY * min(pipe.area.item() for pipe in installation.pipes)
    if installation.pumps:
        flow, head = curves.reach(installation)
    else:
        flow = one(brisk_flow)
        head = impose(installation, flow)[1]
    greatest_flow = greatest(1.08 * flow, 1.1 * operation.flow) or brisk_flow
    static = operation.static_head
    low = -greatest(-1.1 * static, -1.1 * operation.head)
    return Window(
        greatest_flow, low, greatest(HEADROOM * head, 1.05 * static, one(-low / 4)) or 1.0
    )


def tops_for(
    operations: Sequence[Operation], window: Window, held: Mapping[str, float] | None = None
) -> dict[str, float]:
    """Returns the top of the efficiency, power and NPSH charts, keeping a `held` one that fits."""
    peaks = [_peaks(operation, window) for operation in operations]
    tops = {}
    for chart in peaks[0]:
        peak = max(bench[chart] for bench in peaks)
        fresh = HEADROOM * peak or 1.0
        if chart == "efficiency":
            fresh = min(fresh, 1.0)
        top = held[chart] if held else 0
        tops[chart] = top if peak < top <= TOO_LOOSE * fresh else fresh
    return tops


def greatest(*values: Array) -> float:
    """Returns the greatest finite value, and at least zero."""
    numbers = np.concatenate([np.ravel(array) for array in values]).tolist()
    return max([0.0, *filter(math.isfinite, numbers)])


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
