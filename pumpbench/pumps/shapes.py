"""A pump's curves from less than a full table: one duty point, a pressure, a shaft power."""

from pumpbench import properties
from pumpbench.hydraulics.pumps import PREFERRED_RANGE
from pumpbench.notation.numbers import tidy
from pumpbench.notation.units import METRIC

TEST_TEMPERATURE_C = 20.0  # makers test with cold water
SHUT_OFF_SHARE = 4 / 3  # of the duty's head, as EPANET assumes for a curve of one point


def _specific_weight() -> float:
    kelvin = METRIC["temperature"].to_si(TEST_TEMPERATURE_C)
    return float(properties.water_density(kelvin)) * properties.STANDARD_GRAVITY


TEST_WEIGHT = _specific_weight()


def head_of_pressure(pressure: float) -> float:
    """The head [m] of water at 20 °C that a pressure rise [Pa] stands for: p / ρg.

    >>> round(head_of_pressure(1e5), 2)
    10.22
    """
    return pressure / TEST_WEIGHT


def efficiency_from_power(flow: float, head: float, shaft_power: float) -> float:
    """The efficiency ρgQH / P, from figures in SI, for water at 20 °C.

    >>> round(efficiency_from_power(0.01, 30, 4000), 3)
    0.734
    """
    return TEST_WEIGHT * flow * head / shaft_power


def duty_point_curves(
    flow_m3_h: float, head_m: float, efficiency_pct: float | None = None
) -> dict[str, object]:
    """A scenario's pump through one point, which is taken as its best.

    H = H₀ (4 − x²)/3 and η = η₀ x (2 − x), with x = Q/Q₀. The shape is assumed, so it is said to
    hold only over the preferred range, and the bench warns beyond that.

    >>> duty_point_curves(10, 30)["head_coefficients"]
    [-0.1, 0.0, 40.0]
    """
    drop = (SHUT_OFF_SHARE - 1) * head_m
    pump: dict[str, object] = {
        "head_coefficients": [tidy(-drop / flow_m3_h**2), 0.0, tidy(head_m + drop)],
        "min_flow_m3_h": tidy(PREFERRED_RANGE[0] * flow_m3_h),
        "max_flow_m3_h": tidy(PREFERRED_RANGE[1] * flow_m3_h),
    }
    if efficiency_pct is not None:
        slope = efficiency_pct / flow_m3_h
        pump["efficiency_coefficients"] = [tidy(-slope / flow_m3_h), tidy(2 * slope), 0.0]
    return pump
