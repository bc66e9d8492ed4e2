"""The duty and the prices from which a pipe's economic size follows."""

import math
import re

import streamlit as st

from pumpbench.energy.diameter import (
    PRICED_BORE_MM,
    Prices,
    Service,
    SizeCost,
    offered_sizes,
    sizeable_pipes,
    usual_service,
)
from pumpbench.energy.ui.bench_figures import drop_figures, fingerprint
from pumpbench.energy.ui.money import HIGHEST_PRICE, Currency, ask_currency, tariff_in
from pumpbench.energy.ui.wording import PERCENT, flow_amount
from pumpbench.energy.year import HOURS_IN_A_YEAR
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC, Display, Measure
from pumpbench.scenario.changes import with_values
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import value_at, with_value
from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import Amount, keep_number, kept_number

_PRICES = (0, HIGHEST_PRICE)
_TRIED = re.compile("tried_.*")
_DUTY = re.compile("duty_m3_h|overall_pct|tried_.*")
_EXPONENT = Amount("exponent", Phrase("Exponent x in price ∝ Dˣ"), 1.5, (0, 4))
_YEARS = Amount("years", Phrase("Service life (years)"), 20, (1, 200))
_INTEREST = Amount("interest_pct", Phrase("Yearly interest"), 8, (0, 1000), PERCENT)


def bench_before_trying(session: Session) -> Scenario:
    """Returns the bench with the bores that it had before any size was tried on it.

    A new size moves the bench's flow, which must not move the study that chose it. Any other
    change to the bench ends this.
    """
    if session.kept("tried_on") != fingerprint(session.token):
        drop_figures(session, _TRIED)
    paths = (f"{pipe}.diameter_mm" for pipe in sizeable_pipes(session.scenario))
    bores = {path: kept_number(session, f"tried_{path}", (0, math.inf)) for path in paths}
    former = {path: bore for path, bore in bores.items() if bore}
    return with_values(session.scenario, former) or session.scenario


def try_size(session: Session, pipe: str, bore_mm: float) -> None:
    path = f"{pipe}.diameter_mm"
    keep_number(session, f"tried_{path}", value_at(bench_before_trying(session), path))
    session.change(with_value(session.scenario, path, bore_mm))
    session.keep("tried_on", fingerprint(session.token))


def ask_service(session: Session, path: str) -> Service:
    """Asks for the duty, and offers the bench's own if that differs."""
    own, before = usual_service(session.scenario, path), bench_before_trying(session)
    start = own if before == session.scenario else usual_service(before, path)
    flow, overall = _amounts_of(session.reader, start)
    hours = Amount("hours", Phrase("Hours a year"), start.hours, (0, HOURS_IN_A_YEAR))
    flow_m3_h, yearly_hours = _ask_pair(session, flow, hours)
    left, right = st.columns(2, wrap=False)
    with left:
        percent = overall.ask(session)
    with right:
        ask_currency(session)
    if (flow_m3_h, percent) != tuple(amount.default for amount in _amounts_of(session.reader, own)):
        _offer_own_service(session, own)
    is_typed = all(kept_number(session, amount.name, amount.valid) for amount in (flow, overall))
    doubts = () if is_typed else start.doubts
    return Service(METRIC["flow"].to_si(flow_m3_h), yearly_hours, percent / 100, doubts)


def _amounts_of(reader: Reader, service: Service) -> tuple[Amount, Amount]:
    percent = float(f"{100 * service.efficiency:.3g}")
    return (
        flow_amount(reader, "duty_m3_h", Phrase("Flow"), service.flow, 3),
        Amount("overall_pct", Phrase("Overall efficiency"), percent, (0.01, 100), PERCENT),
    )


def _offer_own_service(session: Session, own: Service) -> None:
    label = session.reader.say(
        "Use this bench's {flow} and {efficiency}",
        flow=Measure(own.flow, "flow"),
        efficiency=Measure(own.efficiency, "percent"),
    )
    icon = ":material/restart_alt:"
    st.button(label, "energy-own-duty", on_click=drop_figures, args=(session, _DUTY), icon=icon)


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
