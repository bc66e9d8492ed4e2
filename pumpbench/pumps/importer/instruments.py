"""Head from two gauges and shaft power from torque, for a table of a test's raw readings."""

from dataclasses import dataclass, replace
from typing import ClassVar, Literal

from pumpbench.hydraulics.gauges import gauge_head, power_from_torque, velocity_in
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.notation.units import Measure
from pumpbench.properties import STANDARD_GRAVITY
from pumpbench.pumps.importer.headings import says_absolute, says_vacuum
from pumpbench.pumps.importer.questions import Question
from pumpbench.pumps.importer.table import Column, Table
from pumpbench.pumps.importer.units import UNITS
from pumpbench.pumps.importer.values import LIMITS, Values
from pumpbench.pumps.shapes import TEST_WEIGHT
from pumpbench.scenario.quantities import QUANTITIES, Range

InletScale = Literal["vacuum", "pressure", "absolute"]

_ATMOSPHERE = UNITS["atm"].unit.size


@dataclass(frozen=True)
class Setup:
    """What the user says about a test, where its file does not."""

    FIGURES: ClassVar[dict[str, Range]] = {
        "gauge_height_m": (-1000, 1000),
        "inlet_bore_mm": (1, 10_000),
        "outlet_bore_mm": (1, 10_000),
        "speed_rpm": QUANTITIES["rated_speed_rpm"].valid,
    }

    inlet_scale: InletScale | None = None
    gauge_height_m: float | None = None  # of the outlet gauge above the inlet gauge
    inlet_bore_mm: float | None = None
    outlet_bore_mm: float | None = None
    speed_rpm: float | None = None

    def __post_init__(self) -> None:
        for name, (low, high) in self.FIGURES.items():
            if (value := getattr(self, name)) is not None and not low <= value <= high:
                rule = Phrase("{label} must be a number from {low} to {high}{unit}.")
                option = "--" + name.replace("_", "-")
                raise InputError(rule.given(label=option, low=low, high=high, unit=""))


def with_head(
    table: Table, values: dict[int, Values], setup: Setup, remarks: list[Remark]
) -> tuple[Table, dict[int, Values]]:
    """The table and its values, with the head in the place of the outlet gauge's readings."""
    if (gauges := table.gauges) is None:
        return table, values
    inlet, outlet = gauges
    names = {"inlet": table.name_of(inlet), "outlet": table.name_of(outlet)}
    words = Phrase(
        "The head was worked out from the gauges {inlet} and {outlet}, as "
        "(p₂ − p₁)/γ + (v₂² − v₁²)/2g + z₂ − z₁ for water at 20 °C."
    )
    remarks.append(Remark("head_from_gauges", words.given(**names), is_doubt=False))
    scale = setup.inlet_scale or _inlet_scale(table, inlet, values[inlet.index])
    terms = zip(
        _pressures(table, inlet, values, scale, remarks),
        _pressures(table, outlet, values, _outlet_scale(outlet), remarks),
        *_velocities(table, values, setup, remarks),
        _heights(table, values, setup, remarks),
        strict=True,
    )
    heads: Values = []
    for position, (p1, p2, v1, v2, height) in enumerate(terms):
        if p1 is None or p2 is None or v1 is None or v2 is None or height is None:
            heads.append(None)
            continue
        head = gauge_head(
            pressures=(p1, p2),
            velocities=(v1, v2),
            gauge_height=height,
            specific_weight=TEST_WEIGHT,
            gravity=STANDARD_GRAVITY,
        ).head
        if not 0 <= head <= LIMITS["head"][1]:
            problem = Phrase(
                "the gauges give a head of {head}. Check their units, and which is the inlet.",
                head=Measure(head, "length"),
            )
            raise table.fault(position, outlet, problem)
        heads.append(head)
    worked = replace(outlet, role="head", label="", inlet=inlet)
    return table.with_column(worked), values | {outlet.index: heads}


