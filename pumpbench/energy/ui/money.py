"""The currency, the tariff, and how sums are written. Nothing is ever converted."""

import math
from dataclasses import dataclass

from pumpbench.notation.numbers import write_places
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import UNKNOWN, Reader
from pumpbench.notation.units import Display
from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import Amount, ask_choice

HIGHEST_PRICE = 1e9


@dataclass(frozen=True)
class Currency:
    symbol: str
    # Only examples, for the page to open with:
    tariff: float
    metre_of_pipe: float


_CURRENCIES = {
    "USD": Currency("$", 0.15, 6),
    "BRL": Currency("R$", 0.8, 30),
    "EUR": Currency("€", 0.25, 6),
    "GBP": Currency("£", 0.25, 5),
}


def currency_of(session: Session) -> Currency:
    """Gives the currency. The language suggests it only once, so prices keep their meaning."""
    if session.kept("currency") not in _CURRENCIES:
        session.keep("currency", "BRL" if session.reader.language == "pt" else "USD")
    return _CURRENCIES[str(session.kept("currency"))]


def ask_currency(session: Session) -> None:
    symbols = {code: currency.symbol for code, currency in _CURRENCIES.items()}
    ask_choice(session, "currency", session.reader.say("Currency"), symbols)


def tariff_in(currency: Currency) -> Amount:
    unit = Display(f"{currency.symbol}/kWh")
    return Amount("tariff", Phrase("Tariff"), currency.tariff, (0, HIGHEST_PRICE), unit)


def sum_figure(value: float, reader: Reader, typical: float) -> str:
    """Writes a sum with spaces between thousands, and cents if the `typical` sum is small.

    >>> sum_figure(12.5, Reader("pt"), 90), sum_figure(-1234567.8, Reader(), 5e6).split()
    ('12,50', ['−1', '234', '568'])
    """
    if not math.isfinite(value):
        return UNKNOWN
    return write_places(value, reader.language, 2 if abs(typical) < 1000 else 0, "\u202f")


def money(value: float, currency: Currency, reader: Reader) -> str:
    figure = sum_figure(value, reader, value)
    return figure if figure == UNKNOWN else f"{currency.symbol}\u00a0{figure}"
