"""The inverse problem: how long a pipe a given power can serve. In SI."""

from dataclasses import dataclass

from pumpbench.design.pipes import paths_on
from pumpbench.hydraulics.arrays import one
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.operation import Flows, impose
from pumpbench.hydraulics.pipes import PipeFlow
from pumpbench.scenario.model import Scenario


@dataclass(frozen=True)
class Reach:
    shaft_power: float
    efficiency: float
    flows: Flows
    needed_head: float  # with the pipe as long as it now is
    state: PipeFlow  # of the pipe whose length is sought

    @property
    def head(self) -> float:
        """H = ηP / γQ."""
        return self.efficiency * self.shaft_power / self._weight_flow

    @property
    def static_head(self) -> float:
        return self.flows.installation.system.static_head.item()

    @property
    def other_losses(self) -> float:
        """Returns the losses that do not grow with this pipe: its fittings and all other pipes."""
        return self.needed_head - self.static_head - self.state.straight_loss.item()

    @property
    def head_for_friction(self) -> float:
        return self.head - self.static_head - self.other_losses

    @property
    def length(self) -> float | None:
        """L = 2gD h_f / (m f v²) [m]. The flow sets Re and f, whatever the length."""
        gradient = (self.state.straight_loss / self.state.pipe.length).item()
        return self.head_for_friction / gradient if self.head_for_friction > 0 else None

    @property
    def least_power(self) -> float:
        """Returns the shaft power that is needed even if this pipe has no length."""
        return self._weight_flow * (self.static_head + self.other_losses) / self.efficiency

    @property
    def _weight_flow(self) -> float:
        return (self.flows.installation.specific_weight * self.flows.flow).item()


def longest_pipe(
    scenario: Scenario, *, shaft_power: float, efficiency: float, flow: float
) -> Reach | None:
    """Solves for the longest discharge pipe, or returns None if none carries the whole flow."""
    flows, head = impose(assemble(scenario), one(flow))
    states = [flows.pipes[path] for path in paths_on(scenario, "discharge")]
    if not states:
        return None
    state = max(states, key=lambda state: state.pipe.length.item())
    return Reach(shaft_power, efficiency, flows, head.item(), state)
