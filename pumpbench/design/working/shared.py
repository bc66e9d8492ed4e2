"""Terms and steps that several of a design's chapters use."""

from collections.abc import Iterable

from pumpbench.design.brief import Brief
from pumpbench.design.cautions import Caution
from pumpbench.design.motors import Motor
from pumpbench.notation.reader import UNKNOWN, Reader
from pumpbench.notation.units import POWER_UNITS
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Table, Text, step
from pumpbench.solution.writing.figures import figure, sentence
from pumpbench.solution.writing.terms import Term

_MOTOR_UNITS = [POWER_UNITS[symbol] for symbol in ("kW", "cv", "hp")]


def wanted_flow(solved: SolvedBench, brief: Brief) -> Term:
    return solved.term(solved.say("Q_wanted"), brief.wanted_flow, "flow")


def design_flow(solved: SolvedBench, brief: Brief) -> Term:
    return solved.term("Q", brief.design_flow, "flow")


def npsh_margin(solved: SolvedBench, brief: Brief) -> Term:
    return solved.term("ΔNPSH", brief.npsh_margin_m, "length")


def told(reader: Reader, cautions: Iterable[Caution]) -> list[Block]:
    return [Text(sentence(caution.phrase, reader), caution.tone) for caution in cautions]


def motor_name(reader: Reader, motor: Motor | None) -> str:
    """Names a standard motor in hp, whatever the reader's unit."""
    if motor is None or motor.standard is None or not motor.shaft_power:
        return UNKNOWN
    name = f"{reader.number(POWER_UNITS['hp'].from_si(motor.standard), 3)}\u00a0hp"
    if reader.units["power"].symbol == "hp":
        return name
    return f"{name} ({reader.measure(motor.standard, 'power').replace(' ', chr(0xA0))})"


def motor_table(solved: SolvedBench, motor: Motor, title: str) -> Table:
    powers = {
        solved.say("Shaft power"): motor.shaft_power,
        solved.say("Least motor"): motor.least,
        solved.say("Standard motor"): motor.standard,
    }
    rows = [
        [label, *(figure(unit.from_si(power), solved.reader.language, 3) for unit in _MOTOR_UNITS)]
        for label, power in powers.items()
        if power
    ]
    return Table("fittings", [title, *(unit.symbol for unit in _MOTOR_UNITS)], rows)


def motor_blocks(
    solved: SolvedBench, brief: Brief, motor: Motor, *, flow: Term, head: Term, efficiency: Term
) -> list[Block]:
    say = solved.say
    shaft = step(
        say("Shaft power"),
        solved.term(say("P_shaft"), motor.shaft_power, "power"),
        "gamma * Q * H / eta",
        gamma=solved.specific_weight,
        Q=flow,
        H=head,
        eta=efficiency,
    )
    least = step(
        say("Least motor"),
        solved.term(say("P_least"), motor.least, "power"),
        "(1 + m) * P",
        m=solved.term("m_P", motor.margin),
        P=shaft.result,
    )
    if brief.motor_margin_pct is None:
        least = least.noting(
            say(
                "The margin is 50 % up to 0.2 cv, 30 % up to 0.5 cv, 20 % up to 10 cv, 15 % up to "
                "20 cv and 10 % above."
            )
        )
    return [shaft, least, motor_table(solved, motor, say("Power"))]
