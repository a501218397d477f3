import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from culvertjoints import InputError, Q, loads


def prism(level, cover=10, diameter=4, **options):
    return loads.prism_pressure(
        cover=Q(cover, "ft"),
        outside_diameter=Q(diameter, "ft"),
        unit_weight="120 pcf",
        water_table=Q(level, "ft"),
        **options,
    ).m_as("psf")


@pytest.mark.parametrize(
    ("level", "expected"),
    [
        (-1, 10.44 * 120),
        (5, (10 - 3) * 120 + (3 + 0.44) * 73.6),
        (12, 10.44 * 73.6),
        (30, 10.44 * 73.6),
    ],
)
def test_ppi_equations_7_9_to_7_11(level, expected):
    assert prism(level) == pytest.approx(expected)
    assert prism(level, as_published=True) == pytest.approx(expected)


@given(st.floats(0, 30), st.floats(0.5, 10))
def test_prism_pressure_is_continuous_in_the_water_table(cover, diameter):
    level = np.linspace(-diameter, cover + 2 * diameter, 20001)
    drop = -np.diff(prism(level, cover, diameter)) / np.diff(level)
    # No faster than the soil's loss of weight, but for 0.11 standing for 0.1073.
    assert np.all((drop >= -1e-6) & (drop <= (120 - 73.6) * 1.026))


def test_the_printed_equations_step_at_the_crown():
    step = prism(2, as_published=True) - prism(2 + 1e-6, as_published=True)
    assert step == pytest.approx(0.44 * (120 - 73.6), rel=1e-4)


def test_submerged_shoulders_against_a_sum_of_strips():
    height = (np.arange(100_000) + 0.5) / 100_000
    strips = 1 - np.sqrt(1 - height**2)
    share = loads.submerged_shoulders(water_table="0.7 m", outside_diameter="2 m")
    assert share == pytest.approx(strips[height < 0.7].sum() / strips.sum(), rel=1e-5)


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
