"""The units that curve files use, and the many ways in which they are spelt."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from pumpbench.notation.units import FLOW_UNITS, FOOT, METRIC, POWER_UNITS, US, US_GALLON, Unit

Kind = Literal["flow", "length", "pressure", "power", "share", "velocity", "torque"]

FRACTION = "0–1"
_IMPERIAL_GALLON = 4.54609e-3
_LITRE = r"(?:l|lts?|litros?|lit(?:er|re)s?|dm\^?3)"
_CUBIC_METRE = r"(?:m ?(?:\^|\*\*)?[3?\ufffd]|cu\.? ?m|mc|cubic met(?:er|re)s?|metros? cubicos?)"
_CUBIC_FOOT = r"(?:ft\^?3|cu\.? ?ft)"
_GALLON = r"gal(?:lons?|oes|ones)?"
_IMPERIAL = r"(?:i|imp|imperial|uk)\.? ?"
_US = r"(?:u\.?s\.? ?)?"
_SECOND = r"(?:s|secs?|seg|seconds?|segundos?)"
_MINUTE = r"(?:m|min|minutes?|minutos?)"
_HOUR = r"(?:h|hrs?|hours?|horas?)"
_DAY = r"(?:d|day|dia)"
_OF_WATER = r"\.? ?(?:c\.? ?[ael]\.?|h2o|w\.?[cg]\.?)"
_TIMES = "[-.·⋅* ]?"
# A bare "min-1" is a speed only after a bracket or a speed's digits, unlike that of "L min-1".
_RPM = re.compile(
    r"(?<![a-z])(?:(?:rev|rot)s?[ ./·]{0,3}|r/)min(?:\^?[-−⁻][1¹])?"
    r"|(?:(?<=[(\[])|(?<=[0-9]{3} ))(?:1/min|min\^?[-−⁻][1¹])",
    re.IGNORECASE,
)


def _per(volume: str, time: str) -> str:
    return rf"{volume} ?(?:/|per|por|p|[.·*])? ?{time}(?:\^?[-−]1)?"


@dataclass(frozen=True)
class FileUnit:
    kind: Kind
    unit: Unit
    spelling: str  # a pattern, for folded text


# Where two spellings overlap, as in "m3/h" and "m", the earlier one wins.
_KNOWN = (
    FileUnit("flow", FLOW_UNITS["m³/h"], _per(_CUBIC_METRE, _HOUR) + "|cmh|m /h"),
    FileUnit("flow", FLOW_UNITS["L/s"], _per(_LITRE, _SECOND)),
    FileUnit("flow", Unit("L/min", 1e-3 / 60), _per(_LITRE, _MINUTE)),
    FileUnit("flow", FLOW_UNITS["L/h"], _per(_LITRE, _HOUR)),
    FileUnit("flow", Unit("cm³/s", 1e-6), _per(r"(?:cm\^?3|ml)", _SECOND)),
    FileUnit("flow", Unit("m³/s"), _per(_CUBIC_METRE, _SECOND)),
    FileUnit("flow", Unit("m³/min", 1 / 60), _per(_CUBIC_METRE, _MINUTE)),
    FileUnit("flow", Unit("m³/d", 1 / 86_400), _per(_CUBIC_METRE, _DAY)),
    FileUnit(
        "flow",
        Unit("gpm (UK)", _IMPERIAL_GALLON / 60),
        rf"{_IMPERIAL}(?:gpm|{_per(_GALLON, _MINUTE)})|gpm \(?(?:uk|imp|imperial)\)?",
    ),
    FileUnit("flow", FLOW_UNITS["gpm"], rf"{_US}(?:g\.?p\.?m\.?|{_per(_GALLON, _MINUTE)})"),
    FileUnit("flow", Unit("gph", US_GALLON / 3600), rf"{_US}(?:gph|{_per(_GALLON, _HOUR)})"),
    FileUnit("flow", Unit("ft³/s", FOOT**3), _per(_CUBIC_FOOT, _SECOND) + "|cfs"),
    FileUnit("flow", Unit("ft³/min", FOOT**3 / 60), _per(_CUBIC_FOOT, _MINUTE) + "|cfm"),
    FileUnit("flow", Unit("MGD", 1e6 * US_GALLON / 86_400), "mgd"),
    FileUnit("flow", Unit("IMGD", 1e6 * _IMPERIAL_GALLON / 86_400), "imgd"),
    FileUnit("flow", Unit("MLD", 1e3 / 86_400), "mld"),
    FileUnit("flow", Unit("AFD", 43_560 * FOOT**3 / 86_400), "afd"),
    FileUnit("velocity", Unit("m/s"), r"m ?/ ?s|m[ .·]?s\^?[-−]1"),
    FileUnit("velocity", Unit("ft/s", FOOT), "ft ?/ ?s|fps"),
    FileUnit("torque", Unit("N·m"), f"n{_TIMES}m"),
    FileUnit("torque", Unit("kgf·m", 9.80665), f"kgf{_TIMES}m"),
    FileUnit("torque", Unit("lbf·ft", 4.4482216 * FOOT), f"lbf?{_TIMES}ft|ft{_TIMES}lb[fs]?"),
    FileUnit("length", METRIC["length"], rf"m{_OF_WATER}|met(?:er|re|ro)s?|mts?|m"),
    FileUnit("length", US["length"], rf"(?:ft|feet|foot|pes|pies)(?:{_OF_WATER})?"),
    FileUnit("length", Unit("cmH2O", 0.01), rf"cm{_OF_WATER}"),
    FileUnit("length", Unit("mmH2O", 0.001), rf"mm{_OF_WATER}"),
    FileUnit("pressure", Unit("bar", 1e5), "barg?"),
    FileUnit("pressure", METRIC["pressure"], "k ?pa|kn/m2"),
    FileUnit("pressure", US["pressure"], "psi[gd]?"),
    FileUnit("pressure", Unit("kgf/cm²", 98_066.5), r"kgf? ?/? ?cm\^?2"),
    FileUnit("pressure", Unit("Pa"), "pa|n/m2"),
    FileUnit("pressure", Unit("MPa", 1e6), "mpa"),
    FileUnit("pressure", Unit("mbar", 100), "mbar"),
    FileUnit("pressure", Unit("atm", 101_325), "atm"),
    FileUnit("pressure", Unit("mmHg", 133.322387), "mm ?hg"),
    FileUnit("pressure", Unit("cmHg", 1333.22387), "cm ?hg"),
    FileUnit("pressure", Unit("inHg", 3386.389), r"(?:in|pol)\.? ?hg"),
    FileUnit("power", POWER_UNITS["kW"], "k ?w|[kq]u?ilowatts?"),
    FileUnit("power", POWER_UNITS["cv"], r"c\.?v\.?"),
    FileUnit("power", POWER_UNITS["hp"], "b?hp|horsepower"),
    FileUnit("power", POWER_UNITS["W"], "w|watts?"),
    FileUnit("share", METRIC["percent"], "%|pct|per ?cent(?:age)?"),
    FileUnit("share", Unit(FRACTION), r"fraction|fracao|fraccion|decimal|0[-–]1|p\.u\."),
)
UNITS = {known.unit.symbol: known for known in _KNOWN}

# A unit that runs on, as "m" does in "m/s" or "m2", is some other unit.
_ANY = re.compile(
    r"(?:(?<![a-z])|(?=%))(?:"
    + "|".join(f"({known.spelling})" for known in _KNOWN)
    + r")(?![a-z0-9^]|/[a-z])"
)


@dataclass(frozen=True)
class Mention:
    symbol: str
    start: int
    end: int

    @property
    def kind(self) -> Kind:
        return UNITS[self.symbol].kind


def fold(text: str) -> str:
    """Lowers the case and drops accents, letter for letter, so that positions are kept.

    >>> fold("Vazão_Máx")
    'vazao max'
    """
    if not text.isascii():
        text = "".join(unicodedata.normalize("NFD", letter)[0].lower()[0] for letter in text)
    return text.lower().replace("_", " ")


def with_plain_rpm(text: str) -> str:
    """Spells every unit of revolutions a minute as rpm.

    >>> with_plain_rpm("n (rev.min-1), Q (L min-1)")
    'n (rpm), Q (L min-1)'
    """
    return _RPM.sub("rpm", text)


def mentions(folded: str) -> list[Mention]:
    return [
        Mention(_KNOWN[(match.lastindex or 1) - 1].unit.symbol, *match.span())
        for match in _ANY.finditer(folded)
    ]


@lru_cache(maxsize=1024)
def unit_named(text: str) -> str | None:
    """The symbol of the unit that is all of `text`.

    >>> [unit_named(text) for text in ("m3/hr", "m.c.a.", "LPM", "kg/s")]
    ['m³/h', 'm', 'L/min', None]
    """
    match = _ANY.fullmatch(fold(unicodedata.normalize("NFKC", text)).strip())
    return _KNOWN[(match.lastindex or 1) - 1].unit.symbol if match else None


def symbols_of(*kinds: Kind) -> list[str]:
    return [symbol for symbol, known in UNITS.items() if known.kind in kinds]
