"""The givens and answers of a class's variants, each solved only once."""

from collections.abc import Sequence
from dataclasses import dataclass

from pumpbench.homework.assignment import Assignment
from pumpbench.homework.students import canonical_id
from pumpbench.homework.variants import variants_for
from pumpbench.notation.progress import Progress

_BATCH = 300  # the benches of so many variants are in memory at once


@dataclass(frozen=True)
class KeyEntry:
    """A variant without its bench, which takes far more memory than these numbers."""

    givens: dict[str, float]
    answers: dict[str, float]


class AnswerKey:
    """Keeps what it has solved, so work that was interrupted goes on from where it stopped."""

    def __init__(self, assignment: Assignment) -> None:
        self._assignment = assignment
        self._entries: dict[str, KeyEntry] = {}

    def of(self, ids: Sequence[str], progress: Progress) -> list[KeyEntry]:
        keys = list(map(canonical_id, ids))
        waiting = [key for key in dict.fromkeys(keys) if key not in self._entries]

        def report(share: float) -> None:
            progress((start + share * len(batch)) / len(waiting))

        for start in range(0, len(waiting), _BATCH):
            batch = waiting[start : start + _BATCH]
            variants = variants_for(self._assignment, batch, report)
            for key, variant in zip(batch, variants, strict=True):
                self._entries[key] = KeyEntry(variant.givens, variant.answers)
        return [self._entries[key] for key in keys]
