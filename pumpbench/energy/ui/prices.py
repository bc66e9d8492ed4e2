"""The duty and the prices from which a pipe's economic size follows."""

import streamlit as st

from pumpbench.energy.diameter import (
    PRICED_BORE_MM,
    Prices,
    Service,
    SizeCost,
    offered_sizes,
    usual_service,
)
from pumpbench.energy.ui.money import HIGHEST_PRICE, Currency, ask_currency, tariff_in
from pumpbench.energy.ui.wording import PERCENT, flow_amount
from pumpbench.energy.year import HOURS_IN_A_YEAR
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC, Display, Measure
from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import Amount, keep_number, kept_number

_PRICES = (0, HIGHEST_PRICE)
_EXPONENT = Amount("exponent", Phrase("Exponent x in price ∝ Dˣ"), 1.5, (0, 4))
_YEARS = Amount("years", Phrase("Service life (years)"), 20, (1, 200))
_INTEREST = Amount("interest_pct", Phrase("Yearly interest"), 8, (0, 1000), PERCENT)


def ask_service(session: Session, path: str) -> Service:
    usual = usual_service(session.scenario, path)
    flow, hours = _ask_pair(
        session,
        flow_amount(session.reader, "duty_m3_h", Phrase("Flow"), usual.flow, 3),
        Amount("hours", Phrase("Hours a year"), usual.hours, (0, HOURS_IN_A_YEAR)),
    )
    percent = float(f"{100 * usual.efficiency:.3g}")
    overall = Amount("overall_pct", Phrase("Overall efficiency"), percent, (0.01, 100), PERCENT)
    left, right = st.columns(2, wrap=False)
    with left:
        efficiency = overall.ask(session) / 100
    with right:
        ask_currency(session)
    return Service(METRIC["flow"].to_si(flow), hours, efficiency)


def hold_service(session: Session, service: Service) -> None:
    """Keeps the duty in the address, since a new size moves the bench's flow and its defaults."""
    keep_number(session, "duty_m3_h", METRIC["flow"].from_si(service.flow))
    keep_number(session, "overall_pct", 100 * service.efficiency)


def ask_prices(session: Session, currency: Currency) -> Prices:
    label = Phrase("Pipe with a {bore} bore", bore=Measure(PRICED_BORE_MM / 1000, "bore"))
    unit = _per_length(session.reader, currency)
    pipe = Amount("price_per_m", label, currency.metre_of_pipe, _PRICES, unit)
    tariff, metre = _ask_pair(session, tariff_in(currency), pipe)
    years, interest = _ask_pair(session, _YEARS, _INTEREST)
    return Prices(tariff, metre, _EXPONENT.ask(session), years, interest / 100)


def kept_quotes(session: Session, series: str) -> dict[float, float]:
    bores = (size.bore_mm for size in offered_sizes(series))
    quotes = {bore: kept_number(session, _quote_name(series, bore), _PRICES) for bore in bores}
    return {bore: price for bore, price in quotes.items() if price is not None}


def ask_quotes(
    session: Session, series: str, costs: list[SizeCost], prices: Prices, currency: Currency
) -> None:
    unit = _per_length(session.reader, currency)
    with st.expander(session.reader.say("A price for each size")):
        for start in range(0, len(costs), 2):
            for cost, column in zip(
                costs[start : start + 2], st.columns(2, wrap=False), strict=False
            ):
                name, bore = Phrase("{name}", name=cost.size.name), cost.size.bore_mm
                with column:
                    Amount(
                        _quote_name(series, bore), name, prices.by_rule(bore), _PRICES, unit
                    ).ask(session)


def _quote_name(series: str, bore_mm: float) -> str:
    return f"price_{series}_{bore_mm:g}"


def _per_length(reader: Reader, currency: Currency) -> Display:
    length = reader.units["length"]
    return Display(f"{currency.symbol}/{length.symbol}", length.size)


def _ask_pair(session: Session, first: Amount, second: Amount) -> tuple[float, float]:
    left, right = st.columns(2, wrap=False)
    with left:
        value = first.ask(session)
    with right:
        return value, second.ask(session)
