"""The pumps from outside the catalogue that a design ranks, and those that its address holds.

A design that comes from a link must be the sender's, so the visitor's library is left out of it
until they change something or ask for their pumps.
"""

import json
import zlib
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

from pumpbench.design.link import PARAMETERS
from pumpbench.design.offers import fingerprint, is_in_catalogue
from pumpbench.design.plan import Plan
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import link
from pumpbench.scenario.library_file import read_library
from pumpbench.scenario.pump import Pump
from pumpbench.visitor.session import Session

PARAMETER, NO_PUMPS = "pumps", "none"
MOST_PUMPS = 20
MAX_TOKEN_LENGTH = 8000  # the address also holds a site and a bench

_STORED = "design.pumps"


class LinkedPumps:
    def __init__(self, session: Session) -> None:
        self._session = session

    @property
    def problem(self) -> Phrase | None:
        try:
            _decode(self._session.kept(PARAMETER) or NO_PUMPS)
        except InputError as error:
            words = Phrase("{problem} The design is shown without the link's own pumps.")
            return words.given(problem=error.phrase)
        return None

    @property
    def on_offer(self) -> list[Pump]:
        session, linked = self._session, _pumps_in(self._session.kept(PARAMETER))
        if not self._is_visitors:
            return [*linked, *session.scenario.pumps]
        chosen = [pump for pump in linked if fingerprint(pump) == session.kept("pump")]
        return [*self._received, *session.library.pumps, *session.scenario.pumps, *chosen]

    @property
    def leaves_out_library(self) -> bool:
        left_out = [] if self._is_visitors else _without(self._session.library.pumps, self.on_offer)
        return not all(map(is_in_catalogue, left_out))

    def adopt(self, changes: dict[str, str | None] | None = None) -> None:
        """Makes the design this visitor's own, with any changes to its address."""
        received = _encode(self._received)
        for name, value in (changes or {}).items():
            self._session.keep(name, value)
        self._session.store(_STORED, {"address": self._checksum, "received": received})

    def keep_those_of(self, plan: Plan) -> list[Pump]:
        """Puts the pumps that a plan uses into the address, and returns those that do not fit."""
        if not self._is_visitors:
            return []
        used = _used_by(plan)
        token, kept = NO_PUMPS, list[Pump]()
        for pump in used[:MOST_PUMPS]:
            with suppress(InputError):
                if len(longer := _encode([*kept, pump])) <= MAX_TOKEN_LENGTH:
                    token, kept = longer, [*kept, pump]
        if token != self._session.kept(PARAMETER):
            self.adopt({PARAMETER: token})
        return _without(used, kept)

    @property
    def _is_visitors(self) -> bool:
        """Says whether this tab wrote the address, or the address says nothing about pumps."""
        return self._session.kept(PARAMETER) is None or self._stored("address") == self._checksum

    @property
    def _received(self) -> Sequence[Pump]:
        """Returns the pumps that came with a link. They stay on offer even once rejected."""
        session = self._session
        if self._stored("address") == self._checksum:
            return _pumps_in(self._stored("received"))
        own = [*session.library.pumps, *session.scenario.pumps]
        return _without(_pumps_in(session.kept(PARAMETER)), own)

    @property
    def _checksum(self) -> int:
        values = [self._session.kept(name) for name in (*PARAMETERS, PARAMETER)]
        return zlib.crc32(json.dumps(values).encode())

    def _stored(self, key: str) -> object:
        stored = self._session.stored(_STORED)
        return stored.get(key) if isinstance(stored, dict) else None


def _used_by(plan: Plan) -> list[Pump]:
    """Returns the chosen pump, those accepted and those in a remedy, apart from the catalogue's."""
    verdicts = [plan.as_rated, *plan.ranking.candidates]
    named = [remedy.phrase.values.get("pump") for remedy in plan.remedies]
    used = [verdict.candidate.pump for verdict in verdicts if verdict]
    used += [pump for pump in plan.pumps if pump.name in named]
    return [pump for pump in dict.fromkeys(used) if not is_in_catalogue(pump)]


def _without(pumps: Sequence[Pump], others: Sequence[Pump]) -> list[Pump]:
    known = set(map(fingerprint, others))
    return [pump for pump in pumps if fingerprint(pump) not in known]


def _encode(pumps: Sequence[Pump]) -> str:
    content = {"library_version": 1, "pumps": [pump.to_dict() for pump in pumps]}
    return link.pack(content) if pumps else NO_PUMPS


@lru_cache(maxsize=8)
def _decode(token: str) -> Sequence[Pump]:
    pumps = () if token == NO_PUMPS else read_library(link.unpack(token)).pumps
    if len(pumps) > MOST_PUMPS:
        raise InputError(Phrase("A design's link holds at most {most} pumps.", most=MOST_PUMPS))
    return pumps


def _pumps_in(token: object) -> Sequence[Pump]:
    with suppress(InputError):
        return _decode(token) if isinstance(token, str) else ()
    return ()
