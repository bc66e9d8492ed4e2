"""The rig as SVG, with its instruments showing their readings. It holds none of a user's words."""

import math
from html import escape

from pumpbench.lab.rig import (
    INLET_GAUGE_HEIGHT,
    OUTLET_GAUGE_HEIGHT,
    Instruments,
    Rig,
)
from pumpbench.lab.ui.readouts import INSTRUMENTS, figures_of
from pumpbench.notation.reader import Reader

_AXIS = 215  # the pump's, down the page
_DIAL = 21
_SWEEP = 135  # degrees, each side of upright

_FRAME = f"""
<path class="pt-water" d="M14 296H446V326H14z"/>
<path class="pt-thin" d="M14 282V326H446V282"/>
<path class="pt-axis" d="M8 {_AXIS}H160"/>
<path class="pt-pipe" stroke-width="14" d="M60 316V{_AXIS}H190"/>
<path class="pt-pipe" stroke-width="10" d="M216 {_AXIS}V78H428V316"/>
<path class="pt-thin" d="M112 208V186M211 150H178V96"/>
<path class="pt-metal" d="M224 210H250V220H224z"/>
<rect class="pt-metal" x="250" y="194" width="62" height="42" rx="6"/>
<path class="pt-thin" d="M312 215H334"/>
<path class="pt-metal" d="M182 232L174 246H222L214 232M260 236V246H302V236"/>
"""
_MACHINES = f"""
<circle class="pt-pump" cx="198" cy="{_AXIS}" r="26"/>
<path class="pt-blades" d="M198 215q2-12 14-13M198 215q12 2 13 14M198 215q-2 12-14 13
M198 215q-12-2-13-14"/>
<rect class="pt-thin pt-meter" x="274" y="68" width="36" height="20" rx="3"/>
<path class="pt-thin" d="M292 68V50M283 78H301l-5-4m5 4l-5 4"/>
"""


def rig_svg(rig: Rig, shown: Instruments, opening: float, reader: Reader) -> str:
    units = [reader.units[dimension].symbol for _, dimension in INSTRUMENTS]
    figures = zip(figures_of(rig, shown, reader), units, strict=True)
    flow, inlet, outlet, power = (f"{figure} {unit}" for figure, unit in figures)
    top, say = rig.greatest, reader.say
    bores = (reader.measure(bore, "bore", 4) for bore in rig.bores)
    heights = (
        reader.measure(height, "length") for height in (INLET_GAUGE_HEIGHT, OUTLET_GAUGE_HEIGHT)
    )
    parts = [
        _FRAME,
        _stream(shown.flow / top.flow),
        _MACHINES,
        _valve(opening),
        _dial(112, 165, 1 + shown.inlet_pressure / (1.3 * top.inlet_pressure)),
        _dial(178, 75, shown.outlet_pressure / (1.15 * top.outlet_pressure)),
        _display(112, 114, "p₁", inlet, "inlet_pressure"),
        _display(168, 24, "p₂", outlet, "outlet_pressure"),
        _display(292, 24, "Q", flow, "flow"),
        _display(376, 202, "", power, "power", 88),
        _label(292, 16, say("Flow meter")),
        _label(168, 16, say("Outlet pressure")),
        _label(112, 106, say("Inlet pressure")),
        _label(376, 194, say("Power meter")),
        _label(281, 220, say("Motor")),
        _label(198, 263, say("Pump")),
        _label(374, 108, say("Valve")),
        _label(374, 124, f"{reader.number(opening, 4)} %"),
        _label(74, 240, f"D₁ = {next(bores)}", "start"),
        _label(228, 150, f"D₂ = {next(bores)}", "start"),
        '<path class="pt-measure" d="M36 215V165m-4 0H90M14 215V75m-4 0H156"/>',
        _label(19, 158, f"z₁ = {next(heights)}", "start"),
        _label(10, 68, f"z₂ = {next(heights)}", "start"),
    ]
    about = say(
        "The test rig: a pump draws from a sump and returns through a flow meter and a valve. "
        "Flow {flow}, inlet {inlet}, outlet {outlet}, power {power}.",
        flow=flow,
        inlet=inlet,
        outlet=outlet,
        power=power,
    )
    body = "".join(parts).replace("\n", " ")
    return (
        f'<div class="pt-rig"><svg viewBox="0 0 460 330" role="img" aria-label="{escape(about)}">'
        f"{body}</svg></div>"
    )


def _stream(share: float) -> str:
    """Draws dashes that move with the flow."""
    if share <= 0:
        return ""
    return (
        f'<path class="pt-stream" style="animation-duration:{0.35 / max(share, 0.05):.2f}s" '
        f'd="M60 316V{_AXIS}H216V78H428V316"/>'
    )


def _valve(opening: float) -> str:
    """Draws the valve, whose stem rises as it opens."""
    wheel = 58 - 0.2 * opening
    return (
        f'<path class="pt-thin" d="M374 78V{wheel:.1f}"/>'
        f'<path class="pt-wheel" d="M361 {wheel:.1f}H387"/>'
        f'<path class="{"pt-valve" if opening else "pt-shut"}" d="M358 66V90L390 66V90z"/>'
    )


def _dial(x: int, y: int, share: float) -> str:
    def tip(at: float, radius: float) -> str:
        angle = math.radians(_SWEEP * (2 * at - 1))
        return f"{x + radius * math.sin(angle):.1f} {y - radius * math.cos(angle):.1f}"

    ticks = "".join(f"M{tip(at / 8, _DIAL - 6)}L{tip(at / 8, _DIAL - 2)}" for at in range(9))
    return (
        f'<circle class="pt-dial" cx="{x}" cy="{y}" r="{_DIAL}"/>'
        f'<path class="pt-ticks" d="{ticks}"/>'
        f'<path class="pt-needle" d="M{x} {y}L{tip(min(max(share, 0), 1), _DIAL - 5)}"/>'
    )


def _display(x: int, top: int, symbol: str, text: str, name: str, width: int = 118) -> str:
    return (
        f'<rect class="pt-display" x="{x - width / 2}" y="{top}" width="{width}" '
        'height="26" rx="4"/>'
        f'<text class="pt-digits" x="{x}" y="{top + 18}" text-anchor="middle">'
        f'<tspan class="pt-symbol">{symbol} </tspan>'
        f'<tspan data-instrument="{name}">{escape(text)}</tspan></text>'
    )


def _label(x: int, y: int, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(text)}</text>'
