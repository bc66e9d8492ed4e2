"""What a column's heading says, in English, Portuguese or Spanish."""

import re
import unicodedata
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache
from typing import Literal

from pumpbench.pumps.importer.units import UNITS, Kind, Mention, fold, mentions, with_plain_rpm

Role = Literal[
    "flow",
    "head",
    "efficiency",
    "npshr",
    "power",
    "name",
    "speed",
    "inlet",
    "outlet",
    "inlet_velocity",
    "outlet_velocity",
    "height",
    "torque",
]

KINDS: dict[Role, tuple[Kind, ...]] = {
    "flow": ("flow",),
    "head": ("length", "pressure"),
    "efficiency": ("share",),
    "npshr": ("length", "pressure"),
    "power": ("power",),
}
# The raw readings of a test, from which head and shaft power are worked out.
INSTRUMENTS: dict[Role, tuple[Kind, ...]] = {
    "inlet": ("length", "pressure"),
    "outlet": ("length", "pressure"),
    "inlet_velocity": ("velocity",),
    "outlet_velocity": ("velocity",),
    "height": ("length",),
    "torque": ("torque",),
}
MEASURED = KINDS | INSTRUMENTS
MAX_HEADING_LENGTH = 120

_PRESSURE_WORDS = "pressure pressao presion dp δp deltap"
_VACUUM_WORDS = "vacuum vac vacuo vacio vacuometro"
_INLET_WORDS = f"inlet suction succao succion suc aspiracao aspiracion entrada {_VACUUM_WORDS}"
_OUTLET_WORDS = "outlet out discharge delivery descarga recalque saida salida impulsion"
_DIAL_WORDS = "gauge gage gauges manometro manometros manometer"
# Ps is the outlet (saída) beside Pe, which `columns` sees to.
_GAUGE_SYMBOLS: dict[str, Role] = {
    **dict.fromkeys(("p1", "pe", "ps", "pin"), "inlet"),
    **dict.fromkeys(("p2", "pd", "pr"), "outlet"),
}
_WORDS: dict[Role, str] = {
    "flow": "q qv qb vdot flow flows flowrate capacity vazao vazoes caudal caudales gasto flujo "
    "fluxo capacidade capacidad debito",
    "head": "h hm hb hp ht hman hmt amt adt tdh δh dh head heads altura alturas carga cabeza "
    f"elevacao {_PRESSURE_WORDS}",
    "efficiency": "η ɳ ƞ eta eff ef effy efic rend efficiency rendimento rendimiento eficiencia",
    "npshr": "npsh npshr npshre npshreq anpa anpar cnps cnpsr",
    "power": "power pot potencia bhp horsepower pshaft peixo",
    "speed": "rpm speed rotacao rotacoes revolutions hz frequency frequencia frecuencia",
    "name": "impeller rotor impulsor rodete trim diameter diametro dia diam ø φ d model modelo "
    "pump bomba curve curva name nome nombre series serie id",
}
_ROLE_OF = {word: role for role, words in _WORDS.items() for word in words.split()}
_LONG_WORDS = [word for word, role in _ROLE_OF.items() if len(word) >= 5 and role in KINDS]

