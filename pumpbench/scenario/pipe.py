"""A pipe and its fittings as a scenario gives them."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import METRIC, Measure
from pumpbench.scenario.fittings import FITTING_TYPES, Kind
from pumpbench.scenario.part import Count, FieldError, Name, Number, Part

MAX_PIPES = 50  # in each list
MAX_FITTINGS = 100  # on each pipe


class Fitting(Part):
    name: Name = ""
    kind: Kind | None = None
    by: Literal["k", "length"] = "k"  # which table a named fitting reads if it has no figure
    k: Number | None = None
    equivalent_length_m: Number | None = None
    count: Count = 1
    opening_pct: Number | None = None
    clogged_pct: Number = 0.0
    from_diameter_mm: Number | None = None

    @property
    def is_valve(self) -> bool:
        return self.kind is not None and bool(FITTING_TYPES[self.kind].throttling)

    @property
    def has_own_figure(self) -> bool:
        return self.k is not None or self.equivalent_length_m is not None

    @model_validator(mode="after")
    def _check_loss(self) -> Self:
        self._excludes("k", "equivalent_length_m")
        if self.kind is None:
            self._needs_one_of("k", "equivalent_length_m")
        if self.kind == "reducer" and self.equivalent_length_m is None:
            self._needs_one_of("from_diameter_mm", "k")
        misplaced = [
            (
                "opening_pct",
                "gate_valve, globe_valve, angle_valve",
                self.opening_pct is not None and not self.is_valve,
            ),
            ("clogged_pct", "filter", self.clogged_pct > 0 and self.kind != "filter"),
            ("from_diameter_mm", "reducer", bool(self.from_diameter_mm) and self.kind != "reducer"),
        ]
        for key, kinds, is_misplaced in misplaced:
            if is_misplaced:
                raise InputError(
                    Phrase("{key} needs a fitting of kind {kinds}.", key=key, kinds=kinds)
                )
        return self


class Pipe(Part):
    name: Name = ""
    length_m: Number
    diameter_mm: Number
    roughness_mm: Number | None = None
    friction_factor: Number | None = None
    hazen_williams_c: Number | None = None
    age_years: Number = 0.0
    ageing_mm_per_year: Number = 0.025  # slight attack on iron and steel
    fittings: Annotated[tuple[Fitting, ...], Field(max_length=MAX_FITTINGS)] = ()
    end_level_m: Number | None = None

    @model_validator(mode="after")
    def _check_wall(self) -> Self:
        self._excludes("roughness_mm", "friction_factor")
        roughness = (self.roughness_mm or 0.0) + self.age_years * self.ageing_mm_per_year
        if roughness > self.diameter_mm / 2:
            words = Phrase(
                "a roughness of {roughness} mm would fill a bore of {bore} mm. "
                "roughness_mm, with any ageing, can be at most half of diameter_mm.",
                roughness=roughness,
                bore=self.diameter_mm,
            )
            plain = Phrase(
                "A roughness of {roughness} would fill a bore of {bore}. With any ageing, it can "
                "be at most half of the inner diameter.",
                roughness=Measure(METRIC["bore"].to_si(roughness), "bore", 4),
                bore=Measure(METRIC["bore"].to_si(self.diameter_mm), "bore", 4),
            )
            raise FieldError(words, "", plain)
        return self


Pipes = Annotated[tuple[Pipe, ...], Field(max_length=MAX_PIPES)]
