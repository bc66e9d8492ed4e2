"""What the user has said about a table, kept in the tab so that it outlives a reload."""

import zlib
from dataclasses import dataclass
from typing import Any, Literal

from pydantic import BaseModel, ValidationError

from pumpbench.pumps.importer.corrections import Corrections
from pumpbench.pumps.importer.headings import Role
from pumpbench.pumps.importer.instruments import InletScale
from pumpbench.pumps.importer.table import Table
from pumpbench.pumps.importer.units import UNITS
from pumpbench.visitor.session import Session


class Said(BaseModel):
    outline: int = 0  # a checksum of the headings that these answers are about
    columns: list[tuple[int, int, Role | None, str | None]] = []
    decimal_mark: Literal[".", ","] | None = None
    inlet_scale: InletScale | None = None
    curve: int = 0


@dataclass(frozen=True)
class Answers:
    """The answers about one source's tables. They hold for as long as the headings stay."""

    session: Session
    source: str
    outline: int

    @classmethod
    def about(cls, session: Session, source: str, tables: list[Table]) -> "Answers":
        headings = [[(one.index, one.heading) for one in table.columns] for table in tables]
        return cls(session, source, zlib.crc32(ascii(headings).encode()))

    @property
    def said(self) -> Said:
        said = _stored(self.session, self.source)
        return said if said.outline == self.outline else Said(outline=self.outline)

    @property
    def corrections(self) -> Corrections:
        return {
            (table, index): (role, unit if unit in UNITS else None)
            for table, index, role, unit in self.said.columns
        }

    def say(self, **answers: Any) -> None:
        _store(self.session, self.source, self.said.model_copy(update=answers))

    def correct(self, corrections: Corrections) -> None:
        merged = {**self.corrections, **corrections}
        self.say(columns=[(*place, *meaning) for place, meaning in merged.items()])


def forget_answers(session: Session, source: str) -> None:
    session.store(f"{source}.answers", None)


def forget_decimal_mark(session: Session, source: str) -> None:
    _store(session, source, _stored(session, source).model_copy(update={"decimal_mark": None}))


def _stored(session: Session, source: str) -> Said:
    try:
        return Said.model_validate(session.stored(f"{source}.answers"))
    except ValidationError:
        return Said()


def _store(session: Session, source: str, said: Said) -> None:
    session.store(f"{source}.answers", said.model_dump(mode="json"))
