"""A year's energy, from the hours spent at each flow."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pumpbench.energy.control import Method, Running, cube_law_power, turned_down, with_method
from pumpbench.energy.power import Efficiencies
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Measure
from pumpbench.scenario.model import Scenario

HOURS_IN_A_YEAR = 8760.0


@dataclass(frozen=True)
class Spell:
    flow: float  # m³/s
    hours: float  # in a year


def working_spells(spells: Sequence[Spell]) -> list[Spell]:
    """Returns the spells that have any hours. Raises InputError unless they fit in a year."""
    hours = sum(spell.hours for spell in spells)
    if not 0 < hours <= HOURS_IN_A_YEAR:
        raise InputError(
            Phrase(
                "The hours add up to {hours}. They must be above zero and at most {most}, a "
                "whole year.",
                hours=float(hours),
                most=HOURS_IN_A_YEAR,
            )
        )
    return [spell for spell in spells if spell.hours > 0]


def through_the_year(
    bench: Scenario, method: Method, spells: Sequence[Spell], efficiencies: Efficiencies
) -> Iterator[Running]:
    """Solves each spell in turn. An impeller is cut once, for the greatest, and then throttled.

    Raises InputError with the reason where this method cannot give one of the flows.
    """

    def running(scenario: Scenario, by: Method, flow: float) -> Running:
        try:
            return turned_down(scenario, by, flow, efficiencies)
        except InputError as error:
            words = Phrase("{flow} is out of reach. {reason}", reason=error.phrase)
            raise InputError(words.given(flow=Measure(flow, "flow", 4))) from None

    if method != "trim":
        yield from (running(bench, method, spell.flow) for spell in spells)
        return
    greatest = max(spell.flow for spell in spells)
    top = running(bench, "trim", greatest)
    cut = with_method(bench, "trim", top.setting)
    for spell in spells:
        yield top if spell.flow == greatest else running(cut, "throttle", spell.flow)


def kilowatt_hours(powers: Sequence[float], spells: Sequence[Spell]) -> float:
    """Sums the energy of a year from the power [W] in each spell.

    >>> kilowatt_hours([1500, 500], [Spell(0.002, 2000), Spell(0.001, 1000)])
    3500.0
    """
    return sum(power / 1000 * spell.hours for power, spell in zip(powers, spells, strict=True))


def cube_law_year(bench: Scenario, spells: Sequence[Spell], efficiencies: Efficiencies) -> float:
    """Returns the kilowatt-hours that the cube law promises."""
    powers = [cube_law_power(bench, spell.flow, efficiencies) for spell in spells]
    return kilowatt_hours(powers, spells)
