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
    turned_down,
)
from pumpbench.energy.power import USUAL_PUMP_EFFICIENCY, Efficiencies, lacks_efficiency
from pumpbench.energy.ui.control_charts import show_budgets, show_turndown
from pumpbench.energy.ui.methods import CUBE_LAW, NAMES, show_remarks
from pumpbench.energy.ui.wording import PERCENT, flow_amount, share_of, show_heading
from pumpbench.energy.ui.year import show_year
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import UNKNOWN, Reader
from pumpbench.notation.units import KILOWATT_HOUR, METRIC, US_GALLON, Dimension, Measure
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.quantities import QUANTITIES
from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import Amount, keep_number, kept_number
from pumpbench.widgets.markup import Tone, show_table, show_text

FIRST_SHARE = 0.7  # of the full flow
_SHARES = (5, 100)  # %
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
    for method in METHODS:
        try:
            ways[method] = turned_down(bench, method, flow, efficiencies)
        except InputError as error:
            refusals[method] = error.phrase
    cube = cube_law_power(bench, flow, efficiencies)
    with chart:
        show_text(reader.say("Power at every flow"), "title")
        show_turndown(reader, bench, efficiencies, ways)
    with inputs:
        _show_verdict(reader, ways, cube, len(bench.outlets) > 1)
    left, right = st.columns(2, gap="medium", vertical_alignment="bottom")
    with left:
        show_text(reader.say("Where the power goes"), "title")
        show_budgets(reader, ways)
    with right.container(key="energy-ways"):
        _show_figures(reader, ways)
    with st.container(gap="xsmall"):
        _show_notices(reader, ways, refusals)
        show_text(
            reader.say(
                "Speed and trim follow the same affinity laws here, so at one flow they need "
                "about the same power. A real trimmed impeller loses a little efficiency, and a "
                "real drive loses a few per cent, which you can set above."
            ),
            "caption",
        )
    show_heading(reader.say("A year of running"))
    show_year(session, bench, efficiencies)


def _ask_flow(session: Session, bench: Scenario, full: Running) -> float:
    """Asks for the flow. A slider keeps a share, which suits any bench, and a field its figure."""
    reader, key = session.reader, "energy-share"
    kept = kept_number(session, "share_pct", _SHARES)
    suggested = _first_flow(session.scenario, full) if kept is None else kept / 100 * full.flow
    wanted = flow_amount(reader, "flow_m3_h", Phrase("Wanted flow"), suggested, 4)

    def slid() -> None:
        keep_number(session, "share_pct", st.session_state[key])
        keep_number(session, wanted.name, None)

    share = round(100 * METRIC["flow"].to_si(wanted.value(session)) / full.flow)
    st.session_state[key] = min(max(share, _SHARES[0]), _SHARES[1])
    is_assumed = lacks_efficiency(bench)
    label = reader.say("Share of the full flow")
    st.slider(label, *_SHARES, format="%d %%", key=key, on_change=slid)
    with st.container(key="energy-fields"):
        amounts = [wanted, _DRIVE, *([_PUMP] if is_assumed else [])]
        for amount, column in zip(amounts, st.columns(len(amounts), wrap=False), strict=True):
            with column:
                amount.ask(session)
    if is_assumed:
        words = reader.say(
            "A pump here has no efficiency curve, so {efficiency} is assumed at every flow. A "
            "real pump does worse when throttled, so these powers are rough.",
            efficiency=Measure(_PUMP.value(session) / 100, "percent"),
        )
        show_text(words, "warning")
    typed = kept_number(session, wanted.name, QUANTITIES["flow_m3_h"].valid)
    # Rounded for its field, the full flow could come out as more than the bench gives.
    is_full = typed is None and kept == _SHARES[1]
    return full.flow if is_full else METRIC["flow"].to_si(wanted.value(session))


def _first_flow(scenario: Scenario, full: Running) -> float:
    """Suggests the bench's present flow if it is already turned down, and else a usual share."""
    present = operate(assemble(scenario)).flow.item()
    return present if 0.05 < present / full.flow < 0.98 else FIRST_SHARE * full.flow


def _show_verdict(
    reader: Reader, ways: dict[Method, Running], cube: float, is_branched: bool
) -> None:
    if "throttle" not in ways or "speed" not in ways:
        return
    throttled, slowed = ways["throttle"].power, ways["speed"].power
    if not math.isfinite(throttled.total + slowed.total):
        return
    tiles = [
        (NAMES["throttle"], throttled.total, reader.say("the power to beat")),
        (NAMES["speed"], slowed.total, _saving(reader, slowed.total, throttled.total, True)),
        (CUBE_LAW, cube, _saving(reader, cube, throttled.total, False)),
    ]
    cells = "".join(
        f"<div><dt>{reader.tell(name)}</dt><dd>{reader.measure(power, 'power')}</dd>"
        f"<dd>{note}</dd></div>"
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
    show_table(["", *(reader.tell(NAMES[method]) for method in METHODS)], rows)


def _show_notices(
    reader: Reader, ways: dict[Method, Running], refusals: dict[Method, Phrase]
) -> None:
    remarks: list[tuple[Method, Phrase, Tone]] = [
        (method, reason, "warning") for method, reason in refusals.items()
    ]
    for method, running in ways.items():
        # Alike pumps would each say the same.
        by_code = {notice.code: notice for notice in reversed(running.notices)}
        remarks += [
            (method, notice.phrase, notice.severity) for notice in reversed(by_code.values())
        ]
    show_remarks(reader, remarks)
