"""The ranges that show a bench well."""

import math

import numpy as np

from pumpbench.hydraulics.arrays import Array, one
from pumpbench.hydraulics.curves import Window, reach
from pumpbench.hydraulics.operation import Operation, impose

BRISK_VELOCITY = 2.5  # m/s, which scales a chart that has no pump to do so


def window_for(operation: Operation) -> Window:
    """For one bench: the pumps' whole curve, the static head and the operating point."""
    installation = operation.installation
    brisk_flow = BRISK_VELOCITY * min(pipe.area.item() for pipe in installation.pipes)
    if installation.pumps:
        flow, head = reach(installation)
    else:
        flow = one(brisk_flow)
        head = impose(installation, flow)[1]
    greatest_flow = greatest(1.08 * flow, 1.1 * operation.flow) or brisk_flow
    static = operation.static_head
    low = -greatest(-1.1 * static, -1.1 * operation.head)
    return Window(greatest_flow, low, greatest(1.3 * head, 1.05 * static, one(-low / 4)) or 1.0)


def greatest(*values: Array) -> float:
    """The greatest finite value, and at least zero."""
    numbers = np.concatenate([np.ravel(own) for own in values]).tolist()
    return max([0.0, *filter(math.isfinite, numbers)])
