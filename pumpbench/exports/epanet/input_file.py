"""Writes a network in EPANET's input format, which versions 2.0 to 2.3 read."""

import textwrap
from collections.abc import Iterator, Sequence

from pumpbench.exports.epanet.network import Link, Network
from pumpbench.exports.epanet.notes import LINE_LENGTH, comments_with, numbered, plain
from pumpbench.exports.epanet.pipes import EpanetPipe
from pumpbench.exports.epanet.pumps import EpanetPump
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import FOOT, Units
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.names import name_of

UNIT_VISCOSITY = 1.1e-5 * FOOT**2  # m²/s, which EPANET calls 1
LEAST_RELATIVE_VISCOSITY = 1e-3  # EPANET takes a smaller figure for the viscosity itself
MAP_STEP = 1000
_FLOW_CODES = {"m³/h": "CMH", "L/s": "LPS", "gpm": "GPM"}


def input_file(
    scenario: Scenario, network: Network, reader: Reader, warnings: Sequence[str] = ()
) -> bytes:
    """Writes the .inp file. Users' words stand only in its title, comments and labels."""
    writer = _Writer(scenario, network, reader, warnings)
    sections = {
        "TITLE": writer.title(),
        "JUNCTIONS": writer.nodes(reservoirs=False),
        "RESERVOIRS": writer.nodes(reservoirs=True),
        "PIPES": writer.pipes(),
        "PUMPS": writer.pumps(),
        "STATUS": (
            _row(link.id, "Closed") for link, _ in writer.all_pumps if link.status != "Open"
        ),
        "CURVES": writer.curves(),
        "ENERGY": writer.energy(),
        "OPTIONS": writer.options(),
        "TIMES": ["Duration 0"],
        "REPORT": ["Nodes All", "Links All"],
        "COORDINATES": (
            _row(node.id, MAP_STEP * node.column, -MAP_STEP * node.row) for node in network.nodes
        ),
        "VERTICES": writer.bends(),
        "LABELS": writer.labels(),
        "END": [],
    }
    lines = [line for name, section in sections.items() for line in (f"[{name}]", *section, "")]
    return "\r\n".join(lines).encode("ascii")


