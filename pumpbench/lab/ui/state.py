"""The test in progress. The address holds all of it, so that it outlives a reload."""

from dataclasses import dataclass, replace
from typing import Any

from pumpbench.lab.logbook import MOST_READINGS, Entry, read_log, write_log
from pumpbench.lab.rig import Instruments, Rig, rig_for
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import link
from pumpbench.scenario.catalogue import catalogue
from pumpbench.scenario.pump import Pump
from pumpbench.visitor.session import Session
from pumpbench.widgets.kept_fields import Amount, keep_number, kept_number

SEED = Amount("seed", Phrase("Noise number"), 1, (0, 999_999_999))


@dataclass(frozen=True)
class PumpTest:
    session: Session
    rig: Rig

    @property
    def entries(self) -> list[Entry]:
        try:
            return read_log(self.session.kept("readings") or write_log([]))
        except InputError:  # which `open_test` reports
            return []

    @property
    def step(self) -> int:
        return int(kept_number(self.session, "valve", (0, len(self.rig.openings) - 1)) or 0)

    @property
    def has_noise(self) -> bool:
        return self.session.kept("noise") == "on"

    @property
    def shown(self) -> Instruments:
        opening = self.rig.openings[self.step]
        repeat = sum(entry.opening == opening for entry in self.entries)
        seed = round(SEED.value(self.session)) if self.has_noise else None
        return self.rig.read(self.step, seed, repeat)

    def turn_to(self, step: int) -> None:
        keep_number(self.session, "valve", min(step, len(self.rig.openings) - 1))

    def record(self) -> None:
        if len(self.entries) < MOST_READINGS:
            self.write([*self.entries, Entry(self.rig.openings[self.step], self.shown)])

    def answer(self, index: int, **answers: Any) -> None:
        entries = self.entries
        if index < len(entries):
            entries[index] = replace(entries[index], **answers)
            self.write(entries)

    def write(self, entries: list[Entry]) -> None:
        """Keeps the readings with their pump, since the bench may change afterwards."""
        self.session.keep("readings", write_log(entries) if entries else None)
        self.session.keep("tested", link.encode(self.rig.scenario))


def mount(session: Session, pump: Pump) -> None:
    session.keep("tested", link.encode(rig_for(pump).scenario))
    session.keep("readings", None)
    session.keep("valve", None)


def offered_pumps(session: Session) -> list[Pump]:
    """Lists the pumps that fit the rig: the bench's, then the library's and the catalogue's."""
    pumps = (*session.scenario.pumps, *session.library.pumps, *catalogue().values())
    return list(dict.fromkeys(rig_for(pump).pump for pump in pumps if not _obstacle(pump)))


def open_test(session: Session) -> tuple[PumpTest, Phrase | None]:
    """Gives the test in the address, and any problem with it. Damaged readings are not erased."""
    problem = None
    if token := session.kept("tested"):
        try:
            for pump in link.decode(token).pumps[:1]:
                return PumpTest(session, rig_for(pump)), _fault_in(session.kept("readings"))
        except InputError:
            pass
    if token or session.kept("readings"):
        problem = Phrase("The pump in this address cannot be read, so this is a new test.")
        session.keep("tested", None)
        session.keep("readings", None)
    obstacles = [_obstacle(pump) for pump in session.scenario.pumps]
    if obstacles and all(obstacles) and not problem:
        problem = Phrase(
            "Another pump stands in for the bench's, because {reason}", reason=obstacles[0]
        )
    return PumpTest(session, rig_for(offered_pumps(session)[0])), problem


def _fault_in(readings: str | None) -> Phrase | None:
    try:
        read_log(readings or write_log([]))
    except InputError as error:
        return error.phrase
    return None


def _obstacle(pump: Pump) -> Phrase | None:
    try:
        rig_for(pump)
    except InputError as error:
        return error.phrase
    return None
