"""A pump from a few typed numbers: its equations, or one duty point."""

import math
from collections.abc import Sequence

import streamlit as st

from pumpbench.notation.errors import InputError
from pumpbench.notation.numbers import tidy, write_number
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.notation.reader import Reader
from pumpbench.notation.typed import NumberField
from pumpbench.notation.units import METRIC, Display, Unit
from pumpbench.pumps.equations import from_units, in_units, rounded
from pumpbench.pumps.fit import CURVES, DIMENSIONS, LABELS, describe_pump
from pumpbench.pumps.importer.units import UNITS, symbols_of
from pumpbench.pumps.placing import operating_point
from pumpbench.pumps.typed import pump_from_duty, pump_from_equations
from pumpbench.pumps.ui.charts import shown
from pumpbench.pumps.ui.curves import SYMBOLS
from pumpbench.pumps.ui.draft import Draft
from pumpbench.pumps.ui.nameplate import ask_nameplate, remarks_in, start_nameplate
from pumpbench.scenario.curve import Curve
from pumpbench.scenario.pump import CurveName, Pump
from pumpbench.scenario.quadratic import Quadratic
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import choice, set_field, stored_field
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.number_field import Note, session_number, set_session_number

_EQUATION, _DUTY = "pump-equation", "pump-duty"
_TERMS = "abc"
_EXAMPLE_HEAD = Quadratic(-0.5, 0, 24)  # suits the first example's pipes
_ENDS = {"low": Phrase("Least flow"), "high": Phrase("Greatest flow")}
_TITLES: dict[CurveName, Phrase] = {
    "head": Phrase("Head: H = aQ² + bQ + c"),
    "efficiency": Phrase("Efficiency in %, if known: η = aQ² + bQ + c"),
    "npshr": Phrase("NPSH required, if known: NPSHr = aQ² + bQ + c"),
}


class _Figures:
    """Asks for figures that may be left empty, and gathers the notes on their fields."""

    def __init__(self, reader: Reader, source: str) -> None:
        self.reader, self.source = reader, source
        self.notes: list[Note | None] = []

    def ask(self, key: str, label: Phrase, symbol: str, heading: str | None = None) -> float | None:
        field, key = NumberField(label, Display(symbol)), f"{self.source}-{key}"
        value, note = session_number(self.reader, field, key, heading=heading, may_be_empty=True)
        self.notes.append(note)
        return value


def suggest_equations(session: Session) -> None:
    """Fills the fields with an example, the first time that they are opened."""
    if stored_field(f"{_EQUATION}-flow-unit") is None:
        _fill({"head": _EXAMPLE_HEAD}, session.reader)


def suggest_duty(session: Session) -> None:
    """Fills the fields with the bench's operating point, the first time that they are opened."""
    if stored_field(f"{_DUTY}-flow-unit") is None:
        _set_units(session.reader, _DUTY)
        if point := operating_point(session.scenario):
            _suggest(f"{_DUTY}-flow", shown(session.reader, point[0], "flow"), 2)
            _suggest(f"{_DUTY}-head", shown(session.reader, point[1], "length"), 2)


def from_equations(session: Session) -> Draft:
    reader, figures = session.reader, _Figures(session.reader, _EQUATION)
    flow_unit, head_unit = _ask_units(reader, _EQUATION)
    equations = {curve: _ask_equation(figures, curve) for curve in CURVES}
    ends = []
    with st.container(gap="xxsmall"):
        show_text(reader.say("Where the equations hold, if known"), "title")
        for (key, label), column in zip(_ENDS.items(), st.columns(2, wrap=False), strict=True):
            with column:
                ends.append(figures.ask(key, label, flow_unit.symbol))
    plate = ask_nameplate(reader, _EQUATION)

    remarks = remarks_in(figures.notes)
    fits = {
        curve: from_units(equation, flow_unit, 1 if curve == "efficiency" else head_unit.size)
        for curve, equation in equations.items()
        if equation
    }
    if "head" not in fits:
        raise InputError(Phrase("Give a, b and c for the head."))
    low, high = (None if end is None else _m3_h(end, flow_unit) for end in ends)
    fitted = describe_pump(pump_from_equations(fits, low, high))
    return plate.on(Draft(fitted, remarks + fitted.remarks), reader)


