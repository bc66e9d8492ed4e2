"""Recognises a usual mistake by making it: the variant is solved again, wrongly."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from pumpbench.homework.assignment import Assignment
from pumpbench.homework.draws import Variant
from pumpbench.homework.nominal import nominal_diameters, size_with_bore
from pumpbench.homework.questions import Question
from pumpbench.hydraulics.arrays import one, quietly
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.operation import Operation, operate
from pumpbench.hydraulics.pipes import Pipe
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import FLOW_UNITS, METRIC, POWER_UNITS, US, Dimension, Unit, Units

WORDS = {
    "right": Phrase("Right, within the tolerance."),
    "blank": Phrase("Not answered yet."),
    "wrong": Phrase("Not within the tolerance. Check the lift, each loss and the units."),
    "static_head": Phrase(
        "This is what comes out with the static head left out. The pump must also lift the liquid."
    ),
    "source_level": Phrase(
        "This is what comes out with the source's level left out. Measure from its surface."
    ),
    "source_sign": Phrase(
        "This is what comes out with the wrong sign on the source's level. Below the pump, it is "
        "negative."
    ),
    "losses": Phrase("This is the static head alone. Add the losses."),
    "vapor_pressure": Phrase("This is what comes out with the vapor pressure left out."),
    "hydraulic_power": Phrase("This is the power given to the liquid. Allow for the efficiency."),
    "fittings": Phrase("This is what comes out with the fittings left out. Add their losses."),
    "nominal_size": Phrase(
        "This is what comes out with the pipe's nominal size. Use its inner diameter."
    ),
    "fanning": Phrase(
        "This is what comes out with Fanning's and Darcy's friction factors mixed up. Darcy's is "
        "four times Fanning's."
    ),
    "unit": Phrase("This would be right in {used}. Give it in {asked}."),
    "fraction": Phrase("This would be right as a fraction. Give it in per cent."),
}
_FLOW, _POWERS = "flow_m3_h", ("shaft_power_kw", "electrical_power_kw")
_NPSH = ("npsh_available_m", "npsh_margin_m")
_OTHER_UNITS: dict[Dimension, list[Unit]] = {
    "flow": [*FLOW_UNITS.values(), Unit("m³/s"), Unit("L/min", 1e-3 / 60)],
    "power": list(POWER_UNITS.values()),
    "length": [METRIC["length"], US["length"]],
    "percent": [METRIC["ratio"]],
}


@dataclass(frozen=True)
class Feedback:
    code: str  # a key of WORDS
    phrase: Phrase


@quietly
def feedback(
    assignment: Assignment, variant: Variant, given: Mapping[str, float | None], units: Units
) -> dict[str, Feedback]:
    """Comments on each answer without revealing the right one. `given` is in the keys' units."""
    installation = assemble(variant.scenario)
    right = operate(installation)
    mistaken = [(code, operate(wrong)) for code, wrong in _mistaken(installation)]
    # Other results follow from the flow, and can match a mistake that it rules out by chance.
    asked = {question.key: question for question in assignment.questions}
    if (flow := given.get(_FLOW)) is not None and _FLOW in asked:
        mistaken = [
            (code, operation)
            for code, operation in mistaken
            if asked[_FLOW].accepts(
                flow, asked[_FLOW].answer(operation).item(), assignment.tolerance_pct
            )
        ]
    found = {}
    for question in assignment.questions:
        value, answer = given.get(question.key), variant.answers[question.key]
        if value is None:
            found[question.key] = _plain("blank")
        elif question.accepts(value, answer, assignment.tolerance_pct):
            found[question.key] = _plain("right")
        else:
            known = [*_wrong_answers(question, answer, mistaken, units), *_slips(question, right)]
            suspects = [
                (abs(value - wrong) / question.allowance(wrong, 100), words)
                for wrong, words in known
                if wrong != 0 and question.accepts(value, wrong, assignment.tolerance_pct)
            ]
            if question.key in _POWERS and _is_hydraulic(value, question, right, assignment):
                suspects.append((0, _plain("hydraulic_power")))
            nearest = min(suspects, key=lambda suspect: suspect[0], default=(0, _plain("wrong")))
            found[question.key] = nearest[1]
    return found


