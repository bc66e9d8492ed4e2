"""Chooses each slider's unit and range, so that both of its ends teach something."""

from pumpbench.bench.stops import Track
from pumpbench.hydraulics.curves import Window
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Display, Units
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import part_at, value_at
from pumpbench.scenario.quantities import Range, key_of, quantity_at

SPEED_UNITS = {
    "%": Phrase("% of rated speed"),
    "rpm": Phrase("rpm"),
    "Hz": Phrase("Hz"),
}


def display_for(scenario: Scenario, path: str, units: Units, speed_unit: str = "%") -> Display:
    key, quantity = key_of(path), quantity_at(path)
    if key == "speed_ratio":
        pump = part_at(scenario, path.rpartition(".")[0])
        rated = {"%": 100.0, "rpm": pump.rated_speed_rpm, "Hz": pump.rated_frequency_hz}
        return Display(speed_unit, rated[speed_unit])
    if key == "trim_ratio":
        return Display("%", 100.0)
    return units.display(quantity.dimension)


def track_for(scenario: Scenario, path: str, display: Display, window: Window) -> Track | None:
    quantity = quantity_at(path)
    if quantity.slider is None:
        return None
    span = _span(scenario, path, quantity.slider, window)
    return Track(span, quantity.valid, quantity.logarithmic, display)


def _span(scenario: Scenario, path: str, usual: Range, window: Window) -> Range:
    key, source = key_of(path), scenario.source.level_m
    if path.startswith("outlets") and key == "level_m":
        # From no lift at all to more than the pumps can reach, and all of it within the chart.
        return min(source, 0), max(source + 0.95 * window.high_head, source + 1)
    value = value_at(scenario, path)
    if key.endswith("diameter_mm") and value and not 15 <= value <= 75:
        return value / 3, value * 3
    return usual
