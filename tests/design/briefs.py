"""Briefs and pumps for the design tests."""

import json
from dataclasses import replace
from pathlib import Path

import pumpbench
from pumpbench.design.offers import pumps_on_offer
from pumpbench.design.plan import plan_for
from pumpbench.design.sites import first_brief
from pumpbench.scenario.paths import with_value
from pumpbench.scenario.pump import Pump

CASES = Path(__file__).parents[1] / "cases"
HOUR = 3600
CV = 735.49875

# Its best efficiency is 80 % at 5 m³/h, which no small pump of the catalogue comes near.
THRIFTY = Pump(
    name="Thrifty",
    head_coefficients=(-0.4, 0, 48),
    efficiency_coefficients=(-3.2, 32, 0),
    npshr_coefficients=(0.05, 0, 1),
)


def case(name):
    return pumpbench.load(json.loads((CASES / f"{name}.json").read_text("utf-8"))["scenario"])


def brief(site_values=(), **changes):
    site = first_brief().site
    for path, value in dict(site_values).items():
        site = with_value(site, path, value)
    return replace(first_brief(), **{"site": site, **changes})


def planned(own_brief, *own_pumps):
    return plan_for(own_brief, pumps_on_offer(own_pumps))