def with_power(
    table: Table, values: dict[int, Values], speeds: Values, remarks: list[Remark]
) -> tuple[Table, dict[int, Values]]:
    """The table and its values, with shaft power in the place of torque. Speeds are in rpm."""
    for column in table.having("torque"):
        name = table.name_of(column)
        if not any(speeds):
            problem = Phrase("No speed is stated, so {column} gives no shaft power.", column=name)
            remarks.append(Remark("speed_unknown", problem))
            continue
        words = Phrase("Shaft power was worked out from {column} and the speed.", column=name)
        remarks.append(Remark("power_from_torque", words, is_doubt=False))
        powers = [
            power_from_torque(torque, speed) if torque is not None and speed else None
            for torque, speed in zip(values[column.index], speeds, strict=True)
        ]
        table = table.with_column(replace(column, role="power"))
        values = values | {column.index: powers}
    return table, values


def _inlet_scale(table: Table, inlet: Column, readings: Values) -> InletScale:
    """What the inlet gauge's numbers stand for, if its heading or their sign settles that."""
    known = [reading for reading in readings if reading]
    if says_absolute(inlet.heading):
        return "absolute"
    if says_vacuum(inlet.heading) and known and max(known) > 0:
        if min(known) > 0:
            return "vacuum"
    elif max(known, key=abs, default=-1) < 0:
        return "pressure"
    problem = Phrase(
        "The file does not say whether {column} is a vacuum or a pressure.",
        column=table.name_of(inlet),
    )
    raise Question("inlet_scale", problem)


def _outlet_scale(outlet: Column) -> InletScale:
    return "absolute" if says_absolute(outlet.heading) else "pressure"


def _pressures(
    table: Table, gauge: Column, values: dict[int, Values], scale: InletScale, remarks: list[Remark]
) -> Values:
    """A gauge's readings in Pa above the atmosphere. `values` has them as heads of water."""
    if scale != "pressure":
        words = (
            Phrase("{column} was read as a vacuum, so it adds to the head.")
            if scale == "vacuum"
            else Phrase("{column} was read as an absolute pressure, with the air at 1 atm.")
        )
        remarks.append(Remark("gauge_scale", words.given(column=table.name_of(gauge)), False))
    sign, zero = -1 if scale == "vacuum" else 1, _ATMOSPHERE if scale == "absolute" else 0
    return [
        None if head is None else sign * head * TEST_WEIGHT - zero for head in values[gauge.index]
    ]


def _velocities(
    table: Table, values: dict[int, Values], setup: Setup, remarks: list[Remark]
) -> tuple[Values, Values]:
    if setup.inlet_bore_mm and setup.outlet_bore_mm:
        flows = values[table.having("flow")[0].index]
        inlet, outlet = (
            [velocity_in(bore / 1000, flow or 0) for flow in flows]
            for bore in (setup.inlet_bore_mm, setup.outlet_bore_mm)
        )
        return list(inlet), list(outlet)
    if table.has_velocities:
        entering, leaving = table.having("inlet_velocity")[0], table.having("outlet_velocity")[0]
        return values[entering.index], values[leaving.index]
    problem = Phrase(
        "The bores at the two gauges are not both known, so they were taken as equal. If they "
        "differ, the head is wrong by the velocity heads."
    )
    remarks.append(Remark("bores_unknown", problem))
    return [0.0] * len(table.rows), [0.0] * len(table.rows)


def _heights(
    table: Table, values: dict[int, Values], setup: Setup, remarks: list[Remark]
) -> Values:
    if setup.gauge_height_m is not None:
        return [setup.gauge_height_m] * len(table.rows)
    for column in table.having("height"):
        heights = values[column.index]
        if len(known := {height for height in heights if height is not None}) == 1:
            return [known.pop()] * len(heights)  # often written only once
        return heights
    problem = Phrase(
        "The gauges' heights are not known, so they were taken as level. If the outlet gauge is "
        "higher, the head is too low by that much."
    )
    remarks.append(Remark("gauge_height_unknown", problem))
    return [0.0] * len(table.rows)
