import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from culvertjoints import InputError, Q, loads

depths = st.floats(0.01, 200)
products = st.floats(-2, 2)


def coefficient(h, x, **friction):
    return loads.projection_coefficient(depth_ratio=h, settlement_projection=x, **friction)


def height(h, x):
    return loads.equal_settlement_ratio(depth_ratio=h, settlement_projection=x)


@given(depths)
def test_no_settlement_gives_the_prism(h):
    assert coefficient(h, 0) == h
    assert coefficient(h, 1e-12) == pytest.approx(h, rel=1e-5)
    assert coefficient(h, -1e-12) == pytest.approx(h, rel=1e-5)


@given(products.filter(lambda x: abs(x) > 0.01))
def test_coefficient_is_continuous_from_complete_to_incomplete(x):
    complete, incomplete = 0.0, 30.0
    for _ in range(3):
        h = np.linspace(complete, incomplete, 1001)
        first = np.argmax(height(h, x) < h)
        assert first > 0
        assert np.all(np.diff(coefficient(h, x)) > 0)
        complete, incomplete = h[first - 1], h[first]
    assert coefficient(incomplete, x) == pytest.approx(coefficient(complete, x), abs=1e-6)


@given(depths, products)
def test_the_sign_of_settlement_adds_or_sheds_load(h, x):
    assert np.sign(x) * (coefficient(h, x) - h) >= -1e-12 * h


@pytest.mark.parametrize("x", [-2, -0.7, -0.1, 0.1, 0.5, 2])
def test_against_a_scalar_root_and_an_integration_of_the_column(x):
    """Spangler's equation as printed, by Brent's method, and Hsu's Eq. 6 by Runge-Kutta."""
    h, s, k = 12.0, math.copysign(1, x), 0.19 if x > 0 else 0.13

    def spangler(e):
        a = 2 * s * k
        grown = math.exp(a * e)
        first = (1 / (2 * k) + s * (h - e) + s * x / 3) * (grown - 1) / a + s * e**2 / 2
        return first + s * x / 3 * (h - e) * grown - e / (2 * k) - s * h * e - s * x * h

    e = brentq(spangler, 0, h)
    column = solve_ivp(lambda _, v: 1 + 2 * s * k * v, (0, e), [h - e], rtol=1e-10)
    assert height(h, x) == pytest.approx(e, rel=1e-9)
    assert coefficient(h, x) == pytest.approx(column.y[0, -1], rel=1e-6)


def test_complete_ditch_condition_is_the_ditch_coefficient():
    ditch = loads.ditch_coefficient(depth_ratio=1.5, friction=0.15)
    assert coefficient(1.5, -2, friction=0.15) == pytest.approx(ditch)


def test_extreme_depths_stay_finite():
    assert coefficient(0, 0.5) == 0
    # The slope of Spangler's straight line.
    assert coefficient(1e6, 0.5) == pytest.approx(1.5e6, rel=0.01)
    assert loads.ditch_coefficient(depth_ratio=1e6, friction=0.125) == 4


def test_arrays_agree_with_scalars():
    h, x = np.array([[0.3], [4], [40]]), np.array([-1, 0, 0.4])
    assert coefficient(h, x).tolist() == [[coefficient(a, b) for b in x] for a in h[:, 0]]


@given(st.floats(0.1, 60), st.floats(0.1, 0.2), st.floats(-0.5, 1))
def test_both_loads_are_equal_at_the_transition_width(cover, friction, x):
    width = loads.transition_width(
        cover=Q(cover, "ft"), outside_diameter="2 ft", friction=friction, settlement_projection=x
    ).m_as("ft")
    in_trench = loads.ditch_coefficient(depth_ratio=cover / width, friction=friction) * width**2
    assert in_trench == pytest.approx(coefficient(cover / 2, x) * 4)


def test_transition_width_tends_to_the_diameter_with_no_cover():
    width = loads.transition_width(
        cover=Q([0, 1e-6], "m"), outside_diameter="1 m", friction=0.13, settlement_projection=0.5
    )
    assert width.m_as("m") == pytest.approx([1, 1], rel=1e-5)


def test_settlement_ratio():
    ratio = loads.settlement_ratio(
        side_compression="20 mm",
        ground_settlement="5 mm",
        pipe_settlement="8 mm",
        pipe_deflection="3 mm",
    )
    assert ratio == pytest.approx((25 - 11) / 20)


def test_rankine_ratio_is_a_third_at_30_degrees():
    assert loads.rankine_ratio(friction_coefficient=3**-0.5) == pytest.approx(1 / 3)


def test_bad_input_is_named():
    with pytest.raises(InputError, match="depth_ratio"):
        coefficient(-1, 0.5)
    with pytest.raises(InputError, match="friction"):
        loads.ditch_coefficient(depth_ratio=1, friction=0)
