"""The symbols of one pump. Its curves take the flow in the reader's unit, as makers print them."""

from dataclasses import dataclass

from pumpbench.hydraulics.arrays import Array
from pumpbench.hydraulics.pumps import Pump
from pumpbench.hydraulics.results import PUMP_RESULTS
from pumpbench.notation.units import Dimension
from pumpbench.scenario.curve import Curve
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.formula import Operand
from pumpbench.solution.writing.terms import Kind, Term, marked, per_flow

QUADRATIC = "a * Q**2 + b * Q + c"


@dataclass(frozen=True)
class PumpTerms:
    solved: SolvedBench
    index: int

    @property
    def pump(self) -> Pump:
        return self.solved.installation.pumps[self.index]

    @property
    def mark(self) -> str:
        return str(self.index + 1) if len(self.solved.installation.pumps) > 1 else ""

    def key(self, key: str) -> str:
        if not self.mark:
            return key
        return f"{self.pump.path}.{key}" if key in PUMP_RESULTS else ""

    def term(self, symbol: str, si: Array | float | None, kind: Kind = "ratio") -> Term:
        return self.solved.term(marked(symbol, self.mark), si, kind)

    def flow(self, si: Array | None) -> Term:
        """The pump's flow. It is numbered only in parallel, since pumps in series share one."""
        mark = self.mark if self.solved.installation.in_parallel else ""
        return self.solved.term(marked("Q", mark), si, "flow")

    def head(self, si: Array | None) -> Term:
        return self.term("H" if self.mark else self.solved.say("H_pump"), si, "length")

    def factor(self, symbol: str, value: Array) -> Operand:
        return 1 if value.item() == 1 else self.term(symbol, value)

    @property
    def speed(self) -> Operand:
        return self.factor("n" if self.pump.trim.item() == 1 else "n_N", self.pump.speed)

    @property
    def scale(self) -> Operand:
        return self.factor("n", self.pump.scale)

    @property
    def is_corrected(self) -> bool:
        return self.flow_factor != 1

    @property
    def flow_factor(self) -> Operand:
        correction = self.pump.correction
        return 1 if correction is None else self.factor("C_Q", correction.flow_factor)

    @property
    def efficiency_factor(self) -> Operand:
        correction = self.pump.correction
        return 1 if correction is None else self.factor("C_η", correction.efficiency_factor)

    def head_factor(self, flow: Array) -> Operand:
        return self.factor("C_H", self.pump.head_factor(flow))

    def rated_flow(self, flow: Array) -> Term:
        """The flow at which the rated curves are read for this flow."""
        if self.pump.flow_scale.item() == 1:
            return self.flow(flow).familiar
        return self.term(
            self.solved.say("Q_rated"), flow / self.pump.flow_scale, "flow"
        ).familiar.alone

    @property
    def best_flow(self) -> Term:
        return self.term(
            self.solved.say("Q_best"), self.pump.rated.best_flow, "flow"
        ).familiar.alone

    @property
    def has_efficiency(self) -> bool:
        return self.pump.rated.efficiency_fit.is_known

    @property
    def has_npsh(self) -> bool:
        return self.pump.rated.npshr_fit.is_known

    def caution_at(self, flow: Array) -> str:
        """A note for a figure that is read where the pump has no data, or else nothing."""
        low, high = self.pump.data_range
        is_measured = low <= flow <= high or (flow < low and self.pump.rated.shows_shut_off.item())
        return "" if is_measured else self.estimate_note

    @property
    def estimate_note(self) -> str:
        return self.solved.say("Outside the pump's data, so only an estimate.")

    def is_on_tail(self, flow: Array) -> bool:
        """Whether this flow is past the bottom of a fit that would turn up again."""
        return 0 < self.pump.rated.tail_flow.item() < (flow / self.pump.flow_scale).item()

    @property
    def rated_head(self) -> dict[str, Term]:
        return self._fit(self.pump.rated.head_fit, "", "length")

    @property
    def scaled_head(self) -> dict[str, Term]:
        symbols = ("a", "b", "c") if self.scale == 1 else ("a", "b′", "c′")
        return self._coefficients(symbols, self.pump.head_curve, "length")

    @property
    def efficiency_fit(self) -> dict[str, Term]:
        return self._fit(self.pump.rated.efficiency_fit, "η", "percent")

    @property
    def npsh_fit(self) -> dict[str, Term]:
        return self._fit(self.pump.rated.npshr_fit, "r", "length")

    def _fit(self, fit: Curve, mark: str, dimension: Dimension) -> dict[str, Term]:
        symbols = tuple(marked(letter, mark) for letter in "abc")
        return self._coefficients(symbols, fit, dimension)

    def _coefficients(
        self, symbols: tuple[str, ...], curve: Curve, dimension: Dimension
    ) -> dict[str, Term]:
        units, values = self.solved.reader.units, curve.coefficients
        return {
            letter: Term(
                marked(symbol, self.mark),
                value.item(),
                per_flow(units[dimension], units["flow"], power),
            )
            for letter, power, symbol, value in zip("abc", (2, 1, 0), symbols, values, strict=True)
        }


def alike_pumps(solved: SolvedBench) -> list[list[PumpTerms]]:
    """The pumps in sets that differ in name at most, so that one working serves each set."""
    sets: dict[object, list[PumpTerms]] = {}
    for index, pump in enumerate(solved.scenario.pumps):
        sets.setdefault(pump.model_copy(update={"name": ""}), []).append(PumpTerms(solved, index))
    return list(sets.values())


def head_label(alike: list[PumpTerms]) -> str:
    solved = alike[0].solved
    if not alike[0].mark:
        return solved.say("Head that the pump gives")
    return solved.say("{pump}: head given", pump=title_of(alike))


def title_of(alike: list[PumpTerms]) -> str:
    solved = alike[0].solved
    if len(alike) > 1:
        numbers = ", ".join(terms.mark for terms in alike)
        return solved.say("Pumps {numbers} (each)", numbers=numbers)
    return solved.name(alike[0].pump.path)
