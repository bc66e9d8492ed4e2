"""The yearly cost of each way, from a tariff and the hours at each flow."""

import math
from typing import get_args

import streamlit as st

from pumpbench.energy.control import METHODS, Method, full_flow
from pumpbench.energy.power import Efficiencies
from pumpbench.energy.ui.methods import NAMES, show_remarks
from pumpbench.energy.ui.money import Currency, ask_currency, currency_of, sum_figure, tariff_in
from pumpbench.energy.ui.wording import flow_amount, share_of
from pumpbench.energy.year import (
    HOURS_IN_A_YEAR,
    Spell,
    cube_law_year,
    kilowatt_hours,
    through_the_year,
    working_spells,
)
from pumpbench.hydraulics.notices import Severity
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC, Measure
from pumpbench.scenario.model import Scenario
from pumpbench.tables.spreadsheet import Cell, Sheet
from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import Amount, keep_number, kept_number
from pumpbench.widgets.markup import Tone, show_table, show_text
from pumpbench.widgets.sheets import offer_sheet

# Shares of the full flow, and hours in a year. Rows that the user adds start with none.
_SUGGESTED = (
    (0.9, 1000),
    (0.75, 2000),
    (0.6, 1000),
    *((tenths / 10, 0) for tenths in range(5, 0, -1)),
)
_FIRST_ROWS = 3


def show_year(session: Session, bench: Scenario, efficiencies: Efficiencies) -> None:
    reader, currency = session.reader, currency_of(session)
    inputs, results = st.columns([2, 3], gap="medium")
    with inputs.container(key="energy-year-fields", gap="xsmall"):
        left, right = st.columns(2, wrap=False)
        with left:
            tariff = tariff_in(currency).ask(session)
        with right:
            ask_currency(session)
        spells = _ask_spells(session, full_flow(bench, efficiencies).flow)
    with results.container(key="energy-year", gap="xsmall"):
        try:
            spells = working_spells(spells)
        except InputError as error:
            show_text(reader.tell(error.phrase), "danger")
            return
        energies, remarks = _energies(bench, spells, efficiencies)
        _show_costs(reader, energies, tariff, currency)
        show_remarks(reader, remarks)
        show_text(
            reader.say(
                "Savings are against throttling. An impeller is cut once, for the greatest flow, "
                "so the lower flows are then throttled. Only energy is counted, and not the price "
                "of a drive."
            ),
            "caption",
        )


def _ask_spells(session: Session, full: float) -> list[Spell]:
    reader, spells = session.reader, []
    count = int(kept_number(session, "flows", (1, len(_SUGGESTED))) or _FIRST_ROWS)
    for number, (share, usual_hours) in enumerate(_SUGGESTED[:count], 1):
        flow_label = Phrase("Flow {number}", number=number) if number > 1 else Phrase("Flow")
        hours_label = Phrase("Hours a year at flow {number}", number=number)
        flow = flow_amount(reader, f"flow{number}_m3_h", flow_label, share * full, 3)
        hours = Amount(
            f"hours{number}",
            hours_label if number > 1 else Phrase("Hours a year"),
            usual_hours,
            (0, HOURS_IN_A_YEAR),
        )
        left, right = st.columns(2, wrap=False)
        with left:
            at = METRIC["flow"].to_si(flow.ask(session, number == 1))
        with right:
            spells.append(Spell(at, hours.ask(session, number == 1)))
    with st.container(horizontal=True):
        steps = (
            (reader.say("Add a flow"), ":material/add:", count + 1),
            (reader.say("Remove the last"), ":material/remove:", count - 1),
        )
        for label, icon, rows in steps:
            st.button(
                label,
                icon=icon,
                type="tertiary",
                disabled=not 1 <= rows <= len(_SUGGESTED),
                on_click=keep_number,
                args=(session, "flows", rows),
            )
    return spells


def _energies(
    bench: Scenario, spells: list[Spell], efficiencies: Efficiencies
) -> tuple[list[tuple[Phrase, float]], list[tuple[Method, Phrase, Tone]]]:
    """Returns each method's kilowatt-hours, throttling first, and its gravest remark."""
    energies = []
    remarks: list[tuple[Method, Phrase, Tone]] = []
    for method in METHODS:
        try:
            year = through_the_year(bench, method, spells, efficiencies)
        except InputError as error:
            energies.append((NAMES[method], math.nan))
            remarks.append((method, error.phrase, "warning"))
            continue
        energies.append(
            (NAMES[method], kilowatt_hours([running.power.total for running in year], spells))
        )
        if troubled := [running for running in year if running.notices]:
            worst = min(
                troubled, key=lambda running: get_args(Severity).index(running.notices[0].severity)
            )
            notice, flow = worst.notices[0], Measure(worst.flow, "flow")
            words = Phrase("{remark} That is at {flow}.", remark=notice.phrase, flow=flow)
            remarks.append((method, words, notice.severity))
    energies.insert(2, (Phrase("Cube-law estimate"), cube_law_year(bench, spells, efficiencies)))
    return energies, remarks


def _show_costs(
    reader: Reader, energies: list[tuple[Phrase, float]], tariff: float, currency: Currency
) -> None:
    throttled = energies[0][1]
    top = max((energy for _, energy in energies if math.isfinite(energy)), default=0.0)
    headings = [
        reader.say("In a year"),
        reader.say("Energy ({unit})", unit="kWh"),
        reader.say("Cost ({unit})", unit=currency.symbol),
        reader.say("Saving ({unit})", unit=currency.symbol),
        reader.say("Saving ({unit})", unit="%"),
    ]
    rows: list[list[Cell]] = []
    shown = []
    for name, energy in energies:
        sums, saved = (
            [energy, energy * tariff, (throttled - energy) * tariff],
            1 - energy / throttled,
        )
        rows.append([reader.tell(name), *sums, 100 * saved])
        figures = [sum_figure(energy, reader, 100 * top)]
        figures += [sum_figure(cost, reader, top * tariff) for cost in sums[1:]]
        shown.append([reader.tell(name), *figures, share_of(saved, reader).removesuffix("\u00a0%")])
    show_table(headings, shown)
    with st.container(horizontal=True):
        offer_sheet(reader, Sheet(headings[0], headings, rows), "yearly-cost")
