"""From a pipe's flow to its friction factor."""

from pumpbench.hydraulics.arrays import one
from pumpbench.hydraulics.friction import TURBULENT_FORMULAS, TURBULENT_LIMIT, regime
from pumpbench.hydraulics.pipes import PipeFlow
from pumpbench.scenario.names import FORMULA_NAMES
from pumpbench.solution.chapters.pipe_terms import PipeTerms
from pumpbench.solution.writing.blocks import Step, step
from pumpbench.solution.writing.friction_formulas import (
    HAZEN_WILLIAMS,
    HAZEN_WILLIAMS_SI,
    INVERSE_ROOTS,
)
from pumpbench.solution.writing.terms import Term


def friction_steps(terms: PipeTerms, state: PipeFlow) -> list[Step]:
    """Works out the velocity, then the Reynolds number, and then f unless it is given."""
    solved, say = terms.solved, terms.solved.say
    velocity = terms.velocity(state)
    reynolds = step(
        say("Reynolds number"),
        terms.reynolds(state),
        "v * D / nu",
        v=velocity,
        D=terms.diameter,
        nu=solved.kinematic_viscosity,
    )
    notes = {
        "laminar": say("Below 2000: laminar."),
        "transitional": say("Between 2000 and 4000: transitional, so f is uncertain."),
        "turbulent": say("Above 4000: turbulent."),
    }
    return [
        step(say("Velocity"), velocity, "Q / A", Q=terms.flow(state), A=terms.area),
        reynolds.noting(notes[regime(state.reynolds.item())]),
        *_factor(terms, state),
    ]


def turbulent_steps(terms: PipeTerms, reynolds: Term, factor: Term) -> list[Step]:
    """Works out 1/√f by the pipe's formula, and then f."""
    say, method = terms.solved.say, terms.pipe.method
    root = step(
        FORMULA_NAMES[method],
        Term(f"1/√{factor.symbol}", factor.value**-0.5),
        INVERSE_ROOTS[method],
        e=terms.roughness if terms.roughness.si else 0,
        D=terms.diameter,
        Re=reynolds,
        f=factor,
    )
    if method == "colebrook":
        note = say(
            "f is on both sides: put any guess on the right, and repeat until it comes back."
        )
        root = root.noting(note)
    return [root, step(say("Friction factor"), factor, "x**-2", x=root.result.called(""))]


def hydraulic_gradient(terms: PipeTerms, state: PipeFlow) -> Term:
    return terms.term("J", state.straight_loss / state.straight_length)


def _factor(terms: PipeTerms, state: PipeFlow) -> list[Step]:
    say, pipe = terms.solved.say, terms.pipe
    factor, reynolds = terms.friction_factor(state), terms.reynolds(state)
    if pipe.method == "fixed":
        return []
    if pipe.method == "hazen_williams":
        return _hazen_williams(terms, state)
    kind = regime(state.reynolds.item())
    if kind == "laminar":
        return [step(say("Friction factor, laminar"), factor, "64 / Re", Re=reynolds)]
    if kind == "turbulent":
        return turbulent_steps(terms, reynolds, factor)
    at_limit = TURBULENT_FORMULAS[pipe.method](one(TURBULENT_LIMIT), pipe.relative_roughness)
    end = terms.solved.term("f_4000", at_limit)
    blend = step(
        say("Friction factor, transitional"),
        factor,
        "0.032 + (Re - 2000) / 2000 * (end - 0.032)",
        Re=reynolds,
        end=end,
    )
    note = say("A straight line from 64/Re at Re 2000 to the turbulent value at Re 4000.")
    return [*turbulent_steps(terms, Term("", TURBULENT_LIMIT), end), blend.noting(note)]


def _hazen_williams(terms: PipeTerms, state: PipeFlow) -> list[Step]:
    solved, say = terms.solved, terms.solved.say
    gradient, flow, bore = hydraulic_gradient(terms, state), terms.flow(state), terms.diameter
    # The formula is not dimensionless, so its constant changes with the units.
    constant = Term("", HAZEN_WILLIAMS_SI * flow.unit.size**1.852 / bore.unit.size**4.87)
    loss = step(
        say("Loss per length, by Hazen-Williams"),
        gradient,
        HAZEN_WILLIAMS,
        k=constant,
        Q=flow,
        C=terms.term("C", terms.pipe.wall),
        D=bore,
    )
    note = say(
        "The constant holds for Q in {flow} and D in {length}.",
        flow=flow.unit.symbol,
        length=bore.unit.symbol,
    )
    factor = step(
        say("Friction factor that loses as much"),
        terms.friction_factor(state),
        "2 * g * D * J / v**2",
        g=solved.gravity,
        D=bore,
        J=gradient,
        v=terms.velocity(state),
    )
    return [loss.noting(note), factor]
