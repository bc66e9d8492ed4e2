"""How one reading is worked out, in symbols and then in numbers."""

from pumpbench.lab.reduction import reduce_reading
from pumpbench.lab.rig import (
    INLET_GAUGE_HEIGHT,
    OUTLET_GAUGE_HEIGHT,
    Instruments,
    Rig,
)
from pumpbench.notation.reader import Reader
from pumpbench.solution.writing.blocks import Block, Data, Step, step
from pumpbench.solution.writing.terms import Kind, Term, coherent_term


def work_reading(rig: Rig, shown: Instruments, reader: Reader) -> list[Block]:
    def term(symbol: str, si: float, kind: Kind = "length") -> Term:
        return coherent_term(symbol, si, kind, reader.units)

    say, worked = reader.say, reduce_reading(rig, shown)
    flow, meter = term("Q", shown.flow, "flow"), term("P_el", shown.power, "power")
    p1 = term("p_1", shown.inlet_pressure, "pressure")
    p2 = term("p_2", shown.outlet_pressure, "pressure")
    d1, d2 = (term(f"D_{at}", bore, "bore") for at, bore in enumerate(rig.bores, 1))
    v1, v2 = (
        term(f"v_{at}", velocity, "velocity") for at, velocity in enumerate(worked.velocities, 1)
    )
    gamma = term("γ", rig.specific_weight, "specific_weight")
    pressure, velocity = term("h_p", worked.pressure_head), term("h_v", worked.velocity_head)
    head = term("H", worked.head)
    useful = term("P_h", worked.hydraulic_power, "power")
    shaft = term(say("P_shaft"), worked.shaft_power, "power")
    read = (
        (say("Flow"), flow),
        (say("Inlet gauge"), p1),
        (say("Outlet gauge"), p2),
        (say("Electrical power"), meter),
    )
    through = "4 * Q / (pi * D**2)"
    return [
        Data([Step(label, reading) for label, reading in read]),
        step(say("Velocity at the inlet gauge"), v1, through, Q=flow, D=d1),
        step(say("Velocity at the outlet gauge"), v2, through, Q=flow, D=d2),
        step(
            say("Gain in pressure head"), pressure, "(p2 - p1) / gamma", p2=p2, p1=p1, gamma=gamma
        ),
        step(
            say("Gain in velocity head"),
            velocity,
            "(v2**2 - v1**2) / (2 * g)",
            v2=v2,
            v1=v1,
            g=term("g", rig.installation.gravity.item(), "acceleration"),
        ),
        step(
            say("Head"),
            head,
            "hp + hv + z2 - z1",
            hp=pressure,
            hv=velocity,
            z2=term("z_2", OUTLET_GAUGE_HEIGHT),
            z1=term("z_1", INLET_GAUGE_HEIGHT),
        ).noting(
            say(
                "The gauges' lines are full of water, so each gauge reads low by its height above "
                "the pump's axis."
            )
        ),
        step(say("Hydraulic power"), useful, "gamma * Q * H", gamma=gamma, Q=flow, H=head),
        step(
            say("Shaft power"),
            shaft,
            "eta * P",
            eta=term("η_motor", rig.motor_efficiency, "ratio"),
            P=meter,
        ),
        step(
            say("Efficiency"), term("η", worked.efficiency, "percent"), "a / b", a=useful, b=shaft
        ),
    ]
