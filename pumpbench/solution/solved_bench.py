"""What every chapter works from: one solved bench, its reader, and the terms that they share."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from pumpbench.hydraulics.arrays import Array
from pumpbench.hydraulics.installation import Installation, Tank
from pumpbench.hydraulics.operation import Flows, Operation
from pumpbench.hydraulics.pipes import Pipe
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Dimension
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.names import name_of, outlet_letter
from pumpbench.scenario.part import MAX_NAME_LENGTH
from pumpbench.solution.writing.figures import RESULT_DIGITS, figure
from pumpbench.solution.writing.formula import Operand
from pumpbench.solution.writing.terms import Kind, Term, coherent_term, marked

SHOWN_OPEN = 3  # pipes, after which more of the same is folded away


@dataclass(frozen=True)
class SolvedBench:
    scenario: Scenario
    reader: Reader
    operation: Operation
    # These are the operation's. With no pump, they are those of a flow forced through the pipes.
    flows: Flows
    head: Array
    position: Array  # on the system curve: with branches, the head at their junction

    @property
    def installation(self) -> Installation:
        return self.operation.installation

    @property
    def is_branched(self) -> bool:
        return len(self.installation.outlets) > 1

    @property
    def delivers(self) -> bool:
        return self.flows.flow.item() > 0

    @property
    def flowing_pipes(self) -> list[Pipe]:
        states = self.flows.pipes.values()
        return [state.pipe for state in states if abs(state.flow.item()) > 0]

    @property
    def say(self) -> Callable[..., str]:
        return self.reader.say

    def name(self, path: str) -> str:
        name = name_of(self.scenario, path)
        return self.reader.tell(name) if isinstance(name, Phrase) else name

    def key(self, key: str) -> str:
        """The result key for a step, or none where the flow is forced because there is no pump."""
        return key if self.installation.pumps else ""

    def term(self, symbol: str, si: Array | float | None, kind: Kind = "ratio") -> Term:
        value = si if si is None or isinstance(si, float | int) else si.item()
        return coherent_term(symbol, value, kind, self.reader.units)

    def figure(self, si: Array | float, dimension: Dimension, digits: int = RESULT_DIGITS) -> str:
        value = si if isinstance(si, float | int) else si.item()
        return figure(self.unit_value(value, dimension), self.reader.language, digits)

    def unit_value(self, si: float, dimension: Dimension) -> float:
        return self.reader.units[dimension].from_si(float(si))

    def measure(self, si: Array | float, dimension: Dimension, digits: int = RESULT_DIGITS) -> str:
        return f"{self.figure(si, dimension, digits)}\u00a0{self.unit(dimension)}".strip()

    def unit(self, dimension: Dimension) -> str:
        return self.reader.units[dimension].symbol

    @cached_property
    def _pipe_numbers(self) -> dict[str, int]:
        return {pipe.path: number for number, pipe in enumerate(self.installation.pipes, 1)}

    def pipe_mark(self, pipe: Pipe) -> str:
        return str(self._pipe_numbers[pipe.path]) if len(self._pipe_numbers) > 1 else ""

    def pipe_title(self, pipe: Pipe, longest: int = MAX_NAME_LENGTH) -> str:
        name, mark = self.name(pipe.path), self.pipe_mark(pipe)
        name = name if len(name) <= longest else f"{name[: longest - 1]}…"
        return f"{name} ({mark})" if mark else name

    def outlet_mark(self, index: int) -> str:
        return outlet_letter(index) if self.is_branched else ""

    @property
    def gravity(self) -> Term:
        return self.term("g", self.installation.gravity, "acceleration")

    @property
    def specific_weight(self) -> Term:
        return self.term("γ", self.installation.specific_weight, "specific_weight")

    @property
    def kinematic_viscosity(self) -> Term:
        return self.term("ν", self.installation.liquid.kinematic_viscosity, "kinematic_viscosity")

    @property
    def static_head(self) -> Term:
        return self.term(self.say("H_static"), self.operation.static_head, "length")

    def lift(self, index: int) -> Term:
        if not self.is_branched:
            return self.static_head
        lift = self.installation.lift(self.installation.outlets[index])
        return self.term(marked("H", outlet_letter(index)), lift, "length")

    def outlet_flow(self, flows: Flows, index: int) -> Term:
        return self.term(marked("Q", self.outlet_mark(index)), flows.outlet_flows[index], "flow")

    def level(self, tank: Tank) -> Term:
        return self.term(marked("z", self._tank_mark(tank)), tank.level, "length")

    def pressure(self, tank: Tank) -> Operand:
        """A tank's pressure as a term. For an open tank it is 0, which formulas leave out."""
        term = self.term(marked("p", self._tank_mark(tank)), tank.pressure, "pressure")
        return term if term.si else 0

    def _tank_mark(self, tank: Tank) -> str:
        return "0" if tank.path == "source" else outlet_letter(int(tank.path.split(".")[1]))
