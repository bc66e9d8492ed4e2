"""Curves that stand one under another with nothing between them: the flow just starts again."""

from itertools import pairwise
from math import hypot

from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.pumps.importer.curve import has_three_flows
from pumpbench.pumps.importer.groups import Group
from pumpbench.pumps.importer.table import Table, at
from pumpbench.pumps.importer.values import Values
from pumpbench.scenario.quadratic import fit_quadratic

LEAST_STEP_BACK = 0.1  # of the flows covered so far: less is a digitiser's jitter
# Runs repeat one test if a single curve comes this near them all, as a share of the top value,
SAME_CURVE_MISS = 0.01
SAME_CURVE_SCATTER = 2  # or if they scatter about it at most this many times as about their own

_APART = Phrase(
    "the flow starts again, so another curve was begun. To fit one curve to all the rows, sort "
    "them by flow."
)
_TOGETHER = Phrase(
    "the flow starts again, but the values agree with those before, so one curve was fitted. To "
    "keep them apart, put an empty row between them."
)

Run = dict[int, float]  # flows, by position among the table's rows


def unstack(
    table: Table, groups: list[Group], flows: Values, values: Values, remarks: list[Remark]
) -> list[Group]:
    found: list[Group] = []
    for name, positions in groups:
        runs = _runs(positions, flows)
        starts = [min(run) for run in runs[1:]]
        if starts:
            is_one = _are_one_curve(runs, values)
            problem = at(table.span(starts[0], starts[0]), _TOGETHER if is_one else _APART)
            remarks.append(Remark("flow_starts_again", problem, is_doubt=not is_one))
            starts = [] if is_one else starts
        cuts = [0, *map(positions.index, starts), len(positions)]
        found += [(name, positions[start:end]) for start, end in pairwise(cuts)]
    return found


def _runs(positions: list[int], flows: Values) -> list[Run]:
    """Splits the rows into runs wherever the flow starts over.

    There are none if any is too short for a curve, as where the rows are in no order.
    """
    known = {position: flow for position in positions if (flow := flows[position]) is not None}
    steps = [second - first for first, second in pairwise(known.values())]
    direction = 1 if sum(step > 0 for step in steps) >= sum(step < 0 for step in steps) else -1
    runs: list[Run] = []
    first = last = 0.0
    for position, flow in known.items():
        if not runs or direction * (last - flow) > LEAST_STEP_BACK * abs(last - first):
            runs.append({})
            first = flow
        runs[-1][position] = last = flow
    return runs if all(has_three_flows(list(run.values())) for run in runs) else []


def _are_one_curve(runs: list[Run], values: Values) -> bool:
    everything = {position: flow for run in runs for position, flow in run.items()}
    together = _misses(everything, values)
    apart = [miss for run in runs for miss in _misses(run, values)]
    top = max(values[position] or 0 for position in everything)
    is_near = all(miss <= SAME_CURVE_MISS * top for miss in together)
    return is_near or hypot(*together) <= SAME_CURVE_SCATTER * hypot(*apart)


def _misses(run: Run, values: Values) -> list[float]:
    points = [(flow, value) for at, flow in run.items() if (value := values[at]) is not None]
    if not has_three_flows([flow for flow, _ in points]):
        return []
    fit = fit_quadratic(*zip(*points, strict=True))
    return [abs(fit.at(flow) - value) for flow, value in points]
