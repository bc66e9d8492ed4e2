"""The hand iteration as a path on the head chart."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from pumpbench.hydraulics.arrays import Array, total
from pumpbench.hydraulics.curves import Points
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.operation import impose
from pumpbench.hydraulics.pump_sets import parallel_flows
from pumpbench.solution.hand_iteration import Round

_ALONG = np.linspace(0, 1, 9)
_DOWN = np.linspace(0, 1, 201)


def staircase(rounds: Sequence[Round]) -> Points:
    """Returns the path from each round's point to the next system curve, and along it."""
    flows, heads = [rounds[0].estimate.flow], [rounds[0].estimate.head]
    for before, after in pairwise(round_.estimate for round_ in rounds):
        along = before.flow + _ALONG * (after.flow - before.flow)
        flows.append(along)
        heads.append(impose(after.installation, along)[1])
    return np.concatenate(flows), np.concatenate(heads)


def set_curve_within(
    installation: Installation, flows: Array, low_head: float, high_head: float
) -> Points:
    """Returns the pumps' curve for a close-up, sampled more finely than on the whole chart."""
    curve = installation.curve
    if not installation.in_parallel:
        return flows, curve.head(flows)
    rising = flows[flows < curve.rise_end]
    top = min(high_head, curve.ceiling.item())
    heads = top + _DOWN * (low_head - top)
    falling = total(parallel_flows(installation.pumps, heads))
    return np.concatenate([rising, falling]), np.concatenate([curve.head(rising), heads])
