"""One pump in the designed pipes: as it comes, trimmed, or at another speed."""

from dataclasses import dataclass

from pumpbench.design.brief import Method
from pumpbench.design.candidates import try_pumps
from pumpbench.design.duty import Duty
from pumpbench.design.ranking import Verdict, judge
from pumpbench.hydraulics.find import setting_for
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.pump import Pump


@dataclass(frozen=True)
class Adjustment:
    ratio: float
    verdict: Verdict


def bench_with(duty: Duty, pump: Pump) -> Scenario:
    return duty.scenario.model_copy(update={"pumps": (pump,)})


def adjust(duty: Duty, pump: Pump, method: Method) -> Adjustment | Phrase:
    """Returns the setting at which the pump gives just the design flow, or why there is none."""
    try:
        ratio = setting_for(bench_with(duty, pump), [f"pumps.0.{method}"], duty.flow)
    except InputError as error:
        return error.phrase
    (candidate,) = try_pumps(duty, [pump.model_copy(update={method: ratio})])
    return Adjustment(ratio, judge(duty, candidate, is_set_to_duty=True))


def highest_lift(duty: Duty, verdict: Verdict) -> float:
    """Returns the pump's greatest height above the source [m], at the same static head."""
    spare = verdict.candidate.npsh_margin - duty.brief.npsh_margin_m
    return spare - duty.installation.source.level.item()
