"""The words on a drawing. Only `results` solves the bench."""

import math
from dataclasses import dataclass

from pumpbench.hydraulics.arrays import quietly
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.doubts import DOUBTS
from pumpbench.hydraulics.findings import findings
from pumpbench.hydraulics.notices import notices
from pumpbench.hydraulics.operation import operate
from pumpbench.hydraulics.results import RESULTS
from pumpbench.notation.reader import Reader
from pumpbench.scenario.model import Scenario, pipes_of, tanks_of
from pumpbench.scenario.names import name_of
from pumpbench.scenario.paths import part_at
from pumpbench.scenario.quantities import QUANTITIES
from pumpbench.solution.writing.figures import sentence
from pumpbench.tables.spreadsheet import one_line

DIGITS = 5
_SHOWN_RESULTS = ("flow_m3_h", "head_m", "efficiency_pct", "shaft_power_kw", "npsh_available_m")


@dataclass(frozen=True)
class Wording:
    scenario: Scenario
    reader: Reader

    def name(self, path: str) -> str:
        return one_line(self.reader.say("{name}", name=name_of(self.scenario, path)))

    def given(self, key: str, value: float) -> str:
        """Writes a scenario's number in the reader's unit, as one word."""
        quantity = QUANTITIES[key]
        text = self.reader.measure(quantity.unit.to_si(value), quantity.dimension, DIGITS)
        return _one_word(text)

    def level(self, level: float) -> str:
        return _equals("z", ("+" if level > 0 else "") + self.given("level_m", level))

    def tank_figures(self, path: str) -> list[str]:
        tank = part_at(self.scenario, path)
        pressure = _equals("p", self.given("pressure_kpa", tank.pressure_kpa))
        return [self.level(tank.level_m), *([pressure] if tank.pressure_kpa else [])]

    def pipe_figures(self, path: str) -> list[str]:
        pipe = part_at(self.scenario, path)
        figures = [
            _equals("L", self.given("length_m", pipe.length_m)),
            "Ø\u00a0" + self.given("diameter_mm", pipe.diameter_mm),
        ]
        if pipe.end_level_m is not None:
            figures.append(self.reader.say("to {level}", level=self.level(pipe.end_level_m)))
        return figures

    def parts(self) -> list[str]:
        """Returns a line for each pipe and pump, and for each tank if there are several outlets."""
        scenario = self.scenario
        lines = [self._pipe(number, path) for number, (path, _) in enumerate(pipes_of(scenario), 1)]
        lines += filter(None, map(self._pump, range(len(scenario.pumps))))
        if len(scenario.outlets) > 1:
            lines += [
                f"{self.name(path)}: {'; '.join(self.tank_figures(path))}"
                for path, _ in tanks_of(scenario)
            ]
        return lines

    @quietly
    def results(self) -> list[str]:
        """Returns the main results, the gravest warning and the reasons to doubt a figure.

        A drawing is read on its own.
        """
        if not self.scenario.pumps:
            return []
        reader, operation = self.reader, operate(assemble(self.scenario))
        found = findings(operation)
        keys = _SHOWN_RESULTS if operation.flowing.item() else _SHOWN_RESULTS[:1]
        warnings = notices(self.scenario, found)
        told = [notice for notice in warnings if notice.severity == "danger"][:1]
        told += [notice for notice in warnings if set(DOUBTS.get(notice.code, ())) & set(keys)]
        sentences = [one_line(sentence(notice.phrase, reader)) for notice in told]
        if operation.unsteady.item():
            return sentences
        shown = [(reader.tell(RESULTS[key].label), key, RESULTS[key].of(operation)) for key in keys]
        if len(operation.outlet_flows) > 1:
            shown += [
                (self.name(f"outlets.{index}"), "flow_m3_h", flow)
                for index, flow in enumerate(operation.outlet_flows)
            ]
        figures = [
            f"{label}:\u00a0{_one_word(reader.measure(value.item(), RESULTS[key].dimension, 4))}"
            for label, key, value in shown
            if math.isfinite(value.item())
        ]
        return ["; ".join(figures), *dict.fromkeys(sentences)]

    def _pipe(self, number: int, path: str) -> str:
        pipe, figures = part_at(self.scenario, path), self.pipe_figures(path)
        if pipe.friction_factor is not None:
            figures.append(_equals("f", self.given("friction_factor", pipe.friction_factor)))
        elif self.scenario.model.friction == "hazen_williams":
            figures.append(_equals("C", self.given("hazen_williams_c", pipe.hazen_williams_c)))
        else:
            roughness = _equals("ε", self.given("roughness_mm", pipe.roughness_mm))
            aged = self.reader.say("{roughness} when new", roughness=roughness)
            figures.append(aged if pipe.age_years else roughness)
        fitted = (index for index, fitting in enumerate(pipe.fittings) if fitting.count)
        figures += [self._fitting(f"{path}.fittings.{index}") for index in fitted]
        return f"({number}) {self.name(path)}: {'; '.join(figures)}"

    def _fitting(self, path: str) -> str:
        fitting = part_at(self.scenario, path)
        words = [self.name(path)] if fitting.kind or fitting.name else []
        for symbol, key in (("K", "k"), ("Leq", "equivalent_length_m")):
            if (value := getattr(fitting, key)) is not None:
                figure = _equals(symbol, self.given(key, value))
                words.append(f"({figure})" if words or fitting.count > 1 else figure)
        name = " ".join(words)
        if fitting.opening_pct not in (None, 100):
            opening = self.given("opening_pct", fitting.opening_pct)
            name = self.reader.say("{valve}, {opening} open", valve=name, opening=opening)
        return f"{fitting.count}\u00a0×\u00a0{name}" if fitting.count > 1 else name

    def _pump(self, index: int) -> str:
        pump = self.scenario.pumps[index]
        figures = [one_line(pump.name)] if pump.name else []
        for key in ("speed_ratio", "trim_ratio"):
            if (ratio := getattr(pump, key)) != 1:
                share = _one_word(self.reader.measure(ratio, "percent", DIGITS))
                figures.append(f"{self.reader.tell(QUANTITIES[key].label)} {share}")
        return f"{self.name(f'pumps.{index}')}: {'; '.join(figures)}" if figures else ""


def _one_word(measure: str) -> str:
    return measure.replace(" ", "\u00a0").replace("-", "−")


def _equals(symbol: str, figure: str) -> str:
    return f"{symbol}\u00a0=\u00a0{figure}"
