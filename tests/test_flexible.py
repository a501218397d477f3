"""The oracles are statics, the beam's differential equation, and the report's printed forms."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import simpson

from culvertjoints import flexible

RATE, SPRING = 1.7, 2.5e7
SOIL = {"soil_stiffness": SPRING / 0.9, "diameter": 0.9}
BEAM = {"decay_rate": RATE, **SOIL}
RIGIDITY = SPRING / (4 * RATE**4)
spreads = st.floats(0.2, 6)


@pytest.mark.parametrize(
    ("beam", "start"), [(flexible.infinite_beam, -12), (flexible.semi_infinite_beam, 0)]
)
@given(edge=st.floats(0, 2), spread=spreads)
def test_the_parts_are_each_others_slopes_and_the_springs_carry_the_load(beam, start, edge, spread):
    def at(x):
        return beam.si(line_load=1e4, start=edge, end=edge + spread, position=x, **BEAM)

    x = np.linspace(start, 20, 4001)
    here, ahead, behind = at(x[1:]), at(x[1:] + 1e-6), at(x[1:] - 1e-6)
    slopes = [(a - b) / 2e-6 for a, b in zip(ahead, behind, strict=True)]
    np.testing.assert_allclose(slopes[0], here.rotation, atol=1e-9)
    np.testing.assert_allclose(-RIGIDITY * slopes[1], here.moment, atol=1e-2)
    np.testing.assert_allclose(slopes[2], here.shear, atol=1e-2)
    assert simpson(SPRING * at(x).deflection, x=x) == pytest.approx(1e4 * spread, rel=1e-6)


@given(spreads, st.floats(0, 1))
def test_the_semi_infinite_beam_is_f64_with_a_free_end(length, share):
    def functions(x):
        c, s, e = math.cos(RATE * x), math.sin(RATE * x), math.exp(-RATE * x)
        return e * (c + s), e * s, e * (c - s), e * c

    x = share * length
    (_, bl, cl, _), (ax, bx, _, dx) = functions(length), functions(x)
    f64 = (1 + bl - cl) * ax - (1 + 2 * bl - cl) * bx + 2 - dx - functions(length - x)[3]
    response = flexible.semi_infinite_beam.si(
        line_load=1e4, start=0, end=length, position=np.array([x, 0]), **BEAM
    )
    assert response.deflection[0] == pytest.approx(1e4 / (2 * SPRING) * f64)
    assert (response.moment[1], response.shear[1]) == pytest.approx((0, 0), abs=1e-9)


@given(spreads, st.floats(-4, 4), st.floats(0, 1))
def test_mirroring_a_wheel_reverses_only_the_shear(spread, position, band):
    one, other = (
        flexible.wheel_response.si(
            line_load=1e4, spread_length=spread, position=x, band_factor=band, **BEAM
        )
        for x in (position, -position)
    )
    assert (-other.shear, *other[1:]) == pytest.approx(one, abs=1e-9)


@given(spreads)
def test_the_wheel_equations_are_the_general_response(spread):
    wheel = {"line_load": 1e4, "spread_length": spread}
    beside = flexible.wheel_response.si(position=spread / 2, band_factor=0.0, **wheel, **BEAM)
    over = flexible.wheel_response.si(position=0.0, band_factor=np.array([0, 1]), **wheel, **BEAM)
    assert flexible.wheel_shear.si(decay_rate=RATE, **wheel) == pytest.approx(beside.shear)
    assert flexible.wheel_rotation.si(**wheel, **BEAM) == pytest.approx(over.rotation[0])
    assert flexible.wheel_moment.si(decay_rate=RATE, **wheel) == pytest.approx(over.moment[1])


@given(st.floats(1, 1e9), st.floats(1.01, 100))
def test_the_band_factor_rises_from_a_hinge_to_a_rigid_joint(stiffness, more):
    stiffnesses = np.array([0, stiffness, stiffness * more, 1e20])
    factors = flexible.band_factor.si(
        rotational_stiffness=stiffnesses, flexural_rigidity=RIGIDITY, **SOIL
    )
    assert factors[[0, -1]] == pytest.approx([0, 1])
    assert np.all(np.diff(factors) > 0)
    wheel = {"line_load": 1e4, "spread_length": 1.0}
    moment = flexible.band_moment.si(
        band_factor=factors[1], transfer_moment=flexible.wheel_moment.si(decay_rate=RATE, **wheel)
    )
    rotation = flexible.band_rotation.si(
        band_factor=factors[1], release_rotation=flexible.wheel_rotation.si(**wheel, **BEAM)
    )
    assert moment == pytest.approx(stiffness * rotation)  # Wang 3.24


def test_rigid_bedding_gives_a_propped_and_a_clamped_end():
    case = {"earth_load": "1 N/m", "decay_rate": "1 1/m", "stiffness_ratio": math.inf}
    assert flexible.release_earth_shear(**case).magnitude == pytest.approx(0.5)
    assert flexible.transfer_earth_shear(**case).magnitude == pytest.approx(1)
    assert flexible.transfer_earth_moment(**case).magnitude == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        (
            flexible.transfer_earth_shear,
            0.5 / (2 * (1 + 2**-0.75) + (2**-0.5 - 1) ** 2 / (2**-0.25 + 1)),
        ),
        (flexible.transfer_step_moment, 0.0123),
        (flexible.transfer_earth_moment, 0.0580),
    ],
)
def test_as_published_gives_f94_f95_and_f101(formula, printed):
    value = formula(earth_load="1 N/m", decay_rate="1 1/m", as_published=True)
    assert float(f"{value.magnitude:.3g}") == float(f"{printed:.3g}")
