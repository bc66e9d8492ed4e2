"""The operating point as it is found by hand: guess f, find Q, update Re and f, and repeat."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from pumpbench.hydraulics.arrays import Array, one, quietly
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.operation import Flows, Operation, operate

FIRST_GUESS = 0.02  # the friction factor that textbooks start from
MAX_ROUNDS = 40  # laminar flow only halves its error each round
SETTLED = 1e-7  # the share by which a flow may still change
SAME_POINT = 1e-5  # the share by which the last round may miss the solver

Outcome = Literal[
    "converged",
    "direct",  # every f is given, so one round is exact
    "nothing_to_find",  # no pump, no flow or no steady point
    "lost",  # with a round's friction factors, the curves have no steady crossing
    "oscillates",
    "slow",
    "elsewhere",  # it settles, but on another point than the solver's
]


@dataclass(frozen=True)
class Round:
    estimate: Operation  # the bench solved with every f held at its guess
    updated: Flows  # the same flows in the real pipes, which give the next guesses
    change: float | None  # of any flow since the round before, over the greatest flow


@dataclass(frozen=True)
class HandIteration:
    rounds: tuple[Round, ...]
    outcome: Outcome


@quietly
def iterate_by_hand(solved: Operation) -> HandIteration:
    """Iterates one bench by hand.

    The solver's answer only judges the outcome, and steers no round.
    """
    installation = solved.installation
    if not _moves(solved):
        return HandIteration((), "nothing_to_find")
    guesses = {
        pipe.path: pipe.wall if pipe.method == "fixed" else one(FIRST_GUESS)
        for pipe in installation.pipes
    }
    rounds: list[Round] = []
    while len(rounds) < MAX_ROUNDS:
        estimate = operate(_with_friction_held(installation, guesses))
        if not _moves(estimate):
            return HandIteration(tuple(rounds), "lost")
        updated = Flows(installation, estimate.flow, estimate.outlet_flows)
        change = _gap(estimate, rounds[-1].estimate) if rounds else None
        rounds.append(Round(estimate, updated, change))
        if all(pipe.method == "fixed" for pipe in installation.pipes):
            return HandIteration(tuple(rounds), "direct")
        if change is not None and change < SETTLED:
            break
        for path, state in updated.pipes.items():
            if state.flow.item() != 0:  # a still pipe has no f, and keeps its guess
                guesses[path] = state.friction_factor
    return HandIteration(tuple(rounds), _outcome(rounds, solved))


def _with_friction_held(installation: Installation, factors: dict[str, Array]) -> Installation:
    return installation.with_each_pipe(
        lambda pipe: replace(pipe, method="fixed", wall=factors[pipe.path])
    )


def _outcome(rounds: list[Round], solved: Operation) -> Outcome:
    first, second, last = (item.estimate for item in (rounds[0], *rounds)[-3:])
    if _gap(last, solved) < SAME_POINT:
        return "converged"
    if _gap(last, second) < SETTLED:
        return "elsewhere"
    turns_back = np.dot(_flows(last) - _flows(second), _flows(second) - _flows(first)) < 0
    return "oscillates" if turns_back else "slow"


def _flows(state: Flows) -> Array:
    return np.concatenate([state.flow, *state.outlet_flows])


def _moves(state: Flows) -> bool:
    flows = _flows(state)
    return bool(np.isfinite(flows).all() and flows.any())


def _gap(state: Flows, other: Flows) -> float:
    return float(np.abs(_flows(state) - _flows(other)).max() / np.abs(_flows(state)).max())
