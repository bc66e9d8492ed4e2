"""The viscous correction of ANSI/HI 9.6.7, whose parameter B is defined in metric units."""

from dataclasses import replace

from pumpbench.hydraulics.viscous import GREATEST_B
from pumpbench.notation.units import METRIC, Dimension, Unit
from pumpbench.solution.chapters.pump_terms import QUADRATIC, PumpTerms
from pumpbench.solution.writing.blocks import Block, Data, Step, Text, step
from pumpbench.solution.writing.terms import Term, marked


def correction_blocks(terms: PumpTerms) -> list[Block]:
    solved, say, correction = terms.solved, terms.solved.say, terms.pump.correction
    if not solved.scenario.model.viscosity_correction:
        return []
    if correction is None:
        lacking = say(
            "The viscous correction starts from the best-efficiency point, which this pump's data "
            "do not give. Its curve is left as it is on water."
        )
        return [Text(lacking, "warning")]
    introduction = say(
        "The curves were measured on water. The method of ANSI/HI 9.6.7 corrects them for this "
        "liquid."
    )
    b = terms.term("B", correction.b)
    blocks: list[Block] = [Text(introduction), *_parameter(terms, b)]
    if not terms.is_corrected:
        return [*blocks, Text(say("B is not above 1, so there is nothing to correct."))]
    if b.value > GREATEST_B:
        b = Term("", GREATEST_B)
        blocks.append(Text(say("The method ends at B = 40, so its factors are taken there.")))
    flow = terms.term("C_Q", correction.flow_factor)
    efficiency = terms.term("C_η", correction.efficiency_factor)
    return [
        *blocks,
        step(say("Factor on flow"), flow, "2.71**(-0.165 * log10(B)**3.15)", B=b),
        step(say("Factor on efficiency"), efficiency, "B**(-0.0547 * B**0.69)", B=b),
    ]


def _parameter(terms: PumpTerms, b: Term) -> list[Block]:
    solved, say, rated = terms.solved, terms.solved.say, terms.pump.rated
    listed = solved.scenario.pumps[terms.index]

    def metric(term: Term, dimension: Dimension) -> Term:
        return replace(term, unit=METRIC[dimension], also=None)

    head = terms.term(say("H_best"), rated.head(rated.best_flow), "length")
    if head.unit != METRIC["length"]:
        head = replace(head, also=METRIC["length"])
    read_at = terms.best_flow
    if terms.is_on_tail(terms.pump.best_flow):
        read_at = solved.term(say("Q_bottom"), rated.tail_flow, "flow").familiar
    flow = metric(terms.best_flow, "flow")
    viscosity = metric(solved.kinematic_viscosity, "kinematic_viscosity")
    rpm = Term(marked("N", terms.mark), listed.rated_speed_rpm, Unit("rpm"))
    stages = terms.term("s", listed.stages)
    data = [
        Step(say("Kinematic viscosity"), viscosity),
        Step(say("Best-efficiency flow, as rated"), flow),
        Step(say("Rated speed"), rpm),
        Step(say("Stages"), stages),
    ]
    parameter = step(
        say("Parameter B"),
        b,
        "16.5 * nu**0.5 * (n**2 * H / s)**0.0625 / ((n * Q)**0.375 * (speed * N)**0.25)",
        nu=viscosity,
        n=terms.scale,
        H=metric(head, "length"),
        s=1 if listed.stages == 1 else stages,
        Q=flow,
        speed=terms.speed,
        N=rpm,
    )
    return [
        Data(data),
        step(
            say("Head at the best-efficiency flow"), head, QUADRATIC, Q=read_at, **terms.rated_head
        ),
        parameter.noting(say("This formula takes cSt, m, m³/h and rpm.")),
    ]
