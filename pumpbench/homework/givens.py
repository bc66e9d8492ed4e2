"""All that a student needs to solve a variant by hand, as plain text. Nothing is solved here."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from pumpbench.homework.assignment import Assignment
from pumpbench.homework.drafting import GIVEN_DIGITS
from pumpbench.homework.nominal import size_with_bore
from pumpbench.hydraulics.arrays import Array
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.pipes import Pipe
from pumpbench.hydraulics.pumps import Pump
from pumpbench.notation.numbers import decimal_mark, tidy
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC, Dimension
from pumpbench.scenario.curve import Curve
from pumpbench.scenario.model import Scenario, tanks_of
from pumpbench.scenario.names import FORMULA_NAMES, default_name, name_of
from pumpbench.scenario.parameters import parameters_in
from pumpbench.scenario.paths import part_at
from pumpbench.scenario.pump import POINT_KEYS
from pumpbench.scenario.quantities import QUANTITIES
from pumpbench.solution.writing.friction_formulas import as_text

LOSS = "h = [f (L + ΣLₑ)/D + ΣK] v²/(2g)"
_HEAD_FACTOR = "1 − (1 − {factor}) (Q/{best})^0.75"
_MOST_TYPED_DIGITS = 9

# Every parameter of a part gets a row under its quantity's label, with these exceptions.
_LABELS = {
    "friction_factor": Phrase("Darcy friction factor"),
    "speed_ratio": Phrase("Speed, over the rated speed"),
    "trim_ratio": Phrase("Impeller diameter, over the full one"),
}
_SYMBOLS = {
    "density_kg_m3": "ρ",
    "viscosity_mpa_s": "μ",
    "kinematic_viscosity_cst": "ν",
    "gravity_m_s2": "g",
    "length_m": "L",
    "diameter_mm": "D",
    "roughness_mm": "ε",
    "friction_factor": "f",
    "head_m": "H",
    "efficiency_pct": "η",
    "npshr_m": "NPSH",
}
_UNSTATED_AT = {"pressure_kpa": 0, "speed_ratio": 1, "trim_ratio": 1, "loss_multiplier": 1}
_STATED_BY_THEIR_EFFECT = {
    *("age_years", "ageing_mm_per_year"),  # in the roughness
    *("k", "equivalent_length_m", "count", "exit_k"),  # in a fitting's line
    *("opening_pct", "clogged_pct", "from_diameter_mm"),  # in a fitting's K or length
    *("rated_speed_rpm", "stages"),  # in the factors for a viscous liquid
}

Row = tuple[str, str]


@dataclass(frozen=True)
class Section:
    title: str
    rows: list[Row]  # a name and its figure
    equations: list[Row] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def givens(assignment: Assignment, scenario: Scenario, reader: Reader) -> list[Section]:
    """Returns the sections that state a problem, for the bench of one of its variants."""
    writer = _Writer(scenario, reader, set(assignment.ask))
    return [
        writer.liquid(),
        writer.tanks(),
        *map(writer.pipe, writer.installation.pipes),
        *map(writer.pump, writer.installation.pumps),
        writer.method(),
    ]


def given_figure(value: float, reader: Reader) -> str:
    """Writes a figure in full if someone chose it, and else to six digits."""
    value = tidy(value)
    is_chosen = value == float(f"{value:.{_MOST_TYPED_DIGITS}g}")
    return reader.number(value, _MOST_TYPED_DIGITS if is_chosen else GIVEN_DIGITS)


class _Writer:
    def __init__(self, scenario: Scenario, reader: Reader, asked: set[str]) -> None:
        self.scenario, self.reader, self.asked = scenario, reader, asked
        self.installation, self.say = assemble(scenario), reader.say

    def measure(self, si: Array | float, dimension: Dimension = "ratio") -> str:
        unit = self.reader.units[dimension]
        value = unit.from_si(si if isinstance(si, float) else si.item())
        return f"{given_figure(round(value, 14), self.reader)} {unit.symbol}".strip()

    def row(self, key: str, si: Array | float) -> Row:
        quantity = QUANTITIES[key]
        label = self.reader.tell(_LABELS.get(key, quantity.label))
        label = f"{label}, {_SYMBOLS[key]}" if key in _SYMBOLS else label
        return label, self.measure(si, quantity.dimension)

    def rows(self, path: str) -> dict[str, Row]:
        """Returns a row for each parameter of the part at `path`, by its key."""
        return {
            key: self.row(key, QUANTITIES[key].unit.to_si(value))
            for key, value in parameters_in(self.scenario, path).items()
            if key not in _STATED_BY_THEIR_EFFECT and value != _UNSTATED_AT.get(key)
        }

    def name(self, path: str) -> str:
        return self.say("{name}", name=name_of(self.scenario, path))

    def name_and_place(self, path: str) -> str:
        """Adds a tank's or pipe's place to a name that the author gave, which may not tell it."""
        name, place = self.name(path), self.reader.tell(default_name(self.scenario, path))
        return name if name == place else f"{name} ({place})"

    def formula(self, text: str) -> str:
        return text.replace(".", decimal_mark(self.reader.language))

    def liquid(self) -> Section:
        air = "atmospheric_pressure_kpa"  # stated also where it follows from the altitude
        site = {air: self.row(air, self.installation.atmospheric_pressure)} | self.rows("site")
        if self.scenario.site.altitude_m is None:
            site.pop("altitude_m", None)
        return Section(self.say("Liquid and site"), [*self.rows("fluid").values(), *site.values()])

    def tanks(self) -> Section:
        installation, rows = self.installation, []
        for path, _ in tanks_of(self.scenario):
            name = self.name_and_place(path)
            labels = {
                "level_m": self.say("{tank}: level", tank=name),
                "pressure_kpa": self.say("{tank}: gauge pressure", tank=name),
            }
            for key, (label, figure) in self.rows(path).items():
                rows.append((labels.get(key, f"{name}: {label}"), figure))
        notes = [
            self.say(
                "Levels are those of the liquid's surface, from the pump's axis. A tank with no "
                "pressure given is open."
            )
        ]
        if len(installation.outlets) > 1:
            notes.append(
                self.say(
                    "The branches start at one junction. A tank that drains back has a negative "
                    "flow, and its branch has the same losses in both directions."
                )
            )
            notes += [
                self.say("{tank} cannot drain back.", tank=self.name(outlet.tank.path))
                for outlet in installation.outlets
                if not outlet.can_drain.item()
            ]
        return Section(self.say("Tanks and levels"), rows, notes=notes)

    def pipe(self, pipe: Pipe) -> Section:
        rows = []
        for key, row in self.rows(pipe.path).items():
            if key == "diameter_mm" and (size := size_with_bore(pipe.diameter.item())):
                rows.append((self.say("Nominal size"), size.name))
            if key == "roughness_mm" and part_at(self.scenario, pipe.path).age_years:
                rows.append((self.say("Roughness with ageing, ε"), self.measure(pipe.wall, "bore")))
            else:
                rows.append(row)
        return Section(self.name_and_place(pipe.path), [*rows, *self._fittings(pipe)])

    def _fittings(self, pipe: Pipe) -> Iterator[Row]:
        for fitting in pipe.fittings:
            if not (count := round(fitting.count.item())):
                continue
            name = self.name(fitting.path)
            if fitting.shut.item():
                yield name, self.say("Shut: nothing flows in this pipe.")
                continue
            if fitting.throttling_k.item():
                opening = part_at(self.scenario, fitting.path).opening_pct
                name = self.say("{valve}, open to {share} %", valve=name, share=opening)
            figures = []
            if fitting.equivalent_length.item():
                figures.append(f"Lₑ = {self.measure(fitting.equivalent_length, 'length')}")
            if fitting.k.item() or not figures:
                figures.append(f"K = {self.measure(fitting.k)}")
            if not fitting.path.endswith(".exit_k"):  # which is a tank's number, and no part
                figures += map(" = ".join, self.rows(fitting.path).values())
            loss = "; ".join(figures)
            if count > 1:
                name, loss = f"{count} × {name}", self.say("{loss} each", loss=loss)
            yield name, loss

    def pump(self, pump: Pump) -> Section:
        say, units, listed = self.say, self.reader.units, part_at(self.scenario, pump.path)
        equations = [
            self._equation(curve, key)
            for name, key in POINT_KEYS.items()
            if (curve := listed.fit(name)) is not None
        ]
        settings = self.rows(pump.path)
        if not self.asked & {"electrical_power_kw", "overall_efficiency_pct"}:
            del settings["motor_efficiency_pct"]
        rows = list(settings.values())
        notes = [say("In these curves, Q is in {unit}.", unit=units["flow"].symbol)]
        if settings.keys() & {"speed_ratio", "trim_ratio"}:
            notes.append(
                say(
                    "The curves are as rated. Flow scales with speed times diameter, and head "
                    "with its square. NPSH required scales in that way with speed alone."
                )
            )
        if pump.rated.peak_flow.item() > 0:
            notes.append(say("If the curves cross twice, take the greater flow."))
        if pump.correction is not None and pump.correction.flow_factor.item() != 1:
            flow, best = self.measure(pump.correction.flow_factor), pump.best_flow.item()
            head = self.formula(_HEAD_FACTOR).format(factor=flow, best=self._flow_figure(best))
            rows.append((say("Factor on flow"), flow))
            efficiency = self.measure(pump.correction.efficiency_factor)
            rows.append((say("Factor on efficiency"), efficiency))
            equations.append((say("Factor on head, at the corrected flow Q"), head))
            notes.append(
                say(
                    "The curves are for water. For this liquid, multiply the flow, head and "
                    "efficiency of each point by their factors."
                )
            )
        name, model = self.name(pump.path), listed.name
        return Section(f"{name}: {model}" if model else name, rows, equations, notes)

    def _flow_figure(self, flow: float) -> str:
        return given_figure(self.reader.units["flow"].from_si(flow), self.reader)

    def _equation(self, curve: Curve, key: str) -> Row:
        quantity, units = QUANTITIES[key], self.reader.units
        unit, flow_size = units[quantity.dimension], units["flow"].size / METRIC["flow"].size
        coefficients = curve.in_units(flow_size, unit.size / quantity.unit.size).coefficients
        terms = " ".join(
            f"{'−' if value < 0 else '+'} {given_figure(abs(value), self.reader)}{power}"
            for value, power in zip(reversed(coefficients), ("", " Q", " Q²"), strict=True)
            if value
        )
        label = f"{self.reader.tell(quantity.label)} ({unit.symbol})"
        return label, f"{_SYMBOLS[key]} = {terms.removeprefix('+ ') or '0'}"

    def method(self) -> Section:
        say, model, installation = self.say, self.scenario.model, self.installation
        methods = {pipe.method for pipe in installation.pipes}
        equations, notes = [], []
        if methods != {"hazen_williams"}:
            equations.append((say("Head loss in a pipe, by Darcy-Weisbach"), LOSS))
        if model.friction in methods:
            formula = self.formula(as_text(model.friction))
            equations.append((FORMULA_NAMES[model.friction], formula))
        if "hazen_williams" in methods:
            notes.append(say("Hazen-Williams takes Q in m³/s and D in m."))
        elif model.friction in methods:
            notes.append(
                say(
                    "This f holds from Re 4000. Below Re 2000, f = 64/Re. Between them, f follows "
                    "a straight line in Re."
                )
            )
        if model.loss_multiplier != 1:
            notes.append(say("The loss multiplier applies to each straight length L only."))
        if len(installation.pumps) > 1 and installation.in_parallel:
            notes.append(say("The pumps are in parallel, and none lets the flow run backwards."))
        elif len(installation.pumps) > 1:
            notes.append(say("The pumps are in series, in the order of their numbers."))
        if len(installation.pumps) > 1 or len(installation.outlets) > 1:
            notes.append(say("A result that names no tank or pump is that of the pumping station."))
        notes.append(say("Every loss is listed, the exit's too. Add no other velocity head."))
        return Section(say("Method to use"), list(self.rows("model").values()), equations, notes)