# Words that make it some other flow, head, efficiency or power than the pump's own curve.
_NOT_A_CURVE = (
    "max maximum maxima maximo min minimum minima minimo rated bep duty error erro incerteza "
    "uncertainty desvio npsha npshd npshdisp "
)
_OTHER: dict[Role, str] = {
    "flow": "mass massica masico",
    "head": "system sistema sist sys instalacao instalacion cci ccs static estatica geometrica "
    "loss losses perda perdas perdida perdidas friction velocity cinetica suction succao succion "
    "aspiracao aspiracion inlet entrada in outlet out saida salida recalque vapor atmospheric "
    "atmosferica elevation level nivel cota depth profundidade",
    "efficiency": "overall global motor wire conjunto electrical eletrico electrico",
    "npshr": "a d available avail disponivel disponible disp margin margem margen",
    "power": "input electric electrical eletrica electrica motor hydraulic hidraulica water util "
    "apparent aparente factor fator",
}
_FILLER = (
    "rate total dynamic dinamica manometrica manometrico man differential diferencial volumetric "
    "volumetrica volume shaft brake eixo eje required requerido requerida req r values value of "
    "the de da do del no in em en at vs versus x y p n delta"
)
_BARE_PRESSURE = {"pressure", "pressao", "presion"}
_RISE_WORDS = {"differential", "diferencial", "difference", "diferenca", "rise", "delta", "total"}
_WORD = re.compile(r"[^\W\d_]+")
_JOINED_WORDS = re.compile(
    r"(?<=[a-z]{3})(?=[A-Z])"
    r"|(?i:(?<=\b[hq])(?=(?:total|bomba|pump|manometric[ao])\b))"
    rf"|(?i:(?<=\bp)(?=(?:{'|'.join(f'{_INLET_WORDS} {_OUTLET_WORDS} {_DIAL_WORDS}'.split())})\b))"
)
_BY_FLOW = re.compile("x(?=flow|vaz|caudal)", re.IGNORECASE)  # as in "npshxflow"
_NUMBERED_GAUGE = re.compile(r"\b(?:p|pressure|pressao|presion) ?([0-9])\b(?![.,][0-9])")
_HEIGHT = re.compile(r"\bz ?2 ?[-−–] ?z ?1\b|\b(?:δ|d|delta ?)z\b|elevation head|gauge height")
_FACTOR = re.compile(
    r"[x×*·/] ?10+(?![0-9]|[.,][0-9]*[1-9])|\b10 ?(?:\^|[⁻²³⁴⁵⁶]|[-−][1-6]\b)|\b1e[-+]?[0-9]"
    r"|\b10+ ?(?:[x×*]|l/|m[3³]|gal|gpm)|\b(?:mil|thousands?)\b"
)
_SIZE = re.compile(
    r"[0-9][ -]?(?:mm|in|inch|inches|pol|rpm|hz|\"|”)(?![a-z])|[øφ⌀]|^d?[ =]*[0-9][0-9.,]*$"
)


@dataclass(frozen=True)
class Heading:
    role: Role | None = None
    unit: str | None = None
    label: str = ""  # what is left, such as an impeller's size
    by_word: bool = False  # not only by its unit
    is_other: bool = False  # a known quantity, but not one of a pump's curves
    is_pressure: bool = False
    may_be_gauge: bool = False  # a pressure, and no word calls it a head or a rise
    flow_of: Role | None = None  # the one quantity that this flow goes with


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    """The quantity, unit and label in a heading.

    >>> heading = read_heading("Altura manométrica Ø150 (m.c.a.)")
    >>> heading.role, heading.unit, heading.label
    ('head', 'm', 'Ø150')
    """
    text = text[:MAX_HEADING_LENGTH]
    has_factor = _FACTOR.search(text.lower()) is not None
    text = _JOINED_WORDS.sub(" ", unicodedata.normalize("NFKC", with_plain_rpm(text)))
    text, is_chart_title = _BY_FLOW.subn(" ", text.replace("∆", "Δ"))
    folded = fold(text)
    units = mentions(folded)
    words = [word for word in _WORD.finditer(folded) if not _is_in(word, units)]
    plain = [word[0] for word in words]
    if instrument := _instrument(plain, units, folded):
        return Heading(instrument, unit_stated(text, instrument), is_other=True)
    flow_of = None if is_chart_title else _flow_of(plain, units)
    role = "flow" if flow_of else _role_by_word(plain, units, folded)
    by_word = role is not None
    role = role or _role_by_unit(units, plain, folded)
    if _is_other(role, words, folded, units):
        return Heading(is_other=True)
    unit = _unit_for(role, units, folded)
    spent = [word.span() for word in words if _is_spent(word[0])]
    spent += [(found.start, found.end) for found in units if unit and found.symbol == unit.symbol]
    is_pressure = unit is not None and unit.kind == "pressure"
    said = {word for word in plain if _role_of(word) == "head" or word in _RISE_WORDS}
    return Heading(
        role,
        unit.symbol if unit and not has_factor else None,
        _without(text, spent),
        by_word,
        is_pressure=is_pressure,
        may_be_gauge=role == "head" and bool(said or is_pressure) and said <= _BARE_PRESSURE,
        flow_of=flow_of,
    )


