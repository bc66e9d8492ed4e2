"""Keeps a curve from falling past its data, by holding it at each crest until it rises again."""

from collections.abc import Callable, Sequence

import numpy as np

from pumpbench.hydraulics.arrays import Array

Crest = tuple[Array, Array]  # a flow, and the curve's value there

_COARSE = np.linspace(0, 1, 33)[:, np.newaxis]
_FINE = np.linspace(-1, 1, 17)[:, np.newaxis, np.newaxis] * _COARSE[1]
_NEIGHBOURS = np.array([-1, 0, 1])[:, np.newaxis, np.newaxis]


def held(flow: Array, value: Array, crests: Sequence[Crest]) -> tuple[Array, Array]:
    """The flow at which to read the curve, and its value there. An unknown value stays unknown.

    >>> held(np.array([1, 3, 5]), np.array([4, 2, 9]), [(np.array([2]), np.array([6]))])
    (array([1, 2, 5]), array([4, 6, 9]))
    """
    read_at = flow
    for crest_flow, crest in crests:
        has_fallen = (flow > crest_flow) & (value < crest)
        read_at = np.where(has_fallen, crest_flow, read_at)
        value = np.where(has_fallen, crest, value)
    return read_at, value


def crests_between(function: Callable[[Array], Array], low: Array, high: Array) -> list[Crest]:
    """Where a smooth curve first stops rising, and where it is highest. Either may be `low`.

    It samples the curve, samples again around each crest, and takes the top of a parabola
    through the three highest samples.
    """

    def sampled(shares: Array) -> Array:
        return np.fmax(function(low * (high / low) ** shares), -np.inf)

    values = sampled(_COARSE)
    near = _COARSE[[(values[1:] < values[:-1]).argmax(axis=0), values.argmax(axis=0)], 0]
    values = sampled(np.maximum(near + _FINE, 0))
    top = values.argmax(axis=0)
    around = np.minimum(np.maximum(top + _NEIGHBOURS, 0), len(_FINE) - 1)
    before, at, after = np.take_along_axis(values, around, axis=0)
    shift = (after - before) / (2 * (2 * at - before - after))
    steps = top + np.where(np.isfinite(shift), shift, 0)
    shares = near + _FINE[0] + steps * (_FINE[1] - _FINE[0])
    flows = low * (high / low) ** np.maximum(shares, 0)
    return list(zip(flows, function(flows), strict=True))
