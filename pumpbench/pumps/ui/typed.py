"""A pump from a few typed numbers: its equations, or one duty point."""

import math

import streamlit as st

from pumpbench.errors import InputError
from pumpbench.notation.numbers import tidy
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC, Unit
from pumpbench.pumps.equations import from_units, in_units, rounded
from pumpbench.pumps.fit import CURVES, DIMENSIONS, LABELS, describe_pump
from pumpbench.pumps.importer.units import UNITS, symbols_of
from pumpbench.pumps.importer.writing import write_plainly
from pumpbench.pumps.placing import operating_point
from pumpbench.pumps.typed import pump_from_duty, pump_from_equations
from pumpbench.pumps.ui.charts import shown
from pumpbench.pumps.ui.curves import SYMBOLS
from pumpbench.pumps.ui.draft import Draft
from pumpbench.pumps.ui.nameplate import ask_nameplate, start_nameplate
from pumpbench.scenario.curves import Fit
from pumpbench.scenario.pump import CurveName, Pump
from pumpbench.visitor.session import Session
from pumpbench.widgets.fields import choice, number_in, text_field
from pumpbench.widgets.markup import show_text

_EQUATION, _DUTY = "pump-equation", "pump-duty"
_TERMS = "abc"
_EXAMPLE_HEAD = Fit(-0.5, 0, 24)  # suits the first example's pipes
_ENDS = {"low": Phrase("Least flow"), "high": Phrase("Greatest flow")}
_TITLES: dict[CurveName, Phrase] = {
    "head": Phrase("Head: H = aQ² + bQ + c"),
    "efficiency": Phrase("Efficiency in %, if known: η = aQ² + bQ + c"),
    "npshr": Phrase("NPSH required, if known: NPSHr = aQ² + bQ + c"),
}


def from_equations(session: Session) -> Draft:
    reader = session.reader
    if f"{_EQUATION}-head-a" not in st.session_state:
        _fill({"head": _EXAMPLE_HEAD}, reader)
    flow_unit, head_unit = _ask_units(reader, _EQUATION)
    terms = {curve: _ask_terms(reader, curve) for curve in CURVES}
    ends = {}
    with st.container(gap="xxsmall"):
        show_text(reader.say("Where the equations hold, if known"), "title")
        for (key, label), column in zip(_ENDS.items(), st.columns(2, wrap=False), strict=True):
            with column:
                title = f"{reader.tell(label)} ({flow_unit.symbol})"
                ends[key] = text_field(title, f"{_EQUATION}-{key}")
    plate = ask_nameplate(reader, _EQUATION)

    remarks: list[Remark] = []
    fits = {
        curve: from_units(fit, flow_unit, 1 if curve == "efficiency" else head_unit.size)
        for curve, texts in terms.items()
        if (fit := _fit(reader, curve, texts, remarks))
    }
    low, high = (number_in(ends[key], label, reader, remarks) for key, label in _ENDS.items())
    low, high = (None if end is None else _m3_h(end, flow_unit) for end in (low, high))
    fitted = describe_pump(pump_from_equations(fits, low, high))
    return plate.on(Draft(fitted, remarks + fitted.remarks), reader)


def start_from(pump: Pump, reader: Reader) -> None:
    """Fills the fields with a pump's equations."""
    _fill({curve: fit for curve in CURVES if (fit := pump.fit(curve))}, reader)
    start_nameplate(_EQUATION, pump, reader)


