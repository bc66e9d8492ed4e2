"""How much of an assignment's ranges works, and what its author should know before sending it."""

import math
from collections import Counter
from dataclasses import dataclass

from pumpbench.homework.assignment import Assignment
from pumpbench.homework.draws import Draws, Variant
from pumpbench.homework.variants import draw
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.findings import findings
from pumpbench.hydraulics.notices import notices
from pumpbench.hydraulics.operation import operate
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.progress import Progress

SAMPLE = 400
LEAST_SHARE = 0.02
FEW_VARIANTS = 200

NOT_AN_EXAM = Phrase(
    "Any student can solve their variant on the bench, or open the link as an instructor and see "
    "the key. So this is practice and not a proctored exam."
)

_INSPECTED = 25
_CLASSMATES = 5
_WORTH_TELLING = (
    "cavitation",
    "boiling_in_tank",
    "boiling_in_pipe",
    "pipe_too_short",
    "recirculation",
    "above_grade_line",
    "poor_fit",
    "top_not_in_data",
    "head_rises",
)


@dataclass(frozen=True)
class Survey:
    share: float  # of the draws that work
    verdict: Phrase
    cautions: list[Phrase]
    variants: list[Variant]

    @property
    def warnings(self) -> list[Phrase]:
        return [self.verdict] * (self.share < 1) + self.cautions


def survey(assignment: Assignment, progress: Progress | None = None) -> Survey:
    """Solves a sample of draws. Raises InputError if almost none of them works."""
    draws = [draw(assignment, "survey", attempt) for attempt in range(SAMPLE)]
    outcomes = Draws(assignment).of(draws, progress)
    working = [outcome for outcome in outcomes if isinstance(outcome, Variant)]
    share = len(working) / SAMPLE
    verdict = Phrase("All of {count} trial draws have flow within the pump's data.", count=SAMPLE)
    if share < 1:
        reasons = Counter(outcome for outcome in outcomes if isinstance(outcome, Phrase))
        blanks = {"share": math.floor(100 * share + 1e-9), "reason": reasons.most_common(1)[0][0]}
        if share < LEAST_SHARE:
            raise InputError(
                Phrase(
                    "Almost no variant works ({share} %): in most, {reason}. Change the varied "
                    "ranges, the asked results or the bench.",
                    **blanks,
                )
            )
        verdict = Phrase(
            "About {share} % of your ranges works. In most of the rest, {reason}, and those "
            "variants are drawn again.",
            **blanks,
        )
    cautions = _repeats(assignment, share) + _troubles(working[:_INSPECTED], progress)
    return Survey(share, verdict, cautions, working)


def copied_share(assignment: Assignment, variants: list[Variant]) -> float:
    """Returns how often all of a classmate's right answers would be marked right too."""
    questions, tolerance = assignment.questions, assignment.tolerance_pct
    passes = [
        all(
            question.accepts(one.answers[question.key], other.answers[question.key], tolerance)
            for question in questions
        )
        for gap in range(1, _CLASSMATES + 1)
        for one, other in zip(variants, variants[gap:], strict=False)
    ]
    return sum(passes) / max(len(passes), 1)


def _repeats(assignment: Assignment, share: float) -> list[Phrase]:
    count = max(1, round(share * math.prod(varied.count for varied in assignment.vary)))
    if count >= FEW_VARIANTS:
        return []
    words = Phrase(
        "Different variants: about {count}. Some students will share one, unless more givens vary.",
        count=count,
    )
    return [words]


def _troubles(variants: list[Variant], progress: Progress | None) -> list[Phrase]:
    """Lists the warnings that leave a problem solvable.

    They may be its point, so none refuses it.
    """
    first: dict[str, Phrase] = {}
    for variant in variants:
        if progress:
            progress(1.0)
        found = findings(operate(assemble(variant.scenario)))
        new = [item for item in found if item.code in _WORTH_TELLING and item.code not in first]
        for notice in notices(variant.scenario, new):
            first.setdefault(notice.code, notice.phrase)
    return [
        Phrase("Some variants have a warning such as this: {warning}", warning=words)
        for words in first.values()
    ]
