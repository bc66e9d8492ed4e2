"""Yearly energy and pipe cost against diameter, with the cheapest size marked."""

from dataclasses import replace

import streamlit as st

from pumpbench.charts import styles
from pumpbench.charts.elements import Axis, Chart, line, markers
from pumpbench.energy.diameter import (
    Prices,
    SizeCost,
    capital_recovery,
    cheapest,
    is_branch,
    shortlist,
    size_costs,
    sizeable_pipes,
)
from pumpbench.energy.ui.money import Currency, currency_of, money, sum_figure
from pumpbench.energy.ui.prices import (
    ask_prices,
    ask_quotes,
    ask_service,
    kept_quotes,
    try_size,
)
from pumpbench.energy.ui.wording import WARNINGS, in_one_cell
from pumpbench.hydraulics.pipes import TOP_VELOCITY
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Measure
from pumpbench.scenario.names import name_of
from pumpbench.scenario.paths import part_at
from pumpbench.tables.spreadsheet import Cell, Sheet
from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import ask_choice
from pumpbench.widgets.markup import show_table, show_text
from pumpbench.widgets.plots import plot
from pumpbench.widgets.sheets import offer_sheet

PLASTIC_ROUGHNESS_MM = 0.02


def show_diameter(session: Session) -> None:
    reader, scenario, currency = session.reader, session.scenario, currency_of(session)
    results, inputs = st.columns([3, 2], gap="medium")
    with inputs.container(key="energy-size-fields", gap="xsmall"):
        path, series = _ask_pipe(session)
        service = ask_service(session, path)
        prices = replace(ask_prices(session, currency), quotes=kept_quotes(session, series))
        costs = size_costs(scenario, path, series, service, prices)
        bore = part_at(scenario, path).diameter_mm
        listed = shortlist(costs, prices, bore)
        ask_quotes(session, series, listed, prices, currency)
    best = cheapest(costs)
    with results.container(key="energy-sizes", gap="xsmall"):
        verdict = reader.say(
            "The cheapest size is {size}, with a bore of {bore}: {cost} a year, at {velocity}.",
            bore=Measure(best.size.bore_mm / 1000, "bore"),
            size=best.size.name,
            cost=money(best.total, currency, reader),
            velocity=Measure(best.velocity, "velocity"),
        )
        show_text(verdict, "title")
        doubts = [
            Phrase("The flow or the efficiency is an estimate. {warning}", warning=notice.phrase)
            for notice in service.doubts
        ]
        for caution in doubts + _cautions(costs, is_branch(scenario, path)):
            show_text(reader.tell(caution), "warning")
        if quoted := [cost.size.name for cost in costs if cost.size.bore_mm in prices.quotes]:
            words = reader.say(
                "These sizes have a price of their own: {sizes}.", sizes="; ".join(quoted)
            )
            show_text(words, "hint")
        _show_chart(reader, listed, bore, currency)
        sheet = _show_costs(reader, listed, currency, in_one_cell(reader, doubts))
        with st.container(horizontal=True):
            is_placed = bore == best.size.bore_mm
            label = (
                Phrase("The bench has this size") if is_placed else Phrase("Try it on the bench")
            )
            if st.button(reader.tell(label), icon=":material/check:", disabled=is_placed):
                try_size(session, path, best.size.bore_mm)
                st.rerun()
            offer_sheet(reader, sheet, "pipe-sizes")
        show_text(reader.tell(_method(prices)), "caption")


def _ask_pipe(session: Session) -> tuple[str, str]:
    reader, scenario = session.reader, session.scenario
    pipes = {
        path: reader.say("{name}", name=name_of(scenario, path))
        for path in sizeable_pipes(scenario)
    }
    left, right = st.columns(2, wrap=False)
    with left:
        path = ask_choice(session, "pipe", reader.say("Pipe"), pipes)
    series = [("pvc", reader.say("PVC")), ("steel", reader.say("Steel"))]
    if (part_at(scenario, path).roughness_mm or 0) > PLASTIC_ROUGHNESS_MM:
        series.reverse()
    with right:
        return path, ask_choice(session, "sizes", reader.say("Table of sizes"), dict(series))


