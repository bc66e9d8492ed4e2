"""The results that an assignment can ask for, and how near an answer must come."""

from collections.abc import Iterable
from dataclasses import dataclass

from pumpbench.hydraulics.arrays import Array
from pumpbench.hydraulics.operation import Operation
from pumpbench.hydraulics.results import RESULTS, Result
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC, Dimension, Unit
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.names import name_of

# These can pass through zero, where a share of the value is finer than any hand can work.
_SIGNED_HEADS = ("static_head_m", "npsh_available_m", "npsh_margin_m")
_LEAST_REFERENCE_M = 1.0


@dataclass(frozen=True)
class Question:
    key: str
    label: Phrase
    result: Result

    @property
    def dimension(self) -> Dimension:
        return self.result.dimension

    @property
    def can_be_negative(self) -> bool:
        return self.key in _SIGNED_HEADS or self.key.startswith("outlets.")

    def answer(self, operation: Operation) -> Array:
        """Returns the result in the unit that the key names."""
        match self.key.split("."):
            case ["pumps", index, _]:
                si = self.result.of(operation.pumps[int(index)])
            case ["outlets", index, _]:
                si = operation.outlet_flows[int(index)]
            case _:
                si = self.result.of(operation)
        return METRIC[self.dimension].from_si(si)

    def allowance(self, answer: float, tolerance_pct: float) -> float:
        least = _LEAST_REFERENCE_M if self.key in _SIGNED_HEADS else 0.0
        return max(abs(answer), least) * tolerance_pct / 100

    def accepts(self, given: float, answer: float, tolerance_pct: float) -> bool:
        return abs(given - answer) <= self.allowance(answer, tolerance_pct) * (1 + 1e-9)

    def in_unit(self, value: float, unit: Unit) -> float:
        return unit.from_si(METRIC[self.dimension].to_si(value))

    def from_unit(self, value: float, unit: Unit) -> float:
        return METRIC[self.dimension].from_si(unit.to_si(value))


def questions_about(scenario: Scenario) -> dict[str, Question]:
    found = {key: Question(key, result.label, result) for key, result in RESULTS.items()}
    parts = [
        (f"pumps.{index}", key)
        for index in range(len(scenario.pumps))
        for key in ("flow_m3_h", "head_m")
    ]
    parts += [(f"outlets.{index}", "flow_m3_h") for index in range(len(scenario.outlets))]
    for path, key in parts:
        name, result = name_of(scenario, path), RESULTS[key]
        label = Phrase("{label} · {part}", label=result.label, part=name)
        found[f"{path}.{key}"] = Question(f"{path}.{key}", label, result)
    return found


def distinct_labels(questions: Iterable[Question], reader: Reader) -> dict[str, str]:
    """Returns each question's label by its key, with a number where two parts share a name."""
    labels: dict[str, str] = {}
    for number, question in enumerate(questions, 1):
        label = reader.tell(question.label)
        labels.setdefault(
            question.key, f"{label} ({number})" if label in labels.values() else label
        )
    return labels


def usual_questions(scenario: Scenario) -> dict[str, Question]:
    """Returns the questions, without those that a lone pump or tank would only repeat."""
    lone = tuple(f"{group}." for group in ("pumps", "outlets") if len(getattr(scenario, group)) < 2)
    return {
        key: question
        for key, question in questions_about(scenario).items()
        if not key.startswith(lone)
    }
