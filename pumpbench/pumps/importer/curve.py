"""One pump's series as points and fitted curves, with doubts about their units."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.numbers import tidy
from pumpbench.notation.phrases import Phrase, Remark
from pumpbench.notation.units import METRIC, Measure
from pumpbench.pumps.fit import FittedPump, Readings, fit_pump
from pumpbench.pumps.importer.headings import Role
from pumpbench.pumps.importer.pairing import Series
from pumpbench.pumps.importer.table import at
from pumpbench.pumps.importer.units import UNITS
from pumpbench.pumps.shapes import efficiency_from_power
from pumpbench.scenario.pump import LEAST_CURVE_SPAN_M3_H, POINT_KEYS, CurveName
from pumpbench.scenario.quadratic import fit_quadratic

# Beyond these, a wrong unit is likelier than such a pump.
USUAL_FLOWS_M3_H, USUAL_HEADS_M = (0.05, 100_000), (0.2, 3000)
LEAST_USUAL_EFFICIENCY = 0.05
AGREEMENT = 1.15  # stated and computed efficiencies may differ by this factor

_LIKELY_UNITS: dict[Role, tuple[str, ...]] = {
    "head": ("m", "ft"),
    "flow": ("m³/h", "L/s", "gpm", "L/min", "L/h", "m³/s"),
    "power": ("kW", "hp", "W"),
}


@dataclass(frozen=True)
class ImportedCurve:
    fitted: FittedPump
    points: list[dict[str, float]]  # every one, as in a scenario, by rising flow
    remarks: list[Remark]
    head: Series

    @property
    def source(self) -> Phrase:
        """Says which columns the head curve was read from."""
        table, column = self.head.table, self.head.column
        names = {"flow": table.name_of(self.head.flow), "head": table.name_of(column)}
        if column.inlet is None:
            return Phrase("The flow is read from {flow}, and the head from {head}.", **names)
        words = Phrase("The flow is read from {flow}, and the head from {inlet} and {head}.")
        return words.given(inlet=table.name_of(column.inlet), **names)

    @property
    def name(self) -> str:
        return self.fitted.pump.name


def has_three_flows(flows: Sequence[float]) -> bool:
    step = METRIC["flow"].to_si(LEAST_CURVE_SPAN_M3_H)
    return len({round(flow / step) for flow in flows}) >= 3


def build_curve(name: str, parts: dict[Role, Series]) -> ImportedCurve:
    head = parts["head"]
    remarks = _size_doubts(head)
    series: dict[CurveName, Series] = {key: parts[key] for key in POINT_KEYS if key in parts}
    if "power" in parts:
        computed = _efficiencies(head, parts["power"])
        if "efficiency" in parts:
            remarks += _disagreement(parts, computed)
        elif _is_credible(computed, remarks):
            series["efficiency"] = computed
    points: dict[tuple[int, int, int], dict[str, float]] = {}
    readings: dict[CurveName, Readings] = {}
    for curve, one in series.items():
        unit = METRIC["percent" if curve == "efficiency" else "length"]
        flows = [tidy(METRIC["flow"].from_si(flow)) for flow in one.flows]
        values = [tidy(unit.from_si(value)) for value in one.values]
        readings[curve] = sorted(zip(flows, values, strict=True))
        for place, flow, value in zip(one.places, flows, values, strict=True):
            points.setdefault(place, {"flow_m3_h": flow})[POINT_KEYS[curve]] = value
    try:
        fitted = fit_pump(excerpt(name, 100), readings)
    except InputError as error:
        span = head.table.span(head.positions[0], head.positions[-1])
        raise InputError(at(span, error.phrase)) from None
    if head.speed is not None:
        rated = fitted.pump.model_copy(update={"rated_speed_rpm": head.speed})
        fitted = replace(fitted, pump=rated)
    if min(head.values) == max(head.values):
        problem = Phrase(
            "{column} is the same at every flow, but a pump's head falls. Check that column.",
            column=head.table.name_of(head.column),
        )
        remarks.append(Remark("head_is_level", problem))
    in_order = sorted(points.values(), key=lambda point: (point["flow_m3_h"], *point))
    return ImportedCurve(fitted, in_order, remarks + fitted.remarks, head)


def _efficiencies(head: Series, power: Series) -> Series:
    """The efficiency at each power reading, from its row's head or else the fitted head."""
    measured = dict(zip(head.places, head.values, strict=True))
    fit = fit_quadratic(head.flows, head.values)
    positions, flows, values = [], [], []
    for place, flow, shaft_power in zip(power.places, power.flows, power.values, strict=True):
        if shaft_power > 0 and (place in measured or fit.low <= flow <= fit.high):
            at_head = max(0.0, measured.get(place, fit.at(flow)))
            positions.append(place[-1])
            flows.append(flow)
            values.append(efficiency_from_power(flow, at_head, shaft_power))
    return replace(power, positions=positions, flows=flows, values=values)