def _cautions(costs: list[SizeCost], is_a_branch: bool) -> list[Phrase]:
    best, cautions = cheapest(costs), []
    if best in (costs[0], costs[-1]):
        cautions.append(Phrase("It is at the end of the table, so a size beyond may cost less."))
    if best.velocity > TOP_VELOCITY:
        cautions.append(
            Phrase(
                "That is above the advised {velocity}, so noise, wear or water hammer may call "
                "for a wider pipe.",
                velocity=Measure(TOP_VELOCITY, "velocity"),
            )
        )
    if is_a_branch:
        cautions.append(
            Phrase(
                "Only the total flow is held. The size of a branch also changes what each tank "
                "gets, so check that on the bench."
            )
        )
    return cautions


def _method(prices: Prices) -> Phrase:
    return Phrase(
        "Every size carries the same flow with the valve wide open, driven by a pump chosen to "
        "suit it, and keeps this pipe's roughness and fittings. The pipe's price is repaid in "
        "equal yearly parts of i / (1 − (1 + i)⁻ⁿ) = {share}. The first prices are only "
        "examples: type your own.",
        share=Measure(capital_recovery(prices.interest, prices.years), "percent"),
    )


def _show_chart(reader: Reader, costs: list[SizeCost], bore_mm: float, currency: Currency) -> None:
    best = cheapest(costs)
    bores, top = [cost.size.bore_mm / 1000 for cost in costs], 2.2 * best.total or 1
    curves = (
        (Phrase("Energy"), [cost.energy_cost for cost in costs], styles.PURPLE, "dash"),
        (Phrase("Pipe"), [cost.pipe_cost for cost in costs], styles.BROWN, "dot"),
        (Phrase("Total"), [cost.total for cost in costs], styles.BLUE, "solid"),
    )
    dotted = {"mode": "lines+markers"}
    elements = [
        *(
            line(
                "cost",
                (bores, sums),
                name,
                {"color": colour, "width": 2.5, "dash": dash},
                options=dotted,
            )
            for name, sums, colour, dash in curves
        ),
        line("guide", ([bore_mm / 1000] * 2, [0, top]), Phrase("On the bench")),
        markers(
            "operating_point",
            (best.size.bore_mm / 1000, best.total),
            Phrase("Cheapest"),
            labels=[best.size.name],
        ),
    ]
    x = Axis(Phrase("Inner diameter"), "bore")
    y = Axis(reader.say("Cost a year ({unit})", unit=currency.symbol), "ratio", (0, top))
    description = Phrase("Yearly costs against the pipe's diameter.")
    plot(Chart("costs", description, x, y, elements, 330), reader)


def _show_costs(reader: Reader, costs: list[SizeCost], currency: Currency, warnings: str) -> Sheet:
    units, best, dearest = reader.units, cheapest(costs), max(cost.total for cost in costs)
    headings = [
        reader.say("Size"),
        reader.heading(Phrase("Velocity"), "velocity"),
        reader.heading(Phrase("Head"), "length"),
        *(
            f"{reader.tell(name)} ({currency.symbol})"
            for name in (Phrase("Energy"), Phrase("Pipe"), Phrase("Total"))
        ),
    ]
    shown: list[list[str]] = []
    rows: list[list[Cell]] = []
    for cost in costs:
        sums = cost.energy_cost, cost.pipe_cost, cost.total
        figures = units["velocity"].from_si(cost.velocity), units["length"].from_si(cost.head)
        rows.append([cost.size.name, *figures, *sums, warnings])
        shown.append(
            [
                f"{cost.size.name}\u00a0★" if cost is best else cost.size.name,
                *(reader.number(figure, 3) for figure in figures),
                *(sum_figure(amount, reader, dearest) for amount in sums),
            ]
        )
    show_table(headings, shown)
    return Sheet(reader.say("Pipe size"), [*headings, reader.tell(WARNINGS)], rows)
