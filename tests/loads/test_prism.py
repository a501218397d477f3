import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from culvertjoints import InputError, Q, loads


def prism(level, cover=10, diameter=4, unit_weight="120 pcf", **options):
    return loads.prism_pressure(
        cover=Q(cover, "ft"),
        outside_diameter=Q(diameter, "ft"),
        unit_weight=unit_weight,
        water_table=Q(level, "ft"),
        **options,
    ).m_as("psf")


@pytest.mark.parametrize(
    ("level", "expected"),
    [
        (-1, 10.44 * 120),
        (1, 10.44 * 120),
        (2, 10.44 * 120),
        (2.1, 9.9 * 120 + 0.54 * 73.6),
        (5, (10 - 3) * 120 + (3 + 0.44) * 73.6),
        (12, 10.44 * 73.6),
        (30, 10.44 * 73.6),
    ],
)
def test_ppi_equations_7_9_to_7_11(level, expected):
    assert prism(level) == pytest.approx(expected)


@given(st.floats(0, 30), st.floats(0.5, 10))
def test_prism_pressure_is_continuous_in_the_water_table(cover, diameter):
    level = np.linspace(-diameter, cover + 2 * diameter, 20001)
    drop = -np.diff(prism(level, cover, diameter)) / np.diff(level)
    # No faster than the soil's loss of weight, with that of the shoulders over one inch.
    assert np.all((drop >= -1e-6) & (drop <= (120 - 73.6) * (1.0001 + 0.11 * diameter * 12)))


def test_half_an_inch_above_the_crown_is_between_equations_7_9_and_7_10():
    wet = 0.5 / 12
    expected = (10 - wet) * 120 + wet * 73.6 + 0.44 * (120 + 73.6) / 2
    assert prism(2 + wet) == pytest.approx(expected)


def test_heavy_soil_is_no_lighter_when_saturated():
    assert prism(12, unit_weight="145 pcf") == pytest.approx(10.44 * (145 - 62.4))


def test_light_fill_cannot_gain_weight_under_water():
    with pytest.raises(InputError, match="saturated_unit_weight"):
        prism(12, unit_weight="55 pcf")
    light = prism(12, unit_weight="55 pcf", saturated_unit_weight="80 pcf")
    assert light == pytest.approx(10.44 * (80 - 62.4))


def test_surcharge_adds():
    assert prism(5, surcharge="250 psf") - prism(5) == pytest.approx(250)


def test_hydrostatic_pressure():
    pressure = loads.hydrostatic_pressure(
        water_table=Q([-1, 5, 11, 15], "ft"), cover="10 ft", outside_diameter="4 ft"
    )
    # Dry; 1.3 times the height; held at the ground; standing water in full.
    assert pressure.m_as("psf") == pytest.approx(62.4 * np.array([0, 6.5, 12, 15]))


def test_soil_lighter_than_water_is_refused():
    with pytest.raises(InputError, match="saturated_unit_weight"):
        prism(5, saturated_unit_weight="60 pcf")