def names_a_curve(text: str) -> bool:
    """Whether a title tells one pump, impeller or speed from another."""
    folded = fold(text[:MAX_HEADING_LENGTH])
    roles = {_ROLE_OF.get(word) for word in _WORD.findall(folded)}
    return bool(roles & {"name", "speed"}) or _SIZE.search(folded) is not None


def may_name_a_head(text: str) -> bool:
    """Whether a heading with no quantity in it could stand over heads, as "Ø150" does.

    >>> [may_name_a_head(text) for text in ("9.5-inch", "Pump A (m)", "Cosφ", "Pump 1 (A)")]
    [True, True, False, False]
    """
    folded, unit = fold(text[:MAX_HEADING_LENGTH]), unit_stated(text, "head")
    has_other_unit = not unit and re.search(r"[(\[][^0-9]*[)\]]", folded)
    if has_other_unit or names_other_height(text):
        return False
    return names_a_curve(text) and bool(unit or re.search("[0-9]", folded))


def names_other_height(text: str) -> bool:
    """Whether a heading names a level, a loss or some other height than a pump's head."""
    return bool(set(_WORD.findall(fold(text))) & set(_OTHER["head"].split()) - {"in"})


def says_vacuum(text: str) -> bool:
    return re.search("vac", fold(text)) is not None


def says_absolute(text: str) -> bool:
    return re.search(r"\bp?abs", fold(text)) is not None


def unit_stated(text: str, role: Role | None) -> str | None:
    """The unit that a heading gives for this role, whatever quantity its words name."""
    folded = fold(unicodedata.normalize("NFKC", text[:MAX_HEADING_LENGTH]))
    unit = _unit_for(role, mentions(folded), folded) if role in MEASURED else None
    return unit.symbol if unit and not _FACTOR.search(text.lower()) else None


def hints_at_unit(text: str) -> bool:
    """Whether a heading with no known unit still seems to state one, as "H (cm)" does."""
    return bool(re.search(r"[(\[].*[^\W\d]", text) or _FACTOR.search(text.lower()))


def suits(unit: str | None, role: Role | None) -> bool:
    return unit is not None and role in MEASURED and UNITS[unit].kind in MEASURED[role]


def _is_in(word: re.Match[str], units: list[Mention]) -> bool:
    return any(unit.start <= word.start() < unit.end for unit in units)


@lru_cache(maxsize=4096)
def _role_of(word: str) -> Role | None:
    if word in _ROLE_OF or len(word) < 5:
        return _ROLE_OF.get(word)
    close = get_close_matches(word, _LONG_WORDS, n=1, cutoff=0.86)  # forgives one slip
    return _ROLE_OF[close[0]] if close else None


def _instrument(words: list[str], units: list[Mention], folded: str) -> Role | None:
    """The raw reading that a heading names: a gauge, a velocity or height at one, or torque."""
    said, kinds = set(words), {unit.kind for unit in units}
    if said & {*_NOT_A_CURVE.split(), "npsh", "npshr", "loss", "perda", "vapor"}:
        return None
    if said & {"torque", "torq", "conjugado"} or (kinds == {"torque"} and said <= {"t", "m"}):
        return "torque"
    if _HEIGHT.search(folded):
        return "height"
    number = _NUMBERED_GAUGE.search(folded)
    symbol = f"p{number[1]}" if number else "pin" if words == ["p", "in"] else "".join(words[:1])
    side = _GAUGE_SYMBOLS.get(symbol) if kinds & {"pressure", "length"} else None
    if said & set(_INLET_WORDS.split()):
        side = "inlet"
    elif said & set(_OUTLET_WORDS.split()) or (not side and "manometro" in said):
        side = "outlet"
    if side and "velocity" in kinds:
        return "inlet_velocity" if side == "inlet" else "outlet_velocity"
    names_gauge = said & {"p", *_BARE_PRESSURE, *_GAUGE_SYMBOLS, *_VACUUM_WORDS.split()}
    is_gauge = "pressure" in kinds or names_gauge or said & set(_DIAL_WORDS.split())
    return side if is_gauge and kinds <= {"pressure", "length"} else None


