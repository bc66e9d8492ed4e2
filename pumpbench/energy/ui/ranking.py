"""Every parameter, ranked by its effect on flow and on power."""

import math
from html import escape

import streamlit as st

from pumpbench.bench.tracks import display_for
from pumpbench.energy.parameters import parameter_name
from pumpbench.energy.sensitivity import Effect, Ranking, Target, ranking
from pumpbench.energy.ui.wording import (
    PERCENT,
    WARNINGS,
    explain_stars,
    in_one_cell,
    share_of,
    starred,
)
from pumpbench.hydraulics.results import RESULTS
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Measure
from pumpbench.scenario.model import Scenario
from pumpbench.tables.spreadsheet import Cell, Sheet
from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import Amount, ask_choice
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.sheets import offer_sheet

_SIDES = ("down", "up")
_STEP = Amount("step_pct", Phrase("Step down and up"), 10, (0.1, 50), PERCENT)


def show_ranking(session: Session) -> None:
    reader, scenario = session.reader, session.scenario
    ranked = ranking(scenario, _STEP.value(session) / 100)
    titles: dict[Target, str] = {
        "flow": reader.say("Flow"),
        "power": reader.tell(RESULTS[ranked.power_key].label),
    }
    inputs, about = st.columns([2, 3], gap="medium", vertical_alignment="center")
    with inputs.container(key="energy-rank-fields"):
        left, right = st.columns(2, wrap=False)
        with left:
            options = {str(target): title for target, title in titles.items()}
            is_by_flow = ask_choice(session, "rank", reader.say("Rank by"), options) == "flow"
        with right:
            step = _STEP.ask(session)
    with about:
        method = reader.say(
            "Each parameter moves alone, by {step} of its value. Tank levels and pressures move "
            "by {step} of the pump's head. Temperature, altitude, age, clogging and whatever is "
            "zero move by {step} of their slider.",
            step=Measure(step / 100, "percent"),
        )
        show_text(method, "caption")
    for notice in ranked.warnings:
        show_text(reader.tell(notice.phrase), "warning")
    effects = ranked.by("flow" if is_by_flow else "power")
    _show_bars(reader, scenario, ranked, effects, titles)
    if any(ranked.doubts(effect, "power", side) for effect in effects for side in (0, 1)):
        explain_stars(reader)
    idle = [
        parameter_name(scenario, effect.path) for effect in ranked.effects if effect not in effects
    ]
    if idle:
        listed = "; ".join(map(reader.tell, idle))
        show_text(reader.say("No effect on either: {names}.", names=listed), "caption")
    if any(
        math.isnan(change)
        for effect in effects
        for pair in effect.changes.values()
        for change in pair
    ):
        words = reader.say("A dash marks a step that leaves no steady point, or an unknown power.")
        show_text(words, "caption")
    with st.container(horizontal=True):
        offer_sheet(reader, _sheet(reader, scenario, effects, titles), "sensitivity")


def _show_bars(
    reader: Reader,
    scenario: Scenario,
    ranked: Ranking,
    effects: list[Effect],
    titles: dict[Target, str],
) -> None:
    """Draws both columns to one scale, so that flow and power can be compared."""
    longest = max((effect.size(target) for effect in effects for target in titles), default=1.0)
    rows = []
    for effect in effects:
        display = display_for(scenario, effect.path, reader.units)
        name = escape(reader.tell(parameter_name(scenario, effect.path)))
        figures = [reader.number(display.shown(value), 3) for value in effect.values]
        sides = [side for side, value in enumerate(effect.values) if value != effect.present]
        values = " ".join(f"{_arrow(side)} {figures[side]}\u00a0{display.symbol}" for side in sides)
        bars = ""
        for target, changes in effect.changes.items():
            cell = (
                _bar(
                    reader, side, changes[side], longest, bool(ranked.doubts(effect, target, side))
                )
                for side in sides
            )
            bars += f"<td>{''.join(cell)}</td>"
        rows.append(f'<tr><th scope="row">{name}<small>{values}</small></th>{bars}</tr>')
    headings = (reader.say("Parameter"), *titles.values())
    head = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in headings)
    st.html(
        f'<table class="pb-table pe-ranking"><thead><tr>{head}</tr></thead>'
        f"<tbody>{''.join(rows)}</tbody></table>"
    )


def _arrow(side: int) -> str:
    return f'<b class="pe-{_SIDES[side]}">{"▼▲"[side]}</b>'


def _bar(reader: Reader, side: int, change: float, longest: float, is_estimate: bool) -> str:
    reach = change / longest / 2 if math.isfinite(change) else 0
    place = f"margin-left:{0.5 + min(reach, 0):.2%};width:{abs(reach):.2%}"
    figure = share_of(change, reader, 2 if abs(change) < 0.01 else 1, is_signed=True)
    figure = starred(figure, is_estimate)
    return (
        f'<div class="pe-effect"><span class="pe-track"><i class="pe-{_SIDES[side]}" '
        f'style="{place}"></i></span>{_arrow(side)}<span>{figure}</span></div>'
    )


def _sheet(
    reader: Reader, scenario: Scenario, effects: list[Effect], titles: dict[Target, str]
) -> Sheet:
    sides = reader.say("Step down"), reader.say("Step up")
    changes = [f"{side}: {title} (%)" for title in titles.values() for side in sides]
    rows: list[list[Cell]] = []
    for effect in effects:
        display = display_for(scenario, effect.path, reader.units)
        name = reader.tell(parameter_name(scenario, effect.path))
        rows.append(
            [
                f"{name} ({display.symbol})" if display.symbol else name,
                *map(display.shown, effect.values),
                *(100 * change for target in titles for change in effect.changes[target]),
                *(
                    in_one_cell(reader, (item.phrase for item in found))
                    for found in effect.warnings
                ),
            ]
        )
    warnings = [f"{side}: {reader.tell(WARNINGS)}" for side in sides]
    headings = [reader.say("Parameter"), *sides, *changes, *warnings]
    return Sheet(reader.say("What matters most"), headings, rows)
