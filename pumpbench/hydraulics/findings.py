"""The named states of a solved bench, as codes and numbers. The words are chosen elsewhere."""

from collections.abc import Iterator

import numpy as np

from pumpbench.hydraulics.arrays import Array, Mask, highest, one, quietly, total
from pumpbench.hydraulics.doubts import about_pump_data
from pumpbench.hydraulics.finding import Finding
from pumpbench.hydraulics.friction import LAMINAR_LIMIT, ROUGHEST_MEASURED, TURBULENT_LIMIT
from pumpbench.hydraulics.operation import NPSH_MARGIN, Operation
from pumpbench.hydraulics.profile import Stretch, stretches
from pumpbench.hydraulics.pumps import PREFERRED_RANGE, RECIRCULATION_BELOW, PumpDuty
from pumpbench.hydraulics.scalars import some
from pumpbench.hydraulics.viscous import GREATEST_B
from pumpbench.notation.units import Dimension
from pumpbench.properties import STANDARD_GRAVITY

THICK_LIQUID = 10e-6  # m²/s, from which a pump's water curve is noticeably off
COLDEST_WATER = 1.8e-6  # m²/s
EARTHLY_GRAVITY = 0.05  # the share by which g may differ unremarked, as the 10 of textbooks does
# Hazen-Williams was fitted to water of about 5 to 30 °C, in bores from 50 mm, up to 3 m/s.
HAZEN_WILLIAMS_VISCOSITY = (0.8e-6, 1.55e-6)
HAZEN_WILLIAMS_LEAST_BORE = 0.05
HAZEN_WILLIAMS_TOP_SPEED = 3.0
LEAST_VACUUM = 0.01  # m, below which a pipe counts as lying on its hydraulic grade line

OFF_THE_DATA = {"below_pump_data", "beyond_pump_data", "curve_turns_up"}
BOILING = {"cavitation", "boiling_in_pipe", "boiling_in_tank"}


@quietly
def findings(operation: Operation) -> list[Finding]:
    """Lists the warnings and named states that hold for at least one bench of a solved batch.

    Each has a code, a mask of the benches that it holds for, and its figures in SI.
    `notices.notices` puts them into words.

    >>> from pumpbench.hydraulics.assembly import assemble
    >>> from pumpbench.hydraulics.operation import operate
    >>> from pumpbench.scenario.examples import example
    >>> [finding.code for finding in findings(operate(assemble(example("too-slow"))))]
    ['no_flow']
    """
    found = [*_about_the_point(operation), *_about_tanks(operation)]
    for duty in operation.pumps:
        for about in (about_pump_data, _about_correction, _about_pump_health):
            found += about(duty, operation)
    for stretch in stretches(operation).values():
        found += [*_about_route(stretch, operation), *_about_friction(stretch)]
    return [finding for finding in found if some(finding.holds)]


def _about_the_point(operation: Operation) -> Iterator[Finding]:
    installation = operation.installation
    if not installation.pumps:
        yield Finding("no_pump", np.array([True]))
        return
    static: tuple[Array, Dimension] = (operation.static_head, "length")
    short = operation.stopped & ~installation.system.shut
    yield Finding("valve_shut", installation.system.shut)
    yield from _about_no_flow(operation, short)
    yield Finding("shut_off_unknown", short & ~installation.curve.shows_shut_off)
    if operation.unsteady.any():
        flow, head = installation.system.at(operation.position)
        yield Finding(
            "unsteady", operation.unsteady, "", {"flow": (flow, "flow"), "head": (head, "length")}
        )
    if operation.runs_on_true_hump.any():
        other, _ = operation.other_crossing
        yield Finding("two_crossings", np.isfinite(other), "", {"flow": (other, "flow")})
        yield Finding(
            "cannot_start",
            operation.runs_on_true_hump & installation.curve.shows_shut_off,
            "",
            {"lift": static, "shut_off": (installation.curve.head(np.zeros(1)), "length")},
        )
    factor = STANDARD_GRAVITY / installation.gravity
    yield Finding(
        "other_gravity", abs(factor - 1) > EARTHLY_GRAVITY, "", {"factor": (factor, "ratio")}
    )
    if any(pump.correction is None for pump in installation.pumps):
        viscosity = installation.liquid.kinematic_viscosity
        thick = viscosity >= THICK_LIQUID
        yield Finding("water_curve", thick, "", {"viscosity": (viscosity, "kinematic_viscosity")})