def _flow_of(words: list[str], units: list[Mention]) -> Role | None:
    """The quantity whose own flows a heading such as "NPSHr flow" stands over."""
    roles = [role for word in words if (role := _role_of(word)) in KINDS]
    if len(roles) != 2 or roles.count("flow") != 1 or any(unit.kind != "flow" for unit in units):
        return None
    is_chart_title = len(words) > 2 and not units and roles[1] == "flow"  # as in "Head vs flow"
    other = roles[1 - roles.index("flow")]
    return None if is_chart_title or other == "head" else other


def _role_by_word(words: list[str], units: list[Mention], folded: str) -> Role | None:
    roles = [role for word in words if (role := _role_of(word))]
    kinds = {unit.kind for unit in units}
    if "suction head" in folded and "positive" in folded:
        return "npshr"
    if "flow" in kinds and ("flow" in roles or "discharge" in words or "descarga" in words):
        return "flow"
    if quantities := [role for role in roles if role in KINDS]:
        return "npshr" if "npshr" in roles and quantities[0] != "flow" else quantities[0]
    if re.match(r"hp ?[(\[]", folded) and "length" in kinds:  # a pump's head, not horsepower
        return "head"
    if "p" in words and kinds & {"pressure", "power"}:
        return "head" if "pressure" in kinds else "power"
    if words in (["n"], ["e"], ["r"]) and "share" in kinds:
        return "efficiency"
    if words in (["discharge"], ["descarga"]) and not kinds:
        return "flow"
    # With a figure in it, as in "Rotor 150", it names one curve and not a column of names.
    if roles and not kinds and not re.search("[0-9]", folded):
        return "speed" if "speed" in roles else "name"
    return None


def _role_by_unit(units: list[Mention], words: list[str], folded: str) -> Role | None:
    kinds = [unit.kind for unit in units if not _follows_figure(unit, folded)]
    if "flow" in kinds:
        return "flow"
    if not kinds or not all(word in ("n", "mm", "rpm") or _is_spent(word) for word in words):
        return None
    return next((role for role, allowed in KINDS.items() if kinds[0] in allowed), None)


def _is_other(
    role: Role | None, found: list[re.Match[str]], folded: str, units: list[Mention]
) -> bool:
    # The "in" of "Head in m" and of "Head 6 in" is no inlet.
    words = {
        word[0]
        for word in found
        if word[0] != "in" or re.search(r"\b(?:p|pressure) in(?: ?[(\[]|$)", folded)
    }
    if role == "npshr":  # only straight after NPSH do these letters mean "available"
        words -= set() if re.search(r"npsh[ (-]*[ad]\b(?! ?=? ?[0-9])", folded) else {"a", "d"}
    if role == "head" and words & {"discharge", "descarga"} and words & {*_PRESSURE_WORDS.split()}:
        return True
    if re.search(r"\bp ?1\b", folded) and role in ("power", "head"):
        return True  # the motor's input, or the gauge before the pump
    if _NUMBERED_GAUGE.search(folded) and any(unit.kind == "pressure" for unit in units):
        return True
    if role == "power" and words & {"shaft", "eixo", "eje", "brake"}:
        words -= {"input", "motor"}
    return bool(words & {*_NOT_A_CURVE.split(), *(_OTHER.get(role, "") if role else "").split()})


def _follows_figure(unit: Mention, folded: str) -> bool:
    """Whether a unit follows a number, as in "5 hp", and so names a curve and not a column."""
    return unit.kind in ("power", "share") and bool(re.search("[0-9] ?$", folded[: unit.start]))


def _unit_for(role: Role | None, units: list[Mention], folded: str) -> Mention | None:
    fitting = [unit for unit in units if role is None or suits(unit.symbol, role)]
    bracketed = [unit for unit in fitting if re.search(r"[(\[] ?$", folded[: unit.start])]
    choice = bracketed or [unit for unit in fitting if not _follows_figure(unit, folded)]
    return choice[0] if len({unit.symbol for unit in choice}) == 1 else None


def _is_spent(word: str) -> bool:
    return _role_of(word) in KINDS or word in _FILLER.split()


def _without(text: str, spans: list[tuple[int, int]]) -> str:
    for start, end in spans:
        text = text[:start] + " " * (end - start) + text[end:]
    return " ".join(re.sub(r"[()\[\]{}_#:]", " ", text).split()).strip(" -–/,.;@")