def from_duty(session: Session) -> Draft:
    reader, start = session.reader, ("", "")
    if f"{_DUTY}-flow" not in st.session_state and (point := operating_point(session.scenario)):
        flow_now, head_now = shown(reader, point[0], "flow"), shown(reader, point[1], "length")
        start = reader.number(flow_now, 2), reader.number(head_now, 2)
    flow_unit, head_unit = _ask_units(reader, _DUTY)
    left, right = st.columns(2, wrap=False)
    with left:
        flow = text_field(f"{reader.say('Flow')} ({flow_unit.symbol})", f"{_DUTY}-flow", start[0])
    with right:
        head = text_field(f"{reader.say('Head')} ({head_unit.symbol})", f"{_DUTY}-head", start[1])
    efficiency = text_field(reader.say("Efficiency in %, if known"), f"{_DUTY}-efficiency")
    plate = ask_nameplate(reader, _DUTY)

    remarks: list[Remark] = []
    at_flow = number_in(flow, Phrase("Flow"), reader, remarks)
    at_head = number_in(head, Phrase("Head"), reader, remarks)
    best = number_in(efficiency, Phrase("Efficiency"), reader, remarks)
    if at_flow is None or at_head is None:
        raise InputError(Phrase("Give both the flow and the head."))
    duty = _m3_h(at_flow, flow_unit), head_unit.to_si(at_head)
    pump = pump_from_duty(*duty, best)
    shape = Phrase(
        "One point does not fix a curve, so its shape is assumed, as in EPANET: a parabola "
        "with 4/3 of this head at zero flow, and no head at twice this flow. The point is "
        "taken as the pump's best, and the curve is trusted from 70 to 120 % of its flow."
    )
    remarks.append(Remark("shape_assumed", shape, is_doubt=False))
    return plate.on(Draft(describe_pump(pump), remarks, duty=duty), reader)


def _m3_h(flow: float, unit: Unit) -> float:
    return tidy(METRIC["flow"].from_si(unit.to_si(flow)))


def _ask_units(reader: Reader, source: str) -> tuple[Unit, Unit]:
    """Typed figures keep their units when the reader's change."""
    st.session_state.setdefault(f"{source}-flow-unit", reader.units["flow"].symbol)
    st.session_state.setdefault(f"{source}-head-unit", reader.units["length"].symbol)
    left, right = st.columns(2, wrap=False)
    with left:
        flow = choice(reader.say("Unit of flow"), f"{source}-flow-unit", symbols_of("flow"))
    with right:
        head = choice(reader.say("Unit of head"), f"{source}-head-unit", ["m", "ft"])
    return UNITS[flow].unit, UNITS[head].unit


def _ask_terms(reader: Reader, curve: CurveName) -> list[str]:
    texts = []
    with st.container(gap="xxsmall"):
        show_text(reader.tell(_TITLES[curve]), "title")
        for term, column in zip(_TERMS, st.columns(3, wrap=False), strict=True):
            with column:
                texts.append(
                    text_field(f"{term} ({SYMBOLS[curve]})", f"{_EQUATION}-{curve}-{term}")
                )
    return texts


def _fit(reader: Reader, curve: CurveName, texts: list[str], remarks: list[Remark]) -> Fit | None:
    """An empty term is zero, as in H = 40 − 0.1 Q²."""
    if not any(texts):
        if curve == "head":
            raise InputError(Phrase("Give a, b and c for the head."))
        return None
    a, b, c = (
        number_in(
            text, Phrase("{quantity}, {term}", quantity=LABELS[curve], term=term), reader, remarks
        )
        for term, text in zip(_TERMS, texts, strict=True)
    )
    return Fit(a or 0.0, b or 0.0, c or 0.0)


def _fill(fits: dict[CurveName, Fit], reader: Reader) -> None:
    flow_unit, state = reader.units["flow"], st.session_state
    state[f"{_EQUATION}-flow-unit"] = flow_unit.symbol
    state[f"{_EQUATION}-head-unit"] = reader.units["length"].symbol
    for curve in CURVES:
        texts = ["", "", ""]
        if curve in fits:
            scale = shown(reader, 1.0, DIMENSIONS[curve])
            fit, digits = rounded(in_units(fits[curve], flow_unit, scale))
            texts = [write_plainly(term, reader, digits) for term in (fit.a, fit.b, fit.c)]
        state.update(
            {f"{_EQUATION}-{curve}-{t}": text for t, text in zip(_TERMS, texts, strict=True)}
        )
    # Equations share one range, so it is that in which all of them hold.
    low, high = max(fit.low for fit in fits.values()), min(fit.high for fit in fits.values())
    for key, end in zip(_ENDS, (low, high), strict=True):
        text = write_plainly(shown(reader, end, "flow"), reader)
        state[f"{_EQUATION}-{key}"] = text if 0 < end < math.inf else ""
