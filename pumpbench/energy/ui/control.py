"""Throttle, slow down or trim: the three side by side for one flow."""

import math
from collections.abc import Callable

import streamlit as st

from pumpbench.energy.control import (
    METHODS,
    Method,
    Running,
    cube_law_power,
    flat_out,
    full_flow,
    turndown_curves,
    turned_down,
)
from pumpbench.energy.power import USUAL_PUMP_EFFICIENCY, Efficiencies, lacks_efficiency
from pumpbench.energy.ui.control_charts import show_budgets, show_turndown
from pumpbench.energy.ui.methods import (
    CUBE_LAW,
    NAMES,
    Remark,
    assumed_efficiency,
    column_names,
    doubts_about_cube_law,
    show_remarks,
)
from pumpbench.energy.ui.wanted_flow import WantedFlow
from pumpbench.energy.ui.wording import PERCENT, explain_stars, share_of, show_heading, starred
from pumpbench.energy.ui.year import show_year
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import UNKNOWN, Reader
from pumpbench.notation.units import KILOWATT_HOUR, US_GALLON, Dimension, Measure
from pumpbench.scenario.model import Scenario
from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import Amount
from pumpbench.widgets.markup import show_table, show_text
from pumpbench.widgets.progress import progress_bar

_DRIVE = Amount("drive_pct", Phrase("Speed drive efficiency"), 100, (10, 100), PERCENT)
_PUMP = Amount(
    "pump_pct", Phrase("Assumed pump efficiency"), 100 * USUAL_PUMP_EFFICIENCY, (1, 100), PERCENT
)


def show_control(session: Session) -> None:
    reader, bench = session.reader, flat_out(session.scenario)
    efficiencies = Efficiencies(_PUMP.value(session) / 100, _DRIVE.value(session) / 100)
    full = full_flow(bench, efficiencies)
    opening = reader.say(
        "With the valve wide open, at rated speed and with a full impeller, this bench gives "
        "{flow}. Here are three ways to get less.",
        flow=Measure(full.flow, "flow"),
    )
    show_text(opening)
    chart, inputs = st.columns(2, gap="medium")  # on a phone, the slider is right below its chart
    with inputs:
        flow = _ask_flow(session, bench, full)
    ways: dict[Method, Running] = {}
    refusals: dict[Method, Phrase] = {}
    with inputs, progress_bar(reader.say("Solving the three ways…")) as progress:
        for done, method in enumerate(METHODS):
            progress(done / (len(METHODS) + 1))
            try:
                ways[method] = turned_down(bench, method, flow, efficiencies)
            except InputError as error:
                refusals[method] = error.phrase
        progress(len(METHODS) / (len(METHODS) + 1))
        curves = turndown_curves(bench, efficiencies)
    cube = cube_law_power(bench, flow, efficiencies)
    with chart:
        show_text(reader.say("Power at every flow"), "title")
        show_turndown(reader, bench, efficiencies, curves, ways)
    with inputs:
        _show_verdict(reader, ways, cube, full.is_estimate, len(bench.outlets) > 1)
    left, right = st.columns(2, gap="medium", vertical_alignment="bottom")
    with left:
        show_text(reader.say("Where the power goes"), "title")
        show_budgets(reader, ways)
    with right.container(key="energy-ways"):
        _show_figures(reader, ways)
    with st.container(gap="xsmall"):
        _show_notices(reader, full, ways, refusals)
        show_text(
            reader.say(
                "Speed and trim follow the same affinity laws here, so at one flow they need "
                "about the same power. A real trimmed impeller loses a little efficiency, and a "
                "real drive loses a few per cent, which you can set above."
            ),
            "caption",
        )
    show_heading(reader.say("A year of running"))
    show_year(session, bench, efficiencies, flow)


def _ask_flow(session: Session, bench: Scenario, full: Running) -> float:
    wanted, is_assumed = WantedFlow(session, full.flow), lacks_efficiency(bench)
    wanted.show_slider()
    with st.container(key="energy-fields"):
        amounts = [_DRIVE, *([_PUMP] if is_assumed else [])]
        first, *others = st.columns(1 + len(amounts), wrap=False)
        with first:
            wanted.show_field()
        for amount, column in zip(amounts, others, strict=True):
            with column:
                amount.ask(session)
    if is_assumed:
        show_text(session.reader.tell(assumed_efficiency(_PUMP.value(session) / 100)), "warning")
    return wanted.flow


