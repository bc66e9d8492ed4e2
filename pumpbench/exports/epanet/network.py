"""A solved bench as EPANET's nodes and links, with a note of each liberty that was taken."""

from dataclasses import dataclass, field

from pumpbench.exports.epanet.pipes import EpanetPipe, epanet_pipes
from pumpbench.exports.epanet.pumps import EpanetPump, epanet_pump
from pumpbench.hydraulics.arrays import quietly
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.installation import Tank
from pumpbench.hydraulics.operation import Operation, operate
from pumpbench.hydraulics.pipes import Pipe
from pumpbench.hydraulics.profile import pipe_levels
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.names import name_of, outlet_letter

NO_PUMP = Phrase("An EPANET file needs a pump, and this bench has none. Add one first.")


@dataclass(frozen=True)
class Node:
    id: str
    height: float  # a junction's level, or a reservoir's head
    column: int  # its place on EPANET's map
    row: int
    tank: str = ""  # a reservoir's path


@dataclass(frozen=True)
class Link:
    id: str
    start: Node
    end: Node
    part: EpanetPipe | EpanetPump
    status: str = "Open"


@dataclass
class Network:
    operation: Operation
    hazen_williams: bool
    nodes: list[Node] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    notes: list[Phrase] = field(default_factory=list)

    def junction(self, level: float, column: int, row: int = 0) -> Node:
        number = sum(not node.tank for node in self.nodes) + 1
        self.nodes.append(Node(f"J{number}", level, column, row))
        return self.nodes[-1]

    def reservoir(self, name: str, tank: Tank, column: int, row: int) -> Node:
        head = self.operation.installation.surface_head(tank).item()
        self.nodes.append(Node(name, head, column, row, tank.path))
        return self.nodes[-1]


@quietly
def network_of(scenario: Scenario) -> Network:
    if not scenario.pumps:
        raise InputError(NO_PUMP)
    operation = operate(assemble(scenario))
    installation = operation.installation
    network = Network(
        operation, any(pipe.method == "hazen_williams" for pipe in installation.pipes)
    )
    pipes, matched = epanet_pipes(operation, hazen_williams=network.hazen_williams)
    numbers = {path: number for number, path in enumerate(pipes, 1)}
    levels = pipe_levels(installation)

    def lay(start: Node, line: tuple[Pipe, ...], outlet: int | None = None) -> Node:
        for pipe in line:
            column, status = start.column + 1, "Open"
            if outlet is not None and pipe is line[-1]:
                tank = installation.outlets[outlet]
                end = network.reservoir(f"Tank{outlet_letter(outlet)}", tank.tank, column, outlet)
                status = "CV" if tank.one_way else status
            else:
                end = network.junction(levels[pipe.path][1].item(), column, outlet or 0)
            status = "Closed" if pipe.shut.item() else status
            name = f"Pipe{numbers[pipe.path]}"
            network.links.append(Link(name, start, end, pipes[pipe.path], status))
            start = end
        return start

    outlet = _add_pumps(
        network, lay(network.reservoir("Source", installation.source, 0, 0), installation.suction)
    )
    if len(installation.outlets) == 1:
        lay(outlet, installation.discharge + installation.outlets[0].pipes, 0)
    else:
        junction = lay(outlet, installation.discharge)
        for index, branch in enumerate(installation.outlets):
            lay(junction, branch.pipes, index)
    network.notes = [*_pump_notes(scenario, network), *_pipe_notes(operation, matched=matched)]
    return network


def _add_pumps(network: Network, start: Node) -> Node:
    operation, end = network.operation, network.junction(0, start.column + 1)
    for index, duty in enumerate(operation.pumps):
        if index and not operation.installation.in_parallel:
            start, end = end, network.junction(0, end.column + 1)
        flow = duty.flow.item()
        pump = epanet_pump(duty.pump, flow if flow > 0 else 0)
        # Left on, a pump that cannot deliver may keep EPANET from converging.
        status = "Closed" if flow == 0 else "Open"
        network.links.append(Link(f"Pump{index + 1}", start, end, pump, status))
    return end


def _pump_notes(scenario: Scenario, network: Network) -> list[Phrase]:
    notes = []
    if network.operation.unsteady.item():
        notes.append(
            Phrase(
                "These pumps have no steady operating point. EPANET cannot show that, so do not "
                "trust the flow that it gives."
            )
        )
    for link in network.links:
        if not isinstance(exported := link.part, EpanetPump):
            continue
        pump, said = exported.pump, []
        if exported.runs_where_level:
            said.append(
                Phrase(
                    "{pump} runs where its curve does not fall, which EPANET refuses. That part "
                    "is replaced by a nearly level line, which holds at this operating point only."
                )
            )
        elif exported.has_hump:
            said.append(
                Phrase("{pump}: EPANET refuses a humped curve, so only its falling part is given.")
            )
        if link.status == "Closed":
            said.append(Phrase("{pump} delivers nothing here, and is switched off in the file."))
        if pump.trim.item() != 1 or pump.correction is not None:
            said.append(Phrase("{pump}: any trim and viscosity correction are in its curve."))
        if pump.speed.item() != 1 and exported.efficiencies:
            said.append(
                Phrase("{pump}: EPANET changes efficiency with speed, so its power will differ.")
            )
        notes += [phrase.given(pump=name_of(scenario, pump.path)) for phrase in said]
    return notes


def _pipe_notes(operation: Operation, *, matched: bool) -> list[Phrase]:
    installation, notes = operation.installation, []
    if any(pipe.method == "fixed" for pipe in installation.pipes):
        notes.append(
            Phrase(
                "EPANET has no fixed friction factor, so such a pipe has the roughness that comes "
                "nearest to it at this flow."
            )
        )
    if matched:
        notes.append(
            Phrase(
                "EPANET's own friction formula and gravity would give another flow, so lengths "
                "and loss coefficients are adjusted to lose the same head at this operating point."
            )
        )
    if any(
        pipe.fittings_length.item() or pipe.multiplier.item() != 1 for pipe in installation.pipes
    ):
        notes.append(Phrase("Lengths include equivalent lengths and any loss multiplier."))
    if any(
        tank.pressure.item()
        for tank in (installation.source, *(outlet.tank for outlet in installation.outlets))
    ):
        notes.append(Phrase("A closed tank's pressure is included in its reservoir's head."))
    return notes
