"""The pumps that a design chooses from."""

import zlib
from collections.abc import Iterable
from functools import cache

from pumpbench.pumps.placing import as_rated
from pumpbench.scenario.catalogue import catalogue
from pumpbench.scenario.pump import POINT_KEYS, Pump


def fingerprint(pump: Pump) -> str:
    """Tells a pump by its curves, since names repeat and may be missing."""
    fits = (pump.fit(curve) for curve in POINT_KEYS)
    figures = (value for fit in fits if fit for value in (*fit.coefficients, fit.low, fit.high))
    return f"{zlib.crc32(' '.join(f'{value:.6g}' for value in figures).encode()):08x}"


def pumps_on_offer(saved: Iterable[Pump] = (), unnamed: str = "") -> list[Pump]:
    """Returns the catalogue and the saved pumps, each once, at rated speed and untrimmed."""
    offered = dict(_catalogue())
    for pump in saved:
        named = pump.model_copy(update={"name": pump.name.strip() or unnamed})
        offered.setdefault(fingerprint(pump), as_rated(named))
    return list(offered.values())


def is_in_catalogue(pump: Pump) -> bool:
    return fingerprint(pump) in _catalogue()


@cache
def _catalogue() -> dict[str, Pump]:
    return {fingerprint(pump): pump for pump in catalogue().values()}