def _about_no_flow(operation: Operation, short: Mask) -> Iterator[Finding]:
    installation = operation.installation
    lift: dict[str, tuple[Array, Dimension]] = {"lift": (operation.static_head, "length")}
    if some(short) and some(has_false_hump := installation.curve.has_false_hump):
        heads = [pump.head(pump.measured_range[0]) for pump in installation.pumps]
        measured = highest(heads) if installation.in_parallel else total(heads)
        could_lift = short & has_false_hump & (measured > operation.static_head)
        yield Finding(
            "no_flow", could_lift, "", lift | {"head": (measured, "length")}, "false_hump"
        )
        short = short & ~could_lift
    yield Finding("no_flow", short, "", lift | {"shortfall": (operation.shortfall, "length")})


def _about_tanks(operation: Operation) -> Iterator[Finding]:
    installation = operation.installation
    vapor = installation.liquid.vapor_pressure
    for tank in (installation.source, *(outlet.tank for outlet in installation.outlets)):
        pressure = installation.atmospheric_pressure + tank.pressure
        yield Finding(
            "boiling_in_tank",
            pressure < vapor,
            tank.path,
            {"shortfall": (vapor - pressure, "pressure"), "vapor": (vapor, "pressure")},
        )
    at_rest = installation.npsh_available(np.zeros(1))
    most = at_rest - installation.source.level
    yield Finding("source_too_low", (at_rest < 0) & (most > 0), "", {"most": (most, "length")})
    for outlet, flow in zip(installation.outlets, operation.outlet_flows, strict=True):
        yield Finding("drains_back", flow < 0, outlet.tank.path, {"flow": (-flow, "flow")})


def _about_correction(duty: PumpDuty, operation: Operation) -> Iterator[Finding]:
    pump, path = duty.pump, duty.pump.path
    if pump.correction is not None:
        b = pump.correction.b
        is_thin = operation.installation.liquid.kinematic_viscosity <= COLDEST_WATER
        yield Finding("water_corrected", is_thin & (b > 1), path)
        yield Finding("too_viscous", b >= GREATEST_B, path, {"b": (b, "ratio")})


def _about_pump_health(duty: PumpDuty, operation: Operation) -> Iterator[Finding]:
    path, running = duty.pump.path, duty.flow > 0
    yield Finding(
        "pump_idle",
        operation.flowing & ~running,
        path,
        {"head": (operation.head, "length"), "peak": (duty.pump.peak[1], "length")},
    )
    yield Finding(
        "negative_head", running & (duty.head < 0), path, {"head": (-duty.head, "length")}
    )
    if not operation.installation.suction:  # a suction pipe would report this itself
        lack = -duty.npsh_available
        yield Finding(
            "boiling_in_pipe", running & (lack > 0), path, {"shortfall": (lack, "length")}
        )
    margin = duty.npsh_margin
    advised: tuple[Array, Dimension] = (one(NPSH_MARGIN), "length")
    npsh: dict[str, tuple[Array, Dimension]] = {
        "available": (duty.npsh_available, "length"),
        "required": (duty.npsh_required, "length"),
    }
    yield Finding("cavitation", margin < 0, path, npsh | {"shortfall": (-margin, "length")})
    yield Finding(
        "low_npsh_margin",
        (margin >= 0) & (margin < NPSH_MARGIN),
        path,
        {"margin": (margin, "length"), "advised": advised},
    )
    is_scant = (duty.npsh_available >= 0) & (duty.npsh_available < NPSH_MARGIN)
    yield Finding(
        "low_npsh_available",
        running & is_scant & np.isnan(margin),
        path,
        {"available": npsh["available"], "advised": advised},
    )
    share = np.where(running, duty.share_of_best_flow, np.nan)
    values: dict[str, tuple[Array, Dimension]] = {"share": (share, "percent")}
    least, most = PREFERRED_RANGE
    yield Finding("recirculation", share < RECIRCULATION_BELOW, path, values)
    yield Finding(
        "below_preferred_range", (share >= RECIRCULATION_BELOW) & (share < least), path, values
    )
    yield Finding("above_preferred_range", share > most, path, values)
    best, fit = duty.pump.rated.best_flow, duty.pump.rated.efficiency_fit
    is_named = (share < least) | (share > most)
    yield Finding("best_flow_estimated", is_named & ((best < fit.low) | (best > fit.high)), path)


