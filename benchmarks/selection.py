"""The time to rank pumps for a duty. Run `python -m benchmarks.selection`.

The peer solves the same pumps one by one, which is what the batch replaces.
"""

from functools import partial

from benchmarks.engine import best_ms
from pumpbench.design.brief import Brief
from pumpbench.design.choice import bench_with
from pumpbench.design.duty import Duty, duty_in
from pumpbench.design.offers import pumps_on_offer
from pumpbench.design.pipes import size_pipes
from pumpbench.design.ranking import Ranking, rank
from pumpbench.design.sites import first_brief, starting_from
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import operate
from pumpbench.scenario.examples import example
from pumpbench.scenario.pump import Pump

ROUNDS = 7
MOST_MS_FOR_46 = 100
MOST_GROWTH = 10


def many_pumps(copies: int) -> list[Pump]:
    """The catalogue, and copies of it with up to 9 % more head, so that no two are alike."""
    return [
        pump.model_copy(
            update={
                "head_coefficients": tuple(
                    term * (1 + copy / 100) for term in pump.head_coefficients or ()
                )
            }
        )
        for copy in range(copies)
        for pump in pumps_on_offer()
    ]


def sized(brief: Brief) -> Duty:
    return duty_in(size_pipes(brief).scenario, brief)


def ranked(brief: Brief, pumps: list[Pump]) -> Ranking:
    """Leaves out the search for remedies, which a plan adds when no pump fits."""
    return rank(sized(brief), pumps)


def one_by_one(duty: Duty, pumps: list[Pump]) -> list[float]:
    return [operate(assemble(bench_with(duty, pump))).shaft_power.item() for pump in pumps]


def report(name: str, brief: Brief) -> bool:
    few, many = many_pumps(1), many_pumps(10)
    duty = sized(brief)
    jobs = {("ranked", len(pumps)): partial(ranked, brief, pumps) for pumps in (few, many)}
    peers = {("peer", len(pumps)): partial(one_by_one, duty, pumps) for pumps in (few, many)}
    times = best_ms({**jobs, **peers}, ROUNDS)
    for count in (len(few), len(many)):
        ours, peer = times["ranked", count], times["peer", count]
        print(f"{name}, {count} pumps: sized and ranked in {ours:.1f} ms; one by one {peer:.1f} ms")
    first, second = times["ranked", len(few)], times["ranked", len(many)]
    print(f"{name}: ten times the pumps take {second / first:.1f} times as long")
    return first < MOST_MS_FOR_46 and second < MOST_GROWTH * first


def main() -> None:
    briefs = {
        "One line": first_brief(),
        "Two tanks": starting_from(example("two-tanks"), first_brief()),
    }
    met = [report(name, brief) for name, brief in briefs.items()]
    verdict = "met" if all(met) else "MISSED"
    print(f"Under {MOST_MS_FOR_46} ms, and under {MOST_GROWTH} times that: {verdict}")


if __name__ == "__main__":
    main()