def _is_credible(computed: Series, remarks: list[Remark]) -> bool:
    column, best = computed.table.name_of(computed.column), max(computed.values, default=0)
    if has_three_flows(computed.flows) and LEAST_USUAL_EFFICIENCY <= best <= 1:
        problem = Phrase(
            "Efficiency was computed as ρgQH/P for water at 20 °C, taking {column} as the power "
            "at the pump's shaft.",
            column=column,
        )
        remarks.append(Remark("efficiency_from_power", problem, is_doubt=False))
        return True
    problem = Phrase(
        "{column} gives no credible efficiency curve, with a best value of {best}, so it was "
        "left out. Check the units of flow, head and power.",
        column=column,
        best=Measure(best, "percent"),
    )
    remarks.append(Remark("unit_looks_wrong", problem))
    return False


def _disagreement(parts: dict[Role, Series], computed: Series) -> list[Remark]:
    stated = parts["efficiency"]
    fit, best = fit_quadratic(stated.flows, stated.values), max(stated.values)
    ratios = [
        value / fit.at(flow)
        for flow, value in zip(computed.flows, computed.values, strict=True)
        if fit.low <= flow <= fit.high and fit.at(flow) > best / 2 > 0 and value > 0
    ]
    if not ratios or 1 / AGREEMENT < (ratio := median(ratios)) < AGREEMENT:
        return []
    problem = Phrase(
        "Flow, head and power give {ratio} times the stated efficiency, so a unit may be wrong.",
        ratio=Measure(ratio, "ratio", 2),
    )
    head = parts["head"]
    for role, column in (("head", head.column), ("flow", head.flow), ("power", computed.column)):
        used = UNITS[column.unit or "m"]
        if column.inlet:  # the unit is only one gauge's
            continue
        for symbol in _LIKELY_UNITS[column.role or "head"]:
            factor = (UNITS[symbol].unit.size / used.unit.size) ** (-1 if role == "power" else 1)
            if UNITS[symbol].kind == used.kind and abs(ratio * factor - 1) < 0.06:
                problem = Phrase(
                    "{column} was read in {unit}, but power and efficiency agree only if it is "
                    "in {other}. Check that unit.",
                    column=head.table.name_of(column),
                    unit=column.unit,
                    other=symbol,
                )
                return [Remark("unit_looks_wrong", problem)]
    return [Remark("unit_looks_wrong", problem)]


def _size_doubts(head: Series) -> list[Remark]:
    remarks = []
    for column, size, (low, high) in (
        (head.flow, Measure(max(head.flows), "flow"), USUAL_FLOWS_M3_H),
        (head.column, Measure(max(head.values), "length"), USUAL_HEADS_M),
    ):
        if not low <= METRIC[size.dimension].from_si(size.value) <= high:
            problem = Phrase(
                "Read in {unit}, {column} reaches {size}, which is unusual for a pump. "
                "Check that unit.",
                unit=column.unit,
                column=head.table.name_of(column),
                size=size,
            )
            remarks.append(Remark("unit_looks_wrong", problem))
    return remarks
