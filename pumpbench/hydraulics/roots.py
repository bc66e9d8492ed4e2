"""Roots and peaks of one function for a whole batch, each kept inside a bracket.

SciPy's elementwise root finder costs about a millisecond a call, and these calls are nested.
"""

from collections.abc import Callable

import numpy as np

from pumpbench.hydraulics.arrays import Array, quietly
from pumpbench.hydraulics.scalars import HALF, at_least, at_most, every, pick, some, unwrapped

Function = Callable[[Array], Array]

MAX_STEPS = 200  # bisection alone would be done in about 60
_CLOSE = 1e-9  # of the distance from the low end, and of the function's value there
_SCAN = np.linspace(0, 1, 33)[:, np.newaxis]
_ZOOMS = 5
_DOUBLINGS = 60


@quietly
def root_between(function: Function, low: Array, high: Array) -> Array:
    """Finds where `function` changes sign between two ends, by Chandrupatla's method (1997).

    Each step interpolates where that is safe, and otherwise halves the bracket. Where the function
    keeps one sign, the answer is the end at which it is nearer zero.

    >>> root_between(lambda x: x * x - np.array([2, 9]), np.zeros(2), np.full(2, 5.0)).round(6)
    array([1.414214, 3.      ])
    """
    a, b = unwrapped(low), unwrapped(high)
    start, fa, fb = a, unwrapped(function(a)), unwrapped(function(b))
    best = pick(abs(fa) <= abs(fb), a, b)
    done = ~(((fa < 0) & (fb > 0)) | ((fa > 0) & (fb < 0)))
    share, small = HALF, _CLOSE * at_most(abs(fa), 1000 * abs(fb))  # the low end may be huge
    for _ in range(MAX_STEPS):
        if every(done):
            break
        x = pick(done, best, a + share * (b - a))
        fx = unwrapped(function(x))
        same_side = (fx > 0) == (fa > 0)
        c, fc = pick(same_side, a, b), pick(same_side, fa, fb)
        b, fb = pick(same_side, b, a), pick(same_side, fb, fa)
        a, fa = x, fx
        best = pick(done | (abs(fa) <= abs(fb)), a, b)
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        smooth = (phi * phi < xi) & ((1 - phi) * (1 - phi) < 1 - xi)
        inverse_quadratic = fa / (fb - fc) * (fc / (fb - fa) - (c - a) / (b - a) * fb / (fc - fa))
        share, width = pick(smooth, inverse_quadratic, HALF), abs(b - a)
        margin = (2e-16 * abs(best) + 1e-30) / width
        # A short step is not enough: beside a tank's level, a nanometre of head is a real flow.
        settled = (share * width < _CLOSE * abs(best - start)) & (abs(fa) < small)
        done = done | settled | (margin > 0.5) | (fa == 0)
        share = at_most(at_least(share, margin), 1 - margin)
    return np.atleast_1d(best)


def root_beyond(function: Function, start: Array, guess: Array, limit: Array) -> Array:
    """Where a falling `function` reaches zero past `start`. One bench gets a scalar.

    The bracket ends at `guess`, which is doubled until it holds the root or reaches `limit`.
    """
    end = at_most(at_least(guess, start), limit)
    for _ in range(_DOUBLINGS):
        if not some(short := (function(end) > 0) & (end < limit)):
            break
        end = pick(short, at_most(2 * end, limit), end)
    return unwrapped(root_between(function, start, end))


def peak_between(
    function: Function, low: Array, high: Array, enough: float = np.inf
) -> tuple[Array, Array]:
    """Where `function` is greatest, and its value. It stops once all values exceed `enough`."""
    for _ in range(_ZOOMS):
        samples = low + _SCAN * (high - low)
        samples, values = np.broadcast_arrays(samples, function(samples))
        row, column = values.argmax(axis=0), np.arange(values.shape[1])
        if (values[row, column] > enough).all():
            break
        low = samples[np.maximum(row - 1, 0), column]
        high = samples[np.minimum(row + 1, len(_SCAN) - 1), column]
    return samples[row, column], values[row, column]


def falling_root(a: Array, b: Array, c: Array) -> Array:
    """The x at which ax² + bx + c falls through zero, in the form that keeps its digits."""
    spread = np.sqrt(b * b - 4 * a * c)
    if every(b <= 0):
        return 2 * c / (spread - b)
    return pick(b <= 0, 2 * c / (spread - b), (b + spread) / (-2 * a))