def start_from(pump: Pump, reader: Reader) -> None:
    """Fills the fields with a pump's equations."""
    _fill({curve: fit for curve in CURVES if (fit := pump.fit(curve))}, reader)
    start_nameplate(_EQUATION, pump, reader)


def from_duty(session: Session) -> Draft:
    reader, figures = session.reader, _Figures(session.reader, _DUTY)
    flow_unit, head_unit = _ask_units(reader, _DUTY)
    left, right = st.columns(2, wrap=False)
    with left:
        flow = figures.ask("flow", Phrase("Flow"), flow_unit.symbol)
    with right:
        head = figures.ask("head", Phrase("Head"), head_unit.symbol)
    heading = reader.say("Efficiency in %, if known")
    efficiency = figures.ask("efficiency", Phrase("Efficiency"), "%", heading)
    plate = ask_nameplate(reader, _DUTY)

    remarks = remarks_in(figures.notes)
    if flow is None or head is None:
        raise InputError(Phrase("Give both the flow and the head."))
    duty = _m3_h(flow, flow_unit), head_unit.to_si(head)
    pump = pump_from_duty(*duty, efficiency)
    shape = Phrase(
        "One point does not fix a curve, so its shape is assumed, as in EPANET: a parabola "
        "with 4/3 of this head at zero flow, and no head at twice this flow. The point is "
        "taken as the pump's best, and the curve is trusted from 70 to 120 % of its flow."
    )
    remarks.append(Remark("shape_assumed", shape, is_doubt=False))
    return plate.on(Draft(describe_pump(pump), remarks, duty=duty), reader)


def _m3_h(flow: float, unit: Unit) -> float:
    return tidy(METRIC["flow"].from_si(unit.to_si(flow)))


def _set_units(reader: Reader, source: str) -> None:
    set_field(f"{source}-flow-unit", reader.units["flow"].symbol)
    set_field(f"{source}-head-unit", reader.units["length"].symbol)


def _ask_units(reader: Reader, source: str) -> tuple[Unit, Unit]:
    """Asks for the units of flow and head, which stay when the reader's units change."""
    left, right = st.columns(2, wrap=False)
    with left:
        flow = choice(reader.say("Unit of flow"), f"{source}-flow-unit", symbols_of("flow"))
    with right:
        head = choice(reader.say("Unit of head"), f"{source}-head-unit", ["m", "ft"])
    return UNITS[flow].unit, UNITS[head].unit


def _ask_equation(figures: _Figures, curve: CurveName) -> Quadratic | None:
    """Gives None if all the terms are empty. Otherwise an empty one is zero, as in H = 40 − Q²."""
    terms = []
    with st.container(gap="xxsmall"):
        show_text(figures.reader.tell(_TITLES[curve]), "title")
        for term, column in zip(_TERMS, st.columns(3, wrap=False), strict=True):
            label = Phrase("{quantity}, {term}", quantity=LABELS[curve], term=term)
            with column:
                terms.append(
                    figures.ask(f"{curve}-{term}", label, "", f"{term} ({SYMBOLS[curve]})")
                )
    if all(term is None for term in terms):
        return None
    return Quadratic(*(term or 0.0 for term in terms))


def _suggest(key: str, value: float, digits: int) -> None:
    """Fills a field with a rounded figure, or empties it for zero or no limit."""
    set_session_number(
        key, float(write_number(value, "en", digits)) if 0 < value < math.inf else None
    )


def _fill(fits: dict[CurveName, Curve], reader: Reader) -> None:
    flow_unit = reader.units["flow"]
    _set_units(reader, _EQUATION)
    for curve in CURVES:
        terms: Sequence[float | None] = (None, None, None)
        if curve in fits:
            scale = shown(reader, 1.0, DIMENSIONS[curve])
            terms = rounded(in_units(fits[curve], flow_unit, scale))[0].coefficients
        for name, term in zip(_TERMS, terms, strict=True):
            set_session_number(f"{_EQUATION}-{curve}-{name}", term)
    # Equations share one range, so it is that in which all of them hold.
    low, high = max(fit.low for fit in fits.values()), min(fit.high for fit in fits.values())
    for key, end in zip(_ENDS, (low, high), strict=True):
        _suggest(f"{_EQUATION}-{key}", shown(reader, end, "flow"), 6)