def _is_hydraulic(
    value: float, question: Question, right: Operation, assignment: Assignment
) -> bool:
    hydraulic = METRIC["power"].from_si(right.hydraulic_power.item())
    return question.accepts(value, hydraulic, assignment.tolerance_pct)


def _plain(code: str) -> Feedback:
    return Feedback(code, WORDS[code])


def _wrong_answers(
    question: Question, answer: float, mistaken: list[tuple[str, Operation]], units: Units
) -> Iterator[tuple[float, Feedback]]:
    for code, operation in mistaken:
        if math.isfinite(wrong := question.answer(operation).item()):
            yield wrong, _plain(code)
    asked = units[question.dimension]
    for used in _OTHER_UNITS[question.dimension]:
        words = Feedback("unit", WORDS["unit"].given(used=used.symbol, asked=asked.symbol))
        slipped = question.from_unit(question.in_unit(answer, used), asked)
        yield slipped, words if used.symbol else _plain("fraction")


def _slips(question: Question, right: Operation) -> Iterator[tuple[float, Feedback]]:
    """Yields the answers that a slip in the last step gives at the right flow, with feedback."""
    installation, answer = right.installation, question.answer(right).item()
    if question.key == "head_m":
        yield installation.system.static_head.item(), _plain("losses")
    if question.key in _NPSH:
        vapor_head = (installation.liquid.vapor_pressure / installation.specific_weight).item()
        yield answer + vapor_head, _plain("vapor_pressure")
        yield answer - 2 * installation.source.level.item(), _plain("source_sign")


def _mistaken(installation: Installation) -> Iterator[tuple[str, Installation]]:
    source = installation.source
    level = tuple(
        replace(outlet, tank=replace(source, path=outlet.tank.path))
        for outlet in installation.outlets
    )
    yield "static_head", replace(installation, outlets=level)
    yield "source_level", replace(installation, source=replace(source, level=one(0)))
    yield "source_sign", replace(installation, source=replace(source, level=-source.level))
    for keeps_exit in (True, False):
        yield "fittings", _with_pipes(installation, partial(_bare, keeps_exit=keeps_exit))
    for pick in (0, -1):  # a PVC size is named in millimetres and in inches
        yield "nominal_size", _with_pipes(installation, partial(_nominal, pick=pick))
    for factor in (0.25, 4.0):
        yield "fanning", _with_pipes(installation, partial(_with_friction, factor=factor))


def _with_pipes(installation: Installation, change: Callable[[Pipe], Pipe]) -> Installation:
    return replace(
        installation,
        suction=tuple(map(change, installation.suction)),
        discharge=tuple(map(change, installation.discharge)),
        outlets=tuple(
            replace(outlet, pipes=tuple(map(change, outlet.pipes)))
            for outlet in installation.outlets
        ),
    )


def _bare(pipe: Pipe, keeps_exit: bool) -> Pipe:
    kept = (fitting for fitting in pipe.fittings if keeps_exit and fitting.kind == "exit")
    return replace(pipe, fittings=tuple(kept))


def _nominal(pipe: Pipe, pick: int) -> Pipe:
    size = size_with_bore(pipe.diameter.item())
    return pipe if size is None else replace(pipe, diameter=one(nominal_diameters(size)[pick]))


def _with_friction(pipe: Pipe, factor: float) -> Pipe:
    """Scales a pipe's friction factor by scaling its lengths, all of which f multiplies."""
    if pipe.method == "hazen_williams":
        return pipe
    fittings = tuple(
        replace(fitting, equivalent_length=fitting.equivalent_length * factor)
        for fitting in pipe.fittings
    )
    return replace(pipe, multiplier=pipe.multiplier * factor, fittings=fittings)
