"""Counts the kinds of example that a property test meets, so that it cannot pass on none."""

from collections import Counter
from functools import wraps

from hypothesis import event

_met = Counter()


def tally(kind):
    """Also shown by `pytest --hypothesis-show-statistics`."""
    event(kind)
    _met[kind] += 1


def meets_at_least(least, *kinds):
    """Fails a test that has tallied any of these kinds fewer than `least` times.

    Hypothesis's examples shift with the source code, so ask for well under the usual count.
    """

    def decorate(test):
        @wraps(test)
        def counted(*arguments, **fixtures):
            _met.clear()
            test(*arguments, **fixtures)
            rare = {kind: _met[kind] for kind in kinds if _met[kind] < least}
            assert not rare, f"Fewer than {least} examples were of these kinds: {rare}"

        return counted

    return decorate
