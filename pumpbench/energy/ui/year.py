"""The yearly cost of each way, from a tariff and the hours at each flow."""

import math
from dataclasses import dataclass
from typing import get_args

import streamlit as st

from pumpbench.energy.control import METHODS, Method, Running, full_flow
from pumpbench.energy.doubts import POWER_DOUBTS
from pumpbench.energy.power import Efficiencies, lacks_efficiency
from pumpbench.energy.ui.methods import (
    NAMES,
    Remark,
    assumed_efficiency,
    at_flow,
    doubts_about_cube_law,
    show_remarks,
)
from pumpbench.energy.ui.money import Currency, ask_currency, currency_of, sum_figure, tariff_in
from pumpbench.energy.ui.spells import ask_spells, offer_compared_flow
from pumpbench.energy.ui.wording import WARNINGS, explain_stars, in_one_cell, share_of, starred
from pumpbench.energy.year import (
    Spell,
    cube_law_year,
    kilowatt_hours,
    through_the_year,
    working_spells,
)
from pumpbench.hydraulics.notices import Severity
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.progress import Progress
from pumpbench.notation.reader import Reader
from pumpbench.scenario.model import Scenario
from pumpbench.tables.spreadsheet import Cell, Sheet
from pumpbench.visitor.session import Session
from pumpbench.widgets.markup import show_table, show_text
from pumpbench.widgets.progress import progress_bar
from pumpbench.widgets.sheets import offer_sheet


@dataclass(frozen=True)
class _Year:
    name: Phrase
    kilowatt_hours: float
    remarks: list[Remark]
    is_estimate: bool = False


def show_year(
    session: Session, bench: Scenario, efficiencies: Efficiencies, compared: float
) -> None:
    reader, currency = session.reader, currency_of(session)
    inputs, results = st.columns([2, 3], gap="medium")
    with inputs.container(key="energy-year-fields", gap="xsmall"):
        left, right = st.columns(2, wrap=False)
        with left:
            tariff = tariff_in(currency).ask(session)
        with right:
            ask_currency(session)
        spells = ask_spells(session, full_flow(bench, efficiencies).flow, compared)
    with results.container(key="energy-year", gap="xsmall"):
        try:
            spells = working_spells(spells)
        except InputError as error:
            show_text(reader.tell(error.phrase), "danger")
            return
        with progress_bar(reader.say("Solving the year…")) as progress:
            years = _years(bench, spells, efficiencies, progress)
        assumed = [assumed_efficiency(efficiencies.pump)] * lacks_efficiency(bench)
        _show_costs(reader, years, tariff, currency, assumed)
        offer_compared_flow(session, spells, compared)
        if any(year.is_estimate for year in years):
            explain_stars(reader)
        show_remarks(reader, [remark for year in years for remark in year.remarks])
        show_text(
            reader.say(
                "Savings are against throttling. An impeller is cut once, for the greatest flow, "
                "so the lower flows are then throttled. Only energy is counted, and not the price "
                "of a drive."
            ),
            "caption",
        )


def _years(
    bench: Scenario,
    spells: list[Spell],
    efficiencies: Efficiencies,
    progress: Progress,
) -> list[_Year]:
    """Returns the year of each method, throttling first, and the cube law's after speed control."""
    years = []
    for done, method in enumerate(METHODS):
        solved: list[Running] = []
        try:
            for running in through_the_year(bench, method, spells, efficiencies):
                solved.append(running)
                progress((done + len(solved) / len(spells)) / len(METHODS))
        except InputError as error:
            years.append(_Year(NAMES[method], math.nan, [(NAMES[method], error.phrase, "warning")]))
            continue
        energy = kilowatt_hours([running.power.total for running in solved], spells)
        is_estimate = any(running.is_estimate for running in solved)
        years.append(_Year(NAMES[method], energy, _remarks(method, solved), is_estimate))
    name, full = Phrase("Cube-law estimate"), full_flow(bench, efficiencies)
    promised = cube_law_year(bench, spells, efficiencies)
    years.insert(2, _Year(name, promised, doubts_about_cube_law(name, full), full.is_estimate))
    return years


def _remarks(method: Method, year: list[Running]) -> list[Remark]:
    """Returns the gravest warning of the year, and each kind of doubt about its power."""
    found = [(notice, running) for running in year for notice in running.notices]
    found.sort(key=lambda pair: get_args(Severity).index(pair[0].severity))
    remarks: dict[str, Remark] = {}
    for notice, running in found:
        if not remarks or notice.code in POWER_DOUBTS:
            remark = NAMES[method], at_flow(notice.phrase, running), notice.severity
            remarks.setdefault(notice.code, remark)
    return list(remarks.values())


def _show_costs(
    reader: Reader, years: list[_Year], tariff: float, currency: Currency, about_all: list[Phrase]
) -> None:
    energies = [year.kilowatt_hours for year in years]
    throttled, top = energies[0], max(filter(math.isfinite, energies), default=0.0)
    headings = [
        reader.say("In a year"),
        reader.say("Energy ({unit})", unit="kWh"),
        reader.say("Cost ({unit})", unit=currency.symbol),
        reader.say("Saving ({unit})", unit=currency.symbol),
        reader.say("Saving ({unit})", unit="%"),
    ]
    rows: list[list[Cell]] = []
    shown = []
    for year, energy in zip(years, energies, strict=True):
        sums, saved = (
            [energy, energy * tariff, (throttled - energy) * tariff],
            1 - energy / throttled,
        )
        name = reader.tell(year.name)
        warnings = in_one_cell(reader, [*(words for _, words, _ in year.remarks), *about_all])
        rows.append([name, *sums, 100 * saved, warnings])
        figures = [sum_figure(energy, reader, 100 * top)]
        figures += [sum_figure(cost, reader, top * tariff) for cost in sums[1:]]
        figures.append(share_of(saved, reader).removesuffix("\u00a0%"))
        shown.append([starred(name, year.is_estimate), *figures])
    show_table(headings, shown)
    with st.container(horizontal=True):
        sheet = Sheet(headings[0], [*headings, reader.tell(WARNINGS)], rows)
        offer_sheet(reader, sheet, "yearly-cost")
