"""Keeps the figures that describe one bench from being used for another."""

import hashlib
import re

from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import keep_number

_OWNER = "figures_for"
# Prices, hours and shares suit any bench, and so they stay.
_OF_ONE_BENCH = re.compile(r"flow\d?_m3_h|duty_m3_h|overall_pct|pipe|sizes|.+\.(from|to)")


def drop_figures_of_another_bench(session: Session) -> None:
    """Figures outlive the edits of a bench, but not a bench of another name or example.

    An address that names no owner gives its figures to the bench that it holds.
    """
    bench = fingerprint(repr((session.scenario.example, session.scenario.name)))
    if session.kept(_OWNER) not in (None, bench):
        drop_figures(session, _OF_ONE_BENCH)
    session.keep(_OWNER, bench if kept_names(session, _OF_ONE_BENCH) else None)


def kept_names(session: Session, names: re.Pattern[str]) -> list[str]:
    return [name for name, text in session.page_query.items() if text and names.fullmatch(name)]


def drop_figures(session: Session, names: re.Pattern[str]) -> None:
    for name in kept_names(session, names):
        keep_number(session, name, None)


def fingerprint(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:8]
