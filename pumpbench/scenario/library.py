"""A user's own materials, fittings and pumps, which they keep as a file."""

from functools import reduce
from typing import Annotated, Literal

from pydantic import Field

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.part import Name, Number, Part
from pumpbench.scenario.pipe import Fitting
from pumpbench.scenario.pump import Pump

MAX_ENTRIES = 500  # of each kind


class Material(Part):
    name: Name
    roughness_mm: Number
    hazen_williams_c: Number | None = None


class Library(Part):
    library_version: Literal[1]
    materials: Annotated[tuple[Material, ...], Field(max_length=MAX_ENTRIES)] = ()
    fittings: Annotated[tuple[Fitting, ...], Field(max_length=MAX_ENTRIES)] = ()
    pumps: Annotated[tuple[Pump, ...], Field(max_length=MAX_ENTRIES)] = ()

    @property
    def entries(self) -> tuple[Material | Fitting | Pump, ...]:
        return (*self.materials, *self.fittings, *self.pumps)

    def keeping(self, entry: Material | Fitting | Pump) -> "Library":
        """A library with this entry, in place of any of the same kind and name."""
        if not entry.name.strip():
            raise InputError(Phrase("Give it a name first, to find it by in your library."))
        field = _field_for(entry)
        others = [item for item in getattr(self, field) if item.name != entry.name]
        if len(others) >= MAX_ENTRIES:
            raise InputError(
                Phrase("A library holds at most {most} entries of each kind.", most=MAX_ENTRIES)
            )
        return self.model_copy(update={field: (*others, entry)})

    def joined(self, other: "Library") -> "Library":
        """A library with another's entries added. They replace any of the same kind and name."""
        return reduce(Library.keeping, other.entries, self)

    def without(self, entry: Material | Fitting | Pump) -> "Library":
        field = _field_for(entry)
        kept = tuple(item for item in getattr(self, field) if item != entry)
        return self.model_copy(update={field: kept})


def _field_for(entry: Material | Fitting | Pump) -> str:
    return {Material: "materials", Fitting: "fittings", Pump: "pumps"}[type(entry)]
