"""The symbols of one pipe."""

from dataclasses import dataclass

from pumpbench.hydraulics.arrays import Array
from pumpbench.hydraulics.pipes import Pipe, PipeFlow
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.formula import Operand
from pumpbench.solution.writing.terms import Kind, Term, marked


@dataclass(frozen=True)
class PipeTerms:
    solved: SolvedBench
    pipe: Pipe

    def term(self, symbol: str, si: Array | float | None, kind: Kind = "ratio") -> Term:
        return self.solved.term(marked(symbol, self.solved.pipe_mark(self.pipe)), si, kind)

    @property
    def length(self) -> Term:
        return self.term("L", self.pipe.length, "length")

    @property
    def diameter(self) -> Term:
        return self.term("D", self.pipe.diameter, "bore")

    @property
    def area(self) -> Term:
        return self.term("A", self.pipe.area, "area")

    @property
    def roughness(self) -> Term:
        return self.term("ε", self.pipe.wall, "bore")

    @property
    def multiplier(self) -> Operand:
        return (
            1 if self.pipe.multiplier.item() == 1 else self.solved.term("m", self.pipe.multiplier)
        )

    @property
    def fittings_k(self) -> Operand:
        return self.term("ΣK", self.pipe.fittings_k) if self.pipe.fittings_k.item() else 0

    @property
    def fittings_length(self) -> Operand:
        length = self.pipe.fittings_length
        return self.term("ΣL_eq", length, "length") if length.item() else 0

    def flow(self, state: PipeFlow) -> Term:
        """The size of the pipe's flow, whichever way it runs."""
        steps = self.pipe.path.split(".")
        mark = self.solved.outlet_mark(int(steps[1])) if steps[0] == "outlets" else ""
        flow = state.flow.item()
        return self.solved.term(marked("Q" if flow >= 0 else "|Q|", mark), abs(flow), "flow")

    def velocity(self, state: PipeFlow) -> Term:
        """The velocity, written V since a small v and the viscosity ν look alike."""
        return self.term("V", abs(state.velocity), "velocity")

    def reynolds(self, state: PipeFlow) -> Term:
        return self.term("Re", state.reynolds)

    def friction_factor(self, state: PipeFlow) -> Term:
        return self.term("f", state.friction_factor)

    def loss(self, state: PipeFlow) -> Term:
        return self.term("h", state.loss, "length")
