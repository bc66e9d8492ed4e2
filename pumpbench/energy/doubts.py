"""Which of a study's figures rest on doubtful data, and the warnings that say why."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from pumpbench.hydraulics.arrays import take
from pumpbench.hydraulics.doubts import DOUBTS
from pumpbench.hydraulics.finding import Finding
from pumpbench.hydraulics.findings import BOILING, findings
from pumpbench.hydraulics.notices import Notice, notices
from pumpbench.hydraulics.operation import Operation
from pumpbench.scenario.model import Scenario

POWER_DOUBTS = {code for code, keys in DOUBTS.items() if "electrical_power_kw" in keys}
# The pumps' curves hold for water that does not boil.
WORTH_TELLING = {*DOUBTS, *BOILING, "power_unknown", "water_curve"}


def doubts_about(key: str, warnings: Iterable[Notice]) -> list[Notice]:
    """Returns the warnings that make an estimate of the result with this key."""
    return [notice for notice in warnings if key in DOUBTS.get(notice.code, ())]


def warnings_of_each(scenario: Scenario, operation: Operation) -> list[list[Notice]]:
    """Words, for each bench of a solved batch, the warnings that bear on its figures."""
    found = [finding for finding in findings(operation) if finding.code in WORTH_TELLING]
    return [
        notices(scenario, _holding_for(found, index))
        for index in range(operation.installation.count)
    ]


def one_of_each_kind(warnings: Iterable[Notice]) -> list[Notice]:
    """Keeps the first warning of each code, since alike pumps and flows would each say the same."""
    first: dict[str, Notice] = {}
    for notice in warnings:
        first.setdefault(notice.code, notice)
    return list(first.values())


def _holding_for(found: Sequence[Finding], index: int) -> list[Finding]:
    """Returns the first finding of each code that holds for one bench, with its figures."""
    at, first = np.array([index]), {}
    for finding in found:
        if finding.code not in first and (holds := take(finding.holds, at)).all():
            values = {name: take(figure, at) for name, figure in finding.values.items()}
            first[finding.code] = replace(finding, holds=holds, values=values)
    return list(first.values())
