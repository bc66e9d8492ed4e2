"""The variant that an ID draws.

A draw is SHA-256 and whole-number arithmetic, so it is the same on every machine and in every
release. The solver only turns down a draw that cannot work.
"""

import hashlib
from collections.abc import Sequence

from pumpbench.homework.assignment import Assignment
from pumpbench.homework.draws import BATCH, Draws, Values, Variant
from pumpbench.homework.students import canonical_id
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.progress import Progress

# Variants depend on this, so it cannot be lowered. With the least share that is accepted, 2 %,
# one ID in 10²⁶ would need more.
MAX_DRAWS = 3028


def draw(assignment: Assignment, student_id: str, attempt: int) -> Values:
    """Draws an ID's values. Each given is hashed apart, so their order does not matter."""
    values = []
    for varied in assignment.vary:
        words = f"pumpbench homework 1\n{canonical_id(student_id)}\n{attempt}\n{varied.path}"
        number = int.from_bytes(hashlib.sha256(words.encode()).digest(), "big")
        values.append(varied.value(number % varied.count))
    return tuple(values)


def variant_for(
    assignment: Assignment, student_id: str, progress: Progress | None = None
) -> Variant:
    return variants_for(assignment, [student_id], progress)[0]


def variants_for(
    assignment: Assignment, ids: Sequence[str], progress: Progress | None = None
) -> list[Variant]:
    """Returns, for each ID, the first of its draws that works."""
    draws = Draws(assignment)
    found: list[Variant] = []

    def report(more_ids: float) -> None:
        if progress:
            progress((len(found) + more_ids) / len(ids))

    # The first goes alone, so that a hopeless assignment is refused after one ID's draws.
    found += _first_working(assignment, draws, ids[:1], report)
    for start in range(1, len(ids), BATCH):
        found += _first_working(assignment, draws, ids[start : start + BATCH], report)
        report(0)
    return found


def _first_working(
    assignment: Assignment, draws: Draws, ids: Sequence[str], report: Progress
) -> list[Variant]:
    """`report` takes the number of IDs that are done, plus the share of the draws that is used."""
    found: dict[str, Variant] = {}
    attempt = 0

    def progress(_: float) -> None:
        report(len(found) + attempt / MAX_DRAWS)

    while waiting := [student_id for student_id in ids if student_id not in found]:
        if attempt >= MAX_DRAWS:
            raise InputError(
                Phrase("Almost no variant of this assignment works. Its ranges must be changed.")
            )
        # A small batch costs as much as a full one, so later draws are solved ahead.
        ahead = max(1, min(3 * attempt, BATCH // len(waiting), MAX_DRAWS - attempt))
        tries = [(student_id, attempt + more) for student_id in waiting for more in range(ahead)]
        outcomes = draws.of([draw(assignment, *one) for one in tries], progress)
        for (student_id, _), outcome in zip(tries, outcomes, strict=True):
            if isinstance(outcome, Variant):
                found.setdefault(student_id, outcome)
        attempt += ahead
    return [found[student_id] for student_id in ids]