def _show_verdict(
    reader: Reader,
    ways: dict[Method, Running],
    cube: float,
    is_cube_estimate: bool,
    is_branched: bool,
) -> None:
    if "throttle" not in ways or "speed" not in ways:
        return
    throttled, slowed = ways["throttle"].power, ways["speed"].power
    if not math.isfinite(throttled.total + slowed.total):
        return
    throttling, speed, _ = column_names(reader, ways)
    law = starred(reader.tell(CUBE_LAW), is_cube_estimate)
    tiles = [
        (throttling, throttled.total, reader.say("the power to beat")),
        (speed, slowed.total, _saving(reader, slowed.total, throttled.total, True)),
        (law, cube, _saving(reader, cube, throttled.total, False)),
    ]
    cells = "".join(
        f"<div><dt>{name}</dt><dd>{reader.measure(power, 'power')}</dd><dd>{note}</dd></div>"
        for name, power, note in tiles
    )
    st.html(f'<dl class="pe-tiles">{cells}</dl>')
    static = slowed.lift / (slowed.lift + slowed.pipes)
    if is_branched:
        why = Phrase(
            "The cube law, P ∝ Q³, holds only if all of the head is friction. With several tanks, "
            "the power for lifting is net of any tank that drains back."
        )
    elif static > 0.005:
        why = Phrase(
            "The cube law, P ∝ Q³, holds only if all of the head is friction. At this flow "
            "{share} of it is static, and slowing down does not lessen that part.",
            share=Measure(static, "percent", 2),
        )
    elif static < -0.005:
        why = Phrase(
            "The cube law, P ∝ Q³, holds only if all of the head is friction. Here gravity does "
            "part of the work, and a greater part at low flow."
        )
    else:
        why = Phrase(
            "With no static head, the cube law, P ∝ Q³, misses only by the change in the "
            "friction factor."
        )
    show_text(reader.tell(why), "hint")


def _saving(reader: Reader, power: float, throttled: float, is_true: bool) -> str:
    saved = 1 - power / throttled
    share = share_of(abs(saved), reader)
    if not math.isfinite(saved):
        return ""
    if saved < -0.0005:
        return reader.say("{share} more", share=share)
    if is_true:
        return reader.say("really saves {share}", share=share)
    return reader.say("promises to save {share}", share=share)


def _show_figures(reader: Reader, ways: dict[Method, Running]) -> None:
    def row(label: Phrase, dimension: Dimension, value: Callable[[Running], float]) -> list[str]:
        cells = (
            reader.figure(value(ways[method]), dimension) if method in ways else ""
            for method in METHODS
        )
        return [reader.heading(label, dimension), *(cell or UNKNOWN for cell in cells)]

    def setting(method: Method) -> str:
        if method not in ways:
            return UNKNOWN
        if method == "throttle":
            return reader.say("burns {head}", head=Measure(ways[method].valve_head, "length"))
        return reader.measure(ways[method].setting, "percent")

    is_us = reader.units.system == "us"
    per_volume = (1000 * US_GALLON if is_us else 1) / KILOWATT_HOUR
    intensity = Phrase("Energy ({unit})", unit="kWh/1000 gal" if is_us else "kWh/m³")
    rows = [
        [reader.say("Valve, speed or diameter"), *map(setting, METHODS)],
        row(Phrase("Head"), "length", lambda running: running.head),
        row(Phrase("Efficiency"), "percent", lambda running: running.efficiency),
        row(Phrase("Electrical power"), "power", lambda running: running.power.total),
        row(intensity, "ratio", lambda running: running.energy_per_volume * per_volume),
    ]
    show_table(["", *column_names(reader, ways)], rows)


def _show_notices(
    reader: Reader, full: Running, ways: dict[Method, Running], refusals: dict[Method, Phrase]
) -> None:
    if any(running.is_estimate for running in (full, *ways.values())):
        explain_stars(reader)
    remarks: list[Remark] = [
        (NAMES[method], reason, "warning") for method, reason in refusals.items()
    ]
    for method, running in ways.items():
        remarks += [(NAMES[method], notice.phrase, notice.severity) for notice in running.notices]
    show_remarks(reader, remarks + doubts_about_cube_law(CUBE_LAW, full))
