"""Any bench that the controls can reach, for Hypothesis."""

import math
from typing import get_args

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from pumpbench.scenario.catalogue import catalogue
from pumpbench.scenario.fittings import FITTING_TYPES
from pumpbench.scenario.model import FrictionFormula
from pumpbench.scenario.quantities import QUANTITIES

CATALOGUE = [pump.model_dump(mode="json", exclude_defaults=True) for pump in catalogue().values()]


def examples(count):
    """The same benches on every run."""
    return settings(
        max_examples=count,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


def between(low, high):
    return st.integers(0, 240).map(lambda step: low + (high - low) * step / 240)


def decades(low, high):
    return between(math.log(low), math.log(high)).map(math.exp)


def slider(key):
    quantity = QUANTITIES[key]
    return (decades if quantity.logarithmic else between)(*quantity.slider)


def part(*keys, optional=(), **others):
    return st.fixed_dictionaries(
        {key: slider(key) for key in keys} | others,
        optional={key: slider(key) for key in optional},
    )


def named_fitting(kind):
    special = {"filter": ["clogged_pct"], "reducer": ["from_diameter_mm"]}.get(kind, [])
    return part(
        *(["opening_pct"] if FITTING_TYPES[kind].throttling else special),
        kind=st.just(kind),
        by=st.sampled_from(["k", "length"]),
        count=st.sampled_from([1, 2, 0]),
    )


@st.composite
def typed_pump(draw):
    """Falling, humped, straight or convex."""
    head, flow = draw(decades(5, 150)), draw(decades(0.5, 500))
    slope = draw(st.sampled_from([0, -1]) | between(-2.2, 1.5))
    return {"head_coefficients": [-(1 + slope) * head / flow**2, slope * head / flow, head]}


fittings = st.one_of(
    part("k"),
    part("equivalent_length_m"),
    st.sampled_from(list(FITTING_TYPES)).flatmap(named_fitting),
)
pipes = st.one_of(
    part("length_m", "diameter_mm", *wall, fittings=st.lists(fittings, max_size=2), **more)
    for wall, more in [
        (["roughness_mm", "hazen_williams_c"], {"age_years": st.sampled_from([0, 50])}),
        (["roughness_mm", "hazen_williams_c"], {}),
        (["friction_factor"], {}),
    ]
)
pumps = st.builds(
    dict.__or__,
    st.sampled_from(CATALOGUE) | typed_pump(),
    part(optional=["speed_ratio", "trim_ratio"]),
)
alike_pumps = st.builds(lambda pump, count: [pump] * count, pumps, st.integers(2, 4))
outlets = part(
    optional=["pressure_kpa", "exit_k"],
    level_m=between(0, 40) | between(-10, 100),
    check_valve=st.booleans(),
    pipes=st.lists(pipes, min_size=1, max_size=2),
)


def benches(most_outlets=3):
    return st.fixed_dictionaries(
        {
            "version": st.just(1),
            "fluid": part("water_temperature_c")
            | part("density_kg_m3", "viscosity_mpa_s", "vapor_pressure_kpa"),
            "site": part(optional=["altitude_m", "gravity_m_s2"]),
            "model": part(
                optional=["loss_multiplier"],
                friction=st.sampled_from(get_args(FrictionFormula)),
                viscosity_correction=st.sampled_from([False, False, True]),
            ),
            "source": part("level_m", optional=["pressure_kpa"]),
            "suction": st.lists(pipes, max_size=1),
            "pumps": st.lists(pumps, min_size=1, max_size=4) | alike_pumps,
            "arrangement": st.sampled_from(["parallel", "series"]),
            "discharge": st.lists(pipes, max_size=1),
            "outlets": st.lists(outlets, min_size=1, max_size=most_outlets),
        }
    )
