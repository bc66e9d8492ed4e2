import numpy as np
import pytest
from chemicals.iapws import iapws95_Psat, iapws97_rho
from chemicals.viscosity import mu_IAPWS
from fluids.atmosphere import ATMOSPHERE_1976

from pumpbench import properties

# Saturated liquid: K, kg/m³ and Pa. The first and last are the check values of IAPWS-95, table 8.
# The others are from table 2-135 of Perry's Handbook, 9th edition, which gives mol/dm³.
MOLAR_MASS = 18.0153
SATURATED = [
    (275, 999.887406, 698.451167),
    (300, 55.315 * MOLAR_MASS, 3537),
    (320, 54.919 * MOLAR_MASS, 10_546),
    (340, 54.371 * MOLAR_MASS, 27_188),
    (360, 53.698 * MOLAR_MASS, 62_194),
    (380, 52.918 * MOLAR_MASS, 128_850),
    (400, 52.038 * MOLAR_MASS, 245_770),
    (450, 890.341250, 932_203.564),
]
# K and μPa·s, from the same table of Perry's.
VISCOSITIES = {280: 1433.7, 300: 853.84, 320: 577.02, 340: 421.97, 360: 326.10, 390: 238.77}
# Liquid at 0.1 MPa: K, kg/m³ and μPa·s. The check values of IAPWS SR6-08(2011), table 8.
AT_ONE_BAR = [(298.15, 997.047013, 889.996774), (375, 957.009710, 276.207245)]


@pytest.mark.parametrize(("kelvin", "density", "vapor_pressure"), SATURATED)
def test_density_and_vapor_pressure_match_the_steam_tables(kelvin, density, vapor_pressure):
    assert properties.water_density(kelvin) == pytest.approx(density, rel=1e-4)
    assert properties.water_vapor_pressure(kelvin) == pytest.approx(vapor_pressure, rel=1e-4)


@pytest.mark.parametrize(("kelvin", "viscosity"), VISCOSITIES.items())
def test_viscosity_matches_the_steam_tables(kelvin, viscosity):
    assert properties.water_viscosity(kelvin) * 1e6 == pytest.approx(viscosity, abs=0.5)


@pytest.mark.parametrize(("kelvin", "density", "viscosity"), AT_ONE_BAR)
def test_water_matches_the_iapws_check_values_at_one_bar(kelvin, density, viscosity):
    assert properties.water_density(kelvin) == pytest.approx(density, rel=1e-4)
    assert properties.water_viscosity(kelvin) * 1e6 == pytest.approx(viscosity, rel=2e-4)


@pytest.mark.parametrize(
    ("altitude", "pascals"), [(0, 101_325), (1000, 89_876), (2000, 79_501), (5000, 54_048)]
)
def test_air_matches_the_standard_atmosphere(altitude, pascals):
    assert properties.atmospheric_pressure(float(altitude)) == pytest.approx(pascals, abs=1)


def test_the_series_reproduce_the_libraries_over_their_whole_range():
    kelvins = np.linspace(273.15, 473.15, 201)
    vapor = [iapws95_Psat(kelvin) for kelvin in kelvins.tolist()]
    density = [iapws97_rho(kelvin, iapws95_Psat(kelvin) + 101_325) for kelvin in kelvins.tolist()]
    viscosity = list(map(mu_IAPWS, kelvins.tolist(), density))
    assert properties.water_vapor_pressure(kelvins) == pytest.approx(vapor, rel=1e-8)
    assert properties.water_density(kelvins) == pytest.approx(density, rel=1e-8)
    assert properties.water_viscosity(kelvins) == pytest.approx(viscosity, rel=1e-8)
    altitudes = np.linspace(-500, 9000, 96)
    pressures = [ATMOSPHERE_1976(altitude).P for altitude in altitudes.tolist()]
    assert properties.atmospheric_pressure(altitudes) == pytest.approx(pressures, rel=1e-8)