def _about_route(stretch: Stretch, operation: Operation) -> Iterator[Finding]:
    installation, pipe = operation.installation, stretch.state.pipe
    climb = stretch.end_level - stretch.start_level
    yield Finding(
        "pipe_too_short",
        climb > pipe.length * (1 + 1e-9),
        pipe.path,
        {"length": (pipe.length, "length"), "climb": (climb, "length")},
    )
    # An end that opens into a tank is submerged, and has the tank's pressure or more.
    from_tank = bool(installation.suction) and pipe is installation.suction[0]
    last_pipes = [
        (outlet.pipes or installation.discharge)[-1].path for outlet in installation.outlets
    ]
    into_tank = pipe.path in last_pipes and pipe.path not in installation.end_levels
    at_end = one(np.nan) if into_tank else stretch.end_pressure_head
    head = np.fmin(np.nan if from_tank else stretch.start_pressure_head, at_end)
    above_boiling = installation.atmospheric_pressure - installation.liquid.vapor_pressure
    lack = -(head + above_boiling / installation.specific_weight)
    yield Finding("boiling_in_pipe", lack > 0, pipe.path, {"shortfall": (lack, "length")})
    if into_tank or any(pipe is before_pump for before_pump in installation.suction):
        return
    is_above = (at_end < -LEAST_VACUUM) & ~(lack > 0)
    if pipe.path in last_pipes:  # an exit coefficient under 1 would pass for a vacuum
        is_above = is_above & (stretch.end_level > stretch.end_energy + LEAST_VACUUM)
    yield Finding("above_grade_line", is_above, pipe.path, {"height": (-at_end, "length")})


def _about_friction(stretch: Stretch) -> Iterator[Finding]:
    state, pipe = stretch.state, stretch.state.pipe
    reynolds = state.reynolds
    values: dict[str, tuple[Array, Dimension]] = {"reynolds": (reynolds, "ratio")}
    laminar = (reynolds > 0) & (reynolds < LAMINAR_LIMIT)
    if pipe.method == "fixed":
        yield Finding("fixed_friction_in_laminar_flow", laminar, pipe.path, values)
    elif pipe.method == "hazen_williams":
        thinnest, thickest = HAZEN_WILLIAMS_VISCOSITY
        outside = (pipe.kinematic_viscosity < thinnest) | (pipe.kinematic_viscosity > thickest)
        outside = (
            outside | (pipe.diameter < HAZEN_WILLIAMS_LEAST_BORE) | (reynolds < TURBULENT_LIMIT)
        )
        outside = outside | (np.abs(state.velocity) > HAZEN_WILLIAMS_TOP_SPEED)
        yield Finding("outside_hazen_williams", outside & (reynolds > 0), pipe.path)
    else:
        between = (reynolds >= LAMINAR_LIMIT) & (reynolds < TURBULENT_LIMIT)
        yield Finding("transitional_flow", between, pipe.path, values)
        rough = (pipe.relative_roughness > ROUGHEST_MEASURED) & (reynolds >= LAMINAR_LIMIT)
        yield Finding("very_rough", rough, pipe.path, {"ratio": (pipe.relative_roughness, "ratio")})
    for fitting in pipe.fittings:
        if fitting.kind == "exit":
            too_small = (fitting.count > 0) & (fitting.k > 0) & (fitting.k < 2)
            yield Finding("laminar_exit", laminar & too_small & (state.flow > 0), pipe.path)