class _Writer:
    def __init__(
        self, scenario: Scenario, network: Network, reader: Reader, warnings: Sequence[str]
    ) -> None:
        self.scenario, self.network, self.reader = scenario, network, reader
        # EPANET's flow unit settles all its others, so a mixed choice cannot be kept.
        in_litres = reader.units.system == "metric" and reader.units.flow == "L/s"
        self.units = Units(reader.units.system, "L/s" if in_litres else None)
        self.all_pumps: list[tuple[Link, EpanetPump]] = [
            (link, link.part) for link in network.links if isinstance(link.part, EpanetPump)
        ]
        self.notes = numbered([*warnings, *map(reader.tell, network.notes)])
        self.comments = comments_with(self.notes, dict(self._names()))

    def title(self) -> list[str]:
        # The prefix keeps a name that starts with [ from opening a section.
        lines = [f"pumpbench: {self.scenario.name or self.reader.say('Pumping installation')}"]
        if self.network.operation.flowing.item():
            flow = Reader("en", self.units).measure(self.network.operation.flow.item(), "flow", 5)
            lines.append(self.reader.say("Flow in pumpbench: {flow}", flow=flow))
        if self.notes:
            words = Phrase(
                "Warnings and notes ({count}): see the map, or the objects' descriptions."
            )
            lines.append(self.reader.tell(words.given(count=len(self.notes))))
        return [plain(line)[:LINE_LENGTH] for line in lines]

    def labels(self) -> Iterator[str]:
        """Yields the notes as lines of text on the map, below the network."""
        top = -MAP_STEP * (max(node.row for node in self.network.nodes) + len(self.all_pumps) / 4)
        spacing = MAP_STEP * max(node.column for node in self.network.nodes) / 25
        lines = (line for note in self.notes for line in textwrap.wrap(note, LINE_LENGTH))
        for number, line in enumerate(lines, 1):
            yield _row(0, top - number * spacing, f'"{line}"')

    def nodes(self, *, reservoirs: bool) -> Iterator[str]:
        yield _heading("ID", "Head" if reservoirs else "Elevation")
        for node in self.network.nodes:
            if bool(node.tank) == reservoirs:
                row = _row(node.id, self.units["length"].from_si(node.height))
                yield row + self._comment(node.id)

    def pipes(self) -> Iterator[str]:
        yield _heading(
            "ID", "Node1", "Node2", "Length", "Diameter", "Roughness", "MinorLoss", "Status"
        )
        length, bore = self.units["length"], self.units["bore"]
        for link in self.network.links:
            if isinstance(exported := link.part, EpanetPipe):
                # Roughness is in thousandths of the unit of length, also where that is the foot.
                wall = (
                    exported.wall
                    if self.network.hazen_williams
                    else 1000 * length.from_si(exported.wall)
                )
                sizes = length.from_si(exported.length), bore.from_si(exported.pipe.diameter.item())
                row = _row(
                    link.id, link.start.id, link.end.id, *sizes, wall, exported.k, link.status
                )
                yield row + self._comment(link.id)

    def pumps(self) -> Iterator[str]:
        yield _heading("ID", "Node1", "Node2", "Parameters")
        for link, exported in self.all_pumps:
            settings = f"HEAD {link.id}Head SPEED {exported.pump.speed.item():.10g}"
            yield _row(link.id, link.start.id, link.end.id, settings) + self._comment(link.id)

    def curves(self) -> Iterator[str]:
        yield _heading("ID", "X-Value", "Y-Value")
        flow, length = self.units["flow"], self.units["length"]
        for link, exported in self.all_pumps:
            yield f";PUMP: {link.id}"
            for at, head in exported.heads:
                yield _row(f"{link.id}Head", flow.from_si(at), length.from_si(head))
            if exported.efficiencies:
                yield f";EFFICIENCY: {link.id}"
            for at, efficiency in exported.efficiencies:
                yield _row(f"{link.id}Effic", flow.from_si(at), 100 * efficiency)

    def energy(self) -> list[str]:
        known = [link.id for link, exported in self.all_pumps if exported.efficiencies]
        return [f"Pump {name} Efficiency {name}Effic" for name in known]

    def options(self) -> Sequence[str]:
        liquid = self.network.operation.installation.liquid
        viscosity = liquid.kinematic_viscosity.item() / UNIT_VISCOSITY
        if viscosity <= LEAST_RELATIVE_VISCOSITY:
            viscosity = liquid.kinematic_viscosity.item() / self.units["length"].size ** 2
        return [
            f"Units {_FLOW_CODES[self.units['flow'].symbol]}",
            f"Headloss {'H-W' if self.network.hazen_williams else 'D-W'}",
            f"Specific Gravity {liquid.density.item() / 1000:.7g}",
            f"Viscosity {viscosity:.7g}",
            "Trials 200",
            "Accuracy 0.00001",
            # Judged on an early iteration, a pump in series can be shut for good.
            "Checkfreq 10",
            "Maxcheck 100",
        ]

    def bends(self) -> Iterator[str]:
        """Yields the vertices that keep pumps in parallel apart on EPANET's map."""
        if self.network.operation.installation.in_parallel:
            for index, (link, _) in enumerate(self.all_pumps):
                y = MAP_STEP * ((len(self.all_pumps) - 1) / 2 - index) / 2
                for share in (0.2, 0.8):
                    yield _row(link.id, MAP_STEP * (link.start.column + share), y)

    def _names(self) -> Iterator[tuple[str, str]]:
        """Yields each object's ID and name, with the pumps first, since most notes are on them."""

        def named(path: str) -> str:
            return self.reader.say("{name}", name=name_of(self.scenario, path))

        for (link, _), given in zip(self.all_pumps, self.scenario.pumps, strict=True):
            yield link.id, given.name
        for link in self.network.links:
            if isinstance(link.part, EpanetPipe):
                yield link.id, named(link.part.pipe.path)
        for node in self.network.nodes:
            yield node.id, node.tank and named(node.tank)

    def _comment(self, id: str) -> str:
        return f" ;{self.comments[id]}" if self.comments[id] else ""


def _row(*cells: str | float) -> str:
    texts = (cell if isinstance(cell, str) else f"{cell + 0.0:.9g}" for cell in cells)
    return " " + " ".join(text.ljust(12) for text in texts).rstrip()


def _heading(*names: str) -> str:
    return ";" + _row(*names)[1:]
