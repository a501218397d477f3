"""The oracles are statics, symmetry, and the general solution for the design equations."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from culvertjoints import rigid

lengths, soils, loads = st.floats(1, 5), st.floats(5e6, 2e8), st.floats(1e3, 1e5)
eccentricities = st.floats(-0.5, 0.5)
PIPES = {"diameter": 0.8, "length": 2.4, "soil_stiffness": 3e7}


def general(left, right, gasket=1.0):
    return rigid.two_pipe_response.si(
        left_load=left[0],
        left_eccentricity=left[1],
        length=left[2],
        soil_stiffness=left[3],
        right_load=right[0],
        right_eccentricity=right[1],
        right_length=right[2],
        right_soil_stiffness=right[3],
        diameter=0.8,
        gasket_factor=gasket,
    )


pipes = st.tuples(loads, eccentricities, lengths, soils)


@given(pipes, pipes)
def test_mirroring_reverses_the_shear_and_keeps_the_rotation(left, right):
    one = general(left, right)
    other = general(*((load, -e, length, soil) for load, e, length, soil in (right, left)))
    assert other.shear == pytest.approx(-one.shear, abs=1e-6)
    assert other.rotation == pytest.approx(one.rotation, abs=1e-12)


@given(pipes, pipes, st.floats(1e5, 1e9))
def test_springs_balance_the_loads_and_the_gasket_takes_up_the_step(left, right, gasket):
    factor = rigid.gasket_factor.si(
        shear_stiffness=gasket,
        diameter=0.8,
        length=left[2],
        soil_stiffness=left[3],
        right_length=right[2],
        right_soil_stiffness=right[3],
    )
    shear, _, *motions = general(left, right, factor)
    ends, force, moment = [], 0, 0
    for (load, e, length, soil), w, slope, side in zip(
        (left, right), motions[::2], motions[1::2], (-1, 1), strict=True
    ):
        spring, center = 0.8 * soil * length, side * length / 2
        force += load - spring * w
        moment += load * (center + e) - spring * (w * center + slope * length**2 / 12)
        ends.append(w - slope * center)
    assert (force, moment) == pytest.approx((0, 0), abs=1e-6)
    assert ends[0] - ends[1] == pytest.approx(shear / gasket, abs=1e-12)


def test_the_gasket_factor_runs_from_zero_to_one():
    stiffness = np.array([1e-3, 0.125 * 0.8 * 2.4 * 3e7, 1e18])  # F.19 halves the middle one
    assert rigid.gasket_factor.si(shear_stiffness=stiffness, **PIPES) == pytest.approx(
        [0, 0.5, 1], abs=1e-9
    )


@given(st.floats(0.1, 50), st.floats(0, 1))
def test_the_earth_equations_are_the_general_solution(ratio, gasket):
    exact = general((2.4e4, 0, 2.4, 3e7), (2.4e4, 0, 2.4, 3e7 * ratio), gasket)
    case = {"earth_load": 1e4, "stiffness_ratio": ratio, "gasket_factor": gasket}
    assert rigid.earth_shear.si(length=2.4, **case) == pytest.approx(exact.shear, abs=1e-6)
    assert rigid.earth_rotation.si(**PIPES, **case) == pytest.approx(exact.rotation, abs=1e-12)


@given(st.floats(0.3, 8))
def test_the_wheel_equations_are_the_worst_shear_and_the_centered_rotation(spread):
    wheel = {"line_load": 5e4, "spread_length": spread}
    positions = np.append(np.linspace(-7, 7, 1401), -spread / 2)
    moved = rigid.wheel_response.si(position=positions, **wheel, **PIPES)
    assert rigid.wheel_shear.si(length=2.4, **wheel) == pytest.approx(np.abs(moved.shear).max())
    assert rigid.wheel_rotation.si(**wheel, **PIPES) == pytest.approx(
        moved.rotation[700], abs=1e-12
    )


def test_the_published_wheel_shear_is_floored_at_zero():
    long = {"line_load": "8 kN/m", "spread_length": "4 m", "length": "2 m"}
    assert rigid.wheel_shear(**long, as_published=True).m_as("kN") == 0
    assert rigid.wheel_shear(**long).m_as("kN") == pytest.approx(8 * 2 / 8)
